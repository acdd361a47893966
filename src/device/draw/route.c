#include "device/draw/route.h"

#include "device/draw/rasterize.h"
#include "device/draw/stream.h"
#include "device/draw/transform.h"

enum {
    LINE_MODES = FP_BIT(GL_LINES) | FP_BIT(GL_LINE_LOOP) | FP_BIT(GL_LINE_STRIP),
    TRIANGLE_MODES = FP_BIT(GL_TRIANGLES) | FP_BIT(GL_TRIANGLE_STRIP) | FP_BIT(GL_TRIANGLE_FAN),
    POLYGON_MODES = TRIANGLE_MODES | FP_BIT(GL_QUADS) | FP_BIT(GL_QUAD_STRIP) | FP_BIT(GL_POLYGON)
};

bool fp_take_host_route(fp_renderer *renderer)
{
    if (!renderer->transforms_on_host) {
        fp_stream_flush(renderer);
        renderer->transforms_on_host = renderer->sink.clips_triangles =
            fp_queue_open_uniforms(&renderer->queue);
    }
    return renderer->transforms_on_host;
}

/* A host has one polygon mode for both faces, and GLES has none. Not every driver gives an outline its face's
 * stencil state. */
static bool host_outlines(const fp_renderer *renderer)
{
    FP_EACH_BIT (face, renderer->sources.pipeline->drawn_faces)
        if (renderer->sources.geometry->polygon.modes[face] != GL_LINE)
            return false;
    return !renderer->host->limits.is_gles && !(renderer->sink.other_marks & FP_MARK_BACK);
}

static unsigned find_modes(fp_renderer *renderer)
{
    /* These need to know where in the window each primitive lies. */
    if (fp_reads_backdrop(renderer->draw_state.key.logic_op) || fp_occlusion_estimates(&renderer->occlusion))
        return 0;
    /* Only the software pipeline marks primitives. */
    if (renderer->sink.fill_marks)
        return 0;
    const bool draws_points =
        fp_host_draws_points(renderer) && !(renderer->sink.other_marks & FP_MARK_CLAMPED);
    const bool draws_lines = fp_host_draws_lines(renderer);
    const unsigned modes = (draws_points ? FP_BIT(GL_POINTS) : 0) | (draws_lines ? LINE_MODES : 0);
    if (!renderer->sources.pipeline->unfilled_faces)
        return modes | POLYGON_MODES;
    /* A host would outline the diagonals of the other polygons. */
    return modes | (draws_lines && host_outlines(renderer) ? TRIANGLE_MODES : 0);
}

unsigned fp_host_modes(fp_renderer *renderer, fp_attribute_mask per_vertex, const fp_vec4 *current)
{
    const fp_pipeline *pipeline = renderer->sources.pipeline;
    fp_host_reach *reach = &renderer->reach;
    if (reach->revision != pipeline->revision)
        *reach = (fp_host_reach){pipeline->revision, find_modes(renderer), fp_transform_inputs(renderer, 3)};
    /* The stream's vertices have an array for their entry too. */
    if (FP_UNLIKELY(per_vertex & FP_MATERIAL_ATTRIBUTES) &&
        fp_count_attributes(reach->inputs & (per_vertex | ~FP_MATERIAL_ATTRIBUTES)) >= FP_HOST_ARRAYS)
        return 0;
    if (pipeline->unfilled_faces &&
        ((per_vertex & FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_EDGE_FLAG)) || current[FP_ATTRIBUTE_EDGE_FLAG][0] == 0))
        return reach->modes & ~FP_BIT(GL_TRIANGLES);
    return reach->modes;
}

void fp_select_route(fp_renderer *renderer, fp_vertex_source source, int arity, fp_attribute_mask per_vertex)
{
    static const fp_variant outlines = {.mode = GL_TRIANGLES};
    const fp_host_stream *stream = &renderer->stream;
    fp_follow_state(renderer);
    if (stream->variant && stream->source == source &&
        fp_transform_is_chosen(renderer, source, arity, per_vertex))
        return;
    fp_choose_transform(renderer, source, arity, per_vertex);
    fp_variant_values values = {0};
    const fp_variant *variant = arity == 1   ? fp_point_variant(renderer, &values)
                                : arity == 2 ? fp_line_variant()
                                : renderer->sources.pipeline->unfilled_faces
                                    ? &outlines
                                    : fp_triangle_variant(renderer, &values);
    const int arrays =
        fp_count_attributes(renderer->transform.key.per_vertex | FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_NORMAL));
    fp_stream_select_source(renderer, variant, &values, source,
                            source == FP_VERTICES_STREAMED ? (uint32_t)arrays : 0);
}

static bool is_same_geometry(const fp_geometry *a, const fp_geometry *b)
{
    return memcmp(&a->call, &b->call, offsetof(fp_draw_call, instances)) == 0 &&
           memcmp(&a->layout, &b->layout, fp_layout_size(&b->layout)) == 0;
}

void fp_add_instance(fp_renderer *renderer, const fp_geometry *geometry, const fp_vec4 *current)
{
    const fp_transform *transform = &renderer->transform;
    fp_geometry *batch = &renderer->stream.instanced;
    if (!batch->call.instances || fp_palette_is_full(transform) || !is_same_geometry(batch, geometry)) {
        fp_close_palette(renderer);
        memcpy(batch, geometry, offsetof(fp_geometry, layout) + fp_layout_size(&geometry->layout));
    }
    batch->call.instances = fp_add_entry(renderer, current) + 1;
}

uint16_t *fp_add_indexed_instance(fp_renderer *renderer, const fp_geometry *geometry, const fp_vec4 *current)
{
    fp_geometry *batch = &renderer->stream.instanced;
    fp_close_palette(renderer);
    fp_stream_reserve(renderer, 0, geometry->call.count);
    *batch = *geometry;
    batch->layout.index_buffer = renderer->queue.rings[FP_INDEX_RING].name;
    batch->call.index_type = GL_UNSIGNED_SHORT;
    batch->call.first = renderer->stream.next_index * sizeof(uint16_t);
    batch->call.instances = fp_add_entry(renderer, current) + 1;
    return fp_stream_take(renderer, 0, geometry->call.count).indices;
}
