/* Divides the sampling of a texture between the host and the shader, leaving the host all that it can do. */
#include "device/texture/mirror.h"

#include <math.h>

static bool mixes_texels(const fp_texture_parameters *parameters)
{
    return fp_is_linear(parameters->min_filter) || fp_is_linear(parameters->mag_filter);
}

static bool has_border(const fp_texture *texture)
{
    return texture->images[texture->parameters.base_level].shape.border;
}

/* The simplest mode with the same effect. As in Mesa, the faces of a cube with no border clamp to their edges
 * in any mode: programs that leave it at GL_REPEAT or GL_CLAMP do not want seams. */
static GLenum effective_wrap(const fp_texture *texture, int axis)
{
    const GLenum wrap = texture->parameters.wrap[axis];
    if (axis >= fp_axis_count(texture->kind))
        return GL_REPEAT;
    if (texture->kind == FP_TEXTURE_CUBE && !(has_border(texture) && fp_uses_border(wrap)))
        return GL_CLAMP_TO_EDGE;
    return wrap == GL_CLAMP && !mixes_texels(&texture->parameters) ? GL_CLAMP_TO_EDGE : wrap;
}

static bool wraps_with(const fp_texture *texture, GLenum wrap)
{
    return effective_wrap(texture, 0) == wrap || effective_wrap(texture, 1) == wrap ||
           effective_wrap(texture, 2) == wrap;
}

static bool reaches_border(const fp_texture *texture)
{
    return wraps_with(texture, GL_CLAMP) || wraps_with(texture, GL_CLAMP_TO_BORDER);
}

/* Whether the filters mix texels that the host cannot. GLES filters depths only after a comparison. */
static bool lacks_filter(const fp_device_limits *limits, const fp_texture *texture)
{
    const fp_texture_parameters *parameters = &texture->parameters;
    const fp_storage *storage =
        fp_storage_on_host(texture->images[parameters->base_level].shape.storage, limits->format_features);
    const bool can_filter = storage->depth_bits ? !limits->is_gles || parameters->compare_mode != GL_NONE
                                                : fp_can_filter(storage, limits->format_features);
    return !can_filter && (mixes_texels(parameters) || parameters->min_filter == GL_NEAREST_MIPMAP_LINEAR);
}

static const float *border_color(const fp_texture *texture)
{
    const fp_texture_parameters *parameters = &texture->parameters;
    return texture->images[parameters->base_level].shape.storage->is_float
               ? parameters->unclamped_border_color
               : parameters->border_color;
}

bool fp_sampling_wants_atlas(const fp_device_limits *limits, const fp_texture *texture)
{
    if (texture->kind != FP_TEXTURE_CUBE)
        return has_border(texture) && reaches_border(texture);
    /* GLES always filters across the edges of faces, and GL 1.5 never does. */
    return reaches_border(texture) || fp_has_depths(&texture->images[texture->parameters.base_level].shape) ||
           lacks_filter(limits, texture) || (limits->is_gles && mixes_texels(&texture->parameters));
}

static int choose_method(const fp_device_limits *limits, const fp_texture *texture, const fp_mirror *mirror)
{
    const fp_texture_parameters *parameters = &texture->parameters;
    const GLenum min = parameters->min_filter, mag = parameters->mag_filter;
    if (mirror->layout.is_atlas)
        return FP_SAMPLE_FETCHED;
    if (texture->kind == FP_TEXTURE_CUBE)
        return FP_SAMPLE_HOST;
    if (lacks_filter(limits, texture))
        return FP_SAMPLE_FETCHED;
    if (!reaches_border(texture))
        return FP_SAMPLE_HOST;
    if (min == mag)
        return FP_SAMPLE_BLENDED;
    /* GL_CLAMP is a clamped coordinate and GL_CLAMP_TO_BORDER, unless a nearest filter meets 1. */
    const bool host_can =
        !limits->is_gles && (!wraps_with(texture, GL_CLAMP) || fp_is_linear(min) == fp_is_linear(mag));
    return host_can ? FP_SAMPLE_HOST : FP_SAMPLE_FETCHED;
}

