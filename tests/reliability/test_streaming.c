/* What the host route uploads, and that it never makes a GPU wait, on mock core, GLES and WebGL hosts. */
#include "support/mock_host.h"
#include "support/test.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/fixpipe.h>

enum { VERTICES = 30000, LITTLE = 40000 /* a block of uniforms or two */ };
typedef enum host_kind { CORE, GLES, WEBGL } host_kind;

static GLfloat vertices[VERTICES][3];
static GLuint indices[VERTICES];

static int open_host(void **state)
{
    const host_kind kind = *(const host_kind *)*state;
    fp_mock = (fp_mock_host){.is_gles = kind != CORE, .is_webgl = kind == WEBGL};
    for (int i = 0; i < VERTICES; i++) {
        vertices[i][i % 3] = (float)i / VERTICES;
        indices[i] = (GLuint)i;
    }
    assert_true(fixpipe_make_current(fixpipe_create_context(NULL)));
    assert_true(fixpipe_attach_with(fp_mock_loader, FIXPIPE_EXCLUSIVE));
    assert_int_equal(fixpipe_vertex_route(), FIXPIPE_HOST_ROUTE);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glEnable(GL_COLOR_MATERIAL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, vertices);
    return 0;
}

static int close_host(void **state)
{
    (void)state;
    const bool has_failed = glGetError() != GL_NO_ERROR;
    fixpipe_detach();
    fixpipe_destroy_context(fixpipe_current_context());
    return has_failed || fp_mock.objects;
}

/* Gives what the frame did. */
static fp_mock_host end_frame(void)
{
    fixpipe_flush();
    fp_mock_end_frame();
    const fp_mock_host counts = fp_mock;
    fp_mock.draws = fp_mock.uploaded_bytes = fp_mock.stalls = fp_mock.waits = 0;
    assert_int_equal(counts.stalls, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    return counts;
}

static void use_buffers(void)
{
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof vertices, vertices, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
}

static void static_geometry_is_uploaded_once(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_TRIANGLES, 0, VERTICES);
    glEndList();
    use_buffers();
    for (int frame = 0; frame < 3; frame++) {
        glRotatef(1, 0, 1, 0);
        glCallList(1);
        glDrawElements(GL_TRIANGLES, VERTICES, GL_UNSIGNED_INT, NULL);
        glDrawElements(GL_QUADS, VERTICES, GL_UNSIGNED_INT, NULL);
        glDrawArrays(GL_QUAD_STRIP, 0, VERTICES);
        glDrawArrays(GL_POINTS, 0, VERTICES);
        const long bytes = end_frame().uploaded_bytes;
        assert_true(frame ? bytes < LITTLE : bytes > (long)(2 * sizeof vertices));
    }
}

static void a_buffer_is_uploaded_again_where_it_changed(void **state)
{
    enum { CHANGED = 60000 };
    (void)state;
    use_buffers();
    for (int frame = 0; frame < 3; frame++) {
        glBufferSubData(GL_ARRAY_BUFFER, (GLintptr)frame * CHANGED, CHANGED, vertices);
        glDrawArrays(GL_TRIANGLES, 0, VERTICES);
        const long bytes = end_frame().uploaded_bytes;
        if (frame)
            assert_in_range(bytes, CHANGED, CHANGED + LITTLE);
    }
}

static void copies_of_a_mesh_share_draws(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_TRIANGLES, 0, 600);
    glEndList();
    use_buffers();
    for (int i = 0; i < 2000; i++) {
        glTranslatef(0.001F, 0, 0);
        glColor3f((float)i / 2000, 0, 0);
        if (i < 1000)
            glCallList(1);
        else
            glDrawElements(GL_TRIANGLES, 600, GL_UNSIGNED_INT, NULL);
    }
    assert_in_range(end_frame().draws, 2, 40);
}

static void draw_streamed(int step)
{
    (step % 2 ? glEnable : glDisable)(GL_BLEND);
    glTranslatef(0.001F, 0, 0);
    glRectf(0, 0, 1, 1);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glVertexPointer(3, GL_FLOAT, 0, vertices);
    glDrawArrays(GL_TRIANGLES, 0, step % 16 ? 300 : VERTICES);
    /* A program's own streaming, in the way that makes drivers wait. */
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    glBufferSubData(GL_ARRAY_BUFFER, 0, 600 * sizeof vertices[0], vertices[step]);
    glDrawElements(GL_TRIANGLES, step % 16 == 3 ? VERTICES : 600, GL_UNSIGNED_INT, NULL);
    if (step % 64 == 0)
        fixpipe_flush();
}

static void streaming_never_waits(void **state)
{
    (void)state;
    use_buffers();
    for (int frame = 0; frame < 4; frame++) {
        for (int step = 0; step < 200; step++)
            draw_streamed(step);
        const fp_mock_host counts = end_frame();
        assert_true(counts.draws >= 200);
        assert_int_equal(counts.waits, 0);
    }
}

static void copies_and_clears_in_a_query_read_nothing_back(void **state)
{
    (void)state;
    GLuint samples = 0;
    for (int frame = 0; frame < 3; frame++) {
        glBeginQuery(GL_SAMPLES_PASSED, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        /* GLES has no counts of samples, and fixpipe reads pixels to make up for that. */
        if (!fp_mock.is_gles)
            glRectf(0, 0, 1, 1);
        glClear(GL_DEPTH_BUFFER_BIT);
        glEndQuery(GL_SAMPLES_PASSED);
        glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 0, 0, 16, 16, 0);
        assert_int_equal(end_frame().waits, 0);
    }
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    assert_true(fp_mock.is_gles || end_frame().waits > 0);
}

int main(void)
{
    static host_kind kinds[] = {CORE, GLES, WEBGL};
    static const char *const names[] = {"core", "gles", "webgl"};
    int failures = 0;
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
#define TEST(test) cmocka_unit_test_prestate_setup_teardown(test, open_host, close_host, &kinds[i])
        const struct CMUnitTest tests[] = {TEST(static_geometry_is_uploaded_once),
                                           TEST(a_buffer_is_uploaded_again_where_it_changed),
                                           TEST(copies_of_a_mesh_share_draws), TEST(streaming_never_waits),
                                           TEST(copies_and_clears_in_a_query_read_nothing_back)};
        failures += cmocka_run_group_tests_name(names[i], tests, NULL, NULL);
    }
    return failures != 0;
}
