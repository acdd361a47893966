/* The main loop. The browser calls it for one turn at a time: after an event, when a timer is due, and for a
 * frame. Only frames display. */
#include "glut/window/loop.h"

#include "glut/notice.h"
#include "glut/settings.h"
#include "glut/window/input.h"
#include "glut/window/window.h"
#include "util/clock.h"

#include <math.h>
#include <stdlib.h>

typedef struct timer timer;
struct timer {
    timer *next; /* by rising time */
    double due;
    uint64_t turn; /* in which it was set */
    fp_glut_callback callback;
    int value;
};

static struct {
    timer *timers;
    fp_glut_callback idle;
    uint64_t turns;
    bool is_running, has_left;
    bool will_return; /* glutMainLoop sleeps until the loop is left */
    /* It stays set if a callback exits or sleeps, which keeps the browser from starting another. */
    bool is_in_turn;
    bool has_swapped; /* outside a display callback, since the last frame */
    bool is_displaying;
} loop;

/* 0 after the last. */
static int id_after(int id)
{
    const fp_glut_window *next = fp_glut_window_after(id);
    return next ? next->id : 0;
}

double fp_glut_milliseconds(void)
{
    static uint64_t start;
    const uint64_t now = fp_nanoseconds();
    if (!start)
        start = now;
    return (double)(now - start) / 1e6;
}

static void add_timer(unsigned time, fp_glut_callback callback, int value)
{
    timer *made = malloc(sizeof *made);
    if (!made) {
        FP_GLUT_WARN_ONCE("glutTimerFunc: no memory");
        return;
    }
    const double due = fp_glut_milliseconds() + time;
    timer **link = &loop.timers;
    while (*link && (*link)->due <= due)
        link = &(*link)->next;
    *made = (timer){*link, due, loop.turns, callback, value};
    *link = made;
    fp_glut_wake();
}

void glutTimerFunc(unsigned int time, void (*callback)(int), int value)
{
    add_timer(time, FP_GLUT_CALLBACK(callback, NULL), value);
}

void glutTimerFuncUcall(unsigned int time, void (*callback)(int, void *), int value, void *user_data)
{
    add_timer(time, FP_GLUT_CALLBACK(callback, user_data), value);
}

static timer take_first_timer(void)
{
    const timer first = *loop.timers;
    free(loop.timers);
    loop.timers = first.next;
    return first;
}

/* One that is set now waits for the next turn, or a timer of 0 that sets itself again would hang the page. */
static void run_timers(void)
{
    const double now = fp_glut_milliseconds();
    while (loop.timers && loop.timers->due <= now && loop.timers->turn < loop.turns && !loop.has_left) {
        const timer first = take_first_timer();
        FP_GLUT_CALL(first.callback, first.value);
    }
}

void glutIdleFunc(void (*callback)(void))
{
    loop.idle = FP_GLUT_CALLBACK(callback, NULL);
    fp_glut_wake();
}

void glutIdleFuncUcall(void (*callback)(void *), void *user_data)
{
    loop.idle = FP_GLUT_CALLBACK(callback, user_data);
    fp_glut_wake();
}

void glutPostWindowRedisplay(int window)
{
    fp_glut_window *found = fp_glut_find_window(window);
    if (found)
        found->needs_display = true;
    fp_glut_wake();
}

void glutPostRedisplay(void)
{
    if (fp_glut_window_for(__func__))
        glutPostWindowRedisplay(glutGetWindow());
}

void glutSwapBuffers(void)
{
    loop.has_swapped |= !loop.is_displaying;
    fp_page_swap();
}

static void start_window(int id)
{
    fp_glut_window *window = fp_glut_find_window(id);
    if (window && !window->told.has_started) {
        window->told.has_started = true;
        fp_glut_call(fp_glut_enter_window(id)->on.init_context, 0, NULL);
    }
}

static void tell_size(int id)
{
    fp_glut_window *window = fp_glut_find_window(id);
    if (!window)
        return;
    if (window->wanted_width > 0)
        fp_page_resize(id, window->wanted_width, window->wanted_height);
    window->wanted_width = 0;
    fp_page_box box;
    fp_page_measure(id, &box);
    if (box.width == window->told.width && box.height == window->told.height)
        return;
    window->told.width = box.width;
    window->told.height = box.height;
    window->needs_display = window->is_damaged = true;
    if (fp_glut_enter_window(id)->on.reshape.function)
        FP_GLUT_CALL(window->on.reshape, box.width, box.height);
    else
        glViewport(0, 0, box.width, box.height);
}

static void tell_position(int id)
{
    fp_glut_window *window = fp_glut_find_window(id);
    if (!window || (window->x == window->told.x && window->y == window->told.y))
        return;
    window->told.x = window->x;
    window->told.y = window->y;
    FP_GLUT_CALL(fp_glut_enter_window(id)->on.position, window->x, window->y);
}

static void tell_status(int id)
{
    fp_glut_window *window = fp_glut_find_window(id);
    if (!window)
        return;
    const int before = window->told.status;
    const int status = !fp_glut_is_visible(window) ? GLUT_HIDDEN
                       : fp_page_is_hidden()       ? GLUT_FULLY_COVERED
                                                   : GLUT_FULLY_RETAINED;
    if (status == before)
        return;
    const bool is_seen = status == GLUT_FULLY_RETAINED;
    window->told.status = status;
    window->needs_display |= is_seen;
    const fp_glut_callback visibility = window->on.visibility, app_status = window->on.app_status;
    FP_GLUT_CALL(fp_glut_enter_window(id)->on.status, status);
    if (is_seen != (before == GLUT_FULLY_RETAINED) && fp_glut_enter_window(id))
        FP_GLUT_CALL(visibility, is_seen ? GLUT_VISIBLE : GLUT_NOT_VISIBLE);
    if (status != GLUT_HIDDEN && before != GLUT_HIDDEN && fp_glut_enter_window(id))
        FP_GLUT_CALL(app_status, is_seen ? GLUT_APPSTATUS_RESUME : GLUT_APPSTATUS_PAUSE);
}

