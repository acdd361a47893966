#include "cli/compare/trace/session.h"

#include "cli/compare/trace/hooks.h"
#include "cli/run/check.h"
#include "cli/run/run.h"
#include "util/clock.h"
#include "util/settings.h"

#include <errno.h>
#include <ftw.h>
#include <stdarg.h>
#include <unistd.h>

bool fp_session_fail(fp_session *session, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    if (!*session->error)
        vsnprintf(session->error, sizeof session->error, format, arguments);
    va_end(arguments);
    return false;
}

void fp_session_note(fp_session *session, const char *format, ...)
{
    if (session->note_count == FP_MOST_NOTES)
        return;
    char *note = session->notes[session->note_count];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(note, FP_SENTENCE_SIZE, format, arguments);
    va_end(arguments);
    for (int i = 0; i < session->note_count; i++)
        if (strcmp(session->notes[i], note) == 0)
            return;
    session->note_count++;
}

void fp_clear_progress(fp_session *session)
{
    if (session->has_progress_line)
        fputs("\r\033[K", stderr);
    session->has_progress_line = false;
}

void fp_show_progress(fp_session *session, bool starts_step, const char *format, ...)
{
    const bool is_terminal = isatty(STDERR_FILENO);
    if (!starts_step && fp_seconds() - session->last_progress < (is_terminal ? 0.1 : 3))
        return;
    session->last_progress = fp_seconds();
    fp_clear_progress(session);
    char line[FP_SENTENCE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    fprintf(stderr, "fixpipe: %s%s", line, is_terminal ? "" : "\n");
    session->has_progress_line = is_terminal;
}

char *fp_session_path(const fp_session *session, const char *name, char path[PATH_MAX])
{
    snprintf(path, PATH_MAX, "%s/%.*s", session->folder, NAME_MAX, name);
    return path;
}

bool fp_session_open(fp_session *session)
{
    char path[PATH_MAX];
    if (!fp_find_executable("apitrace", path) || !fp_find_executable("glretrace", path))
        return fp_session_fail(session,
                               "comparing a program or a trace needs apitrace and its glretrace, which "
                               "are in Debian's package apitrace");
    if (!fp_find_drop_in(FP_RECORD_HOOK, session->hook_folder))
        return fp_session_fail(session, FP_RECORD_HOOK " is missing from fixpipe's libraries");
    /* The program may change its directory. */
    const char *parent = fp_setting("TMPDIR") ? fp_setting("TMPDIR") : "/tmp";
    if (realpath(parent, path) &&
        snprintf(session->folder, sizeof session->folder, "%s/fixpipe-XXXXXX", path) <
            (int)sizeof session->folder &&
        mkdtemp(session->folder))
        return true;
    *session->folder = '\0';
    return fp_session_fail(session, "cannot make a folder in %s: %s", parent, strerror(errno));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    remove(path);
    return 0;
}

void fp_session_close(fp_session *session)
{
    for (int side = 0; side < FP_SIDES; side++)
        fp_job_end(&session->servers[side]);
    if (*session->folder)
        nftw(session->folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
    fp_clear_progress(session);
}
