/* Assembly, clipping, culling, polygon modes and selection, against Mesa. */
#include "mesa/capture.h"

enum { SEEDS = 60, MAX_VERTICES = 9, USER_PLANES = 6, OBJECTS = 20 };

/* A cut magnifies the rounding of its edge's ends, most where the edge meets the plane at a slant. */
#define CUT_TOLERANCE ((fp_feedback_distance){4e-3, 2e-6, 1e-4})

static void set_camera(const side *gl, fp_test_random *random)
{
    float turn[4];
    random_floats(random, turn, 4, -40, 40);
    gl->MatrixMode(GL_PROJECTION);
    gl->LoadIdentity();
    if (fp_test_random_int(random, 0, 2))
        gl->Frustum(-0.8, 0.8, -0.6, 0.6, 1, 4);
    else
        gl->Ortho(-2, 2, -1.5, 1.5, 1, 4);
    gl->MatrixMode(GL_MODELVIEW);
    gl->LoadIdentity();
    gl->Translatef(0, 0, -2.5f);
    gl->Rotatef(turn[0], turn[1], turn[2], turn[3]);
}

static void set_user_planes(const side *gl, fp_test_random *random)
{
    for (int i = 0; i < USER_PLANES; i++) {
        float normal[3];
        random_floats(random, normal, 3, -1, 1);
        gl->ClipPlane(GL_CLIP_PLANE0 + i, (double[]){normal[0], normal[1], normal[2], 0.8});
        toggle(gl, random, GL_CLIP_PLANE0 + i);
    }
}

static void set_culling(const side *gl, fp_test_random *random)
{
    static const GLenum faces[] = {GL_FRONT, GL_BACK, GL_FRONT, GL_BACK, GL_FRONT_AND_BACK};
    gl->Enable(GL_CULL_FACE);
    gl->CullFace(ONE_OF(random, faces));
    gl->FrontFace(GL_CW + fp_test_random_int(random, 0, 1));
}

/* Any number of vertices, so that some are left over. A `reach` of 3 gets behind the eye. */
static void draw_primitive(const side *gl, fp_test_random *random, GLenum mode, double reach)
{
    gl->Begin(mode);
    for (int left = fp_test_random_int(random, 0, MAX_VERTICES); left > 0; left--) {
        float values[11];
        random_floats(random, values, 3, -reach, reach);
        random_floats(random, values + 3, 8, 0, 1);
        gl->Color4fv(values + 3);
        gl->TexCoord4fv(values + 7);
        gl->Vertex3fv(values);
    }
    gl->End();
}

static void draw_every_primitive(const side *gl, fp_test_random *random, double reach)
{
    set_camera(gl, random);
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        gl->PassThrough((float)mode);
        draw_primitive(gl, random, mode, reach);
    }
}

static void unclipped(const side *gl, fp_test_random *random)
{
    draw_every_primitive(gl, random, 0.6);
}

static void clipped(const side *gl, fp_test_random *random)
{
    draw_every_primitive(gl, random, 3);
}

static void clipped_by_user_planes(const side *gl, fp_test_random *random)
{
    set_camera(gl, random);
    set_user_planes(gl, random);
    draw_every_primitive(gl, random, 2);
}

static void culled(const side *gl, fp_test_random *random)
{
    set_culling(gl, random);
    clipped(gl, random);
}

static void in_polygon_modes(const side *gl, fp_test_random *random)
{
    gl->PolygonMode(GL_FRONT, GL_POINT + fp_test_random_int(random, 0, 2));
    gl->PolygonMode(GL_BACK, GL_POINT + fp_test_random_int(random, 0, 2));
    set_culling(gl, random);
    toggle(gl, random, GL_CULL_FACE);
    unclipped(gl, random);
}

static void clipped_outlines(const side *gl, fp_test_random *random)
{
    gl->PolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    set_camera(gl, random);
    gl->ClipPlane(GL_CLIP_PLANE0, (double[]){1, 0.5, 0, 0.8});
    gl->Enable(GL_CLIP_PLANE0);
    for (int i = 0; i < OBJECTS; i++)
        draw_primitive(gl, random, GL_TRIANGLES, 2);
}

