/* Meshes that are large enough to stay on the host, from every source of vertices. */
#include "picture/scene.h"

#include <math.h>
#include <string.h>

enum { MOST_WIDTH = 260, MOST_VERTICES = MOST_WIDTH * MOST_WIDTH };

typedef struct vertex {
    GLfloat coord[2], color[4], normal[3], position[3];
} vertex;

/* A bumpy sheet, and the order in which a mode takes its vertices. */
static struct {
    vertex vertices[MOST_VERTICES], in_order[6 * 48 * 48];
    GLuint indices[6 * MOST_VERTICES];
    int vertex_count, index_count;
    GLenum mode;
} mesh;

static void add_cell(int at, int width, bool starts_row)
{
    const int next = at + width;
    const int triangles[] = {at, at + 1, next + 1, at, next + 1, next}, quad[] = {at, at + 1, next + 1, next};
    /* Repeated vertices join the rows of a strip. */
    const int strip[] = {at - 1, at - 1, next, next, next, at, next + 1, at + 1};
    const bool is_strip = mesh.mode == GL_TRIANGLE_STRIP || mesh.mode == GL_QUAD_STRIP;
    const int skipped = !starts_row ? 6 : at ? 0 : 4;
    const int *cell = is_strip ? strip + skipped : mesh.mode == GL_TRIANGLES ? triangles : quad;
    const int count = is_strip ? 8 - skipped : mesh.mode == GL_TRIANGLES ? 6 : mesh.mode == GL_POINTS ? 1 : 4;
    for (int i = 0; i < count; i++)
        mesh.indices[mesh.index_count++] = (GLuint)cell[i];
}

static void make_mesh(GLenum mode, int width)
{
    mesh.mode = mode;
    mesh.vertex_count = width * width;
    mesh.index_count = 0;
    for (int i = 0; i < mesh.vertex_count; i++) {
        const int column = i % width, row = i / width;
        const float s = (float)column / (float)(width - 1), t = (float)row / (float)(width - 1);
        const float bump = 0.2F * sinf(5 * s) * cosf(4 * t);
        mesh.vertices[i] =
            (vertex){{s, t}, {s, 1 - t, 0.5F, 1}, {bump, 0.3F - s / 2, 0.9F}, {2 * s - 1, 2 * t - 1, bump}};
        if (column < width - 1 && row < width - 1)
            add_cell(i, width, column == 0);
    }
    for (int i = 0; i < mesh.index_count && i < LENGTH_OF(mesh.in_order); i++)
        mesh.in_order[i] = mesh.vertices[mesh.indices[i]];
}

static GLuint bind_new_buffer(const side *gl, GLenum target, const void *bytes, size_t size)
{
    GLuint buffer;
    gl->GenBuffers(1, &buffer);
    gl->BindBuffer(target, buffer);
    gl->BufferData(target, (GLsizeiptr)size, bytes, GL_STATIC_DRAW);
    return buffer;
}

typedef enum source {
    IMMEDIATE,
    ARRAYS,
    ELEMENTS,
    BUFFER,
    ELEMENT_BUFFER,
    OWN_ELEMENTS,
    LIST,
    SOURCES
} source;

static void give_vertices(const side *gl)
{
    gl->Begin(mesh.mode);
    for (int i = 0; i < mesh.index_count; i++) {
        const vertex *given = &mesh.vertices[mesh.indices[i]];
        gl->TexCoord2fv(given->coord);
        gl->Color4fv(given->color);
        gl->Normal3fv(given->normal);
        gl->Vertex3fv(given->position);
    }
    gl->End();
}

static void draw_arrays(const side *gl, source from)
{
    const bool is_indexed = from != ARRAYS && from != BUFFER;
    const vertex *vertices = is_indexed ? mesh.vertices : mesh.in_order;
    GLuint buffers[2] = {0};
    if (from >= BUFFER)
        buffers[0] = bind_new_buffer(gl, GL_ARRAY_BUFFER, vertices,
                                     sizeof *vertices * (is_indexed ? mesh.vertex_count : mesh.index_count));
    if (from == ELEMENT_BUFFER)
        buffers[1] =
            bind_new_buffer(gl, GL_ELEMENT_ARRAY_BUFFER, mesh.indices, sizeof(GLuint) * mesh.index_count);
    gl->InterleavedArrays(GL_T2F_C4F_N3F_V3F, 0, buffers[0] ? NULL : vertices);
    if (is_indexed)
        gl->DrawElements(mesh.mode, mesh.index_count, GL_UNSIGNED_INT, buffers[1] ? NULL : mesh.indices);
    else
        gl->DrawArrays(mesh.mode, 0, mesh.index_count);
    gl->DeleteBuffers(2, buffers);
}

