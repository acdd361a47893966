/* The system's freeglut, whose subwindows and menus each have a window and a context. */
#include "dropin/libgl/client.h"

#include <GL/freeglut.h>
#include <dlfcn.h>

enum { WIDE = 4 * SIDE, WHITE = RED | GREEN | BLUE };

static Window top;
static Display *glut_display;
static int chosen;

static void draw_top(void)
{
    fill(BLUE);
    glColor3f(1, 1, 1);
    glWindowPos2i(2 * SIDE, 8);
    glutBitmapString(GLUT_BITMAP_9_BY_15, (const unsigned char *)"text");
    glutSwapBuffers();
}

static void draw_child(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluOrtho2D(-1, 1, -1, 3);
    fill(GREEN);
    glutSwapBuffers();
}

static void choose(int value)
{
    chosen = value;
}

static void settle(void)
{
    for (int i = 0; i < 20; i++) {
        XSync(glut_display, False);
        glutMainLoopEvent();
    }
    XSync(glut_display, False);
}

static int count_pixels(Window window, unsigned color)
{
    XWindowAttributes attributes;
    XGetWindowAttributes(x_display, window, &attributes);
    XImage *image =
        XGetImage(x_display, window, 0, 0, attributes.width, attributes.height, AllPlanes, ZPixmap);
    int count = 0;
    for (int i = 0; i < image->width * image->height; i++)
        count += (XGetPixel(image, i % image->width, i / image->width) & WHITE) == color;
    XDestroyImage(image);
    return count;
}

static int open_windows(void **state)
{
    (void)state;
    glutInit(&(int){1}, (char *[]){"libgl_client", NULL});
    glutInitDisplayMode(GLUT_RGB | GLUT_DOUBLE);
    glutInitWindowPosition(0, 0);
    glutInitWindowSize(WIDE, WIDE);
    const int window = glutCreateWindow("freeglut");
    top = glXGetCurrentDrawable();
    glut_display = glXGetCurrentDisplay();
    glutDisplayFunc(draw_top);
    glutCreateMenu(choose);
    glutAddMenuEntry("first", 7);
    glutAttachMenu(GLUT_RIGHT_BUTTON);
    glutCreateSubWindow(window, 0, 0, SIDE, SIDE);
    glutDisplayFunc(draw_child);
    settle();
    return 0;
}

static void a_subwindow_and_text_show(void **state)
{
    (void)state;
    assert_int_equal(count_pixels(top, GREEN), SIDE * SIDE / 2);
    const int text = count_pixels(top, WHITE);
    assert_in_range(text, 40, 4 * 9 * 15 / 2);
    assert_int_equal(count_pixels(top, BLUE), WIDE * WIDE - SIDE * SIDE - text);
}

static void send_pointer(int type, int at)
{
    XEvent event = {.xbutton = {.type = type,
                                .window = top,
                                .x = at,
                                .y = at,
                                .x_root = at,
                                .y_root = at,
                                .button = type == MotionNotify ? 0 : Button3}};
    XWarpPointer(glut_display, None, top, 0, 0, 0, 0, at, at);
    XSendEvent(glut_display, top, False, 0, &event);
    settle();
}

static void a_menu_shows_and_answers(void **state)
{
    (void)state;
    const Window root = DefaultRootWindow(x_display);
    const int blue = count_pixels(root, BLUE);
    const int black = count_pixels(root, BLACK);
    send_pointer(ButtonPress, SIDE + 4);
    assert_true(count_pixels(root, BLUE) < blue - 400);
    assert_true(count_pixels(root, BLACK) > black + 40);
    send_pointer(MotionNotify, SIDE + 14);
    send_pointer(ButtonRelease, SIDE + 14);
    assert_int_equal(chosen, 7);
}

static void glu_is_fixpipes(void **state)
{
    (void)state;
    Dl_info library;
    assert_true(dladdr(dlsym(RTLD_NEXT, "gluNewTess"), &library));
    assert_contains(library.dli_fname, "libfixpipe-dropin");
}

int run_glut_tests(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_subwindow_and_text_show),
                                       cmocka_unit_test(a_menu_shows_and_answers),
                                       cmocka_unit_test(glu_is_fixpipes)};
    return cmocka_run_group_tests(tests, open_windows, NULL);
}
