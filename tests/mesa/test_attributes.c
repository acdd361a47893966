/* Arrays of every type, lighting and texture coordinates, against Mesa through feedback. */
#include "mesa/capture.h"

#include <string.h>

enum { VERTICES = 24, STRIDE = 40, LIGHTS = 8 };

/* Mesa takes powers and inverse square roots by approximation. */
#define LIT_TOLERANCE ((fp_feedback_distance){PIXEL_TOLERANCE, DEPTH_TOLERANCE, 1e-3})

static const GLenum every_type[] = {GL_SHORT, GL_INT,           GL_FLOAT,          GL_DOUBLE,
                                    GL_BYTE,  GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT};
enum { COORDINATE_TYPES = 4 };

/* Stores a random number. An integer type gets one from 1 to `whole`, or from its full range if `whole` is
 * 0. */
static void store_number(fp_test_random *random, GLenum type, int whole, unsigned char *row, size_t index)
{
    double real = fp_test_random_double(random, 0.25, 1);
    uint32_t bits =
        whole ? (uint32_t)fp_test_random_int(random, 1, whole) : (uint32_t)fp_test_random_bits(random);
    switch (type) {
    case GL_FLOAT: memcpy(row + 4 * index, &(float){(float)real}, 4); break;
    case GL_DOUBLE: memcpy(row + 8 * index, &real, 8); break;
    case GL_INT:
    case GL_UNSIGNED_INT: memcpy(row + 4 * index, &bits, 4); break;
    case GL_SHORT:
    case GL_UNSIGNED_SHORT: memcpy(row + 2 * index, &(uint16_t){(uint16_t)bits}, 2); break;
    default: row[index] = (unsigned char)bits;
    }
}

static const void *random_array(fp_test_random *random, GLenum type, int whole, double *storage)
{
    for (size_t i = 0; i < (size_t)VERTICES * 4; i++)
        store_number(random, type, whole, (unsigned char *)storage + i / 4 * STRIDE, i % 4);
    return storage;
}

static void draw_every_way(const side *gl, fp_test_random *random)
{
    GLubyte bytes[VERTICES];
    GLushort shorts[VERTICES];
    GLuint ints[VERTICES];
    for (int i = 0; i < VERTICES; i++)
        ints[i] = shorts[i] = bytes[i] = (GLubyte)fp_test_random_int(random, 0, VERTICES - 1);
    GLenum mode = fp_test_random_int(random, GL_POINTS, GL_POLYGON);
    gl->DrawArrays(mode, 3, VERTICES - 3);
    gl->DrawElements(mode, VERTICES, GL_UNSIGNED_BYTE, bytes);
    gl->DrawElements(mode, VERTICES, GL_UNSIGNED_INT, ints);
    gl->DrawRangeElements(mode, 0, VERTICES - 1, VERTICES, GL_UNSIGNED_SHORT, shorts);
    gl->MultiDrawArrays(mode, (GLint[]){0, 10}, (GLsizei[]){8, 12}, 2);
}

static void typed_arrays(const side *gl, fp_test_random *random)
{
    double storage[3][VERTICES * STRIDE / 8];
    GLenum vertex = every_type[fp_test_random_int(random, 0, COORDINATE_TYPES - 1)];
    GLenum texture = every_type[fp_test_random_int(random, 0, COORDINATE_TYPES - 1)];
    GLenum color = ONE_OF(random, every_type);
    GLint sizes[3];
    for (int i = 0; i < 3; i++)
        sizes[i] = fp_test_random_int(random, 1 + i, 4);
    gl->LoadIdentity();
    gl->Ortho(-9, 9, -9, 9, -9, 9);
    gl->TexCoordPointer(sizes[0], texture, STRIDE, random_array(random, texture, 100, storage[0]));
    gl->VertexPointer(sizes[1], vertex, STRIDE, random_array(random, vertex, 8, storage[1]));
    gl->ColorPointer(sizes[2], color, STRIDE, random_array(random, color, 0, storage[2]));
    gl->EnableClientState(GL_VERTEX_ARRAY);
    gl->EnableClientState(GL_COLOR_ARRAY);
    gl->EnableClientState(GL_TEXTURE_COORD_ARRAY);
    draw_every_way(gl, random);
}

static void arrays_of_every_type_agree(void **state)
{
    (void)state;
    /* Mesa maps signed bytes as OpenGL 4.2 does, half a step from OpenGL 1.5. */
    const fp_feedback_distance tolerance = {PIXEL_TOLERANCE, DEPTH_TOLERANCE, 1 / 254.0};
    for (uint64_t seed = 0; seed < 60; seed++)
        assert_true(assert_same_feedback(typed_arrays, seed, tolerance) > 0);
}

