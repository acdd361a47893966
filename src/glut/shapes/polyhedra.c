/* The Platonic solids, the rhombic dodecahedron and the Sierpinski sponge. */
#include "glut/notice.h"
#include "glut/shapes/mesh.h"
#include "math/vector.h"

#include <string.h>

#define PHI 1.6180339887498949
#define ROOT_2 1.4142135623730951
#define ROOT_5 2.2360679774997897
#define ROOT_6 2.4494897427831781
#define SIN_36 0.5877852522924731
#define SIN_72 0.9510565162951535

typedef struct polyhedron {
    size_t sides;      /* of a face */
    const char *faces; /* each is a word, whose letters count the corners from a */
    double scale;
    double corners[20][3];
    bool has_freeglut_normals; /* see face_normal */
} polyhedron;

// clang-format off
static const polyhedron cube = {4, "abcd adef afgb bghc hedc ehgf ", 0.5,
    {{1, 1, 1}, {-1, 1, 1}, {-1, -1, 1}, {1, -1, 1}, {1, -1, -1}, {1, 1, -1}, {-1, 1, -1}, {-1, -1, -1}}, false};

static const polyhedron tetrahedron = {3, "bdc acd adb abc ", 1 / 3.0,
    {{3, 0, 0}, {-1, 2 * ROOT_2, 0}, {-1, -ROOT_2, ROOT_6}, {-1, -ROOT_2, -ROOT_6}}, false};

static const polyhedron octahedron = {3, "abc afb ace aef dcb dbf dec dfe ", 1,
    {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}}, false};

static const polyhedron dodecahedron = {5,
    "abcde fghij kldcm noihp dlqre cbstm hgrqp iotsj rgfae qlknp sbafj tonkm ", 1,
    {{0, PHI, PHI - 1}, {-1, 1, 1}, {1 - PHI, 0, PHI}, {PHI - 1, 0, PHI}, {1, 1, 1},
     {0, PHI, 1 - PHI}, {1, 1, -1}, {PHI - 1, 0, -PHI}, {1 - PHI, 0, -PHI}, {-1, 1, -1},
     {0, -PHI, PHI - 1}, {1, -1, 1}, {-1, -1, 1}, {0, -PHI, 1 - PHI}, {-1, -1, -1}, {1, -1, -1},
     {PHI, 1 - PHI, 0}, {PHI, PHI - 1, 0}, {-PHI, PHI - 1, 0}, {-PHI, 1 - PHI, 0}}, false};

static const polyhedron icosahedron = {3,
    "abc acd ade aef afb bic chd dge ekf fjb bji cih dhg egk fkj ljk lij lhi lgh lkg ", 1 / ROOT_5,
    {{ROOT_5, 0, 0},
     {1, 2, 0}, {1, PHI - 1, 2 * SIN_72}, {1, -PHI, 2 * SIN_36}, {1, -PHI, -2 * SIN_36}, {1, PHI - 1, -2 * SIN_72},
     {-1, -2, 0}, {-1, 1 - PHI, 2 * SIN_72}, {-1, PHI, 2 * SIN_36}, {-1, PHI, -2 * SIN_36}, {-1, 1 - PHI, -2 * SIN_72},
     {-ROOT_5, 0, 0}}, true};

static const polyhedron rhombic_dodecahedron = {4,
    "abfc acgd adhe aeib fkgc glhd hmie ijfb fjnk gknl hlnm imnj ", 0.5,
    {{0, 0, 2}, {ROOT_2, 0, 1}, {0, ROOT_2, 1}, {-ROOT_2, 0, 1}, {0, -ROOT_2, 1},
     {ROOT_2, ROOT_2, 0}, {-ROOT_2, ROOT_2, 0}, {-ROOT_2, -ROOT_2, 0}, {ROOT_2, -ROOT_2, 0},
     {ROOT_2, 0, -1}, {0, ROOT_2, -1}, {-ROOT_2, 0, -1}, {0, -ROOT_2, -1}, {0, 0, -2}}, true};
// clang-format on

/* Two of freeglut's solids have normals that are not of unit length, and programs are lit to suit: the
 * icosahedron's are the cross product of two edges, and the rhombic dodecahedron's are that where it slopes.
 */
static void face_normal(const polyhedron *solid, const char *face, double normal[3])
{
    double edges[2][3];
    for (int i = 0; i < 2; i++) {
        for (int k = 0; k < 3; k++)
            edges[i][k] =
                (solid->corners[face[i + 1] - 'a'][k] - solid->corners[face[0] - 'a'][k]) * solid->scale;
    }
    fp_vec3_cross(normal, edges[0], edges[1]);
    if (!solid->has_freeglut_normals || (solid->sides == 4 && normal[2] == 0))
        fp_vec3_normalize(normal);
}

