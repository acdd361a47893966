#include "device/host/read_source.h"

#include "device/host/targets.h"

#include <stdlib.h>

static const char *buffer_name(GLbitfield buffer)
{
    return buffer == GL_COLOR_BUFFER_BIT ? "colour" : buffer == GL_DEPTH_BUFFER_BIT ? "depth" : "stencil";
}

void fp_free_source(fp_read_source *source)
{
    fp_free_scratch(source->host, &source->color);
    fp_free_scratch(source->host, &source->depth);
    fp_free_scratch(source->host, &source->encoded);
    fp_free_depth_search(source->host, &source->search);
    free(source->staging.memory);
    free(source->read_back.memory);
}

static void describe_object(fp_read_source *source, const fp_host_object *object)
{
    source->is_described = source->is_read_back = false;
    source->is_measured = source->knows_size = true;
    source->copied = 0;
    source->framebuffer = (GLint)object->name;
    source->surface = object->surface;
    source->has_color = object->outputs;
    memcpy(source->size, object->size, sizeof source->size);
}

void fp_describe_source(fp_read_source *source, const fp_host_state *state)
{
    fp_host *host = source->host;
    fp_host_apply(host, state);
    const fp_host_object *object = fp_host_object_named(host, state->read_framebuffer);
    if (object) {
        describe_object(source, object);
        return;
    }
    if (source->is_described && source->framebuffer == state->read_framebuffer)
        return;
    source->is_described = true;
    source->is_measured = source->is_read_back = false;
    source->copied = 0;
    source->framebuffer = state->read_framebuffer;
    source->surface = host->read_window;
    GLint attachment = GL_BACK;
    if (host->gl.CheckFramebufferStatus(GL_READ_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        source->surface = (fp_surface){0};
    } else if (source->framebuffer) {
        fp_host_state drawing = *state;
        drawing.draw_framebuffer = source->framebuffer;
        fp_host_apply(host, &drawing);
        host->gl.GetIntegerv(GL_READ_BUFFER, &attachment);
        fp_host_describe_object(host, attachment, &source->surface);
        fp_host_apply(host, state);
    }
    source->has_color = source->surface.color_bits[0] && attachment != GL_NONE;
}

bool fp_open_source(fp_read_source *source, GLenum read_buffer, GLbitfield buffer, fp_host_state *state)
{
    *state = fp_host_begin(source->host);
    fp_host_target_reads(source->host, buffer == GL_COLOR_BUFFER_BIT ? read_buffer : GL_NONE, state);
    fp_describe_source(source, state);
    const bool exists = buffer == GL_COLOR_BUFFER_BIT
                            ? source->has_color && (read_buffer != GL_NONE || source->host->read_object.name)
                        : buffer == GL_DEPTH_BUFFER_BIT ? source->surface.depth_bits
                                                        : source->surface.stencil_bits;
    if (!exists)
        fp_host_report(source->host, GL_INVALID_OPERATION, "there is no %s buffer to read",
                       buffer_name(buffer));
    return exists;
}

GLenum fp_source_color_type(const fp_read_source *source)
{
    const fp_surface *surface = &source->surface;
    if (surface->has_float_color)
        return GL_FLOAT;
    if (source->host->limits.is_gles)
        return surface->color_bits[0] == 10 ? GL_UNSIGNED_INT_2_10_10_10_REV : GL_UNSIGNED_BYTE;
    return surface->color_bits[0] == 8 ? GL_UNSIGNED_BYTE : GL_FLOAT;
}

/* GL has no query for the size of a window. But glReadPixels leaves alone the memory of pixels that lie
 * outside, so this fills the memory beforehand, and counts up to the last pixel that changed. */
static int count_read(fp_read_source *source, const fp_image *memory, int x, int y, uint32_t filler)
{
    const size_t words = memory->pixel_size / sizeof filler;
    size_t count = (size_t)memory->width * memory->height * words;
    uint32_t *values = (uint32_t *)memory->pixels;
    for (size_t i = 0; i < count; i++)
        values[i] = filler;
    source->host->gl.ReadPixels(x, y, memory->width, memory->height, GL_RGBA, memory->type, values);
    while (count && values[count - 1] == filler)
        count--;
    return (int)((count + words - 1) / words);
}

static bool probe_size(fp_read_source *source, int limit)
{
    static const uint32_t fillers[2] = {0x83F17C0E, 0x7C0E83F1};
    fp_staging *staging = &source->staging;
    const GLenum type = fp_source_color_type(source);
    fp_image memory;
    /* Of four pixels around the last known corner, only the first is inside unless the size has changed. */
    if (source->knows_size && fp_stage_image(source->host, staging, 2, 2, GL_RGBA, type, &memory) &&
        count_read(source, &memory, source->size[0] - 1, source->size[1] - 1, fillers[0]) == 1)
        return true;
    for (int axis = 0; axis < 2; axis++) {
        if (!fp_stage_image(source->host, staging, axis ? 1 : limit, axis ? limit : 1, GL_RGBA, type,
                            &memory))
            return false;
        const int first = count_read(source, &memory, 0, 0, fillers[0]);
        const int second = count_read(source, &memory, 0, 0, fillers[1]);
        source->size[axis] = first > second ? first : second;
    }
    /* A host that writes every pixel tells nothing. */
    return source->size[0] && source->size[1] && (source->size[0] < limit || source->size[1] < limit);
}

static bool ask_renderbuffer_size(fp_read_source *source)
{
    static const GLenum attachments[] = {GL_COLOR_ATTACHMENT0, GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT};
    const GladGLContext *gl = &source->host->gl;
    for (size_t i = 0; i < FP_COUNT_OF(attachments); i++) {
        GLint kind = GL_NONE;
        gl->GetFramebufferAttachmentParameteriv(GL_READ_FRAMEBUFFER, attachments[i],
                                                GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, &kind);
        if (kind != GL_RENDERBUFFER)
            continue;
        fp_host_state state = source->host->state;
        gl->GetFramebufferAttachmentParameteriv(GL_READ_FRAMEBUFFER, attachments[i],
                                                GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, &state.renderbuffer);
        fp_host_apply(source->host, &state);
        gl->GetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_WIDTH, &source->size[0]);
        gl->GetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_HEIGHT, &source->size[1]);
        return true;
    }
    return false;
}

