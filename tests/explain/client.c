/* Programs for `fixpipe run --explain`, chosen by name. Each draw is in a function that is named for its
 * fate. Like a user's program, this knows nothing of fixpipe. */
#define GL_GLEXT_PROTOTYPES
#include <GL/freeglut.h>
#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { SIZE = 128 };

static const char *argument;
static const GLubyte texels[4 * 4 * 4] = {255, 255, 255, 255};
static const GLubyte ink[8 * 4] = {255, 0, 0, 0, 255};

static inline __attribute__((always_inline)) void triangle(float x, float z)
{
    glBegin(GL_TRIANGLES); /* the triangle's line */
    glVertex3f(x - 1, -1, z);
    glVertex3f(x + 1, -1, z);
    glVertex3f(x, 1, z);
    glEnd();
}

static void start(double z_near)
{
    glViewport(0, 0, SIZE, SIZE);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(60, 1, z_near, 100);
    glMatrixMode(GL_MODELVIEW);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

static void use_program(const char *vertex, const char *fragment)
{
    const GLuint program = glCreateProgram();
    const char *sources[] = {vertex, fragment};
    for (int i = 0; i < 2; i++) {
        const GLuint shader = glCreateShader(i ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER);
        glShaderSource(shader, 1, &sources[i], NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    glLinkProgram(program);
    glUseProgram(program);
}

static void enable_all_tests(void)
{
    glEnable(GL_SCISSOR_TEST);
    glEnable(GL_ALPHA_TEST);
    glEnable(GL_STENCIL_TEST);
    glEnable(GL_DEPTH_TEST);
}

static void light(GLenum which, float z)
{
    glEnable(GL_LIGHTING);
    glEnable(which);
    glLightfv(which, GL_POSITION, (const GLfloat[]){0, 0, z, 0});
}

static void bind_texture(GLuint name, int second_size)
{
    glEnable(GL_TEXTURE_2D);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    if (second_size)
        glTexImage2D(GL_TEXTURE_2D, 1, GL_RGBA, second_size, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void bind_framebuffer(GLuint name)
{
    GLuint buffers[2];
    glBindFramebufferEXT(GL_FRAMEBUFFER, name);
    glGenRenderbuffers(2, buffers);
    for (int i = 0; i < 2; i++) {
        glBindRenderbuffer(GL_RENDERBUFFER, buffers[i]);
        glRenderbufferStorage(GL_RENDERBUFFER, i ? GL_DEPTH_COMPONENT24 : GL_RGBA8, SIZE, SIZE);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, i ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                                  GL_RENDERBUFFER, buffers[i]);
    }
}

/* A function that draws one triangle after the other statements, and leaves the state as it was. */
#define CASE(name, x, z, ...)                        \
    static __attribute__((noinline)) void name(void) \
    {                                                \
        glPushAttrib(GL_ALL_ATTRIB_BITS);            \
        glPushMatrix();                              \
        __VA_ARGS__;                                 \
        triangle(x, z);                              \
        glUseProgram(0);                             \
        glPopMatrix();                               \
        glPopAttrib();                               \
    }

#define PLAIN_VERTEX "void main() { gl_Position = ftransform(); }"
#define PLAIN_FRAGMENT "void main() { gl_FragColor = vec4(1); }"

CASE(cleared, 0, -5, glColor3f(1, 0, 0))
CASE(shown, 0, -5, enable_all_tests())
CASE(behind, 0, 5, glColor3f(1, 0, 0))
CASE(too_far, 0, -500, glColor3f(1, 0, 0))
CASE(to_the_left, -50, -5, glColor3f(1, 0, 0))
CASE(not_a_number, NAN, -5, glColor3f(1, 0, 0))
CASE(culled, 0, -5, glEnable(GL_CULL_FACE), glFrontFace(GL_CW))
CASE(no_viewport, 0, -5, glViewport(0, 0, 0, 0))
CASE(off_window, 0, -5, glViewport(-4 * SIZE, 0, SIZE, SIZE))
CASE(scissored, 0, -4, enable_all_tests(), glScissor(0, 0, 2, 2))
CASE(fails_alpha, 0, -4, enable_all_tests(), glAlphaFunc(GL_LESS, 0.5F))
CASE(fails_stencil, 0, -4, enable_all_tests(), glStencilFunc(GL_EQUAL, 1, 1),
     glStencilOp(GL_REPLACE, GL_KEEP, GL_KEEP))
CASE(fails_depth, 0, -9, enable_all_tests())
CASE(masked, 0, -4, glColorMask(0, 0, 0, 0))
CASE(transparent, 0, -4, glEnable(GL_BLEND), glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA),
     glColor4f(1, 1, 1, 0))
CASE(lit, 0, -4, light(GL_LIGHT0, 1))
CASE(no_light, 0, -4, glEnable(GL_LIGHTING))
CASE(black_light, 0, -4, light(GL_LIGHT1, 1))
CASE(turned_away, 0, -4, light(GL_LIGHT0, -1))
CASE(zero_normal, 0, -4, light(GL_LIGHT0, 1), glNormal3f(0, 0, 0))
CASE(short_normal, 0, -0.01F, light(GL_LIGHT0, 1), glScalef(1, 1, 400))
CASE(black_material, 0, -4, light(GL_LIGHT0, 1), glEnable(GL_COLOR_MATERIAL), glColor3f(0, 0, 0))
CASE(no_mipmaps, 0, -4, bind_texture(1, 0))
CASE(wrong_mipmap, 0, -4, bind_texture(2, 3))
CASE(shader_moves_in, 0, 5,
     use_program("void main() { gl_Position = vec4(gl_Vertex.xy, 0, 2); }", PLAIN_FRAGMENT))
CASE(shader_moves_out, 0, -5,
     use_program("void main() { gl_Position = vec4(gl_Vertex.xy, 9, 2); }", PLAIN_FRAGMENT))
CASE(shader_fails_depth, 0, -9, enable_all_tests(), use_program(PLAIN_VERTEX, PLAIN_FRAGMENT))
CASE(shader_discards, 0, -4, use_program(PLAIN_VERTEX, "void main() { discard; }"))
CASE(shader_samples, 0, -4, bind_texture(3, 0),
     use_program(PLAIN_VERTEX,
                 "uniform sampler2D s; void main() { gl_FragColor = texture2D(s, vec2(0)) + 0.5; }"))
CASE(object_shown, 0, -9, enable_all_tests(), glClear(GL_DEPTH_BUFFER_BIT))
CASE(object_fails_depth, 0, -20, enable_all_tests())

static void causes(void)
{
    cleared();
    glClear(GL_COLOR_BUFFER_BIT);
    shown(), behind(), too_far(), to_the_left(), not_a_number(), culled(), no_viewport(), off_window();
    scissored(), fails_alpha(), fails_stencil(), fails_depth(), masked(), transparent();
    lit(), no_light(), black_light(), turned_away(), zero_normal(), short_normal(), black_material();
    no_mipmaps(), wrong_mipmap();
    shader_moves_in(), shader_moves_out(), shader_fails_depth(), shader_discards(), shader_samples();
    bind_framebuffer(1);
    object_shown(), object_fails_depth();
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
}

static void calls(void)
{
    static const GLfloat points[] = {0, 0, -5, 1, 0, -5, 0, 1, -5, 1, 1, -5};
    glNewList(7, GL_COMPILE);
    triangle(0, 5);
    glColor3f(0, 1, 0);
    glTranslatef(0, 0, -1);
    triangle(0, -5);
    glEndList();
    glCallList(7);
    glCallList(8);
    glLoadIdentity();
    glVertexPointer(3, GL_FLOAT, 0, points);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 2);
    glDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_BYTE, (const GLubyte[]){0, 1, 2, 3});
    glVertex2f(0, 0);
    glRectf(0, 0, 1, 1);
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, points);
    glEnable(GL_MAP2_VERTEX_3);
    glMapGrid2f(3, 0, 1, 3, 0, 1);
    glEvalMesh2(GL_FILL, 0, 3, 0, 3);
    glRasterPos3f(0, 0, 5);
    glBitmap(8, 8, 0, 0, 0, 0, ink);
    glRasterPos3f(0, 0, -5);
    glBitmap(8, 8, 0, 0, 0, 0, ink);
    glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_NEVER);
    glBitmap(8, 8, 0, 0, 0, 0, ink);
    glDrawPixels(4, 4, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static void libraries(void)
{
    glTranslatef(0, 0, -5);
    gluDisk(gluNewQuadric(), 0, 1, 8, 1); /* the disk's line */
    glutSolidCube(1);                     /* the cube's line */
    void (*draw)(void) = (void (*)(void))dlsym(dlopen(argument, RTLD_NOW), "draw");
    draw();
    puts("the program's own output");
}

static void mistakes(void)
{
    for (int i = 0; i < 3; i++)
        glLineWidth((float)-i); /* the error's line */
    glPushMatrix();
    glPopMatrix();
    glPushMatrix(); /* the push's line */
    glPushAttrib(GL_FOG_BIT);
    triangle(0, -5);
}

static void slanted_square(float size, float red)
{
    glColor3f(red, 1 - red, 0);
    glRectf(-size, -size, size, size);
}

static void coplanar(void)
{
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
    glTranslatef(0, 0, -4);
    glRotatef(40, 1, 2, 0);
    slanted_square(2, 1);
    if (strcmp(argument, "offset") == 0)
        glEnable(GL_POLYGON_OFFSET_FILL);
    if (strcmp(argument, "crossing") == 0)
        glRotatef(20, 1, 0, 0);
    glPolygonOffset(-1, -1);
    slanted_square(strcmp(argument, "again") == 0 ? 2 : 1.3F, strcmp(argument, "alike") == 0 ? 1 : 0);
}

static void coarse(void)
{
    start(strtod(argument, NULL));
    glEnable(GL_DEPTH_TEST);
    triangle(0, -5);
}

/* The camera is in the projection matrix, at the side or straight ahead. The argument is the near plane. */
static void camera_in_projection(void)
{
    static const double eyes[][3] = {{5, 0.1, 1e-5}, {0, 0, 5}};
    glEnable(GL_DEPTH_TEST);
    for (int i = 0; i < 2; i++) {
        start(strtod(argument, NULL));
        glMatrixMode(GL_PROJECTION);
        gluLookAt(eyes[i][0], eyes[i][1], eyes[i][2], 0, 0, 0, 0, 1, 0);
        triangle(0, -1e-6F);
    }
}

static void empty_batches(void)
{
    for (int i = 0; i < 3; i++) {
        glBegin(GL_QUADS);
        glEnd();
    }
    triangle(0, 5);
}

static void asks_for_later_gl(void)
{
    GLint version = 0;
    glGetIntegerv(GL_MAJOR_VERSION, &version);
    glEnable(GL_PRIMITIVE_RESTART);
    glEnable(0x7777);
}

static void camouflage(void)
{
    glColor3f(0, 0, 0);
    triangle(0, -5);
}

static void many(void)
{
    for (int i = 0; i < 10000; i++) {
        glLoadIdentity();
        glTranslatef(0, 0, (float)i / 10000);
        triangle(0, i % 50 ? 5 : -5);
    }
}

/* A correct program that runs an occlusion query of its own, and reads its picture before it clears. */
static void own_query(void)
{
    GLuint samples = 0;
    GLubyte pixel[4];
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glRectf(-1, -1, 0, 0);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
    printf("%u samples of %d\n", samples, pixel[0]);
    glClear(GL_COLOR_BUFFER_BIT);
    glRectf(0, 0, 1, 1);
}

static void two_contexts(void)
{
    const int first = glutGetWindow();
    triangle(0, -5);
    glutCreateWindow("second");
    start(1);
    triangle(0, 5);
    glutSetWindow(first);
    triangle(1, -5);
}

static void leaves(void)
{
    triangle(0, 5);
    exit(3);
}

static void starts_late(void)
{
    static int frames;
    if (frames++)
        triangle(0, -5);
}

static void forgets_to_end(void)
{
    glNewList(4, GL_COMPILE_AND_EXECUTE);
    glBegin(GL_POINTS); /* the open primitive's line */
    glVertex3f(0, 0, -5);
}

static void forgets_depth(void)
{
    glClearDepth(0);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    triangle(0, -5);
    glScalef(0, 0, 1);
    triangle(0, -5);
}

/* A nearer wall over the first triangle, but not over the second, which is nearer still. */
static void wall(void)
{
    glEnable(GL_DEPTH_TEST);
    triangle(0, -9);
    triangle(0, -4);
    glColor3f(0, 0, 1);
    glTranslatef(0, 0, -6);
    glRectf(-20, -2, 20, 2);
}

static void never_swaps(void)
{
    triangle(0, -5);
    glFlush();
    puts("drawn");
    fflush(stdout);
    pause();
}

static void swaps_nothing_and_waits(void)
{
    glutSwapBuffers();
    pause();
}

/* Longer than the command waits for an idle program. It works a fifth of the time, to spare the other tests.
 */
static void loads_a_level(void)
{
    glutSwapBuffers();
    for (const time_t start = time(NULL); time(NULL) - start < 13; usleep(80000))
        for (const clock_t burst = clock(); clock() - burst < CLOCKS_PER_SEC / 50;)
            continue;
    triangle(0, -5);
}

static void nothing(void)
{
}

static const struct {
    const char *name;
    void (*draw)(void);
} programs[] = {
    {"asks_for_later_gl", asks_for_later_gl},
    {"behind", behind},
    {"calls", calls},
    {"camera_in_projection", camera_in_projection},
    {"camouflage", camouflage},
    {"causes", causes},
    {"coarse", coarse},
    {"coplanar", coplanar},
    {"empty_batches", empty_batches},
    {"forgets_depth", forgets_depth},
    {"forgets_to_end", forgets_to_end},
    {"leaves", leaves},
    {"libraries", libraries},
    {"loads_a_level", loads_a_level},
    {"many", many},
    {"mistakes", mistakes},
    {"never_swaps", never_swaps},
    {"nothing", nothing},
    {"own_query", own_query},
    {"starts_late", starts_late},
    {"swaps_nothing_and_waits", swaps_nothing_and_waits},
    {"two_contexts", two_contexts},
    {"wall", wall},
};

int main(int argc, char **argv)
{
    const char *name = argc > 1 ? argv[1] : "";
    void (*draw)(void) = NULL;
    for (size_t i = 0; i < sizeof programs / sizeof *programs; i++)
        if (strcmp(programs[i].name, name) == 0)
            draw = programs[i].draw;
    if (!draw) {
        fprintf(stderr, "explained_client has no program called '%s'\n", name);
        return 2;
    }
    argument = argc > 2 ? argv[2] : "";
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_DEPTH | GLUT_STENCIL);
    glutInitWindowSize(SIZE, SIZE);
    glutCreateWindow("explained");
    for (int frame = 0; frame < 3; frame++) {
        start(1);
        draw();
        glutSwapBuffers();
    }
    return 0;
}
