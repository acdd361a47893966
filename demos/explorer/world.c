#include "world.h"

#include <GL/fixpipe.h>
#include <math.h>

enum { TILES = 8, POLYGONS = TILES * TILES + 3 + 2 };
#define FLOOR (-2.6f)

typedef struct vertex {
    float position[3], color[3];
} vertex;

static vertex vertices[4 * POLYGONS];
static unsigned corners[POLYGONS];
static fixpipe_piece whole[POLYGONS];
static size_t polygon_count, vertex_count;
static fixpipe_sorter *sorters[ORDERINGS];

/* It darkens with depth, which shows how it leans. */
static void add_polygon(unsigned count, float positions[][3], const float color[3], float shading)
{
    whole[polygon_count] = (fixpipe_piece){polygon_count, (unsigned)vertex_count, count};
    corners[polygon_count++] = count;
    for (unsigned i = 0; i < count; i++, vertex_count++) {
        for (int axis = 0; axis < 3; axis++) {
            vertices[vertex_count].position[axis] = positions[i][axis];
            vertices[vertex_count].color[axis] = color[axis] * (0.8f + shading * positions[i][2]);
        }
    }
}

/* Each lies over the next at one end, and under the one before at the other. */
static void add_slat(int index, const float color[3])
{
    const double angle = (120 * index - 90) * M_PI / 180;
    const float c = (float)cos(angle), s = (float)sin(angle);
    float positions[4][3];
    for (int i = 0; i < 4; i++) {
        const float along = i < 2 ? -2.2f : 2.2f, out = i == 1 || i == 2 ? 1.07f : 0.43f;
        positions[i][0] = out * c - along * s - 0.9f;
        positions[i][1] = out * s + along * c - 0.3f;
        positions[i][2] = 0.25f * along;
    }
    add_polygon(4, positions, color, 0.35f);
}

bool world_start(void)
{
    for (int tile = 0; tile < TILES * TILES; tile++) {
        const int column = tile % TILES - TILES / 2, row = tile / TILES - TILES / 2;
        const float x = (float)column, z = (float)row, grey = (column + row) % 2 ? 0.3f : 0.38f;
        add_polygon(4,
                    (float[][3]){{x, FLOOR, z}, {x, FLOOR, z + 1}, {x + 1, FLOOR, z + 1}, {x + 1, FLOOR, z}},
                    (float[]){grey, grey, 1.15f * grey}, 0.04f);
    }
    add_slat(0, (float[]){0.95f, 0.25f, 0.25f});
    add_slat(1, (float[]){0.2f, 0.85f, 0.4f});
    add_slat(2, (float[]){0.3f, 0.5f, 1});
    add_polygon(3, (float[][3]){{1.4f, FLOOR, 0.8f}, {3.6f, FLOOR, -0.8f}, {2.2f, 0.2f, 0.2f}},
                (float[]){1, 0.75f, 0.15f}, 0.2f);
    add_polygon(3, (float[][3]){{1.5f, FLOOR, -0.8f}, {3.5f, FLOOR, 0.9f}, {3, 0, 0.5f}},
                (float[]){0.8f, 0.35f, 0.95f}, 0.2f);

    const fixpipe_polygons polygons = {polygon_count, vertices[0].position, 3, corners, NULL};
    sorters[PAINTERS] = fixpipe_create_sorter(&polygons, FIXPIPE_SORT_BARYCENTER);
    sorters[NEWELL] = fixpipe_create_sorter(&polygons, FIXPIPE_SORT_NEWELL);
    sorters[BSP] = fixpipe_create_sorter(&polygons, FIXPIPE_SORT_BSP);
    return sorters[PAINTERS] && sorters[NEWELL] && sorters[BSP];
}

size_t world_draw(ordering order, bool outlined)
{
    fixpipe_sorted sorted = {.pieces = whole, .count = polygon_count, .vertices = vertices[0].position};
    float mvp[16];
    fixpipe_get_mvp(mvp);
    if (order != Z_BUFFER && !fixpipe_sort(sorters[order], mvp, FIXPIPE_BACK_TO_FRONT, &sorted))
        return 0;

    glPushAttrib(GL_ENABLE_BIT | GL_POLYGON_BIT);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    (order == Z_BUFFER ? glEnable : glDisable)(GL_DEPTH_TEST);
    glEnable(GL_POLYGON_OFFSET_FILL);
    glPolygonOffset(outlined ? 1 : 0, outlined ? 1 : 0);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, sizeof(vertex), sorted.vertices);
    glColorPointer(3, GL_FLOAT, sizeof(vertex), sorted.vertices + 3);
    for (size_t i = 0; i < sorted.count; i++) {
        const fixpipe_piece *piece = &sorted.pieces[i];
        glEnableClientState(GL_COLOR_ARRAY);
        glDrawArrays(GL_POLYGON, (GLint)piece->first, (GLsizei)piece->corners);
        if (!outlined)
            continue;
        glDisableClientState(GL_COLOR_ARRAY);
        glColor3f(1, 1, 1);
        glDrawArrays(GL_LINE_LOOP, (GLint)piece->first, (GLsizei)piece->corners);
    }
    glPopClientAttrib();
    glPopAttrib();
    return sorted.count;
}
