/* The GLSL 1.10 and 1.20 front end: compiles, links, and prints a program in the host's GLSL. It calls no GL.
 * Shaders and programs never change once made, so any thread may use them. fp_release frees both. */
#ifndef FP_GLSL_GLSL_H
#define FP_GLSL_GLSL_H

#include "util/object.h"
#include "util/text.h"

typedef enum fp_glsl_stage { FP_GLSL_VERTEX, FP_GLSL_FRAGMENT, FP_GLSL_STAGES } fp_glsl_stage;

enum { FP_GLSL_DRAW_BUFFERS = 1, FP_GLSL_TEXTURE_RECTANGLE = 2, FP_GLSL_SHADER_TEXTURE_LOD = 4 };

/* The gl_Max* constants, which the linker also enforces. */
typedef struct fp_glsl_limits {
    unsigned extensions;
    int lights, clip_planes, texture_units, texture_coords, draw_buffers; /* each from 1 to 32 */
    int vertex_attributes, combined_samplers, samplers[FP_GLSL_STAGES];   /* each at most 32 */
    int varying_floats;                                                   /* at most 128 */
    int uniform_components[FP_GLSL_STAGES];
    int struct_depth; /* how deep the host lets structs nest; 0 if it has no limit of its own */
    bool is_internal; /* for translated assembly: uniform_components is not enforced */
} fp_glsl_limits;

/* Built-in inputs and outputs, other than gl_TexCoord and gl_FragData. */
enum {
    FP_GLSL_IN_VERTEX,
    FP_GLSL_IN_NORMAL,
    FP_GLSL_IN_COLOR,           /* of either stage */
    FP_GLSL_IN_SECONDARY_COLOR, /* of either stage */
    FP_GLSL_IN_FOG_COORD,
    FP_GLSL_IN_MULTI_TEX_COORD0,
    FP_GLSL_IN_FRAG_COORD = FP_GLSL_IN_MULTI_TEX_COORD0 + 8,
    FP_GLSL_IN_FRONT_FACING,
    FP_GLSL_IN_POINT_COORD,
    FP_GLSL_FOG_FRAG_COORD, /* out of the vertex stage and into the fragment stage */
    FP_GLSL_OUT_POSITION,
    FP_GLSL_OUT_POINT_SIZE,
    FP_GLSL_OUT_CLIP_VERTEX,
    FP_GLSL_OUT_FRONT_COLOR,
    FP_GLSL_OUT_BACK_COLOR,
    FP_GLSL_OUT_FRONT_SECONDARY_COLOR,
    FP_GLSL_OUT_BACK_SECONDARY_COLOR,
    FP_GLSL_OUT_FRAG_COLOR,
    FP_GLSL_OUT_FRAG_DEPTH,
    FP_GLSL_BUILT_INS
};

/* Built-in uniforms (GLSL 1.20, section 7.5). Each of the first four is followed by its three other forms. */
enum { FP_GLSL_INVERSE = 1, FP_GLSL_TRANSPOSE = 2, FP_GLSL_INVERSE_TRANSPOSE = 3 };
enum {
    FP_GLSL_MODEL_VIEW_MATRIX = 0,
    FP_GLSL_PROJECTION_MATRIX = 4,
    FP_GLSL_MODEL_VIEW_PROJECTION_MATRIX = 8,
    FP_GLSL_TEXTURE_MATRIX = 12,
    FP_GLSL_NORMAL_MATRIX = 16,
    FP_GLSL_NORMAL_SCALE,
    FP_GLSL_DEPTH_RANGE,
    FP_GLSL_CLIP_PLANE,
    FP_GLSL_POINT,
    FP_GLSL_FRONT_MATERIAL,
    FP_GLSL_BACK_MATERIAL,
    FP_GLSL_LIGHT_SOURCE,
    FP_GLSL_LIGHT_MODEL,
    FP_GLSL_FRONT_LIGHT_MODEL_PRODUCT,
    FP_GLSL_BACK_LIGHT_MODEL_PRODUCT,
    FP_GLSL_FRONT_LIGHT_PRODUCT,
    FP_GLSL_BACK_LIGHT_PRODUCT,
    FP_GLSL_TEXTURE_ENV_COLOR,
    FP_GLSL_EYE_PLANE_S, /* then T, R and Q */
    FP_GLSL_OBJECT_PLANE_S = FP_GLSL_EYE_PLANE_S + 4,
    FP_GLSL_FOG = FP_GLSL_OBJECT_PLANE_S + 4,
    FP_GLSL_STATES
};

