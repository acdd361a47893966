/* Runs apitrace's tools and Xvfb for a session, and quotes their logs when they fail. */
#ifndef FP_CLI_COMPARE_TRACE_TOOLS_H
#define FP_CLI_COMPARE_TRACE_TOOLS_H

#include "cli/compare/trace/session.h"

/* Reads from a tool. Returns 0 at the end, and -1 after a failure, such as a long silence. */
ssize_t fp_session_read(fp_session *session, const fp_job *job, const char *tool, void *bytes, size_t size);

/* Reads all of a tool's output, and ends its job. */
bool fp_session_collect(fp_session *session, fp_job *job, const char *tool, fp_text *output);

/* Runs a tool to its end. Its messages go to the file "tool.log". */
bool fp_session_run(fp_session *session, const char *const *words, fp_text *output);

/* Fails with a sentence, and the last lines of a log in the temporary folder. */
bool fp_fail_with_log(fp_session *session, const char *sentence, const char *log);

#endif
