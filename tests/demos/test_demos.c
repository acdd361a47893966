/* Runs the demos as a user would. It needs a display, and leaves its pictures in the current folder. */
#include "support/test.h"

#include <X11/Xatom.h>
#include <X11/Xutil.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WIDTH = 321, HEIGHT = 201, PIXELS = WIDTH * HEIGHT };

typedef uint8_t picture[PIXELS][3];

static char output[4096];

static FILE *start(const char *environment, const char *demo, const char *arguments)
{
    char command[4096];
    snprintf(command, sizeof command, "%s '%s/%s' %s 2>&1", environment, DEMO_FOLDER, demo, arguments);
    FILE *stream = popen(command, "r"); /* NOLINT(cert-env33-c): the command is this file's own */
    assert_non_null(stream);
    return stream;
}

/* Returns the exit status. Both of the demo's streams go to `output`. */
static int finish(FILE *stream)
{
    output[fread(output, 1, sizeof output - 1, stream)] = '\0';
    const int status = pclose(stream);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static int run(const char *environment, const char *demo, const char *arguments)
{
    return finish(start(environment, demo, arguments));
}

/* The drivers are held to versions that have no fixed function. */
static void take_screenshot(const char *demo, bool gles, const char *more, picture pixels)
{
    char path[64], arguments[128];
    snprintf(path, sizeof path, "%s-%s.png", demo, gles ? "gles" : "core");
    snprintf(arguments, sizeof arguments, "--size %dx%d --screenshot %s %s %s", WIDTH, HEIGHT, path,
             gles ? "--gles" : "", more);
    remove(path);
    if (run("MESA_GL_VERSION_OVERRIDE=3.3FC MESA_GLES_VERSION_OVERRIDE=3.0", demo, arguments) != 0)
        fail_msg("%s %s: %s", demo, arguments, output);
    /* The status is the only line: a warning from fixpipe would be another. */
    assert_string_equal(output + strcspn(output, "\n"), "\n");

    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&image, path));
    assert_int_equal(image.width, WIDTH);
    assert_int_equal(image.height, HEIGHT);
    image.format = PNG_FORMAT_RGB;
    assert_true(png_image_finish_read(&image, NULL, pixels, 0, NULL));
}

static int count_pixels(picture pixels, bool (*is_wanted)(int red, int green, int blue))
{
    int count = 0;
    for (int i = 0; i < PIXELS; i++)
        count += is_wanted(pixels[i][0], pixels[i][1], pixels[i][2]);
    return count;
}

static bool is_haze(int red, int green, int blue)
{
    return abs(red - 245) < 10 && abs(green - 184) < 10 && abs(blue - 143) < 10;
}

static bool is_gold(int red, int green, int blue)
{
    return red > 150 && green > 80 && blue < red / 3;
}

static bool is_green(int red, int green, int blue)
{
    (void)blue;
    return green > red + 60;
}

/* Both hosts draw the same picture, with haze in the distance and the demo's subject in front. */
static void assert_shows(const char *demo, bool (*is_subject)(int red, int green, int blue))
{
    static picture core, gles;
    take_screenshot(demo, false, "", core);
    take_screenshot(demo, true, "", gles);
    int different = 0;
    for (int i = 0; i < 3 * PIXELS; i++)
        different += abs(core[i / 3][i % 3] - gles[i / 3][i % 3]) > 2;
    assert_in_range(different, 0, PIXELS / 500);
    assert_in_range(count_pixels(core, is_haze), PIXELS / 200, PIXELS / 2);
    assert_in_range(count_pixels(core, is_subject), PIXELS / 500, PIXELS / 5);
}

static void temple_shows_a_golden_knot(void **state)
{
    (void)state;
    assert_shows("temple", is_gold);
}

static void mirage_shows_the_knot_through_a_framebuffer(void **state)
{
    (void)state;
    assert_shows("mirage", is_gold);
    assert_contains(output, "GLSL 1.20");
}

static void half_ported_shows_its_own_shader(void **state)
{
    (void)state;
    assert_shows("half_ported", is_green);
    assert_contains(output, "OpenGL ES 3.0");
}

/* The view's middle is the middle of piece 12, a ball of radius 0.5 that rests on the origin. */
static void both_ways_of_picking_find_the_middle_ball(void **state)
{
    (void)state;
    assert_shows("picking", is_gold);
    assert_contains(output, "piece 12 at (");
    char *text = strchr(output, '(');
    const double x = strtod(text + 1, &text), y = strtod(text + 1, &text) - 0.5, z = strtod(text + 1, &text);
    assert_near(x * x + y * y + z * z, 0.5 * 0.5, 0.03);
}

/* In the camera's own pane, between the lines of text. */
static int count_differences_in_view(picture a, picture b)
{
    int different = 0;
    for (int i = 20 * WIDTH; i < PIXELS - 20 * WIDTH; i++)
        different += i % WIDTH < WIDTH * 3 / 5 && abs(a[i][0] - b[i][0]) + abs(a[i][1] - b[i][1]) > 100;
    return different;
}

static void explorer_orders_a_cycle_exactly_but_not_by_painter(void **state)
{
    (void)state;
    static picture buffered, ordered;
    take_screenshot("explorer", false, "", buffered);
    assert_contains(output, "z-buffer: 69 pieces, orbit camera");
    assert_in_range(count_pixels(buffered, is_green), PIXELS / 100, PIXELS / 5);
    take_screenshot("explorer", false, "--keys 2", ordered);
    assert_contains(output, "painter's: 69 pieces");
    assert_in_range(count_differences_in_view(buffered, ordered), 150, PIXELS);
    take_screenshot("explorer", false, "--keys 3", ordered);
    assert_in_range(count_differences_in_view(buffered, ordered), 0, 5);
    take_screenshot("explorer", true, "--keys 4", ordered);
    assert_contains(output, "exact by BSP");
    assert_in_range(count_differences_in_view(buffered, ordered), 0, 5);
}

