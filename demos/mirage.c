/* OpenGL 2.1 on a fixed-function scene. The knot's shaders read the matrices and the light that the old calls
 * have set. The whole frame goes into a framebuffer object, and a second program makes its air shimmer. */
#include "common/frame.h"
#include "common/knot.h"
#include "common/stage.h"

#include <GL/fixpipe.h>
#include <math.h>
#include <stdio.h>

static const char toon_vertex[] = "#version 120\n"
                                  "varying vec3 normal, eye;\n"
                                  "void main() {\n"
                                  "    normal = gl_NormalMatrix * gl_Normal;\n"
                                  "    eye = vec3(gl_ModelViewMatrix * gl_Vertex);\n"
                                  "    gl_FrontColor = gl_Color;\n"
                                  "    gl_Position = ftransform();\n"
                                  "}\n";

static const char toon_fragment[] =
    "#version 120\n"
    "varying vec3 normal, eye;\n"
    "void main() {\n"
    "    vec3 n = normalize(normal);\n"
    "    float light = max(dot(n, normalize(gl_LightSource[0].position.xyz)), 0);\n"
    "    float ink = smoothstep(0.25, 0.35, abs(dot(n, normalize(eye))));\n"
    "    gl_FragColor = vec4(gl_Color.rgb * ink * (0.55 + 0.15 * ceil(3 * light)), gl_Color.a);\n"
    "}\n";

/* It has no vertex shader: gl_TexCoord comes from the fixed stage. */
static const char shimmer_fragment[] = "#version 120\n"
                                       "uniform sampler2D scene;\n"
                                       "uniform float seconds;\n"
                                       "void main() {\n"
                                       "    vec2 at = gl_TexCoord[0].st;\n"
                                       "    float heat = 1 - smoothstep(0.1, 0.6, at.y);\n"
                                       "    at.x += 0.004 * heat * sin(90 * at.y - 5 * seconds);\n"
                                       "    gl_FragColor = vec4(texture2D(scene, at).rgb, 1);\n"
                                       "}\n";

static GLuint toon, shimmer, knot_list, framebuffer, colors, depths;
static int width, height;
static double seconds;

static void add_shader(GLuint program, GLenum stage, const char *source)
{
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

/* 0, after saying why, if it does not link. */
static GLuint make_program(const char *vertex, const char *fragment)
{
    const GLuint program = glCreateProgram();
    if (vertex)
        add_shader(program, GL_VERTEX_SHADER, vertex);
    add_shader(program, GL_FRAGMENT_SHADER, fragment);
    glLinkProgram(program);
    GLint is_linked = 0;
    char log[1024] = "";
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    glGetProgramInfoLog(program, sizeof log, NULL, log);
    if (!is_linked)
        (void)fprintf(stderr, "mirage: %s\n", log);
    return is_linked ? program : 0;
}

static bool start(const demo_view *view)
{
    (void)view;
    toon = make_program(toon_vertex, toon_fragment);
    shimmer = make_program(NULL, shimmer_fragment);
    if (!toon || !shimmer || !stage_start())
        return false;
    const knot_mesh *knot = knot_build();
    glInterleavedArrays(GL_N3F_V3F, 0, knot->vertices);
    glNewList(knot_list = glGenLists(1), GL_COMPILE);
    glDrawElements(GL_TRIANGLES, KNOT_INDICES, GL_UNSIGNED_SHORT, knot->indices);
    glEndList();
    glGenFramebuffers(1, &framebuffer);
    glGenRenderbuffers(1, &depths);
    glGenTextures(1, &colors);
    demo_status("GLSL %s through %s", (const char *)glGetString(GL_SHADING_LANGUAGE_VERSION),
                (const char *)glGetString(GL_RENDERER));
    return true;
}

static void resize_framebuffer(const demo_view *view)
{
    width = view->width;
    height = view->height;
    glPushAttrib(GL_TEXTURE_BIT);
    glBindTexture(GL_TEXTURE_2D, colors);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glPopAttrib();
    glBindRenderbuffer(GL_RENDERBUFFER, depths);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH24_STENCIL8, width, height);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, colors, 0);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_STENCIL_ATTACHMENT, GL_RENDERBUFFER, depths);
}

static void draw_objects(void)
{
    stage_draw_colonnade();
    glPushMatrix();
    glTranslatef(0, 2.55f, 0);
    glRotated(20 * seconds - 45, 0, 1, 0);
    glColor3f(1, 0.68f, 0.12f);
    glUseProgram(toon);
    glCallList(knot_list);
    glUseProgram(0);
    glPopMatrix();
}

static void show_with_shimmer(void)
{
    glPushAttrib(GL_ENABLE_BIT | GL_TEXTURE_BIT);
    glDisable(GL_DEPTH_TEST);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glBindTexture(GL_TEXTURE_2D, colors);
    glUseProgram(shimmer);
    glUniform1f(glGetUniformLocation(shimmer, "seconds"), (float)fmod(seconds, 2 * M_PI));
    glBegin(GL_QUADS);
    for (int corner = 0; corner < 4; corner++) {
        const int s = corner == 1 || corner == 2, t = corner >= 2;
        glTexCoord2i(s, t);
        glVertex2i(2 * s - 1, 2 * t - 1);
    }
    glEnd();
    glUseProgram(0);
    glPopAttrib();
}

static void draw(const demo_view *view)
{
    seconds = view->seconds;
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    if (view->width != width || view->height != height)
        resize_framebuffer(view);
    stage_camera(width, height, 14 * sin(0.3 * seconds), 10.5, 2.3, 1.9);
    stage_draw(draw_objects);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    show_with_shimmer();
}

int main(int argc, char **argv)
{
    static const demo mirage = {.name = "mirage",
                                .summary = "GLSL 1.20 and a framebuffer object on a fixed-function scene.",
                                .start = start,
                                .draw = draw};
    return demo_run(&mirage, argc, argv);
}
