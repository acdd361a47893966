/* The limits under which the tests and the fuzzer compile GLSL. */
#ifndef FP_SUPPORT_GLSL_LIMITS_H
#define FP_SUPPORT_GLSL_LIMITS_H

#include "glsl/glsl.h"

static const fp_glsl_limits fp_test_glsl_limits = {
    .extensions = FP_GLSL_DRAW_BUFFERS | FP_GLSL_TEXTURE_RECTANGLE | FP_GLSL_SHADER_TEXTURE_LOD,
    .lights = 8,
    .clip_planes = 6,
    .texture_units = 4,
    .texture_coords = 8,
    .draw_buffers = 4,
    .vertex_attributes = 16,
    .combined_samplers = 20,
    .samplers = {8, 16},
    .varying_floats = 64,
    .uniform_components = {512, 256},
};

#endif
