/* The pipeline's slots, and its queue of finished primitives. */
#include "pipeline/queue.h"
#include "util/memory.h"

#include <stdlib.h>

enum { CACHE_LINE = 64 };

void fp_pipeline_init(fp_pipeline *pipeline, const fp_geometry_state *state)
{
    static fp_matrix_kernel *const matrix_kernels[] = {FP_EACH_ISA(fp_derive_matrices)};
    static fp_cull_kernel *const cull_kernels[] = {FP_EACH_ISA(fp_cull)};
    const fp_isa isa = fp_current_isa();
    pipeline->index_kernels = (fp_index_kernels[]){FP_EACH_ISA(fp_indices)}[isa];
    pipeline->derive_matrices = matrix_kernels[isa];
    pipeline->transform = pipeline->fixed_kernel =
        (fp_tnl_kernel *[]){FP_EACH_ISA(fp_transform_and_light)}[isa];
    pipeline->shader_kernel = (fp_tnl_kernel *[]){FP_EACH_ISA(fp_run_shader)}[isa];
    pipeline->cull = cull_kernels[isa];
    pipeline->tnl.state = state;
    pipeline->revision = 1;
    fp_release_slots(pipeline);
}

void fp_pipeline_free(fp_pipeline *pipeline)
{
    fp_free_aligned(pipeline->large);
}

bool fp_pipeline_use_shader(fp_pipeline *pipeline, const fp_vertex_shader *shader)
{
    const fp_vertex_shader last = pipeline->tnl.shader;
    pipeline->tnl.shader = *shader;
    pipeline->transform = shader->run ? pipeline->shader_kernel : pipeline->fixed_kernel;
    return last.inputs != shader->inputs || last.is_two_sided != shader->is_two_sided;
}

bool fp_reserve_slots(fp_pipeline *pipeline, size_t count)
{
    if (count <= FP_BATCH_SLOTS)
        return true;
    const size_t outputs = (size_t)__builtin_popcount(pipeline->tnl.outputs);
    /* Half of the address space leaves room for what is added below. */
    if (outputs && count > SIZE_MAX / 2 / sizeof(fp_vec4) / outputs)
        return false;
    const size_t first_scratch = (count + FP_PADDING + 3) / 4 * 4;
    const size_t stride = first_scratch + FP_SCRATCH_SLOTS;
    const size_t size = stride * outputs;
    if (size > pipeline->large_size) {
        /* The margin spares a series of slowly growing draws an allocation each. */
        const size_t grown = size + size / 16 * 4;
        fp_vec4 *large = fp_allocate_aligned(CACHE_LINE, grown * sizeof(fp_vec4));
        if (!large)
            return false;
        fp_free_aligned(pipeline->large);
        pipeline->large = large;
        pipeline->large_size = grown;
    }
    fp_vec4 *next = pipeline->large;
    FP_EACH_BIT (output, pipeline->tnl.outputs) {
        pipeline->out[output] = next;
        next += stride;
    }
    pipeline->scratch_first = pipeline->scratch_next = (uint32_t)first_scratch;
    return true;
}

void fp_release_slots(fp_pipeline *pipeline)
{
    if (pipeline->out[0] == pipeline->slots[0])
        return;
    for (int output = 0; output < FP_OUTPUT_COUNT; output++)
        pipeline->out[output] = pipeline->slots[output];
    pipeline->scratch_first = pipeline->scratch_next = FP_BATCH_SLOTS + FP_PADDING;
}

void fp_transform_one(fp_pipeline *pipeline, const fp_vec4 attributes[FP_ATTRIBUTE_COUNT],
                      fp_vec4 result[FP_OUTPUT_COUNT])
{
    const fp_vertices vertex = {.constants = attributes, .count = 1};
    pipeline->transform(&pipeline->tnl, &vertex, pipeline->out, pipeline->scratch_first);
    FP_EACH_BIT (output, pipeline->tnl.outputs)
        result[output] = pipeline->out[output][pipeline->scratch_first];
}

void fp_copy_slot(fp_pipeline *pipeline, uint32_t to, uint32_t from)
{
    FP_EACH_BIT (output, pipeline->tnl.outputs)
        pipeline->out[output][to] = pipeline->out[output][from];
}

void fp_empty_queue(fp_pipeline *pipeline)
{
    if (!pipeline->index_count)
        return;
    const fp_primitive_list primitives = {pipeline->arity,
                                          pipeline->indices,
                                          pipeline->index_count,
                                          pipeline->out,
                                          pipeline->scratch_first,
                                          pipeline->generation,
                                          pipeline->arity == 3 && fp_leaves_clipping(pipeline) &&
                                              !(pipeline->marks & FP_MARK_CUT),
                                          pipeline->marks & ~FP_MARK_CUT};
    pipeline->sink->draw(pipeline->sink, &primitives);
    pipeline->index_count = 0;
}

void fp_deliver(fp_pipeline *pipeline)
{
    fp_empty_queue(pipeline);
    pipeline->scratch_next = pipeline->scratch_first;
}
