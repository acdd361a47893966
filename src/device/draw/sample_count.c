/* The batch is first drawn over a copy of the depth and stencil buffers, where each fragment that passes adds
 * 1 to red, and that is read back. */
#include "device/draw/sample_count.h"

#include "device/draw/submit.h"

/* Each read waits for the host. So the few queries of a lens flare are exact, and the many of culling are
 * not. */
enum { COUNTS_BETWEEN_FLUSHES = 16 };

/* Directs `state` to the copy, and turns off the tests whose buffers the framebuffer lacks. */
static bool copy_tested_buffers(fp_renderer *renderer, fp_area box, fp_host_state *state,
                                fp_host_state *drawing)
{
    fp_read_source *source = renderer->source;
    if (!source->surface.depth_bits)
        drawing->enables &= ~FP_HOST_DEPTH_TEST;
    if (!source->surface.stencil_bits)
        drawing->enables &= ~FP_HOST_STENCIL_TEST;
    if (drawing->enables & FP_HOST_DEPTH_TEST &&
        !fp_try_capture(renderer->source, GL_DEPTH_BUFFER_BIT, box, state))
        return false;
    if (drawing->enables & FP_HOST_STENCIL_TEST &&
        !fp_try_capture(renderer->source, GL_STENCIL_BUFFER_BIT, box, state))
        return false;
    if (drawing->enables & (FP_HOST_DEPTH_TEST | FP_HOST_STENCIL_TEST))
        return true;
    if (!fp_reserve_scratch(renderer->host, &source->encoded, GL_RGBA8, source->size))
        return false;
    fp_target_scratch(renderer->host, &source->encoded, state);
    return true;
}

static void draw_ones(fp_renderer *renderer, fp_host_state drawing)
{
    fp_draw_state ones = renderer->draw_state;
    drawing.enables = (drawing.enables & ~FP_HOST_DITHER) | FP_HOST_BLEND;
    drawing.blend_equations[0] = drawing.blend_equations[1] = GL_FUNC_ADD;
    for (int i = 0; i < 4; i++) {
        drawing.color_mask[i] = GL_TRUE;
        drawing.blend_color[i] = 1.0F / 255;
        drawing.blend_factors[i] = i % 2 ? GL_ONE : GL_CONSTANT_COLOR;
    }
    ones.host = drawing;
    ones.key.logic_op = GL_SET;
    ones.key.results = 1;
    fp_queue_batch(renderer, &ones);
    fp_submit_queue(renderer);
}

static bool count(fp_renderer *renderer, uint64_t *samples)
{
    const fp_footprint footprint = fp_footprint_of(renderer);
    const GladGLContext *gl = &renderer->host->gl;
    fp_host_state drawing = renderer->draw_state.host;
    fp_host_state state = drawing;
    state.enables = 0;
    state.read_framebuffer = state.draw_framebuffer;
    for (int i = 0; i < 4; i++)
        state.color_mask[i] = GL_TRUE;
    state.depth_mask = GL_TRUE;
    state.stencil[0].write_mask = state.stencil[1].write_mask = 0xFF;
    fp_describe_source(renderer->source, &state);

    const fp_area reach = fp_batch_bounds(&footprint, 0, footprint.index_count);
    const fp_area box = fp_clip_area(fp_source_bounds(renderer->source), reach.low[0], reach.low[1],
                                     fp_area_side(reach, 0), fp_area_side(reach, 1));
    if (fp_area_is_empty(box))
        return true;
    const GLint area[4] = {box.low[0], box.low[1], fp_area_side(box, 0), fp_area_side(box, 1)};
    fp_image ones;
    if (!renderer->source->knows_size || !copy_tested_buffers(renderer, box, &state, &drawing) ||
        !fp_stage_image(renderer->host, &renderer->source->staging, area[2], area[3], GL_RGBA,
                        GL_UNSIGNED_BYTE, &ones))
        return false;

    state.enables = FP_HOST_SCISSOR_TEST;
    memcpy(state.scissor, area, sizeof area);
    fp_host_apply(renderer->host, &state);
    gl->ClearBufferfv(GL_COLOR, 0, (const GLfloat[4]){0});
    drawing.draw_framebuffer = drawing.read_framebuffer = state.draw_framebuffer;
    draw_ones(renderer, drawing);
    const uint64_t start = fp_host_start_clock(renderer->host);
    gl->ReadPixels(area[0], area[1], area[2], area[3], GL_RGBA, GL_UNSIGNED_BYTE, ones.pixels);
    fp_host_stop_clock(renderer->host, start);
    for (size_t i = 0, size = fp_image_size(&ones); i < size; i += 4)
        *samples += ones.pixels[i];
    return true;
}

void fp_count_and_queue_batch(fp_renderer *renderer)
{
    fp_occlusion *occlusion = &renderer->occlusion;
    fp_sample_query *query = occlusion->counting;
    const fp_host *host = renderer->host;
    if (occlusion->counted < COUNTS_BETWEEN_FLUSHES && !host->surface.samples && !host->reads_elsewhere) {
        occlusion->counted++;
        fp_submit_queue(renderer);
        fp_occlusion_pause(occlusion);
        occlusion->counting = NULL;
        if (!count(renderer, &query->samples))
            occlusion->counting = query;
    }
    fp_queue_batch(renderer, &renderer->draw_state);
    /* The host query that a later batch starts must not count this one again. */
    if (!occlusion->counting)
        fp_submit_queue(renderer);
    occlusion->counting = query;
}
