/* Builds meshes. */
#include "pipeline/mesh.h"

#include <stdlib.h>

/* A chunk ends with the first primitive past this many vertices of the source. */
enum { CHUNK_VERTICES = 1 << 13 };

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

/* The primitives of a chunk, and their vertices in the source. */
typedef struct span {
    uint32_t first_primitive, end_primitive, first, end;
} span;

/* Starts zeroed. False after the last. */
static bool next_chunk(const fp_mesh_source *source, span *chunk)
{
    *chunk = (span){chunk->end_primitive, chunk->end_primitive, chunk->end, chunk->end};
    while (chunk->end_primitive < source->primitive_count && chunk->end - chunk->first < CHUNK_VERTICES)
        chunk->end += source->primitives[chunk->end_primitive++].count;
    return chunk->end_primitive > chunk->first_primitive;
}

static size_t table_size(span chunk)
{
    size_t size = 16;
    while (size < (size_t)2 * (chunk.end - chunk.first))
        size *= 2;
    return size;
}

/* Numbers a chunk's distinct vertices from `count` on, in the order in which they first come, and returns the
 * next number. */
static uint32_t number_vertices(const fp_mesh_source *source, span chunk, uint32_t count, uint32_t *table,
                                uint32_t *numbers)
{
    const size_t stride = stride_of(source), size = table_size(chunk);
    memset(table, 0, size * sizeof *table);
    for (uint32_t i = chunk.first; i < chunk.end; i++) {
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

static fp_box box_around(const fp_vec4 *positions, uint32_t count)
{
    fp_vec4 low = positions[0];
    fp_vec4 high = positions[0];
    for (uint32_t i = 1; i < count; i++) {
        for (int j = 0; j < 4; j++) {
            low[j] = positions[i][j] < low[j] ? positions[i][j] : low[j];
            high[j] = positions[i][j] > high[j] ? positions[i][j] : high[j];
        }
    }
    return (fp_box){low / 2 + high / 2, high / 2 - low / 2};
}

/* Adds a primitive to the last chunk. Returns where its indices end. */
static uint32_t *add_primitive(fp_mesh *mesh, fp_mesh_chunk *chunk, const fp_primitive *primitive,
                               uint32_t *next)
{
    const int arity = fp_arity_of(primitive->mode);
    const uint32_t count = fp_primitive_size(primitive);
    if (!count)
        return next;
    if (!chunk->part_count || mesh->parts[mesh->part_count - 1].arity != arity) {
        mesh->parts[mesh->part_count++] = (fp_mesh_part){next, 0, chunk->first_vertex, arity};
        chunk->part_count++;
    }
    if (!mesh->group_count || mesh->groups[mesh->group_count - 1].arity != arity)
        mesh->groups[mesh->group_count++] = (fp_mesh_group){0, arity};
    mesh->parts[mesh->part_count - 1].count += count;
    mesh->groups[mesh->group_count - 1].index_count += count * arity;
    mesh->modes |= FP_BIT(primitive->mode);
    mesh->size += count;
    mesh->index_count += count * arity;
    fp_split_primitive(primitive, 0, count, next);
    for (const uint32_t *end = next + (size_t)count * arity; next < end; next++)
        *next = (*next & ~FP_INDEX_VERTEX) | (mesh->elements[*next & FP_INDEX_VERTEX] - chunk->first_vertex);
    return next;
}

static void fill_chunks(fp_mesh *mesh, const fp_mesh_source *source, uint32_t *next)
{
    uint32_t end = 0;
    for (span from = {0}; next_chunk(source, &from);) {
        const uint32_t first = end;
        for (uint32_t i = from.first; i < from.end; i++)
            end += mesh->elements[i] == end;
        fp_mesh_chunk *chunk = &mesh->chunks[mesh->chunk_count++];
        *chunk = (fp_mesh_chunk){box_around(mesh->arrays[FP_ATTRIBUTE_POSITION] + first, end - first), first,
                                 end - first, 0};
        if (chunk->vertex_count > mesh->largest_chunk)
            mesh->largest_chunk = chunk->vertex_count;
        for (uint32_t i = from.first_primitive; i < from.end_primitive; i++)
            next = add_primitive(mesh, chunk, &mesh->primitives[i], next);
    }
    memset(next, 0, FP_INDEX_PADDING * sizeof *next);
}

static fp_mesh *assemble(const fp_mesh_source *source, const uint32_t *numbers, uint32_t vertex_count,
                         size_t chunks, void *(*allocate)(void *, size_t), void *user)
{
    const fp_attribute_mask per_vertex = find_per_vertex(source);
    const size_t vectors = (size_t)vertex_count * fp_count_attributes(per_vertex) + FP_PADDING;
    size_t indices = FP_INDEX_PADDING;
    size_t groups = 0;
    for (uint32_t i = 0; i < source->primitive_count; i++) {
        const int arity = fp_arity_of(source->primitives[i].mode);
        indices += (size_t)fp_primitive_size(&source->primitives[i]) * arity;
        groups += i == 0 || arity != fp_arity_of(source->primitives[i - 1].mode);
    }
    const size_t parts = groups + chunks;
    fp_mesh *mesh =
        allocate(user, sizeof *mesh + parts * sizeof(fp_mesh_part) + chunks * sizeof(fp_mesh_chunk) +
                           groups * sizeof(fp_mesh_group) + vectors * sizeof(fp_vec4) +
                           source->primitive_count * sizeof(fp_primitive) +
                           (source->vertex_count + indices) * sizeof(uint32_t));
    if (!mesh)
        return NULL;
    *mesh = (fp_mesh){
        .per_vertex = per_vertex, .vertex_count = vertex_count, .primitive_count = source->primitive_count};
    mesh->parts = (fp_mesh_part *)(mesh + 1);
    mesh->chunks = (fp_mesh_chunk *)(mesh->parts + parts);
    mesh->groups = (fp_mesh_group *)(mesh->chunks + chunks);
    fp_vec4 *arrays = (fp_vec4 *)(mesh->groups + groups);
    mesh->primitives =
        memcpy(arrays + vectors, source->primitives, source->primitive_count * sizeof(fp_primitive));
    mesh->elements =
        memcpy(mesh->primitives + source->primitive_count, numbers, source->vertex_count * sizeof *numbers);
    fill_arrays(mesh, source, arrays);
    fill_chunks(mesh, source, mesh->elements + source->vertex_count);
    mesh->box = chunks == 1 ? mesh->chunks->box : box_around(arrays, vertex_count);
    return mesh;
}

fp_mesh *fp_build_mesh(const fp_mesh_source *source, void *(*allocate)(void *user, size_t size), void *user)
{
    size_t size = 0, chunks = 0;
    for (span chunk = {0}; next_chunk(source, &chunk); chunks++)
        size = table_size(chunk) > size ? table_size(chunk) : size;
    uint32_t *table = calloc(size + source->vertex_count, sizeof *table);
    if (!table)
        return NULL;
    uint32_t vertex_count = 0;
    for (span chunk = {0}; next_chunk(source, &chunk);)
        vertex_count = number_vertices(source, chunk, vertex_count, table, table + size);
    fp_mesh *mesh = assemble(source, table + size, vertex_count, chunks, allocate, user);
    free(table);
    return mesh;
}
