#include "glsl/assembly/link.h"

#include "state/geometry.h"
#include "state/texture.h"

#include <stdio.h>

static const fp_glsl_limits limits = {
    .extensions = FP_GLSL_DRAW_BUFFERS | FP_GLSL_TEXTURE_RECTANGLE,
    .lights = FP_LIGHTS,
    .clip_planes = FP_CLIP_PLANES,
    .texture_units = FP_TEXTURE_UNITS,
    .texture_coords = FP_TEXTURE_UNITS,
    .draw_buffers = FP_ASM_DRAW_BUFFERS,
    .vertex_attributes = FP_ASM_MAX_ATTRIBUTES,
    .combined_samplers = FP_TEXTURE_IMAGE_UNITS,
    .samplers = {[FP_GLSL_FRAGMENT] = FP_TEXTURE_IMAGE_UNITS},
    .varying_floats = 128,
    .is_internal = true,
};

fp_glsl_program *fp_asm_link(fp_asm_stage stage, const fp_asm_translation *translation)
{
    char names[FP_ASM_MAX_ATTRIBUTES][24];
    fp_glsl_binding bindings[FP_ASM_MAX_ATTRIBUTES] = {0};
    int count = 0;
    FP_EACH_BIT (generic, translation->generic_attributes) {
        snprintf(names[count], sizeof names[count], FP_ASM_ATTRIBUTE_PREFIX "%u", generic);
        bindings[count] = (fp_glsl_binding){names[count], (int)generic};
        count++;
    }
    const char *text = translation->glsl;
    fp_glsl_shader *shader =
        fp_glsl_compile(stage == FP_ASM_VERTEX ? FP_GLSL_VERTEX : FP_GLSL_FRAGMENT, 1, &text, NULL, &limits);
    fp_glsl_program *program = shader ? fp_glsl_link(&shader, 1, bindings, count, &limits) : NULL;
    fp_release((fp_object *)shader);
    return program;
}
