#include "works.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CUBE_ROW = 70, MESH_ROW = 300, QUAD_ROW = 100, CHARACTERS = 5000, OBJECTS = 2000 };

static int amount; /* 1 for the usual size */
static GLuint list;
static void *result;
static size_t result_size, result_capacity;

static void *allocate(size_t size)
{
    void *memory = calloc(size, 1);
    if (!memory) {
        fputs("out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

static void look(void)
{
    glFrustum(-0.5, 0.5, -0.5, 0.5, 1, 10);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, -2.5F);
    glRotatef(-20, 1, 0, 0);
}

static void compile(void (*draw)(void))
{
    const GLuint name = glGenLists(1);
    glNewList(name, GL_COMPILE);
    draw();
    glEndList();
    list = name;
}

static void call_list(void)
{
    glCallList(list);
}

static void draw_cube(void)
{
    static const GLfloat corners[4][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    static GLfloat faces[6][5][3]; /* a normal and four corners */
    for (int face = 0; face < 6 && faces[5][0][2] == 0; face++) {
        const int axis = face / 2;
        const GLfloat side = face % 2 ? 1 : -1;
        faces[face][0][axis] = side;
        for (int i = 0; i < 4; i++) {
            faces[face][i + 1][axis] = side;
            faces[face][i + 1][(axis + 1) % 3] = corners[i][0] * side;
            faces[face][i + 1][(axis + 2) % 3] = corners[i][1];
        }
    }
    glBegin(GL_QUADS);
    for (int face = 0; face < 6; face++) {
        glNormal3fv(faces[face][0]);
        for (int i = 1; i <= 4; i++)
            glVertex3fv(faces[face][i]);
    }
    glEnd();
}

static void place_cubes(void (*cube)(void), GLboolean has_names)
{
    const int rows = CUBE_ROW * amount;
    for (int i = 0; i < CUBE_ROW * rows; i++) {
        const int row = i / CUBE_ROW;
        const GLfloat x = (GLfloat)(i % CUBE_ROW) / CUBE_ROW;
        const GLfloat y = (GLfloat)row / (GLfloat)rows;
        if (has_names)
            glLoadName((GLuint)i);
        glPushMatrix();
        glTranslatef(2 * x - 1, 2 * y - 1, 0);
        glRotatef((GLfloat)(i * 7 % 360), 1, 2, 3);
        glScalef(0.01F, 0.01F, 0.01F);
        glColor3f(x, y, 1 - x);
        cube();
        glPopMatrix();
    }
}

static void draw_cubes(void)
{
    place_cubes(draw_cube, GL_FALSE);
}

static void call_cubes(void)
{
    place_cubes(call_list, GL_FALSE);
}

static void compile_cube(void)
{
    compile(draw_cube);
}

static void compile_cubes(void)
{
    compile(draw_cubes);
}

static void set_up_results(void)
{
    compile_cube();
    /* No more than 12 triangles of 23 values for each cube. */
    result_capacity = (size_t)CUBE_ROW * CUBE_ROW * amount * 12 * 23;
    result = allocate(result_capacity * sizeof(GLfloat));
}

static void pick_cubes(void)
{
    glSelectBuffer((GLsizei)result_capacity, result);
    glRenderMode(GL_SELECT);
    glInitNames();
    glPushName(0);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    /* As gluPickMatrix does for 5 x 5 pixels, a little off the centre. */
    glTranslatef(-6, 4, 0);
    glScalef(WINDOW_SIZE / 5.0F, WINDOW_SIZE / 5.0F, 1);
    look();
    place_cubes(call_list, GL_TRUE);
    result_size = (size_t)glRenderMode(GL_RENDER) * 4 * sizeof(GLuint);
}

static void feed_back_cubes(void)
{
    glFeedbackBuffer((GLsizei)result_capacity, GL_3D_COLOR, result);
    glRenderMode(GL_FEEDBACK);
    call_cubes();
    result_size = (size_t)glRenderMode(GL_RENDER) * sizeof(GLfloat);
}

static GLfloat (*mesh_vertices)[6]; /* a normal and a position */
static GLuint *mesh_indices;
static const void *drawn_indices;
static size_t mesh_vertex_count, mesh_index_count;

/* A torus. */
static void set_up_arrays(void)
{
    const int rings = MESH_ROW * amount;
    mesh_vertices = allocate((size_t)(rings + 1) * (MESH_ROW + 1) * sizeof *mesh_vertices);
    drawn_indices = mesh_indices = allocate((size_t)rings * MESH_ROW * 6 * sizeof *mesh_indices);
    for (int ring = 0; ring <= rings; ring++) {
        for (int step = 0; step <= MESH_ROW; step++) {
            const GLuint at = (GLuint)mesh_vertex_count++;
            const GLuint next = at + MESH_ROW + 1;
            const double u = 2 * M_PI * ring / rings;
            const double v = 2 * M_PI * step / MESH_ROW;
            const double reach = 0.75 + 0.3 * cos(v);
            const GLfloat vertex[6] = {cos(u) * cos(v), sin(u) * cos(v), sin(v),
                                       reach * cos(u),  reach * sin(u),  0.3 * sin(v)};
            const GLuint cell[6] = {at, next, next + 1, at, next + 1, at + 1};
            memcpy(mesh_vertices[at], vertex, sizeof vertex);
            if (ring < rings && step < MESH_ROW) {
                memcpy(mesh_indices + mesh_index_count, cell, sizeof cell);
                mesh_index_count += 6;
            }
        }
    }
    glColor3f(0.9F, 0.6F, 0.2F);
    glInterleavedArrays(GL_N3F_V3F, 0, mesh_vertices);
}

static void draw_elements(void)
{
    glDrawElements(GL_TRIANGLES, (GLsizei)mesh_index_count, GL_UNSIGNED_INT, drawn_indices);
}

static void draw_mesh(void)
{
    glBegin(GL_TRIANGLES);
    for (size_t i = 0; i < mesh_index_count; i++) {
        glNormal3fv(mesh_vertices[mesh_indices[i]]);
        glVertex3fv(mesh_vertices[mesh_indices[i]] + 3);
    }
    glEnd();
}

static void compile_mesh(void)
{
    set_up_arrays();
    compile(draw_mesh);
}

static void set_up_buffers(void)
{
    GLuint buffers[2];
    set_up_arrays();
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(mesh_vertex_count * sizeof *mesh_vertices), mesh_vertices,
                 GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(mesh_index_count * sizeof *mesh_indices), mesh_indices,
                 GL_STATIC_DRAW);
    glInterleavedArrays(GL_N3F_V3F, 0, NULL);
    drawn_indices = NULL;
}

static void make_texture(GLuint name)
{
    GLubyte texels[16 * 16 * 4];
    for (size_t i = 0; i < sizeof texels; i++)
        texels[i] = (GLubyte)(i % 4 == 3 ? 255 : i * (i % 4 + 1) / 4 + (size_t)name * 16);
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 16, 16, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
}

/* Number `i` of `count`, in rows that fill the view. */
static void draw_quad(int i, int count)
{
    static const GLfloat corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    const int row = i / QUAD_ROW;
    const GLfloat width = 2.0F / QUAD_ROW;
    const GLfloat height = 2.0F * QUAD_ROW / (GLfloat)count;
    glBegin(GL_QUADS);
    for (int j = 0; j < 4; j++) {
        glTexCoord2fv(corners[j]);
        glVertex2f(((GLfloat)(i % QUAD_ROW) + corners[j][0]) * width - 1,
                   ((GLfloat)row + corners[j][1]) * height - 1);
    }
    glEnd();
}

static void set_up_quads(void)
{
    make_texture(1);
}

static void draw_quads(void)
{
    for (int i = 0; i < QUAD_ROW * QUAD_ROW * amount; i++)
        draw_quad(i, QUAD_ROW * QUAD_ROW * amount);
}

static void draw_sprites(void)
{
    const int count = QUAD_ROW * QUAD_ROW * amount;
    for (int i = 0; i < count; i++) {
        const int row = i / QUAD_ROW;
        glPushMatrix();
        glTranslatef((GLfloat)(i % QUAD_ROW) * 2 / QUAD_ROW, (GLfloat)row * 2 * QUAD_ROW / (GLfloat)count, 0);
        draw_quad(0, count);
        glPopMatrix();
    }
}

static void make_textures(void)
{
    for (int i = 0; i < OBJECTS * amount; i++)
        make_texture((GLuint)i + 1);
}

static void draw_textures(void)
{
    for (int i = 0; i < OBJECTS * amount; i++) {
        glBindTexture(GL_TEXTURE_2D, (GLuint)i + 1);
        draw_quad(i, OBJECTS * amount);
    }
}

static void make_lists(void)
{
    for (int i = 0; i < OBJECTS * amount; i++) {
        glNewList((GLuint)i + 1, GL_COMPILE);
        draw_quad(i, OBJECTS * amount);
        glEndList();
    }
}

static void call_lists(void)
{
    for (int i = 0; i < OBJECTS * amount; i++)
        glCallList((GLuint)i + 1);
}

static GLubyte glyphs[96][13];

static void make_glyphs(void)
{
    for (unsigned i = 0; i < sizeof glyphs; i++)
        glyphs[i / 13][i % 13] = (GLubyte)(i * 2654435761U >> 24 & i * 40503U >> 8 & 0x7E);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
}

static void draw_text(void)
{
    enum { LINE = 25 };
    for (int i = 0; i < CHARACTERS * amount; i++) {
        const int line = i / LINE;
        if (i % LINE == 0) {
            glColor3f(1, (GLfloat)(line % 5) / 4, 0.5F);
            glRasterPos2f(-0.93F, (GLfloat)line * LINE * 2 / (GLfloat)(CHARACTERS * amount) - 1);
        }
        glBitmap(8, 13, 0, 2, 8, 0, glyphs[i * 7 % 96]);
    }
}

static void draw_nothing(void)
{
}

const work *start_work(const char *name, int scale)
{
    static const work works[] = {
        {"cubes", NULL, draw_cubes},
        {"cubes-in-list", compile_cubes, call_list},
        {"cube-list-called", compile_cube, call_cubes},
        {"mesh-list", compile_mesh, call_list},
        {"mesh-arrays", set_up_arrays, draw_elements},
        {"mesh-buffer", set_up_buffers, draw_elements},
        {"select", set_up_results, pick_cubes},
        {"feedback", set_up_results, feed_back_cubes},
        {"quads", set_up_quads, draw_quads},
        {"quads-translated", set_up_quads, draw_sprites},
        {"bitmaps", make_glyphs, draw_text},
        {"lists", make_lists, call_lists},
        {"textures", make_textures, draw_textures},
        {"nothing", NULL, draw_nothing},
    };
    static const GLenum enabled[] = {GL_LIGHTING,  GL_LIGHT0,    GL_COLOR_MATERIAL,
                                     GL_NORMALIZE, GL_CULL_FACE, GL_DEPTH_TEST};
    amount = scale;
    glViewport(0, 0, WINDOW_SIZE, WINDOW_SIZE);
    for (size_t i = 0; i < sizeof enabled / sizeof *enabled; i++)
        glEnable(enabled[i]);
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){1, 1, 2, 0});
    glMatrixMode(GL_PROJECTION);
    look();
    for (const work *found = works; found < works + sizeof works / sizeof *works; found++) {
        if (strcmp(found->name, name) != 0)
            continue;
        if (found->set_up)
            found->set_up();
        return found;
    }
    return NULL;
}

const void *work_result(size_t *size)
{
    *size = result_size;
    return result;
}
