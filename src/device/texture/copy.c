/* glCopyTex* on the host. The CPU's texels are left behind until something needs them. */
#include "device/texture/mirror.h"

/* Lets the host use the given levels, and no others. */
static void open_levels(fp_mirrors *mirrors, fp_mirror *mirror, int first, int last)
{
    fp_host_sampling sampling = mirror->sampling;
    sampling.levels[0] = first;
    sampling.levels[1] = last;
    fp_mirror_set_sampling(mirrors, mirror, &sampling);
    mirror->revision = 0;
}

/* Applies `state` with a level of the mirror as its framebuffer for reading or for drawing. */
static void attach(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_place *place, int z, GLenum binding,
                   fp_host_state *state)
{
    const GladGLContext *gl = &mirrors->host->gl;
    if (place->level != mirror->sampling.levels[0])
        open_levels(mirrors, mirror, place->level, place->level);
    if (!mirrors->framebuffer)
        gl->GenFramebuffers(1, &mirrors->framebuffer);
    *(binding == GL_READ_FRAMEBUFFER ? &state->read_framebuffer : &state->draw_framebuffer) =
        mirrors->framebuffer;
    fp_host_apply(mirrors->host, state);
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
static void detach(fp_mirrors *mirrors, const fp_mirror *mirror, GLenum binding)
{
    const GLenum attachment = mirror->layout.is_depth ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0;
    mirrors->host->gl.FramebufferTexture2D(binding, attachment, GL_TEXTURE_2D, 0, 0);
}

/* GLES reads no depths, so they are drawn as colours whose bytes are those of a texel. */
static bool encode_depths(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_place *place,
                          const int size[2])
{
    static const char shader[] =
        FP_PASS_HEADER "uniform highp sampler2D image;\n"
                       "out vec4 result;\n"
                       "void main() {\n"
                       "    float depth = texelFetch(image, ivec2(gl_FragCoord.xy + values[0].xy), 0).r;\n"
                       "    uint bits = uint(round(depth * 16777215.0));\n"
                       "    result = vec4(uvec4(bits >> 16, bits, bits >> 8, bits >> 16) & 255u) / 255.0;\n"
                       "}\n";
    fp_host_sampling sampling = mirror->sampling;
    sampling.filters[0] = sampling.filters[1] = GL_NEAREST;
    sampling.compare[0] = GL_NONE;
    fp_mirror_set_sampling(mirrors, mirror, &sampling);
    open_levels(mirrors, mirror, place->level, place->level);
    fp_host_state state = fp_host_begin(mirrors->host);
    if (!fp_reserve_scratch(mirrors->host, &mirrors->encoded, GL_RGBA8, size) ||
        !fp_choose_pass(mirrors->host, &mirrors->encode_depth, shader, &state))
        return false;
    fp_target_scratch(mirrors->host, &mirrors->encoded, &state);
    state.read_framebuffer = state.draw_framebuffer;
    fp_host_bind_texture(mirrors->host, FP_PASS_IMAGE_UNIT, GL_TEXTURE_2D, mirror->name);
    const float values[FP_PASS_VALUES][4] = {{place->at[0], place->at[1]}};
    fp_run_pass(mirrors->host, &mirrors->encode_depth, &state, (fp_area){{0, 0}, {size[0], size[1]}}, values);
    return true;
}

static bool fetch_image(fp_mirrors *mirrors, fp_texture *texture, int index)
{
    const GladGLContext *gl = &mirrors->host->gl;
    fp_mirror *mirror = (fp_mirror *)texture->holder;
    fp_texture_image *image = &texture->images[index];
    const fp_host_place place = fp_mirror_place(&mirror->layout, texture->kind, index);
    const bool is_depth = mirror->layout.is_depth;
    const int *size = image->shape.size;
    if (!fp_texture_allocate(image))
        return false;
    if (is_depth && mirrors->host->limits.is_gles) {
        if (!encode_depths(mirrors, mirror, &place, size))
            return false;
        gl->ReadPixels(0, 0, size[0], size[1], GL_RGBA, GL_UNSIGNED_BYTE, image->texels);
    } else {
        for (int z = 0; z < size[2]; z++) {
            fp_host_state state = fp_host_begin(mirrors->host);
            attach(mirrors, mirror, &place, z, GL_READ_FRAMEBUFFER, &state);
            gl->ReadPixels(place.at[0], place.at[1], size[0], size[1], fp_texel_format(is_depth),
                           fp_texel_type(is_depth), fp_texel(image, 0, 0, z));
        }
        detach(mirrors, mirror, GL_READ_FRAMEBUFFER);
    }
    const fp_texel_box whole = fp_whole_box(&image->shape);
    fp_texture_touch(texture, index, &whole);
    mirror->stale[index] = (fp_texel_box){0};
    return true;
}

bool fp_mirror_settle(fp_mirrors *mirrors, fp_texture *texture)
{
    if (!texture->holder || texture->holder->owner != fp_mirror_owner(mirrors))
        return true;
    fp_mirror *mirror = fp_mirror_of(mirrors, texture);
    const fp_host_sampling sampling = mirror->sampling;
    bool succeeded = true;
    for (int index = 0; index < fp_image_count(texture->kind) && succeeded; index++)
        succeeded = !texture->images[index].on_host || fetch_image(mirrors, texture, index);
    /* To the program this was only a read, so other contexts draw on without looking again. */
    fp_mirror_set_sampling(mirrors, mirror, &sampling);
    if (mirrors->member.group)
        fp_group_publish(&mirrors->member);
    if (succeeded)
        texture->holder = NULL;
    return succeeded;
}

/* A box of the read buffer, and the place of its first pixel in the mirror. */
typedef struct route {
    fp_area from;
    fp_host_place to;
    fp_host_state state;
} route;

static bool is_multisampled_object(const fp_read_source *source)
{
    return source->framebuffer && source->surface.samples;
}

/* GLES copies only between like colour formats. */
static bool copies_directly(const fp_mirrors *mirrors, bool is_depth)
{
    const fp_read_source *source = mirrors->source;
    const GLint *bits = source->surface.color_bits;
    const bool is_like =
        !is_depth && !source->framebuffer && bits[0] == 8 && bits[3] == 8 && !source->surface.is_srgb;
    return !is_multisampled_object(source) && (is_like || !mirrors->host->limits.is_gles);
}

static void copy_directly(fp_mirrors *mirrors, fp_mirror *mirror, const route *r)
{
    const GladGLContext *gl = &mirrors->host->gl;
    const int *at = r->to.at, *low = r->from.low, width = fp_area_side(r->from, 0),
              height = fp_area_side(r->from, 1);
    fp_mirror_edit(mirrors, mirror);
    if (r->to.target == GL_TEXTURE_3D)
        gl->CopyTexSubImage3D(r->to.target, r->to.level, at[0], at[1], at[2], low[0], low[1], width, height);
    else
        gl->CopyTexSubImage2D(r->to.target, r->to.level, at[0], at[1], low[0], low[1], width, height);
}

static fp_area destination(const route *r)
{
    const int *at = r->to.at;
    return (fp_area){{at[0], at[1]}, {at[0] + fp_area_side(r->from, 0), at[1] + fp_area_side(r->from, 1)}};
}

static bool blit_colors(fp_mirrors *mirrors, fp_mirror *mirror, route *r)
{
    if (mirrors->source->surface.samples || mirrors->source->surface.is_srgb) {
        if (!fp_capture_source(mirrors->source, GL_COLOR_BUFFER_BIT, r->from, &r->state))
            return false;
        r->state.read_framebuffer = r->state.draw_framebuffer;
    }
    const fp_area from = r->from, to = destination(r);
    attach(mirrors, mirror, &r->to, r->to.at[2], GL_DRAW_FRAMEBUFFER, &r->state);
    mirrors->host->gl.BlitFramebuffer(from.low[0], from.low[1], from.high[0], from.high[1], to.low[0],
                                      to.low[1], to.high[0], to.high[1], GL_COLOR_BUFFER_BIT, GL_NEAREST);
    detach(mirrors, mirror, GL_DRAW_FRAMEBUFFER);
    return true;
}

/* A blit of depths cannot change their format. */
static bool draw_depths(fp_mirrors *mirrors, fp_mirror *mirror, route *r)
{
    static const char shader[] = FP_PASS_HEADER
        "uniform highp sampler2D image;\n"
        "void main() { gl_FragDepth = texelFetch(image, ivec2(gl_FragCoord.xy + values[0].xy), 0).r; }\n";
    fp_pass *pass = &mirrors->copy_depth;
    if (!fp_capture_source(mirrors->source, GL_DEPTH_BUFFER_BIT, r->from, &r->state) ||
        !fp_choose_pass(mirrors->host, pass, shader, &r->state))
        return false;
    r->state.enables |= FP_HOST_DEPTH_TEST;
    r->state.depth_function = GL_ALWAYS;
    attach(mirrors, mirror, &r->to, 0, GL_DRAW_FRAMEBUFFER, &r->state);
    fp_host_bind_texture(mirrors->host, FP_PASS_IMAGE_UNIT, GL_TEXTURE_2D, mirrors->source->depth.texture);
    const float values[FP_PASS_VALUES][4] = {{r->from.low[0] - r->to.at[0], r->from.low[1] - r->to.at[1]}};
    fp_run_pass(mirrors->host, pass, &r->state, destination(r), values);
    detach(mirrors, mirror, GL_DRAW_FRAMEBUFFER);
    return true;
}

static bool copy_box(fp_mirrors *mirrors, fp_mirror *mirror, fp_host_place place, const fp_texel_box *box,
                     const fp_pixel_read *read)
{
    const bool is_depth = mirror->layout.is_depth;
    route r = {.to = place};
    if (!fp_open_source(mirrors->source, read->read_buffer,
                        is_depth ? GL_DEPTH_BUFFER_BIT : GL_COLOR_BUFFER_BIT, &r.state))
        return false;
    /* The window's size would cost a wait for the host, which clips at the far edges by itself. */
    const int limit = mirrors->host->limits.texture_size;
    r.from = fp_clip_area((fp_area){{0, 0}, {limit, limit}}, read->x, read->y, box->size[0], box->size[1]);
    if (fp_area_is_empty(r.from))
        return true;
    r.to.at[0] += box->at[0] + r.from.low[0] - read->x;
    r.to.at[1] += box->at[1] + r.from.low[1] - read->y;
    r.to.at[2] = box->at[2];
    if (!copies_directly(mirrors, is_depth))
        return is_depth ? draw_depths(mirrors, mirror, &r) : blit_colors(mirrors, mirror, &r);
    const uint64_t start = fp_host_start_clock(mirrors->host);
    copy_directly(mirrors, mirror, &r);
    fp_host_stop_clock(mirrors->host, start);
    return true;
}

/* The last level that a change to the image reaches. */
static int top_level(const fp_texture *texture, int index)
{
    return fp_texture_generates_from(texture, index) ? fp_texture_top_level(texture, index / FP_TEXTURE_LEVELS)
                                                     : index % FP_TEXTURE_LEVELS;
}

/* The mirror, up to date. NULL where the host cannot change the image and its mipmaps by itself. */
static fp_mirror *begin_change(fp_mirrors *mirrors, fp_texture *texture, int index)
{
    const fp_image_shape *shape = &texture->images[index].shape;
    const bool generates = fp_texture_generates_from(texture, index);
    if (shape->border || (generates && shape->format == GL_DEPTH_COMPONENT) ||
        !fp_texture_level_is_whole(texture, texture->parameters.base_level))
        return NULL;
    if (generates)
        fp_texture_shape_mipmaps(texture, index / FP_TEXTURE_LEVELS);
    fp_mirror *mirror = fp_mirror_of(mirrors, texture);
    if (!mirror)
        return NULL;
    mirror->revision = 0;
    const fp_mirror_layout *layout = &mirror->layout;
    if (!fp_mirror_update(mirrors, texture, mirror) || index % FP_TEXTURE_LEVELS < layout->first ||
        top_level(texture, index) > layout->last || (generates && layout->is_atlas))
        return NULL;
    return mirror;
}

static void end_change(fp_mirrors *mirrors, fp_texture *texture, fp_mirror *mirror, int index)
{
    const int face = index / FP_TEXTURE_LEVELS, level = index % FP_TEXTURE_LEVELS;
    const int top = top_level(texture, index);
    if (top > level) {
        open_levels(mirrors, mirror, level - mirror->layout.first, top - mirror->layout.first);
        fp_mirror_edit(mirrors, mirror);
        mirrors->host->gl.GenerateMipmap(mirror->layout.target);
    }
    fp_mirror_note_change(mirrors, mirror);
    texture->holder = &mirror->base;
    texture->store->has_holders = true;
    for (int changed = index; changed <= fp_image_index(face, top); changed++)
        texture->images[changed].on_host = true;
    for (int above = index; above < fp_image_index(face, FP_TEXTURE_LEVELS); above++)
        texture->images[above].derived = false;
}

bool fp_mirror_copy(fp_mirrors *mirrors, fp_texture *texture, int index, const fp_texel_box *box,
                    const fp_pixel_read *read)
{
    fp_mirror *mirror = begin_change(mirrors, texture, index);
    if (!mirror || !copy_box(mirrors, mirror, fp_mirror_place(&mirror->layout, texture->kind, index), box, read))
        return false;
    end_change(mirrors, texture, mirror, index);
    return true;
}

bool fp_mirror_write(fp_mirrors *mirrors, fp_texture *texture, int index, const fp_texel_box *box,
                     const uint32_t *texels)
{
    fp_mirror *mirror = begin_change(mirrors, texture, index);
    if (!mirror)
        return false;
    const fp_host_place place = fp_mirror_place(&mirror->layout, texture->kind, index);
    fp_mirror_upload(mirrors, mirror, &place, box, texels, box->size);
    end_change(mirrors, texture, mirror, index);
    return true;
}
