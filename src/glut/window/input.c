/* Keys, the mouse and its cursor, and the joystick. */
#include "glut/window/input.h"

#include "glut/notice.h"
#include "glut/settings.h"
#include "glut/window/loop.h"
#include "glut/window/menu.h"
#include "glut/window/window.h"
#include "util/macros.h"

enum { WHEEL_UP_BUTTON = 3, WHEEL_DOWN_BUTTON = 4 };

static int modifiers;

static void handle_key(const fp_glut_window *window, const fp_page_event *event)
{
    if (event->state == FP_PAGE_REPEATED &&
        (window->ignores_repeat || fp_glut.key_repeat == GLUT_KEY_REPEAT_OFF))
        return;
    const bool is_up = event->state == FP_PAGE_RELEASED;
    const fp_glut_callback plain = is_up ? window->on.key_up : window->on.key;
    const fp_glut_callback special = is_up ? window->on.special_up : window->on.special;
    FP_GLUT_CALL(event->kind == FP_PAGE_KEY ? plain : special, event->code, event->x, event->y);
}

static bool has_menu(const fp_glut_window *window, int button)
{
    return button >= 0 && button < FP_GLUT_BUTTONS && fp_glut_is_menu(window->menus[button]);
}

static void handle_button(const fp_glut_window *window, const fp_page_event *event)
{
    const bool is_down = event->state == FP_PAGE_PRESSED;
    if (!has_menu(window, event->code))
        FP_GLUT_CALL(window->on.mouse, event->code, is_down ? GLUT_DOWN : GLUT_UP, event->x, event->y);
    else if (is_down)
        fp_glut_open_menu(window->menus[event->code], event);
}

static void handle_wheel(const fp_glut_window *window, const fp_page_event *event)
{
    if (window->on.wheel.function) {
        FP_GLUT_CALL(window->on.wheel, 0, event->code, event->x, event->y);
        return;
    }
    const int button = event->code > 0 ? WHEEL_UP_BUTTON : WHEEL_DOWN_BUTTON;
    FP_GLUT_CALL(window->on.mouse, button, GLUT_DOWN, event->x, event->y);
    window = fp_glut_enter_window(event->window);
    if (window)
        FP_GLUT_CALL(window->on.mouse, button, GLUT_UP, event->x, event->y);
}

void fp_glut_handle_event(const fp_page_event *event)
{
    fp_glut_window *window = fp_glut_enter_window(event->window);
    if (!window)
        return;
    modifiers = event->modifiers;
    switch ((fp_page_event_kind)event->kind) {
    case FP_PAGE_KEY:
    case FP_PAGE_SPECIAL: handle_key(window, event); break;
    case FP_PAGE_BUTTON: handle_button(window, event); break;
    case FP_PAGE_WHEEL: handle_wheel(window, event); break;
    case FP_PAGE_DRAG: FP_GLUT_CALL(window->on.motion, event->x, event->y); break;
    case FP_PAGE_HOVER: FP_GLUT_CALL(window->on.passive_motion, event->x, event->y); break;
    case FP_PAGE_ENTRY: FP_GLUT_CALL(window->on.entry, event->state ? GLUT_ENTERED : GLUT_LEFT); break;
    case FP_PAGE_EXPOSE: window->needs_display = window->is_damaged = true; break;
    case FP_PAGE_FULL_SCREEN_END: glutLeaveFullScreen(); break;
    case FP_PAGE_MENU_END: fp_glut_end_menu(event); break;
    }
    modifiers = 0;
}

bool fp_glut_wants(int window, fp_page_event_kind kind, int code)
{
    const fp_glut_window *found = fp_glut_find_window(window);
    if (!found || !fp_glut_is_listening())
        return false;
    switch (kind) {
    case FP_PAGE_KEY: return found->on.key.function || found->on.key_up.function;
    case FP_PAGE_SPECIAL: return found->on.special.function || found->on.special_up.function;
    case FP_PAGE_WHEEL: return found->on.wheel.function || found->on.mouse.function;
    default: return has_menu(found, code) || found->on.mouse.function || found->on.motion.function;
    }
}

int glutGetModifiers(void)
{
    return modifiers;
}

void glutIgnoreKeyRepeat(int ignore)
{
    fp_glut_window *window = fp_glut_window_for(__func__);
    if (window)
        window->ignores_repeat = ignore != 0;
}

void glutForceJoystickFunc(void)
{
    const fp_glut_window *window = fp_glut_window_for(__func__);
    int state[4], buttons;
    if (window && fp_page_read_gamepad(state, &buttons))
        fp_glut_call(window->on.joystick, 4, state);
}

static const char *css_cursor(int cursor)
{
    /* GLUT_CURSOR_RIGHT_ARROW to GLUT_CURSOR_BOTTOM_LEFT_CORNER */
    static const char *const names[] = {"default",   "default",   "pointer",   "not-allowed", "help",
                                        "move",      "cell",      "wait",      "text",        "crosshair",
                                        "ns-resize", "ew-resize", "n-resize",  "s-resize",    "w-resize",
                                        "e-resize",  "nw-resize", "ne-resize", "se-resize",   "sw-resize"};
    switch (cursor) {
    case GLUT_CURSOR_INHERIT: return "inherit";
    case GLUT_CURSOR_NONE: return "none";
    case GLUT_CURSOR_FULL_CROSSHAIR: return "crosshair";
    default: return (unsigned)cursor < FP_COUNT_OF(names) ? names[cursor] : NULL;
    }
}

void glutSetCursor(int cursor)
{
    fp_glut_window *window = fp_glut_window_for(__func__);
    const char *name = css_cursor(cursor);
    if (!name) {
        FP_GLUT_WARN_ONCE("glutSetCursor: %d is no cursor", cursor);
    } else if (window) {
        window->cursor = cursor;
        fp_page_set_cursor(window->id, name);
    }
}

void glutWarpPointer(int x, int y)
{
    const fp_glut_window *window = fp_glut_window_for(__func__);
    if (!window)
        return;
    if (window->cursor != GLUT_CURSOR_NONE)
        FP_GLUT_WARN_ONCE(
            "a page cannot move the pointer, so glutWarpPointer only shifts the motion that is reported");
    fp_page_warp_pointer(window->id, x, y);
}
