/* An Xvfb for each side, where no window manager resizes a replay's window and no other window covers it. */
#ifndef FP_CLI_COMPARE_TRACE_DISPLAYS_H
#define FP_CLI_COMPARE_TRACE_DISPLAYS_H

#include "cli/compare/trace/session.h"

/* Without Xvfb, or where the user asks for the GPU, both sides keep the user's display. */
bool fp_start_displays(fp_session *session);

#endif
