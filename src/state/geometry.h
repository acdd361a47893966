/* The GL state that the vertex pipeline reads, as plain data. */
#ifndef FP_STATE_GEOMETRY_H
#define FP_STATE_GEOMETRY_H

#include "state/dirty.h"
#include "state/vertex.h"

#include <GL/gl.h>

enum { FP_LIGHTS = 8, FP_CLIP_PLANES = 8 };
enum { FP_FRONT, FP_BACK };

/* Positions and directions are in eye coordinates. */
typedef struct fp_light_source {
    float ambient[4], diffuse[4], specular[4];
    float position[4];
    float spot_direction[3];
    float spot_exponent, spot_cutoff;
    float attenuation[3]; /* constant, linear, quadratic */
} fp_light_source;

enum { FP_EMISSION, FP_AMBIENT, FP_DIFFUSE, FP_SPECULAR, FP_MATERIAL_COLORS };

static inline unsigned fp_material_attribute(int face, int which)
{
    return (unsigned)(FP_ATTRIBUTE_MATERIAL0 + face * FP_MATERIAL_COLORS + which);
}

typedef struct fp_material_state {
    float colors[FP_MATERIAL_COLORS][4];
    float shininess;
    float color_indexes[3];
} fp_material_state;

typedef struct fp_lighting {
    GLboolean enabled, local_viewer, two_sided;
    GLboolean light_enabled[FP_LIGHTS];
    GLboolean color_material;
    GLenum color_material_face, color_material_mode;
    GLenum color_control;
    float ambient[4];
    fp_light_source lights[FP_LIGHTS];
    fp_material_state materials[2];
} fp_lighting;

/* A bit for each colour of a material that the name stands for. */
static inline unsigned fp_colors_named(GLenum pname)
{
    switch (pname) {
    case GL_EMISSION: return FP_BIT(FP_EMISSION);
    case GL_AMBIENT: return FP_BIT(FP_AMBIENT);
    case GL_DIFFUSE: return FP_BIT(FP_DIFFUSE);
    case GL_SPECULAR: return FP_BIT(FP_SPECULAR);
    case GL_AMBIENT_AND_DIFFUSE: return FP_BIT(FP_AMBIENT) | FP_BIT(FP_DIFFUSE);
    default: return 0;
    }
}

/* A bit for each colour of a face's material that follows the vertex colour. */
static inline unsigned fp_tracked_colors(const fp_lighting *lighting, int face)
{
    if (!lighting->color_material || lighting->color_material_face == (face == FP_FRONT ? GL_BACK : GL_FRONT))
        return 0;
    return fp_colors_named(lighting->color_material_mode);
}

typedef struct fp_texgen {
    GLenum mode;
    float object_plane[4], eye_plane[4];
} fp_texgen;

typedef struct fp_texgen_unit {
    GLboolean enabled[4]; /* s, t, r, q */
    fp_texgen coordinates[4];
} fp_texgen_unit;

/* How many coordinates are generated, from s up to the first that is not. */
static inline int fp_generated_coordinates(const fp_texgen_unit *unit)
{
    int count = 0;
    while (count < 4 && unit->enabled[count])
        count++;
    return count;
}

typedef struct fp_point_state {
    float size, min_size, max_size, fade_threshold;
    float attenuation[3];
} fp_point_state;

static inline bool fp_attenuates(const float terms[3])
{
    return terms[0] != 1 || terms[1] != 0 || terms[2] != 0;
}

typedef struct fp_polygon_state {
    GLboolean cull, offset_point, offset_line, offset_fill;
    GLenum cull_face, front_face;
    GLenum modes[2];
    float offset_factor, offset_units;
} fp_polygon_state;

typedef struct fp_viewport_state {
    GLint box[4];
    double depth_range[2];
    GLenum clip_origin, clip_depth_mode;
    GLboolean clamps_depth;
} fp_viewport_state;

/* A window z, kept to the depth range under GL_DEPTH_CLAMP. */
static inline float fp_clamped_depth(const fp_viewport_state *viewport, float z)
{
    const bool is_reversed = viewport->depth_range[0] > viewport->depth_range[1];
    const float low = (float)viewport->depth_range[is_reversed],
                high = (float)viewport->depth_range[!is_reversed];
    if (!viewport->clamps_depth || (z >= low && z <= high))
        return z;
    return z > high ? high : low;
}

enum {
    FP_MATRIX_MODELVIEW,
    FP_MATRIX_PROJECTION,
    FP_MATRIX_TEXTURE0,
    FP_MATRIX_COUNT = FP_MATRIX_TEXTURE0 + FP_TEXTURE_UNITS
};

typedef struct fp_geometry_state {
    double *matrices[FP_MATRIX_COUNT]; /* the tops of the stacks */
    fp_viewport_state viewport;
    GLboolean normalize, rescale_normal;
    GLboolean plane_enabled[FP_CLIP_PLANES];
    double planes[FP_CLIP_PLANES][4]; /* in eye coordinates */
    GLenum shade_model, fog_source;
    fp_point_state point;
    fp_polygon_state polygon;
    fp_lighting lighting;
    fp_texgen_unit texgen[FP_TEXTURE_UNITS];
} fp_geometry_state;

#endif
