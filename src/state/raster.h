/* The GL state that applies after the vertex pipeline, as plain data for the sinks that make a picture. */
#ifndef FP_STATE_RASTER_H
#define FP_STATE_RASTER_H

#include <GL/gl.h>

typedef struct fp_fog_state {
    GLboolean enabled;
    GLenum mode;
    float color[4];
    float density, start, end, index;
} fp_fog_state;

typedef struct fp_line_state {
    GLboolean smooth, stipple;
    float width;
    GLint stipple_pattern, stipple_repeat;
} fp_line_state;

typedef struct fp_multisample_state {
    GLboolean enabled, alpha_to_coverage, alpha_to_one, coverage, coverage_invert;
    float coverage_value;
} fp_multisample_state;

typedef struct fp_stencil_face {
    GLenum function, fail, depth_fail, depth_pass;
    GLint reference;
    GLuint value_mask, write_mask;
} fp_stencil_face;

/* GL 2.0 and EXT_stencil_two_side each have a back face of their own. The second applies while it is enabled.
 */
enum { FP_STENCIL_FRONT, FP_STENCIL_BACK, FP_STENCIL_TWO_SIDE_BACK, FP_STENCIL_FACES };
#define FP_INITIAL_STENCIL_FACES                                                             \
    {                                                                                        \
        [0 ... FP_STENCIL_FACES - 1] = { GL_ALWAYS, GL_KEEP, GL_KEEP, GL_KEEP, 0, ~0U, ~0U } \
    }

typedef struct fp_stencil_state {
    GLboolean enabled, is_two_sided;
    GLenum active_face;
    fp_stencil_face faces[FP_STENCIL_FACES];
} fp_stencil_state;

typedef struct fp_blend_state {
    GLboolean enabled;
    GLenum source_rgb, target_rgb, source_alpha, target_alpha, equation, equation_alpha;
    float color[4];
} fp_blend_state;

enum { FP_WIDEST = 255 }; /* the largest point size and line width */
enum { FP_STIPPLE_SIZE = 32, FP_STIPPLE_BYTES = FP_STIPPLE_SIZE * FP_STIPPLE_SIZE / 8 };
#define FP_SOLID_STIPPLE                    \
    {                                       \
        [0 ... FP_STIPPLE_BYTES - 1] = 0xFF \
    }

typedef struct fp_raster_state {
    GLboolean point_smooth, point_sprite, polygon_smooth, polygon_stipple, color_sum;
    GLboolean scissor_test, alpha_test, depth_test, depth_mask;
    GLboolean dither, color_logic_op;
    GLboolean color_mask[4];
    GLint scissor[4];
    GLenum alpha_function, depth_function, logic_op, sprite_origin;
    float alpha_reference;
    GLubyte stipple[FP_STIPPLE_BYTES]; /* rows from the bottom, each from its highest bit */
    fp_line_state line;
    fp_fog_state fog;
    fp_multisample_state multisample;
    fp_stencil_state stencil;
    fp_blend_state blend;
} fp_raster_state;

#endif
