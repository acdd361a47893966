/* glutGet and the other questions. */
#include "glut/notice.h"
#include "glut/settings.h"
#include "glut/window/loop.h"
#include "glut/window/menu.h"
#include "glut/window/window.h"
#include "util/words.h"

#include <stdlib.h>

enum { FREEGLUT_VERSION = 30400, PIXELS_PER_INCH = 96 };

static int gl_integer(GLenum name)
{
    GLint value = 0;
    if (glutGetWindow())
        glGetIntegerv(name, &value);
    return value;
}

static GLenum gl_name_of(GLenum query)
{
    switch (query) {
    case GLUT_WINDOW_RED_SIZE: return GL_RED_BITS;
    case GLUT_WINDOW_GREEN_SIZE: return GL_GREEN_BITS;
    case GLUT_WINDOW_BLUE_SIZE: return GL_BLUE_BITS;
    case GLUT_WINDOW_ALPHA_SIZE: return GL_ALPHA_BITS;
    case GLUT_WINDOW_DEPTH_SIZE: return GL_DEPTH_BITS;
    case GLUT_WINDOW_STENCIL_SIZE: return GL_STENCIL_BITS;
    case GLUT_WINDOW_ACCUM_RED_SIZE: return GL_ACCUM_RED_BITS;
    case GLUT_WINDOW_ACCUM_GREEN_SIZE: return GL_ACCUM_GREEN_BITS;
    case GLUT_WINDOW_ACCUM_BLUE_SIZE: return GL_ACCUM_BLUE_BITS;
    case GLUT_WINDOW_ACCUM_ALPHA_SIZE: return GL_ACCUM_ALPHA_BITS;
    case GLUT_WINDOW_NUM_SAMPLES: return GL_SAMPLES;
    default: return 0;
    }
}

static fp_page_box box_of(int id)
{
    fp_page_box box = {0};
    fp_page_measure(id, &box);
    return box;
}

static int child_count(const fp_glut_window *parent)
{
    int count = 0;
    for (const fp_glut_window *other = parent->next; other; other = other->next)
        count += other->parent == parent->id;
    return count;
}

static int unknown(const char *call, GLenum query)
{
    FP_GLUT_WARN_ONCE("%s: 0x%X is no name that it knows", call, query);
    return -1;
}

/* Without a window, all of these are 0. */
static int get_from_window(GLenum query)
{
    static const fp_glut_window none;
    const fp_glut_window *window = fp_glut_find_window(glutGetWindow());
    const fp_page_box box = window ? box_of(window->id) : (fp_page_box){0};
    window = window ? window : &none;
    switch (query) {
    case GLUT_WINDOW_X: return window->parent ? window->x : box.x;
    case GLUT_WINDOW_Y: return window->parent ? window->y : box.y;
    case GLUT_WINDOW_WIDTH: return box.width;
    case GLUT_WINDOW_HEIGHT: return box.height;
    case GLUT_WINDOW_BUFFER_SIZE:
        return gl_integer(GL_RED_BITS) + gl_integer(GL_GREEN_BITS) + gl_integer(GL_BLUE_BITS) +
               gl_integer(GL_ALPHA_BITS);
    case GLUT_WINDOW_DOUBLEBUFFER: return (window->display_mode & GLUT_DOUBLE) != 0;
    case GLUT_WINDOW_RGBA: return window != &none;
    case GLUT_WINDOW_PARENT: return window->parent;
    case GLUT_WINDOW_NUM_CHILDREN: return child_count(window);
    case GLUT_WINDOW_CURSOR: return window->cursor;
    case GLUT_WINDOW_FORMAT_ID: return window == &none ? 0 : window->display_mode + 1;
    case GLUT_FULL_SCREEN: return window->is_full_screen;
    case GLUT_WINDOW_COLORMAP_SIZE:
    case GLUT_WINDOW_STEREO:
    case GLUT_WINDOW_SRGB:
    case GLUT_WINDOW_BORDER_WIDTH:
    case GLUT_WINDOW_HEADER_HEIGHT: return 0;
    default: return unknown("glutGet", query);
    }
}

