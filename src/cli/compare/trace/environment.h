/* Sets the environment of a new process, before it becomes the program or a replay. */
#ifndef FP_CLI_COMPARE_TRACE_ENVIRONMENT_H
#define FP_CLI_COMPARE_TRACE_ENVIRONMENT_H

#include "cli/compare/trace/session.h"

/* In a list with colons. */
void fp_put_first(const char *variable, const char *value);

void fp_preload_hook(const fp_session *session, const char *library);

/* As the driver, without fixpipe in front of it. */
void fp_choose_mesa(void);

#endif
