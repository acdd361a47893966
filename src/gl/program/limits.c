/* What a program's shaders may use: what the host holds, less what fixpipe adds to them. */
#include "gl/context/context.h"
#include "glsl/glsl.h"

enum {
    /* In components. Each lowered sampler has four vectors, and stipple, sprites and the like have some. */
    OWN_UNIFORMS = 4 * (4 * FP_TEXTURE_IMAGE_UNITS + 32),
    MOST_UNIFORMS = 8192,
    /* Back colours, distances from clip planes, and what wide lines and sprites pass. */
    OWN_VARYINGS = 4 * 6,
    MOST_VARYINGS = 64,
    WEBGL_STRUCT_DEPTH = 4
};

static int left_of(GLint of_host, int own, int most)
{
    const int left = of_host > own ? of_host - own : 0;
    return left < most ? left : most;
}

fp_glsl_limits fp_glsl_limits_of(const fixpipe_context *ctx)
{
    fp_glsl_limits limits = {.extensions = FP_GLSL_DRAW_BUFFERS | FP_GLSL_TEXTURE_RECTANGLE |
                                           FP_GLSL_SHADER_TEXTURE_LOD,
                             .lights = FP_LIGHTS,
                             .clip_planes = FP_CLIP_PLANES,
                             .texture_units = FP_TEXTURE_UNITS,
                             .texture_coords = FP_TEXTURE_UNITS,
                             .draw_buffers = fp_framebuffer_limit(ctx, GL_MAX_DRAW_BUFFERS),
                             .vertex_attributes = FP_GENERIC_ATTRIBUTES,
                             .combined_samplers = FP_TEXTURE_IMAGE_UNITS,
                             .samplers = {FP_TEXTURE_IMAGE_UNITS, FP_TEXTURE_IMAGE_UNITS},
                             .varying_floats = MOST_VARYINGS,
                             .uniform_components = {MOST_UNIFORMS, MOST_UNIFORMS}};
    if (!ctx->device)
        return limits;
    const fp_device_limits *host = fp_device_limits_of(ctx->device);
    limits.struct_depth = host->is_webgl ? WEBGL_STRUCT_DEPTH : 0;
    limits.varying_floats = left_of(host->varying_components, OWN_VARYINGS, MOST_VARYINGS);
    for (int stage = 0; stage < FP_STAGES; stage++)
        limits.uniform_components[stage] =
            left_of(host->uniform_components[stage], OWN_UNIFORMS, MOST_UNIFORMS);
    return limits;
}

void fp_get_shader_limit(fixpipe_context *ctx, GLenum name, fp_result result)
{
    const fp_glsl_limits limits = fp_glsl_limits_of(ctx);
    const int stage = name == GL_MAX_VERTEX_UNIFORM_COMPONENTS ? FP_GLSL_VERTEX : FP_GLSL_FRAGMENT;
    fp_answer_int(result,
                  name == GL_MAX_VARYING_FLOATS ? limits.varying_floats : limits.uniform_components[stage]);
}
