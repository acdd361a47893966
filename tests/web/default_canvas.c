/* A program on a canvas with Emscripten's default attributes: depth, antialiasing and no stencil. */
#include "web/export.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/fixpipe.h>
#include <GL/gl.h>

#include <emscripten/html5.h>

enum { SIDE = 64, LIST = 1, TEXTURE = 1, BUFFER = 1, DEPTH_TEXTURE = 2, QUERY = 1 };

static void note_message(GLenum error, const char *message, void *user)
{
    (void)error, (void)user;
    EM_ASM({ messages.push(UTF8ToString($0)); }, message);
}

EXPORT(int start(int antialias, int alpha, unsigned flags))
{
    EmscriptenWebGLContextAttributes attributes;
    emscripten_webgl_init_context_attributes(&attributes);
    attributes.majorVersion = 2;
    attributes.antialias = antialias;
    attributes.alpha = alpha;
    emscripten_set_canvas_element_size("#canvas", SIDE, SIDE);
    emscripten_webgl_make_context_current(emscripten_webgl_create_context("#canvas", &attributes));
    fixpipe_set_debug_callback(note_message, NULL);
    if (!fixpipe_attach_with(emscripten_webgl_get_proc_address, flags))
        return 0;
    glBindTexture(GL_TEXTURE_2D, TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, (GLubyte[]){255, 0, 0});
    glNewList(LIST, GL_COMPILE);
    glColor3f(0, 1, 0);
    glRectf(-0.5F, -1, 0, 1);
    glEndList();
    const GLfloat corners[] = {0, -1, 0.5F, -1, 0.5F, 1, 0, 1};
    glBindBuffer(GL_ARRAY_BUFFER, BUFFER);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    return 1;
}

/* Four bands: a red texture, a green list, a blue buffer, and white that the accumulation buffer dims. */
EXPORT(int draw_bands(void))
{
    glClear(GL_COLOR_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
    glColor3f(1, 1, 1);
    glRectf(0.5F, -1, 1, 1);
    glAccum(GL_ACCUM, 0.2F);
    glAccum(GL_RETURN, 1);
    glEnable(GL_TEXTURE_2D);
    glRectf(-1, -1, -0.5F, 1);
    glDisable(GL_TEXTURE_2D);
    glCallList(LIST);
    glColor3f(0, 0, 1);
    glDrawArrays(GL_QUADS, 0, 4);
    fixpipe_flush();
    return (int)glGetError();
}

EXPORT(int alpha_bits(void))
{
    GLint bits = -1;
    glGetIntegerv(GL_ALPHA_BITS, &bits);
    return bits;
}

EXPORT(void detach(void))
{
    fixpipe_detach();
}

EXPORT(int attach(void))
{
    return fixpipe_attach(emscripten_webgl_get_proc_address);
}

static void draw_at_depth(float depth, float left, float right)
{
    glPushMatrix();
    glTranslatef(0, 0, 2 * depth - 1);
    glRectf(left, -1, right, 1);
    glPopMatrix();
}

/* The right half is at `depth`, and the left half at 1. */
EXPORT(void draw_half(float depth))
{
    glEnable(GL_DEPTH_TEST);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    draw_at_depth(depth, 0, 1);
}

EXPORT(float read_depth(int x))
{
    float row[SIDE] = {0};
    glReadPixels(x, SIDE / 2, SIDE - x, 1, GL_DEPTH_COMPONENT, GL_FLOAT, row);
    fixpipe_flush();
    return row[0];
}

EXPORT(float copy_depth(int x))
{
    float texels[SIDE] = {0};
    glBindTexture(GL_TEXTURE_2D, DEPTH_TEXTURE);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 0, SIDE / 2, SIDE, 1, 0);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, GL_FLOAT, texels);
    fixpipe_flush();
    return texels[x];
}

/* How much of the canvas is visible at `depth`. */
EXPORT(unsigned count_samples(float depth))
{
    GLuint samples = 0;
    glBeginQuery(GL_SAMPLES_PASSED, QUERY);
    draw_at_depth(depth, -1, 1);
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(QUERY, GL_QUERY_RESULT, &samples);
    return samples;
}

int main(void)
{
    return 0;
}
