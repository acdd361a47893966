#include "support/mock_buffers.h"

#include "device/host/glad.h"
#include "support/mock_host.h"
#include "support/require.h"

#include <stdint.h>
#include <string.h>

enum { KNOWN = 1024, ARRAYS = 16, BLOCKS = 24, VERTEX_ARRAYS = 8, LARGEST_MAPPING = 1 << 20 };

typedef struct buffer {
    GLuint name;
    GLenum target;
    size_t size;
    size_t written; /* the end of the furthest write into its storage */
    long frame;     /* the latest frame in which a draw read its storage */
} buffer;

typedef struct vertex_array {
    GLuint name, indices;
    struct {
        bool is_enabled;
        GLuint buffer;
        size_t offset, stride, size;
    } arrays[ARRAYS];
} vertex_array;

/* Several names map to one slot of these tables. An object whose slot was taken is no longer checked. */
static _Thread_local struct {
    buffer buffers[KNOWN];
    vertex_array vertex_arrays[VERTEX_ARRAYS];
    int bound, latest; /* indices into vertex_arrays */
    GLuint array_buffer, uniform_buffer, blocks[BLOCKS];
    long frame;
    char mapping[LARGEST_MAPPING];
} host;

void fp_mock_end_frame(void)
{
    host.frame++;
}

void fp_mock_read(const void *bytes, size_t size)
{
    const volatile unsigned char *at = bytes;
    for (size_t i = 0; at && i < size; i += 16)
        (void)at[i];
    if (at && size)
        (void)at[size - 1];
}

static buffer *find(GLuint name)
{
    return name && host.buffers[name % KNOWN].name == name ? &host.buffers[name % KNOWN] : NULL;
}

static GLuint *binding_of(GLenum target)
{
    static _Thread_local GLuint other;
    if (target == GL_ELEMENT_ARRAY_BUFFER)
        return &host.vertex_arrays[host.bound].indices;
    return target == GL_ARRAY_BUFFER     ? &host.array_buffer
           : target == GL_UNIFORM_BUFFER ? &host.uniform_buffer
                                         : &other;
}

/* WebGL keeps indices apart from all other data. */
static void bind_buffer(GLenum target, GLuint name)
{
    FP_REQUIRE(!find(name) || find(name)->target == target);
    *binding_of(target) = name;
}

static void bind_range(GLenum target, GLuint index, GLuint name, GLintptr offset, GLsizeiptr size)
{
    FP_REQUIRE(index < BLOCKS && offset % 256 == 0 &&
               (!find(name) || (size_t)(offset + size) <= find(name)->size));
    bind_buffer(target, name);
    if (target == GL_UNIFORM_BUFFER)
        host.blocks[index] = name;
}

static void bind_base(GLenum target, GLuint index, GLuint name)
{
    bind_range(target, index, name, 0, 0);
}

static void bind_vertex_array(GLuint name)
{
    for (host.bound = 0; host.bound < VERTEX_ARRAYS; host.bound++)
        if (host.vertex_arrays[host.bound].name == name)
            return;
    host.bound = host.latest = (host.latest + 1) % VERTEX_ARRAYS;
    host.vertex_arrays[host.bound] = (vertex_array){.name = name};
}

static void buffer_data(GLenum target, GLsizeiptr size, const void *data, GLenum usage)
{
    const GLuint name = *binding_of(target);
    FP_REQUIRE(name && usage && size >= 0);
    host.buffers[name % KNOWN] = (buffer){name, target, (size_t)size, data ? (size_t)size : 0, -1};
    fp_mock_read(data, (size_t)size);
    fp_mock.uploaded_bytes += data ? size : 0;
}

/* A driver waits for a buffer that is in use, unless it is told not to. Then only new bytes are safe. */
static void note_write(GLenum target, GLintptr offset, GLsizeiptr size, bool is_synchronised)
{
    buffer *written = find(*binding_of(target));
    FP_REQUIRE(offset >= 0 && size >= 0 && (!written || (size_t)(offset + size) <= written->size));
    fp_mock.uploaded_bytes += size;
    if (!written)
        return;
    FP_REQUIRE(is_synchronised || (size_t)offset >= written->written);
    fp_mock.stalls += is_synchronised && written->frame == host.frame;
    if ((size_t)(offset + size) > written->written)
        written->written = (size_t)(offset + size);
}

static void buffer_sub_data(GLenum target, GLintptr offset, GLsizeiptr size, const void *data)
{
    note_write(target, offset, size, true);
    fp_mock_read(data, (size_t)size);
}

