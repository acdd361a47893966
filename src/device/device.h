/* The sink that draws with a host.
 *
 * To draw under GL's fragment state: fp_gpu_prepare, fp_stream_select, then add to the stream.
 * To do anything else on the host: fp_gpu_begin, change the state that it returns, fp_host_apply that, and
 * call gpu->host.gl. Nothing needs putting back. */
#ifndef FP_DEVICE_DEVICE_H
#define FP_DEVICE_DEVICE_H

#include "device/draw/logic_op.h"
#include "device/draw/occlusion.h"
#include "device/draw/rasterize.h"
#include "device/draw/stream.h"
#include "device/meta/pixels.h"
#include "state/framebuffer.h"
#include "state/geometry.h"
#include "state/raster.h"

/* The context's state, which outlives the device. */
typedef struct fp_gpu_sources {
    const fp_geometry_state *geometry;
    const fp_raster_state *raster;
    const fp_framebuffer_state *framebuffer;
    const fp_texture_state *texture;
} fp_gpu_sources;

/* All of GL's state that the host sees. A batch goes on while this stays the same, bit for bit. */
typedef struct fp_draw_state {
    fp_host_state host;
    fp_fragment_key key;
    fp_fragment_values values;
    fp_texturing texturing;
} fp_draw_state;

/* Running totals. */
typedef struct fp_gpu_counts {
    uint64_t draws, vertices, bytes;
    uint64_t nanoseconds; /* inside the host, while `is_timed` */
} fp_gpu_counts;

typedef struct fp_gpu {
    fp_sink sink;
    fp_host host;
    fp_gpu_sources sources;
    fp_draw_state draw_state;
    unsigned carried; /* fp_carried_outputs of the draw state */
    fp_program_cache programs;
    fp_occlusion occlusion;
    fp_gpu_counts counts;
    bool is_timed;
    fp_texture_tools texture_tools;
    fp_rasterizer rasterizer;
    fp_scratch_texture backdrop;
    fp_gpu_pixels pixels;
    fp_host_stream stream;
} fp_gpu;

typedef struct fp_gpu_setup {
    GLADuserptrloadfunc load;
    fp_host_reporter *report;
    void *load_user, *report_user;
    bool is_exclusive;
    fp_gpu_sources sources;
} fp_gpu_setup;

/* A device on the calling thread's host context. Reports a failure and returns NULL. */
fp_gpu *fp_gpu_create(const fp_gpu_setup *setup);

/* Frees the device. Call fp_host_abandon first unless the host is current and the device flushed. */
void fp_gpu_destroy(fp_gpu *gpu);

/* Acquires the host and reads the sources again, which settles the draw state and the sink's outputs. Due
 * before drawing whenever they have changed, and after fp_gpu_flush. */
void fp_gpu_prepare(fp_gpu *gpu);

/* Acquires the host and draws what is pending. Returns a state in which nothing is enabled, everything
 * can be written and pixels are packed tightly, with the program's framebuffers bound and GL's draw buffer
 * chosen. Its vertex array is gpu->stream's, so a draw that makes vertices from gl_VertexID can keep it. */
fp_host_state fp_gpu_begin(fp_gpu *gpu);

/* Adds GL's scissor test, dithering and write masks to such a state. */
void fp_gpu_limit_writes(const fp_gpu *gpu, fp_host_state *state);

void fp_gpu_clear(fp_gpu *gpu, GLbitfield mask);

/* Draws what is pending, and releases the host. */
void fp_gpu_flush(fp_gpu *gpu);

/* Around a call that may keep the host busy, for the statistics. */
uint64_t fp_gpu_start_clock(const fp_gpu *gpu);
void fp_gpu_stop_clock(fp_gpu *gpu, uint64_t start);

#endif
