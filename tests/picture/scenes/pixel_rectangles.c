/* glDrawPixels, glCopyPixels and glReadPixels. */
#include "picture/scene.h"
#include "support/random.h"

#include <math.h>
#include <string.h>

static const GLenum formats[] = {GL_RGBA, GL_BGRA,  GL_ABGR_EXT, GL_RGB,   GL_BGR,      GL_LUMINANCE_ALPHA,
                                 GL_RED,  GL_GREEN, GL_BLUE,     GL_ALPHA, GL_LUMINANCE};
static const GLenum plain_types[] = {GL_UNSIGNED_BYTE, GL_BYTE, GL_UNSIGNED_SHORT, GL_SHORT,
                                     GL_UNSIGNED_INT,  GL_INT,  GL_FLOAT};
static const GLenum packed_types[] = {
    GL_UNSIGNED_BYTE_3_3_2,      GL_UNSIGNED_BYTE_2_3_3_REV,    GL_UNSIGNED_SHORT_5_6_5,
    GL_UNSIGNED_SHORT_5_6_5_REV, GL_UNSIGNED_SHORT_4_4_4_4,     GL_UNSIGNED_SHORT_4_4_4_4_REV,
    GL_UNSIGNED_SHORT_5_5_5_1,   GL_UNSIGNED_SHORT_1_5_5_5_REV, GL_UNSIGNED_INT_8_8_8_8,
    GL_UNSIGNED_INT_8_8_8_8_REV, GL_UNSIGNED_INT_10_10_10_2,    GL_UNSIGNED_INT_2_10_10_10_REV};
enum {
    PLAIN_KINDS = LENGTH_OF(formats) * LENGTH_OF(plain_types),
    KINDS = PLAIN_KINDS + 2 * LENGTH_OF(packed_types)
};

static float memory[SCENE_WIDTH * SCENE_HEIGHT * 4];

/* Every pair of a colour format and a type has a number below KINDS. */
static GLenum type_of(int kind)
{
    return kind < PLAIN_KINDS ? plain_types[kind / LENGTH_OF(formats)]
                              : packed_types[(kind - PLAIN_KINDS) / 2];
}

static GLenum format_of(int kind)
{
    if (kind < PLAIN_KINDS)
        return formats[kind % LENGTH_OF(formats)];
    return kind < PLAIN_KINDS + 8 ? GL_RGB : formats[kind % 2];
}

static const void *noise(GLenum type)
{
    fp_test_random random = {type};
    for (int i = 0; i < 8192; i++) {
        const uint32_t bits = (uint32_t)fp_test_random_bits(&random);
        memcpy(&memory[i], &bits, sizeof bits);
        if (type == GL_FLOAT)
            memory[i] = (float)fp_test_random_double(&random, 0, 1);
    }
    return memory;
}

static void choose_map(const side *gl, GLenum map, int size, float largest)
{
    float values[256];
    for (int i = 0; i < size; i++)
        values[i] = largest * (float)((i * 5 + (int)map) % size) / (float)size;
    gl->PixelMapfv(map, size, values);
}

/* Changes colours, depths and indices: by arithmetic for 1, and by maps for 2. */
static void choose_transfer(const side *gl, int kind)
{
    gl->PixelTransferf(GL_RED_SCALE, kind == 1 ? 1.5F : 1);
    gl->PixelTransferf(GL_BLUE_BIAS, kind == 1 ? -0.25F : 0);
    gl->PixelTransferf(GL_ALPHA_SCALE, kind == 1 ? 0.5F : 1);
    gl->PixelTransferf(GL_DEPTH_SCALE, kind == 1 ? -0.5F : 1);
    gl->PixelTransferf(GL_DEPTH_BIAS, kind == 1 ? 0.75F : 0);
    gl->PixelTransferi(GL_INDEX_SHIFT, kind == 1 ? -1 : 0);
    gl->PixelTransferi(GL_INDEX_OFFSET, kind == 1 ? 3 : 0);
    gl->PixelTransferi(GL_MAP_STENCIL, kind == 2);
    choose_map(gl, GL_PIXEL_MAP_S_TO_S, 16, 256);
}

