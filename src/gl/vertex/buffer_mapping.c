/* Mapping buffer objects (GL 1.5, section 2.9, and ARB_map_buffer_range). The program gets the buffer's own
 * bytes, which no waiting draw reads, so invalidating and synchronising mean nothing. */
#include "gl/context/context.h"

enum {
    READ_AND_WRITE = GL_MAP_READ_BIT | GL_MAP_WRITE_BIT,
    NOT_FOR_READING = GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT | GL_MAP_UNSYNCHRONIZED_BIT
};

static void *map(fixpipe_context *ctx, fp_buffer *buffer, fp_buffer_mapping mapping)
{
    if (buffer->is_mapped) {
        fp_error(ctx, GL_INVALID_OPERATION, "the buffer is mapped already");
        return NULL;
    }
    buffer->is_mapped = true;
    buffer->mapping = mapping;
    if ((mapping.flags & READ_AND_WRITE) != READ_AND_WRITE)
        buffer->access = mapping.flags & GL_MAP_READ_BIT ? GL_READ_ONLY : GL_WRITE_ONLY;
    return buffer->data + mapping.offset;
}

void *fp_map_buffer(fixpipe_context *ctx, GLenum target, GLenum access)
{
    if (!fp_check_row(ctx, fp_find_buffer_row(GL_BUFFER_ACCESS), &(double){access}))
        return NULL;
    fp_buffer *buffer = fp_bound_buffer(ctx, target);
    if (buffer && !buffer->size)
        fp_error(ctx, GL_OUT_OF_MEMORY, "the buffer is empty");
    if (!buffer || !buffer->size)
        return NULL;
    const GLbitfield flags =
        (access != GL_WRITE_ONLY ? GL_MAP_READ_BIT : 0) | (access != GL_READ_ONLY ? GL_MAP_WRITE_BIT : 0);
    return map(ctx, buffer, (fp_buffer_mapping){flags, 0, buffer->size});
}

static bool check_range(fixpipe_context *ctx, GLintptr offset, GLsizeiptr length, const char *whole,
                        GLint size)
{
    if (offset >= 0 && length >= 0 && offset <= size - length)
        return true;
    fp_error(ctx, GL_INVALID_VALUE, "%lld bytes at %lld do not lie inside the %s's %d", (long long)length,
             (long long)offset, whole, size);
    return false;
}

/* NULL if there is nothing wrong. */
static const char *fault_of(GLsizeiptr length, GLbitfield access)
{
    if (!length)
        return "length is 0";
    if (!(access & READ_AND_WRITE))
        return "access has neither GL_MAP_READ_BIT nor GL_MAP_WRITE_BIT";
    if ((access & GL_MAP_READ_BIT) && (access & NOT_FOR_READING))
        return "a mapping with GL_MAP_READ_BIT can be neither invalidated nor unsynchronized";
    if ((access & GL_MAP_FLUSH_EXPLICIT_BIT) && !(access & GL_MAP_WRITE_BIT))
        return "GL_MAP_FLUSH_EXPLICIT_BIT needs GL_MAP_WRITE_BIT";
    return NULL;
}

void *fp_map_buffer_range(fixpipe_context *ctx, GLenum target, GLintptr offset, GLsizeiptr length,
                          GLbitfield access)
{
    fp_buffer *buffer = fp_bound_buffer(ctx, target);
    if (!buffer || !check_range(ctx, offset, length, "buffer", buffer->size))
        return NULL;
    const char *fault = fault_of(length, access);
    if (access & ~(GLbitfield)(READ_AND_WRITE | NOT_FOR_READING | GL_MAP_FLUSH_EXPLICIT_BIT))
        fp_error(ctx, GL_INVALID_VALUE, "access is 0x%X, which has an unknown bit", access);
    else if (fault)
        fp_error(ctx, GL_INVALID_OPERATION, "%s", fault);
    else
        return map(ctx, buffer, (fp_buffer_mapping){access, (GLint)offset, (GLint)length});
    return NULL;
}

void fp_flush_mapped_buffer_range(fixpipe_context *ctx, GLenum target, GLintptr offset, GLsizeiptr length)
{
    fp_buffer *buffer = fp_bound_buffer(ctx, target);
    if (!buffer)
        return;
    if (offset >= 0 && length >= 0 && !(buffer->mapping.flags & GL_MAP_FLUSH_EXPLICIT_BIT))
        fp_error(ctx, GL_INVALID_OPERATION, "the buffer is not mapped with GL_MAP_FLUSH_EXPLICIT_BIT");
    else if (check_range(ctx, offset, length, "mapping", buffer->mapping.length) && length)
        fp_buffer_touch(buffer, (uint32_t)(buffer->mapping.offset + offset), (uint32_t)length);
}

void fp_end_mapping(fp_buffer *buffer)
{
    /* Other threads may be drawing from one that is not mapped, and they read it. */
    if (!buffer->is_mapped)
        return;
    const fp_buffer_mapping *mapping = &buffer->mapping;
    if ((mapping->flags & (GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT)) == GL_MAP_WRITE_BIT)
        fp_buffer_touch(buffer, (uint32_t)mapping->offset, (uint32_t)mapping->length);
    buffer->is_mapped = false;
    buffer->mapping = (fp_buffer_mapping){0};
    buffer->access = GL_READ_WRITE;
}

GLboolean fp_unmap_buffer(fixpipe_context *ctx, GLenum target)
{
    fp_buffer *buffer = fp_bound_buffer(ctx, target);
    if (!buffer)
        return GL_FALSE;
    if (!buffer->is_mapped) {
        fp_error(ctx, GL_INVALID_OPERATION, "the buffer is not mapped");
        return GL_FALSE;
    }
    fp_end_mapping(buffer);
    return GL_TRUE;
}

void fp_get_buffer_pointer(fixpipe_context *ctx, GLenum target, GLenum pname, void **params)
{
    if (pname != GL_BUFFER_MAP_POINTER) {
        fp_enum_error(ctx, "pname", pname);
        return;
    }
    const fp_buffer *buffer = fp_bound_buffer(ctx, target);
    if (buffer && params)
        *params = buffer->is_mapped ? buffer->data + buffer->mapping.offset : NULL;
}
