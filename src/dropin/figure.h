/* Saves one frame of the program as SVG or has it explained, and ends the program. */
#ifndef FP_DROPIN_FIGURE_H
#define FP_DROPIN_FIGURE_H

#include <stdbool.h>

/* Both need a legacy context, outside glBegin and glEnd. The first is due when one becomes current. */
void fp_follow_figure(void);
void fp_end_figure_frame(void);

/* Ends the program. errno says why, if the frame is not saved. */
_Noreturn void fp_leave_after_figure(bool is_saved);

#endif