/* Gives every buffer something to read. The stencil indices are 37 times the number of a strip. */
static void fill_buffers(const side *gl)
{
    use_pixel_coordinates(gl);
    draw_gradient(gl, 0, 0, SCENE_WIDTH, SCENE_HEIGHT);
    gl->Enable(GL_DEPTH_TEST);
    gl->DepthFunc(GL_ALWAYS);
    gl->Enable(GL_STENCIL_TEST);
    gl->StencilOp(GL_REPLACE, GL_REPLACE, GL_REPLACE);
    for (int i = 0; i < 7; i++) {
        const float z = (float)(3 - i) / 4;
        gl->StencilFunc(GL_ALWAYS, 37 * i, 255);
        gl->Color4ub(20 * i, 100 - 10 * i, 10, 255 - 30 * i);
        gl->Begin(GL_QUADS);
        gl->Vertex3f(8 * i, 3 * i, z);
        gl->Vertex3f(8 * i + 8, 3 * i, z);
        gl->Vertex3f(8 * i + 8, 3 * i + 30, z);
        gl->Vertex3f(8 * i, 3 * i + 30, z);
        gl->End();
    }
    gl->Disable(GL_STENCIL_TEST);
}

/* Mesa draws an image of the last size and format again, whatever the alignment, so the heights alternate.
 * It also loses the skipped pixels when it swaps bytes. */
static void draw_every_format(const side *gl, int variant)
{
    choose_transfer(gl, variant == 1);
    if (variant == 2) {
        gl->PixelStorei(GL_UNPACK_ROW_LENGTH, 19);
        gl->PixelStorei(GL_UNPACK_SKIP_PIXELS, 3);
        gl->PixelStorei(GL_UNPACK_SKIP_ROWS, 2);
    }
    for (int kind = 0; kind < KINDS; kind++) {
        gl->PixelStorei(GL_UNPACK_ALIGNMENT, 1 << kind % 4);
        gl->PixelStorei(GL_UNPACK_SWAP_BYTES, variant == 3 && type_of(kind) != GL_FLOAT);
        gl->WindowPos2i(kind % 11 * 14, kind / 11 * 12);
        gl->DrawPixels(13, 11 - kind % 2, format_of(kind), type_of(kind), noise(type_of(kind)));
    }
}

static void draw_through_maps(const side *gl, int variant)
{
    GLushort falling[256];
    for (int i = 0; i < 256; i++)
        falling[i] = 65535 - 200 * i;
    for (int c = 0; c < 4; c++) {
        choose_map(gl, GL_PIXEL_MAP_I_TO_R + c, 4 << c, 1);
        gl->PixelMapusv(GL_PIXEL_MAP_R_TO_R + c, 256, falling);
    }
    gl->PixelStorei(GL_UNPACK_LSB_FIRST, variant);
    for (int i = 0; i < 7; i++) {
        const GLenum type = i < 6 ? plain_types[i] : GL_BITMAP;
        gl->WindowPos2i(i % 4 * 33, i / 4 * 25);
        gl->DrawPixels(32, 24, GL_COLOR_INDEX, type, noise(type));
    }
    /* Mesa maps blue and alpha rightly only on reading. */
    gl->PixelTransferi(GL_MAP_COLOR, gl != &ours || variant);
    gl->ReadPixels(0, 0, 100, 50, GL_RGBA, GL_UNSIGNED_BYTE, memory);
    gl->PixelTransferi(GL_MAP_COLOR, gl == &ours && !variant);
    gl->WindowPos2i(10, 60);
    gl->DrawPixels(100, 50, GL_RGBA, GL_UNSIGNED_BYTE, memory);
}