/* One component. A bool is 0 or 1 in `i`. Values lie without gaps, and matrices column by column. */
typedef union fp_glsl_value {
    float f;
    int32_t i;
} fp_glsl_value;

typedef enum fp_glsl_base { FP_GLSL_FLOAT, FP_GLSL_INT, FP_GLSL_BOOL, FP_GLSL_SAMPLER } fp_glsl_base;

/* An active uniform, attribute or varying. Structs are flattened, so that only the last level is an array. */
typedef struct fp_glsl_variable {
    const char *name;      /* such as "lights[1].color", with no "[0]" at the end of an array's */
    const char *host_name; /* of a uniform, for the host's glGetUniformLocation; NULL for a sampler */
    uint32_t type;         /* GL_FLOAT_VEC3, GL_SAMPLER_2D... */
    fp_glsl_base base;
    int columns, rows; /* of one element; a vector is one column */
    int size;          /* elements; 1 if it is no array */
    bool is_array;
    unsigned stages; /* a bit for each stage that uses it */
    /* -1 for a built-in. A uniform takes one for each element, in the list's order, and an attribute one for
     * each column. A varying's counts components: see fp_VaryingN below. */
    int location;
    int offset; /* of the program's own uniform in the value store. A sampler's value is its unit */
    /* Of a built-in uniform, else -1: which it is, and for a struct, the array's element and the member in
     * the specification's order (both 0 where there is none). */
    int state, element, member;
} fp_glsl_variable;

/* One element of a sampler uniform. Its place in the program's list is the N of fp_samplerN. */
typedef struct fp_glsl_sampler {
    uint32_t type;                    /* GL_SAMPLER_* */
    int offset;                       /* of its unit in the value store */
    unsigned lookups[FP_GLSL_STAGES]; /* the FP_GLSL_LOOKUP_* that the stage may make in it */
} fp_glsl_sampler;

enum { FP_GLSL_LOOKUP_BIAS = 1, FP_GLSL_LOOKUP_LOD = 2, FP_GLSL_LOOKUP_GRAD = 4 };

/* What the code that main can reach does. All is zero for a stage with no shader. */
typedef struct fp_glsl_usage {
    bool is_present, discards, uses_ftransform;
    uint32_t reads, writes; /* FP_BIT of FP_GLSL_IN_* and FP_GLSL_OUT_*. ftransform() reads gl_Vertex */
    uint32_t invariants;    /* the same, for those that are declared invariant */
    uint32_t tex_coords;    /* elements of gl_TexCoord: written by a vertex stage, read by a fragment stage */
    uint32_t frag_data;     /* elements of gl_FragData that are written */
    uint32_t attributes;    /* generic attributes, by location */
    uint32_t samplers;
    uint32_t state[FP_GLSL_STATES]; /* for each built-in uniform, its elements; bit 0 if it is no array */
    uint32_t state_members[FP_GLSL_STATES]; /* and its members; bit 0 if it is no struct */
} fp_glsl_usage;

typedef enum fp_glsl_dialect { FP_GLSL_330_CORE, FP_GLSL_300_ES } fp_glsl_dialect;

