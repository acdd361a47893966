/* The sixteen logic operations. */
#include "picture/scene.h"

/* Primitives of one batch overlap each other, and each must see those before it. Colours are flat,
 * because the last bit of a gradient can turn into any other. */
static void draw_overlapping(const side *gl, GLenum operation)
{
    static const GLenum modes[] = {GL_QUADS, GL_TRIANGLE_STRIP, GL_LINE_LOOP, GL_POINTS};
    fp_test_random random = {operation};
    use_pixel_coordinates(gl);
    gl->ShadeModel(GL_FLAT);
    for (int i = 0; i < 8; i++) {
        set_random_color(gl, &random);
        gl->Recti(i * 20, 0, i * 20 + 17, SCENE_HEIGHT);
    }
    use_alpha_blending(gl);
    gl->Enable(GL_COLOR_LOGIC_OP);
    gl->LogicOp(operation);
    for (int i = 0; i < 2 * LENGTH_OF(modes); i++) {
        gl->LineWidth(i < 4 ? 1 : 5);
        gl->PointSize(i < 4 ? 1 : 31);
        gl->Begin(modes[i % 4]);
        for (int corner = 0; corner < 8; corner++) {
            const int x = fp_test_random_int(&random, 1, SCENE_WIDTH - 2);
            const int y = fp_test_random_int(&random, 1, SCENE_HEIGHT - 2);
            set_random_color(gl, &random);
            gl->Vertex2d(x + 0.3125, y + 0.1875);
        }
        gl->End();
    }
}

static void each(const side *gl, int variant)
{
    draw_overlapping(gl, GL_CLEAR + variant);
}

static void with_other_state(const side *gl, int variant)
{
    if (variant == 0) {
        gl->Viewport(-31, 20, 320, 64);
        gl->ColorMask(GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE);
    } else if (variant == 1) {
        gl->Enable(GL_SCISSOR_TEST);
        gl->Scissor(20, 30, 100, 60);
        gl->Enable(GL_DEPTH_TEST);
        gl->DepthFunc(GL_LEQUAL);
    } else if (variant == 2) {
        gl->ClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
    } else {
        begin_offscreen(gl, 0);
    }
    draw_overlapping(gl, GL_XOR);
    if (variant == 3)
        show_offscreen(gl);
}

/* The shapes cover whole pixels, so all samples of a pixel are alike. */
static void multisampled(const side *gl, int variant)
{
    fp_test_random random = {(uint64_t)variant};
    begin_offscreen(gl, 4);
    use_pixel_coordinates(gl);
    gl->Enable(GL_COLOR_LOGIC_OP);
    gl->LogicOp(GL_XOR);
    for (int i = 0; i < 4; i++) {
        set_random_color(gl, &random);
        gl->Recti(10 + 20 * i, 10 + 10 * i, 90 + 20 * i, 70 + 10 * i);
    }
    show_offscreen(gl);
}

SCENES(logic_op, {SCENE(multisampled)}, {SCENE(each), .variants = 16},
       {SCENE(with_other_state), .variants = 4})
