#include "glsl/types.h"

#include "util/macros.h"

#include <string.h>

static const glsl_basic_type basic_types[] = {
    {"float", 0x1406, FP_GLSL_FLOAT, 1, 1, 0, 110},
    {"vec2", 0x8B50, FP_GLSL_FLOAT, 1, 2, 0, 110},
    {"vec3", 0x8B51, FP_GLSL_FLOAT, 1, 3, 0, 110},
    {"vec4", 0x8B52, FP_GLSL_FLOAT, 1, 4, 0, 110},
    {"int", 0x1404, FP_GLSL_INT, 1, 1, 0, 110},
    {"ivec2", 0x8B53, FP_GLSL_INT, 1, 2, 0, 110},
    {"ivec3", 0x8B54, FP_GLSL_INT, 1, 3, 0, 110},
    {"ivec4", 0x8B55, FP_GLSL_INT, 1, 4, 0, 110},
    {"bool", 0x8B56, FP_GLSL_BOOL, 1, 1, 0, 110},
    {"bvec2", 0x8B57, FP_GLSL_BOOL, 1, 2, 0, 110},
    {"bvec3", 0x8B58, FP_GLSL_BOOL, 1, 3, 0, 110},
    {"bvec4", 0x8B59, FP_GLSL_BOOL, 1, 4, 0, 110},
    {"mat2", 0x8B5A, FP_GLSL_FLOAT, 2, 2, 0, 110},
    {"mat3", 0x8B5B, FP_GLSL_FLOAT, 3, 3, 0, 110},
    {"mat4", 0x8B5C, FP_GLSL_FLOAT, 4, 4, 0, 110},
    {"mat2x2", 0x8B5A, FP_GLSL_FLOAT, 2, 2, 0, 120},
    {"mat2x3", 0x8B65, FP_GLSL_FLOAT, 2, 3, 0, 120},
    {"mat2x4", 0x8B66, FP_GLSL_FLOAT, 2, 4, 0, 120},
    {"mat3x2", 0x8B67, FP_GLSL_FLOAT, 3, 2, 0, 120},
    {"mat3x3", 0x8B5B, FP_GLSL_FLOAT, 3, 3, 0, 120},
    {"mat3x4", 0x8B68, FP_GLSL_FLOAT, 3, 4, 0, 120},
    {"mat4x2", 0x8B69, FP_GLSL_FLOAT, 4, 2, 0, 120},
    {"mat4x3", 0x8B6A, FP_GLSL_FLOAT, 4, 3, 0, 120},
    {"mat4x4", 0x8B5C, FP_GLSL_FLOAT, 4, 4, 0, 120},
    {"sampler1D", 0x8B5D, FP_GLSL_SAMPLER, 1, 1, SAMPLER_1D, 110},
    {"sampler2D", 0x8B5E, FP_GLSL_SAMPLER, 1, 1, SAMPLER_2D, 110},
    {"sampler3D", 0x8B5F, FP_GLSL_SAMPLER, 1, 1, SAMPLER_3D, 110},
    {"samplerCube", 0x8B60, FP_GLSL_SAMPLER, 1, 1, SAMPLER_CUBE, 110},
    {"sampler1DShadow", 0x8B61, FP_GLSL_SAMPLER, 1, 1, SAMPLER_1D_SHADOW, 110},
    {"sampler2DShadow", 0x8B62, FP_GLSL_SAMPLER, 1, 1, SAMPLER_2D_SHADOW, 110},
    {"sampler2DRect", 0x8B63, FP_GLSL_SAMPLER, 1, 1, SAMPLER_RECT, 110},
    {"sampler2DRectShadow", 0x8B64, FP_GLSL_SAMPLER, 1, 1, SAMPLER_RECT_SHADOW, 110},
    {"void", 0x0000, BASE_VOID, 1, 1, 0, 110},
};

const glsl_basic_type *fp_glsl_basic_named(const char *name)
{
    for (size_t i = 0; i < FP_COUNT_OF(basic_types); i++)
        if (name[0] == basic_types[i].name[0] && !strcmp(name, basic_types[i].name))
            return &basic_types[i];
    return NULL;
}

const glsl_basic_type *fp_glsl_basic_of(glsl_type type)
{
    for (size_t i = 0; i < FP_COUNT_OF(basic_types); i++)
        if (same_type(type_of_basic(&basic_types[i]), element_type(type)))
            return &basic_types[i];
    return NULL;
}

const char *fp_glsl_type_name(glsl_job *job, glsl_type type)
{
    const char *name = type.structure ? type.structure->name : fp_glsl_basic_of(type)->name;
    if (type.length == UNSIZED)
        return fp_glsl_format(job, "%s[]", name);
    return type.length ? fp_glsl_format(job, "%s[%d]", name, type.length) : name;
}

int fp_glsl_components(glsl_type type)
{
    return element_count(type) * (type.structure ? type.structure->components : type.columns * type.rows);
}

int fp_glsl_samplers(glsl_type type)
{
    return element_count(type) * (type.structure ? type.structure->samplers : type.base == FP_GLSL_SAMPLER);
}

void fp_glsl_add_member(glsl_struct *structure, const char *name, glsl_type type)
{
    structure->members[structure->member_count++] =
        (glsl_member){name, type, structure->components, structure->samplers};
    structure->components += fp_glsl_components(type);
    structure->samplers += fp_glsl_samplers(type);
    if (type.structure && type.structure->depth >= structure->depth)
        structure->depth = type.structure->depth + 1;
}

/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_STRUCT_DEPTH deep */
bool fp_glsl_equal_values(glsl_type type, const fp_glsl_value *a, const fp_glsl_value *b)
{
    const int components = fp_glsl_components(type);
    if (!type.structure) {
        for (int i = 0; i < components; i++)
            if (type.base == FP_GLSL_FLOAT ? a[i].f != b[i].f : a[i].i != b[i].i)
                return false;
        return true;
    }
    for (int at = 0; at < components; at += type.structure->components)
        for (int i = 0; i < type.structure->member_count; i++) {
            const glsl_member *member = &type.structure->members[i];
            if (!fp_glsl_equal_values(member->type, a + at + member->offset, b + at + member->offset))
                return false;
        }
    return true;
}
