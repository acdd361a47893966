/* Occlusion queries' counts. */
#include "picture/scene.h"

#include <string.h>

static bool counts_are_estimates(const side *gl)
{
    const GLubyte *(*get_string)(GLenum) = (const GLubyte *(*)(GLenum))scene_host_proc("glGetString");
    return strstr((const char *)gl->GetString(GL_RENDERER), "fixpipe") &&
           strstr((const char *)get_string(GL_VERSION), "OpenGL ES");
}

static GLuint result_of(const side *gl, GLuint id)
{
    GLuint count = 0;
    GLint available = 0;
    while (!available)
        gl->GetQueryObjectiv(id, GL_QUERY_RESULT_AVAILABLE, &available);
    gl->GetQueryObjectuiv(id, GL_QUERY_RESULT, &count);
    return count;
}

/* The left half of the window is in front of everything that follows. */
static void draw_wall(const side *gl)
{
    use_pixel_coordinates(gl);
    gl->Enable(GL_DEPTH_TEST);
    gl->Color3f(0.2f, 0.4f, 0.6f);
    gl->Recti(0, 0, 80, SCENE_HEIGHT);
    gl->Translatef(0, 0, -0.5f);
    gl->Color3f(1, 1, 0);
}

static void hidden_partly_hidden_and_visible(const side *gl, int in_a_list)
{
    static const int lefts[] = {20, 75, 120};
    draw_wall(gl);
    if (in_a_list)
        gl->NewList(1, GL_COMPILE);
    for (int i = 0; i < 3; i++) {
        gl->BeginQuery(GL_SAMPLES_PASSED, i + 1);
        gl->Recti(lefts[i], 10, lefts[i] + 20, 20);
        gl->EndQuery(GL_SAMPLES_PASSED);
        gl->Recti(lefts[i], 30, lefts[i] + 20, 40);
    }
    if (in_a_list) {
        gl->EndList();
        gl->CallList(1);
    }
    EXPECT(result_of(gl, 3) == 200);
    EXPECT(result_of(gl, 2) == (counts_are_estimates(gl) ? 200 : 150));
    EXPECT(result_of(gl, 1) == 0);
}

static void a_query_spans_flushes_clears_and_reads(const side *gl, int variant)
{
    (void)variant;
    GLfloat depth;
    draw_wall(gl);
    gl->BeginQuery(GL_SAMPLES_PASSED, 1);
    gl->Recti(100, 100, 150, 120);
    gl->EndQuery(GL_SAMPLES_PASSED);

    gl->BeginQuery(GL_SAMPLES_PASSED, 1);
    gl->Recti(100, 0, 110, 10);
    gl->Flush();
    gl->Recti(100, 20, 110, 22);
    gl->Clear(GL_STENCIL_BUFFER_BIT);
    gl->ReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    gl->Enable(GL_BLEND);
    gl->Recti(100, 30, 103, 31);
    gl->EndQuery(GL_SAMPLES_PASSED);
    EXPECT(result_of(gl, 1) == 123);
    gl->DeleteQueries(1, (GLuint[]){1});
}

static void results_arrive_in_order(const side *gl, int variant)
{
    (void)variant;
    GLint available = 0;
    draw_wall(gl);
    gl->BeginQuery(GL_SAMPLES_PASSED, 1);
    gl->Recti(100, 0, 110, 10);
    gl->EndQuery(GL_SAMPLES_PASSED);
    gl->BeginQuery(GL_SAMPLES_PASSED, 2);
    gl->Recti(-20, 0, -10, 10);
    gl->EndQuery(GL_SAMPLES_PASSED);
    EXPECT(result_of(gl, 2) == 0);
    gl->GetQueryObjectiv(1, GL_QUERY_RESULT_AVAILABLE, &available);
    EXPECT(available);
}

static void points_lines_and_pixels_count(const side *gl, int variant)
{
    (void)variant;
    static const GLubyte gray[4][8] = {{99}};
    draw_wall(gl);
    gl->BeginQuery(GL_SAMPLES_PASSED, 1);
    gl->Begin(GL_POINTS);
    gl->Vertex2f(90.5f, 5.5f);
    gl->End();
    gl->Begin(GL_LINES);
    gl->Vertex2f(100, 10.5f);
    gl->Vertex2f(130, 10.5f);
    gl->End();
    gl->RasterPos2i(100, 50);
    gl->DrawPixels(8, 4, GL_LUMINANCE, GL_UNSIGNED_BYTE, gray);
    gl->EndQuery(GL_SAMPLES_PASSED);
    EXPECT(result_of(gl, 1) == 1 + 30 + 32);
}

SCENES(queries, {SCENE(hidden_partly_hidden_and_visible), .variants = 2},
       {SCENE(a_query_spans_flushes_clears_and_reads)}, {SCENE(results_arrive_in_order)},
       {SCENE(points_lines_and_pixels_count)})
