#include "works.h"

#include <GL/gl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CUBE_ROW = 70, QUAD_ROW = 100, CHARACTERS = 5000, OBJECTS = 2000 };

int amount;
static GLuint list;
static void *result;
static size_t result_size, result_capacity;

void *allocate(size_t size)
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

void compile(void (*draw)(void))
{
    const GLuint name = glGenLists(1);
    glNewList(name, GL_COMPILE);
    draw();
    glEndList();
    list = name;
}

void call_list(void)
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

void place_on_grid(void (*draw)(void), int columns, int rows, float size, bool has_names)
{
    for (int row = 0, i = 0; row < rows; row++) {
        const GLfloat y = (GLfloat)row / (GLfloat)rows;
        for (int column = 0; column < columns; column++, i++) {
            const GLfloat x = (GLfloat)column / (GLfloat)columns;
            if (has_names)
                glLoadName((GLuint)i);
            glPushMatrix();
            glTranslatef(2 * x - 1, 2 * y - 1, 0);
            glRotatef((GLfloat)(i * 7 % 360), 1, 2, 3);
            glScalef(size, size, size);
            glColor3f(x, y, 1 - x);
            draw();
            glPopMatrix();
        }
    }
}

static void place_cubes(void (*cube)(void), bool has_names)
{
    place_on_grid(cube, CUBE_ROW, CUBE_ROW * amount, 0.01F, has_names);
}

static void draw_cubes(void)
{
    place_cubes(draw_cube, false);
}

static void call_cubes(void)
{
    place_cubes(call_list, false);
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
    place_cubes(call_list, true);
    result_size = (size_t)glRenderMode(GL_RENDER) * 4 * sizeof(GLuint);
}

static void feed_back_cubes(void)
{
    glFeedbackBuffer((GLsizei)result_capacity, GL_3D_COLOR, result);
    glRenderMode(GL_FEEDBACK);
    call_cubes();
    result_size = (size_t)glRenderMode(GL_RENDER) * sizeof(GLfloat);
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

/* Draws quad `i` of `count`, which lie in rows that fill the view. */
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

/* The sprites take turns among `textures` textures. With 0, all use the bound one. */
static void place_sprites(int count, int textures)
{
    for (int i = 0; i < count; i++) {
        const int row = i / QUAD_ROW;
        if (textures)
            glBindTexture(GL_TEXTURE_2D, (GLuint)(i % textures) + 1);
        glPushMatrix();
        glTranslatef((GLfloat)(i % QUAD_ROW) * 2 / QUAD_ROW, (GLfloat)row * 2 * QUAD_ROW / (GLfloat)count, 0);
        draw_quad(0, count);
        glPopMatrix();
    }
}

static void draw_sprites(void)
{
    place_sprites(QUAD_ROW * QUAD_ROW * amount, 0);
}

enum { CYCLED_TEXTURES = 64, CYCLED_QUADS = 4900 };

static void make_cycled_textures(void)
{
    for (GLuint name = 1; name <= CYCLED_TEXTURES; name++)
        make_texture(name);
}

static void cycle_textures(void)
{
    place_sprites(CYCLED_QUADS * amount, CYCLED_TEXTURES);
}

enum { VIDEO_WIDTH = 1920, VIDEO_HEIGHT = 1080 };
static GLubyte (*video)[VIDEO_WIDTH][4];

static void set_up_video(void)
{
    video = allocate(VIDEO_HEIGHT * sizeof *video);
    make_texture(1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, VIDEO_WIDTH, VIDEO_HEIGHT, 0, GL_BGRA, GL_UNSIGNED_BYTE, video);
    for (int y = 0; y < VIDEO_HEIGHT; y++)
        for (int x = 0; x < VIDEO_WIDTH; x++)
            memcpy(video[y][x], (GLubyte[]){x / 8, y / 5, (x + y) / 12, 255}, 4);
}

static void draw_video(void)
{
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, VIDEO_WIDTH, VIDEO_HEIGHT, GL_BGRA, GL_UNSIGNED_BYTE, video);
    glPushMatrix();
    glScalef(QUAD_ROW, 1, 1);
    glTranslatef(1 - 1.0F / QUAD_ROW, 0, 0);
    draw_quad(0, QUAD_ROW);
    glPopMatrix();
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

static const work *find_work(const work *works, const char *name)
{
    while (works->name && strcmp(works->name, name) != 0)
        works++;
    return works->name ? works : NULL;
}

const work *start_work(const char *name, int scale)
{
    static const work works[] = {
        {"cubes", NULL, draw_cubes},
        {"cubes-in-list", compile_cubes, call_list},
        {"cube-list-called", compile_cube, call_cubes},
        {"select", set_up_results, pick_cubes},
        {"feedback", set_up_results, feed_back_cubes},
        {"quads", set_up_quads, draw_quads},
        {"quads-translated", set_up_quads, draw_sprites},
        {"quads-cycling", make_cycled_textures, cycle_textures},
        {"video", set_up_video, draw_video},
        {"bitmaps", make_glyphs, draw_text},
        {"lists", make_lists, call_lists},
        {"textures", make_textures, draw_textures},
        {"nothing", NULL, draw_nothing},
        {NULL, NULL, NULL},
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
    const work *found = find_work(works, name);
    found = found ? found : find_work(mesh_works, name);
    if (found && found->set_up)
        found->set_up();
    return found;
}

const void *work_result(size_t *size)
{
    *size = result_size;
    return result;
}
