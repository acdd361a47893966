/* The programs that stand in for fixed function, generated from a key and cached by it. */
#ifndef FP_DEVICE_PROGRAM_PROGRAM_H
#define FP_DEVICE_PROGRAM_PROGRAM_H

#include "device/host/host.h"
#include "device/program/texturing_key.h"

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
    const char *declarations; /* of the fragment shader */
    const char *before, *after;
    const char *coordinate; /* an expression that replaces coordN of the units in `replaced_units` */
} fp_variant;

/* What a variant's shaders are given. */
typedef struct fp_variant_values {
    float parameters[FP_VARIANT_PARAMETERS][4];
    GLuint image; /* a 2D texture of the host, or 0 */
    unsigned replaced_units;
} fp_variant_values;

/* What the state asks of every variant. It has no padding. */
typedef struct fp_fragment_key {
    uint32_t scales_source;  /* the shader applies the blend's source factor to red, green and blue */
    uint16_t fog_mode;       /* 0 for no fog */
    uint16_t alpha_function; /* 0 for no test */
    uint16_t logic_op;       /* 0 unless the shader has to apply one */
    uint8_t sums_colors;
    uint8_t alpha_to_one;
    /* These take clip coordinates to what the host expects. */
    uint8_t flips_y, flips_z, widens_z;
    uint8_t results; /* the colour buffers that are drawn to */
    fp_texturing_key texturing;
} fp_fragment_key;

typedef struct fp_fragment_values {
    float fog_color[4];
    float terms[4]; /* two for fog, then the alpha reference in steps, and the steps up to 1 */
    float source_factor[4];
} fp_fragment_values;

typedef struct fp_program {
    fp_fragment_key key;
    const fp_variant *variant;
    unsigned replaced_units;
    GLuint name; /* 0 if the host refused it */
    GLint values_location, parameters_location;
    fp_fragment_values values; /* as the host has them, like the next two */
    float parameters[FP_VARIANT_PARAMETERS][4];
    fp_texturing_uniforms texturing;
    bool is_located;
    uint64_t last_use;
    struct fp_program *next;
} fp_program;

enum { FP_PROGRAM_BUCKETS = 128, FP_PROGRAM_LIMIT = 512 };

typedef struct fp_program_cache {
    fp_program *buckets[FP_PROGRAM_BUCKETS];
    fp_program *latest;
    int count;
    uint64_t uses;
} fp_program_cache;

/* Finds or makes the program; past FP_PROGRAM_LIMIT, the one unused for longest makes way. Reports a
 * failure and returns NULL. */
fp_program *fp_find_program(fp_program_cache *cache, fp_host *host, const fp_fragment_key *key,
                            const fp_variant *variant, unsigned replaced_units);
void fp_free_programs(fp_program_cache *cache, fp_host *host);

/* A bit for each FP_OUTPUT_* that a vertex carries after its position. */
unsigned fp_carried_outputs(const fp_fragment_key *key);

/* Whether the shader needs the framebuffer's colours for a key's logic operation, which may be 0. */
bool fp_reads_backdrop(GLenum operation);

/* The side of the square viewport, at the origin, under which variants `in_window` are drawn. */
GLint fp_window_viewport_size(const fp_host *host);

void fp_write_vertex_shader(fp_text *text, const fp_host *host, const fp_program *program);
void fp_write_fragment_shader(fp_text *text, const fp_host *host, const fp_program *program);

#endif