/* No fragment's centre lies on the edge between two pixels, where Mesa's rounding decides. */
static void draw_zoomed(const side *gl, int variant)
{
    static const float zooms[][2] = {{1, -1},        {3, 2},  {-2, 4}, {1.0F / 3, 4.0F / 3},
                                     {-0.8F, -2.4F}, {90, 70}};
    gl->Viewport(70, 50, 20, 20);
    gl->PixelZoom(zooms[variant][0], zooms[variant][1]);
    gl->RasterPos2f(0.03F, 0.37F);
    gl->DrawPixels(60, 40, GL_RGB, GL_UNSIGNED_BYTE, noise(GL_UNSIGNED_BYTE));
    gl->PixelZoom(0, 1);
    gl->DrawPixels(60, 40, GL_RED, GL_UNSIGNED_BYTE, memory);
}

/* A large image is drawn in tiles. The window shows where two of them meet. */
static void draw_large(const side *gl, int variant)
{
    gl->WindowPos2i(variant ? 5 : -1000, variant ? -1000 : 5);
    gl->DrawPixels(variant ? 7 : 1100, variant ? 1100 : 7, GL_RGBA, GL_UNSIGNED_BYTE,
                   noise(GL_UNSIGNED_BYTE));
}

static void draw_from_list(const side *gl, int variant)
{
    gl->PixelStorei(GL_UNPACK_SKIP_PIXELS, 3);
    gl->PixelStorei(GL_UNPACK_ROW_LENGTH, 55);
    gl->PixelStorei(GL_UNPACK_SWAP_BYTES, !variant);
    gl->WindowPos2i(3, 3);
    gl->NewList(1, variant ? GL_COMPILE_AND_EXECUTE : GL_COMPILE);
    gl->DrawPixels(50, 40, GL_RGB, GL_UNSIGNED_SHORT, noise(GL_UNSIGNED_SHORT));
    gl->EndList();
    memset(memory, 0, sizeof memory);
    gl->PixelStorei(GL_UNPACK_ROW_LENGTH, 0);
    choose_transfer(gl, 1);
    gl->WindowPos2i(70, 60);
    gl->CallList(1);
}

/* glCopyPixels as the specification defines it. Mesa's leaves out texturing, and the pixel transfer of depths
 * and indices. */
static void read_then_draw(const side *gl, int x, int y, int width, int height, GLenum format)
{
    gl->ReadPixels(x, y, width, height, format, GL_FLOAT, memory);
    choose_transfer(gl, 0);
    gl->DrawPixels(width, height, format, GL_FLOAT, memory);
}

/* Culling and the polygon mode do not affect pixel rectangles. */
static void fragment_operations(const side *gl, int variant)
{
    static const GLenum features[] = {GL_TEXTURE_2D,   GL_FOG,        GL_BLEND,          GL_ALPHA_TEST,
                                      GL_SCISSOR_TEST, GL_DEPTH_TEST, GL_COLOR_LOGIC_OP, GL_STENCIL_TEST};
    fill_buffers(gl);
    gl->Disable(GL_DEPTH_TEST);
    gl->DepthFunc(GL_LESS);
    gl->TexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, (const float[]){1, 0.5F, 0.25F});
    gl->Fogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    gl->FogCoordf(0.6F);
    gl->BlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    gl->AlphaFunc(GL_GREATER, 0.8F);
    gl->Scissor(15, 20, 100, 70);
    gl->LogicOp(GL_XOR);
    gl->StencilFunc(GL_NOTEQUAL, 74, 255);
    gl->StencilOp(GL_KEEP, GL_KEEP, GL_KEEP);
    gl->CullFace(GL_FRONT_AND_BACK);
    gl->Enable(GL_CULL_FACE);
    gl->PolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    gl->Enable(features[variant]);
    /* Mesa leaves out the fog, so there the pixel transfer stands in for it. */
    for (int c = 0; features[variant] == GL_FOG && gl != &ours && c < 3; c++)
        gl->PixelTransferf((const GLenum[]){GL_RED_SCALE, GL_GREEN_SCALE, GL_BLUE_SCALE}[c], expf(-0.6F));
    gl->RasterPos3f(5, 12, 0.1F);
    gl->DrawPixels(70, 40, GL_RGBA, GL_UNSIGNED_BYTE, noise(GL_UNSIGNED_BYTE));
    gl->RasterPos3f(90, 60, -0.4F);
    if (features[variant] == GL_TEXTURE_2D && gl != &ours)
        read_then_draw(gl, 0, 0, 60, 60, GL_RGBA);
    else
        gl->CopyPixels(0, 0, 60, 60, GL_COLOR);
}

