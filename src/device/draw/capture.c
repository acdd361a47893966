#include "device/draw/capture.h"

#include "device/draw/stream.h"
#include "device/draw/submit.h"
#include "device/draw/transform.h"

static const fp_variant discarded = {.mode = GL_POINTS, .enables = FP_HOST_RASTERIZER_DISCARD};

/* One after the other, in a buffer that no waiting draw reads. */
static void upload_arrays(fp_renderer *renderer, const fp_vertices *vertices)
{
    const GladGLContext *gl = &renderer->host->gl;
    const fp_attribute_mask attributes = renderer->transform.key.per_vertex;
    const uint32_t size = (uint32_t)(vertices->count * sizeof(fp_vec4));
    GLuint *buffer = &renderer->capture.arrays;
    fp_vertex_layout layout = {0};
    if (!*buffer)
        gl->GenBuffers(1, buffer);
    fp_edit_buffer(&renderer->queue.array, GL_ARRAY_BUFFER, *buffer);
    gl->BufferData(GL_ARRAY_BUFFER, (GLsizeiptr)size * fp_count_attributes(attributes), NULL, GL_STREAM_DRAW);
    FP_EACH_ATTRIBUTE (attribute, attributes) {
        const uint32_t offset = layout.count * size;
        gl->BufferSubData(GL_ARRAY_BUFFER, offset, size, vertices->arrays[attribute] + vertices->first);
        layout.arrays[layout.count++] = (fp_host_array){*buffer, offset, sizeof(fp_vec4), GL_FLOAT, 4, false};
        renderer->host->counts.bytes += size;
    }
    fp_queue_layout(&renderer->queue, &layout);
}

static const fp_vec4 *scatter(const fp_vec4 *values, unsigned outputs, fp_vec4 *const *out, size_t slot)
{
    FP_EACH_BIT (output, outputs)
        out[output][slot] = *values++;
    return values;
}

/* For as many vertices and outputs as transform feedback takes at once. */
static bool run_once(fp_renderer *renderer, const fp_vertices *vertices, unsigned outputs,
                     fp_vec4 *const *out, size_t slot)
{
    if (renderer->stages.is_broken)
        return false;
    fp_stream_flush(renderer);
    fp_choose_capture(renderer, vertices->per_vertex, outputs);
    if (fp_count_attributes(renderer->transform.key.per_vertex) > FP_HOST_ARRAYS)
        return false;
    fp_stream_select_source(renderer, &discarded, NULL, FP_VERTICES_INSTANCED, 0);
    fp_close_palette(renderer);
    fp_add_entry(renderer, vertices->constants);
    const bool has_program = fp_queue_program(renderer);
    if (has_program)
        upload_arrays(renderer, vertices);
    fp_submit_queue(renderer);
    renderer->stream.variant = NULL;
    const size_t stride = (size_t)__builtin_popcount(outputs);
    const fp_vec4 *values =
        has_program ? fp_feed_back(renderer->host, &renderer->capture.feedback, vertices->count, stride)
                    : NULL;
    for (size_t i = 0; values && i < vertices->count; i++) {
        values = scatter(values, outputs & ~FP_VARYING_OUTPUTS, out, slot + i);
        values = scatter(values, outputs & FP_VARYING_OUTPUTS, out, slot + i);
    }
    return values;
}

static void warn_of_lost_varyings(fp_renderer *renderer, unsigned outputs)
{
    const int kept = __builtin_popcount(outputs & FP_VARYING_OUTPUTS);
    if (!kept || renderer->capture.has_warned ||
        kept == fp_stage_code(renderer->stages.active, FP_VERTEX_STAGE)->varying_vectors)
        return;
    renderer->capture.has_warned = true;
    fp_host_report(renderer->host, GL_NO_ERROR,
                   "what the host cannot draw itself keeps only the first %d floats of the shader's varyings",
                   4 * kept);
}

static bool run(void *renderer, const fp_vertices *vertices, unsigned outputs, fp_vec4 *const *out,
                size_t slot)
{
    _Static_assert(FP_OUTPUT_COUNT - FP_VARYINGS - 2 <= FP_FEEDBACK_VECTORS &&
                       (int)FP_VARYINGS <= FP_FEEDBACK_VECTORS,
                   "two passes take everything");
    const unsigned later =
        __builtin_popcount(outputs) > FP_FEEDBACK_VECTORS ? outputs & FP_VARYING_OUTPUTS : 0;
    warn_of_lost_varyings(renderer, outputs);
    for (size_t done = 0; done < vertices->count; done += FP_FEEDBACK_VERTICES) {
        fp_vertices piece = *vertices;
        piece.first += done;
        piece.count = piece.count - done < FP_FEEDBACK_VERTICES ? piece.count - done : FP_FEEDBACK_VERTICES;
        if (!run_once(renderer, &piece, outputs - later, out, slot + done) ||
            (later && !run_once(renderer, &piece, later, out, slot + done)))
            return false;
    }
    return true;
}

bool fp_describe_vertex_shader(fp_renderer *renderer, fp_vertex_shader *shader)
{
    if (!fp_stage_code(renderer->stages.active, FP_VERTEX_STAGE))
        return false;
    *shader = (fp_vertex_shader){run, renderer, fp_transform_inputs(renderer, 3),
                                 renderer->sources.program->two_side, fp_shader_sizes_points(renderer)};
    return true;
}

void fp_free_capture(fp_renderer *renderer)
{
    fp_host_delete_buffer(renderer->host, renderer->capture.arrays);
    fp_free_transform_feedback(renderer->host, &renderer->capture.feedback);
}
