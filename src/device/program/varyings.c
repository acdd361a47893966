#include "device/program/varyings.h"

const char *fp_varying_name(unsigned output)
{
    static const char *const names[FP_OUTPUT_COUNT] = {[FP_OUTPUT_COLOR] = "v_color",
                                                       [FP_OUTPUT_SECONDARY] = "v_secondary",
                                                       [FP_OUTPUT_BACK_COLOR] = "v_back_color",
                                                       [FP_OUTPUT_BACK_SECONDARY] = "v_back_secondary",
                                                       [FP_OUTPUT_SCALARS] = "v_fog",
                                                       [FP_OUTPUT_TEXTURE0] = "v_coord0",
                                                       "v_coord1",
                                                       "v_coord2",
                                                       "v_coord3",
                                                       "v_coord4",
                                                       "v_coord5",
                                                       "v_coord6",
                                                       "v_coord7"};
    return names[output];
}

/* Desktop GLSL wants both sides to be invariant, and GLSL ES only the output. */
static void declare_user_varyings(fp_text *text, const fp_host *host, const fp_program_key *key,
                                  const char *direction)
{
    const fp_glsl_program *code = fp_stage_code(key->stages, FP_FRAGMENT_STAGE);
    const bool may_be_invariant = !host->limits.is_gles || strcmp(direction, "out") == 0;
    for (int i = 0; i < key->vertex->user_varyings; i++)
        fp_text_add(text, "%s%s%s vec4 v_user%d;\n",
                    may_be_invariant && (code->invariant_vectors & FP_BIT(i)) ? "invariant " : "",
                    code->centroid_vectors & FP_BIT(i) ? "centroid " : "", direction, i);
}

void fp_declare_varyings(fp_text *text, const fp_host *host, const fp_program_key *key, const char *direction)
{
    const fp_vertex_key *vertex = key->vertex;
    declare_user_varyings(text, host, key, direction);
    FP_EACH_BIT (output, fp_varying_outputs(vertex))
        fp_text_add(text, "%s%s %s %s;\n", vertex->is_flat && output < FP_OUTPUT_SCALARS ? "flat " : "",
                    direction, output == FP_OUTPUT_SCALARS ? "float" : "vec4", fp_varying_name(output));
    for (int i = 0; fp_discards_at_planes(host, vertex) && 4 * i < __builtin_popcount(vertex->planes); i++)
        fp_text_add(text, "%s vec4 v_distances%d;\n", direction, i);
    if (vertex->clamps_depth)
        fp_text_add(text, "%s float v_depth;\n", direction);
    for (int i = 0; i < key->variant->extras; i++)
        fp_text_add(text, "%s vec4 extra%d;\n", direction, i);
    fp_text_add(text, "uniform vec4 parameters[%d];\n", FP_VARIANT_PARAMETERS);
}

void fp_add_if_any(fp_text *text, const char *code)
{
    if (code)
        fp_text_add(text, "%s\n", code);
}
