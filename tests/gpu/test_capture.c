/* A vertex shader's outputs, captured by transform feedback for the software pipeline. */
#define GL_GLEXT_PROTOTYPES
#include <GL/fixpipe.h>

#include "gpu/modern.h"

#include "gl/context/context.h"
#include "support/allocations.h"

#include <stdio.h>
#include <unistd.h>

static void attach_shader(GLuint program, GLenum stage, const char *source)
{
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

static void use_shader(const char *source)
{
    fixpipe_current_context()->state.features.is_gl21 = true;
    const GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, source);
    glBindAttribLocation(program, 5, "place");
    glLinkProgram(program);
    glUseProgram(program);
}

static void use_halving_shader(void)
{
    use_shader("void main() {\n"
               "    gl_Position = vec4(gl_Vertex.xyz, 2);\n"
               "    gl_FrontColor = vec4(0, 2, 0, 1);\n"
               "    gl_FogFragCoord = 7.0;\n"
               "}\n");
}

static void assert_raster_position(float x, float y)
{
    GLfloat position[4];
    glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
    assert_array_near(position, ((const GLfloat[]){x, y, 0.5F, 2}), 4, 1e-4);
}

static void draw_two_vertices(GLenum mode)
{
    glBegin(mode);
    glVertex2f(-1, 0.1F);
    glVertex2f(1, 0.1F);
    glEnd();
}

static void ordinary_primitives_stay_on_the_host(void **state)
{
    (void)state;
    use_halving_shader();
    glRectf(-1, -1, 1, 1);
    draw_two_vertices(GL_LINES);
    draw_two_vertices(GL_POINTS);
    glFlush();
    assert_int_equal(spy.captures, 0);
    assert_int_equal(pixel(20, 20), GREEN);
    glLineWidth(5);
    for (int i = 0; i < 100; i++)
        draw_two_vertices(GL_LINES);
    glFlush();
    assert_int_equal(spy.captures, 1);
}

/* The shader takes the position from generic attribute 5: first in a list, and then from an array. */
static void a_long_mesh_and_long_arrays_come_back_whole(void **state)
{
    enum { POINTS = 2500 };
    static GLfloat places[POINTS], values[2 * POINTS][3];
    (void)state;
    use_shader("attribute float place; void main() { gl_Position = vec4(place, 0, 0, 1); }");
    glNewList(1, GL_COMPILE);
    glBegin(GL_POINTS);
    for (int i = 0; i < POINTS; i++) {
        places[i] = (float)i / POINTS;
        glVertexAttrib1f(5, places[i]);
        glVertex2f(100, 100);
    }
    glEnd();
    glEndList();
    glVertexAttribPointer(5, 1, GL_FLOAT, GL_FALSE, 0, places);
    glEnableVertexAttribArray(5);
    glFeedbackBuffer(6 * POINTS, GL_2D, values[0]);
    glRenderMode(GL_FEEDBACK);
    glCallList(1);
    glDrawArrays(GL_POINTS, 0, POINTS);
    assert_int_equal(glRenderMode(GL_RENDER), 6 * POINTS);
    for (int i = 0; i < 2 * POINTS; i++)
        assert_near(values[i][1], (places[i % POINTS] + 1) * SIDE / 2, 1e-4);
}

static void a_shader_draws_with_no_array(void **state)
{
    (void)state;
    use_halving_shader();
    glPointSize(4);
    glVertexAttrib2f(0, 1, -1);
    glDrawArrays(GL_POINTS, 0, 1);
    glFlush();
    assert_int_equal(pixel(48, 16), GREEN);
}

