/* glCopyTex* and other changes on the host. The CPU's texels are left behind until something needs them. */
#include "device/texture/mirror.h"

void fp_mirror_open_levels(fp_mirrors *mirrors, fp_mirror *mirror, int first, int last)
{
    fp_host_sampling sampling = mirror->sampling;
    sampling.levels[0] = first;
    sampling.levels[1] = last;
    fp_mirror_set_sampling(mirrors, mirror, &sampling);
    mirror->revision = 0;
}

static GLenum attachment_of(const fp_storage *storage)
{
    return storage->stencil_bits ? GL_DEPTH_STENCIL_ATTACHMENT
           : storage->depth_bits ? GL_DEPTH_ATTACHMENT
                                 : GL_COLOR_ATTACHMENT0;
}

void fp_mirror_attach(fp_mirrors *mirrors, fp_mirror *mirror, const fp_host_place *place, int z,
                      GLenum binding, fp_host_state *state)
{
    const GladGLContext *gl = &mirrors->host->gl;
    if (place->level != mirror->sampling.levels[0])
        fp_mirror_open_levels(mirrors, mirror, place->level, place->level);
    if (!mirrors->framebuffer)
        gl->GenFramebuffers(1, &mirrors->framebuffer);
    *(binding == GL_READ_FRAMEBUFFER ? &state->read_framebuffer : &state->draw_framebuffer) =
        mirrors->framebuffer;
    fp_host_apply(mirrors->host, state);
    const GLenum attachment = attachment_of(mirror->layout.storage);
    const GLenum colors = attachment == GL_COLOR_ATTACHMENT0 ? attachment : GL_NONE;
    if (place->target == GL_TEXTURE_3D)
        gl->FramebufferTextureLayer(binding, attachment, mirror->name, place->level, z);
    else
        gl->FramebufferTexture2D(binding, attachment, place->target, mirror->name, place->level);
    if (binding == GL_READ_FRAMEBUFFER)
        gl->ReadBuffer(colors);
    else
        gl->DrawBuffers(1, &colors);
}