static void poll_joystick(int id)
{
    fp_glut_window *window = fp_glut_find_window(id);
    if (!window || window->joystick_interval == 0 || window->joystick_due > fp_glut_milliseconds())
        return;
    window->joystick_due = fp_glut_milliseconds() + window->joystick_interval;
    fp_glut_enter_window(id);
    glutForceJoystickFunc();
}

static bool is_due_to_display(const fp_glut_window *window)
{
    return window && window->needs_display && window->on.display.function && fp_glut_is_visible(window);
}

static void display(int id)
{
    fp_glut_window *window = fp_glut_find_window(id);
    if (!is_due_to_display(window))
        return;
    window->needs_display = false;
    loop.is_displaying = true;
    fp_glut_call(fp_glut_enter_window(id)->on.display, 0, NULL);
    loop.is_displaying = false;
    window = fp_glut_find_window(id);
    if (window)
        window->is_damaged = false;
}

/* As in freeglut, idle and timer callbacks then find the window that was current before. */
static void update_windows(bool displays)
{
    const int before = glutGetWindow();
    for (int id = id_after(0); id; id = id_after(id)) {
        start_window(id);
        tell_size(id);
        tell_position(id);
        tell_status(id);
        poll_joystick(id);
        if (displays && !loop.has_left)
            display(id);
    }
    fp_glut_enter_window(before);
}

static void process(bool displays)
{
    loop.turns++;
    update_windows(false);
    fp_page_event event;
    while (!loop.has_left && fp_page_next_event(&event))
        fp_glut_handle_event(&event);
    run_timers();
    update_windows(displays);
}

static bool wants_frame(void)
{
    bool is_wanted = loop.has_swapped;
    for (const fp_glut_window *window = fp_glut_window_after(0); window; window = window->next)
        is_wanted |= is_due_to_display(window);
    return is_wanted;
}

/* Whether the window has a change that its callbacks have not been told of. */
static bool has_news(const fp_glut_window *window)
{
    return !window->told.has_started || window->wanted_width > 0 || window->x != window->told.x ||
           window->y != window->told.y || fp_glut_is_visible(window) == (window->told.status == GLUT_HIDDEN);
}

static void schedule(void)
{
    const bool has_frame = wants_frame();
    double due = loop.idle.function && !has_frame ? 0 : loop.timers ? loop.timers->due : INFINITY;
    for (const fp_glut_window *window = fp_glut_window_after(0); window; window = window->next) {
        if (has_news(window))
            due = 0;
        if (window->joystick_interval > 0)
            due = fmin(due, window->joystick_due);
    }
    fp_page_schedule(has_frame, isinf(due) ? -1 : fmax(due - fp_glut_milliseconds(), 0));
}

void fp_glut_wake(void)
{
    if (loop.is_running && !loop.is_in_turn)
        fp_page_schedule(false, 0);
}

bool fp_glut_is_listening(void)
{
    return !loop.is_in_turn && !loop.has_left;
}

void fp_glut_reset_loop(void)
{
    while (loop.timers)
        take_first_timer();
    loop.idle = (fp_glut_callback){0};
    loop.has_left = loop.is_running;
}

static void finish(void)
{
    loop.is_running = false;
    if (loop.will_return)
        return;
    if (fp_glut.action_on_close != GLUT_ACTION_EXIT)
        FP_GLUT_WARN_ONCE("glutMainLoop returns only in a program that is linked with -sASYNCIFY");
    fp_glut_destroy_windows();
    fp_page_exit();
}

void fp_glut_take_turn(bool is_frame)
{
    if (!loop.is_running || loop.is_in_turn)
        return;
    loop.is_in_turn = true;
    loop.has_swapped &= !is_frame;
    process(is_frame);
    /* An idle callback that draws or asks for a display is called once a frame. */
    if (loop.idle.function && !loop.has_left && (is_frame || !wants_frame())) {
        if (!glutGetWindow())
            fp_glut_enter_window(id_after(0));
        fp_glut_call(loop.idle, 0, NULL);
    }
    loop.has_left |= !fp_glut_window_after(0) && fp_glut.action_on_close != GLUT_ACTION_CONTINUE_EXECUTION;
    loop.is_in_turn = false;
    if (loop.has_left)
        finish();
    else
        schedule();
}

void glutMainLoop(void)
{
    if (loop.is_running) {
        FP_GLUT_WARN_ONCE("glutMainLoop is running already");
        return;
    }
    loop.has_left = false;
    loop.will_return = fp_glut.action_on_close != GLUT_ACTION_EXIT && fp_page_sleep(0);
    loop.is_running = true;
    fp_page_schedule(true, 0);
    if (!loop.will_return)
        fp_page_leave_stack();
    while (loop.is_running)
        fp_page_sleep(50);
    fp_glut_destroy_windows();
}

void glutMainLoopEvent(void)
{
    process(true);
    if (!loop.is_running)
        fp_page_sleep(0);
}

void glutLeaveMainLoop(void)
{
    loop.has_left = loop.is_running;
    fp_glut_wake();
}