static void draw_mesh(const side *gl, source from)
{
    if (from == IMMEDIATE) {
        give_vertices(gl);
    } else if (from == LIST) {
        const GLuint list = gl->GenLists(1);
        gl->NewList(list, GL_COMPILE);
        give_vertices(gl);
        gl->EndList();
        gl->CallList(list);
        gl->DeleteLists(list, 1);
    } else {
        draw_arrays(gl, from);
    }
}

static void use_light(const side *gl)
{
    gl->Enable(GL_LIGHTING);
    gl->Enable(GL_LIGHT0);
    gl->Enable(GL_COLOR_MATERIAL);
}

/* A place of its own for each of twelve meshes, whose edges keep away from pixel centres. */
static void move_to_place(const side *gl, int place)
{
    const int column = place % 4, row = place / 4;
    gl->LoadIdentity();
    gl->Ortho(0, SCENE_WIDTH, 0, SCENE_HEIGHT, -2, 2);
    gl->Translatef(20.25F + 40 * (float)column, 22.375F + 42 * (float)row, 0);
    gl->Scalef(18, 18, 1);
}

static const GLenum filled_modes[] = {GL_TRIANGLES, GL_QUADS, GL_TRIANGLE_STRIP, GL_QUAD_STRIP};

/* Several of these make fixpipe light or clip the vertices itself, even on the host route. */
static void change_state(const side *gl, int which, GLuint query)
{
    switch (which) {
    case 1: use_light(gl); break;
    case 2: gl->Enable(GL_COLOR_LOGIC_OP), gl->LogicOp(GL_COPY); break;
    case 3: gl->Enable(GL_COLOR_LOGIC_OP), gl->LogicOp(GL_AND); break;
    case 4: gl->PolygonMode(GL_BACK, GL_POINT); break;
    case 5: gl->BeginQuery(GL_SAMPLES_PASSED, query); break;
    case 6: gl->ShadeModel(GL_FLAT), gl->Enable(GL_FOG); break;
    default: break;
    }
}

/* Each later pass must reach every pixel of the first, or some red stays. */
static void equal_depths(const side *gl, int variant)
{
    GLuint query;
    gl->GenQueries(1, &query);
    make_mesh(filled_modes[variant % LENGTH_OF(filled_modes)], variant < LENGTH_OF(filled_modes) ? 4 : 47);
    use_perspective(gl);
    gl->Rotatef(-31, 1, 0.3F, 0.1F);
    gl->Scalef(1.7F, 1.3F, 1.1F);
    for (int pass = 1; pass < 2 * SOURCES; pass++) {
        gl->Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        draw_mesh(gl, IMMEDIATE);
        EXPECT(count_red_pixels(gl, 0, 0, SCENE_WIDTH, SCENE_HEIGHT) > 1000);
        const int state = pass < SOURCES ? 0 : (pass + variant) % SOURCES;
        gl->PushAttrib(GL_ALL_ATTRIB_BITS);
        gl->DepthFunc(GL_EQUAL);
        gl->Enable(GL_BLEND);
        gl->BlendFunc(GL_ZERO, GL_ZERO);
        change_state(gl, state, query);
        /* A logic operation replaces blending, so fog takes the red out. */
        if (state == 2 || state == 3)
            gl->Enable(GL_FOG), gl->Fogf(GL_FOG_DENSITY, 100);
        draw_mesh(gl, (source)(pass % SOURCES));
        if (state == 5)
            gl->EndQuery(GL_SAMPLES_PASSED);
        gl->PopAttrib();
        /* Mesa splits quads along another diagonal in a list. */
        EXPECT(count_red_pixels(gl, 0, 0, SCENE_WIDTH, SCENE_HEIGHT) == 0 ||
               (gl != &ours && mesh.mode == GL_QUADS));
    }
    gl->Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    make_mesh(GL_TRIANGLES, 2);
    draw_mesh(gl, IMMEDIATE);
}

