#include "device/draw/streaming.h"

#include "device/draw/route.h"
#include "device/draw/stream.h"
#include "device/draw/transform.h"

enum { CHUNK = 256 }; /* points, lines or triangles that are split at a time */

/* Room in the stream, and what goes beside its attributes. */
typedef struct target {
    fp_room room;
    size_t stride;
    float entry;
    fp_attribute_mask attributes; /* one for each vec4 of a vertex */
} target;

static FP_INLINE target open_target(fp_renderer *renderer, int arity, fp_attribute_mask per_vertex,
                                    const fp_vec4 *current, uint32_t vertex_count, uint32_t index_count)
{
    fp_select_route(renderer, FP_VERTICES_STREAMED, arity, per_vertex & FP_MATERIAL_ATTRIBUTES);
    fp_stream_reserve(renderer, vertex_count, index_count);
    const uint32_t entry = fp_add_entry(renderer, current);
    return (target){fp_stream_take(renderer, vertex_count, index_count), renderer->stream.stride,
                    (float)entry, renderer->transform.key.per_vertex | FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_NORMAL)};
}

static FP_INLINE void write_vertices(const target *to, const fp_vertices *from, size_t first, size_t count)
{
    const size_t stride = to->stride;
    fp_vec4 *column = to->room.vertices;
    FP_EACH_ATTRIBUTE (attribute, to->attributes) {
        const bool has_array = from->per_vertex & FP_ATTRIBUTE_BIT(attribute);
        const fp_vec4 *values = has_array ? from->arrays[attribute] + first : &from->constants[attribute];
        for (size_t i = 0; i < count; i++, values += has_array) {
            fp_vec4 value = *values;
            if (attribute == FP_ATTRIBUTE_NORMAL)
                value[3] = to->entry;
            column[i * stride] = value;
        }
        column++;
    }
}

static FP_INLINE uint16_t *write_indices(uint16_t *to, const uint32_t *indices, size_t count, uint32_t base)
{
    for (size_t i = 0; i < count; i++)
        to[i] = (uint16_t)(indices[i] + base);
    return to + count;
}
_Static_assert(FP_INDEX_VERTEX >= UINT16_MAX, "a cast to 16 bits drops an index's flags");

/* See turn_quads in pipeline/assemble.c. The host rounds in its own way, so a quad has one depth only if
 * nothing that differs between its vertices reaches clip z or w. */
static bool may_turn(const fp_renderer *renderer, const fp_vec4 *quad, size_t stride)
{
    const fp_tnl *tnl = &renderer->sources.pipeline->tnl;
    const fp_vec4 *columns = (const fp_vec4 *)tnl->mvp;
    const fp_ivec4 differs =
        (quad[0] != quad[stride]) | (quad[0] != quad[2 * stride]) | (quad[0] != quad[3 * stride]);
    for (int i = 0; i < 4 && renderer->sink.tests_depth; i++)
        if (differs[i] && (columns[i][2] != 0 || columns[i][3] != 0))
            return false;
    fp_ivec4 is_outside = {0};
    for (size_t i = 0; i < 4; i++) {
        const fp_vec4 at = quad[i * stride];
        const fp_vec4 clip =
            columns[0] * at[0] + columns[1] * at[1] + columns[2] * at[2] + columns[3] * at[3];
        is_outside |= (clip > clip[3]) | (clip < clip[3] * (fp_vec4){-1, -1, tnl->near_z, 0});
        FP_EACH_BIT (plane, tnl->plane_mask) {
            const fp_vec4 *view = (const fp_vec4 *)tnl->modelview;
            const fp_vec4 terms = (view[0] * at[0] + view[1] * at[1] + view[2] * at[2] + view[3] * at[3]) *
                                  *(const fp_vec4 *)tnl->planes[plane];
            is_outside[0] |= terms[0] + terms[1] + terms[2] + terms[3] < 0;
        }
    }
    return !(is_outside[0] | is_outside[1] | is_outside[2]);
}

