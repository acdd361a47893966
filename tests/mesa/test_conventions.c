/* glClipControl beside Mesa's, and stored depth beside Mesa's real buffers. */
#include "mesa/capture.h"

enum { SEEDS = 120 };

static void use_clip_control(const side *gl, unsigned conventions)
{
    gl->ClipControl(conventions & FIXPIPE_UPPER_LEFT ? GL_UPPER_LEFT : GL_LOWER_LEFT,
                    conventions & FIXPIPE_ZERO_TO_ONE ? GL_ZERO_TO_ONE : GL_NEGATIVE_ONE_TO_ONE);
}

/* The cube from -1 to 1 passes through the near plane of either depth mode, and through the sides. */
static void use_random_view(const side *gl, fp_test_random *random)
{
    float range[2];
    use_clip_control(gl, (unsigned)fp_test_random_int(random, 0, 3));
    random_floats(random, range, 2, 0, 1);
    gl->DepthRange(range[0], range[1]);
    gl->Viewport(30, -20, 300, 200);
    gl->MatrixMode(GL_PROJECTION);
    gl->LoadIdentity();
    gl->Frustum(-0.5, 0.6, -0.4, 0.5, 1.3, 2.8);
    gl->MatrixMode(GL_MODELVIEW);
    gl->LoadIdentity();
    gl->Translatef(0, 0, -2);
}

static void draw_random_primitives(const side *gl, fp_test_random *random)
{
    static const GLenum modes[] = {GL_POINTS, GL_LINES, GL_TRIANGLES};
    static const GLenum faces[] = {GL_FRONT, GL_BACK};
    static const GLenum windings[] = {GL_CW, GL_CCW};
    use_random_view(gl, random);
    toggle(gl, random, GL_CULL_FACE);
    gl->CullFace(ONE_OF(random, faces));
    gl->FrontFace(ONE_OF(random, windings));
    for (GLuint name = 0; name < 6; name++) {
        gl->LoadName(name);
        gl->Begin(modes[name % 3]);
        for (int i = 0; i < 3; i++) {
            float vertex[3];
            random_floats(random, vertex, 3, -1, 1);
            gl->Vertex3fv(vertex);
        }
        gl->End();
    }
}

static void feedback_and_culling(void **state)
{
    (void)state;
    size_t records = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++)
        records +=
            assert_same_feedback(draw_random_primitives, seed, (fp_feedback_distance){2e-3, 1e-5, 1e-4});
    assert_true(records > SEEDS);
}

static void selection_depths(void **state)
{
    (void)state;
    size_t hits = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++)
        hits += assert_same_hits(draw_random_primitives, seed, 1e-5);
    assert_true(hits > SEEDS);
}

static void facing_follows_clip_coordinates(void **state)
{
    const side *gl = *state;
    gl->Enable(GL_CULL_FACE);
    use_clip_control(gl, FIXPIPE_UPPER_LEFT | FIXPIPE_ZERO_TO_ONE);
    start_feedback(gl, GL_3D);
    for (int i = 0; i < 2; i++) {
        gl->Begin(GL_TRIANGLES);
        gl->Vertex3f(0, 0.5F, i ? 0.25F : 0.75F);
        gl->Vertex3f(i ? -1 : 1, 0, 0.5F);
        gl->Vertex3f(i ? 1 : -1, 0, 0.5F);
        gl->End();
    }
    const fp_feedback_vertex first = finish_with_vertex(gl, 0);
    assert_array_near(first.window, ((double[]){400, 150, 0.25}), 3, 0);
}

/* The bulk kernels, through fixpipe_get_view, must give the raster position too. */
static void raster_positions_and_views(void **state)
{
    (void)state;
    int valid = 0;
    for (uint64_t seed = 0; seed < 4 * (uint64_t)SEEDS; seed++) {
        float point[3];
        float found[2][4];
        GLboolean is_valid[2];
        for (int i = 0; i < 2; i++) {
            const side *gl = i ? &mesa : &ours;
            fp_test_random random = {seed};
            use_random_view(gl, &random);
            random_floats(&random, point, 3, -1, 1);
            gl->RasterPos3fv(point);
            gl->GetBooleanv(GL_CURRENT_RASTER_POSITION_VALID, &is_valid[i]);
            gl->GetFloatv(GL_CURRENT_RASTER_POSITION, found[i]);
        }
        fixpipe_view view;
        unsigned char code = 0;
        fixpipe_get_view(&view);
        assert_true(fixpipe_project_f(&view, 1, point, 0, point, 0, &code));
        assert_int_equal(is_valid[0], code == 0);
        /* Mesa keeps the near plane at -w for the raster position, whatever the depth mode. */
        if (code != FIXPIPE_CLIP_NEAR || !(view.conventions & FIXPIPE_ZERO_TO_ONE))
            assert_int_equal(is_valid[0], is_valid[1]);
        for (int i = 0; is_valid[0] && i < 3; i++) {
            assert_near(found[0][i], found[1][i], i < 2 ? PIXEL_TOLERANCE : DEPTH_TOLERANCE);
            assert_near(point[i], found[1][i], i < 2 ? PIXEL_TOLERANCE : DEPTH_TOLERANCE);
        }
        valid += is_valid[0];
    }
    assert_in_range(valid, SEEDS / 2, 3 * SEEDS);
}

