/* The Mesa context under each test, and a loader that watches and disturbs fixpipe's calls to it. */
#ifndef FP_GPU_DRIVER_H
#define FP_GPU_DRIVER_H

#include "cli/reference/reference.h"
#include "support/test.h"

#include <GL/fixpipe.h>

enum { SIDE = 64 };

/* Colours as pixel() gives them. */
enum { BLACK = 0x000000, RED = 0xFF0000, GREEN = 0x00FF00, BLUE = 0x0000FF, WHITE = 0xFFFFFF };

/* Zeroed before each test. */
extern struct spy {
    int queries, draws, captures, reads;
    int programs, buffers; /* made and not yet deleted */
    GLsizeiptr largest_buffer;
    int messages;
    char message[512]; /* the latest that the debug callback got */

    const char *version;  /* stands in for GL_VERSION */
    const char *withheld; /* a function that the loader lacks */
    bool spoils_shaders, has_no_memory, hides_extensions;
    bool skips_shaders; /* passes on only empty shaders, which compile fast, and no draws */
} spy;

fixpipe_proc spy_loader(const char *name);

extern fp_mesa_kind driver_kind;
fp_mesa *open_driver(void);

/* A driver context, and a current fixpipe context that is attached to it or not. */
int with_driver(void **state);
int with_host(void **state);
/* Like with_host, but on the software route even if FIXPIPE_VERTICES names another. */
int with_software_route(void **state);
/* Attaches with FIXPIPE_VERTICES set to `route`, or unset for NULL. */
bool attach_by_route(const char *route);
/* Fails the test if either has an error left. */
int tear_down(void **state);
#define DRIVER_TEST(test) cmocka_unit_test_setup_teardown(test, with_driver, tear_down)
#define HOST_TEST(test) cmocka_unit_test_setup_teardown(test, with_host, tear_down)
#define SOFTWARE_TEST(test) cmocka_unit_test_setup_teardown(test, with_software_route, tear_down)

/* What the driver's read framebuffer holds, whether or not fixpipe has been flushed. */
unsigned pixel(int x, int y);

/* Through fixpipe, and over the whole height of the viewport. */
void draw_band(unsigned color, float left, float right);

/* These call the driver directly, and leave what they make bound. The program, with its vertex array, draws
 * three vertices as a green rectangle over the right half, at depth 0.25. */
void use_own_program(void);
/* With 16 bits of depth. */
GLuint bind_own_framebuffer(GLenum color_format, int samples);

typedef struct test_list {
    const struct CMUnitTest *tests;
    size_t count;
} test_list;

#define TEST_LIST(name, ...)                                \
    static const struct CMUnitTest tests[] = {__VA_ARGS__}; \
    const test_list name = {tests, COUNT_OF(tests)};

extern const test_list attach_tests, batch_tests, framebuffer_tests, mixing_tests, glad_tests, surface_tests,
    texture_tests, format_tests, route_tests, capture_tests;

#endif
