/* The texture units and the parameters of textures, as plain data. */
#ifndef FP_STATE_TEXTURE_H
#define FP_STATE_TEXTURE_H

#include "state/vertex.h"

#include <GL/gl.h>

/* Where several are enabled on a unit, the last wins. */
enum { FP_TEXTURE_1D, FP_TEXTURE_2D, FP_TEXTURE_RECTANGLE, FP_TEXTURE_3D, FP_TEXTURE_CUBE, FP_TEXTURE_KINDS };

enum { FP_MAX_LOD_BIAS = 16 };

/* Fixed function has the first FP_TEXTURE_UNITS of them, and only programs reach the rest. */
enum { FP_TEXTURE_IMAGE_UNITS = 16 };

typedef struct fp_texture fp_texture;

typedef struct fp_texture_parameters {
    GLenum min_filter, mag_filter;
    GLenum wrap[3];
    float border_color[4], unclamped_border_color[4]; /* the second is for float formats */
    float min_lod, max_lod, lod_bias, max_anisotropy;
    GLint base_level, max_level;
    GLenum depth_mode, compare_mode, compare_function;
    float priority;
    GLboolean generate_mipmap;
} fp_texture_parameters;

typedef struct fp_combiner {
    GLenum function;
    GLenum sources[3], operands[3];
    float scale;
} fp_combiner;

typedef struct fp_texture_environment {
    GLenum mode;
    float color[4];
    fp_combiner rgb, alpha;
    float lod_bias;
    GLboolean coord_replace;
} fp_texture_environment;

typedef struct fp_texture_unit {
    GLboolean enabled[FP_TEXTURE_KINDS];
    fp_texture_environment environment;
    fp_texture *bound[FP_TEXTURE_KINDS]; /* each holds a reference, and none is NULL in a context */
} fp_texture_unit;

typedef struct fp_texture_state {
    struct fp_texture_store *store;
    fp_texture_unit units[FP_TEXTURE_IMAGE_UNITS];
} fp_texture_state;

#endif
