#include "knot.h"

#include <math.h>

#define SIZE 0.4
#define THICKNESS 0.24

static void unit_cross(double out[3], const double a[3], const double b[3])
{
    const double x = a[1] * b[2] - a[2] * b[1], y = a[2] * b[0] - a[0] * b[2], z = a[0] * b[1] - a[1] * b[0];
    const double length = sqrt(x * x + y * y + z * z);
    out[0] = x / length, out[1] = y / length, out[2] = z / length;
}

static void build_ring(knot_vertex *ring, double t)
{
    const double centre[3] = {sin(t) + 2 * sin(2 * t), cos(t) - 2 * cos(2 * t), -sin(3 * t)};
    const double tangent[3] = {cos(t) + 4 * cos(2 * t), 4 * sin(2 * t) - sin(t), -3 * cos(3 * t)};
    double across[3], up[3];
    unit_cross(across, (const double[]){0, 0, 1}, tangent);
    unit_cross(up, tangent, across);
    for (int side = 0; side < KNOT_SIDES; side++) {
        const double angle = 2 * M_PI * side / KNOT_SIDES;
        for (int axis = 0; axis < 3; axis++) {
            ring[side].normal[axis] = cos(angle) * across[axis] + sin(angle) * up[axis];
            ring[side].position[axis] = SIZE * centre[axis] + THICKNESS * ring[side].normal[axis];
        }
    }
}

const knot_mesh *knot_build(void)
{
    static const int corners[6][2] = {{0, 0}, {0, 1}, {1, 1}, {0, 0}, {1, 1}, {1, 0}};
    static knot_mesh mesh;
    unsigned short *index = mesh.indices;
    for (long ring = 0; ring < KNOT_RINGS; ring++) {
        build_ring(&mesh.vertices[ring * KNOT_SIDES], 2 * M_PI * ring / KNOT_RINGS);
        for (int side = 0; side < KNOT_SIDES; side++)
            for (int i = 0; i < 6; i++)
                *index++ =
                    (ring + corners[i][0]) % KNOT_RINGS * KNOT_SIDES + (side + corners[i][1]) % KNOT_SIDES;
    }
    return &mesh;
}
