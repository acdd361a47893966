/* Primitives that are drawn many times, as those of a display list are: each distinct vertex is kept
 * once, the indices are split already, and a box around them can spare all the work. */
#ifndef FP_PIPELINE_MESH_H
#define FP_PIPELINE_MESH_H

#include "pipeline/pipeline.h"
#include "resource/buffer.h"

/* Vertices as glVertex gave them. Each is the values of the `attributes`, in the order of their numbers. */
typedef struct fp_mesh_source {
    fp_attribute_mask attributes;
    const fp_vec4 *values;
    const fp_primitive *primitives;
    uint32_t vertex_count, primitive_count;
} fp_mesh_source;

typedef struct fp_box {
    fp_vec4 centre, extent;
} fp_box;

/* Vertices that are transformed together, and are few enough to stay in the cache. */
typedef struct fp_mesh_chunk {
    fp_box box;
    uint32_t first_vertex, vertex_count, part_count;
} fp_mesh_chunk;

/* Neighbouring primitives of one kind, in one chunk. */
typedef struct fp_mesh_part {
    const uint32_t *list;
    uint32_t count;
    uint32_t base; /* the first vertex of the chunk, from which its indices count */
    int arity;
} fp_mesh_part;

/* The same, across chunks. */
typedef struct fp_mesh_group {
    uint32_t index_count;
    int arity;
} fp_mesh_group;

typedef struct fp_mesh {
    fp_box box;
    fp_attribute_mask per_vertex; /* the position, and the source's attributes that differ between vertices */
    unsigned modes;               /* a bit for each of GL_POINTS to GL_POLYGON that it has */
    uint32_t vertex_count, index_count;
    uint32_t size; /* its points, lines and triangles */
    uint32_t largest_chunk;
    uint32_t chunk_count, part_count, group_count, primitive_count;
    fp_mesh_chunk *chunks;
    fp_mesh_part *parts;
    fp_mesh_group *groups;
    fp_primitive *primitives;                   /* of elements */
    uint32_t *elements;                         /* for each vertex of the source, its number here */
    const fp_vec4 *arrays[FP_PER_VERTEX_COUNT]; /* each follows the one before */
    /* These two are its owner's to set. */
    fp_mirror_list mirrors;
    struct fp_mesh *next;
} fp_mesh;

/* The mesh lies in one block from `allocate`. NULL when memory runs out. */
fp_mesh *fp_build_mesh(const fp_mesh_source *source, void *(*allocate)(void *user, size_t size), void *user);

/* Whether the box lies wholly outside one plane of the frustum. A vertex shader may move it anywhere. */
bool fp_is_out_of_view(const fp_tnl *tnl, const fp_box *box);

/* Draws and delivers a mesh that may be in view, in a prepared pipeline whose slots are free. False, with
 * nothing drawn, when memory runs out. */
bool fp_draw_mesh(fp_pipeline *pipeline, const fp_mesh *mesh, const fp_vec4 constants[FP_ATTRIBUTE_COUNT]);

#endif