static void *map_range(GLenum target, GLintptr offset, GLsizeiptr size, GLbitfield access)
{
    FP_REQUIRE(size > 0 && size <= LARGEST_MAPPING);
    /* Outside a browser, this also stands for WebGL's getBufferSubData. */
    if (access == GL_MAP_READ_BIT)
        return memset(host.mapping + LARGEST_MAPPING - size, 0, (size_t)size);
    FP_REQUIRE(!fp_mock.is_webgl);
    note_write(target, offset, size, !(access & GL_MAP_UNSYNCHRONIZED_BIT));
    return host.mapping + LARGEST_MAPPING - size;
}

static GLboolean unmap(void)
{
    return GL_TRUE;
}

static size_t size_of(GLenum type)
{
    return type == GL_UNSIGNED_BYTE || type == GL_BYTE   ? 1
           : type == GL_FLOAT || type == GL_UNSIGNED_INT ? 4
                                                         : 2;
}

/* With WebGL's rules, which are the strictest. */
static void point_array(GLuint index, GLint size, GLenum type, GLboolean is_normalized, GLsizei stride,
                        const void *offset)
{
    (void)is_normalized;
    FP_REQUIRE(index < ARRAYS && host.array_buffer && size >= 1 && size <= 4 && stride > 0 && stride <= 255);
    FP_REQUIRE(stride % size_of(type) == 0 && (uintptr_t)offset % size_of(type) == 0);
    vertex_array *bound = &host.vertex_arrays[host.bound];
    bound->arrays[index].buffer = host.array_buffer;
    bound->arrays[index].offset = (uintptr_t)offset;
    bound->arrays[index].stride = (size_t)stride;
    bound->arrays[index].size = size * size_of(type);
}

static void enable_array(GLuint index)
{
    host.vertex_arrays[host.bound].arrays[index].is_enabled = true;
}

static void disable_array(GLuint index)
{
    host.vertex_arrays[host.bound].arrays[index].is_enabled = false;
}

static void note_read(GLuint name, size_t end)
{
    buffer *read = find(name);
    FP_REQUIRE(!read || end <= read->size);
    if (read)
        read->frame = host.frame;
}

static void draw_up_to(size_t highest)
{
    const vertex_array *bound = &host.vertex_arrays[host.bound];
    for (int i = 0; i < ARRAYS; i++)
        if (bound->arrays[i].is_enabled)
            note_read(bound->arrays[i].buffer,
                      bound->arrays[i].offset + highest * bound->arrays[i].stride + bound->arrays[i].size);
    for (int i = 0; i < BLOCKS; i++)
        note_read(host.blocks[i], 0);
    fp_mock.draws++;
}

static void draw_arrays(GLenum mode, GLint first, GLsizei count)
{
    FP_REQUIRE(mode <= GL_TRIANGLE_FAN && first >= 0 && count > 0);
    draw_up_to((size_t)first + count - 1);
}

static void draw_range(GLenum mode, GLuint lowest, GLuint highest, GLsizei count, GLenum type,
                       const void *offset)
{
    FP_REQUIRE(mode <= GL_TRIANGLE_FAN && lowest <= highest && count > 0 &&
               (uintptr_t)offset % size_of(type) == 0);
    FP_REQUIRE(highest < UINT32_MAX >> (32 - 8 * size_of(type)) && host.vertex_arrays[host.bound].indices);
    note_read(host.vertex_arrays[host.bound].indices, (uintptr_t)offset + count * size_of(type));
    draw_up_to(highest);
}

static void draw_elements(GLenum mode, GLsizei count, GLenum type, const void *offset)
{
    draw_range(mode, 0, 0, count, type, offset);
}

typedef void (*proc)(void);

proc fp_mock_buffer_function(const char *name)
{
    static const struct {
        const char *name;
        proc function;
    } functions[] = {
        {"glBindBuffer", (proc)bind_buffer},
        {"glBindBufferBase", (proc)bind_base},
        {"glBindBufferRange", (proc)bind_range},
        {"glBindVertexArray", (proc)bind_vertex_array},
        {"glBufferData", (proc)buffer_data},
        {"glBufferSubData", (proc)buffer_sub_data},
        {"glMapBufferRange", (proc)map_range},
        {"glUnmapBuffer", (proc)unmap},
        {"glVertexAttribPointer", (proc)point_array},
        {"glEnableVertexAttribArray", (proc)enable_array},
        {"glDisableVertexAttribArray", (proc)disable_array},
        {"glDrawArrays", (proc)draw_arrays},
        {"glDrawArraysInstanced", (proc)draw_arrays},
        {"glDrawRangeElements", (proc)draw_range},
        {"glDrawElementsInstanced", (proc)draw_elements},
    };
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++)
        if (name[2] == functions[i].name[2] && strcmp(name, functions[i].name) == 0)
            return functions[i].function;
    return NULL;
}
