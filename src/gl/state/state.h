/* The state that the state table describes. */
#ifndef FP_GL_STATE_STATE_H
#define FP_GL_STATE_STATE_H

#include "gl/pixel/pixels.h"
#include "gl/program/assembly.h"
#include "gl/state/features.h"
#include "gl/vertex/arrays.h"
#include "gl/vertex/maps.h"
#include "pipeline/feedback.h"
#include "pipeline/select.h"
#include "state/framebuffer.h"
#include "state/geometry.h"
#include "state/program.h"
#include "state/raster.h"
#include "state/texture.h"

enum { FP_MATRIX_DEPTH = 32, FP_TEXTURE_MATRIX_DEPTH = 10, FP_ATTRIB_DEPTH = 16, FP_MAX_VIEWPORT = 16384 };

/* GL_CURRENT_RASTER_SECONDARY_COLOR. The state is GL 1.4's, but it got its name in GL 2.1. */
enum { FP_RASTER_SECONDARY_COLOR = 0x845F };

typedef struct fp_raster_position {
    fp_vec4 position; /* window x, y and z, and clip w */
    fp_vec4 color, secondary;
    fp_vec4 texture[FP_TEXTURE_UNITS];
    float distance, index;
    float fog; /* the distance as a vertex's fog takes it: along z */
    GLboolean is_valid;
} fp_raster_position;

typedef struct fp_hints {
    GLenum perspective_correction, point_smooth, line_smooth, polygon_smooth;
    GLenum fog, generate_mipmap, texture_compression;
} fp_hints;

typedef struct fp_list_state {
    GLuint base, index;
    GLenum mode;
} fp_list_state;

typedef struct fp_state {
    _Alignas(16) fp_vec4 current[FP_ATTRIBUTE_COUNT];
    fp_geometry_state geometry;
    fp_raster_state raster;
    fp_framebuffer_state framebuffer;
    fp_array_state arrays;
    fp_texture_state texture;
    fp_program_state program;
    fp_raster_position raster_pos;
    fp_pixel_state pixel;
    fp_hints hints;
    fp_eval_state eval;
    GLboolean assembly_enabled[FP_ASM_STAGES];
    fp_list_state list;
    GLenum matrix_mode, render_mode;
    unsigned active_texture;
    GLboolean index_logic_op;
    GLuint index_mask;
    fp_feedback feedback;
    fp_select select;
    fp_feature_state features;
} fp_state;

#endif
