/* Checks texture lookups (GLSL 1.20, section 8.7; ARB_texture_rectangle; ARB_shader_texture_lod). */
#include "glsl/parser.h"

#include <string.h>

/* By SAMPLER_*. */
static const char *const stems[SAMPLER_KINDS] = {"texture1D", "texture2D", "texture3D",     "textureCube",
                                                 "shadow1D",  "shadow2D",  "texture2DRect", "shadow2DRect"};

static bool take(const char **name, const char *start)
{
    const size_t length = strlen(start);
    const bool is_there = !strncmp(*name, start, length);
    *name += is_there ? length : 0;
    return is_there;
}

/* Returns whether the shader has a function of this name for the lookup's kind of sampler. */
static bool read_name(const glsl_parser *p, const char *name, glsl_lookup *lookup)
{
    const bool is_extended = p->pp.enabled & FP_GLSL_SHADER_TEXTURE_LOD;
    if (!take(&name, stems[lookup->sampler]))
        return false;
    lookup->is_projective = lookup->sampler != SAMPLER_CUBE && take(&name, "Proj");
    lookup->form = FP_GLSL_LOOKUP_BIAS;
    if (lookup->sampler < SAMPLER_RECT && (is_extended || p->stage == FP_GLSL_VERTEX) && take(&name, "Lod"))
        lookup->form = FP_GLSL_LOOKUP_LOD;
    else if (is_extended && take(&name, "GradARB"))
        lookup->form = FP_GLSL_LOOKUP_GRAD;
    return !*name;
}

static bool is_floats(const glsl_parser *p, const glsl_node *node, int count)
{
    const glsl_type type = vector_type(FP_GLSL_FLOAT, count);
    return node && (same_type(node->type, type) || fp_glsl_converts(p, node->type, type));
}

static bool fits(const glsl_parser *p, glsl_lookup lookup, const glsl_node *point)
{
    const int axes = sampler_axes(lookup.sampler), size = is_shadow(lookup.sampler) ? 3 : axes;
    if (!is_floats(p, point, size + lookup.is_projective) &&
        !(lookup.is_projective && is_floats(p, point, 4)))
        return false;
    const glsl_node *extra = point->next;
    if (lookup.form == FP_GLSL_LOOKUP_GRAD)
        return is_floats(p, extra, axes) && is_floats(p, extra->next, axes) && !extra->next->next;
    if (lookup.form == FP_GLSL_LOOKUP_BIAS &&
        (!extra || p->stage == FP_GLSL_VERTEX || lookup.sampler >= SAMPLER_RECT))
        return !extra;
    return is_floats(p, extra, 1) && !extra->next;
}

glsl_node *fp_glsl_call_lookup(glsl_parser *p, const char *name, glsl_node *arguments)
{
    if (!arguments || arguments->type.base != FP_GLSL_SAMPLER || arguments->type.length)
        return NULL;
    glsl_lookup lookup = {.sampler = arguments->type.sampler};
    if (!read_name(p, name, &lookup) || !fits(p, lookup, arguments->next))
        return NULL;
    for (glsl_node **argument = &arguments->next; *argument; argument = &(*argument)->next)
        *argument = fp_glsl_convert(p, *argument, vector_type(FP_GLSL_FLOAT, (*argument)->type.rows));
    /* A vertex has no derivatives, and samples the base level. */
    if (lookup.form == FP_GLSL_LOOKUP_BIAS && p->stage == FP_GLSL_VERTEX) {
        lookup.form = FP_GLSL_LOOKUP_LOD;
        arguments->next->next = fp_glsl_literal(p, vector_type(FP_GLSL_FLOAT, 1), (fp_glsl_value){0});
    }
    glsl_node *node = fp_glsl_node(p, NODE_LOOKUP, vector_type(FP_GLSL_FLOAT, 4), arguments);
    node->use = fp_glsl_add_use(p, USE_LOOKUP);
    node->use->lookup = lookup;
    if (arguments->use && arguments->sampler >= 0) {
        arguments->use->is_resolved = true;
        node->use->sampler = arguments;
    }
    return node;
}