static void a_list_without_positions_draws_under_a_vertex_shader_alone(void **state)
{
    GLfloat places[] = {-0.5F, 0.25F, 0.5F}, values[4][3], current[4];
    (void)state;
    fixpipe_current_context()->state.features.is_gl21 = true;
    glVertexAttribPointer(5, 1, GL_FLOAT, GL_FALSE, 0, places);
    glEnableVertexAttribArray(5);
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 1, 2);
    glDrawElements(GL_POINTS, 1, GL_UNSIGNED_BYTE, (const GLubyte[]){0});
    glEndList();
    places[0] = 0;
    glFeedbackBuffer(12, GL_2D, values[0]);
    glRenderMode(GL_FEEDBACK);
    glCallList(1);
    assert_int_equal(glRenderMode(GL_FEEDBACK), 0);
    use_shader("attribute float place; void main() { gl_Position = vec4(place, 0, 0, 1); }");
    glCallList(1);
    assert_int_equal(glRenderMode(GL_RENDER), 9);
    assert_array_near(((const GLfloat[]){values[0][1], values[1][1], values[2][1]}),
                      ((const GLfloat[]){40, 48, 16}), 3, 1e-4);
    glGetVertexAttribfv(5, GL_CURRENT_VERTEX_ATTRIB, current);
    assert_near(current[0], 0, 0);
}

static void an_assembly_program_draws_with_no_array(void **state)
{
    static const char text[] =
        "!!ARBvp1.0 MOV result.position, {0.5, -0.5, 0, 1}; MOV result.color, {0, 1, 0, 1}; END";
    (void)state;
    fixpipe_current_context()->state.features.is_gl21 = true;
    glPointSize(4);
    glProgramStringARB(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, sizeof text - 1, text);
    glEnable(GL_VERTEX_PROGRAM_ARB);
    glDrawArrays(GL_POINTS, 0, 1);
    glFlush();
    assert_int_equal(pixel(48, 16), GREEN);
}

/* Thin lines are drawn on the host, and wide ones are captured. Each way has a shader of its own. */
static void a_refused_shader_drops_the_draw_and_stays_out_of_the_log(void **state)
{
    GLint program, length, is_linked;
    (void)state;
    use_halving_shader();
    spy.spoils_shaders = true;
    for (int i = 0; i < 4; i++) {
        glLineWidth(i < 2 ? 1 : 5);
        draw_two_vertices(GL_LINES);
        glFlush();
        assert_int_equal(glGetError(), GL_INVALID_OPERATION);
        assert_contains(spy.message, i % 2 ? "has refused" : "failed to compile a vertex shader");
    }
    assert_int_equal(spy.draws + spy.programs, 0);
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    glGetProgramiv((GLuint)program, GL_LINK_STATUS, &is_linked);
    glGetProgramiv((GLuint)program, GL_INFO_LOG_LENGTH, &length);
    assert_true(is_linked && length == 0);
    spy.spoils_shaders = false;
    glLinkProgram((GLuint)program);
    draw_two_vertices(GL_LINES);
    glFlush();
    assert_int_equal(pixel(32, 33), GREEN);
}

static void varyings_that_do_not_fit_are_reported_once(void **state)
{
    static const char *const fragment =
        "varying vec4 v[14]; uniform int i; void main() { gl_FragColor = v[i]; }";
    GLint program;
    (void)state;
    use_shader(
        "varying vec4 v[14];\n"
        "void main() { gl_Position = gl_Vertex; for (int i = 0; i < 14; i++) v[i] = vec4(0, 0, 1, 1); }");
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    attach_shader((GLuint)program, GL_FRAGMENT_SHADER, fragment);
    glLinkProgram((GLuint)program);
    glLineWidth(5);
    glEnable(GL_LINE_SMOOTH);
    for (int i = 0; i < 2; i++) {
        draw_two_vertices(GL_LINES);
        glFlush();
    }
    assert_int_equal(pixel(32, 35), BLUE);
    assert_int_equal(spy.messages, 1);
    assert_non_null(strstr(spy.message, "first 52 floats"));
}