static void interleaved_arrays(const side *gl, fp_test_random *random)
{
    float data[VERTICES * 15];
    random_floats(random, data, COUNT_OF(data), 0.1, 0.9);
    gl->LoadIdentity();
    gl->Scalef(0.1f, 0.1f, 0.1f);
    for (GLenum format = GL_V2F; format <= GL_T4F_C4F_N3F_V4F; format++) {
        gl->Color3f(1, 0, 1);
        gl->TexCoord2f(3, 4);
        gl->InterleavedArrays(format, format % 2 ? 0 : 15 * sizeof(float), data);
        gl->DrawArrays(GL_POINTS, 0, VERTICES);
    }
}

static void interleaved_arrays_agree(void **state)
{
    (void)state;
    assert_int_equal(assert_same_feedback(interleaved_arrays, 1, STRICT_TOLERANCE), 14 * VERTICES);
}

static void set_modelview(const side *gl, fp_test_random *random)
{
    float values[7];
    random_floats(random, values, 4, -180, 180);
    random_floats(random, values + 4, 3, 0.6, 1);
    gl->MatrixMode(GL_PROJECTION);
    gl->LoadIdentity();
    gl->Frustum(-1, 1, -1, 1, 1, 10);
    gl->MatrixMode(GL_MODELVIEW);
    gl->LoadIdentity();
    gl->Translatef(0, 0, -4);
    gl->Rotatef(values[0], values[1], values[2], values[3]);
    gl->Scalef(values[4], values[5], values[6]);
}

static void draw_triangles(const side *gl, fp_test_random *random, float normal_sign)
{
    set_modelview(gl, random);
    gl->Begin(GL_TRIANGLES);
    for (int i = 0; i < VERTICES; i++) {
        float values[10];
        random_floats(random, values, 6, -0.7, 0.7);
        random_floats(random, values + 6, 4, 0, 1);
        gl->Color4fv(values + 6);
        gl->TexCoord4fv(values + 6);
        gl->Normal3f(normal_sign * values[3], normal_sign * values[4], normal_sign * values[5]);
        gl->Vertex3fv(values);
    }
    gl->End();
}

static void set_light(const side *gl, fp_test_random *random, GLenum light)
{
    float v[4];
    for (GLenum name = GL_AMBIENT; name <= GL_SPECULAR; name++) {
        random_floats(random, v, 4, 0, name == GL_AMBIENT ? 0.1 : 0.6);
        gl->Lightfv(light, name, v);
    }
    random_floats(random, v, 3, -3, 3);
    v[3] = (float)fp_test_random_int(random, 0, 1);
    gl->Lightfv(light, GL_POSITION, v);
    gl->Lightfv(light, GL_SPOT_DIRECTION, (float[]){-v[0], -v[1], 0.5f - v[2]});
    gl->Lightf(light, GL_SPOT_CUTOFF, v[3] != 0 && fp_test_random_int(random, 0, 1) ? 25 : 180);
    gl->Lighti(light, GL_SPOT_EXPONENT, fp_test_random_int(random, 0, 8));
    random_floats(random, v, 3, 0.05, 0.4);
    for (int i = 0; i < 3; i++)
        gl->Lightf(light, GL_CONSTANT_ATTENUATION + i, v[i]);
}

static void set_material(const side *gl, fp_test_random *random, GLenum face)
{
    static const GLenum colors[] = {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION};
    for (size_t i = 0; i < COUNT_OF(colors); i++) {
        float color[4];
        random_floats(random, color, 4, 0, colors[i] == GL_EMISSION ? 0.2 : 1);
        gl->Materialfv(face, colors[i], color);
    }
    gl->Materiali(face, GL_SHININESS, fp_test_random_int(random, 0, 40));
}

