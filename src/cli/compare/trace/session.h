/* What the steps of one comparison share: a temporary folder, displays, notes, and the first failure. */
#ifndef FP_CLI_COMPARE_TRACE_SESSION_H
#define FP_CLI_COMPARE_TRACE_SESSION_H

#include "cli/command.h"
#include "cli/compare/trace/job.h"
#include "cli/compare/trace/outline.h"
#include "cli/output.h"

#include <limits.h>

typedef enum fp_side { FP_ON_MESA, FP_ON_FIXPIPE, FP_SIDES } fp_side;

enum { FP_MOST_NOTES = 16 };

typedef struct fp_session {
    const fp_options *options;
    char folder[PATH_MAX / 2];
    char hook_folder[PATH_MAX];
    char trace[PATH_MAX], replayed[PATH_MAX];
    fp_outline outline;
    fp_job servers[FP_SIDES];
    char displays[FP_SIDES][32]; /* empty for the user's own */
    char notes[FP_MOST_NOTES][FP_SENTENCE_SIZE];
    int note_count;
    char error[4 * FP_SENTENCE_SIZE];
    double last_progress;
    bool has_progress_line;
} fp_session;

/* Here and in the other steps, false means that `error` is set, or that the user has interrupted. */
bool fp_session_open(fp_session *session);
void fp_session_close(fp_session *session);

__attribute__((format(printf, 2, 3))) bool fp_session_fail(fp_session *session, const char *format, ...);
/* Adds a note to the report, unless it is there. */
__attribute__((format(printf, 2, 3))) void fp_session_note(fp_session *session, const char *format, ...);

/* On standard error. All but the start of a step is left out if it comes too soon after the last. */
__attribute__((format(printf, 3, 4))) void fp_show_progress(fp_session *session, bool starts_step,
                                                            const char *format, ...);
/* Makes way for other output. */
void fp_clear_progress(fp_session *session);

/* A file in the temporary folder. Returns `path`. */
char *fp_session_path(const fp_session *session, const char *name, char path[PATH_MAX]);

/* Gives each side an Xvfb, where there is one. */
bool fp_start_displays(fp_session *session);

/* These three set the environment of a new process. */
void fp_put_first(const char *variable, const char *value); /* in a list with colons */
void fp_preload_hook(const fp_session *session, const char *library);
void fp_choose_mesa(void); /* as the driver, without fixpipe in front of it */

/* Reads from a tool. Returns 0 at the end, and -1 after a failure, such as a long silence. */
ssize_t fp_session_read(fp_session *session, const fp_job *job, const char *tool, void *bytes, size_t size);

/* Reads all of a tool's output, and ends its job. */
bool fp_session_collect(fp_session *session, fp_job *job, const char *tool, fp_text *output);

/* Runs a tool to its end. Its messages go to the file "tool.log". */
bool fp_session_run(fp_session *session, const char *const *words, fp_text *output);

/* Fails with a sentence, and the last lines of a log in the temporary folder. */
bool fp_fail_with_log(fp_session *session, const char *sentence, const char *log);

/* Such as "exited with status 1". */
void fp_say_ending(char sentence[FP_SENTENCE_SIZE], int status);

#endif
