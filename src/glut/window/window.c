#include "glut/window/window.h"

#include "glut/notice.h"
#include "glut/settings.h"
#include "glut/window/loop.h"
#include "glut/window/menu.h"

#include <stdlib.h>

/* Browsers refuse larger canvases. */
enum { MAX_SIZE = 16384, DEFAULT_SIZE = 300 };

static fp_glut_window *windows;
static int current, last_id;

fp_glut_window *fp_glut_window_after(int id)
{
    fp_glut_window *window = windows;
    while (window && window->id <= id)
        window = window->next;
    return window;
}

fp_glut_window *fp_glut_find_window(int id)
{
    fp_glut_window *window = id > 0 ? fp_glut_window_after(id - 1) : NULL;
    return window && window->id == id ? window : NULL;
}

fp_glut_window *fp_glut_window_for(const char *call)
{
    fp_glut_window *window = fp_glut_find_window(current);
    if (!window)
        FP_GLUT_WARN_ONCE("%s: there is no current window", call);
    return window;
}

fp_glut_window *fp_glut_enter_window(int id)
{
    fp_glut_window *window = fp_glut_find_window(id);
    if (window) {
        current = id;
        fp_page_make_current(id);
    }
    return window;
}

bool fp_glut_is_visible(const fp_glut_window *window)
{
    for (; window; window = fp_glut_find_window(window->parent)) {
        if (!window->is_shown)
            return false;
    }
    return true;
}

static int possible_size(int size)
{
    return size < 1 ? 1 : size > MAX_SIZE ? MAX_SIZE : size;
}

static void warn_of_what_is_missing(void)
{
    if (fp_glut.display_mode & GLUT_INDEX)
        FP_GLUT_WARN_ONCE("a browser has no colour-index windows; this one is RGBA");
    if (fp_glut.display_mode & GLUT_STEREO)
        FP_GLUT_WARN_ONCE("a browser has no stereo windows");
    if (fp_glut.major_version > 2)
        FP_GLUT_WARN_ONCE("the window has OpenGL 2.1, not %d.%d", fp_glut.major_version,
                          fp_glut.minor_version);
    if (windows && fp_glut.rendering_context == GLUT_USE_CURRENT_CONTEXT)
        FP_GLUT_WARN_ONCE("windows in a browser cannot share a context; each has its own");
}

static int create_window(int parent, int x, int y, int width, int height)
{
    warn_of_what_is_missing();
    fp_page_listen();
    fp_page_ask_for_back_buffer(fp_glut.display_mode & GLUT_DOUBLE);
    fp_glut_window *window = malloc(sizeof *window);
    if (!window || !fp_page_open_window(last_id + 1, parent, possible_size(width), possible_size(height),
                                        fp_glut.display_mode)) {
        fp_glut_error("cannot make a window: %s",
                      window ? "the browser gives no WebGL2 context" : "no memory");
        free(window);
        return 0;
    }
    *window = (fp_glut_window){.id = ++last_id,
                               .parent = parent,
                               .display_mode = fp_glut.display_mode,
                               .cursor = GLUT_CURSOR_INHERIT,
                               .is_shown = true,
                               .needs_display = true,
                               .is_damaged = true,
                               .x = x,
                               .y = y,
                               .told = {.status = GLUT_HIDDEN}};
    fp_glut_window **end = &windows;
    while (*end)
        end = &(*end)->next;
    *end = window;
    fp_page_move(window->id, x, y);
    fp_glut_enter_window(window->id);
    fp_glut_wake();
    return window->id;
}

int glutCreateWindow(const char *title)
{
    const bool has_size = fp_glut.width > 0 && fp_glut.height > 0;
    const int id = create_window(0, 0, 0, has_size ? fp_glut.width : DEFAULT_SIZE,
                                 has_size ? fp_glut.height : DEFAULT_SIZE);
    if (id)
        glutSetWindowTitle(title);
    return id;
}

int glutCreateSubWindow(int window, int x, int y, int width, int height)
{
    const fp_glut_window *parent = fp_glut_find_window(window);
    if (parent && !parent->closes_with)
        return create_window(window, x, y, width, height);
    FP_GLUT_WARN_ONCE("glutCreateSubWindow: there is no window %d", window);
    return 0;
}