int glutGet(GLenum query)
{
    const int *setting = fp_glut_find_setting(query);
    if (setting)
        return *setting;
    if (gl_name_of(query))
        return gl_integer(gl_name_of(query));
    switch (query) {
    case GLUT_INIT_STATE: return fp_glut.is_initialized;
    case GLUT_VERSION: return FREEGLUT_VERSION;
    case GLUT_ELAPSED_TIME: return (int)(uint64_t)fp_glut_milliseconds();
    case GLUT_SCREEN_WIDTH: return box_of(0).width;
    case GLUT_SCREEN_HEIGHT: return box_of(0).height;
    case GLUT_SCREEN_WIDTH_MM: return box_of(0).width * 254 / (10 * PIXELS_PER_INCH);
    case GLUT_SCREEN_HEIGHT_MM: return box_of(0).height * 254 / (10 * PIXELS_PER_INCH);
    case GLUT_MENU_NUM_ITEMS: return fp_glut_menu_item_count();
    case GLUT_DISPLAY_MODE_POSSIBLE: return !(fp_glut.display_mode & (GLUT_INDEX | GLUT_STEREO));
    default: return get_from_window(query);
    }
}

int glutDeviceGet(GLenum query)
{
    const fp_glut_window *window = fp_glut_find_window(glutGetWindow());
    int state[4], buttons = 0;
    switch (query) {
    case GLUT_HAS_KEYBOARD:
    case GLUT_HAS_MOUSE: return 1;
    case GLUT_NUM_MOUSE_BUTTONS: return FP_GLUT_BUTTONS;
    case GLUT_DEVICE_IGNORE_KEY_REPEAT: return window && window->ignores_repeat;
    case GLUT_DEVICE_KEY_REPEAT: return fp_glut.key_repeat;
    case GLUT_HAS_JOYSTICK:
    case GLUT_OWNS_JOYSTICK: return fp_page_read_gamepad(state, &buttons) > 0;
    case GLUT_JOYSTICK_AXES: return fp_page_read_gamepad(state, &buttons);
    case GLUT_JOYSTICK_BUTTONS: fp_page_read_gamepad(state, &buttons); return buttons;
    case GLUT_JOYSTICK_POLL_RATE: return window ? (int)window->joystick_interval : 0;
    case GLUT_HAS_SPACEBALL:
    case GLUT_HAS_DIAL_AND_BUTTON_BOX:
    case GLUT_HAS_TABLET:
    case GLUT_NUM_SPACEBALL_BUTTONS:
    case GLUT_NUM_BUTTON_BOX_BUTTONS:
    case GLUT_NUM_DIALS:
    case GLUT_NUM_TABLET_BUTTONS: return 0;
    default: return unknown(__func__, query);
    }
}

int glutLayerGet(GLenum query)
{
    const fp_glut_window *window = fp_glut_find_window(glutGetWindow());
    switch (query) {
    case GLUT_OVERLAY_POSSIBLE:
    case GLUT_LAYER_IN_USE: /* GLUT_NORMAL */
    case GLUT_HAS_OVERLAY: return 0;
    case GLUT_NORMAL_DAMAGED: return window && window->is_damaged;
    case GLUT_TRANSPARENT_INDEX:
    case GLUT_OVERLAY_DAMAGED: return -1;
    default: return unknown(__func__, query);
    }
}

/* A page can ask for multisampling, but not for a number of samples. */
int *glutGetModeValues(GLenum mode, int *size)
{
    int *values = size && (mode == GLUT_MULTISAMPLE || mode == GLUT_AUX) ? malloc(sizeof *values) : NULL;
    if (values)
        *values = mode == GLUT_MULTISAMPLE ? 4 : 0;
    if (size)
        *size = values != NULL;
    return values;
}

int glutExtensionSupported(const char *extension)
{
    return extension && *extension && fp_glut_window_for(__func__) &&
           fp_has_word((const char *)glGetString(GL_EXTENSIONS), extension);
}

void glutReportErrors(void)
{
    /* fixpipe keeps one error. */
    const GLenum error = glGetError();
    if (error != GL_NO_ERROR)
        fp_glut_warn("GL error: %s", (const char *)gluErrorString(error));
}