static void the_programs_own_feedback_buffers_stay_bound(void **state)
{
    GLuint buffers[2];
    GLint general, first;
    GLint64 offset;
    GLfloat distance;
    (void)state;
    driver.GenBuffers(2, buffers);
    driver.BindBuffer(GL_TRANSFORM_FEEDBACK_BUFFER, buffers[0]);
    driver.BufferData(GL_TRANSFORM_FEEDBACK_BUFFER, 64, NULL, GL_STREAM_READ);
    driver.BindBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffers[0], 16, 32);
    driver.BindBuffer(GL_TRANSFORM_FEEDBACK_BUFFER, buffers[1]);
    use_halving_shader();
    glRasterPos2f(1, -1);
    assert_raster_position(48, 16);
    glGetFloatv(GL_CURRENT_RASTER_DISTANCE, &distance);
    assert_near(distance, 7, 0);
    glFlush();
    driver.GetIntegerv(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, &general);
    driver.GetIntegeri_v(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, 0, &first);
    driver.GetInteger64i_v(GL_TRANSFORM_FEEDBACK_BUFFER_START, 0, &offset);
    assert_true(general == (GLint)buffers[1] && first == (GLint)buffers[0] && offset == 16);
    assert_false(driver.IsEnabled(GL_RASTERIZER_DISCARD));
}

static void a_figure_has_the_shaders_colours(void **state)
{
    char path[32], text[2048] = "";
    (void)state;
    (void)snprintf(path, sizeof path, "captured-%d.svg", (int)getpid());
    use_halving_shader();
    assert_true(fixpipe_begin_svg(NULL));
    glRectf(-1, -1, 1, 1);
    assert_true(fixpipe_end_svg(path));
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    assert_true(fread(text, 1, sizeof text - 1, file) > 0);
    assert_true(fclose(file) == 0 && remove(path) == 0);
    assert_true(strstr(text, "#00ff00") || strstr(text, "#0f0"));
    assert_non_null(strstr(text, "48"));
    glFlush();
    assert_int_equal(pixel(20, 20), GREEN);
    assert_int_equal(pixel(10, 20), BLACK);
}

static void without_a_host_it_says_so_once(void **state)
{
    GLfloat values[16];
    (void)state;
    use_halving_shader();
    glFeedbackBuffer(COUNT_OF(values), GL_2D, values);
    glRenderMode(GL_FEEDBACK);
    for (int i = 0; i < 2; i++) {
        draw_two_vertices(GL_POINTS);
        glFlush();
    }
    assert_int_equal(glRenderMode(GL_RENDER), 0);
    assert_int_equal(spy.messages, 1);
    assert_non_null(strstr(spy.message, "only a host"));
    assert_true(fixpipe_attach(spy_loader));
    glRasterPos2f(1, 1);
    assert_raster_position(48, 48);
    fixpipe_detach();
    glRasterPos2f(0, 0);
    glGetFloatv(GL_CURRENT_RASTER_POSITION_VALID, values);
    assert_near(values[0], 0, 0);
}

static void each_allocation_may_fail(void **state)
{
    (void)state;
    use_halving_shader();
    for (size_t which = 1;; which++) {
        assert_true(fixpipe_attach(spy_loader));
        const size_t failing = fp_test_allocations() + which;
        fp_test_fail_allocation(which);
        glRasterPos2f(0, 0);
        const bool has_failed = fp_test_allocations() >= failing;
        fp_test_fail_allocation(0);
        assert_int_equal(glGetError(), has_failed ? GL_OUT_OF_MEMORY : GL_NO_ERROR);
        glFlush();
        glRasterPos2f(1, 1);
        assert_raster_position(48, 48);
        fixpipe_detach();
        assert_true(spy.buffers == 0 && spy.programs == 0);
        if (!has_failed)
            return;
    }
}

TEST_LIST(capture_tests, HOST_TEST(a_shader_draws_with_no_array),
          HOST_TEST(a_list_without_positions_draws_under_a_vertex_shader_alone),
          HOST_TEST(an_assembly_program_draws_with_no_array),
          HOST_TEST(a_refused_shader_drops_the_draw_and_stays_out_of_the_log),
          HOST_TEST(varyings_that_do_not_fit_are_reported_once),
          HOST_TEST(ordinary_primitives_stay_on_the_host),
          HOST_TEST(a_long_mesh_and_long_arrays_come_back_whole),
          HOST_TEST(the_programs_own_feedback_buffers_stay_bound),
          HOST_TEST(a_figure_has_the_shaders_colours), DRIVER_TEST(without_a_host_it_says_so_once),
          DRIVER_TEST(each_allocation_may_fail))
