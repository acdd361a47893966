/* The state from which all of fixpipe's work on the host starts. */
#include "device/host/targets.h"

fp_host_state fp_host_plain_state(const fp_host *host)
{
    fp_host_state state = host->saved;
    /* Multisampling is nearly always on, and changes nothing for a rectangle of whole pixels. */
    state.enables &= FP_HOST_MULTISAMPLE | FP_HOST_FRAMEBUFFER_SRGB;
    state.vertex_array = (GLint)host->vertex_array;
    fp_host_target_draws(host, &state);
    fp_host_target_reads(host, GL_NONE, &state);
    for (int i = 0; i < 4; i++)
        state.color_mask[i] = GL_TRUE;
    state.depth_mask = GL_TRUE;
    state.stencil[0].write_mask = state.stencil[1].write_mask = FP_STENCIL_BITS;
    state.polygon_mode[0] = state.polygon_mode[1] = GL_FILL;
    state.clip_control[0] = GL_LOWER_LEFT;
    state.clip_control[1] = GL_NEGATIVE_ONE_TO_ONE;
    state.depth_range[0] = 0;
    state.depth_range[1] = state.line_width = 1;
    state.unpack = state.pack = (fp_host_store){.alignment = 1};
    return state;
}

fp_host_state fp_host_begin(fp_host *host)
{
    fp_host_acquire(host);
    host->submit_pending(host->pending_user);
    return fp_host_plain_state(host);
}

void fp_host_add_scissor(const fp_raster_state *raster, fp_host_state *state)
{
    if (!raster->scissor_test)
        return;
    state->enables |= FP_HOST_SCISSOR_TEST;
    memcpy(state->scissor, raster->scissor, sizeof state->scissor);
}

void fp_host_limit_writes(const fp_host *host, const fp_raster_state *raster, fp_host_state *state)
{
    fp_host_add_scissor(raster, state);
    state->enables |= raster->dither ? FP_HOST_DITHER : 0;
    const bool is_object = host->drawn_object.name;
    for (int i = 0; i < 4; i++)
        state->color_mask[i] =
            raster->color_mask[i] && (is_object || host->framebuffer->draw_buffer != GL_NONE);
    /* A stand-in may have an alpha channel that its window lacks, which has to stay 1. */
    if (!is_object && host->stand_ins.back && host->surface.color_bits[0] > 8 && !host->surface.color_bits[3])
        state->color_mask[3] = GL_FALSE;
    state->depth_mask = raster->depth_mask != 0;
    state->stencil[0].write_mask = state->stencil[1].write_mask =
        (GLint)(raster->stencil.faces[FP_STENCIL_FRONT].write_mask & FP_STENCIL_BITS);
}
