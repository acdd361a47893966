#include "cli/compare/trace/session.h"

#include "cli/compare/trace/hooks.h"
#include "cli/reference/reference.h"
#include "cli/run/check.h"
#include "cli/run/run.h"
#include "util/settings.h"

#include <errno.h>
#include <ftw.h>
#include <stdarg.h>
#include <sys/wait.h>
#include <unistd.h>

/* A replay may be much slower than the program, since two run at once. */
enum { TIMEOUTS_FOR_A_TOOL = 10 };
enum { LINES_OF_A_LOG = 5 };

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

ssize_t fp_session_read(fp_session *session, const fp_job *job, const char *tool, void *bytes, size_t size)
{
    const double patience = (double)session->options->timeout * TIMEOUTS_FOR_A_TOOL;
    for (const double start = fp_seconds(); !fp_is_interrupted();) {
        const ssize_t count = fp_job_read(job, bytes, size);
        if (count >= 0)
            return count;
        if (fp_seconds() - start > patience) {
            fp_session_fail(session, "%s gave nothing for %.0f s; a larger --timeout waits longer", tool,
                            patience);
            break;
        }
    }
    return -1;
}

bool fp_session_collect(fp_session *session, fp_job *job, const char *tool, fp_text *output)
{
    char bytes[4096];
    ssize_t count = 0;
    fp_text_add(output, "%s", "");
    while ((count = fp_session_read(session, job, tool, bytes, sizeof bytes)) > 0)
        fp_text_append(output, bytes, (size_t)count);
    fp_job_end(job);
    return count == 0 && (!output->failed || fp_session_fail(session, "out of memory"));
}

bool fp_session_run(fp_session *session, const char *const *words, fp_text *output)
{
    char log[PATH_MAX];
    fp_job job;
    if (!fp_job_start(&job, words, fp_session_path(session, "tool.log", log), NULL, NULL))
        return fp_session_fail(session, "cannot start %s: %s", words[0], strerror(errno));
    return fp_session_collect(session, &job, words[0], output);
}

bool fp_fail_with_log(fp_session *session, const char *sentence, const char *log)
{
    char path[PATH_MAX];
    char tail[16 * FP_SENTENCE_SIZE] = "";
    FILE *file = fopen(fp_session_path(session, log, path), "re");
    if (file) {
        fseek(file, 1 - (long)sizeof tail, SEEK_END);
        tail[fread(tail, 1, sizeof tail - 1, file)] = '\0';
        fclose(file);
    }
    /* After this line, which has the call's number, glretrace prints its own stack. */
    char *crash = strstr(tail, "caught an unhandled exception\n");
    char *end = strchrnul(crash ? crash : tail, crash ? '\n' : '\0');
    while (end > tail && end[-1] == '\n')
        end--;
    *end = '\0';
    const char *lines = end;
    for (int count = 0; lines > tail && (lines[-1] != '\n' || ++count < LINES_OF_A_LOG);)
        lines--;
    return fp_session_fail(session, "%s%s%s", sentence, *lines ? ". Its last messages:\n" : "", lines);
}

void fp_say_ending(char sentence[FP_SENTENCE_SIZE], int status)
{
    if (WIFSIGNALED(status))
        fp_say(sentence, "was ended by signal %d (%s)", WTERMSIG(status), strsignal(WTERMSIG(status)));
    else
        fp_say(sentence, "exited with status %d", WEXITSTATUS(status));
}

static bool await_display(fp_session *session, int side)
{
    char *name = session->displays[side];
    name[0] = ':';
    for (size_t used = 1; used + 1 < sizeof session->displays[side]; used++) {
        if (fp_session_read(session, &session->servers[side], "Xvfb", name + used, 1) <= 0)
            break;
        if (name[used] == '\n') {
            name[used] = '\0';
            return true;
        }
    }
    return fp_fail_with_log(session, "Xvfb did not start", "Xvfb.log");
}

/* On a screen of its own, no window manager resizes a replay's window, and no other window covers it. */
bool fp_start_displays(fp_session *session)
{
    static const char *const words[] = {"Xvfb", "-displayfd", "1", "-noreset",     "-nolisten",
                                        "tcp",  "-screen",    "0", "1920x1200x24", NULL};
    char path[PATH_MAX];
    const bool wants_gpu = fp_setting("LIBGL_ALWAYS_SOFTWARE") && !fp_setting_is_on("LIBGL_ALWAYS_SOFTWARE");
    if (!fp_find_executable(words[0], path) || (wants_gpu && fp_setting("DISPLAY")))
        return fp_setting("DISPLAY") ||
               fp_session_fail(session, "there is no display: set DISPLAY, or install Xvfb (Debian: xvfb)");
    for (int side = 0; side < FP_SIDES; side++)
        if (!fp_job_start(&session->servers[side], words, fp_session_path(session, "Xvfb.log", path), NULL,
                          NULL))
            return fp_session_fail(session, "cannot start Xvfb: %s", strerror(errno));
    return await_display(session, FP_ON_MESA) && await_display(session, FP_ON_FIXPIPE);
}

void fp_put_first(const char *variable, const char *value)
{
    fp_text list = {0};
    const char *old = fp_setting(variable);
    fp_text_add(&list, "%s%s%s", value, old ? ":" : "", old ? old : "");
    if (!list.failed)
        setenv(variable, list.characters, 1);
    free(list.characters);
}

void fp_preload_hook(const fp_session *session, const char *library)
{
    /* The loader would split a path at a space, but not a directory of the library path. */
    fp_put_first("LD_LIBRARY_PATH", session->hook_folder);
    fp_put_first("LD_PRELOAD", library);
}

void fp_choose_mesa(void)
{
    static const char *const choices[] = {"__GLX_FORCE_VENDOR_LIBRARY_0", "__EGL_VENDOR_LIBRARY_FILENAMES",
                                          "FIXPIPE_GLX_VENDOR", "FIXPIPE_EGL_VENDOR", "WAYLAND_DISPLAY"};
    for (size_t i = 0; i < sizeof choices / sizeof *choices; i++)
        unsetenv(choices[i]);
    setenv("__GLX_VENDOR_LIBRARY_NAME", "mesa", 1);
    fp_mesa_prefer();
}
