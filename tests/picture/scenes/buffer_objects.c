/* Vertex array objects, mapped ranges, half and BGRA attributes, and pixel buffer objects. */
#include "picture/scene.h"

#include <string.h>

#define OFFSET(bytes) ((void *)(size_t)(bytes))

/* Enough for a draw to read the host's copy of its buffer. */
enum { QUADS = 160, VERTICES = 4 * QUADS };

static GLuint fill_buffer(const side *gl, GLenum target, size_t size, const void *data)
{
    GLuint name = 0;
    gl->GenBuffers(1, &name);
    gl->BindBuffer(target, name);
    gl->BufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW);
    return name;
}

static void fill_with_noise(void *bytes, size_t size, unsigned seed)
{
    fp_test_random random = {seed};
    for (size_t i = 0; i < size; i++)
        ((GLubyte *)bytes)[i] = (GLubyte)fp_test_random_int(&random, 0, 255);
}

/* 20 squares a row, each of one colour. */
static void make_squares(GLshort corners[VERTICES][2], GLubyte colors[VERTICES][4], unsigned seed)
{
    for (int i = 0; i < VERTICES; i++) {
        corners[i][0] = (GLshort)(i / 4 % 20 * 8 + ((i + 1) & 2) * 3);
        corners[i][1] = (GLshort)(i / 80 * 5 + (i & 2) * 2);
        fill_with_noise(colors[i], 4, seed + (unsigned)i / 4);
    }
}

static void use_squares(const side *gl, unsigned seed, GLint color_size)
{
    GLshort corners[VERTICES][2];
    GLubyte colors[VERTICES][4];
    make_squares(corners, colors, seed);
    fill_buffer(gl, GL_ARRAY_BUFFER, sizeof corners, corners);
    gl->VertexPointer(2, GL_SHORT, 0, NULL);
    gl->EnableClientState(GL_VERTEX_ARRAY);
    fill_buffer(gl, GL_ARRAY_BUFFER, sizeof colors, colors);
    gl->ColorPointer(color_size, GL_UNSIGNED_BYTE, 0, NULL);
    gl->EnableClientState(GL_COLOR_ARRAY);
}

static void draw_squares(const side *gl)
{
    gl->DrawArrays(GL_QUADS, 0, VERTICES);
    gl->Translatef(0, 42, 0);
}

static void array_objects(const side *gl, int variant)
{
    static const GLubyte indices[] = {8, 9, 10, 11, 100, 101, 102, 103};
    GLuint objects[2];
    use_pixel_coordinates(gl);
    gl->GenVertexArrays(2, objects);
    for (int i = 0; i < 2; i++) {
        gl->BindVertexArray(objects[i]);
        /* Mesa forgets the order of the channels in a list. */
        use_squares(gl, 1000U * (unsigned)i, variant && i ? GL_BGRA : 4);
    }
    const GLuint elements = fill_buffer(gl, GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices);
    gl->BindVertexArray(objects[0]);
    gl->DeleteBuffers(1, &elements);
    gl->NewList(1, GL_COMPILE);
    draw_squares(gl);
    gl->EndList();
    gl->BindVertexArray(objects[1]);
    draw_squares(gl);
    gl->CallList(1);
    gl->DrawElements(GL_QUADS, LENGTH_OF(indices), GL_UNSIGNED_BYTE, NULL);
}

static void half_floats(const side *gl, int variant)
{
    /* x, y, z and w, then a colour: 0x3C00 is 1, and 0x0200 is below the least normal number. */
    static const GLushort triangle[3][8] = {{0xBB00, 0xBA80, 0x0200, 0x3C00, 0x3C00, 0x0000, 0x3400, 0x3C00},
                                            {0x3E66, 0xB800, 0x3800, 0x4000, 0x2E66, 0x3B00, 0x0000, 0x3800},
                                            {0xB155, 0x3A66, 0x8000, 0x3C00, 0x0000, 0x3555, 0x4200, 0x3C00}};
    GLushort vertices[100][3][8];
    for (int i = 0; i < LENGTH_OF(vertices); i++)
        memcpy(vertices[i], triangle, sizeof triangle);
    const size_t start = variant ? 0 : (size_t)vertices;
    if (variant)
        fill_buffer(gl, GL_ARRAY_BUFFER, sizeof vertices, vertices);
    gl->VertexPointer(4, GL_HALF_FLOAT, 16, OFFSET(start));
    gl->ColorPointer(4, GL_HALF_FLOAT, 16, OFFSET(start + 8));
    gl->EnableClientState(GL_VERTEX_ARRAY);
    gl->EnableClientState(GL_COLOR_ARRAY);
    gl->DrawArrays(GL_TRIANGLES, 0, variant ? 3 * LENGTH_OF(vertices) : 3);
}

