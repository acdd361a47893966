#define GL_GLEXT_PROTOTYPES
#include "glut/shapes/mesh.h"

#include "glut/notice.h"
#include "glut/settings.h"
#include "util/macros.h"

#include <stdlib.h>

enum { INDICES_PER_VERTEX = 6, MAX_VERTICES = 1 << 24 };

/* An array that the program has left on would be read past its end. */
static void turn_off_arrays(void)
{
    static const GLenum arrays[] = {GL_COLOR_ARRAY, GL_SECONDARY_COLOR_ARRAY, GL_INDEX_ARRAY,
                                    GL_EDGE_FLAG_ARRAY, GL_FOG_COORD_ARRAY};
    for (size_t i = 0; i < FP_COUNT_OF(arrays); i++)
        glDisableClientState(arrays[i]);
    GLint units = 1;
    glGetIntegerv(GL_MAX_TEXTURE_UNITS, &units);
    while (units-- > 0) {
        glClientActiveTexture(GL_TEXTURE0 + units);
        glDisableClientState(GL_TEXTURE_COORD_ARRAY);
    }
    GLint attributes = 0;
    glGetIntegerv(GL_MAX_VERTEX_ATTRIBS, &attributes);
    while (attributes-- > 0)
        glDisableVertexAttribArray((GLuint)attributes);
    glBindBuffer(GL_ARRAY_BUFFER, 0);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
}

static void point_attribute_at(int attribute, int size, const float *first)
{
    if (attribute < 0)
        return;
    glVertexAttribPointer(attribute, size, GL_FLOAT, GL_FALSE, sizeof(fp_glut_vertex), first);
    glEnableVertexAttribArray(attribute);
}

static void point_arrays_at(const fp_glut_vertex *first, bool is_textured)
{
    glVertexPointer(3, GL_FLOAT, sizeof *first, first->position);
    glEnableClientState(GL_VERTEX_ARRAY);
    point_attribute_at(fp_glut.position_attribute, 3, first->position);
    glNormalPointer(GL_FLOAT, sizeof *first, first->normal);
    glEnableClientState(GL_NORMAL_ARRAY);
    point_attribute_at(fp_glut.normal_attribute, 3, first->normal);
    if (is_textured) {
        glTexCoordPointer(2, GL_FLOAT, sizeof *first, first->texcoord);
        glEnableClientState(GL_TEXTURE_COORD_ARRAY);
        point_attribute_at(fp_glut.texcoord_attribute, 2, first->texcoord);
    }
}

bool fp_glut_open_mesh(fp_glut_mesh *mesh, uint64_t vertex_count, bool is_textured)
{
    const size_t each = sizeof(fp_glut_vertex) + INDICES_PER_VERTEX * sizeof(GLuint);
    fp_glut_vertex *vertices = vertex_count <= MAX_VERTICES ? malloc((size_t)vertex_count * each) : NULL;
    if (!vertices) {
        FP_GLUT_WARN_ONCE("there is no memory for a shape of %.0f vertices", (double)vertex_count);
        return false;
    }
    *mesh = (fp_glut_mesh){vertices, (size_t)vertex_count, (GLuint *)(vertices + vertex_count), 0};
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    turn_off_arrays();
    point_arrays_at(vertices, is_textured);
    return true;
}

/* GLUT_GEOMETRY_VISUALIZE_NORMALS: a quarter of each, in the opposite of the current colour. */
static void show_normals(const fp_glut_mesh *mesh)
{
    GLfloat color[4] = {0};
    glGetFloatv(GL_CURRENT_COLOR, color);
    glColor4f(1 - color[0], 1 - color[1], 1 - color[2], color[3]);
    glBegin(GL_LINES);
    for (size_t i = 0; i < mesh->vertex_count; i++) {
        const float *at = mesh->vertices[i].position, *normal = mesh->vertices[i].normal;
        glVertex3fv(at);
        glVertex3f(at[0] + normal[0] / 4, at[1] + normal[1] / 4, at[2] + normal[2] / 4);
    }
    glEnd();
    glColor4fv(color);
}

void fp_glut_close_mesh(fp_glut_mesh *mesh)
{
    if (mesh->index_count > 0) {
        glDrawElements(GL_TRIANGLES, (GLsizei)mesh->index_count, GL_UNSIGNED_INT, mesh->indices);
        if (fp_glut.shows_normals)
            show_normals(mesh);
    }
    glPopClientAttrib();
    free(mesh->vertices);
}

void fp_glut_draw_line(fp_glut_mesh *mesh, GLenum mode, size_t first, size_t step, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mesh->indices[i] = (GLuint)(first + i * step);
    glDrawElements(mode, (GLsizei)count, GL_UNSIGNED_INT, mesh->indices);
}
