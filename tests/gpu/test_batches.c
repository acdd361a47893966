/* What reaches the host, in how many draws, and what the statistics say of it. */
#include "gpu/driver.h"
#include "support/allocations.h"

static fixpipe_stats take_stats(void)
{
    fixpipe_stats stats;
    fixpipe_take_stats(&stats);
    return stats;
}

static void draw_cube(void)
{
    glBegin(GL_QUADS);
    for (int face = 0; face < 6; face++) {
        const int axis = face / 2;
        const float sign = face % 2 ? -1 : 1;
        float point[3] = {0};
        point[axis] = sign;
        glNormal3fv(point);
        for (int corner = 0; corner < 4; corner++) {
            point[(axis + 1) % 3] = corner == 1 || corner == 2 ? sign : -sign;
            point[(axis + 2) % 3] = corner < 2 ? -1 : 1;
            glVertex3fv(point);
        }
    }
    glEnd();
}

/* A smooth triangle may show without covering a pixel's centre, so none is dropped for being small. */
static void keep_small_triangles(void)
{
    glEnable(GL_POLYGON_SMOOTH);
}

static void cubes_with_their_own_matrix_and_colour_share_draws(void **state)
{
    (void)state;
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    keep_small_triangles();
    glOrtho(0, 70, 0, 70, -1, 1);
    for (int i = 0; i < 4900; i++) {
        const int row = i / 70;
        glPushMatrix();
        glTranslatef((float)(i % 70) + 0.5F, (float)row + 0.5F, 0);
        glRotatef((float)i, 1, 2, 3);
        glScalef(0.28F, 0.28F, 0.28F);
        glColor3f((float)(i % 70) / 70, (float)row / 70, 1);
        draw_cube();
        glPopMatrix();
    }
    const fixpipe_stats stats = take_stats();
    assert_in_range(spy.draws, 1, 50);
    assert_int_equal(stats.host_draws, spy.draws);
    assert_int_equal(stats.vertices, 4900 * 24);
    assert_int_equal(stats.primitives, 4900 * 12);
    assert_in_range(stats.host_vertices, 4900UL * 24, 4900UL * 24 + 4 * stats.host_draws);
}

static void a_triangle_between_pixel_centres_is_not_sent(void **state)
{
    (void)state;
    glOrtho(0, SIDE, 0, SIDE, -1, 1);
    for (int covers = 0; covers <= 1; covers++) {
        glBegin(GL_TRIANGLES);
        glVertex2f(4.1F, 4.1F);
        glVertex2f(covers ? 5 : 4.8F, 4.1F);
        glVertex2f(4.1F, covers ? 5 : 4.8F);
        glEnd();
        const fixpipe_stats stats = take_stats();
        assert_int_equal(stats.culled, !covers);
        assert_int_equal(stats.host_vertices, 3 * covers);
    }
}

static void a_batch_survives_what_the_host_does_not_see(void **state)
{
    (void)state;
    glEnable(GL_LIGHT0);
    for (int i = 0; i < 50; i++) {
        const float value[4] = {(float)i / 50, 0.5F, 1, 1};
        (i % 2 ? glEnable : glDisable)(GL_LIGHTING);
        glLightfv(GL_LIGHT0, GL_POSITION, value);
        glMaterialfv(GL_FRONT, GL_DIFFUSE, value);
        glShadeModel(i % 3 ? GL_FLAT : GL_SMOOTH);
        glFrontFace(i % 5 ? GL_CW : GL_CCW);
        /* Settings of features that are off, and a change that is undone. */
        glFogfv(GL_FOG_COLOR, value);
        glAlphaFunc(GL_LESS, value[0]);
        glStencilFunc(GL_EQUAL, i, 0xFF);
        glScissor(i, i, 1, 1);
        glDepthMask(i % 2);
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, i % 2 ? GL_ONE : GL_ZERO);
        glDisable(GL_BLEND);
        glViewport(0, 0, SIDE, SIDE);
        glClearColor(value[0], 0, 0, 0);
        draw_band(RED, -1, 1);
    }
    fixpipe_flush();
    assert_int_equal(spy.draws, 1);
}

