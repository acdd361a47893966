#include "support/mock_host.h"

#include "device/host/glad.h"
#include "support/mock_buffers.h"
#include "support/require.h"

#include <stdint.h>
#include <string.h>

enum { LARGEST_TEXTURE = 2048 };

typedef struct store {
    GLint alignment, row_length, image_height;
} store;

_Thread_local fp_mock_host fp_mock;

static _Thread_local struct {
    GLuint last_name;
    store pack, unpack;
} host = {.pack = {4, 0, 0}, .unpack = {4, 0, 0}};

static void do_nothing(void)
{
}

static GLuint give_zero(void)
{
    return 0;
}

static const GLubyte *get_string(GLenum name)
{
    const char *version = fp_mock.is_webgl  ? "OpenGL ES 3.0 (WebGL 2.0)"
                          : fp_mock.is_gles ? "OpenGL ES 3.0"
                                            : "3.3";
    return (const GLubyte *)(name == GL_VERSION ? version : fp_mock.is_software ? "SwiftShader" : "mock");
}

static GLint *store_member(GLenum name)
{
    switch (name) {
    case GL_PACK_ALIGNMENT: return &host.pack.alignment;
    case GL_PACK_ROW_LENGTH: return &host.pack.row_length;
    case GL_UNPACK_ALIGNMENT: return &host.unpack.alignment;
    case GL_UNPACK_ROW_LENGTH: return &host.unpack.row_length;
    case GL_UNPACK_IMAGE_HEIGHT: return &host.unpack.image_height;
    default: return NULL;
    }
}

static void get_integers(GLenum name, GLint *values)
{
    switch (name) {
    case GL_VIEWPORT:
    case GL_SCISSOR_BOX: memcpy(values, (GLint[]){0, 0, FP_MOCK_SIDE, FP_MOCK_SIDE}, sizeof(GLint[4])); break;
    case GL_MAX_VIEWPORT_DIMS: values[0] = values[1] = LARGEST_TEXTURE; break;
    case GL_MAX_TEXTURE_SIZE:
    case GL_MAX_3D_TEXTURE_SIZE:
    case GL_MAX_CUBE_MAP_TEXTURE_SIZE:
    case GL_MAX_RENDERBUFFER_SIZE: *values = LARGEST_TEXTURE; break;
    case GL_UNIFORM_BUFFER_OFFSET_ALIGNMENT: *values = 256; break;
    case GL_MAX_VERTEX_UNIFORM_COMPONENTS: *values = 1024; break;
    case GL_MAX_FRAGMENT_UNIFORM_COMPONENTS: *values = 896; break;
    case GL_MAX_FRAGMENT_INPUT_COMPONENTS: *values = 60; break;
    case GL_SUBPIXEL_BITS: *values = 8; break;
    case GL_DOUBLEBUFFER: *values = GL_TRUE; break;
    case GL_DRAW_BUFFER:
    case GL_READ_BUFFER: *values = GL_BACK; break;
    default: *values = store_member(name) ? *store_member(name) : 0; break;
    }
}

static void get_floats(GLenum name, GLfloat *values)
{
    values[0] = 1;
    if (name == GL_POINT_SIZE_RANGE || name == GL_ALIASED_POINT_SIZE_RANGE)
        values[1] = 64;
}

static void get_attachment(GLenum target, GLenum attachment, GLenum name, GLint *value)
{
    (void)target;
    (void)attachment;
    *value = name == GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE ? 24 : 8;
}

static void get_one(GLuint object, GLenum name, GLint *value)
{
    (void)object;
    fp_mock.waits += name == GL_QUERY_RESULT;
    *value = name != GL_CURRENT_QUERY;
}

static GLenum get_error(void)
{
    return fp_mock.errors_until_full > 0 && --fp_mock.errors_until_full == 0 ? GL_OUT_OF_MEMORY : GL_NO_ERROR;
}

static GLenum check_framebuffer(void)
{
    return GL_FRAMEBUFFER_COMPLETE;
}

static GLuint create_object(void)
{
    fp_mock.objects++;
    return ++host.last_name;
}

static void delete_object(GLuint name)
{
    fp_mock.objects -= name != 0;
}

static void generate_objects(GLsizei count, GLuint *names)
{
    for (GLsizei i = 0; i < count; i++)
        names[i] = create_object();
}

static void delete_objects(GLsizei count, const GLuint *names)
{
    for (GLsizei i = 0; i < count; i++)
        delete_object(names[i]);
}

static void pixel_store(GLenum name, GLint value)
{
    FP_REQUIRE(value >= 0 && (store_member(name) || value == 0));
    if (store_member(name))
        *store_member(name) = value;
}

