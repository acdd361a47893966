/* Usage: libgl_client glx|glut */
#include "dropin/libgl/client.h"

#include <stdio.h>
#include <string.h>

Display *x_display;

int glx_error(int code)
{
    int first = 0;
    assert_true(glXQueryExtension(x_display, &first, NULL));
    assert_in_range(first + code, FirstExtensionError, LastExtensionError);
    return first + code;
}

GLXFBConfig config_with(const int *attributes)
{
    int list[32] = {GLX_RED_SIZE, 8, GLX_DRAWABLE_TYPE, GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT};
    for (int i = 0; attributes[i] != None; i += 2)
        memcpy(list + 4 + i, attributes + i, 2 * sizeof *list);
    GLXFBConfig *all = glXChooseFBConfig(x_display, 0, list, &(int){0});
    assert_non_null(all);
    GLXFBConfig first = all ? all[0] : NULL;
    XFree(all);
    return first;
}

int value_of(GLXFBConfig config, int name)
{
    int value = -1;
    assert_int_equal(glXGetFBConfigAttrib(x_display, config, name, &value), Success);
    return value;
}

unsigned query(GLXDrawable drawable, int name)
{
    unsigned value = 0xBAD;
    glXQueryDrawable(x_display, drawable, name, &value);
    return value;
}

GLXContext context_for(GLXFBConfig config)
{
    return glXCreateNewContext(x_display, config, GLX_RGBA_TYPE, NULL, True);
}

Window window_for(GLXFBConfig config)
{
    return open_window(value_of(config, GLX_VISUAL_ID));
}

Window start_in_window(GLXFBConfig config)
{
    const Window window = window_for(config);
    assert_true(glXMakeCurrent(x_display, window, context_for(config)));
    assert_legacy();
    return window;
}

int main(int argc, char **argv)
{
    int unused;
    XInitThreads();
    x_display = argc == 2 ? XOpenDisplay(NULL) : NULL;
    if (!x_display || XQueryExtension(x_display, "GLX", &unused, &unused, &unused)) {
        fputs("libgl_client needs a display without GLX, and one of glx and glut\n", stderr);
        return 2;
    }
    if (strcmp(argv[1], "glut") == 0)
        return run_glut_tests();
    record_x_errors();
    return run_config_tests() + run_drawable_tests() + run_lifetime_tests();
}
