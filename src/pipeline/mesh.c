#include "pipeline/mesh.h"

#include <math.h>
#include <stdlib.h>

typedef int32_t four_ints __attribute__((vector_size(16)));

static size_t stride_of(const fp_mesh_source *source)
{
    return (size_t)fp_count_attributes(source->attributes);
}

static fp_attribute_mask find_per_vertex(const fp_mesh_source *source)
{
    const size_t stride = stride_of(source);
    const fp_vec4 *values = source->values;
    fp_attribute_mask per_vertex = FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_POSITION);
    FP_EACH_ATTRIBUTE (attribute, source->attributes) {
        for (size_t i = 1; i < source->vertex_count && !(per_vertex & FP_ATTRIBUTE_BIT(attribute)); i++)
            per_vertex |= fp_same_bits(values[0], values[i * stride]) ? 0 : FP_ATTRIBUTE_BIT(attribute);
        values++;
    }
    return per_vertex;
}

static uint64_t hash_of(const fp_vec4 *vertex, size_t stride)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < stride; i++) {
        uint64_t halves[2];
        memcpy(halves, &vertex[i], sizeof halves);
        hash = (hash ^ hash >> 31 ^ halves[0]) * 0x9E3779B97F4A7C15U;
        hash = (hash ^ hash >> 31 ^ halves[1]) * 0xBF58476D1CE4E5B9U;
    }
    return hash;
}

/* Numbers the distinct vertices in the order in which they first come, and returns how many there are.
 * `table` is zeroed, and has a power of two entries, more than there are vertices. */
static uint32_t number_vertices(const fp_mesh_source *source, uint32_t *table, size_t size, uint32_t *numbers)
{
    const size_t stride = stride_of(source);
    uint32_t count = 0;
    for (uint32_t i = 0; i < source->vertex_count; i++) {
        const fp_vec4 *vertex = source->values + i * stride;
        size_t at = (size_t)(hash_of(vertex, stride) >> 32) & (size - 1);
        while (table[at] &&
               memcmp(source->values + (table[at] - 1) * stride, vertex, stride * sizeof *vertex) != 0)
            at = (at + 1) & (size - 1);
        if (!table[at])
            table[at] = i + 1;
        numbers[i] = table[at] == i + 1 ? count++ : numbers[table[at] - 1];
    }
    return count;
}

static void fill_arrays(fp_mesh *mesh, const fp_mesh_source *source, fp_vec4 *next)
{
    const size_t stride = stride_of(source);
    const fp_vec4 *values = source->values;
    FP_EACH_ATTRIBUTE (attribute, source->attributes) {
        if (mesh->per_vertex & FP_ATTRIBUTE_BIT(attribute)) {
            for (size_t i = 0; i < source->vertex_count; i++)
                next[mesh->elements[i]] = values[i * stride];
            mesh->arrays[attribute] = next;
            next += mesh->vertex_count;
        }
        values++;
    }
    memset(next, 0, FP_PADDING * sizeof *next);
}

static void fill_parts(fp_mesh *mesh, uint32_t *next)
{
    for (const fp_primitive *primitive = mesh->primitives;
         primitive < mesh->primitives + mesh->primitive_count; primitive++) {
        const int arity = fp_arity_of(primitive->mode);
        const uint32_t count = fp_primitive_size(primitive);
        if (!mesh->part_count || mesh->parts[mesh->part_count - 1].arity != arity)
            mesh->parts[mesh->part_count++] = (fp_mesh_part){next, 0, arity};
        mesh->parts[mesh->part_count - 1].count += count;
        fp_split_primitive(primitive, 0, count, next);
        for (const uint32_t *end = next + (size_t)count * arity; next < end; next++)
            *next = (*next & ~FP_INDEX_VERTEX) | mesh->elements[*next & FP_INDEX_VERTEX];
    }
    memset(next, 0, FP_INDEX_PADDING * sizeof *next);
}

static void find_box(fp_mesh *mesh)
{
    const fp_vec4 *positions = mesh->arrays[FP_ATTRIBUTE_POSITION];
    fp_vec4 low = positions[0];
    fp_vec4 high = positions[0];
    for (uint32_t i = 1; i < mesh->vertex_count; i++) {
        for (int j = 0; j < 4; j++) {
            low[j] = positions[i][j] < low[j] ? positions[i][j] : low[j];
            high[j] = positions[i][j] > high[j] ? positions[i][j] : high[j];
        }
    }
    mesh->centre = low / 2 + high / 2;
    mesh->extent = high / 2 - low / 2;
}

