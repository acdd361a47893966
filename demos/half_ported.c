/* A program halfway to modern GL. The knot has its own buffers and shader, but is still placed with
 * glTranslatef and glRotated; everything around it is still drawn by the old code in common/stage.c.
 *
 * glad's header comes first, so in this file the names of core GL reach the driver, and only the
 * names that core GL dropped reach fixpipe. */
#include <glad/gl.h>

#include <GL/fixpipe.h>

#include "common/frame.h"
#include "common/knot.h"
#include "common/stage.h"

#include <math.h>
#include <stdio.h>

static const char vertex_shader[] = "layout(location = 0) in vec3 position;\n"
                                    "layout(location = 1) in vec3 normal;\n"
                                    "uniform mat4 mvp;\n"
                                    "uniform mat3 normal_matrix;\n"
                                    "out vec3 eye_normal;\n"
                                    "void main() {\n"
                                    "    eye_normal = normal_matrix * normal;\n"
                                    "    gl_Position = mvp * vec4(position, 1.0);\n"
                                    "}\n";

/* A thin film, whose colour turns with the angle of view: beyond fixed function. */
static const char fragment_shader[] =
    "in vec3 eye_normal;\n"
    "out vec4 color;\n"
    "void main() {\n"
    "    vec3 n = normalize(eye_normal), sun = normalize(vec3(-0.7, 0.6, 0.5));\n"
    "    vec3 film = 0.55 + 0.45 * cos(6.2832 * (1.1 * n.z + 0.2 * n.y + vec3(0.45, 0.65, 0.85)));\n"
    "    float glint = pow(max(dot(n, normalize(sun + vec3(0, 0, 1))), 0.0), 90.0);\n"
    "    color = vec4(film * (0.45 + 0.65 * max(dot(n, sun), 0.0)) + glint, 1.0);\n"
    "}\n";

static GLuint program, vertex_array;
static GLint mvp_uniform, normal_matrix_uniform;

static void add_shader(GLenum stage, const char *text, bool gles)
{
    const char *parts[2] = {gles ? "#version 300 es\nprecision highp float;\n" : "#version 330 core\n", text};
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 2, parts, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static bool build_program(bool gles)
{
    program = glCreateProgram();
    add_shader(GL_VERTEX_SHADER, vertex_shader, gles);
    add_shader(GL_FRAGMENT_SHADER, fragment_shader, gles);
    glLinkProgram(program);
    GLint linked = GL_FALSE;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        char log[512] = "";
        glGetProgramInfoLog(program, sizeof log, NULL, log);
        fprintf(stderr, "half_ported: the shader does not link: %s\n", log);
        return false;
    }
    mvp_uniform = glGetUniformLocation(program, "mvp");
    normal_matrix_uniform = glGetUniformLocation(program, "normal_matrix");
    return true;
}

static void upload_knot(void)
{
    const knot_mesh *knot = knot_build();
    GLuint buffers[2];
    glGenVertexArrays(1, &vertex_array);
    glBindVertexArray(vertex_array);
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, sizeof knot->vertices, knot->vertices, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof knot->indices, knot->indices, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, sizeof(knot_vertex),
                          (void *)offsetof(knot_vertex, position));
    glVertexAttribPointer(1, 3, GL_FLOAT, GL_FALSE, sizeof(knot_vertex),
                          (void *)offsetof(knot_vertex, normal));
    glEnableVertexAttribArray(0);
    glEnableVertexAttribArray(1);
}

static bool start(const demo_view *view)
{
    /* With this loader, the calls below wait for fixpipe's draws, and glEnable sets the state of both. */
    if (!(view->gles ? gladLoadGLES2 : gladLoadGL)(fixpipe_get_mixed_proc_address)) {
        fputs("half_ported: glad cannot load the driver's functions\n", stderr);
        return false;
    }
    upload_knot();
    demo_status("Old matrix calls and a new shader on %s", (const char *)glGetString(GL_VERSION));
    return build_program(view->gles) && stage_start();
}

static void draw_knot(const demo_view *view)
{
    GLfloat mvp[16], normal_matrix[9];
    glPushMatrix();
    glTranslatef(0, 2.55f, 0);
    glRotated(20 * view->seconds - 60, 0, 1, 0);
    fixpipe_get_mvp(mvp);
    fixpipe_get_normal_matrix(normal_matrix);
    glPopMatrix();

    glViewport(0, 0, view->width, view->height);
    glEnable(GL_DEPTH_TEST);
    glUseProgram(program);
    glUniformMatrix4fv(mvp_uniform, 1, GL_FALSE, mvp);
    glUniformMatrix3fv(normal_matrix_uniform, 1, GL_FALSE, normal_matrix);
    glBindVertexArray(vertex_array);
    glDrawElements(GL_TRIANGLES, KNOT_INDICES, GL_UNSIGNED_SHORT, NULL);
}

static void draw(const demo_view *view)
{
    stage_camera(view->width, view->height, -18 * sin(0.3 * view->seconds), 7.5, 2.6, 2.1);
    stage_draw(stage_draw_colonnade);
    draw_knot(view);
}

int main(int argc, char **argv)
{
    static const demo half_ported = {
        .name = "half_ported",
        .summary = "Legacy matrix calls feed the program's own shader, amid legacy drawing.",
        .start = start,
        .draw = draw};
    return demo_run(&half_ported, argc, argv);
}
