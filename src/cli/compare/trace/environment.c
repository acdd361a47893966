#include "cli/compare/trace/environment.h"

#include "cli/reference/reference.h"
#include "util/settings.h"

#include <stdlib.h>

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
