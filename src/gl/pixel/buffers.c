/* Images in buffer objects (ARB_pixel_buffer_object). */
#include "gl/context/context.h"
#include "image/format.h"

/* The `size` bytes start `skipped` bytes after the offset. */
static bool locate(fixpipe_context *ctx, fp_reporter *report, fp_pixel_direction direction,
                   const void **pointer, size_t skipped, size_t size, size_t alignment)
{
    fp_buffer *buffer = ctx->state.pixel.buffers[direction];
    const char *name = direction == FP_PACK ? "pack" : "unpack";
    const size_t offset = (uintptr_t)*pointer;
    *pointer = NULL;
    if (!size)
        return true;
    if (buffer->is_mapped) {
        report(ctx, GL_INVALID_OPERATION, "the pixel %s buffer is mapped", name);
    } else if (offset > (size_t)buffer->size || skipped + size > (size_t)buffer->size - offset) {
        report(ctx, GL_INVALID_OPERATION,
               "%zu bytes at offset %zu do not lie inside the pixel %s buffer's %d", skipped + size, offset,
               name, buffer->size);
    } else if (alignment && offset % alignment) {
        report(ctx, GL_INVALID_OPERATION, "the offset is %zu, but must be a multiple of %zu", offset,
               alignment);
    } else {
        *pointer = buffer->data + offset + skipped;
        if (direction == FP_PACK)
            fp_buffer_touch(buffer, (uint32_t)(offset + skipped), (uint32_t)size);
    }
    return *pointer != NULL;
}

bool fp_locate_bytes(fixpipe_context *ctx, fp_reporter *report, fp_pixel_direction direction,
                     const void **pointer, size_t size, size_t alignment)
{
    return !ctx->state.pixel.buffers[direction] ||
           locate(ctx, report, direction, pointer, 0, size, alignment);
}

bool fp_find_image(fixpipe_context *ctx, fp_reporter *report, fp_pixel_direction direction,
                   const fp_client_image *client, fp_image *image, GLenum *error)
{
    const fp_pixel_state *state = &ctx->state.pixel;
    const fp_pixel_store *store = direction == FP_PACK ? &state->pack : &state->unpack;
    if (client->store || !state->buffers[direction]) {
        *error = fp_locate_image(image, client, client->store ? client->store : store);
        return true;
    }
    /* A dummy address of 1 shows how many bytes the store settings skip. */
    fp_client_image anywhere = *client;
    anywhere.pixels = (const void *)1;
    *error = fp_locate_image(image, &anywhere, store);
    if (*error == GL_OUT_OF_MEMORY) {
        report(ctx, GL_INVALID_OPERATION,
               "under the pixel store settings, the image is larger than its buffer");
        return false;
    }
    if (*error)
        return true;
    const void *pixels = client->pixels;
    const bool is_inside = locate(ctx, report, direction, &pixels, (uintptr_t)image->pixels - 1,
                                  fp_image_size(image), (size_t)fp_find_pixel_type(image->type)->size);
    image->pixels = (uint8_t *)pixels;
    return is_inside;
}

void fp_get_pixel_buffer(fixpipe_context *ctx, GLenum name, fp_result result)
{
    const fp_buffer *buffer =
        ctx->state.pixel.buffers[name == GL_PIXEL_PACK_BUFFER_BINDING ? FP_PACK : FP_UNPACK];
    fp_answer(result, FP_KIND_UINT, &(GLuint){buffer ? buffer->object.name : 0}, 1);
}
