/* Placing an object with the matrix stack, and reading its matrix back for a shader. */
#include "bench/bench.h"

#include <GL/gl.h>

#include <math.h>

enum { OBJECTS = 256 };

// clang-format off
#define EACH_CALL(X) \
    X(glPushMatrix) X(glTranslatef) X(glRotatef) X(glScalef) X(glGetFloatv) X(glPopMatrix)
// clang-format on

typedef struct library {
    EACH_CALL(FP_MEMBER)
} library;

typedef struct placing {
    library ours, mesa;
    float axis[3];
    float our_matrices[OBJECTS][16], mesa_matrices[OBJECTS][16];
} placing;

static void place_objects(const library *gl, const float axis[3], float matrices[OBJECTS][16])
{
    for (int i = 0; i < OBJECTS; i++) {
        const float step = (float)i;
        gl->glPushMatrix();
        gl->glTranslatef(step, 2, -5);
        gl->glRotatef(1.4F * step, axis[0], axis[1], axis[2]);
        gl->glScalef(2, 3, 0.5F);
        gl->glGetFloatv(GL_MODELVIEW_MATRIX, matrices[i]);
        gl->glPopMatrix();
    }
}

static void with_fixpipe(void *data)
{
    placing *p = data;
    place_objects(&p->ours, p->axis, p->our_matrices);
}

static void with_mesa(void *data)
{
    placing *p = data;
    place_objects(&p->mesa, p->axis, p->mesa_matrices);
}

static bool agree(void *data)
{
    const placing *p = data;
    for (int i = 0; i < OBJECTS * 16; i++) {
        if (!(fabsf(p->our_matrices[i / 16][i % 16] - p->mesa_matrices[i / 16][i % 16]) < 1e-4F))
            return false;
    }
    return true;
}

void fp_bench_matrix_stack(void)
{
    placing p = {.ours = {EACH_CALL(FP_OF_FIXPIPE)}, .mesa = {EACH_CALL(FP_OF_MESA)}, .axis = {0, 1, 0}};
    fp_bench_row row = {
        "push ... pop, turning about y", "Mesa", with_fixpipe, with_mesa, &p, OBJECTS, 2, agree};
    fp_bench_compare(&row);

    p.axis[0] = 2;
    p.axis[2] = 3;
    row.name = "push ... pop, turning about (2, 1, 3)";
    fp_bench_compare(&row);
}