static fp_mesh *assemble(const fp_mesh_source *source, const uint32_t *numbers, uint32_t vertex_count,
                         void *(*allocate)(void *, size_t), void *user)
{
    const fp_attribute_mask per_vertex = find_per_vertex(source);
    const size_t vectors = (size_t)vertex_count * fp_count_attributes(per_vertex) + FP_PADDING;
    size_t indices = FP_INDEX_PADDING;
    size_t parts = 0;
    for (uint32_t i = 0; i < source->primitive_count; i++) {
        const int kind = fp_arity_of(source->primitives[i].mode);
        indices += (size_t)fp_primitive_size(&source->primitives[i]) * kind;
        parts += i == 0 || kind != fp_arity_of(source->primitives[i - 1].mode);
    }
    fp_mesh *mesh = allocate(user, sizeof *mesh + parts * sizeof(fp_mesh_part) + vectors * sizeof(fp_vec4) +
                                       source->primitive_count * sizeof(fp_primitive) +
                                       (source->vertex_count + indices) * sizeof(uint32_t));
    if (!mesh)
        return NULL;
    *mesh = (fp_mesh){
        .per_vertex = per_vertex, .vertex_count = vertex_count, .primitive_count = source->primitive_count};
    mesh->parts = (fp_mesh_part *)(mesh + 1);
    fp_vec4 *arrays = (fp_vec4 *)(mesh->parts + parts);
    mesh->primitives =
        memcpy(arrays + vectors, source->primitives, source->primitive_count * sizeof(fp_primitive));
    mesh->elements =
        memcpy(mesh->primitives + source->primitive_count, numbers, source->vertex_count * sizeof *numbers);
    fill_arrays(mesh, source, arrays);
    fill_parts(mesh, mesh->elements + source->vertex_count);
    find_box(mesh);
    return mesh;
}

fp_mesh *fp_build_mesh(const fp_mesh_source *source, void *(*allocate)(void *user, size_t size), void *user)
{
    size_t size = 16;
    while (size < (size_t)2 * source->vertex_count)
        size *= 2;
    uint32_t *table = calloc(size + source->vertex_count, sizeof *table);
    if (!table)
        return NULL;
    const uint32_t vertex_count = number_vertices(source, table, size, table + size);
    fp_mesh *mesh = assemble(source, table + size, vertex_count, allocate, user);
    free(table);
    return mesh;
}

static fp_vec4 magnitude(fp_vec4 v)
{
    return (fp_vec4)((four_ints)v & INT32_MAX);
}

/* Whether the box lies wholly outside one plane of the frustum. The lanes are x, y and z. NaN says no. */
static bool is_out_of_view(const float mvp[16], const fp_mesh *mesh)
{
    fp_vec4 below = {0};
    fp_vec4 above = {0};
    fp_vec4 size = {0};
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++) {
        fp_vec4 column;
        memcpy(&column, mvp + 4 * i, sizeof column);
        const float w = mvp[4 * i + 3];
        below += (w + column) * mesh->centre[i] + magnitude(w + column) * mesh->extent[i];
        above += (w - column) * mesh->centre[i] + magnitude(w - column) * mesh->extent[i];
        size += (magnitude(column) + fabsf(w)) * (fabsf(mesh->centre[i]) + mesh->extent[i]);
    }
    /* Far more than the rounding of these sums, and of the vertices' own. */
    const fp_vec4 limit = size * -4e-6F;
    const four_ints outside = (below < limit) | (above < limit);
    return outside[0] | outside[1] | outside[2];
}

bool fp_draw_mesh(fp_pipeline *pipeline, const fp_mesh *mesh, const fp_vec4 constants[FP_ATTRIBUTE_COUNT])
{
    const fp_mesh_part *end = mesh->parts + mesh->part_count;
    if (is_out_of_view(pipeline->tnl.mvp, mesh)) {
        for (const fp_mesh_part *part = mesh->parts; part < end; part++) {
            pipeline->counts.primitives += part->count;
            pipeline->counts.culled += part->count;
        }
        return true;
    }
    if (!fp_reserve_slots(pipeline, mesh->vertex_count))
        return false;
    fp_transform_vertices(
        pipeline, &(fp_vertices){mesh->arrays, constants, mesh->per_vertex, 0, mesh->vertex_count}, 0);
    for (const fp_mesh_part *part = mesh->parts; part < end; part++)
        fp_draw_indexed(pipeline, part->arity, part->list, part->count);
    fp_deliver(pipeline);
    fp_release_slots(pipeline);
    return true;
}