static void assert_clip_control(const side *gl, GLint origin, GLint depth_mode)
{
    GLint found[2];
    gl->GetIntegerv(GL_CLIP_ORIGIN, &found[0]);
    gl->GetIntegerv(GL_CLIP_DEPTH_MODE, &found[1]);
    assert_array_near(found, ((GLint[]){origin, depth_mode}), 2, 0);
}

static void errors_lists_and_attributes(void **state)
{
    const side *gl = *state;
    gl->ClipControl(GL_UPPER_LEFT, GL_UPPER_LEFT);
    assert_int_equal(gl->GetError(), GL_INVALID_ENUM);
    gl->ClipControl(GL_ZERO_TO_ONE, GL_ZERO_TO_ONE);
    assert_int_equal(gl->GetError(), GL_INVALID_ENUM);
    gl->NewList(1, GL_COMPILE);
    gl->ClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
    gl->EndList();
    assert_clip_control(gl, GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
    gl->PushAttrib(GL_TRANSFORM_BIT);
    gl->CallList(1);
    assert_clip_control(gl, GL_UPPER_LEFT, GL_ZERO_TO_ONE);
    gl->PopAttrib();
    assert_clip_control(gl, GL_LOWER_LEFT, GL_NEGATIVE_ONE_TO_ONE);
}

enum { COLUMNS = 4096 };

/* Binds a framebuffer object of one row, with nothing but depth. */
static void use_depth_buffer(int bits)
{
    const GLuint name = (GLuint)bits;
    const GLenum format = bits == 16 ? GL_DEPTH_COMPONENT16 : GL_DEPTH_COMPONENT24;
    mesa.BindFramebufferEXT(GL_FRAMEBUFFER, name);
    mesa.BindRenderbufferEXT(GL_RENDERBUFFER, name);
    mesa.RenderbufferStorage(GL_RENDERBUFFER, format, COLUMNS, 1);
    mesa.FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, name);
    mesa.DrawBuffer(GL_NONE);
    mesa.ReadBuffer(GL_NONE);
    GLint found = 0;
    mesa.GetIntegerv(GL_DEPTH_BITS, &found);
    assert_int_equal(found, bits);
}

static void stored_depth_is_what_mesa_stores(void **state)
{
    (void)state;
    static float depths[COLUMNS] = {0, 0.5F, 1, 0.25F, 0.75F};
    static GLuint read[COLUMNS];
    enum { CHOSEN = 5 };
    random_floats(&(fp_test_random){1}, depths + CHOSEN, COLUMNS - CHOSEN, 0, 1);
    /* Window z is then the vertex's own z, with no rounding on the way. */
    use_clip_control(&mesa, FIXPIPE_ZERO_TO_ONE);
    mesa.Viewport(0, 0, COLUMNS, 1);
    mesa.Enable(GL_DEPTH_TEST);
    mesa.DepthFunc(GL_ALWAYS);
    for (int bits = 16; bits <= 24; bits += 8) {
        use_depth_buffer(bits);
        for (int i = 0; i < COLUMNS; i++)
            draw_point(&mesa, (2 * i + 1.0) / COLUMNS - 1, 0, depths[i]);
        mesa.ReadPixels(0, 0, COLUMNS, 1, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, read);
        int differing = 0;
        for (int i = 0; i < COLUMNS; i++) {
            const unsigned long real = read[i] >> (32 - bits);
            unsigned long stored = 0;
            assert_true(fixpipe_depth_encode(&stored, depths[i], bits));
            /* Mesa rounds the product to float first, which can make a tie of it. */
            const float product = depths[i] * (float)((1 << bits) - 1);
            const bool is_tie = product - (float)(long)product == 0.5F;
            assert_near((double)real, (double)stored, is_tie && i >= CHOSEN ? 1 : 0);
            differing += real != stored;
        }
        print_message("%d bits: %d of %d differ by one\n", bits, differing, COLUMNS);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SIDE_BY_SIDE(feedback_and_culling),
        SIDE_BY_SIDE(selection_depths),
        ON_EACH_SIDE(facing_follows_clip_coordinates),
        SIDE_BY_SIDE(raster_positions_and_views),
        ON_EACH_SIDE(errors_lists_and_attributes),
        SIDE_BY_SIDE(stored_depth_is_what_mesa_stores),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
