/* Spheres, cylinders and disks, as outlines for the lathe. */
#include "gl/context/debug.h"
#include "glu/lathe.h"
#include "math/angle.h"

static bool faces_out(const fp_lathe *lathe)
{
    return lathe->quadric->orientation == GLU_OUTSIDE;
}

/* Leaves the spokes alone: they are most of the struct, and fp_lathe_divide sets those in use. */
static void mount(fp_lathe *lathe, const GLUquadric *quadric, fp_ring (*ring)(const fp_lathe *, int),
                  int bands)
{
    lathe->quadric = quadric;
    lathe->normals = quadric->normals;
    lathe->is_disk = false;
    lathe->ring = ring;
    lathe->bands = bands;
}

static bool can_divide(const GLUquadric *quadric, const char *call, int slices, int bands)
{
    if (!fp_quadric_exists(quadric, call))
        return false;
    if (slices >= 2 && bands >= 1)
        return true;
    fp_warn(call, "%d slices and %d stacks or loops; at least 2 and 1 are needed", slices, bands);
    fp_quadric_report(quadric, GLU_INVALID_VALUE);
    return false;
}

/* ---- Spheres: ring 0 is the pole at +z ---- */

static fp_ring sphere_ring(const fp_lathe *lathe, int index)
{
    const double radius = lathe->radii[0];
    const double sign = faces_out(lathe) ? 1 : -1;
    const fp_pair on = fp_sincos_degrees(180.0 * index / lathe->bands);
    const fp_pair back =
        lathe->normals == GLU_FLAT ? fp_sincos_degrees(180 * (index - 0.5) / lathe->bands) : on;
    return (fp_ring){radius * on[0],
                     radius * on[1],
                     1 - (float)index / lathe->bands,
                     {sign * on[0], sign * on[1]},
                     {sign * back[0], sign * back[1]}};
}

static fp_slope sphere_outline_normal(const fp_lathe *lathe, const fp_ring *ring)
{
    return lathe->normals == GLU_FLAT ? ring->facet : ring->normal;
}

static void cap_sphere(const fp_lathe *lathe, int pole, int neighbour)
{
    const fp_ring centre = sphere_ring(lathe, pole);
    const fp_ring rim = sphere_ring(lathe, neighbour);
    fp_lathe_cap(lathe, &centre, &rim, pole == 0 ? rim.facet : centre.facet, faces_out(lathe) == (pole == 0));
}

static void fill_sphere(const fp_lathe *lathe)
{
    /* A fan has one vertex at the pole, where a texture needs one for each slice. */
    const int capped = !lathe->quadric->textured;
    if (capped) {
        cap_sphere(lathe, 0, 1);
        cap_sphere(lathe, lathe->bands, lathe->bands - 1);
    }
    fp_ring upper = sphere_ring(lathe, capped);
    for (int j = capped; j < lathe->bands - capped; j++) {
        const fp_ring lower = sphere_ring(lathe, j + 1);
        if (faces_out(lathe))
            fp_lathe_band(lathe, &lower, &upper, lower.facet, true);
        else
            fp_lathe_band(lathe, &upper, &lower, lower.facet, true);
        upper = lower;
    }
}

void GLAPIENTRY gluSphere(GLUquadric *quadric, GLdouble radius, GLint slices, GLint stacks)
{
    if (!can_divide(quadric, __func__, slices, stacks))
        return;
    if (radius < 0) {
        fp_warn(__func__, "radius is %g; it must not be negative", radius);
        fp_quadric_report(quadric, GLU_INVALID_VALUE);
        return;
    }
    fp_lathe lathe;
    mount(&lathe, quadric, sphere_ring, stacks < FP_MAX_SLICES ? stacks : FP_MAX_SLICES);
    lathe.radii[0] = radius;
    fp_lathe_divide(&lathe, slices, 0, 360);

    if (quadric->style == GLU_FILL) {
        fill_sphere(&lathe);
    } else if (quadric->style == GLU_POINT) {
        fp_lathe_points(&lathe, lathe.slices, true);
    } else {
        for (int j = 1; j < lathe.bands; j++)
            fp_lathe_circle(&lathe, j);
        for (int i = 0; i < lathe.slices; i++)
            fp_lathe_outline(&lathe, i, sphere_outline_normal);
    }
}

/* ---- Cylinders: ring 0 is the base ---- */

static fp_ring cylinder_ring(const fp_lathe *lathe, int index)
{
    const double along = (double)index / lathe->bands;
    const double narrowing = lathe->radii[0] - lathe->radii[1];
    const double slant = sqrt(narrowing * narrowing + lathe->height * lathe->height);
    /* As in libGLU, GLU_INSIDE turns a cone's normals towards the axis but leaves their z. */
    const fp_slope normal = {(faces_out(lathe) ? lathe->height : -lathe->height) / slant, narrowing / slant};
    return (fp_ring){lathe->radii[0] - narrowing * along, lathe->height * along, along, normal, normal};
}

static fp_slope cylinder_outline_normal(const fp_lathe *lathe, const fp_ring *ring)
{
    (void)lathe;
    return (fp_slope){ring->normal.outward, 0};
}

