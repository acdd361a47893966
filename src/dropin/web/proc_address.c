/* Every toolkit's way to look a function up. Whichever a program calls brings all of fixpipe into it. */
#include "dropin/web/aliases.h"
#include "dropin/web/web.h"
#include "dropin/web/wrap.h"
#include "glut/page.h"

void *fp_web_proc_address(const char *name)
{
    const fixpipe_proc proc = fixpipe_get_gl21_proc_address(name);
    return (void *)(proc ? proc : fp_find_proc(fp_web_aliases, fp_web_alias_count, name));
}

void *fp_page_proc_address(const char *name)
{
    return fp_web_proc_address(name);
}

#define LOADER(loader)                          \
    FP_WRAP(void *, loader, (const char *name)) \
    {                                           \
        return fp_web_proc_address(name);       \
    }

LOADER(SDL_GL_GetProcAddress)
LOADER(eglGetProcAddress)
LOADER(emscripten_GetProcAddress)
LOADER(emscripten_webgl_get_proc_address)
LOADER(glfwGetProcAddress)