static void lit(const side *gl, fp_test_random *random)
{
    static const GLenum tracked[] = {GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION,
                                     GL_AMBIENT_AND_DIFFUSE};
    set_modelview(gl, random);
    gl->Enable(GL_LIGHTING);
    gl->Disable(GL_COLOR_MATERIAL);
    for (GLenum light = GL_LIGHT0; light < GL_LIGHT0 + LIGHTS; light++) {
        set_light(gl, random, light);
        (fp_test_random_int(random, 0, 2) ? gl->Disable : gl->Enable)(light);
    }
    /* Mesa's two-sided lighting can give a back face a colour below its emission, so Mesa lights back
     * faces from the front, with the normals and materials exchanged. */
    bool two_sided = fp_test_random_int(random, 0, 1);
    bool shows_back = fp_test_random_int(random, 0, 2) > 0;
    bool exchanges = gl == &mesa && two_sided && shows_back;
    const GLenum faces[] = {exchanges ? GL_BACK : GL_FRONT, exchanges ? GL_FRONT : GL_BACK,
                            GL_FRONT_AND_BACK};
    gl->Enable(GL_CULL_FACE);
    gl->CullFace(shows_back ? GL_FRONT : GL_BACK);
    set_material(gl, random, faces[0]);
    set_material(gl, random, faces[1]);
    gl->LightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, fp_test_random_int(random, 0, 1));
    gl->LightModeli(GL_LIGHT_MODEL_TWO_SIDE, two_sided && gl == &ours);
    gl->LightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SINGLE_COLOR + fp_test_random_int(random, 0, 1));
    GLenum face = ONE_OF(random, faces);
    gl->ColorMaterial(face, ONE_OF(random, tracked));
    toggle(gl, random, GL_COLOR_MATERIAL);
    toggle(gl, random, GL_NORMALIZE);
    toggle(gl, random, GL_RESCALE_NORMAL);
    draw_triangles(gl, random, exchanges ? -1 : 1);
}

static void lighting_agrees(void **state)
{
    (void)state;
    size_t triangles = 0;
    for (uint64_t seed = 0; seed < 30; seed++)
        triangles += assert_same_feedback(lit, seed, LIT_TOLERANCE);
    assert_true(triangles > 90);
}

static void materials_between_vertices(const side *gl, fp_test_random *random)
{
    gl->Enable(GL_LIGHTING);
    gl->Enable(GL_LIGHT0);
    gl->Begin(GL_LINE_STRIP);
    for (int i = 0; i < VERTICES; i++) {
        set_material(gl, random, GL_FRONT);
        gl->Vertex2f((float)i / VERTICES, 0);
    }
    gl->End();
}

static void materials_between_vertices_agree(void **state)
{
    (void)state;
    assert_int_equal(assert_same_feedback(materials_between_vertices, 1, LIT_TOLERANCE), VERTICES - 1);
}

static void generated_coordinates(const side *gl, fp_test_random *random)
{
    /* S and T take all of these, R all but the last, Q the first two. */
    static const GLint modes[] = {GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_NORMAL_MAP, GL_REFLECTION_MAP,
                                  GL_SPHERE_MAP};
    static const int last_mode[] = {4, 4, 3, 1};
    float values[16];
    set_modelview(gl, random);
    for (int i = 0; i < 4; i++) {
        random_floats(random, values, 8, -1, 1);
        gl->TexGeni(GL_S + i, GL_TEXTURE_GEN_MODE, modes[fp_test_random_int(random, 0, last_mode[i])]);
        gl->TexGenfv(GL_S + i, GL_OBJECT_PLANE, values);
        gl->TexGenfv(GL_S + i, GL_EYE_PLANE, values + 4);
        toggle(gl, random, GL_TEXTURE_GEN_S + i);
    }
    toggle(gl, random, GL_NORMALIZE);
    random_floats(random, values, 16, -1, 1);
    gl->MatrixMode(GL_TEXTURE);
    gl->LoadIdentity();
    if (fp_test_random_int(random, 0, 1))
        gl->MultMatrixf(values);
    draw_triangles(gl, random, 1);
}

static void enable_texture(const side *gl)
{
    gl->TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_FLOAT, (const float[]){1, 1, 1, 1});
    gl->Enable(GL_TEXTURE_2D);
}

static void assert_same_coordinates(void)
{
    for (uint64_t seed = 0; seed < 30; seed++)
        assert_int_equal(assert_same_feedback(generated_coordinates, seed, LIT_TOLERANCE), VERTICES / 3);
}

/* Mesa generates and transforms coordinates only for a unit that has a complete texture enabled. fixpipe
 * must do so both without one and with one. */
static void texture_coordinates_agree(void **state)
{
    (void)state;
    enable_texture(&mesa);
    assert_same_coordinates();
    enable_texture(&ours);
    assert_same_coordinates();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SIDE_BY_SIDE(arrays_of_every_type_agree),
        SIDE_BY_SIDE(interleaved_arrays_agree),
        SIDE_BY_SIDE(lighting_agrees),
        SIDE_BY_SIDE(materials_between_vertices_agree),
        SIDE_BY_SIDE(texture_coordinates_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
