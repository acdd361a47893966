/* One test for each difference of state and vertices in docs/conformance.md. fixpipe's answer is asserted;
 * Mesa's is only reported, since a later Mesa may come to follow the specification. */
#include "mesa/capture.h"

#include <math.h>

typedef struct difference {
    double (*observe)(const side *gl);
    double specified;
} difference;

static double get_float(const side *gl, GLenum name, int index)
{
    GLfloat values[16];
    gl->GetFloatv(name, values);
    return values[index];
}

static void draw_corners(const side *gl, GLenum mode, int count)
{
    static const float corners[4][2] = {{0, 0}, {0.5f, 0}, {0.5f, 0.5f}, {0, 0.5f}};
    gl->Begin(mode);
    for (int i = 0; i < count; i++) {
        gl->Color3f((float)i / 4, 0, 0);
        gl->Vertex2fv(corners[i]);
    }
    gl->End();
}

static double far_from_the_origin(const side *gl)
{
    gl->MatrixMode(GL_PROJECTION);
    gl->Frustum(-.4, .4, -.3, .3, 1, 100);
    gl->MatrixMode(GL_MODELVIEW);
    gl->Translated(-6378137.2, 0, -5);
    gl->Translated(6378137.3, 0, 0);
    start_feedback(gl, GL_3D);
    draw_point(gl, 0, 0, 0);
    return finish_with_vertex(gl, 0).window[0];
}

static double matrix_as_integers(const side *gl)
{
    GLint matrix[16];
    gl->Translatef(2.75f, 0, 0);
    gl->GetIntegerv(GL_MODELVIEW_MATRIX, matrix);
    return matrix[12];
}

static double signed_byte_zero(const side *gl)
{
    gl->EnableClientState(GL_VERTEX_ARRAY);
    gl->EnableClientState(GL_COLOR_ARRAY);
    gl->VertexPointer(2, GL_FLOAT, 0, (float[2]){0});
    gl->ColorPointer(4, GL_BYTE, 0, (GLbyte[4]){0});
    start_feedback(gl, GL_3D_COLOR);
    gl->DrawArrays(GL_POINTS, 0, 1);
    return finish_with_vertex(gl, 0).color[0] * 255;
}

static double line_resets(const side *gl)
{
    start_feedback(gl, GL_2D);
    draw_corners(gl, GL_LINES, 4);
    draw_corners(gl, GL_LINE_STRIP, 4);
    draw_corners(gl, GL_LINE_LOOP, 4);
    int resets = 0;
    fp_feedback_record record;
    for (fp_feedback feedback = finish_feedback(gl); fp_feedback_next(&feedback, &record);)
        resets += record.token == GL_LINE_RESET_TOKEN;
    return resets;
}

static double flat_shading(const side *gl)
{
    gl->ShadeModel(GL_FLAT);
    start_feedback(gl, GL_3D_COLOR);
    draw_corners(gl, GL_TRIANGLES, 3);
    return finish_with_vertex(gl, 0).color[0];
}

static double flagged_edges(const side *gl)
{
    gl->PolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    start_feedback(gl, GL_2D);
    gl->Begin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        gl->EdgeFlag(i % 2);
        gl->Vertex2i(i == 1 || i == 2, i >= 2);
    }
    gl->End();
    /* A token and two vertices for each edge. */
    return (double)finish_feedback(gl).count / 5;
}

static double texture_matrix_without_texturing(const side *gl)
{
    gl->MatrixMode(GL_TEXTURE);
    gl->Translatef(3, 0, 0);
    start_feedback(gl, GL_3D_COLOR_TEXTURE);
    draw_point(gl, 0, 0, 0);
    return finish_with_vertex(gl, 0).texcoord[0];
}

static double hit_on_the_far_plane(const side *gl)
{
    start_selection(gl);
    draw_point(gl, 0, 0, 1);
    selection result = finish_selection(gl);
    return result.count == 1 ? result.hits[0].farthest : NAN;
}

