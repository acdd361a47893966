/* Primitives that are drawn many times, as those of a display list are: each distinct vertex is kept
 * once, the indices are split already, and a box around them can spare all the work. */
#ifndef FP_PIPELINE_MESH_H
#define FP_PIPELINE_MESH_H

#include "pipeline/pipeline.h"

/* Vertices as glVertex gave them. Each is the values of the `attributes`, in the order of their numbers. */
typedef struct fp_mesh_source {
    fp_attribute_mask attributes;
    const fp_vec4 *values;
    const fp_primitive *primitives;
    uint32_t vertex_count, primitive_count;
} fp_mesh_source;

/* Neighbouring primitives of one kind. */
typedef struct fp_mesh_part {
    const uint32_t *list;
    uint32_t count;
    int arity;
} fp_mesh_part;

typedef struct fp_mesh {
    fp_vec4 centre, extent;
    fp_attribute_mask
        per_vertex; /* the source's attributes that differ between its vertices, and the position */
    uint32_t vertex_count, part_count, primitive_count;
    fp_mesh_part *parts;
    fp_primitive *primitives; /* of elements */
    uint32_t *elements;       /* for each vertex of the source, its number here */
    const fp_vec4 *arrays[FP_PER_VERTEX_COUNT];
} fp_mesh;

/* The mesh lies in one block from `allocate`. NULL when memory runs out. */
fp_mesh *fp_build_mesh(const fp_mesh_source *source, void *(*allocate)(void *user, size_t size), void *user);

/* Draws and delivers, in a prepared pipeline whose slots are free. False, with nothing drawn, when memory
 * runs out. */
bool fp_draw_mesh(fp_pipeline *pipeline, const fp_mesh *mesh, const fp_vec4 constants[FP_ATTRIBUTE_COUNT]);

#endif
