/* Saves one frame of the program as SVG, and ends the program. `fixpipe run --svg` sets these variables. */
#ifndef FP_DROPIN_FIGURE_H
#define FP_DROPIN_FIGURE_H

#define FP_SVG_PATH "FIXPIPE_SVG"
#define FP_SVG_FRAME "FIXPIPE_SVG_FRAME"
/* A file that is kept up to date with the number of frames that have ended, or with one of the results. */
#define FP_SVG_REPORT "FIXPIPE_SVG_REPORT"

enum { FP_SVG_SAVED = -1, FP_SVG_FAILED = -2 };

/* Both need a legacy context, outside glBegin and glEnd. The first is due when one becomes current. */
void fp_follow_figure(void);
void fp_end_figure_frame(void);

#endif