static double raster_color_above_one(const side *gl)
{
    gl->Color3f(2, 0, 0);
    gl->RasterPos2f(0, 0);
    return get_float(gl, GL_CURRENT_RASTER_COLOR, 0);
}

static double raster_position_without_a_place(const side *gl)
{
    gl->RasterPos4f(0, 0, 0, 0);
    double valid = get_float(gl, GL_CURRENT_RASTER_POSITION_VALID, 0);
    gl->RasterPos2f(NAN, 0);
    return valid + get_float(gl, GL_CURRENT_RASTER_POSITION_VALID, 0);
}

static double raster_position_below_zero(const side *gl)
{
    gl->ClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
    gl->RasterPos3f(0, 0, -0.5F);
    return get_float(gl, GL_CURRENT_RASTER_POSITION_VALID, 0);
}

static double render_mode_without_a_buffer(const side *gl)
{
    gl->RenderMode(GL_SELECT);
    assert_int_equal(gl->GetError(), GL_INVALID_OPERATION);
    return get_float(gl, GL_RENDER_MODE, 0);
}

static double nested_attribute_groups(const side *gl)
{
    gl->PushAttrib(GL_VIEWPORT_BIT);
    gl->PushAttrib(GL_POLYGON_BIT);
    gl->Viewport(0, 0, 20, 20);
    gl->PopAttrib();
    gl->PopAttrib();
    return get_float(gl, GL_VIEWPORT, 2);
}

static double interleaved_arrays_and_fog(const side *gl)
{
    gl->EnableClientState(GL_FOG_COORD_ARRAY);
    gl->InterleavedArrays(GL_V2F, 0, NULL);
    return gl->IsEnabled(GL_FOG_COORD_ARRAY);
}

static double transposed_texture_matrix(const side *gl)
{
    gl->ActiveTexture(GL_TEXTURE1);
    gl->MatrixMode(GL_TEXTURE);
    gl->Translatef(3, 0, 0);
    return get_float(gl, GL_TRANSPOSE_TEXTURE_MATRIX, 3);
}

static double negative_stride(const side *gl)
{
    gl->VertexPointer(2, GL_FLOAT, -1, NULL);
    assert_int_equal(gl->GetError(), GL_INVALID_VALUE);
    return get_float(gl, GL_VERTEX_ARRAY_STRIDE, 0);
}

static double popped_light_enable(const side *gl)
{
    gl->PushAttrib(GL_ENABLE_BIT);
    gl->Enable(GL_LIGHT0);
    gl->PopAttrib();
    return gl->IsEnabled(GL_LIGHT0);
}

/* How many of the three changes survive the pop. */
static double popped_late_additions(const side *gl)
{
    gl->PushAttrib(GL_FOG_BIT | GL_HINT_BIT);
    gl->Enable(GL_COLOR_SUM);
    gl->Fogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    gl->Hint(GL_GENERATE_MIPMAP_HINT, GL_NICEST);
    gl->PopAttrib();
    return gl->IsEnabled(GL_COLOR_SUM) + (get_float(gl, GL_FOG_COORD_SRC, 0) == GL_FOG_COORD) +
           (get_float(gl, GL_GENERATE_MIPMAP_HINT, 0) == GL_NICEST);
}

static double popped_fresh_material(const side *gl)
{
    float shininess = -1;
    gl->PushAttrib(GL_LIGHTING_BIT);
    gl->Materialf(GL_FRONT, GL_SHININESS, 9);
    gl->PopAttrib();
    gl->GetMaterialfv(GL_FRONT, GL_SHININESS, &shininess);
    return shininess;
}

static double tracked_after_fresh_material(const side *gl)
{
    GLfloat diffuse[4];
    gl->Materialfv(GL_FRONT, GL_DIFFUSE, (const GLfloat[]){0.5f, 0.5f, 0.5f, 1});
    gl->ColorMaterial(GL_FRONT, GL_DIFFUSE);
    gl->Enable(GL_COLOR_MATERIAL);
    gl->GetMaterialfv(GL_FRONT, GL_DIFFUSE, diffuse);
    return diffuse[0];
}