fp_area fp_source_bounds(fp_read_source *source)
{
    if (!source->is_measured) {
        const int limit = source->host->limits.texture_size;
        const bool is_readable = source->has_color && !(source->framebuffer && source->surface.samples);
        source->knows_size =
            is_readable ? probe_size(source, limit) : source->framebuffer && ask_renderbuffer_size(source);
        if (!source->knows_size)
            source->size[0] = source->size[1] = limit;
        source->is_measured = true;
    }
    return (fp_area){{0, 0}, {source->size[0], source->size[1]}};
}

typedef struct candidate {
    GLenum format;
    GLbitfield buffers;
    int bits[2]; /* red and alpha, or depth and stencil */
} candidate;

/* A blit of depth, stencil or samples needs the source's own format, which no query names for a window. */
static const candidate candidates[] = {
    {GL_RGBA8, GL_COLOR_BUFFER_BIT, {8, 8}},
    {GL_RGB8, GL_COLOR_BUFFER_BIT, {8, 0}},
    {GL_SRGB8_ALPHA8, GL_COLOR_BUFFER_BIT, {8, 8}},
    {GL_RG8, GL_COLOR_BUFFER_BIT, {8, 0}},
    {GL_R8, GL_COLOR_BUFFER_BIT, {8, 0}},
    {GL_RGB565, GL_COLOR_BUFFER_BIT, {5, 0}},
    {GL_RGB5_A1, GL_COLOR_BUFFER_BIT, {5, 1}},
    {GL_RGBA4, GL_COLOR_BUFFER_BIT, {4, 4}},
    {GL_RGB10_A2, GL_COLOR_BUFFER_BIT, {10, 2}},
    {GL_R11F_G11F_B10F, GL_COLOR_BUFFER_BIT, {11, 0}},
    {GL_RGBA16F, GL_COLOR_BUFFER_BIT, {16, 16}},
    {GL_RGBA32F, GL_COLOR_BUFFER_BIT, {32, 32}},
    {GL_DEPTH24_STENCIL8, GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT, {24, 8}},
    {GL_DEPTH32F_STENCIL8, GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT, {32, 8}},
    {GL_DEPTH_COMPONENT24, GL_DEPTH_BUFFER_BIT, {24, 0}},
    {GL_DEPTH_COMPONENT16, GL_DEPTH_BUFFER_BIT, {16, 0}},
    {GL_DEPTH_COMPONENT32F, GL_DEPTH_BUFFER_BIT, {32, 0}},
    {GL_DEPTH_COMPONENT, GL_DEPTH_BUFFER_BIT, {32, 0}}, /* OES_depth_texture: fixed point */
    {GL_STENCIL_INDEX8, GL_STENCIL_BUFFER_BIT, {0, 8}},
};