static void draw_depths(const side *gl, int variant)
{
    fill_buffers(gl);
    choose_transfer(gl, variant == 1);
    gl->DepthFunc(variant == 2 ? GL_LESS : GL_ALWAYS);
    gl->PixelZoom(variant == 2 ? 2 : 1, 1);
    for (int i = 0; i < LENGTH_OF(plain_types); i += 2) {
        gl->Color3f(1, (float)i / 8, 0);
        gl->WindowPos2i(20 * i, 10);
        gl->DrawPixels(19, 40, GL_DEPTH_COMPONENT, plain_types[i], noise(plain_types[i]));
    }
}

static void draw_stencil(const side *gl, int variant)
{
    fill_buffers(gl);
    if (variant) {
        gl->StencilMask(0x5B);
        gl->Enable(GL_SCISSOR_TEST);
        gl->Scissor(5, 15, 120, 60);
        gl->DepthFunc(GL_NEVER);
        gl->PixelZoom(1, 2);
    }
    /* Mesa 22.3 never returns from a stencil image of type GL_BITMAP. */
    for (int i = 0; i < LENGTH_OF(plain_types); i++) {
        gl->WindowPos2i(22 * i, 10);
        gl->DrawPixels(21, 40, GL_STENCIL_INDEX, plain_types[i], noise(plain_types[i]));
    }
    gl->Disable(GL_SCISSOR_TEST);
    show_stencil(gl);
}

/* Source and target overlap. */
static void copy(const side *gl, int variant)
{
    static const GLenum buffers[] = {GL_COLOR, GL_DEPTH, GL_STENCIL};
    fill_buffers(gl);
    const int transfer = variant / 3 == 1 ? 1 : variant / 3 == 3 ? 2 : 0;
    choose_transfer(gl, transfer);
    if (variant / 3 == 2)
        gl->PixelZoom(2, -1);
    gl->WindowPos2i(13, variant / 3 == 2 ? 70 : 9);
    if (transfer && variant % 3 && gl != &ours)
        read_then_draw(gl, 4, 2, 55, 50, variant % 3 == 1 ? GL_DEPTH_COMPONENT : GL_STENCIL_INDEX);
    else
        gl->CopyPixels(4, 2, 55, 50, buffers[variant % 3]);
    show_stencil(gl);
}

/* Neither buffer's test applies, and no colour is written. */
static void copy_depth_and_stencil(const side *gl, int variant)
{
    enum { DEPTH_STENCIL = 0x84F9 };
    fill_buffers(gl);
    gl->DepthFunc(variant ? GL_NEVER : GL_ALWAYS);
    gl->WindowPos2i(70, 60);
    gl->CopyPixels(4, 2, 55, 50, DEPTH_STENCIL);
    show_stencil(gl);
}

/* What was read is drawn again. */
static void read_every_format(const side *gl, int variant)
{
    /* The colours are dark, since a luminance of 1 overflows Mesa's 32-bit integers. */
    GLubyte dark[13 * 11 * 4];
    for (int i = 0; i < LENGTH_OF(dark); i++)
        dark[i] = (GLubyte)(i * 29 % (i % 4 == 3 ? 251 : 71));
    gl->WindowPos2i(0, 116);
    gl->DrawPixels(13, 11, GL_RGBA, GL_UNSIGNED_BYTE, dark);
    for (int kind = 0; kind < KINDS; kind++) {
        gl->PixelStorei(GL_PACK_ALIGNMENT, 1 << kind % 4);
        gl->PixelStorei(GL_UNPACK_ALIGNMENT, 1 << kind % 4);
        gl->PixelStorei(GL_PACK_ROW_LENGTH, variant == 2 ? 17 : 0);
        gl->PixelStorei(GL_UNPACK_ROW_LENGTH, variant == 2 ? 17 : 0);
        gl->PixelStorei(GL_PACK_SKIP_PIXELS, variant == 2 ? 2 : 0);
        gl->PixelStorei(GL_PACK_SKIP_ROWS, variant == 2 ? 1 : 0);
        gl->PixelStorei(GL_PACK_SWAP_BYTES, variant == 2);
        gl->PixelStorei(GL_UNPACK_SWAP_BYTES, variant == 2);
        memset(memory, 0, 4096);
        choose_transfer(gl, variant == 1);
        gl->ReadPixels(0, 116, 13, 11, format_of(kind), type_of(kind), memory);
        choose_transfer(gl, 0);
        gl->WindowPos2i(kind % 11 * 14, kind / 11 * 11);
        gl->DrawPixels(13, 11, format_of(kind), type_of(kind), memory);
    }
}