void fp_mirror_detach(fp_mirrors *mirrors, const fp_mirror *mirror, GLenum binding)
{
    const GLenum attachment = attachment_of(mirror->layout.storage);
    mirrors->host->gl.FramebufferTexture2D(binding, attachment, GL_TEXTURE_2D, 0, 0);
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
static bool copies_directly(const fp_mirrors *mirrors, const fp_storage *storage)
{
    const fp_read_source *source = mirrors->source;
    const GLint *bits = source->surface.color_bits;
    const bool is_like = storage->color_bits[0] == 8 && !storage->is_srgb && !source->framebuffer &&
                         bits[0] == 8 && bits[3] == 8 && !source->surface.is_srgb;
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
    /* GLES blits nothing within one image. */
    const bool may_be_source = mirror->is_attached && mirrors->host->read_object.name;
    if (may_be_source || mirrors->source->surface.samples || mirrors->source->surface.is_srgb) {
        if (!fp_capture_source(mirrors->source, GL_COLOR_BUFFER_BIT, r->from, &r->state))
            return false;
        r->state.read_framebuffer = r->state.draw_framebuffer;
    }
    const fp_area from = r->from, to = destination(r);
    fp_mirror_attach(mirrors, mirror, &r->to, r->to.at[2], GL_DRAW_FRAMEBUFFER, &r->state);
    mirrors->host->gl.BlitFramebuffer(from.low[0], from.low[1], from.high[0], from.high[1], to.low[0],
                                      to.low[1], to.high[0], to.high[1], GL_COLOR_BUFFER_BIT, GL_NEAREST);
    fp_mirror_detach(mirrors, mirror, GL_DRAW_FRAMEBUFFER);
    return true;
}

/* Runs a pass over the destination, with a copy of the source as its image. */
static bool draw_copy(fp_mirrors *mirrors, fp_mirror *mirror, route *r, fp_pass *pass, const char *shader,
                      const float options[2])
{
    fp_read_source *source = mirrors->source;
    const bool is_depth = mirror->layout.storage->depth_bits;
    if (!fp_capture_source(source, is_depth ? GL_DEPTH_BUFFER_BIT : GL_COLOR_BUFFER_BIT, r->from,
                           &r->state) ||
        !fp_choose_pass(mirrors->host, pass, shader, &r->state))
        return false;
    r->state.enables &= ~FP_HOST_FRAMEBUFFER_SRGB;
    r->state.enables |= is_depth ? FP_HOST_DEPTH_TEST : 0;
    r->state.depth_function = GL_ALWAYS;
    fp_mirror_attach(mirrors, mirror, &r->to, r->to.at[2], GL_DRAW_FRAMEBUFFER, &r->state);
    fp_host_bind_texture(mirrors->host, FP_PASS_IMAGE_UNIT, GL_TEXTURE_2D,
                         (is_depth ? &source->depth : &source->color)->texture);
    const float values[FP_PASS_VALUES][4] = {
        {r->from.low[0] - r->to.at[0], r->from.low[1] - r->to.at[1], options[0], options[1]}};
    fp_run_pass(mirrors->host, pass, &r->state, destination(r), values);
    fp_mirror_detach(mirrors, mirror, GL_DRAW_FRAMEBUFFER);
    return true;
}

/* A blit of depths cannot change their format. */
static bool draw_depths(fp_mirrors *mirrors, fp_mirror *mirror, route *r)
{
    static const char shader[] = FP_PASS_HEADER
        "uniform highp sampler2D image;\n"
        "void main() { gl_FragDepth = texelFetch(image, ivec2(gl_FragCoord.xy + values[0].xy), 0).r; }\n";
    return draw_copy(mirrors, mirror, r, &mirrors->copy_depth, shader, (const float[2]){0});
}

/* A blit of colours cannot go between fixed and floating point. Where GLES cannot be kept from encoding sRGB,
 * the shader decodes it first. */
static bool draw_colors(fp_mirrors *mirrors, fp_mirror *mirror, route *r, bool is_unclamped)
{
    static const char shader[] = FP_PASS_HEADER
        "uniform highp sampler2D image;\n"
        "out vec4 result;\n"
        "void main() {\n"
        "    vec4 c = texelFetch(image, ivec2(gl_FragCoord.xy + values[0].xy), 0);\n"
        "    if (values[0].z == 0.0) c = clamp(c, 0.0, 1.0);\n"
        "    if (values[0].w != 0.0)\n"
        "        c.rgb = mix(c.rgb / 12.92, pow((c.rgb + 0.055) / 1.055, vec3(2.4)), step(0.04045, c.rgb));\n"
        "    result = c;\n"
        "}\n";
    const fp_host *host = mirrors->host;
    const bool is_encoded =
        mirror->layout.storage->is_srgb && host->limits.is_gles && !host->has_srgb_control;
    return draw_copy(mirrors, mirror, r, &mirrors->copy_color, shader,
                     (const float[2]){is_unclamped, is_encoded});
}

static bool copy_box(fp_mirrors *mirrors, fp_mirror *mirror, fp_host_place place, const fp_texel_box *box,
                     const fp_pixel_read *read, bool is_unclamped)
{
    const fp_storage *storage = mirror->layout.storage;
    const bool is_depth = storage->depth_bits;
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
    if (!copies_directly(mirrors, storage)) {
        if (is_depth)
            return !storage->stencil_bits && draw_depths(mirrors, mirror, &r);
        const bool is_alike =
            !storage->is_srgb && !storage->is_float && !mirrors->source->surface.has_float_color;
        return is_alike ? blit_colors(mirrors, mirror, &r) : draw_colors(mirrors, mirror, &r, is_unclamped);
    }
    const uint64_t start = fp_host_start_clock(mirrors->host);
    copy_directly(mirrors, mirror, &r);
    fp_host_stop_clock(mirrors->host, start);
    return true;
}

/* An image that is being changed on the host, and the last level that the change reaches. */
typedef struct change {
    fp_texture *texture;
    fp_mirror *mirror;
    int index, top;
} change;

/* Brings the mirror up to date. False where the host cannot change the image and its mipmaps by itself. */
static bool begin_change(fp_mirrors *mirrors, fp_texture *texture, int index, bool generates, change *begun)
{
    const unsigned features = mirrors->host->limits.format_features;
    const fp_image_shape *shape = &texture->images[index].shape;
    const fp_storage *storage = fp_storage_on_host(shape->storage, features);
    const int face = index / FP_TEXTURE_LEVELS, level = index % FP_TEXTURE_LEVELS;
    if (shape->border || fp_is_compressed(shape) || !fp_can_draw_into(storage, features) ||
        (generates && (storage->depth_bits || !fp_can_filter(storage, features))) ||
        !fp_texture_level_is_whole(texture, texture->parameters.base_level))
        return false;
    if (generates)
        fp_texture_shape_mipmaps(texture, face);
    fp_mirror *mirror = fp_mirror_of(mirrors, texture);
    if (!mirror)
        return false;
    mirror->revision = 0;
    *begun = (change){texture, mirror, index, generates ? fp_texture_top_level(texture, face) : level};
    const fp_mirror_layout *layout = &mirror->layout;
    return fp_mirror_update(mirrors, texture, mirror) && level >= layout->first &&
           begun->top <= layout->last && !(generates && layout->is_atlas);
}

static void hold_levels(const change *c, int face, int first)
{
    c->texture->holder = &c->mirror->base;
    c->texture->store->has_holders = true;
    for (int level = first; level < FP_TEXTURE_LEVELS; level++) {
        fp_texture_image *image = &c->texture->images[fp_image_index(face, level)];
        image->on_host |= level <= c->top;
        image->is_dropped &= level > c->top;
        image->derived = false;
    }
}

/* The host makes the mipmaps of all faces at once. */
static void make_mipmaps(fp_mirrors *mirrors, const change *c)
{
    const int level = c->index % FP_TEXTURE_LEVELS, first = c->mirror->layout.first;
    if (c->top == level)
        return;
    fp_mirror_open_levels(mirrors, c->mirror, level - first, c->top - first);
    fp_mirror_edit(mirrors, c->mirror);
    mirrors->host->gl.GenerateMipmap(c->mirror->layout.target);
    for (int face = 0; face < fp_face_count(c->texture->kind); face++)
        hold_levels(c, face, level + 1);
}

static void end_change(fp_mirrors *mirrors, const change *c)
{
    make_mipmaps(mirrors, c);
    fp_mirror_note_change(mirrors, c->mirror);
    hold_levels(c, c->index / FP_TEXTURE_LEVELS, c->index % FP_TEXTURE_LEVELS);
}

bool fp_mirror_copy(fp_mirrors *mirrors, fp_texture *texture, int index, const fp_texel_box *box,
                    const fp_pixel_read *read)
{
    change c;
    if (!begin_change(mirrors, texture, index, fp_texture_generates_from(texture, index), &c) ||
        !copy_box(mirrors, c.mirror, fp_mirror_place(&c.mirror->layout, texture->kind, index), box, read,
                  texture->images[index].shape.storage->is_float))
        return false;
    end_change(mirrors, &c);
    return true;
}

bool fp_mirror_write(fp_mirrors *mirrors, fp_texture *texture, int index, const fp_texel_box *box,
                     const fp_texture_image *part)
{
    change c;
    if (!begin_change(mirrors, texture, index, fp_texture_generates_from(texture, index), &c))
        return false;
    fp_host_place place = fp_mirror_place(&c.mirror->layout, texture->kind, index);
    for (int axis = 0; axis < 3; axis++)
        place.at[axis] += box->at[axis];
    const fp_texel_box whole = fp_whole_box(&part->shape);
    if (!fp_mirror_upload(mirrors, c.mirror, &place, part, &whole))
        return false;
    end_change(mirrors, &c);
    return true;
}

bool fp_mirror_generate_mipmaps(fp_mirrors *mirrors, fp_texture *texture)
{
    change c;
    for (int face = 1; face < fp_face_count(texture->kind); face++)
        fp_texture_shape_mipmaps(texture, face);
    if (!begin_change(mirrors, texture, texture->parameters.base_level, true, &c))
        return false;
    make_mipmaps(mirrors, &c);
    return true;
}
