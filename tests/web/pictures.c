/* Draws the scenes of tests/picture on WebGL2, one for each call from the page. */
#include "picture/cases.h"
#include "web/canvas.h"
#include "web/export.h"

#include <stdio.h>
#include <stdlib.h>

enum { PIXELS = SCENE_WIDTH * SCENE_HEIGHT };

static scene_case cases[MAX_CASES];
static struct {
    GLubyte color[4 * PIXELS];
    GLfloat depth[PIXELS];
} picture;

/* test_pictures.py fails a scene that writes to the console. */
void scene_expect(bool holds, const char *condition, const char *file, int line)
{
    if (!holds)
        (void)fprintf(stderr, "%s:%d: expected %s\n", file, line, condition);
}

fixpipe_proc scene_host_proc(const char *name)
{
    return (fixpipe_proc)emscripten_webgl_get_proc_address(name);
}

static char last_message[256];

static void note_message(GLenum error, const char *message, void *user)
{
    (void)user;
    if (error != GL_NO_ERROR)
        (void)snprintf(last_message, sizeof last_message, "%s", message);
}

static fixpipe_context *open_context(void)
{
    fixpipe_context *context = fixpipe_create_context(NULL);
    EXPECT(context && fixpipe_make_current(context));
    fixpipe_set_debug_callback(note_message, NULL);
    EXPECT(fixpipe_attach(emscripten_webgl_get_proc_address));
    return context;
}

static void close_context(fixpipe_context *context)
{
    if (glGetError() != GL_NO_ERROR)
        (void)fprintf(stderr, "%s\n", last_message);
    fixpipe_detach();
    fixpipe_destroy_context(context);
}

EXPORT(const char *case_name(int index))
{
    return cases[index].wanted ? cases[index].name : "";
}

/* Colours are read straight from WebGL. Depths, which WebGL cannot read, come through a second context. */
EXPORT(const void *draw_case(int index, bool is_on_host))
{
    setenv("FIXPIPE_VERTICES", is_on_host ? "host" : "software", 1);
    ((void (*)(GLbitfield))scene_host_proc("glClear"))(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT |
                                                       GL_STENCIL_BUFFER_BIT);
    fixpipe_context *context = open_context();
    EXPECT(fixpipe_vertex_route() == (is_on_host ? FIXPIPE_HOST_ROUTE : FIXPIPE_SOFTWARE_ROUTE));
    cases[index].wanted->draw(&ours, cases[index].variant);
    close_context(context);
    ((__typeof__(&glReadPixels))scene_host_proc("glReadPixels"))(0, 0, SCENE_WIDTH, SCENE_HEIGHT, GL_RGBA,
                                                                 GL_UNSIGNED_BYTE, picture.color);
    static fixpipe_context *reader;
    if (!reader)
        reader = open_context();
    fixpipe_make_current(reader);
    glReadPixels(0, 0, SCENE_WIDTH, SCENE_HEIGHT, GL_DEPTH_COMPONENT, GL_FLOAT, picture.depth);
    fixpipe_make_current(NULL);
    EXPECT(((GLenum(*)(void))scene_host_proc("glGetError"))() == GL_NO_ERROR);
    return &picture;
}

int main(void)
{
    EXPECT(open_canvas(SCENE_WIDTH, SCENE_HEIGHT, 2, true, false));
    fixpipe_enable_gl21();
    find_cases("*", cases);
    return 0;
}
