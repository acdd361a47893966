/* All that the text of a generated program depends on. */
#ifndef FP_DEVICE_PROGRAM_KEY_H
#define FP_DEVICE_PROGRAM_KEY_H

#include "device/program/stage_key.h"
#include "pipeline/vertex.h"
#include "state/geometry.h"

enum { FP_VARIANT_PARAMETERS = 4 };

/* A way to rasterize: how vertices are read, and what is added to the shaders. It is static, and known by
 * its address. Any string may be NULL.
 *
 * A fragment shader has `vec4 color`, `vec4 coordN` for each textured unit N, `vec4 extra0` and so on,
 * `uniform vec4 parameters[FP_VARIANT_PARAMETERS]` and `uniform sampler2D image`. It runs `before`,
 * texturing, colour sum, fog, `after` and the alpha test, in that order. */
typedef struct fp_variant {
    GLenum mode;     /* GL_POINTS, GL_LINES or GL_TRIANGLES */
    bool in_window;  /* a position is window x, y and z with clip w, and the viewport does not clip it */
    bool is_polygon; /* polygon offset applies */
    int extras;      /* vec4s after a vertex's other values, interpolated with perspective */
    GLint enables;   /* FP_HOST_* bits to add */
    /* Statements of the vertex shader, which has `parameters` and the extras too. For GL_POINTS,
     * gl_PointSize is 1 unless they change it. */
    const char *vertex;
    /* For points that the host transforms: statements that set `vec4 square`, which is then extra0, from
     * `vec3 window`, `float size` and `float fade_threshold`. Its x and y are where the point goes. */
    const char *placement;
    const char *declarations; /* of the fragment shader */
    const char *before, *after;
    const char *coordinate; /* an expression that replaces coordN of the units in `replaced_units` */
} fp_variant;

/* What the vertex shader is given. */
typedef enum fp_vertex_source {
    FP_VERTICES_FINISHED, /* the software pipeline's outputs */
    FP_VERTICES_LIT,      /* those, then the object position and the number of its entry in the palette */
    FP_VERTICES_STREAMED, /* attributes, and that number */
    FP_VERTICES_INSTANCED /* attributes; the instance is that number */
} fp_vertex_source;

/* Bits that describe a light. */
enum {
    FP_LIGHT_ON = 1,
    FP_LIGHT_LOCAL = 2,
    FP_LIGHT_SPOT = 4,
    FP_LIGHT_ATTENUATES = 8,
    FP_LIGHT_SPECULAR = 16
};

/* The matrices, besides `mvp`, that a program's own vertex stage takes from the palette. */
enum { FP_READS_MODELVIEW = 1, FP_READS_NORMAL_MATRIX = 2, FP_READS_UNPROJECTION = 4 };

/* It has no padding, and is zero where the source leaves nothing to do. */
typedef struct fp_vertex_key {
    fp_attribute_mask inputs;             /* the attributes that are read */
    fp_attribute_mask per_vertex;         /* those of them that come from arrays, and not from the palette */
    uint32_t outputs;                     /* a bit for each FP_OUTPUT_* that the fragment stage reads */
    uint16_t texgen[FP_TEXTURE_UNITS][4]; /* each coordinate's mode, or 0 */
    uint8_t lights[FP_LIGHTS];
    uint8_t source;
    uint8_t flips_y, flips_z, widens_z; /* these take clip coordinates to what the host expects */
    uint8_t planes, texture_matrices;   /* a bit for each that applies */
    uint8_t tracked[2];                 /* fp_tracked_colors of each face */
    uint8_t is_lit, is_two_sided, has_local_viewer, is_flat;
    uint8_t needs_eye, needs_normal, normalizes, attenuates_points;
    uint8_t is_point;
    uint8_t
        clamps_depth; /* depth goes past the host's clipper in v_depth, and the fragment shader clamps it */

    /* The rest is for a program's own shaders. */
    uint8_t matrices;      /* FP_READS_* */
    uint8_t sizes_points;  /* by gl_PointSize */
    uint8_t is_back;       /* the points or lines outline a polygon that faces away */
    uint8_t has_one_entry; /* in its palette, so that no vertex has to give the number */
    /* How many of the program's own fp_VaryingN are passed on. */
    uint8_t user_varyings;
    /* Nothing is drawn. Transform feedback takes a vec4 for each of `outputs`, which may be any but
     * FP_OUTPUT_WINDOW and FP_OUTPUT_OBJECT, and then the user varyings. */
    uint8_t is_captured;
    uint8_t spare[4];
} fp_vertex_key;

/* What a finished vertex has after its position, in this order. */
static inline unsigned fp_finished_outputs(const fp_vertex_key *key)
{
    return key->outputs | (FP_BIT(key->user_varyings) - 1) << FP_OUTPUT_VARYING0;
}

/* What the state asks of every variant. It has no padding. */
typedef struct fp_fragment_key {
    uint32_t scales_source;  /* the shader applies the blend's source factor to red, green and blue */
    uint16_t fog_mode;       /* 0 for no fog */
    uint16_t alpha_function; /* 0 for no test */
    uint16_t logic_op;       /* 0 unless the shader has to apply one */
    uint8_t sums_colors;
    uint8_t alpha_to_one;
    uint8_t spare[2];
    uint8_t clamps_color;
    uint8_t results;                    /* the colour buffers that are drawn to */
    uint8_t frag_data[FP_DRAW_BUFFERS]; /* the element of gl_FragData that each takes */
    fp_texturing_key texturing;
} fp_fragment_key;

typedef struct fp_program_key {
    const fp_vertex_key *vertex;
    const fp_fragment_key *fragment;
    const fp_variant *variant;
    unsigned replaced_units;
    const fp_stage_key *stages; /* NULL if both are fixed function */
} fp_program_key;

/* A bit for each FP_OUTPUT_* that the fragment stage reads. */
static inline unsigned fp_carried_outputs(const fp_fragment_key *key)
{
    return FP_BIT(FP_OUTPUT_COLOR) | (key->sums_colors ? FP_BIT(FP_OUTPUT_SECONDARY) : 0) |
           (key->fog_mode ? FP_BIT(FP_OUTPUT_SCALARS) : 0) | key->texturing.units << FP_OUTPUT_TEXTURE0;
}

/* Whether the shader needs the framebuffer's colours for a key's logic operation, which may be 0. An
 * operation's low four bits are its truth table: its results where source and target are 11, 10, 01 and 00.
 */
static inline bool fp_reads_backdrop(GLenum operation)
{
    return ((operation ^ operation >> 1) & 0x5) != 0;
}

#endif
