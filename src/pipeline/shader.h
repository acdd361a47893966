/* A program's own vertex stage, which runs on the host in place of transform and lighting. */
#ifndef FP_PIPELINE_SHADER_H
#define FP_PIPELINE_SHADER_H

#include "pipeline/vertex.h"

typedef struct fp_vertex_shader {
    /* Writes the `outputs` of the vertices from `slot` on. They never include FP_OUTPUT_WINDOW or
     * FP_OUTPUT_OBJECT. False if it cannot run. NULL under fixed function. */
    bool (*run)(void *user, const fp_vertices *in, unsigned outputs, fp_vec4 *const *out, size_t slot);
    void *user;
    fp_attribute_mask inputs;
    bool is_two_sided, sizes_points;
} fp_vertex_shader;

#endif
