/* The workloads that draw a torus: one of 180,000 triangles times the scale, or many copies of a small
 * one. */
#include "works.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <math.h>
#include <string.h>

enum { LARGE_ROW = 300, SMALL_ROW = 24, COPY_ROW = 32, COPIES = 64 };

static GLfloat (*vertices)[6]; /* a normal and a position */
static GLuint *indices;
static const void *drawn_indices;
static size_t vertex_count, index_count, ring_size;

static void make_torus(int rings, int steps)
{
    ring_size = (size_t)steps + 1;
    vertices = allocate(((size_t)rings + 1) * ring_size * sizeof *vertices);
    drawn_indices = indices = allocate((size_t)rings * steps * 6 * sizeof *indices);
    for (int ring = 0; ring <= rings; ring++) {
        for (int step = 0; step <= steps; step++) {
            const GLuint at = (GLuint)vertex_count++;
            const GLuint next = at + (GLuint)ring_size;
            const double u = 2 * M_PI * ring / rings;
            const double v = 2 * M_PI * step / steps;
            const double reach = 0.75 + 0.3 * cos(v);
            const GLfloat vertex[6] = {cos(u) * cos(v), sin(u) * cos(v), sin(v),
                                       reach * cos(u),  reach * sin(u),  0.3 * sin(v)};
            const GLuint cell[6] = {at, next, next + 1, at, next + 1, at + 1};
            memcpy(vertices[at], vertex, sizeof vertex);
            if (ring < rings && step < steps) {
                memcpy(indices + index_count, cell, sizeof cell);
                index_count += 6;
            }
        }
    }
    glColor3f(0.9F, 0.6F, 0.2F);
    glInterleavedArrays(GL_N3F_V3F, 0, vertices);
}

static void move_to_buffers(void)
{
    GLuint buffers[2];
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(vertex_count * sizeof *vertices), vertices, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(index_count * sizeof *indices), indices,
                 GL_STATIC_DRAW);
    glInterleavedArrays(GL_N3F_V3F, 0, NULL);
    drawn_indices = NULL;
}

static void draw_elements(void)
{
    glDrawElements(GL_TRIANGLES, (GLsizei)index_count, GL_UNSIGNED_INT, drawn_indices);
}

static void draw_points(void)
{
    glDrawArrays(GL_POINTS, 0, (GLsizei)vertex_count);
}

static void give_vertex(size_t index)
{
    glNormal3fv(vertices[index]);
    glVertex3fv(vertices[index] + 3);
}

static void draw_triangles(void)
{
    glBegin(GL_TRIANGLES);
    for (size_t i = 0; i < index_count; i++)
        give_vertex(indices[i]);
    glEnd();
}

static void draw_strips(void)
{
    for (size_t ring = 0; ring + ring_size < vertex_count; ring += ring_size) {
        glBegin(GL_TRIANGLE_STRIP);
        for (size_t i = ring; i < ring + ring_size; i++) {
            give_vertex(i);
            give_vertex(i + ring_size);
        }
        glEnd();
    }
}

static void set_up_arrays(void)
{
    make_torus(LARGE_ROW * amount, LARGE_ROW);
}

static void set_up_buffers(void)
{
    set_up_arrays();
    move_to_buffers();
}

static void set_up_wireframe(void)
{
    set_up_buffers();
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
}

static void compile_triangles(void)
{
    set_up_arrays();
    compile(draw_triangles);
}

static void compile_strips(void)
{
    set_up_arrays();
    compile(draw_strips);
}

static void set_up_small_list(void)
{
    make_torus(SMALL_ROW, SMALL_ROW);
    compile(draw_triangles);
}

static void set_up_small_buffers(void)
{
    make_torus(SMALL_ROW, SMALL_ROW);
    move_to_buffers();
}

static void place_copies(void (*draw)(void))
{
    place_on_grid(draw, COPY_ROW, COPIES * amount / COPY_ROW, 0.04F, false);
}

static void copy_list(void)
{
    place_copies(call_list);
}

static void copy_buffers(void)
{
    place_copies(draw_elements);
}

const work mesh_works[] = {
    {"mesh-arrays", set_up_arrays, draw_elements},
    {"mesh-buffer", set_up_buffers, draw_elements},
    {"mesh-list", compile_triangles, call_list},
    {"mesh-strips", compile_strips, call_list},
    {"mesh-wireframe", set_up_wireframe, draw_elements},
    {"mesh-points", set_up_buffers, draw_points},
    {"copies-list", set_up_small_list, copy_list},
    {"copies-buffer", set_up_small_buffers, copy_buffers},
    {NULL, NULL, NULL},
};
