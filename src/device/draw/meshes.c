#include "device/draw/meshes.h"

#include "device/draw/route.h"
#include "device/draw/streaming.h"

static GLenum index_type_of(const fp_mesh *mesh)
{
    return mesh->vertex_count < UINT16_MAX ? GL_UNSIGNED_SHORT : GL_UNSIGNED_INT;
}

static bool upload_indices(fp_host_buffers *buffers, const fp_mesh *mesh, fp_host_buffer *mirror)
{
    const size_t size = fp_type_size(index_type_of(mesh));
    void *indices = fp_conversion_memory(buffers, mesh->index_count * size);
    if (!indices)
        return false;
    size_t next = 0;
    for (const fp_mesh_part *part = mesh->parts; part < mesh->parts + mesh->part_count; part++) {
        for (size_t i = 0; i < (size_t)part->count * part->arity; i++, next++) {
            const uint32_t index = (part->list[i] & FP_INDEX_VERTEX) + part->base;
            if (size == sizeof(uint16_t))
                ((uint16_t *)indices)[next] = (uint16_t)index;
            else
                ((uint32_t *)indices)[next] = index;
        }
    }
    return fp_fill_mirror(buffers, mirror, indices, mesh->index_count * size);
}

/* The name of the mesh's vertices or indices on the host; 0 if there is no room. The lock is held. */
static GLuint mirror_of(fp_host_buffers *buffers, fp_mesh *mesh, GLenum target)
{
    fp_host_buffer *mirror = fp_find_mirror(buffers, &mesh->mirrors, &(fp_buffer_view){.target = target});
    if (!mirror)
        return 0;
    if (!mirror->size && target == GL_ARRAY_BUFFER)
        fp_fill_mirror(buffers, mirror, mesh->arrays[FP_ATTRIBUTE_POSITION],
                       sizeof(fp_vec4) * mesh->vertex_count * fp_count_attributes(mesh->per_vertex));
    else if (!mirror->size)
        upload_indices(buffers, mesh, mirror);
    mirror->frame = buffers->frame;
    return mirror->size ? mirror->name : 0;
}

bool fp_draw_host_mesh(fp_host_buffers *buffers, fp_mesh *mesh, const fp_vec4 *current)
{
    static const GLenum modes[] = {GL_POINTS, GL_LINES, GL_TRIANGLES};
    fp_renderer *renderer = buffers->renderer;
    if (mesh->vertex_count <= FP_FEW_VERTICES && mesh->index_count <= FP_STREAMED_INDICES) {
        fp_stream_mesh(renderer, mesh, current);
        return true;
    }
    if ((uint64_t)mesh->vertex_count * fp_count_attributes(mesh->per_vertex) > INT32_MAX / sizeof(fp_vec4))
        return false;
    fp_geometry geometry;
    fp_lock(&buffers->store->lock);
    const GLuint vertices = mirror_of(buffers, mesh, GL_ARRAY_BUFFER);
    geometry.layout.index_buffer = mirror_of(buffers, mesh, GL_ELEMENT_ARRAY_BUFFER);
    fp_unlock(&buffers->store->lock);
    if (!vertices || !geometry.layout.index_buffer)
        return false;

    const GLenum type = index_type_of(mesh);
    uint32_t offset = 0;
    for (const fp_mesh_group *group = mesh->groups; group < mesh->groups + mesh->group_count; group++) {
        fp_select_route(renderer, FP_VERTICES_INSTANCED, group->arity, mesh->per_vertex);
        geometry.call = (fp_draw_call){modes[group->arity - 1], type, offset, group->index_count, 0,
                                       mesh->vertex_count - 1,  0};
        geometry.layout.count = 0;
        FP_EACH_ATTRIBUTE (attribute, renderer->transform.key.per_vertex) {
            const size_t first = (size_t)(mesh->arrays[attribute] - mesh->arrays[FP_ATTRIBUTE_POSITION]);
            geometry.layout.arrays[geometry.layout.count++] = (fp_host_array){
                vertices, (uint32_t)(first * sizeof(fp_vec4)), sizeof(fp_vec4), GL_FLOAT, 4, false};
        }
        fp_add_instance(renderer, &geometry, current);
        offset += group->index_count * (uint32_t)fp_type_size(type);
    }
    return true;
}
