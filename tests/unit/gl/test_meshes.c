/* A display list is compiled to meshes, and must still do exactly what its calls do. */
#include "support/random.h"
#include "unit/gl/fixture.h"

#include <string.h>

/* Few values, so that vertices repeat. */
static float coarse(fp_test_random *random)
{
    return (float)fp_test_random_int(random, 0, 4) * 0.6F - 1.2F;
}

static void give_attribute(fp_test_random *random)
{
    const float x = coarse(random);
    static const GLenum faces[] = {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK};
    static const GLenum colors[] = {GL_EMISSION, GL_SPECULAR, GL_AMBIENT_AND_DIFFUSE};
    const GLenum face = faces[fp_test_random_int(random, 0, 2)];
    switch (fp_test_random_int(random, 0, 7)) {
    case 0: glColor3f(x, 0.5F, 1); break;
    case 1: glNormal3f(x, 0, 1); break;
    case 2: glTexCoord2f(x, 1); break;
    case 3: glMultiTexCoord2f(GL_TEXTURE0, 1, x); break;
    case 4: glEdgeFlag(x > 0); break;
    case 5: glFogCoordf(x); break;
    default: glMaterialfv(face, colors[fp_test_random_int(random, 0, 2)], (GLfloat[]){x, 0.25F, 0, 0.5F});
    }
}

static void give_primitives(uint64_t seed)
{
    fp_test_random random = {seed};
    for (int i = 0; i < 12; i++) {
        if (fp_test_random_int(&random, 0, 2) == 0)
            give_attribute(&random);
        glBegin((GLenum)fp_test_random_int(&random, 0, GL_POLYGON));
        for (int vertices = fp_test_random_int(&random, 0, 8); vertices > 0; vertices--) {
            if (fp_test_random_int(&random, 0, 2) == 0)
                give_attribute(&random);
            const float x = coarse(&random);
            glVertex2f(x, coarse(&random));
        }
        if (fp_test_random_int(&random, 0, 3) == 0)
            give_attribute(&random);
        glEnd();
        if (fp_test_random_int(&random, 0, 7) == 0)
            glRotatef(10, 0, 0, 1);
    }
}

typedef struct outcome {
    GLfloat current[5][4];
    GLfloat specular[4];
    GLenum error;
    GLint count;
    GLfloat values[20000];
} outcome;

/* In a primitive of the caller's, the list's first glBegin is an error and its vertices join in. */
static void observe(uint64_t seed, GLuint list, outcome *seen)
{
    static const GLenum names[] = {GL_CURRENT_COLOR, GL_CURRENT_NORMAL, GL_CURRENT_TEXTURE_COORDS,
                                   GL_EDGE_FLAG, GL_CURRENT_FOG_COORD};
    memset(seen, 0, sizeof *seen);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glLoadIdentity();
    glColor3f(0.25F, 0.125F, 0);
    glTexCoord2f(7, 8);
    glEnable(seed % 2 ? GL_LIGHTING : GL_CULL_FACE);
    glShadeModel(seed % 3 ? GL_SMOOTH : GL_FLAT);
    glPolygonMode(GL_FRONT_AND_BACK, seed % 5 ? GL_FILL : GL_LINE);
    glFeedbackBuffer(COUNT_OF(seen->values), GL_4D_COLOR_TEXTURE, seen->values);
    glRenderMode(GL_FEEDBACK);
    if (seed % 7 == 0)
        glBegin(GL_POINTS);
    if (list)
        glCallList(list);
    else
        give_primitives(seed);
    seen->count = glRenderMode(GL_RENDER);
    seen->error = glGetError();
    for (size_t i = 0; i < COUNT_OF(names); i++)
        glGetFloatv(names[i], seen->current[i]);
    glGetMaterialfv(GL_BACK, GL_SPECULAR, seen->specular);
    glPopAttrib();
}

static void a_list_does_what_its_calls_do(void **state)
{
    (void)state;
    static outcome direct;
    static outcome listed;
    glEnable(GL_LIGHT0);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    for (uint64_t seed = 1; seed <= 300; seed++) {
        (seed > 150 ? glEnable : glDisable)(GL_COLOR_MATERIAL);
        glNewList(1, GL_COMPILE);
        give_primitives(seed);
        glEndList();
        observe(seed, 0, &direct);
        observe(seed, 1, &listed);
        assert_true(direct.count > 0);
        assert_memory_equal(&listed, &direct, sizeof direct);
    }
}