/* The primitive's `first` counts from the target's first vertex. */
static uint16_t *write_primitive(const fp_renderer *renderer, const target *to, uint16_t *next,
                                 const fp_primitive *primitive)
{
    const uint32_t size = fp_primitive_size(primitive);
    if (primitive->mode == GL_QUADS) {
        static const uint16_t patterns[2][6] = {{0, 1, 3, 1, 2, 3}, {0, 1, 2, 0, 2, 3}};
        const bool turns =
            primitive->is_direct && renderer->sink.turns_quads && !renderer->transform.key.is_flat;
        for (uint32_t first = primitive->first; first < primitive->first + 2 * size; first += 4) {
            const uint16_t *pattern =
                patterns[turns && may_turn(renderer, to->room.vertices + first * to->stride, to->stride)];
            for (int i = 0; i < 6; i++)
                *next++ = (uint16_t)(to->room.first + first + pattern[i]);
        }
        return next;
    }
    for (uint32_t done = 0; done < size; done += CHUNK) {
        uint32_t indices[3 * CHUNK];
        const uint32_t count = size - done < CHUNK ? size - done : CHUNK;
        fp_split_primitive(primitive, done, count, indices);
        next = write_indices(next, indices, (size_t)count * fp_arity_of(primitive->mode), to->room.first);
    }
    return next;
}

void fp_stream_vertices(fp_renderer *renderer, const fp_vertices *vertices, const fp_primitive *primitives,
                        size_t count)
{
    const fp_primitive *const limit = primitives + count;
    for (const fp_primitive *first = primitives, *end; first < limit; first = end) {
        const int arity = fp_arity_of(first->mode);
        uint32_t size = 0;
        for (end = first; end < limit && fp_arity_of(end->mode) == arity; end++)
            size += fp_primitive_size(end);
        if (!size)
            continue;
        const uint32_t vertex_count = end[-1].first + end[-1].count - first->first;
        const target to = open_target(renderer, arity, vertices->per_vertex, vertices->constants,
                                      vertex_count, size * arity);
        write_vertices(&to, vertices, first->first, vertex_count);
        uint16_t *next = to.room.indices;
        for (const fp_primitive *primitive = first; primitive < end; primitive++) {
            fp_primitive moved = *primitive;
            moved.first -= first->first;
            next = write_primitive(renderer, &to, next, &moved);
        }
    }
}

void fp_stream_mesh(fp_renderer *renderer, const fp_mesh *mesh, const fp_vec4 *current)
{
    const fp_vertices vertices = {mesh->arrays, current, mesh->per_vertex, 0, mesh->vertex_count};
    for (const fp_mesh_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        const uint32_t index_count = part->count * part->arity;
        const target to =
            open_target(renderer, part->arity, mesh->per_vertex, current, mesh->vertex_count, index_count);
        write_vertices(&to, &vertices, 0, mesh->vertex_count);
        write_indices(to.room.indices, part->list, index_count, to.room.first + part->base);
    }
}

/* Where the indices are fewer than the vertices in their range, each gets a vertex of its own. */
size_t fp_streamed_vertices(const fp_array_draw *draw)
{
    const size_t last = draw->range[1] - draw->range[0];
    return last < draw->count ? last + 1 : draw->count;
}

void fp_stream_arrays(fp_renderer *renderer, const fp_array_draw *draw, const fp_vec4 *current)
{
    const fp_index_kernels *kernels = &renderer->sources.pipeline->index_kernels;
    const fp_primitive primitive = {
        .mode = draw->mode, .count = (uint32_t)draw->count, .is_direct = !draw->indices.data};
    const uint32_t size = fp_primitive_size(&primitive), vertex_count = (uint32_t)fp_streamed_vertices(draw);
    const int arity = fp_arity_of(draw->mode);
    const bool is_gathered = draw->range[1] - draw->range[0] >= draw->count;
    uint32_t elements[FP_STREAMED_VERTICES];
    if (is_gathered)
        kernels->widen(draw->indices, 0, vertex_count, 0, elements);

    const target to = open_target(renderer, arity, draw->attributes, current, vertex_count, size * arity);
    fp_vec4 *column = to.room.vertices;
    FP_EACH_ATTRIBUTE (attribute, to.attributes) {
        if (draw->attributes & FP_ATTRIBUTE_BIT(attribute))
            fp_fetch_strided(&draw->streams[attribute], draw->range[0], is_gathered ? elements : NULL,
                             vertex_count, column, to.stride);
        else
            for (size_t i = 0; i < vertex_count; i++)
                column[i * to.stride] = current[attribute];
        column++;
    }
    for (size_t i = 0; i < vertex_count; i++)
        to.room.vertices[i * to.stride + 1][3] = to.entry;

    if (is_gathered || !draw->indices.data) {
        write_primitive(renderer, &to, to.room.indices, &primitive);
        return;
    }
    for (uint32_t done = 0; done < size; done += CHUNK) {
        const uint32_t count = size - done < CHUNK ? size - done : CHUNK;
        fp_split_draw(kernels, draw, done, count, elements);
        write_indices(to.room.indices + (size_t)done * arity, elements, (size_t)count * arity, to.room.first);
    }
}
