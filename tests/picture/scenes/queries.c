/* Occlusion queries' counts. */
#include "picture/scene.h"

#include <string.h>
#include <time.h>

static bool is_fixpipe_on_gles(const side *gl)
{
    return strstr((const char *)gl->GetString(GL_RENDERER), "fixpipe") && strstr(host_version(), "OpenGL ES");
}

/* Polling alone must bring the result, with no flush. The deadline only turns a hang into a failure. */
static GLuint result_of(const side *gl, GLuint id)
{
    GLuint count = 0;
    GLint available = 0;
    for (const time_t deadline = time(NULL) + 20; !available && time(NULL) < deadline;)
        gl->GetQueryObjectiv(id, GL_QUERY_RESULT_AVAILABLE, &available);
    EXPECT(available);
    if (available)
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
    EXPECT(result_of(gl, 2) == 150);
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

/* Fragments that overlap, fail the alpha or stencil test, lie outside the window or write no colour. */
static void every_test_decides_the_count(const side *gl, int variant)
{
    draw_wall(gl);
    if (variant & 1)
        gl->Disable(GL_DEPTH_TEST);
    if (variant & 2) {
        gl->Enable(GL_STENCIL_TEST);
        gl->StencilFunc(GL_GREATER, 2, 0xFF);
        gl->StencilOp(GL_KEEP, GL_KEEP, GL_INCR);
    }
    gl->DepthFunc(GL_LEQUAL);
    gl->Enable(GL_ALPHA_TEST);
    gl->AlphaFunc(GL_GREATER, 0.5F);
    gl->ColorMask(0, 1, 1, 1);
    gl->Viewport(0, 8, SCENE_WIDTH, SCENE_HEIGHT);
    gl->BeginQuery(GL_SAMPLES_PASSED, 1);
    for (int i = 0; i < 4; i++) {
        gl->Color4f(1, 1, 1, i ? 1 : 0.25F);
        gl->Recti(70, 110, 90, 128);
    }
    gl->EndQuery(GL_SAMPLES_PASSED);
    EXPECT(result_of(gl, 1) == (variant & 1 ? 20U : 10U) * 10 * (variant & 2 ? 2 : 3));
}

static void gles_estimates_after_sixteen_batches(const side *gl, int variant)
{
    (void)variant;
    draw_wall(gl);
    for (int i = 0; i < 19; i++) {
        gl->BeginQuery(GL_SAMPLES_PASSED, i + 1);
        gl->Recti(75, i, i == 17 ? 78 : 95, i + 1);
        gl->EndQuery(GL_SAMPLES_PASSED);
        if (i == 17)
            gl->Flush();
    }
    EXPECT(result_of(gl, 16) == 15);
    EXPECT(result_of(gl, 17) == (is_fixpipe_on_gles(gl) ? 20 : 15));
    /* WebGL does not yet tell whether any sample passed. */
    EXPECT(result_of(gl, 18) == (is_on_webgl() ? 3 : 0));
    EXPECT(result_of(gl, 19) == 15);
}

SCENES(queries, {SCENE(every_test_decides_the_count), .variants = 4},
       {SCENE(gles_estimates_after_sixteen_batches)},
       {SCENE(hidden_partly_hidden_and_visible), .variants = 2},
       {SCENE(a_query_spans_flushes_clears_and_reads)}, {SCENE(results_arrive_in_order)},
       {SCENE(points_lines_and_pixels_count)})
