/* Logs one frame of the program for `fixpipe run --explain`. */
#ifndef FP_DROPIN_EXPLAIN_EXPLAIN_H
#define FP_DROPIN_EXPLAIN_EXPLAIN_H

#include <stdbool.h>

bool fp_wants_explanation(void);

/* The rest need a legacy context, outside glBegin and glEnd. This one is due when a context becomes current,
 * and when the frame starts. Before the frame only errors are logged. */
void fp_watch_context(bool is_in_frame);

/* False if the context has not been watched in this frame, or the frame is passed over. */
bool fp_end_explanation(void);

/* False if the log is incomplete, with errno set. */
bool fp_explanation_is_whole(void);

#endif