/* The printed text has no #version, precision statement, `in`, `out` or main. It defines `void fp_main()`,
 * which runs the global initialisers and the program's main. Every name that it declares starts with fp_ or
 * matches u[0-9]*_.*, and it calls the host's built-in functions, so the device must not hide those.
 *
 * Inputs and outputs are plain globals that start at zero. The text declares them; the device's main, which
 * comes after it, sets the inputs, calls fp_main() and takes the outputs.
 * - each gl_X in `reads` or `writes`, as fp_X of the same type; always fp_Position or fp_FragColor;
 * - fp_TexCoord[i] and fp_FragData[i], for each i in `tex_coords` and `frag_data`;
 * - vec4 fp_AttributeN, for each N in `attributes`;
 * - vec4 fp_VaryingN, for N below `varying_vectors`: the program's own varyings, packed.
 *
 * The device defines these before the text, where the usage asks for them:
 * - vec4 fp_ftransform();
 * - for a lowered sampler N, as its `lookups` ask: vec4 fp_textureN(vec3 p, float bias),
 *   vec4 fp_texture_lodN(vec3 p, float lod) and vec4 fp_texture_gradN(vec3 p, vec3 dx, vec3 dy).
 *   p is after the projection, with 0 for missing coordinates and a shadow's reference in z.
 *   A vertex stage never asks for a bias.
 *
 * The text declares any other sampler in `samplers` as `uniform highp samplerX fp_samplerN`, and calls the
 * host's texture functions on it. */
typedef struct fp_glsl_hooks {
    /* Samplers to lower. 1D, rectangle and shadow samplers are lowered whatever their bits. */
    uint32_t lowered_samplers;
    /* With NULL, each built-in uniform gl_X in use is declared as `uniform T fp_X`, to be set by host_name.
     * Otherwise this text takes the place of those declarations, and may make fp_X a macro or a global. It
     * follows the struct types in use: fp_LightSourceParameters and so on, with the specification's members.
     */
    const char *state_declarations;
} fp_glsl_hooks;

typedef struct fp_glsl_shader {
    fp_object object;
    fp_glsl_stage stage;
    bool is_compiled;
    const char *log; /* never NULL; lines such as "0:12(5): error: `x' undeclared\n" */
} fp_glsl_shader;

typedef struct fp_glsl_program fp_glsl_program;
struct fp_glsl_program {
    fp_object object;
    bool is_linked; /* if not, only the log is filled in */
    const char *log;
    fp_glsl_usage usage[FP_GLSL_STAGES];
    const fp_glsl_variable *uniforms, *attributes, *varyings; /* the program's own come before the built-in */
    int uniform_count, attribute_count, varying_count;
    int location_count;                  /* of uniforms */
    const fp_glsl_value *initial_values; /* the value store as linking leaves it, for the caller to copy */
    int value_count;
    fp_glsl_sampler samplers[32];
    int sampler_count;
    int varying_vectors;                          /* those that the fragment stage reads; at most 32 */
    uint32_t centroid_vectors, invariant_vectors; /* a bit for each fp_VaryingN */
    /* A pointer, so that what only draws does not link the compiler. */
    void (*print)(const fp_glsl_program *, fp_glsl_stage, fp_glsl_dialect, const fp_glsl_hooks *, fp_text *);
};

/* Takes the arguments of glShaderSource: `lengths` may be NULL, and a negative one means "up to the zero".
 * Returns a shader with one reference, compiled or not, or NULL if memory ran out. */
fp_glsl_shader *fp_glsl_compile(fp_glsl_stage stage, int count, const char *const *strings,
                                const int *lengths, const fp_glsl_limits *limits);

/* From glBindAttribLocation. Of two for one name, the later counts. */
typedef struct fp_glsl_binding {
    const char *name;
    int location;
} fp_glsl_binding;

/* The shaders may be of both stages, in any order; the program retains them. Unbound attributes get the
 * lowest free locations, but not 0 if gl_Vertex is read. Returns a program with one reference, linked or not,
 * or NULL if memory ran out. */
fp_glsl_program *fp_glsl_link(fp_glsl_shader *const *shaders, int shader_count,
                              const fp_glsl_binding *bindings, int binding_count,
                              const fp_glsl_limits *limits);

/* Appends a stage that a linked program has. `text->failed` says whether memory ran out. */
static inline void fp_glsl_print(const fp_glsl_program *program, fp_glsl_stage stage, fp_glsl_dialect dialect,
                                 const fp_glsl_hooks *hooks, fp_text *text)
{
    program->print(program, stage, dialect, hooks, text);
}

#endif