/* The eye starts 9.5 from the pivot (0, -0.6, 0), and a key moves it by 1 or turns it by 15 degrees. */
static void explorer_orbits_and_flies(void **state)
{
    (void)state;
    static picture pixels;
    take_screenshot("explorer", false, "--keys wkkkkkk", pixels);
    assert_contains(output, "orbit camera at (");
    assert_contains(output, "0.00, 7.90, ");
    take_screenshot("explorer", false, "--keys kkkkkkcwwiiio3", pixels);
    assert_contains(output, "fly camera at (");
    assert_contains(output, "0.00, 6.90, ");
}

/* Waits until a window of this size shows the knot in its middle and something in each corner. */
static Window await_temple(Display *display, unsigned width, unsigned height)
{
    enum { TRIES = 1200, PAUSE_MICROSECONDS = 50000 };
    for (int i = 0; i < TRIES; i++, usleep(PAUSE_MICROSECONDS)) {
        Window root, parent, *children, window = None;
        unsigned count;
        XQueryTree(display, DefaultRootWindow(display), &root, &parent, &children, &count);
        for (unsigned j = 0; j < count; j++) {
            XWindowAttributes is = {0};
            XGetWindowAttributes(display, children[j], &is);
            if (is.map_state == IsViewable && is.width == (int)width && is.height == (int)height)
                window = children[j];
        }
        XFree(children);
        XImage *image = window ? XGetImage(display, window, 0, 0, width, height, AllPlanes, ZPixmap) : NULL;
        if (!image)
            continue;
        unsigned gold = 0, x_sum = 0, corners = 0;
        for (unsigned j = 0; j < width * height; j++) {
            const unsigned x = j % width, y = j / width, rgb = XGetPixel(image, x, y) & 0xFFFFFF;
            const bool is_knot = is_gold((int)rgb >> 16, (int)rgb >> 8 & 255, (int)rgb & 255);
            gold += is_knot;
            x_sum += is_knot * x;
            corners += rgb && x % (width - 1) == 0 && y % (height - 1) == 0;
        }
        XDestroyImage(image);
        if (corners == 4 && gold > width * height / 500 &&
            abs((int)(x_sum / gold - width / 2)) < (int)width / 10)
            return window;
    }
    return None;
}

/* A window may go between being listed and being looked at. */
static int ignore_error(Display *display, XErrorEvent *error)
{
    (void)display, (void)error;
    return 0;
}

static void a_window_scales_with_the_screen_and_follows_its_size(void **state)
{
    static const unsigned char twice_as_dense[] = "Xft.dpi: 192\n";
    (void)state;
    Display *display = XOpenDisplay(NULL);
    assert_non_null(display);
    XSetErrorHandler(ignore_error);
    XChangeProperty(display, DefaultRootWindow(display), XA_RESOURCE_MANAGER, XA_STRING, 8, PropModeReplace,
                    twice_as_dense, sizeof twice_as_dense - 1);
    XSync(display, False);
    FILE *demo = start("timeout 150", "temple", "--size 80x50");
    const Window window = await_temple(display, 160, 100);
    XDeleteProperty(display, DefaultRootWindow(display), XA_RESOURCE_MANAGER);
    XResizeWindow(display, window, 400, 150);
    const bool has_followed = window && await_temple(display, 400, 150);

    XEvent closing = {.xclient = {.type = ClientMessage,
                                  .window = window,
                                  .format = 32,
                                  .message_type = XInternAtom(display, "WM_PROTOCOLS", False),
                                  .data.l = {(long)XInternAtom(display, "WM_DELETE_WINDOW", False)}}};
    XSendEvent(display, window, False, NoEventMask, &closing);
    XCloseDisplay(display);
    assert_int_equal(finish(demo), 0);
    assert_true(has_followed);
}

static void mistakes_are_explained(void **state)
{
    (void)state;
    assert_int_equal(run("", "temple", "--help"), 0);
    assert_contains(output, "--screenshot FILE.png");
    assert_int_equal(run("", "temple", "--vulkan"), 2);
    assert_contains(output, "'--vulkan' is not an option");
    assert_int_equal(run("", "temple", "--screenshot"), 2);
    assert_contains(output, "needs a value");
    assert_int_equal(run("", "temple", "--size 0x10"), 2);
    assert_contains(output, "is not a size");
    assert_int_equal(run("", "temple", "--size 1x1 --screenshot no/such/folder.png"), 1);
    assert_contains(output, "cannot write no/such/folder.png");
    assert_int_equal(run("env -u DISPLAY", "temple", ""), 1);
    assert_contains(output, "DISPLAY");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(temple_shows_a_golden_knot),
        cmocka_unit_test(mirage_shows_the_knot_through_a_framebuffer),
        cmocka_unit_test(half_ported_shows_its_own_shader),
        cmocka_unit_test(both_ways_of_picking_find_the_middle_ball),
        cmocka_unit_test(explorer_orders_a_cycle_exactly_but_not_by_painter),
        cmocka_unit_test(explorer_orbits_and_flies),
        cmocka_unit_test(a_window_scales_with_the_screen_and_follows_its_size),
        cmocka_unit_test(mistakes_are_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
