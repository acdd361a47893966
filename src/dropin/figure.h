/* Saves one frame of the program as SVG, and ends the program. */
#ifndef FP_DROPIN_FIGURE_H
#define FP_DROPIN_FIGURE_H

/* Both need a legacy context, outside glBegin and glEnd. The first is due when one becomes current. */
void fp_follow_figure(void);
void fp_end_figure_frame(void);

#endif
