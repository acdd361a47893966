#include "device/host/scratch.h"

typedef struct scratch_format {
    GLenum name, format, type, attachment;
} scratch_format;

static const scratch_format *find_format(GLenum name)
{
    static const scratch_format formats[] = {
        {GL_RGBA8, GL_RGBA, GL_UNSIGNED_BYTE, GL_COLOR_ATTACHMENT0},
        {GL_R8, GL_RED, GL_UNSIGNED_BYTE, GL_COLOR_ATTACHMENT0},
        {GL_RG8, GL_RG, GL_UNSIGNED_BYTE, GL_COLOR_ATTACHMENT0},
        {GL_RGB8, GL_RGB, GL_UNSIGNED_BYTE, GL_COLOR_ATTACHMENT0},
        {GL_SRGB8_ALPHA8, GL_RGBA, GL_UNSIGNED_BYTE, GL_COLOR_ATTACHMENT0},
        {GL_RGB565, GL_RGB, GL_UNSIGNED_BYTE, GL_COLOR_ATTACHMENT0},
        {GL_RGBA4, GL_RGBA, GL_UNSIGNED_BYTE, GL_COLOR_ATTACHMENT0},
        {GL_RGB5_A1, GL_RGBA, GL_UNSIGNED_BYTE, GL_COLOR_ATTACHMENT0},
        {GL_RGB10_A2, GL_RGBA, GL_UNSIGNED_INT_2_10_10_10_REV, GL_COLOR_ATTACHMENT0},
        {GL_RGBA16, GL_RGBA, GL_UNSIGNED_SHORT, GL_COLOR_ATTACHMENT0},
        {GL_R16, GL_RED, GL_UNSIGNED_SHORT, GL_COLOR_ATTACHMENT0},
        {GL_RG16, GL_RG, GL_UNSIGNED_SHORT, GL_COLOR_ATTACHMENT0},
        {GL_R16F, GL_RED, GL_FLOAT, GL_COLOR_ATTACHMENT0},
        {GL_RG16F, GL_RG, GL_FLOAT, GL_COLOR_ATTACHMENT0},
        {GL_RG32F, GL_RG, GL_FLOAT, GL_COLOR_ATTACHMENT0},
        {GL_R11F_G11F_B10F, GL_RGB, GL_FLOAT, GL_COLOR_ATTACHMENT0},
        {GL_R32F, GL_RED, GL_FLOAT, GL_COLOR_ATTACHMENT0},
        {GL_RGBA16F, GL_RGBA, GL_FLOAT, GL_COLOR_ATTACHMENT0},
        {GL_RGBA32F, GL_RGBA, GL_FLOAT, GL_COLOR_ATTACHMENT0},
        {GL_RGBA16I, GL_RGBA_INTEGER, GL_SHORT, GL_COLOR_ATTACHMENT0},
        {GL_DEPTH_COMPONENT16, GL_DEPTH_COMPONENT, GL_UNSIGNED_SHORT, GL_DEPTH_ATTACHMENT},
        {GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, GL_DEPTH_ATTACHMENT},
        {GL_DEPTH_COMPONENT32F, GL_DEPTH_COMPONENT, GL_FLOAT, GL_DEPTH_ATTACHMENT},
        {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, GL_DEPTH_ATTACHMENT},
        {GL_DEPTH24_STENCIL8, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, GL_DEPTH_STENCIL_ATTACHMENT},
        {GL_DEPTH32F_STENCIL8, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV,
         GL_DEPTH_STENCIL_ATTACHMENT},
        {GL_STENCIL_INDEX8, 0, 0, GL_STENCIL_ATTACHMENT},
    };
    size_t i = 0;
    while (i + 1 < FP_COUNT_OF(formats) && formats[i].name != name)
        i++;
    return &formats[i];
}

GLenum fp_color_format_like(const fp_surface *surface)
{
    const GLint *bits = surface->color_bits;
    if (surface->has_float_color)
        return bits[0] > 16 ? GL_RGBA32F : GL_RGBA16F;
    if (bits[0] > 8)
        return bits[0] > 10 ? GL_RGBA16 : GL_RGB10_A2;
    if (bits[0] == 5 && bits[1] == 6)
        return GL_RGB565;
    if (bits[0] == 5 && bits[3] == 1)
        return GL_RGB5_A1;
    if (bits[0] == 4 && bits[3] == 4)
        return GL_RGBA4;
    return bits[3] ? GL_RGBA8 : GL_RGB8;
}

