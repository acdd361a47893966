/* The sphere, cone, cylinder and torus: rings of vertices about the z axis. */
#include "glut/shapes/mesh.h"
#include "math/angle.h"

/* A point of the outline that is turned, and the normal there. */
typedef struct ring {
    double radius, z, outward, upward;
} ring;

typedef struct lathe {
    fp_glut_mesh mesh;
    size_t slices, ring_count;
    double degrees; /* from one slice to the next */
} lathe;

static bool open_lathe(lathe *shape, int slices, uint64_t rings, double turn)
{
    if (slices < 1)
        return false;
    *shape = (lathe){.slices = (size_t)slices, .degrees = turn / slices};
    return fp_glut_open_mesh(&shape->mesh, rings * (uint64_t)slices, false);
}

static void add_ring(lathe *shape, ring at)
{
    fp_glut_vertex *vertices = shape->mesh.vertices + shape->ring_count++ * shape->slices;
    for (size_t i = 0; i < shape->slices; i++) {
        const fp_pair angle = fp_sincos_degrees(shape->degrees * (double)i);
        vertices[i] = (fp_glut_vertex){.position = {angle[1] * at.radius, angle[0] * at.radius, at.z},
                                       .normal = {angle[1] * at.outward, angle[0] * at.outward, at.upward}};
    }
}

/* The triangles of a strip whose pairs of vertices go from one ring to another. */
static void join_rings(lathe *shape, size_t from, size_t to)
{
    const size_t a = from * shape->slices, b = to * shape->slices;
    for (size_t i = 0; i < shape->slices; i++) {
        const size_t next = i + 1 < shape->slices ? i + 1 : 0;
        fp_glut_add_triangle(&shape->mesh, a + i, b + i, a + next);
        fp_glut_add_triangle(&shape->mesh, a + next, b + i, b + next);
    }
}

static void draw_circles(lathe *shape, size_t first, size_t count)
{
    for (size_t i = first; i < first + count; i++)
        fp_glut_draw_line(&shape->mesh, GL_LINE_LOOP, i * shape->slices, 1, shape->slices);
}

/* A line through `count` rings, `step` apart, at each slice. */
static void draw_outlines(lathe *shape, GLenum mode, size_t step, size_t count)
{
    for (size_t i = 0; i < shape->slices; i++)
        fp_glut_draw_line(&shape->mesh, mode, i, step * shape->slices, count);
}

static void draw_sphere(double radius, int slices, int stacks, bool is_solid)
{
    lathe shape;
    if (stacks < 2 || !open_lathe(&shape, slices, (uint64_t)stacks + 1, -360))
        return;
    for (int i = 0; i <= stacks; i++) {
        const fp_pair angle = fp_sincos_degrees(180.0 * i / stacks);
        add_ring(&shape, (ring){radius * angle[0], radius * angle[1], angle[0], angle[1]});
    }
    if (is_solid) {
        for (int i = 0; i < stacks; i++)
            join_rings(&shape, i + 1, i);
    } else {
        draw_outlines(&shape, GL_LINE_STRIP, 1, stacks + 1);
        draw_circles(&shape, 1, stacks - 1);
    }
    fp_glut_close_mesh(&shape.mesh);
}

static void add_disk(lathe *shape, double from, double to, double z, double upward)
{
    add_ring(shape, (ring){from, z, 0, upward});
    add_ring(shape, (ring){to, z, 0, upward});
    join_rings(shape, shape->ring_count - 2, shape->ring_count - 1);
}

static void draw_column(double radius, double height, int slices, int stacks, bool is_cone, bool is_solid)
{
    const int disks = !is_solid ? 0 : is_cone ? 1 : 2;
    lathe shape;
    if (stacks < 1 || !open_lathe(&shape, slices, (uint64_t)stacks + 1 + 2 * (uint64_t)disks, -360))
        return;
    const double slant = hypot(radius, height);
    const bool slopes = is_cone && slant > 0;
    if (is_solid)
        add_disk(&shape, 0, radius, 0, -1);
    for (int i = 0; i <= stacks; i++) {
        const double part = (double)i / stacks;
        add_ring(&shape, (ring){is_cone ? radius * (1 - part) : radius, height * part,
                                slopes ? height / slant : 1, slopes ? radius / slant : 0});
        if (is_solid && i > 0)
            join_rings(&shape, shape.ring_count - 2, shape.ring_count - 1);
    }
    if (!is_solid) {
        draw_outlines(&shape, GL_LINES, stacks, 2);
        draw_circles(&shape, 0, is_cone ? stacks : stacks + 1);
    } else if (!is_cone) {
        add_disk(&shape, radius, 0, height, 1);
    }
    fp_glut_close_mesh(&shape.mesh);
}

static void draw_torus(double tube, double radius, int sides, int rings, bool is_solid)
{
    lathe shape;
    if (sides < 2 || rings < 2 || !open_lathe(&shape, rings, (uint64_t)sides, 360))
        return;
    for (int i = 0; i < sides; i++) {
        const fp_pair angle = fp_sincos_degrees(-360.0 * i / sides);
        add_ring(&shape, (ring){radius + tube * angle[1], tube * angle[0], angle[1], angle[0]});
    }
    if (is_solid) {
        for (int i = 0; i < sides; i++)
            join_rings(&shape, i, (i + 1) % sides);
    } else {
        draw_outlines(&shape, GL_LINE_LOOP, 1, sides);
        draw_circles(&shape, 0, sides);
    }
    fp_glut_close_mesh(&shape.mesh);
}

void glutWireSphere(double radius, GLint slices, GLint stacks)
{
    draw_sphere(radius, slices, stacks, false);
}

void glutSolidSphere(double radius, GLint slices, GLint stacks)
{
    draw_sphere(radius, slices, stacks, true);
}

void glutWireCone(double base, double height, GLint slices, GLint stacks)
{
    draw_column(base, height, slices, stacks, true, false);
}

void glutSolidCone(double base, double height, GLint slices, GLint stacks)
{
    draw_column(base, height, slices, stacks, true, true);
}

void glutWireCylinder(double radius, double height, GLint slices, GLint stacks)
{
    draw_column(radius, height, slices, stacks, false, false);
}

void glutSolidCylinder(double radius, double height, GLint slices, GLint stacks)
{
    draw_column(radius, height, slices, stacks, false, true);
}

void glutWireTorus(double innerRadius, double outerRadius, GLint sides, GLint rings)
{
    draw_torus(innerRadius, outerRadius, sides, rings, false);
}

void glutSolidTorus(double innerRadius, double outerRadius, GLint sides, GLint rings)
{
    draw_torus(innerRadius, outerRadius, sides, rings, true);
}