static void every_source(const side *gl, int variant)
{
    static const GLenum modes[] = {GL_TRIANGLES,  GL_QUADS,  GL_TRIANGLE_STRIP,
                                   GL_QUAD_STRIP, GL_POINTS, GL_LINES};
    fp_test_random random = {1};
    make_mesh(modes[variant], 7);
    use_light(gl);
    use_random_texture(gl, &random);
    gl->PointSize(2);
    for (int place = 0; place < 12; place++) {
        move_to_place(gl, place);
        gl->ShadeModel(place < SOURCES || modes[variant] == GL_QUAD_STRIP ? GL_SMOOTH : GL_FLAT);
        draw_mesh(gl, (source)(SOURCES - 1 - place % SOURCES));
    }
}

static void outlines(const side *gl, int variant)
{
    make_mesh(filled_modes[variant], 7);
    gl->PolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    for (int from = 0; from < SOURCES; from++) {
        move_to_place(gl, from);
        draw_mesh(gl, (source)from);
    }
}

/* More vertices than 16 bits can count. */
static void huge_meshes(const side *gl, int variant)
{
    static const source sources[] = {ELEMENTS, ELEMENT_BUFFER, OWN_ELEMENTS, LIST};
    make_mesh(filled_modes[variant], MOST_WIDTH);
    use_light(gl);
    for (int i = 0; i < LENGTH_OF(sources); i++) {
        move_to_place(gl, 3 * i);
        draw_mesh(gl, sources[i]);
    }
}

/* Returns the size of a value. */
static size_t store(unsigned char *at, GLenum type, double value)
{
#define STORE(type) memcpy(at, &(type){(type)value}, sizeof(type)), sizeof(type)
    switch (type) {
    case GL_BYTE: return STORE(GLbyte);
    case GL_UNSIGNED_BYTE: return STORE(GLubyte);
    case GL_SHORT: return STORE(GLshort);
    case GL_UNSIGNED_SHORT: return STORE(GLushort);
    case GL_INT: return STORE(GLint);
    case GL_UNSIGNED_INT: return STORE(GLuint);
    case GL_FLOAT: return STORE(GLfloat);
    default: return STORE(GLdouble);
    }
}

/* Hosts read some types, strides and offsets as they are, and need the others converted. */
static void array_formats(const side *gl, int variant)
{
    static const GLenum positions[] = {GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE};
    static const struct {
        GLenum type;
        double one;
    } colors[] = {
        {GL_BYTE, 127}, {GL_UNSIGNED_BYTE, 255},         {GL_SHORT, 32767}, {GL_UNSIGNED_SHORT, 65535},
        {GL_INT, 2e9},  {GL_UNSIGNED_INT, 4294967295.0}, {GL_FLOAT, 1},     {GL_DOUBLE, 1}};
    static const int strides[] = {64, 66, 304};
    static unsigned char bytes[81 * 304 + 8], indices[4 * 64 * 6 + 4];
    make_mesh(variant % 2 ? GL_QUADS : GL_TRIANGLES, 9);
    gl->EnableClientState(GL_VERTEX_ARRAY);
    gl->EnableClientState(GL_COLOR_ARRAY);
    for (int place = 0; place < 12; place++) {
        const int stride = strides[variant / 2], color = place % LENGTH_OF(colors);
        const size_t start = stride == 66 ? 2 : 8;
        const GLenum position = positions[place / 3], index = GL_UNSIGNED_BYTE + 2 * (GLenum)(place % 3);
        for (int i = 0; i < mesh.vertex_count; i++) {
            unsigned char *at = bytes + start + (size_t)i * stride, *color_at = at + 24;
            for (int j = 0; j < 3; j++) {
                at += store(at, position, round(mesh.vertices[i].position[j] * 100.0));
                color_at +=
                    store(color_at, colors[color].type, mesh.vertices[i].color[j] * colors[color].one);
            }
        }
        unsigned char *at = indices + 4;
        for (int i = 0; i < mesh.index_count; i++)
            at += store(at, index, mesh.indices[i]);
        const GLuint buffers[] = {bind_new_buffer(gl, GL_ARRAY_BUFFER, bytes, sizeof bytes),
                                  bind_new_buffer(gl, GL_ELEMENT_ARRAY_BUFFER, indices, sizeof indices)};
        gl->VertexPointer(3, position, stride, (const void *)start);
        gl->ColorPointer(3, colors[color].type, stride, (const void *)(start + 24));
        move_to_place(gl, place);
        gl->Scalef(0.01F, 0.01F, 0.01F);
        gl->DrawElements(mesh.mode, mesh.index_count, index, (const void *)4);
        gl->DeleteBuffers(2, buffers);
    }
}