static void only_used_values_are_sent_and_shared_vertices_once(void **state)
{
    enum { POINTS = 100, VECTOR = 16, INDEX = 2 };
    static float grid[POINTS * POINTS][2];
    static GLushort quads[(POINTS - 1) * (POINTS - 1) * 4];
    (void)state;
    GLushort *next = quads;
    for (int i = 0; i < POINTS * POINTS; i++) {
        const int row = i / POINTS;
        grid[i][0] = (float)(i % POINTS) / POINTS;
        grid[i][1] = (float)row / POINTS;
        const int corners[] = {i, i + 1, i + POINTS + 1, i + POINTS};
        for (int j = 0; j < 4 && row < POINTS - 1 && i % POINTS < POINTS - 1; j++)
            *next++ = (GLushort)corners[j];
    }
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, grid);
    keep_small_triangles();
    for (size_t vectors = 2; vectors <= 3; vectors++) {
        glDrawElements(GL_QUADS, COUNT_OF(quads), GL_UNSIGNED_SHORT, quads);
        const fixpipe_stats stats = take_stats();
        /* A row is sent again where a draw ends. */
        assert_in_range(stats.host_vertices, COUNT_OF(grid), COUNT_OF(grid) + stats.host_draws * 2 * POINTS);
        assert_int_equal(stats.host_bytes,
                         stats.host_vertices * vectors * VECTOR + COUNT_OF(quads) / 4 * 6 * INDEX);
        assert_int_equal(pixel(48, 48), WHITE);
        glEnable(GL_FOG);
    }
}

static void lists_of_one_quad_share_draws(void **state)
{
    (void)state;
    const GLuint first = glGenLists(4096);
    for (int i = 0; i < 4096; i++) {
        glNewList(first + i, GL_COMPILE);
        glColor3ub((GLubyte)(i % SIDE), (GLubyte)(i / SIDE), 0);
        glRecti(i % SIDE, i / SIDE, i % SIDE + 1, i / SIDE + 1);
        glEndList();
    }
    glOrtho(0, SIDE, 0, SIDE, -1, 1);
    for (int i = 0; i < 4096; i++)
        glCallList(first + i);
    fixpipe_flush();
    assert_in_range(spy.draws, 1, 3);
    for (int i = 0; i < 4096; i += 13)
        assert_int_equal(pixel(i % SIDE, i / SIDE), i % SIDE << 16 | i / SIDE << 8);
}

static void a_list_keeps_the_values_behind_a_pointer(void **state)
{
    (void)state;
    float corners[] = {-1, -1, 3, -1, -1, 3};
    float color[] = {0, 0, 1};
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, corners);
    glNewList(1, GL_COMPILE);
    glColor3fv(color);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEndList();
    corners[2] = color[2] = -1;
    glCallList(1);
    fixpipe_flush();
    assert_int_equal(pixel(30, 30), BLUE);
}

static void a_clear_comes_between_its_neighbours(void **state)
{
    (void)state;
    draw_band(RED, -1, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    draw_band(BLUE, 0, 1);
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), BLACK);
    assert_int_equal(pixel(SIDE - 1, 0), BLUE);
}

static void each_kind_of_flush_draws(void **state)
{
    void (*const flushes[])(void) = {fixpipe_flush, glFlush, glFinish};
    (void)state;
    for (unsigned i = 0; i < COUNT_OF(flushes); i++) {
        draw_band(i + 1, -1, 1);
        assert_int_equal(spy.draws, i);
        flushes[i]();
        assert_int_equal(pixel(0, 0), i + 1);
    }
}

static void draw_labels(int count)
{
    for (int i = 0; i < count; i++) {
        GLint viewport[4];
        glPushAttrib(GL_ALL_ATTRIB_BITS);
        glGetIntegerv(GL_VIEWPORT, viewport);
        glEnable(i % 2 ? GL_BLEND : GL_FOG);
        draw_band(RED, 0, 0.1F);
        glPopAttrib();
    }
}

static void pushing_attributes_asks_the_driver_nothing(void **state)
{
    (void)state;
    draw_labels(3);
    spy.queries = 0;
    draw_labels(200);
    assert_int_equal(spy.queries, 0);
    glFlush();
    assert_in_range(spy.draws, 200, 203);
}

static void an_exclusive_frame_asks_the_driver_nothing(void **state)
{
    (void)state;
    assert_true(fixpipe_attach_with(spy_loader, FIXPIPE_EXCLUSIVE));
    size_t allocations = 0;
    for (unsigned frame = 1; frame <= 3; frame++) {
        allocations = fp_test_allocations();
        spy.queries = 0;
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        draw_labels(2);
        draw_band(frame, -1, 0);
        fixpipe_flush();
        assert_int_equal(pixel(0, 0), frame);
    }
    assert_int_equal(spy.queries, 0);
    assert_int_equal(fp_test_allocations(), allocations);
}

