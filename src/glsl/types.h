/* GLSL's types. */
#ifndef FP_GLSL_TYPES_H
#define FP_GLSL_TYPES_H

#include "glsl/glsl.h"
#include "glsl/job.h"

/* These continue fp_glsl_base. */
enum { BASE_STRUCT = FP_GLSL_SAMPLER + 1, BASE_VOID };

/* In the order of GL's enums. */
enum {
    SAMPLER_1D,
    SAMPLER_2D,
    SAMPLER_3D,
    SAMPLER_CUBE,
    SAMPLER_1D_SHADOW,
    SAMPLER_2D_SHADOW,
    SAMPLER_RECT,
    SAMPLER_RECT_SHADOW,
    SAMPLER_KINDS
};

enum { UNSIZED = -1, FIRST_SAMPLER_ENUM = 0x8B5D };

typedef struct glsl_type {
    uint8_t base, columns, rows, sampler;
    int length; /* of an array; 0 for any other type */
    const struct glsl_struct *structure;
} glsl_type;

typedef struct glsl_member {
    const char *name;
    glsl_type type;
    int offset, sampler_offset; /* how many components and samplers come before it */
} glsl_member;

/* The first member of a struct, a global and a function, by which a program finds its symbol. */
typedef struct glsl_origin {
    const struct glsl_shader *shader;
    int index; /* among the shader's */
} glsl_origin;

typedef struct glsl_struct {
    glsl_origin origin;
    const char *name;
    glsl_member *members;
    int member_count, components, samplers, depth;
    bool is_built_in;
    struct glsl_struct *next; /* in its shader, in the order of definition */
} glsl_struct;

/* A type that has a keyword. */
typedef struct glsl_basic_type {
    const char *name;
    uint16_t gl_enum;
    uint8_t base, columns, rows, sampler, version;
} glsl_basic_type;

/* Both return NULL if there is none. The second ignores an array's length. */
const glsl_basic_type *fp_glsl_basic_named(const char *name);
const glsl_basic_type *fp_glsl_basic_of(glsl_type type);

/* For the log. */
const char *fp_glsl_type_name(glsl_job *job, glsl_type type);
/* A sampler counts as one component, and an unsized array as one element. */
int fp_glsl_components(glsl_type type);
int fp_glsl_samplers(glsl_type type);
/* The members have room for it. */
void fp_glsl_add_member(glsl_struct *structure, const char *name, glsl_type type);
bool fp_glsl_equal_values(glsl_type type, const fp_glsl_value *a, const fp_glsl_value *b);

static inline glsl_type matrix_type(int columns, int rows)
{
    return (glsl_type){.base = FP_GLSL_FLOAT, .columns = columns, .rows = rows};
}

static inline glsl_type vector_type(int base, int rows)
{
    return (glsl_type){.base = base, .columns = 1, .rows = rows};
}

static inline glsl_type type_of_basic(const glsl_basic_type *basic)
{
    return (glsl_type){basic->base, basic->columns, basic->rows, basic->sampler, 0, NULL};
}

static inline glsl_type type_of_struct(const glsl_struct *structure)
{
    return (glsl_type){.base = BASE_STRUCT, .columns = 1, .rows = 1, .structure = structure};
}

static inline glsl_type element_type(glsl_type type)
{
    type.length = 0;
    return type;
}

static inline int element_count(glsl_type type)
{
    return type.length > 0 ? type.length : 1;
}

static inline bool same_type(glsl_type a, glsl_type b)
{
    return a.base == b.base && a.columns == b.columns && a.rows == b.rows && a.sampler == b.sampler &&
           a.length == b.length && a.structure == b.structure;
}

static inline bool is_aggregate(glsl_type type)
{
    return type.length || type.structure;
}

/* A scalar, vector or matrix. */
static inline bool is_plain(glsl_type type)
{
    return !type.length && type.base <= FP_GLSL_BOOL;
}

static inline bool is_numeric(glsl_type type)
{
    return !type.length && type.base <= FP_GLSL_INT;
}

static inline bool is_scalar(glsl_type type)
{
    return is_plain(type) && type.rows == 1;
}

static inline bool is_scalar_of(glsl_type type, int base)
{
    return is_scalar(type) && type.base == base;
}

static inline bool is_matrix(glsl_type type)
{
    return !type.length && type.columns > 1;
}

static inline bool is_shadow(int sampler)
{
    return sampler == SAMPLER_1D_SHADOW || sampler == SAMPLER_2D_SHADOW || sampler == SAMPLER_RECT_SHADOW;
}

static inline int sampler_axes(int sampler)
{
    if (sampler == SAMPLER_1D || sampler == SAMPLER_1D_SHADOW)
        return 1;
    return sampler == SAMPLER_3D || sampler == SAMPLER_CUBE ? 3 : 2;
}

#endif