/* The bands from ring 0 to ring `count`, on a surface whose outline is straight. */
static void fill_straight(const fp_lathe *lathe, int count)
{
    fp_ring from = lathe->ring(lathe, 0);
    for (int j = 0; j < count; j++) {
        const fp_ring to = lathe->ring(lathe, j + 1);
        if (faces_out(lathe))
            fp_lathe_band(lathe, &from, &to, to.facet, false);
        else
            fp_lathe_band(lathe, &to, &from, to.facet, false);
        from = to;
    }
}

void GLAPIENTRY gluCylinder(GLUquadric *quadric, GLdouble base, GLdouble top, GLdouble height, GLint slices,
                            GLint stacks)
{
    if (!can_divide(quadric, __func__, slices, stacks))
        return;
    if (base < 0 || top < 0 || height < 0 || (base == top && height == 0)) {
        fp_warn(__func__, "radii %g and %g and height %g; none may be negative, and they must span a surface",
                base, top, height);
        fp_quadric_report(quadric, GLU_INVALID_VALUE);
        return;
    }
    fp_lathe lathe;
    mount(&lathe, quadric, cylinder_ring, stacks);
    lathe.radii[0] = base;
    lathe.radii[1] = top;
    lathe.height = height;
    fp_lathe_divide(&lathe, slices, 0, 360);

    if (quadric->style == GLU_FILL) {
        fill_straight(&lathe, stacks);
    } else if (quadric->style == GLU_POINT) {
        fp_lathe_points(&lathe, lathe.slices, false);
    } else {
        for (int j = 1; j < stacks && quadric->style == GLU_LINE; j++)
            fp_lathe_circle(&lathe, j);
        fp_lathe_circle(&lathe, 0);
        fp_lathe_circle(&lathe, stacks);
        for (int i = 0; i < lathe.slices; i++)
            fp_lathe_outline(&lathe, i, cylinder_outline_normal);
    }
}

/* ---- Disks: ring 0 is the outer edge ---- */

static fp_ring disk_ring(const fp_lathe *lathe, int index)
{
    const double outer = lathe->radii[0];
    const double radius = outer - (outer - lathe->radii[1]) * ((double)index / lathe->bands);
    return (fp_ring){.radius = radius, .t = radius / outer / 2};
}

static void fill_disk(const fp_lathe *lathe)
{
    const int capped = lathe->radii[1] == 0;
    if (capped) {
        const fp_ring centre = disk_ring(lathe, lathe->bands);
        const fp_ring rim = disk_ring(lathe, lathe->bands - 1);
        fp_lathe_cap(lathe, &centre, &rim, rim.facet, faces_out(lathe));
    }
    fill_straight(lathe, lathe->bands - capped);
}

static void draw_disk(const fp_lathe *lathe, bool is_whole)
{
    const int spokes = lathe->slices + !is_whole;
    const bool has_width = lathe->radii[0] != lathe->radii[1];
    switch (lathe->quadric->style) {
    case GLU_FILL: fill_disk(lathe); break;
    case GLU_POINT: fp_lathe_points(lathe, spokes, false); break;
    case GLU_LINE:
        fp_lathe_circle(lathe, 0);
        for (int j = 0; j < lathe->bands && has_width; j++)
            fp_lathe_circle(lathe, j + 1);
        for (int i = 0; i < spokes && has_width; i++)
            fp_lathe_outline(lathe, i, NULL);
        break;
    default:
        for (int i = 0; i <= lathe->slices && !is_whole; i += lathe->slices)
            fp_lathe_outline(lathe, i, NULL);
        fp_lathe_circle(lathe, 0);
        if (has_width)
            fp_lathe_circle(lathe, lathe->bands);
    }
}

static void disk(const char *call, const GLUquadric *quadric, double inner, double outer, int slices,
                 int loops, double start, double sweep)
{
    if (!can_divide(quadric, call, slices, loops))
        return;
    if (outer <= 0 || inner < 0 || inner > outer) {
        fp_warn(call, "inner is %g and outer is %g; outer must be above 0, and inner from 0 to outer", inner,
                outer);
        fp_quadric_report(quadric, GLU_INVALID_VALUE);
        return;
    }
    if (fabs(sweep) > 360)
        sweep = 360;
    fp_lathe lathe;
    mount(&lathe, quadric, disk_ring, loops);
    lathe.normals = GLU_NONE;
    lathe.is_disk = true;
    lathe.radii[0] = outer;
    lathe.radii[1] = inner;
    fp_lathe_divide(&lathe, slices, sweep < 0 ? start + sweep : start, fabs(sweep));

    if (quadric->normals != GLU_NONE)
        glNormal3f(0, 0, faces_out(&lathe) ? 1 : -1);
    draw_disk(&lathe, fabs(sweep) == 360);
}

void GLAPIENTRY gluDisk(GLUquadric *quadric, GLdouble inner, GLdouble outer, GLint slices, GLint loops)
{
    disk(__func__, quadric, inner, outer, slices, loops, 0, 360);
}

void GLAPIENTRY gluPartialDisk(GLUquadric *quadric, GLdouble inner, GLdouble outer, GLint slices, GLint loops,
                               GLdouble start, GLdouble sweep)
{
    disk(__func__, quadric, inner, outer, slices, loops, start, sweep);
}