static void read_depth_and_stencil(const side *gl, int variant)
{
    fill_buffers(gl);
    for (int i = 0; i < LENGTH_OF(plain_types); i++) {
        const GLenum format = variant % 2 ? GL_STENCIL_INDEX : GL_DEPTH_COMPONENT;
        choose_transfer(gl, variant / 2);
        gl->ReadPixels(3, 15, 53, 13, format, plain_types[i], memory);
        choose_transfer(gl, 0);
        gl->WindowPos2i(80, 16 * i);
        if (format == GL_STENCIL_INDEX)
            gl->DrawPixels(53, 13, format, plain_types[i], memory);
        else
            gl->DrawPixels(53, 13, GL_LUMINANCE, plain_types[i], memory);
    }
    show_stencil(gl);
}

static void read_past_the_edge(const side *gl, int variant)
{
    static const GLenum kinds[] = {GL_RGBA, GL_ALPHA, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX};
    GLubyte *bytes = (GLubyte *)memory;
    fill_buffers(gl);
    for (int corner = 0; corner < 2; corner++) {
        memset(bytes, 77, sizeof memory);
        gl->ReadPixels(corner ? 140 : -9, corner ? 100 : -5, 40, 40, kinds[variant], GL_UNSIGNED_BYTE, bytes);
        gl->WindowPos2i(10 + 50 * corner, 60);
        gl->DrawPixels(40, 40, variant ? GL_LUMINANCE : GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    }
}

/* None of these lands in the window. Only fixpipe gets the calls, as they are too extreme for Mesa. */
static void extreme_arguments(const side *gl, int variant)
{
    static const float values[] = {NAN, INFINITY, -3e38F, 1e-40F, 3e9F};
    fill_buffers(gl);
    for (int i = 0; gl == &ours && i < LENGTH_OF(values); i++) {
        gl->WindowPos2f(variant ? values[i] : -1, -9);
        gl->PixelZoom(variant ? 1 : values[i], 1);
        gl->DrawPixels(8, 8, GL_STENCIL_INDEX, GL_BITMAP, noise(GL_BITMAP));
        gl->Bitmap(8, 8, values[i], 0, values[i], 0, (const GLubyte *)memory);
        gl->CopyPixels(INT32_MIN, INT32_MAX, INT32_MAX, INT32_MAX, GL_COLOR);
        gl->CopyPixels(-5, 0, INT32_MAX, 8, GL_DEPTH);
        memory[0] = 7;
        gl->ReadPixels(INT32_MAX, INT32_MIN, INT32_MAX / 8, 1, GL_RGBA, GL_UNSIGNED_BYTE, memory);
        EXPECT(memory[0] == 7);
    }
}

static void pick_by_depth(const side *gl, int variant)
{
    double modelview[16], projection[16], x, y, z;
    GLint viewport[4];
    float depth = 0;
    use_perspective(gl);
    gl->Rotatef(30.0F * (float)variant, 1, 1, 0);
    gl->Rectf(-1, -1, 1, 1);
    gl->ReadPixels(90, 70, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    gl->GetDoublev(GL_MODELVIEW_MATRIX, modelview);
    gl->GetDoublev(GL_PROJECTION_MATRIX, projection);
    gl->GetIntegerv(GL_VIEWPORT, viewport);
    EXPECT(gl->glu.UnProject(90.5, 70.5, depth, modelview, projection, viewport, &x, &y, &z));
    EXPECT(fabs(x) < 1 && fabs(y) < 1 && fabs(z) < 1e-3);
}

/* The program's own framebuffer object is read while the window is drawn into. */
static void read_framebuffer_object(const side *gl, int variant)
{
    enum { WIDTH = 100, HEIGHT = 90, RGB565 = 0x8D62, DEPTH32F_STENCIL8 = 0x8CAD };
    static const host_buffers targets[] = {
        {GL_RGBA8, GL_DEPTH24_STENCIL8, 0},  {GL_RGBA8, GL_DEPTH24_STENCIL8, 4},
        {GL_RGB8, GL_DEPTH_COMPONENT24, 4},  {RGB565, GL_DEPTH_COMPONENT16, 0},
        {GL_RGB10_A2, DEPTH32F_STENCIL8, 4}, {GL_RGBA8, GL_STENCIL_INDEX8, 0}};
    static const GLenum kinds[] = {GL_RGB, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX};
    const host_buffers kind = targets[variant];
    const GLbitfield all = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT;
    GLint bits[3] = {1};
    gl->Disable(GL_DITHER);
    gl->Flush();
    bind_host_framebuffer(GL_FRAMEBUFFER, new_host_framebuffer(kind, WIDTH, HEIGHT));
    gl->Clear(all);
    fill_buffers(gl);
    gl->GetIntegerv(GL_DEPTH_BITS, &bits[1]);
    gl->GetIntegerv(GL_STENCIL_BITS, &bits[2]);
    gl->Flush();
    /* Mesa refuses to read samples from a framebuffer object. */
    if (kind.samples && gl != &ours) {
        const GLuint resolved =
            new_host_framebuffer((host_buffers){kind.color, kind.depth, 0}, WIDTH, HEIGHT);
        blit_host_framebuffer(WIDTH, HEIGHT, all);
        bind_host_framebuffer(GL_READ_FRAMEBUFFER, resolved);
    }
    bind_host_framebuffer(GL_DRAW_FRAMEBUFFER, 0);
    for (int i = 0; i < 3; i++) {
        memset(memory, 99, sizeof memory);
        gl->ReadPixels(2, 14, 110, 30, kinds[i], GL_UNSIGNED_BYTE, memory);
        EXPECT(gl->GetError() == (bits[i] ? GL_NO_ERROR : GL_INVALID_OPERATION));
        gl->WindowPos2i(0, 35 * i);
        gl->DrawPixels(110, 30, i ? GL_LUMINANCE : GL_RGB, GL_UNSIGNED_BYTE, memory);
    }
    gl->WindowPos2i(115, 10);
    gl->CopyPixels(10, 5, 40, 60, GL_COLOR);
    gl->Flush();
    bind_host_framebuffer(GL_FRAMEBUFFER, 0);
}

SCENES(pixel_rectangles, {SCENE(draw_every_format), .variants = 4}, {SCENE(draw_through_maps), .variants = 2},
       {SCENE(draw_zoomed), .variants = 6}, {SCENE(draw_large), .variants = 2},
       {SCENE(draw_from_list), .variants = 2}, {SCENE(fragment_operations), .variants = 8},
       /* Mesa scales 16-bit depths in 16 bits. */
       {SCENE(draw_depths), .variants = 3, .depth_tolerance = 2e-5}, {SCENE(draw_stencil), .variants = 2},
       {SCENE(copy), .variants = 12}, {SCENE(copy_depth_and_stencil), .variants = 2},
       {SCENE(read_every_format), .variants = 3},
       /* One step of GL_BYTE is 2/255. */
       {SCENE(read_depth_and_stencil), .variants = 6, .color_tolerance = 3},
       {SCENE(read_past_the_edge), .variants = 4}, {SCENE(extreme_arguments), .variants = 2},
       {SCENE(pick_by_depth), .variants = 2}, {SCENE(read_framebuffer_object), .variants = 6})