static void derive_wrapping(const fp_texture *texture, fp_sampler_key *key, fp_host_sampling *host)
{
    const bool host_has_border = key->method == FP_SAMPLE_HOST && texture->kind != FP_TEXTURE_CUBE;
    for (int axis = 0; axis < 3; axis++) {
        const GLenum wrap = effective_wrap(texture, axis);
        const bool uses_border = fp_uses_border(wrap);
        host->wrap[axis] = !uses_border ? wrap : host_has_border ? GL_CLAMP_TO_BORDER : GL_CLAMP_TO_EDGE;
        if (key->method == FP_SAMPLE_FETCHED   ? axis < fp_axis_count(texture->kind)
            : key->method == FP_SAMPLE_BLENDED ? uses_border
                                               : host_has_border && wrap == GL_CLAMP)
            key->wrap[axis] = wrap;
        if (uses_border && host_has_border)
            memcpy(host->border_color, border_color(texture), sizeof host->border_color);
    }
    if (key->wrap[0] || key->wrap[1] || key->wrap[2]) {
        key->min_filter = texture->parameters.min_filter;
        key->mag_filter = texture->parameters.mag_filter;
    }
}

static void derive_values(const fp_texture *texture, fp_mirror *mirror, int steps)
{
    const fp_texture_parameters *parameters = &texture->parameters;
    struct fp_unit_values *values = &mirror->values;
    *values = (struct fp_unit_values){.name = mirror->name, .target = mirror->layout.target};
    if (!mirror->key.min_filter && texture->kind != FP_TEXTURE_RECTANGLE)
        return;
    memcpy(values->uniforms[FP_UNIT_BORDER], border_color(texture), sizeof parameters->border_color);
    for (int axis = 0; axis < 3; axis++)
        values->uniforms[FP_UNIT_SIZE][axis] =
            fp_inner_size(texture->kind, &texture->images[parameters->base_level].shape, axis);
    values->uniforms[FP_UNIT_LOD][1] = parameters->min_lod;
    values->uniforms[FP_UNIT_LOD][2] = parameters->max_lod;
    values->uniforms[FP_UNIT_LOD][3] = steps;
}

fp_host_sampling fp_derive_sampling(const fp_device_limits *limits, const fp_texture *texture,
                                    fp_mirror *mirror)
{
    const fp_texture_parameters *parameters = &texture->parameters;
    const fp_mirror_layout *layout = &mirror->layout;
    const int base = parameters->base_level, last = fp_texture_last_level(texture);
    const bool is_depth = layout->storage->depth_bits;
    fp_sampler_key *key = &mirror->key;
    *key = (fp_sampler_key){
        .is_atlas = layout->is_atlas,
        .kind = texture->kind,
        .format = is_depth ? parameters->depth_mode : texture->images[base].shape.format,
        .is_depth = is_depth,
        .compare = is_depth && layout->target != GL_TEXTURE_CUBE_MAP && parameters->compare_mode != GL_NONE
                       ? parameters->compare_function
                       : 0,
        .border = layout->is_atlas ? layout->border : 0,
    };
    key->method = choose_method(limits, texture, mirror);

    fp_host_sampling host = {
        .filters = {parameters->min_filter, parameters->mag_filter},
        .levels = {base - layout->first, layout->is_atlas ? 0 : last - layout->first},
        .compare = {key->compare ? GL_COMPARE_R_TO_TEXTURE : GL_NONE, parameters->compare_function},
        .lod_range = {parameters->min_lod, parameters->max_lod},
        .anisotropy = fmaxf(fminf(parameters->max_anisotropy, limits->anisotropy), 1),
    };
    derive_wrapping(texture, key, &host);
    derive_values(texture, mirror, last - base);
    key->is_anisotropic =
        host.anisotropy > 1 && key->method == FP_SAMPLE_HOST && key->min_filter != key->mag_filter;
    if (key->method == FP_SAMPLE_FETCHED || lacks_filter(limits, texture)) {
        host.anisotropy = 1;
        host.filters[0] = GL_NEAREST_MIPMAP_NEAREST;
        host.filters[1] = GL_NEAREST;
        host.compare[0] = GL_NONE;
    }
    return host;
}