static size_t vertices_transformed_by(GLuint list)
{
    fixpipe_stats stats;
    fixpipe_take_stats(&stats);
    glCallList(list);
    fixpipe_take_stats(&stats);
    return stats.vertices;
}

static void a_repeated_vertex_is_transformed_once(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < 10; i++)
        draw_triangle();
    glEndList();
    assert_int_equal(vertices_transformed_by(1), 3);
}

static void changing_materials_stay_in_one_mesh(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    for (int i = 0; i < 10; i++) {
        glMaterialfv(GL_FRONT, GL_DIFFUSE, (GLfloat[4]){(float)(i % 2)});
        draw_triangle();
    }
    glEndList();
    assert_int_equal(vertices_transformed_by(1), 6);
}

static void array_draws_in_a_list_keep_the_current_values(void **state)
{
    (void)state;
    static const GLfloat normals_and_positions[] = {1, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1, 0};
    glInterleavedArrays(GL_N3F_V3F, 0, normals_and_positions);
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, (GLubyte[]){2, 1, 0});
    glEndList();
    glNormal3f(2, 3, 4);
    assert_int_equal(vertices_transformed_by(1), 3);
    GLfloat normal[3];
    glGetFloatv(GL_CURRENT_NORMAL, normal);
    assert_memory_equal(normal, ((GLfloat[]){2, 3, 4}), sizeof normal);
}

static void an_array_draw_that_is_compiled_and_executed_leaves_its_last_values(void **state)
{
    (void)state;
    static const GLfloat normals_and_positions[] = {1, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 2, 0, 1, 0};
    glInterleavedArrays(GL_N3F_V3F, 0, normals_and_positions);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    assert_state(GL_CURRENT_NORMAL, 0, 0, 2);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_BYTE, (GLubyte[]){2, 0, 1});
    glEndList();
    assert_state(GL_CURRENT_NORMAL, 0, 1, 0);
    glNormal3f(2, 3, 4);
    glCallList(1);
    assert_state(GL_CURRENT_NORMAL, 2, 3, 4);
}

static void only_a_mesh_wholly_out_of_view_is_skipped(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glBegin(GL_POINTS);
    glVertex3f(1, 1, 1);
    glVertex4f(6, 6, 6, 2);
    glEnd();
    glEndList();
    start_feedback(GL_2D);
    glCallList(1);
    assert_feedback(GL_POINT_TOKEN, 800, 600);

    for (int side = 0; side < 6; side++) {
        float offset[3] = {0};
        offset[side / 2] = side % 2 ? 6 : -9;
        glLoadIdentity();
        glTranslatef(offset[0], offset[1], offset[2]);
        assert_int_equal(vertices_transformed_by(1), 0);
    }
}

static void back_faces_keep_their_colours_in_a_large_mesh(void **state)
{
    (void)state;
    enum { STEPS = 3000, VALUES = 2 + 3 * 7 };
    glEnable(GL_LIGHTING);
    glEnable(GL_COLOR_MATERIAL);
    glColorMaterial(GL_BACK, GL_EMISSION);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[4]){0});
    glNewList(1, GL_COMPILE);
    glBegin(GL_TRIANGLE_STRIP);
    for (int i = 0; i <= STEPS; i++) {
        glColor3f((float)i / STEPS, 0, 0);
        glVertex2f((float)i / STEPS, 0);
        glVertex2f((float)i / STEPS, 1);
    }
    glEnd();
    glEndList();
    start_feedback(GL_3D_COLOR);
    glCallList(1);
    assert_int_equal(finish_feedback(), 2 * STEPS * VALUES);
    for (size_t i = 0; i < (size_t)6 * STEPS; i++) {
        const GLfloat *vertex = feedback + i / 3 * VALUES + 2 + i % 3 * 7;
        assert_near(vertex[3], vertex[0] / 400 - 1, 1e-5);
    }
}

int run_meshes_tests(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(a_list_does_what_its_calls_do),
        GL_TEST(a_repeated_vertex_is_transformed_once),
        GL_TEST(changing_materials_stay_in_one_mesh),
        GL_TEST(array_draws_in_a_list_keep_the_current_values),
        GL_TEST(an_array_draw_that_is_compiled_and_executed_leaves_its_last_values),
        GL_TEST(only_a_mesh_wholly_out_of_view_is_skipped),
        GL_TEST(back_faces_keep_their_colours_in_a_large_mesh),
    };
    return cmocka_run_group_tests_name("meshes", tests, NULL, NULL);
}
