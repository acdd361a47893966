/* The lines that FIXPIPE_STATS=1 asks for. */
#ifndef FP_DROPIN_STATS_H
#define FP_DROPIN_STATS_H

/* The current context has ended a frame, outside glBegin and glEnd. */
void fp_count_frame(void);

/* For a forked child, which must not print its parent's frames again. */
void fp_forget_frames(void);

#endif