/* 0 for the likeliest. */
static int rank(const candidate *choice, const fp_read_source *source)
{
    const fp_surface *surface = &source->surface;
    /* Chromium packs stencil beside a canvas's depth, asked for or not, and logs each refused blit. */
    const bool is_packed = source->host->limits.is_webgl && !source->framebuffer && surface->depth_bits;
    const int stencil_bits = is_packed ? 8 : surface->stencil_bits;
    const bool is_color = choice->buffers == GL_COLOR_BUFFER_BIT;
    if (choice->bits[0] != (is_color ? surface->color_bits[0] : surface->depth_bits))
        return 2;
    return choice->bits[1] != (is_color ? surface->color_bits[3] : stencil_bits);
}

static void target_depth(fp_read_source *source, fp_host_state *state)
{
    fp_target_scratch(source->host, &source->depth, state);
    source->host->gl.FramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                                          source->encoded.texture, 0);
}

static bool blit(fp_read_source *source, GLenum format, GLbitfield buffer, fp_area box, fp_host_state *state)
{
    fp_scratch_texture *scratch = buffer == GL_COLOR_BUFFER_BIT ? &source->color : &source->depth;
    if (!fp_shape_scratch(source->host, scratch, format, source->scratch_size))
        return false;
    if (scratch == &source->depth &&
        !fp_shape_scratch(source->host, &source->encoded, GL_RGBA8, source->scratch_size))
        return false;
    if (scratch == &source->depth)
        target_depth(source, state);
    else
        fp_target_scratch(source->host, scratch, state);
    const uint64_t start = fp_host_start_clock(source->host);
    fp_blit_area(source->host, box, buffer);
    fp_host_stop_clock(source->host, start);
    return true;
}

/* For a window that no blit copies faithfully: glReadPixels resolves any samples, and converts no colours. */
static bool read_back(fp_read_source *source, fp_area box, fp_host_state *state)
{
    fp_host *host = source->host;
    const GLenum type = fp_source_color_type(source);
    fp_image image;
    if (!fp_shape_scratch(host, &source->color, fp_scratch_format_of(type), source->scratch_size) ||
        !fp_stage_image(host, &source->read_back, box.high[0], fp_area_side(box, 1), GL_RGBA, type, &image))
        return false;
    fp_target_scratch(host, &source->color, state);
    host->gl.ReadPixels(0, box.low[1], image.width, image.height, GL_RGBA, type, image.pixels);
    fp_fill_scratch(host, &source->color, box.low[1], &image);
    source->is_read_back = true;
    return true;
}

