#include "cli/compare/trace/displays.h"

#include "cli/compare/trace/tools.h"
#include "cli/run/check.h"
#include "util/settings.h"

#include <errno.h>
#include <string.h>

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
