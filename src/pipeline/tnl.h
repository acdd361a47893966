/* The per-vertex kernel, and the constants that fp_pipeline_prepare derives for it. */
#ifndef FP_PIPELINE_TNL_H
#define FP_PIPELINE_TNL_H

#include "math/isa.h"
#include "pipeline/shader.h"
#include "state/geometry.h"

typedef struct fp_prepared_light {
    const fp_light_source *source;
    bool is_local, is_spot, attenuates, is_specular;
    float position[3]; /* a unit vector unless the light is local */
    float halfway[3];  /* when neither the light nor the viewer is local */
    float spot_direction[3];
    float spot_cosine;
} fp_prepared_light;

typedef struct fp_prepared_lighting {
    float ambient[3]; /* the scene's, plus that of the lights that reach every vertex alike */
    unsigned tracked[2];
    bool needs_eye;
    int count;
    fp_prepared_light lights[FP_LIGHTS];
} fp_prepared_lighting;

typedef struct fp_prepared_unit {
    bool generates, needs_eye, needs_normal, reflects, transforms;
    float matrix[16];
} fp_prepared_unit;

typedef struct fp_tnl {
    const fp_geometry_state *state;
    unsigned outputs;         /* FP_OUTPUT_* bits */
    fp_attribute_mask inputs; /* the FP_ATTRIBUTE_* bits that they depend on */
    bool is_lit, needs_eye, needs_normal;
    float mvp[16], modelview[16], projection[16], normal_matrix[9];
    float scale[3], offset[3]; /* from NDC to window */
    float near_z;              /* the near plane in NDC: -1 or 0 */
    int32_t depth_codes;       /* FIXPIPE_CLIP_NEAR and FIXPIPE_CLIP_FAR, or 0 while depth is clamped */
    unsigned plane_mask;
    float planes[FP_CLIP_PLANES][4];
    fp_vertex_shader shader;
    fp_prepared_lighting lighting;
    fp_prepared_unit units[FP_TEXTURE_UNITS];
} fp_tnl;

/* Rounds the tops of the stacks to float, and multiplies them. */
typedef void fp_matrix_kernel(fp_tnl *tnl, bool has_new_projection);
fp_matrix_kernel FP_EACH_ISA(fp_derive_matrices);

/* Writes each output of the vertices to its array, from `slot` on. */
typedef void fp_tnl_kernel(const fp_tnl *tnl, const fp_vertices *in, fp_vec4 *const *out, size_t slot);
fp_tnl_kernel FP_EACH_ISA(fp_transform_and_light);

/* The same under a vertex shader. If that cannot run, the vertices are clipped away. */
fp_tnl_kernel FP_EACH_ISA(fp_run_shader);

#endif