static size_t face_count(const polyhedron *solid)
{
    return strlen(solid->faces) / (solid->sides + 1);
}

static void add_face(fp_glut_mesh *mesh, size_t first, size_t sides)
{
    fp_glut_add_triangle(mesh, first, first + 1, first + 2);
    if (sides > 3)
        fp_glut_add_triangle(mesh, first, first + 2, first + sides - 1);
    if (sides > 4)
        fp_glut_add_triangle(mesh, first + 4, first + 2, first + 3);
}

/* Its vertices go into the mesh from `first` on. */
static void add_solid(fp_glut_mesh *mesh, size_t first, const polyhedron *solid, const double centre[3],
                      double size, bool is_solid)
{
    for (const char *face = solid->faces; *face; face += solid->sides + 1, first += solid->sides) {
        double normal[3];
        face_normal(solid, face, normal);
        for (size_t i = 0; i < solid->sides; i++) {
            fp_glut_vertex *vertex = &mesh->vertices[first + i];
            for (int k = 0; k < 3; k++) {
                vertex->position[k] = centre[k] + solid->corners[face[i] - 'a'][k] * solid->scale * size;
                vertex->normal[k] = normal[k];
            }
        }
        if (is_solid)
            add_face(mesh, first, solid->sides);
        else
            fp_glut_draw_line(mesh, GL_LINE_LOOP, first, 1, solid->sides);
    }
}

static void draw(const polyhedron *solid, double size, bool is_solid)
{
    fp_glut_mesh mesh;
    if (!fp_glut_open_mesh(&mesh, (uint64_t)face_count(solid) * solid->sides, false))
        return;
    add_solid(&mesh, 0, solid, (double[3]){0}, size, is_solid);
    fp_glut_close_mesh(&mesh);
}

static void draw_sponge(int levels, const double offset[3], double scale, bool is_solid)
{
    enum { VERTICES = 12, MAX_LEVELS = 10 };
    if (levels > MAX_LEVELS)
        FP_GLUT_WARN_ONCE("a Sierpinski sponge has at most %d levels, not %d", MAX_LEVELS, levels);
    if (levels < 0 || levels > MAX_LEVELS || !offset)
        return;
    const size_t count = (size_t)1 << 2 * levels;
    fp_glut_mesh mesh;
    if (!fp_glut_open_mesh(&mesh, (uint64_t)count * VERTICES, false))
        return;
    for (size_t i = 0; i < count; i++) {
        /* Each digit of i, in base 4, chooses a corner. */
        double centre[3] = {offset[0], offset[1], offset[2]}, size = scale;
        for (int level = levels - 1; level >= 0; level--) {
            size /= 2;
            for (int k = 0; k < 3; k++)
                centre[k] += tetrahedron.corners[i >> 2 * level & 3][k] * tetrahedron.scale * size;
        }
        add_solid(&mesh, i * VERTICES, &tetrahedron, centre, size, is_solid);
    }
    fp_glut_close_mesh(&mesh);
}

void glutWireCube(double size)
{
    draw(&cube, size, false);
}

void glutSolidCube(double size)
{
    draw(&cube, size, true);
}

void glutWireTetrahedron(void)
{
    draw(&tetrahedron, 1, false);
}

void glutSolidTetrahedron(void)
{
    draw(&tetrahedron, 1, true);
}

void glutWireOctahedron(void)
{
    draw(&octahedron, 1, false);
}

void glutSolidOctahedron(void)
{
    draw(&octahedron, 1, true);
}

void glutWireDodecahedron(void)
{
    draw(&dodecahedron, 1, false);
}

void glutSolidDodecahedron(void)
{
    draw(&dodecahedron, 1, true);
}

void glutWireIcosahedron(void)
{
    draw(&icosahedron, 1, false);
}

void glutSolidIcosahedron(void)
{
    draw(&icosahedron, 1, true);
}

void glutWireRhombicDodecahedron(void)
{
    draw(&rhombic_dodecahedron, 1, false);
}

void glutSolidRhombicDodecahedron(void)
{
    draw(&rhombic_dodecahedron, 1, true);
}

void glutWireSierpinskiSponge(int num_levels, double offset[3], double scale)
{
    draw_sponge(num_levels, offset, scale, false);
}

void glutSolidSierpinskiSponge(int num_levels, double offset[3], double scale)
{
    draw_sponge(num_levels, offset, scale, true);
}