/* Mesa draws directly: version 22.3 can loop for ever on such a list in feedback mode. */
static void from_a_list(const side *gl, fp_test_random *random)
{
    if (gl == &ours)
        gl->NewList(1, GL_COMPILE);
    clipped_by_user_planes(gl, random);
    if (gl == &ours) {
        gl->EndList();
        gl->CallList(1);
    }
}

static void after_popping_attributes(const side *gl, fp_test_random *random)
{
    static const GLbitfield masks[] = {GL_ENABLE_BIT, GL_POLYGON_BIT, GL_TRANSFORM_BIT, GL_VIEWPORT_BIT,
                                       GL_ALL_ATTRIB_BITS};
    gl->Viewport(0, 0, WINDOW_WIDTH, WINDOW_HEIGHT);
    gl->DepthRange(0, 1);
    gl->Disable(GL_CULL_FACE);
    gl->Disable(GL_CLIP_PLANE0);
    gl->PushAttrib(ONE_OF(random, masks));
    set_culling(gl, random);
    gl->ClipPlane(GL_CLIP_PLANE0, (double[]){1, 0, 0, 0.5});
    gl->Enable(GL_CLIP_PLANE0);
    gl->Viewport(10, 20, 300, 200);
    gl->DepthRange(0.75, 0.25);
    unclipped(gl, random);
    gl->PopAttrib();
    clipped(gl, random);
}

static void assert_seeds_agree(drawing *draw, fp_feedback_distance tolerance)
{
    size_t records = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++)
        records += assert_same_feedback(draw, seed, tolerance);
    /* Some records must be primitives, and not only pass-through markers. */
    assert_true(records > (size_t)SEEDS * 11);
}

static void feedback_agrees(void **state)
{
    drawing *draw = *(drawing **)*state;
    assert_seeds_agree(draw,
                       draw == unclipped || draw == in_polygon_modes ? STRICT_TOLERANCE : CUT_TOLERANCE);
}

static void named_objects(const side *gl, fp_test_random *random)
{
    set_camera(gl, random);
    set_culling(gl, random);
    toggle(gl, random, GL_CULL_FACE);
    gl->ClipPlane(GL_CLIP_PLANE0, (double[]){1, 0.5, 0, 0.8});
    toggle(gl, random, GL_CLIP_PLANE0);
    gl->DepthRange(0.125, 0.875);
    int depth = 1;
    for (GLuint name = 1; name <= OBJECTS; name++) {
        int step = fp_test_random_int(random, depth > 1 ? -1 : 0, 1);
        if (step < 0)
            gl->PopName();
        else
            (step ? gl->PushName : gl->LoadName)(name);
        depth += step;
        draw_primitive(gl, random, fp_test_random_int(random, GL_POINTS, GL_POLYGON), 3);
    }
}

static void select_hits_agree(void **state)
{
    (void)state;
    size_t hits = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++)
        hits += assert_same_hits(named_objects, seed, DEPTH_TOLERANCE);
    assert_in_range(hits, SEEDS * OBJECTS / 4, SEEDS * OBJECTS * 3 / 4);
}

static void every_feedback_type_agrees(void **state)
{
    (void)state;
    for (GLenum type = GL_2D; type <= GL_4D_COLOR_TEXTURE; type++) {
        BOTH_RUN(start_feedback, type);
        BOTH_RUN(unclipped, &(fp_test_random){type});
        fp_feedback_report report;
        if (!fp_feedback_compare(finish_feedback(&ours), finish_feedback(&mesa), STRICT_TOLERANCE, &report))
            fail_msg("%s", report.message);
        assert_true(report.vertices > 0);
    }
}

#define DRAWING(draw)                                                 \
    {                                                                 \
#draw, feedback_agrees, open_sides, close_sides, &(drawing *) \
        {                                                             \
            draw                                                      \
        }                                                             \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        DRAWING(unclipped),
        DRAWING(clipped),
        DRAWING(clipped_by_user_planes),
        DRAWING(culled),
        DRAWING(in_polygon_modes),
        DRAWING(clipped_outlines),
        DRAWING(from_a_list),
        DRAWING(after_popping_attributes),
        SIDE_BY_SIDE(select_hits_agree),
        SIDE_BY_SIDE(every_feedback_type_agrees),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
