/* Which route a context gets, and what stays the same on both. */
#include "gpu/modern.h"

#include <stdlib.h>
#include <string.h>

static void the_variable_forces_a_route(void **state)
{
    (void)state;
    assert_int_equal(fixpipe_vertex_route(), FIXPIPE_NO_ROUTE);
    assert_false(attach_by_route("gpu"));
    assert_non_null(strstr(spy.message, "FIXPIPE_VERTICES"));
    assert_int_equal(fixpipe_vertex_route(), FIXPIPE_NO_ROUTE);
    assert_true(attach_by_route("host"));
    assert_int_equal(fixpipe_vertex_route(), FIXPIPE_HOST_ROUTE);
    fixpipe_detach();
    assert_true(attach_by_route(NULL));
    assert_int_equal(fixpipe_vertex_route(), FIXPIPE_SOFTWARE_ROUTE);
}

typedef struct numbers {
    GLfloat feedback[4096], raster_position[4], raster_color[4];
    GLuint hits[16];
    GLint values, hit_count;
} numbers;

/* The list is large enough to live on the host, and is drawn there first. */
static void take_numbers(const char *route, numbers *taken)
{
    assert_true(attach_by_route(route));
    glCallList(1);
    glFeedbackBuffer(COUNT_OF(taken->feedback), GL_4D_COLOR_TEXTURE, taken->feedback);
    glRenderMode(GL_FEEDBACK);
    glCallList(1);
    taken->values = glRenderMode(GL_RENDER);
    glSelectBuffer(COUNT_OF(taken->hits), taken->hits);
    glRenderMode(GL_SELECT);
    glPushName(7);
    glCallList(1);
    taken->hit_count = glRenderMode(GL_RENDER);
    glRasterPos3f(0.1F, 0.2F, 0.3F);
    glGetFloatv(GL_CURRENT_RASTER_POSITION, taken->raster_position);
    glGetFloatv(GL_CURRENT_RASTER_COLOR, taken->raster_color);
    fixpipe_detach();
}

static void feedback_selection_and_the_raster_position_ignore_the_route(void **state)
{
    static numbers software, host;
    (void)state;
    glNewList(1, GL_COMPILE);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i < 60; i++) {
        glNormal3f(0.01F * (float)i, 0, 1);
        glVertex3f(0.05F * (float)i - 1.4F, (float)(i % 2) - 0.3F, 0.1F);
    }
    glEnd();
    glEndList();
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glRotatef(17, 1, 2, 3);
    take_numbers("software", &software);
    take_numbers("host", &host);
    assert_true(software.values > 1000);
    assert_int_equal(software.hit_count, 1);
    assert_memory_equal(&software, &host, sizeof host);
}

/* gpu.gles.discarding runs this without GL_EXT_clip_cull_distance, so that it clips by discarding. */
static void the_host_route_clips_at_user_planes(void **state)
{
    (void)state;
    assert_true(attach_by_route("host"));
    for (int i = 0; i < 6; i++) {
        const double reach = i < 4 ? 0.5 : 0.75, sign = i % 2 ? -1 : 1;
        glClipPlane(GL_CLIP_PLANE0 + i,
                    (const double[]){i / 2 != 1 ? sign : 0, i / 2 != 0 ? sign : 0, 0, reach});
        glEnable(GL_CLIP_PLANE0 + i);
    }
    draw_band(RED, -1, 1);
    fixpipe_flush();
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int x = i % SIDE, y = i / SIDE, diagonal = abs(x + y - 63);
        const bool is_inside = x >= 16 && x < 48 && y >= 16 && y < 48 && diagonal < 24;
        if (diagonal != 24)
            assert_int_equal(pixel(x, y), is_inside ? RED : BLACK);
    }
}

TEST_LIST(route_tests, DRIVER_TEST(the_variable_forces_a_route),
          DRIVER_TEST(feedback_selection_and_the_raster_position_ignore_the_route),
          DRIVER_TEST(the_host_route_clips_at_user_planes))
