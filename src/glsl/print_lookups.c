/* Prints texture lookups: as the host's own, as calls of the device's functions, or as a choice among those.
 */
#include "glsl/printer.h"
#include "util/macros.h"

/* By FP_GLSL_LOOKUP_*. */
static const struct {
    const char *host, *device, *parameters, *arguments;
} forms[] = {
    [FP_GLSL_LOOKUP_BIAS] = {"", "", "float bias", "bias"},
    [FP_GLSL_LOOKUP_LOD] = {"Lod", "_lod", "float lod", "lod"},
    [FP_GLSL_LOOKUP_GRAD] = {"Grad", "_grad", "vec3 dx, vec3 dy", "dx, dy"},
};

static void put_case(glsl_printer *p, glsl_lookup lookup, int sampler)
{
    const char *axes = lookup.sampler == SAMPLER_2D ? ".xy" : "";
    if (p->lowered_samplers & FP_BIT(sampler))
        fp_glsl_put(p, "fp_texture%s%d(p, %s)", forms[lookup.form].device, sampler,
                    forms[lookup.form].arguments);
    else if (lookup.form == FP_GLSL_LOOKUP_GRAD)
        fp_glsl_put(p, "textureGrad(fp_sampler%d, p%s, dx%s, dy%s)", sampler, axes, axes, axes);
    else
        fp_glsl_put(p, "texture%s(fp_sampler%d, p%s, %s)", forms[lookup.form].host, sampler, axes,
                    forms[lookup.form].arguments);
}

/* Hosts inline it, and drop the other cases where they know the sampler. */
static FP_NOINLINE void need_selector(glsl_printer *p, glsl_lookup lookup, uint32_t candidates)
{
    if (p->selectors[lookup.sampler] & lookup.form)
        return;
    p->selectors[lookup.sampler] |= lookup.form;
    glsl_part part;
    fp_glsl_begin_part(p, &part);
    fp_glsl_put(p, "vec4 fp_select%s%d(int which, vec3 p, %s) {\n", forms[lookup.form].device, lookup.sampler,
                forms[lookup.form].parameters);
    FP_EACH_BIT (sampler, candidates) {
        fp_glsl_put(p, "    if (which == %d) return ", (int)sampler);
        put_case(p, lookup, (int)sampler);
        fp_glsl_put(p, ";\n");
    }
    fp_glsl_put(p, "    return vec4(0.0);\n}\n");
    fp_glsl_end_part(p);
}

static FP_NOINLINE void need_projector(glsl_printer *p, int sampler, int size)
{
    static const char *const points[] = {"vec3(c.x / q, 0.0, 0.0)", "vec3(c.xy / q, 0.0)", "c.xyz / q"};
    if (p->projectors[sampler] & FP_BIT(size))
        return;
    p->projectors[sampler] |= FP_BIT(size);
    const char *point = sampler == SAMPLER_1D_SHADOW
                            ? "vec3(c.x / q, 0.0, c.z / q)"
                            : points[is_shadow(sampler) ? 2 : sampler_axes(sampler) - 1];
    glsl_part part;
    fp_glsl_begin_part(p, &part);
    fp_glsl_put(p, "vec3 fp_project%d(vec%d c) { float q = c[%d]; return %s; }\n", sampler, size, size - 1,
                point);
    fp_glsl_end_part(p);
}

static void put_as_vec3(glsl_printer *p, const glsl_node *node)
{
    static const char *const ends[] = {", 0.0, 0.0)", ", 0.0)", ")"};
    fp_glsl_put(p, "vec3(");
    fp_glsl_put_expression(p, node, BINDS_ASSIGNMENT);
    fp_glsl_put(p, "%s", ends[node->type.rows - 1]);
}

/* As the device's functions take them. */
static void put_lowered_arguments(glsl_printer *p, glsl_lookup lookup, const glsl_node *point)
{
    if (lookup.is_projective) {
        need_projector(p, lookup.sampler, point->type.rows);
        fp_glsl_put(p, "fp_project%d(", lookup.sampler);
        fp_glsl_put_expression(p, point, BINDS_ASSIGNMENT);
        fp_glsl_put(p, ")");
    } else {
        put_as_vec3(p, point);
        if (lookup.sampler == SAMPLER_1D_SHADOW)
            fp_glsl_put(p, " * vec3(1.0, 0.0, 1.0)");
    }
    for (const glsl_node *extra = point->next; extra; extra = extra->next) {
        fp_glsl_put(p, ", ");
        if (lookup.form == FP_GLSL_LOOKUP_GRAD)
            put_as_vec3(p, extra);
        else
            fp_glsl_put_expression(p, extra, BINDS_ASSIGNMENT);
    }
    fp_glsl_put(p, "%s)", point->next ? "" : ", 0.0");
}

void fp_glsl_put_lookup(glsl_printer *p, const glsl_node *node)
{
    const glsl_lookup lookup = node->use->lookup;
    const glsl_node *sampler = node->operands;
    const uint32_t candidates = fp_glsl_candidates(p->program, p->stage, node->use);
    if (__builtin_popcount(candidates) != 1 || sampler->has_effects) {
        need_selector(p, lookup, candidates);
        fp_glsl_put(p, "fp_select%s%d(", forms[lookup.form].device, lookup.sampler);
        fp_glsl_put_expression(p, sampler, BINDS_ASSIGNMENT);
        fp_glsl_put(p, ", ");
        put_lowered_arguments(p, lookup, sampler->next);
    } else if (candidates & p->lowered_samplers) {
        fp_glsl_put(p, "fp_texture%s%d(", forms[lookup.form].device, __builtin_ctz(candidates));
        put_lowered_arguments(p, lookup, sampler->next);
    } else {
        fp_glsl_put(p, "texture%s%s(fp_sampler%d", lookup.is_projective ? "Proj" : "",
                    forms[lookup.form].host, __builtin_ctz(candidates));
        for (const glsl_node *argument = sampler->next; argument; argument = argument->next) {
            fp_glsl_put(p, ", ");
            fp_glsl_put_expression(p, argument, BINDS_ASSIGNMENT);
        }
        fp_glsl_put(p, ")");
    }
}