static bool is_depth_hidden(const fp_read_source *source)
{
    if (!source->host->quirks.hides_16_bit_depth || source->surface.stencil_bits)
        return false;
    GLint kind = GL_NONE;
    if (source->framebuffer && source->surface.depth_bits == 16)
        source->host->gl.GetFramebufferAttachmentParameteriv(GL_READ_FRAMEBUFFER, GL_DEPTH_ATTACHMENT,
                                                             GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE, &kind);
    return !source->framebuffer || kind == GL_RENDERBUFFER;
}

static bool search_depths(fp_read_source *source, fp_area box, fp_host_state *state)
{
    fp_host *host = source->host;
    const bool is_found =
        fp_shape_scratch(host, &source->depth, GL_DEPTH_COMPONENT24, source->scratch_size) &&
        fp_shape_scratch(host, &source->encoded, GL_RGBA8, source->scratch_size) &&
        fp_search_depths(host, &source->search, state, box, &source->depth);
    if (is_found)
        target_depth(source, state);
    return is_found;
}

static void widen_scratch(fp_read_source *source, fp_area box)
{
    for (int axis = 0; axis < 2; axis++) {
        const int needed = source->is_measured && source->knows_size ? source->size[axis] : box.high[axis];
        if (source->scratch_size[axis] < needed)
            source->scratch_size[axis] = needed;
    }
}

static bool try_candidates(fp_read_source *source, GLbitfield buffer, fp_area box, fp_host_state *state)
{
    const bool is_window_color = buffer == GL_COLOR_BUFFER_BIT && !source->framebuffer;
    /* An error that the program left on the host would pass for a refusal. */
    source->host->gl.GetError();
    for (int likelihood = 0; likelihood < 3; likelihood++) {
        for (const candidate *choice = candidates; choice < candidates + FP_COUNT_OF(candidates); choice++) {
            /* From an sRGB texture, a shader would get a window's colours decoded. */
            if (!(choice->buffers & buffer) || rank(choice, source) != likelihood ||
                (is_window_color && choice->format == GL_SRGB8_ALPHA8))
                continue;
            if (!blit(source, choice->format, buffer, box, state))
                return false;
            if (source->host->gl.GetError() == GL_NO_ERROR) {
                source->copied |= buffer;
                return true;
            }
        }
    }
    return is_window_color && read_back(source, box, state);
}

bool fp_try_capture(fp_read_source *source, GLbitfield buffer, fp_area box, fp_host_state *state)
{
    const bool is_color = buffer == GL_COLOR_BUFFER_BIT;
    widen_scratch(source, box);
    const fp_host_object *object = fp_host_object_named(source->host, source->framebuffer);
    if (object)
        return blit(source, is_color ? object->color_format : object->depth_format, buffer, box, state);
    const bool is_window_color = is_color && !source->framebuffer;
    if (is_window_color &&
        (source->is_read_back ||
         (source->host->limits.is_gles && source->surface.is_srgb && !source->host->has_srgb_control)))
        return read_back(source, box, state);
    if (buffer == GL_DEPTH_BUFFER_BIT && is_depth_hidden(source) && search_depths(source, box, state))
        return true;
    const GLenum known = is_color ? source->color.format : source->depth.format;
    if (known && (source->copied & buffer))
        return blit(source, known, buffer, box, state);
    source->copied &= is_color ? ~buffer : GL_COLOR_BUFFER_BIT;
    return try_candidates(source, buffer, box, state);
}

bool fp_capture_source(fp_read_source *source, GLbitfield buffer, fp_area box, fp_host_state *state)
{
    if (fp_try_capture(source, buffer, box, state))
        return true;
    /* A scratch texture without a format is one that the host had no room for, which has been reported. */
    if (buffer == GL_COLOR_BUFFER_BIT ? source->color.format : source->depth.format && source->encoded.format)
        fp_host_report(source->host, GL_INVALID_OPERATION, "the host cannot copy a %s buffer of this format",
                       buffer_name(buffer));
    return false;
}