/* The host's copy follows what is written through a mapping, and what is read into the buffer. */
static void changed_buffers(const side *gl, int variant)
{
    use_pixel_coordinates(gl);
    use_squares(gl, 1, 4);
    draw_squares(gl);
    if (variant & 2)
        gl->Finish();
    const GLbitfield flags = variant & 1 ? GL_MAP_FLUSH_EXPLICIT_BIT : GL_MAP_INVALIDATE_RANGE_BIT;
    memset(gl->MapBufferRange(GL_ARRAY_BUFFER, 320, 640, GL_MAP_WRITE_BIT | flags), 200, 640);
    if (variant & 1)
        gl->FlushMappedBufferRange(GL_ARRAY_BUFFER, 0, 640);
    EXPECT(gl->UnmapBuffer(GL_ARRAY_BUFFER));
    draw_squares(gl);
    GLint colors = 0;
    gl->GetIntegerv(GL_ARRAY_BUFFER_BINDING, &colors);
    gl->BindBuffer(GL_PIXEL_PACK_BUFFER, (GLuint)colors);
    gl->ReadPixels(0, 0, 4, 40, GL_RGBA, GL_UNSIGNED_BYTE, OFFSET(1280));
    gl->BindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    draw_squares(gl);
}

static void pixel_buffers(const side *gl, int variant)
{
    static GLubyte noise[8192];
    use_pixel_coordinates(gl);
    fill_with_noise(noise, sizeof noise, 3);
    const GLuint buffer = fill_buffer(gl, GL_PIXEL_UNPACK_BUFFER, sizeof noise, noise);
    gl->PixelStorei(GL_UNPACK_SKIP_ROWS, 1);
    if (variant)
        gl->NewList(1, GL_COMPILE);
    gl->WindowPos2i(4, 4);
    gl->DrawPixels(30, 20, GL_RGB, GL_UNSIGNED_BYTE, NULL);
    gl->WindowPos2i(44, 4);
    gl->Bitmap(32, 24, 0, 0, 40, 0, OFFSET(301));
    gl->DrawPixels(30, 20, GL_RGB, GL_UNSIGNED_BYTE, OFFSET(7));
    gl->PolygonStipple(OFFSET(500));
    gl->TexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    gl->TexSubImage2D(GL_TEXTURE_2D, 0, 2, 2, 4, 4, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, OFFSET(1002));
    if (variant) {
        /* The list has its own copies. */
        gl->EndList();
        gl->BufferSubData(GL_PIXEL_UNPACK_BUFFER, 0, 4096, noise + 4096);
        gl->CallList(1);
    }
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    gl->Enable(GL_TEXTURE_2D);
    gl->Enable(GL_POLYGON_STIPPLE);
    draw_gradient(gl, 4, 40, 64, 64);
    gl->Disable(GL_TEXTURE_2D);

    gl->BindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
    gl->ReadPixels(4, 4, 32, 16, GL_RGBA, GL_UNSIGNED_BYTE, OFFSET(128));
    gl->GetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    gl->GetPolygonStipple(OFFSET(2176));
    gl->BindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    gl->WindowPos2i(90, 60);
    gl->DrawPixels(32, 20, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

SCENES(buffer_objects, {SCENE(array_objects), .variants = 2}, {SCENE(half_floats), .variants = 2},
       {SCENE(changed_buffers), .variants = 4}, {SCENE(pixel_buffers), .variants = 2})