static double compiled_map_of_no_target(const side *gl)
{
    gl->NewList(1, GL_COMPILE);
    gl->Map1f(GL_FOG, 0, 1, 3, 1, (const GLfloat[3]){0});
    gl->EndList();
    gl->CallList(1);
    return gl->GetError();
}

static double popped_tracked_color(const side *gl)
{
    float diffuse[4];
    gl->Enable(GL_COLOR_MATERIAL);
    gl->PushAttrib(GL_CURRENT_BIT);
    gl->Color3f(0, 0, 0);
    gl->PopAttrib();
    gl->GetMaterialfv(GL_FRONT, GL_DIFFUSE, diffuse);
    return diffuse[0];
}

static double outlined_mesh(const side *gl)
{
    static const GLfloat square[] = {0, 0, 0, 0.5f, 0, 0, 0, 0.5f, 0, 0.5f, 0.5f, 0};
    gl->Map2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, square);
    gl->Enable(GL_MAP2_VERTEX_3);
    gl->MapGrid2f(1, 0, 1, 1, 0, 1);
    gl->PolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    start_feedback(gl, GL_2D);
    gl->EvalMesh2(GL_FILL, 0, 1, 0, 1);
    return finish_feedback(gl).count / 5.0; /* a line is a token and two vertices */
}

/* The least current alpha after a glColor3f that follows 1 to 200 glBegin blocks. It should be 1. */
static double alpha_after_many_blocks(const side *gl)
{
    double least = 1;
    for (int blocks = 1; blocks <= 200; blocks++) {
        for (int i = 0; i < blocks; i++) {
            gl->Begin(i % 2 ? GL_POINTS : GL_LINES);
            gl->Color4f(1, 0, 0, 0.25f);
            gl->Vertex2f(0, 0);
            gl->Vertex2f(0.01f, 0);
            gl->End();
        }
        gl->Color3f(0, 1, 0);
        least = fmin(least, get_float(gl, GL_CURRENT_COLOR, 3));
    }
    return least;
}

static void follows_the_specification(void **state)
{
    const difference *row = *state;
    assert_near(row->observe(&ours), row->specified, 1e-4);
    print_message("fixpipe gives %.10g, Mesa %.10g\n", row->specified, row->observe(&mesa));
}

#define DIFFERENCE(observe, specified)                                              \
    {                                                                               \
#observe, follows_the_specification, open_sides, close_sides, &(difference) \
        {                                                                           \
            observe, specified                                                      \
        }                                                                           \
    }

int main(void)
{
    const struct CMUnitTest tests[] = {
        DIFFERENCE(far_from_the_origin, 420),
        DIFFERENCE(matrix_as_integers, 3),
        DIFFERENCE(signed_byte_zero, 1),
        DIFFERENCE(line_resets, 4),
        DIFFERENCE(flat_shading, 0.5),
        DIFFERENCE(flagged_edges, 2),
        DIFFERENCE(texture_matrix_without_texturing, 3),
        DIFFERENCE(nested_attribute_groups, WINDOW_WIDTH),
        DIFFERENCE(interleaved_arrays_and_fog, 0),
        DIFFERENCE(transposed_texture_matrix, 3),
        DIFFERENCE(negative_stride, 0),
        DIFFERENCE(popped_light_enable, 0),
        DIFFERENCE(popped_late_additions, 0),
        DIFFERENCE(popped_fresh_material, 0),
        DIFFERENCE(tracked_after_fresh_material, 1),
        DIFFERENCE(compiled_map_of_no_target, GL_INVALID_ENUM),
        DIFFERENCE(popped_tracked_color, 1),
        DIFFERENCE(outlined_mesh, 4),
        DIFFERENCE(alpha_after_many_blocks, 1),
        DIFFERENCE(hit_on_the_far_plane, 1),
        DIFFERENCE(raster_color_above_one, 1),
        DIFFERENCE(raster_position_without_a_place, 0),
        DIFFERENCE(raster_position_below_zero, 0),
        DIFFERENCE(render_mode_without_a_buffer, GL_RENDER),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
