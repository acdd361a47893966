/* The calls that give a window its callbacks. */
#include "glut/window/loop.h"
#include "glut/window/window.h"

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define SETTER(name, member, parameters, parameters_with_data)                     \
    void name##Ucall(void(*callback) parameters_with_data, void *user_data)        \
    {                                                                              \
        fp_glut_window *window = fp_glut_window_for(#name);                        \
        if (window)                                                                \
            window->on.member = FP_GLUT_CALLBACK(callback, user_data);             \
        fp_glut_wake();                                                            \
    }                                                                              \
    void name(void(*callback) parameters)                                          \
    {                                                                              \
        name##Ucall((void(*) parameters_with_data)(void (*)(void))callback, NULL); \
    }
/* NOLINTEND(bugprone-macro-parentheses) */
#define WITH(name, member, ...) SETTER(name, member, (__VA_ARGS__), (__VA_ARGS__, void *))
#define WITH_NOTHING(name, member) SETTER(name, member, (void), (void *))

WITH_NOTHING(glutDisplayFunc, display)
WITH_NOTHING(glutInitContextFunc, init_context)
WITH_NOTHING(glutCloseFunc, close)
WITH_NOTHING(glutWMCloseFunc, close)
WITH(glutReshapeFunc, reshape, int, int)
WITH(glutPositionFunc, position, int, int)
WITH(glutVisibilityFunc, visibility, int)
WITH(glutWindowStatusFunc, status, int)
WITH(glutAppStatusFunc, app_status, int)
WITH(glutKeyboardFunc, key, unsigned char, int, int)
WITH(glutKeyboardUpFunc, key_up, unsigned char, int, int)
WITH(glutSpecialFunc, special, int, int, int)
WITH(glutSpecialUpFunc, special_up, int, int, int)
WITH(glutMouseFunc, mouse, int, int, int, int)
WITH(glutMouseWheelFunc, wheel, int, int, int, int)
WITH(glutMotionFunc, motion, int, int)
WITH(glutPassiveMotionFunc, passive_motion, int, int)
WITH(glutEntryFunc, entry, int)

static void set_joystick(fp_glut_callback callback, int interval)
{
    fp_glut_window *window = fp_glut_window_for("glutJoystickFunc");
    if (!window)
        return;
    window->on.joystick = callback;
    window->joystick_interval = callback.function && interval > 0 ? interval : 0;
    fp_glut_wake();
}

void glutJoystickFunc(void (*callback)(unsigned int, int, int, int), int pollInterval)
{
    set_joystick(FP_GLUT_CALLBACK(callback, NULL), pollInterval);
}

void glutJoystickFuncUcall(void (*callback)(unsigned int, int, int, int, void *), int pollInterval,
                           void *user_data)
{
    set_joystick(FP_GLUT_CALLBACK(callback, user_data), pollInterval);
}
