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
    bool logs_gl_errors; /* on fixpipe's side */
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

#endif