GLenum fp_scratch_format_of(GLenum type)
{
    return type == GL_FLOAT ? GL_RGBA32F : type == GL_UNSIGNED_BYTE ? GL_RGBA8 : GL_RGB10_A2;
}

void fp_free_scratch(fp_host *host, fp_scratch_texture *scratch)
{
    fp_host_delete_framebuffer(host, scratch->framebuffer);
    fp_host_delete_renderbuffer(host, scratch->renderbuffer);
    fp_host_delete_texture(host, scratch->texture);
    *scratch = (fp_scratch_texture){0};
}

static void edit_scratch(fp_host *host, const fp_scratch_texture *scratch, GLint row_length)
{
    fp_host_state state = host->state;
    state.unpack = (fp_host_store){.alignment = 1, .row_length = row_length};
    if (scratch->renderbuffer)
        state.renderbuffer = (GLint)scratch->renderbuffer;
    fp_host_apply(host, &state);
    fp_host_edit_texture(host, GL_TEXTURE_2D, scratch->texture);
}

bool fp_shape_scratch(fp_host *host, fp_scratch_texture *scratch, GLenum format, const int size[2])
{
    if (scratch->format == format && scratch->size[0] == size[0] && scratch->size[1] == size[1])
        return true;
    const GladGLContext *gl = &host->gl;
    const scratch_format *found = find_format(format);
    fp_free_scratch(host, scratch);
    *scratch = (fp_scratch_texture){.format = format, .size = {size[0], size[1]}};
    if (found->type) {
        scratch->texture = fp_host_create_texture(host);
        edit_scratch(host, scratch, 0);
        gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        gl->TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        gl->TexImage2D(GL_TEXTURE_2D, 0, (GLint)format, size[0], size[1], 0, found->format, found->type,
                       NULL);
    } else {
        gl->GenRenderbuffers(1, &scratch->renderbuffer);
        edit_scratch(host, scratch, 0);
        gl->RenderbufferStorage(GL_RENDERBUFFER, format, size[0], size[1]);
    }
    if (fp_host_allocated(host, "a working copy of pixels"))
        return true;
    fp_free_scratch(host, scratch);
    return false;
}

bool fp_reserve_scratch(fp_host *host, fp_scratch_texture *scratch, GLenum format, const int size[2])
{
    int enough[2];
    for (int axis = 0; axis < 2; axis++)
        enough[axis] = size[axis] > scratch->size[axis] ? size[axis] : scratch->size[axis];
    return fp_shape_scratch(host, scratch, format, enough);
}

void fp_fill_scratch(fp_host *host, const fp_scratch_texture *scratch, int y, const fp_image *image)
{
    const scratch_format *found = find_format(scratch->format);
    const GLint row_length = (GLint)(image->row_stride / image->pixel_size);
    edit_scratch(host, scratch, row_length == image->width ? 0 : row_length);
    const uint64_t start = fp_host_start_clock(host);
    host->gl.TexSubImage2D(GL_TEXTURE_2D, 0, 0, y, image->width, image->height, found->format, found->type,
                           image->pixels);
    fp_host_stop_clock(host, start);
    host->counts.bytes += (uint64_t)image->width * image->height * image->pixel_size;
}

void fp_target_scratch(fp_host *host, fp_scratch_texture *scratch, fp_host_state *state)
{
    const GladGLContext *gl = &host->gl;
    const bool is_new = !scratch->framebuffer;
    if (is_new)
        gl->GenFramebuffers(1, &scratch->framebuffer);
    state->draw_framebuffer = (GLint)scratch->framebuffer;
    fp_host_apply(host, state);
    if (!is_new)
        return;
    const GLenum attachment = find_format(scratch->format)->attachment;
    if (scratch->texture)
        gl->FramebufferTexture2D(GL_DRAW_FRAMEBUFFER, attachment, GL_TEXTURE_2D, scratch->texture, 0);
    else
        gl->FramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER, attachment, GL_RENDERBUFFER, scratch->renderbuffer);
}

void fp_blit_area(fp_host *host, fp_area box, GLbitfield buffers)
{
    host->gl.BlitFramebuffer(box.low[0], box.low[1], box.high[0], box.high[1], box.low[0], box.low[1],
                             box.high[0], box.high[1], buffers, GL_NEAREST);
}
