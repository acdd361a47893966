/* What the shapes are drawn from. Vertices come in freeglut's order, since that decides flat colours,
 * stipple and blending. They are drawn as arrays, which leaves the current normal as it was. */
#ifndef FP_GLUT_SHAPES_MESH_H
#define FP_GLUT_SHAPES_MESH_H

#include <GL/freeglut.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct fp_glut_vertex {
    float position[3], normal[3], texcoord[2];
} fp_glut_vertex;

typedef struct fp_glut_mesh {
    fp_glut_vertex *vertices;
    size_t vertex_count;
    GLuint *indices;
    size_t index_count; /* those that wait to be drawn */
} fp_glut_mesh;

/* Makes room for the vertices, and six indices for each, and points GL's arrays at them. If memory runs out,
 * it warns and returns false. */
bool fp_glut_open_mesh(fp_glut_mesh *mesh, uint64_t vertex_count, bool is_textured);

/* Draws the triangles that were added, and gives the program its arrays back. */
void fp_glut_close_mesh(fp_glut_mesh *mesh);

static inline void fp_glut_add_triangle(fp_glut_mesh *mesh, size_t a, size_t b, size_t c)
{
    mesh->indices[mesh->index_count++] = (GLuint)a;
    mesh->indices[mesh->index_count++] = (GLuint)b;
    mesh->indices[mesh->index_count++] = (GLuint)c;
}

/* Draws a line strip or loop through evenly spaced vertices. No triangles may be waiting. */
void fp_glut_draw_line(fp_glut_mesh *mesh, GLenum mode, size_t first, size_t step, size_t count);

#endif