/* Every pixel gets one triangle among many that cover no pixel's centre. */
static void ten_million_vertices_draw_whole_in_bounded_memory(void **state)
{
    enum { TRIANGLES_A_PIXEL = 814, TRIANGLES = TRIANGLES_A_PIXEL * SIDE * SIDE };
    _Static_assert(3 * TRIANGLES >= 10000000, "ten million vertices");
    (void)state;
    keep_small_triangles();
    draw_band(BLACK, -1, 1);
    take_stats();
    const size_t allocations = fp_test_allocations();
    glOrtho(0, SIDE, 0, SIDE, -1, 1);
    glColor3f(1, 1, 1);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < TRIANGLES; i++) {
        const int cell = i / TRIANGLES_A_PIXEL;
        const int row = cell / SIDE;
        const float x = (float)(cell % SIDE) + 0.1F;
        const float y = (float)row + 0.1F;
        const float size = i % TRIANGLES_A_PIXEL == cell % TRIANGLES_A_PIXEL ? 0.89F : 0.1F;
        glVertex2f(x, y);
        glVertex2f(x + size, y);
        glVertex2f(x, y + size);
    }
    glEnd();
    const fixpipe_stats stats = take_stats();
    /* The host route sends a triangle's first vertices again where a batch ends. */
    const size_t repeated = fixpipe_vertex_route() == FIXPIPE_HOST_ROUTE ? 3 * TRIANGLES / 200 : 0;
    assert_in_range(stats.host_vertices, 3 * TRIANGLES, (size_t)3 * TRIANGLES + repeated);
    assert_int_equal(fp_test_allocations(), allocations);
    assert_in_range(spy.largest_buffer, 1, 1 << 20);
    for (int i = 0; i < SIDE * SIDE; i++)
        assert_int_equal(pixel(i % SIDE, i / SIDE), WHITE);
}

static void the_shader_cache_is_bounded(void **state)
{
    static const GLenum operands[] = {GL_SRC_COLOR, GL_ONE_MINUS_SRC_COLOR, GL_SRC_ALPHA,
                                      GL_ONE_MINUS_SRC_ALPHA};
    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, (const GLubyte[]){255, 0, 0});
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE);
    glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_INTERPOLATE);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_ALPHA_TEST);
    spy.skips_shaders = true;
    for (int i = 0; i < 4 * 4 * 4 * 3 * 3; i++) {
        for (int j = 0; j < 3; j++)
            glTexEnvi(GL_TEXTURE_ENV, GL_OPERAND0_RGB + j, (GLint)operands[i >> 2 * j & 3]);
        glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 1 << i / 64 % 3);
        glAlphaFunc(GL_LESS + i / 192, 0);
        draw_band(RED, -1, 1);
    }
    fixpipe_flush();
    assert_int_equal(spy.programs, 512);

    spy.skips_shaders = false;
    glDisable(GL_TEXTURE_2D);
    glDisable(GL_ALPHA_TEST);
    draw_band(BLUE, -1, 1);
    fixpipe_flush();
    assert_int_equal(pixel(0, 0), BLUE);
    assert_int_equal(spy.programs, 512);
}

static void statistics_cover_the_time_since_they_were_last_taken(void **state)
{
    (void)state;
    take_stats();
    glEnable(GL_CULL_FACE);
    glScalef(0.5F, 0.5F, 0.5F);
    glRotatef(30, 1, 2, 0);
    draw_cube();
    fixpipe_stats stats = take_stats();
    assert_int_equal(stats.vertices, 24);
    assert_int_equal(stats.primitives, 12);
    assert_int_equal(stats.culled, 6);
    assert_int_equal(stats.host_vertices, 12);
    assert_int_equal(stats.host_draws, 1);
    assert_true(stats.pipeline_seconds > 0 && stats.host_seconds > 0 && stats.finish_seconds > 0);
    assert_true(stats.pipeline_seconds + stats.host_seconds + stats.finish_seconds <= stats.seconds);
    stats = take_stats();
    assert_int_equal(stats.vertices + stats.primitives + stats.host_draws + stats.host_bytes, 0);
    assert_true(stats.pipeline_seconds == 0 && stats.host_seconds == 0);
    fixpipe_take_stats(NULL);
}

TEST_LIST(batch_tests, HOST_TEST(cubes_with_their_own_matrix_and_colour_share_draws),
          SOFTWARE_TEST(a_triangle_between_pixel_centres_is_not_sent),
          SOFTWARE_TEST(a_batch_survives_what_the_host_does_not_see),
          SOFTWARE_TEST(only_used_values_are_sent_and_shared_vertices_once),
          HOST_TEST(lists_of_one_quad_share_draws), HOST_TEST(a_list_keeps_the_values_behind_a_pointer),
          HOST_TEST(a_clear_comes_between_its_neighbours), HOST_TEST(each_kind_of_flush_draws),
          HOST_TEST(pushing_attributes_asks_the_driver_nothing),
          DRIVER_TEST(an_exclusive_frame_asks_the_driver_nothing),
          HOST_TEST(ten_million_vertices_draw_whole_in_bounded_memory),
          HOST_TEST(the_shader_cache_is_bounded),
          SOFTWARE_TEST(statistics_cover_the_time_since_they_were_last_taken))
