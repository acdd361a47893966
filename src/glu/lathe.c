#include "glu/lathe.h"

#include "math/angle.h"

void fp_lathe_divide(fp_lathe *lathe, int slices, double start, double sweep)
{
    lathe->slices = slices = slices < FP_MAX_SLICES ? slices : FP_MAX_SLICES;
    for (int i = 0; i <= slices; i++) {
        /* A full turn ends on the very vertices that it began with. */
        const int step = i == slices && sweep == 360 ? 0 : i;
        const fp_pair on = fp_sincos_degrees(start + sweep * step / slices);
        const fp_pair back =
            lathe->normals == GLU_FLAT ? fp_sincos_degrees(start + sweep * (step - 0.5) / slices) : on;
        lathe->spokes[i] = (fp_spoke){on[0], on[1], back[0], back[1], 1 - (float)i / slices};
    }
}

static void give_normal(const fp_spoke *spoke, fp_slope slope)
{
    glNormal3f(spoke->x * slope.outward, spoke->y * slope.outward, slope.z);
}

static void give_facet_normal(const fp_spoke *spoke, fp_slope slope)
{
    glNormal3f(spoke->facet_x * slope.outward, spoke->facet_y * slope.outward, slope.z);
}

static void give_vertex(const fp_lathe *lathe, const fp_spoke *spoke, const fp_ring *ring)
{
    if (lathe->quadric->textured && lathe->is_disk)
        glTexCoord2f(0.5f + ring->t * spoke->x, 0.5f + ring->t * spoke->y);
    else if (lathe->quadric->textured)
        glTexCoord2f(spoke->s, ring->t);
    glVertex3f(ring->radius * spoke->x, ring->radius * spoke->y, ring->z);
}

void fp_lathe_band(const fp_lathe *lathe, const fp_ring *first, const fp_ring *second, fp_slope facet,
                   bool facet_comes_late)
{
    const bool smooth = lathe->normals == GLU_SMOOTH;
    const bool flat = lathe->normals == GLU_FLAT;
    const bool bends = first->normal.outward != second->normal.outward || first->normal.z != second->normal.z;
    glBegin(GL_QUAD_STRIP);
    for (int i = 0; i <= lathe->slices; i++) {
        const fp_spoke *spoke = &lathe->spokes[i];
        if (smooth)
            give_normal(spoke, first->normal);
        else if (flat && !facet_comes_late)
            give_facet_normal(spoke, facet);
        give_vertex(lathe, spoke, first);
        if (smooth && bends)
            give_normal(spoke, second->normal);
        else if (flat && facet_comes_late)
            give_facet_normal(spoke, facet);
        give_vertex(lathe, spoke, second);
    }
    glEnd();
}

void fp_lathe_cap(const fp_lathe *lathe, const fp_ring *centre, const fp_ring *rim, fp_slope facet,
                  bool backwards)
{
    glBegin(GL_TRIANGLE_FAN);
    if (lathe->normals == GLU_SMOOTH)
        give_normal(lathe->spokes, centre->normal);
    give_vertex(lathe, lathe->spokes, centre);
    for (int step = 0; step <= lathe->slices; step++) {
        const fp_spoke *spoke = &lathe->spokes[backwards ? lathe->slices - step : step];
        if (lathe->normals == GLU_SMOOTH)
            give_normal(spoke, rim->normal);
        else if (lathe->normals == GLU_FLAT && !backwards)
            give_facet_normal(spoke, facet);
        else if (lathe->normals == GLU_FLAT && step > 0)
            give_facet_normal(spoke + 1, facet);
        give_vertex(lathe, spoke, rim);
    }
    glEnd();
}

void fp_lathe_circle(const fp_lathe *lathe, int ring)
{
    const fp_ring circle = lathe->ring(lathe, ring);
    glBegin(GL_LINE_STRIP);
    for (int i = 0; i <= lathe->slices; i++) {
        /* Without GLU_FLAT, a spoke's facet direction is its own. */
        if (lathe->normals != GLU_NONE)
            give_facet_normal(&lathe->spokes[i], circle.normal);
        give_vertex(lathe, &lathe->spokes[i], &circle);
    }
    glEnd();
}

void fp_lathe_outline(const fp_lathe *lathe, int spoke,
                      fp_slope (*normal_of)(const fp_lathe *, const fp_ring *))
{
    glBegin(GL_LINE_STRIP);
    for (long long j = 0; j <= lathe->bands; j++) {
        const fp_ring ring = lathe->ring(lathe, j);
        if (lathe->normals != GLU_NONE)
            give_normal(&lathe->spokes[spoke], normal_of(lathe, &ring));
        give_vertex(lathe, &lathe->spokes[spoke], &ring);
    }
    glEnd();
}

void fp_lathe_points(const fp_lathe *lathe, int spokes, bool ring_by_ring)
{
    const long long rings = lathe->bands + 1LL;
    glBegin(GL_POINTS);
    for (long long n = 0; n < rings * spokes; n++) {
        const fp_spoke *spoke = &lathe->spokes[ring_by_ring ? n % spokes : n / rings];
        const fp_ring ring = lathe->ring(lathe, ring_by_ring ? n / spokes : n % rings);
        if (lathe->normals != GLU_NONE)
            give_normal(spoke, ring.normal);
        give_vertex(lathe, spoke, &ring);
    }
    glEnd();
}