static void close_window(int id)
{
    const int before = current;
    fp_glut_window *window = fp_glut_enter_window(id);
    fp_glut_call(window->on.close, 0, NULL);
    fp_glut_close_menu_of(id);
    fp_glut_window **link = &windows;
    while (*link != window)
        link = &(*link)->next;
    *link = window->next;
    free(window);
    fp_page_set_full_screen(id, false);
    fp_page_close_window(id);
    if (!fp_glut_enter_window(before))
        current = 0;
}

void glutDestroyWindow(int window)
{
    fp_glut_window *first = fp_glut_find_window(window);
    if (!first || first->closes_with)
        return;
    first->closes_with = window;
    /* A subwindow has a higher number than its parent, and closes before it. */
    int last = window;
    for (fp_glut_window *other = first->next; other; other = other->next) {
        const fp_glut_window *parent = fp_glut_find_window(other->parent);
        if (parent && parent->closes_with == window && !other->closes_with) {
            other->closes_with = window;
            last = other->id;
        }
    }
    for (; last >= window; last--) {
        const fp_glut_window *other = fp_glut_find_window(last);
        if (other && other->closes_with == window)
            close_window(last);
    }
    fp_glut_wake();
}

void fp_glut_destroy_windows(void)
{
    for (int id = 1; id <= last_id; id++)
        glutDestroyWindow(id);
}

void glutSetWindow(int window)
{
    if (!fp_glut_enter_window(window))
        FP_GLUT_WARN_ONCE("glutSetWindow: there is no window %d", window);
}

int glutGetWindow(void)
{
    return current;
}

void glutSetWindowData(void *data)
{
    fp_glut_window *window = fp_glut_window_for(__func__);
    if (window)
        window->data = data;
}

void *glutGetWindowData(void)
{
    const fp_glut_window *window = fp_glut_window_for(__func__);
    return window ? window->data : NULL;
}

void glutSetWindowTitle(const char *title)
{
    if (fp_glut_window_for(__func__) && title)
        fp_page_set_title(current, title);
}

/* A page has one title. */
void glutSetIconTitle(const char *title)
{
    (void)title;
}

static void set_full_screen(const char *call, bool is_on)
{
    fp_glut_window *window = fp_glut_window_for(call);
    if (!window || window->parent || window->is_full_screen == is_on)
        return;
    window->is_full_screen = is_on;
    if (is_on)
        window->wanted_width = 0;
    fp_page_set_full_screen(window->id, is_on);
    fp_glut_wake();
}

void glutFullScreen(void)
{
    set_full_screen(__func__, true);
}

void glutLeaveFullScreen(void)
{
    set_full_screen(__func__, false);
}

void glutFullScreenToggle(void)
{
    const fp_glut_window *window = fp_glut_window_for(__func__);
    if (window)
        set_full_screen(__func__, !window->is_full_screen);
}

void glutReshapeWindow(int width, int height)
{
    fp_glut_window *window = fp_glut_window_for(__func__);
    if (!window)
        return;
    glutLeaveFullScreen();
    window->wanted_width = possible_size(width);
    window->wanted_height = possible_size(height);
    fp_glut_wake();
}

void glutPositionWindow(int x, int y)
{
    fp_glut_window *window = fp_glut_window_for(__func__);
    if (!window)
        return;
    glutLeaveFullScreen();
    if (window->parent) {
        window->x = x;
        window->y = y;
        fp_page_move(window->id, x, y);
        fp_glut_wake();
    }
}

static void show(const char *call, bool is_shown)
{
    fp_glut_window *window = fp_glut_window_for(call);
    if (!window)
        return;
    window->is_shown = is_shown;
    fp_page_show(window->id, is_shown);
    fp_glut_wake();
}

void glutShowWindow(void)
{
    show(__func__, true);
}

void glutHideWindow(void)
{
    show(__func__, false);
}

void glutPopWindow(void)
{
    if (fp_glut_window_for(__func__))
        fp_page_restack(current, true);
}

void glutPushWindow(void)
{
    if (fp_glut_window_for(__func__))
        fp_page_restack(current, false);
}
