#include "cli/compare/trace/displays.h"

#include "cli/compare/trace/tools.h"
#include "cli/run/check.h"
#include "util/settings.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { FIRST_DISPLAY = 1000, DISPLAYS = 29000 };

static bool is_taken(int number)
{
    char socket[64], lock[64];
    snprintf(socket, sizeof socket, "/tmp/.X11-unix/X%d", number);
    snprintf(lock, sizeof lock, "/tmp/.X%d-lock", number);
    return access(socket, F_OK) == 0 || access(lock, F_OK) == 0;
}

/* Left to choose, Xvfb goes by the abstract sockets alone. In a container or under `unshare -n` it would then
 * take the user's :0, and delete its socket. */
static bool start_server(fp_session *session, int side, int *number)
{
    char name[16], log[PATH_MAX];
    while (is_taken(*number))
        ++*number;
    snprintf(name, sizeof name, ":%d", (*number)++);
    const char *const words[] = {"Xvfb",    name, "-displayfd",   "1", "-noreset", "-nolisten", "tcp",
                                 "-screen", "0",  "1920x1200x24", NULL};
    return fp_job_start(&session->servers[side], words, fp_session_path(session, "Xvfb.log", log), NULL,
                        NULL);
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

bool fp_start_displays(fp_session *session)
{
    char path[PATH_MAX];
    const bool wants_gpu = fp_setting("LIBGL_ALWAYS_SOFTWARE") && !fp_setting_is_on("LIBGL_ALWAYS_SOFTWARE");
    if (!fp_find_executable("Xvfb", path) || (wants_gpu && fp_setting("DISPLAY")))
        return fp_setting("DISPLAY") ||
               fp_session_fail(session, "there is no display: set DISPLAY, or install Xvfb (Debian: xvfb)");
    /* Comparisons that start together must not pick the same numbers. */
    int number = FIRST_DISPLAY + FP_SIDES * (getpid() % DISPLAYS);
    for (int side = 0; side < FP_SIDES; side++)
        if (!start_server(session, side, &number))
            return fp_session_fail(session, "cannot start Xvfb: %s", strerror(errno));
    return await_display(session, FP_ON_MESA) && await_display(session, FP_ON_FIXPIPE);
}
