/* The variables through which `fixpipe run --svg` asks the drop-in for a figure. --explain shares the last
 * two. */
#ifndef FP_DROPIN_FIGURE_REQUEST_H
#define FP_DROPIN_FIGURE_REQUEST_H

#define FP_SVG_PATH "FIXPIPE_SVG"
#define FP_SVG_FRAME "FIXPIPE_SVG_FRAME"
/* A file that is kept up to date with the number of frames that have ended, or with one of the results. */
#define FP_SVG_REPORT "FIXPIPE_SVG_REPORT"

enum { FP_SVG_SAVED = -1, FP_SVG_FAILED = -2 };

#endif
