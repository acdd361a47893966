/* Runs the program under apitrace's tracer, until it has drawn enough. */
#ifndef FP_CLI_COMPARE_TRACE_RECORD_H
#define FP_CLI_COMPARE_TRACE_RECORD_H

#include "cli/compare/trace/session.h"

/* Sets the session's trace and outline, also if the program then crashes. `limits` is the file that tells the
 * tracer which version and extensions to show. */
bool fp_record_program(fp_session *session, size_t frames, const char *limits);

#endif
