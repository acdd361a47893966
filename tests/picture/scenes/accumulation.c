/* The accumulation buffer. EGL has none, so on Mesa the scenes work it out from the specification. */
#include "picture/scene.h"

static float sums[SCENE_HEIGHT][SCENE_WIDTH][4], colors[SCENE_HEIGHT][SCENE_WIDTH][4];

/* `op` is one of glAccum's, or GL_CLEAR. */
static void model(const side *gl, GLenum op, const float value[4])
{
    GLint box[4] = {0, 0, SCENE_WIDTH, SCENE_HEIGHT};
    if (gl->IsEnabled(GL_SCISSOR_TEST))
        gl->GetIntegerv(GL_SCISSOR_BOX, box);
    gl->ReadPixels(0, 0, SCENE_WIDTH, SCENE_HEIGHT, GL_RGBA, GL_FLOAT, colors);
    for (int i = 0; i < box[2] * box[3] * 4; i++) {
        const int c = i % 4, x = box[0] + i / 4 % box[2], y = box[1] + i / 4 / box[2];
        float *sum = &sums[y][x][c], *color = &colors[y][x][c];
        switch (op) {
        case GL_ACCUM: *sum += value[c] * *color; break;
        case GL_LOAD: *sum = value[c] * *color; break;
        case GL_MULT: *sum *= value[c]; break;
        case GL_ADD: *sum += value[c]; break;
        case GL_RETURN: *color = value[c] * *sum; break;
        default: *sum = value[c];
        }
    }
    if (op == GL_RETURN) {
        gl->PushAttrib(GL_ENABLE_BIT);
        gl->Disable(GL_DEPTH_TEST);
        gl->Disable(GL_BLEND);
        gl->WindowPos2i(0, 0);
        gl->DrawPixels(SCENE_WIDTH, SCENE_HEIGHT, GL_RGBA, GL_FLOAT, colors);
        gl->PopAttrib();
    }
}

static void accumulate(const side *gl, GLenum op, float value)
{
    if (gl == &ours)
        gl->Accum(op, value);
    else
        model(gl, op, (const float[]){value, value, value, value});
}

static void clear_sums(const side *gl, const float color[4])
{
    gl->ClearAccum(color[0], color[1], color[2], color[3]);
    gl->Clear(GL_ACCUM_BUFFER_BIT);
    if (gl != &ours)
        model(gl, GL_CLEAR, color);
}

/* Each of 200 frames adds only about 1/255, so an 8-bit buffer would lose most of the detail. */
static void motion_blur(const side *gl, int variant)
{
    const int frames = variant ? 200 : 5;
    use_pixel_coordinates(gl);
    for (int i = 0; i < frames; i++) {
        gl->Clear(GL_COLOR_BUFFER_BIT);
        draw_gradient(gl, (float)(int)(i * 70 / frames), 20, 80, 80);
        accumulate(gl, i ? GL_ACCUM : GL_LOAD, 1 / (float)frames);
    }
    accumulate(gl, GL_RETURN, 1);
}

/* The scissor box limits every operation, and the colour mask limits GL_RETURN. No other state affects
 * them. */
static void every_operation(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    draw_gradient(gl, 0, 0, SCENE_WIDTH, SCENE_HEIGHT);
    gl->Viewport(10, 10, 30, 30);
    gl->Enable(GL_DEPTH_TEST);
    gl->DepthFunc(GL_NEVER);
    gl->Enable(GL_BLEND);
    gl->BlendFunc(GL_ZERO, GL_ONE);
    gl->ColorMask(GL_TRUE, !variant, GL_TRUE, GL_TRUE);
    clear_sums(gl, (const float[]){-0.25F, 0, 0.25F, -0.5F});
    accumulate(gl, GL_ACCUM, 0.5F);
    gl->Enable(GL_SCISSOR_TEST);
    gl->Scissor(20, 20, 60, 50);
    accumulate(gl, GL_MULT, -0.75F);
    gl->Scissor(50, 40, 70, 70);
    accumulate(gl, GL_ADD, 0.2F);
    gl->Scissor(100, 5, 50, 50);
    accumulate(gl, GL_LOAD, -0.3F);
    gl->Scissor(10, 90, 60, 20);
    clear_sums(gl, (const float[]){1, -1, 0.125F, 0.25F});
    gl->Scissor(5, 8, 150, 110);
    accumulate(gl, GL_RETURN, variant ? -1.5F : 2);
}

SCENES(accumulation, {SCENE(motion_blur), .variants = 2}, {SCENE(every_operation), .variants = 2})