/* Each draw shows the buffers as they were when it was made. Odd variants have a frame between changes. */
static void changing_buffers(const side *gl, int variant)
{
    fp_test_random random = {(uint64_t)variant + 1};
    make_mesh(variant & 2 ? GL_QUADS : GL_TRIANGLES, 12);
    const size_t size = sizeof(vertex) * mesh.vertex_count;
    bind_new_buffer(gl, GL_ARRAY_BUFFER, mesh.vertices, size);
    bind_new_buffer(gl, GL_ELEMENT_ARRAY_BUFFER, mesh.indices, sizeof(GLuint) * mesh.index_count);
    gl->InterleavedArrays(GL_T2F_C4F_N3F_V3F, 0, NULL);
    for (int place = 0; place < 12; place++) {
        move_to_place(gl, place);
        gl->DrawElements(mesh.mode, mesh.index_count, GL_UNSIGNED_INT, NULL);
        if (variant & 1)
            gl->Finish();
        vertex *changed = &mesh.vertices[fp_test_random_int(&random, 0, mesh.vertex_count - 20)];
        for (int i = 0; i < 20; i++)
            changed[i].color[place % 3] = (float)(place % 2);
        const size_t offset = sizeof(vertex) * (size_t)(changed - mesh.vertices);
        if (place % 4 == 0) {
            gl->BufferSubData(GL_ARRAY_BUFFER, (GLintptr)offset, 20 * sizeof(vertex), changed);
        } else if (place % 4 == 1) {
            memcpy((char *)gl->MapBuffer(GL_ARRAY_BUFFER, GL_READ_WRITE) + offset, changed,
                   20 * sizeof(vertex));
            gl->UnmapBuffer(GL_ARRAY_BUFFER);
        } else if (place % 4 == 2) {
            gl->BufferData(GL_ARRAY_BUFFER, (GLsizeiptr)size, mesh.vertices, GL_STREAM_DRAW);
        } else {
            static const GLuint nothing[24];
            gl->BufferSubData(GL_ELEMENT_ARRAY_BUFFER, (GLintptr)sizeof nothing * place, sizeof nothing,
                              nothing);
        }
    }
}

/* More copies than one palette of matrices holds. Each has its own colour, or its own material. */
static void copies(const side *gl, int variant)
{
    fp_test_random random = {3};
    const bool is_listed = variant & 1, has_materials = variant & 2;
    make_mesh(GL_TRIANGLES, 7);
    use_light(gl);
    gl->Enable(GL_NORMALIZE);
    gl->Enable(GL_DEPTH_TEST);
    if (has_materials)
        gl->Disable(GL_COLOR_MATERIAL);
    bind_new_buffer(gl, GL_ARRAY_BUFFER, mesh.in_order, sizeof(vertex) * mesh.index_count);
    gl->InterleavedArrays(GL_T2F_C4F_N3F_V3F, 0, NULL);
    gl->DisableClientState(GL_COLOR_ARRAY);
    gl->NewList(1, GL_COMPILE);
    gl->DrawArrays(GL_TRIANGLES, 0, mesh.index_count);
    gl->EndList();
    for (int i = 0; i < 20 * 16; i++) {
        const int column = i % 20, row = i / 20;
        const GLfloat material[] = {(float)column / 20, (float)(i % 7) / 7, 1, 1};
        gl->LoadIdentity();
        gl->Translatef(-0.95F + 0.1F * (float)column, -0.9375F + 0.125F * (float)row, 0);
        gl->Scalef(0.0375F, 0.046875F, 0.04F);
        set_random_color(gl, &random);
        if (has_materials)
            gl->Materialfv(GL_FRONT, i % 3 ? GL_DIFFUSE : GL_EMISSION, material);
        if (is_listed)
            gl->CallList(1);
        else
            gl->DrawArrays(GL_TRIANGLES, 0, mesh.index_count);
    }
}

SCENES(meshes, {SCENE(equal_depths), .variants = 8}, {SCENE(every_source), .variants = 6},
       {SCENE(outlines), .variants = 4}, {SCENE(huge_meshes), .variants = 2},
       {SCENE(array_formats), .variants = 6}, {SCENE(changing_buffers), .variants = 4},
       {SCENE(copies), .variants = 4})
