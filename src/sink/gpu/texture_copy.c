/* glCopyTex* on the host. The CPU's texels are left behind until something needs them. */
#include "sink/gpu/texture_mirror.h"

#include <limits.h>

/* Lets the host use the given levels, and no others. */
static void open_levels(fp_gpu *gpu, fp_mirror *mirror, int first, int last)
{
    fp_host_sampling sampling = mirror->sampling;
    sampling.levels[0] = first;
    sampling.levels[1] = last;
    fp_mirror_set_sampling(gpu, mirror, &sampling);
    mirror->revision = 0;
}

/* Binds the device's spare framebuffer for reading or for drawing, with a level of the mirror attached. */
static void attach(fp_gpu *gpu, fp_mirror *mirror, const fp_host_place *place, int z, GLenum binding)
{
    const GladGLContext *gl = &gpu->host.gl;
    if (place->level != mirror->sampling.levels[0])
        open_levels(gpu, mirror, place->level, place->level);
    if (!gpu->texture_framebuffer)
        gl->GenFramebuffers(1, &gpu->texture_framebuffer);
    fp_host_state state = fp_gpu_begin(gpu);
    *(binding == GL_READ_FRAMEBUFFER ? &state.read_framebuffer : &state.draw_framebuffer) = gpu->texture_framebuffer;
    state.read_buffer = gpu->host.state.read_buffer;
    fp_host_apply(&gpu->host, &state);
    const bool is_depth = mirror->layout.is_depth;
    const GLenum attachment = is_depth ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0;
    const GLenum colors = is_depth ? GL_NONE : GL_COLOR_ATTACHMENT0;
    if (place->target == GL_TEXTURE_3D)
        gl->FramebufferTextureLayer(binding, attachment, mirror->name, place->level, z);
    else
        gl->FramebufferTexture2D(binding, attachment, place->target, mirror->name, place->level);
    if (binding == GL_READ_FRAMEBUFFER)
        gl->ReadBuffer(colors);
    else
        gl->DrawBuffers(1, &colors);
}

/* An attachment would keep a deleted texture's memory. */
static void detach(fp_gpu *gpu, const fp_mirror *mirror, GLenum binding)
{
    const GLenum attachment = mirror->layout.is_depth ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0;
    gpu->host.gl.FramebufferTexture2D(binding, attachment, GL_TEXTURE_2D, 0, 0);
}

static bool fetch_image(fp_gpu *gpu, fp_texture *texture, int index)
{
    fp_mirror *mirror = (fp_mirror *)texture->holder;
    fp_texture_image *image = &texture->images[index];
    if (!fp_texture_allocate(image))
        return false;
    const fp_host_place place = fp_mirror_place(&mirror->layout, texture->kind, index);
    const bool is_depth = mirror->layout.is_depth;
    for (int z = 0; z < image->shape.size[2]; z++) {
        attach(gpu, mirror, &place, z, GL_READ_FRAMEBUFFER);
        gpu->host.gl.ReadPixels(place.at[0], place.at[1], image->shape.size[0], image->shape.size[1],
                                fp_texel_format(is_depth), fp_texel_type(is_depth), fp_texel(image, 0, 0, z));
    }
    detach(gpu, mirror, GL_READ_FRAMEBUFFER);
    const fp_texel_box whole = fp_whole_box(&image->shape);
    fp_texture_touch(texture, index, &whole);
    mirror->stale[index] = (fp_texel_box){0};
    image->on_host = false;
    return true;
}

bool fp_mirror_settle(fp_gpu *gpu, fp_texture *texture)
{
    if (!texture->holder || texture->holder->owner != gpu)
        return true;
    for (int index = 0; index < fp_image_count(texture->kind); index++)
        if (texture->images[index].on_host && !fetch_image(gpu, texture, index))
            return false;
    texture->holder = NULL;
    return true;
}

/* GLES copies only between like formats, but blits between any. */
static bool copies_directly(const fp_host *host, bool is_depth)
{
    const GLint *bits = host->surface.color_bits;
    if (host->surface.samples && host->found.read_framebuffer)
        return false;
    return !host->limits.is_gles || (!is_depth && bits[0] == 8 && bits[1] == 8 && bits[2] == 8 && bits[3] == 8);
}

static void copy_box(fp_gpu *gpu, fp_mirror *mirror, const fp_host_place *place, const fp_texel_box *box, int x,
                     int y)
{
    const GladGLContext *gl = &gpu->host.gl;
    const int left = place->at[0] + box->at[0], bottom = place->at[1] + box->at[1];
    const int width = box->size[0], height = box->size[1];
    const fp_host_state state = fp_gpu_begin(gpu);
    fp_host_apply(&gpu->host, &state);
    if (!copies_directly(&gpu->host, mirror->layout.is_depth)) {
        attach(gpu, mirror, place, box->at[2], GL_DRAW_FRAMEBUFFER);
        gl->BlitFramebuffer(x, y, x + width, y + height, left, bottom, left + width, bottom + height,
                            GL_COLOR_BUFFER_BIT, GL_NEAREST);
        detach(gpu, mirror, GL_DRAW_FRAMEBUFFER);
        return;
    }
    fp_mirror_edit(gpu, mirror);
    if (place->target == GL_TEXTURE_3D)
        gl->CopyTexSubImage3D(place->target, place->level, left, bottom, box->at[2], x, y, width, height);
    else
        gl->CopyTexSubImage2D(place->target, place->level, left, bottom, x, y, width, height);
}

bool fp_mirror_copy(fp_gpu *gpu, fp_texture *texture, int index, fp_texel_box box, int x, int y)
{
    const fp_image_shape *shape = &texture->images[index].shape;
    const int face = index / FP_TEXTURE_LEVELS, level = index % FP_TEXTURE_LEVELS;
    const bool is_depth = shape->format == GL_DEPTH_COMPONENT, generates = fp_texture_generates_from(texture, index);
    fp_gpu_begin(gpu);
    if (shape->border || (is_depth && generates) || x > INT_MAX - box.size[0] || y > INT_MAX - box.size[1] ||
        (!copies_directly(&gpu->host, is_depth) && (is_depth || gpu->host.surface.samples)) ||
        !fp_texture_level_is_whole(texture, texture->parameters.base_level))
        return false;
    if (generates)
        fp_texture_shape_mipmaps(texture, face);
    const int top = generates ? fp_texture_top_level(texture, face) : level;
    fp_mirror *mirror = fp_mirror_of(gpu, texture);
    if (!mirror || !fp_mirror_update(gpu, texture, mirror))
        return false;
    mirror->revision = 0;
    const fp_mirror_layout *layout = &mirror->layout;
    if (level < layout->first || top > layout->last || (generates && layout->is_atlas))
        return false;

    const fp_host_place place = fp_mirror_place(layout, texture->kind, index);
    const uint64_t start = fp_gpu_start_clock(gpu);
    copy_box(gpu, mirror, &place, &box, x, y);
    if (top > level) {
        open_levels(gpu, mirror, place.level, top - layout->first);
        fp_mirror_edit(gpu, mirror);
        gpu->host.gl.GenerateMipmap(layout->target);
    }
    fp_gpu_stop_clock(gpu, start);
    texture->holder = &mirror->base;
    for (int changed = index; changed <= fp_image_index(face, top); changed++)
        texture->images[changed].on_host = true;
    for (int above = index; above < fp_image_index(face, FP_TEXTURE_LEVELS); above++)
        texture->images[above].derived = false;
    return true;
}