static size_t pixel_size(GLenum format, GLenum type)
{
    const size_t components = format == GL_RGBA || format == GL_BGRA || format == GL_RGBA_INTEGER ? 4
                              : format == GL_RGB                                                  ? 3
                              : format == GL_RG                                                   ? 2
                                                                                                  : 1;
    switch (type) {
    case GL_UNSIGNED_BYTE: return components;
    case GL_UNSIGNED_SHORT:
    case GL_HALF_FLOAT: return 2 * components;
    case GL_UNSIGNED_SHORT_5_6_5:
    case GL_UNSIGNED_SHORT_4_4_4_4:
    case GL_UNSIGNED_SHORT_5_5_5_1: return 2;
    default: return type == GL_FLOAT || type == GL_UNSIGNED_INT ? 4 * components : 4;
    }
}

static size_t row_step(const store *layout, GLsizei width, size_t pixel)
{
    const size_t bytes = (size_t)(layout->row_length ? layout->row_length : width) * pixel;
    return (bytes + layout->alignment - 1) / layout->alignment * layout->alignment;
}

static void sub_image_3d(GLenum target, GLint level, GLint x, GLint y, GLint z, GLsizei width, GLsizei height,
                         GLsizei depth, GLenum format, GLenum type, const char *pixels)
{
    FP_REQUIRE(target && level >= 0 && x >= 0 && y >= 0 && z >= 0 && width >= 0 && height >= 0 && depth >= 0);
    const size_t pixel = pixel_size(format, type);
    const size_t rows = (size_t)(host.unpack.image_height ? host.unpack.image_height : height);
    for (size_t image = 0; image < (size_t)depth; image++)
        for (size_t row = 0; row < (size_t)height && width; row++)
            fp_mock_read(pixels + (image * rows + row) * row_step(&host.unpack, width, pixel), width * pixel);
}

static void sub_image_2d(GLenum target, GLint level, GLint x, GLint y, GLsizei width, GLsizei height,
                         GLenum format, GLenum type, const char *pixels)
{
    sub_image_3d(target, level, x, y, 0, width, height, 1, format, type, pixels);
}

static void read_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        char *pixels)
{
    FP_REQUIRE(width >= 0 && height >= 0);
    fp_mock.waits++;
    const size_t pixel = pixel_size(format, type);
    for (int64_t row = 0; row < height; row++)
        for (int64_t column = 0; column < width && y + row >= 0 && y + row < FP_MOCK_SIDE; column++)
            if (x + column >= 0 && x + column < FP_MOCK_SIDE)
                memset(pixels + row * row_step(&host.pack, width, pixel) + column * pixel, 0x3C, pixel);
}

static void uniform_vectors(GLint location, GLsizei count, const GLfloat *values)
{
    FP_REQUIRE(location == 0 && count >= 0);
    fp_mock_read(values, count * sizeof(GLfloat[4]));
}

static void shader_source(GLuint shader, GLsizei count, const char *const *parts, const GLint *lengths)
{
    FP_REQUIRE(shader && !lengths && strstr(parts[count - 1], "main"));
}

static void set_box(GLint x, GLint y, GLsizei width, GLsizei height)
{
    (void)x;
    (void)y;
    FP_REQUIRE(width >= 0 && height >= 0);
}

static void *make_fence(void)
{
    static char fence;
    return &fence;
}

typedef void (*proc)(void);

proc fp_mock_loader(const char *name)
{
    /* A name gets the function of the first row that is a prefix of it. */
    static const struct {
        const char *start;
        proc function;
    } functions[] = {
        {"glGetString", (proc)get_string},
        {"glGetIntegerv", (proc)get_integers},
        {"glGetFloatv", (proc)get_floats},
        {"glGetFramebufferAttachment", (proc)get_attachment},
        {"glGetShaderiv", (proc)get_one},
        {"glGetProgramiv", (proc)get_one},
        {"glGetQuery", (proc)get_one},
        {"glGetError", (proc)get_error},
        {"glGetUniformBlockIndex", (proc)give_zero},
        {"glGetUniformLocation", (proc)give_zero},
        {"glIs", (proc)give_zero},
        {"glCheckFramebufferStatus", (proc)check_framebuffer},
        {"glCreate", (proc)create_object},
        {"glGenerate", do_nothing},
        {"glGen", (proc)generate_objects},
        {"glDeleteProgram", (proc)delete_object},
        {"glDeleteShader", (proc)delete_object},
        {"glDeleteSync", do_nothing},
        {"glFenceSync", (proc)make_fence},
        {"glDelete", (proc)delete_objects},
        {"glPixelStorei", (proc)pixel_store},
        {"glTexSubImage2D", (proc)sub_image_2d},
        {"glTexSubImage3D", (proc)sub_image_3d},
        {"glReadPixels", (proc)read_pixels},
        {"glUniform4fv", (proc)uniform_vectors},
        {"glShaderSource", (proc)shader_source},
        {"glViewport", (proc)set_box},
        {"glScissor", (proc)set_box},
    };
    if (fp_mock_buffer_function(name))
        return fp_mock_buffer_function(name);
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++)
        if (name[2] == functions[i].start[2] &&
            strncmp(name, functions[i].start, strlen(functions[i].start)) == 0)
            return functions[i].function;
    return do_nothing;
}
