/* The parts of a device, and which of them does what. */
#include "device/device.h"

#include "device/draw/arrays.h"
#include "device/draw/capture.h"
#include "device/draw/meshes.h"
#include "device/draw/route.h"
#include "device/draw/streaming.h"
#include "device/draw/update.h"
#include "device/host/targets.h"
#include "device/meta/stand_in.h"
#include "device/texture/objects.h"
#include "util/settings.h"

#include <stdlib.h>

struct fp_device {
    fp_host host;
    fp_read_source source;
    fp_mirrors mirrors;
    fp_objects *objects;
    fp_meta meta;
    fp_stand_in stand_in;
    fp_host_buffers buffers;
    fp_renderer renderer;
};

fp_device *fp_device_create(const fp_device_setup *setup)
{
    const char *route = fp_setting("FIXPIPE_VERTICES");
    if (route && strcmp(route, "software") != 0 && strcmp(route, "host") != 0) {
        setup->report(setup->report_user, GL_INVALID_OPERATION, "FIXPIPE_VERTICES must be software or host");
        return NULL;
    }
    fp_device *device = calloc(1, sizeof *device);
    if (!device) {
        setup->report(setup->report_user, GL_OUT_OF_MEMORY, "no memory for the vertex stream");
        return NULL;
    }
    fp_host *host = &device->host;
    host->report = setup->report;
    host->report_user = setup->report_user;
    host->is_exclusive = setup->is_exclusive;
    host->framebuffer = setup->sources.framebuffer;
    if (!fp_host_open(host, setup->loader)) {
        free(device);
        return NULL;
    }
    device->source.host = host;
    device->mirrors =
        (fp_mirrors){.host = host, .source = &device->source, .store = setup->sources.texture->store};
    fp_group_join(&device->mirrors.member, setup->group, host);
    device->meta = (fp_meta){.host = host, .source = &device->source, .renderer = &device->renderer};
    device->stand_in.meta = &device->meta;
    device->buffers = (fp_host_buffers){.renderer = &device->renderer, .store = setup->sources.buffers};
    const bool is_open = fp_renderer_open(&device->renderer, &device->mirrors, &setup->sources,
                                          route ? strcmp(route, "host") == 0 : !host->limits.is_software);
    fp_host_restore(host);
    fp_host_release(host);
    if (is_open)
        return device;
    fp_device_destroy(device);
    return NULL;
}

void fp_device_destroy(fp_device *device)
{
    if (device->host.is_exclusive && !device->host.is_abandoned)
        fp_host_restore(&device->host);
    fp_free_stand_in(&device->stand_in);
    fp_free_meta(&device->meta);
    fp_free_host_buffers(&device->buffers);
    fp_renderer_close(&device->renderer);
    if (device->objects)
        fp_free_objects(device->objects);
    fp_free_mirrors(&device->mirrors);
    fp_free_source(&device->source);
    fp_host_close(&device->host);
    free(device);
}

void fp_device_abandon(fp_device *device)
{
    fp_host_abandon(&device->host);
    fp_group_bequeath(&device->mirrors.member);
    fp_device_destroy(device);
}

const fp_device_limits *fp_device_limits_of(const fp_device *device)
{
    return &device->host.limits;
}

const fp_surface *fp_device_window(const fp_device *device)
{
    return &device->host.window;
}

const fp_surface *fp_device_surface(fp_device *device)
{
    return fp_host_current_surface(&device->host);
}

const GLint *fp_device_saved_viewport(const fp_device *device)
{
    return device->host.saved.viewport;
}

const GLint *fp_device_saved_scissor(const fp_device *device)
{
    return device->host.saved.scissor;
}

bool fp_device_has_extension(const fp_device *device, const char *name)
{
    return fp_host_has_extension(&device->host, name);
}

void fp_device_acquire(fp_device *device)
{
    fp_host_acquire(&device->host);
}

bool fp_device_is_acquired(const fp_device *device)
{
    return device->host.is_acquired;
}

/* The stand-ins copy to and from the window, so GL's objects step aside for them. */
static void prepare_draw(fp_device *device)
{
    fp_host *host = &device->host;
    const GLuint read = host->read_object.name;
    if (host->drawn_object.name)
        return;
    host->read_object.name = 0;
    fp_stand_in_prepare_draw(&device->stand_in);
    host->read_object.name = read;
}

fp_sink *fp_device_update(fp_device *device, unsigned dirty)
{
    prepare_draw(device);
    fp_renderer_update(&device->renderer, dirty);
    return &device->renderer.sink;
}

bool fp_device_vertex_shader(fp_device *device, fp_vertex_shader *shader)
{
    return fp_describe_vertex_shader(&device->renderer, shader);
}

fixpipe_route fp_device_route(const fp_device *device)
{
    return device->renderer.transforms_on_host ? FIXPIPE_HOST_ROUTE : FIXPIPE_SOFTWARE_ROUTE;
}

unsigned fp_device_host_modes(fp_device *device, fp_attribute_mask per_vertex, const fp_vec4 *current)
{
    return fp_host_modes(&device->renderer, per_vertex, current);
}

void fp_device_draw_vertices(fp_device *device, const fp_vertices *vertices, const fp_primitive *primitives,
                             size_t count)
{
    fp_stream_vertices(&device->renderer, vertices, primitives, count);
}

bool fp_device_draw_arrays(fp_device *device, const fp_array_draw *draw, const fp_vec4 *current)
{
    return fp_draw_host_arrays(&device->buffers, draw, current);
}

bool fp_device_draw_mesh(fp_device *device, fp_mesh *mesh, const fp_vec4 *current)
{
    return fp_draw_host_mesh(&device->buffers, mesh, current);
}

void fp_device_clear(fp_device *device, GLbitfield mask)
{
    fp_host *host = &device->host;
    const fp_framebuffer_state *values = host->framebuffer;
    prepare_draw(device);
    fp_host_state state = fp_host_begin(host);
    if (device->buffers.flushes)
        fp_start_buffer_frame(&device->buffers);
    fp_host_limit_writes(host, device->renderer.sources.raster, &state);
    state.program = host->state.program;
    state.vertex_array = host->state.vertex_array;
    state.array_buffer = host->state.array_buffer;
    memcpy(state.clear_color, values->clear_color, sizeof state.clear_color);
    state.clear_depth = (float)values->clear_depth;
    state.clear_stencil = values->clear_stencil;
    const uint64_t start = fp_host_start_clock(host);
    fp_host_apply(host, &state);
    host->gl.Clear(mask);
    fp_host_stop_clock(host, start);
}

void fp_device_flush(fp_device *device)
{
    fp_renderer *renderer = &device->renderer;
    fp_stream_flush(renderer);
    renderer->stream.unfilled_indices = 0;
    fp_flush_host_buffers(&device->buffers);
    fp_collect_programs(&renderer->programs, &device->host);
    fp_occlusion_pause(&renderer->occlusion);
    if (device->objects)
        fp_release_objects(device->objects);
    fp_group_flush(&device->mirrors.member);
    fp_host_release(&device->host);
    fp_stand_in_release(&device->stand_in);
    device->source.is_described = false;
    renderer->occlusion.counted = 0;
}

void fp_device_flush_host(fp_device *device)
{
    device->host.gl.Flush();
}

uint64_t fp_device_finish(fp_device *device)
{
    const uint64_t start = fp_host_start_clock(&device->host);
    device->host.gl.Finish();
    return fp_host_start_clock(&device->host) - start;
}

bool fp_device_notice_changes(fp_device *device)
{
    return fp_host_notice_changes(&device->host);
}

void fp_device_enter_window(fp_device *device, const fp_drawables *drawables)
{
    fp_stand_in_enter(&device->stand_in, drawables);
    fp_device_flush(device);
}

void fp_device_leave_window(fp_device *device)
{
    fp_stand_in_leave(&device->stand_in);
    fp_device_flush(device);
}

bool fp_device_prepare_read(fp_device *device, GLenum read_buffer)
{
    fp_host *host = &device->host;
    const fp_host_object drawn = host->drawn_object;
    if (host->read_object.name)
        return false;
    fp_host_bind_object(host, true, NULL);
    const bool has_changed = fp_stand_in_prepare_read(&device->stand_in, read_buffer);
    fp_host_bind_object(host, true, drawn.name ? &drawn : NULL);
    return has_changed;
}

void fp_device_show_front(fp_device *device)
{
    fp_stand_in_show(&device->stand_in);
}

void fp_device_prepare_swap(fp_device *device)
{
    fp_stand_in_prepare_swap(&device->stand_in);
    fp_start_buffer_frame(&device->buffers);
}

bool fp_device_bind_target(fp_device *device, bool is_drawn, const fp_render_target *target)
{
    if (!device->objects && !target)
        return true;
    if (!device->objects)
        device->objects = calloc(1, sizeof *device->objects);
    if (!device->objects) {
        fp_host_report(&device->host, GL_OUT_OF_MEMORY, "no memory for the host's framebuffers");
        return false;
    }
    device->objects->attacher.mirrors = &device->mirrors;
    device->objects->sources = &device->renderer.sources;
    /* A logic operation and an exact count of samples look at the framebuffer when their batch ends. */
    if (is_drawn)
        fp_stream_end_batch(&device->renderer);
    return fp_bind_target(device->objects, is_drawn, target);
}

bool fp_device_draws_to_copies(const fp_device *device)
{
    return device->objects && device->objects->has_proxies;
}

void fp_device_finish_drawing(fp_device *device)
{
    fp_finish_drawing(device->objects);
}

void fp_device_blit(fp_device *device, const fp_blit *blit)
{
    prepare_draw(device);
    fp_meta_blit(&device->meta, blit);
}

GLint fp_device_count_attachments(const fp_device *device, bool is_drawn)
{
    return fp_host_count_attachments(&device->host, is_drawn);
}

void fp_device_choose_attachment(const fp_device *device, bool is_drawn, GLenum buffer)
{
    fp_host_choose_attachment(&device->host, is_drawn, buffer);
}

bool fp_device_read_pixels(fp_device *device, const fp_pixel_read *read, const fp_image *to)
{
    return fp_meta_read_pixels(&device->meta, read, to);
}

void fp_device_draw_pixels(fp_device *device, const fp_pixel_draw *draw, const fp_image *image)
{
    fp_meta_draw_pixels(&device->meta, draw, image);
}

void fp_device_copy_pixels(fp_device *device, const fp_pixel_draw *draw, GLenum read_buffer,
                           const GLint area[4], GLenum format)
{
    fp_meta_copy_pixels(&device->meta, draw, read_buffer, area, format);
}

void fp_device_draw_bitmap(fp_device *device, const fp_vec4 *raster, float x, float y, const fp_image *bitmap)
{
    fp_meta_draw_bitmap(&device->meta, raster, x, y, bitmap);
}

void fp_device_accumulate(fp_device *device, GLenum read_buffer, GLenum operation, float value)
{
    fp_meta_accumulate(&device->meta, read_buffer, operation, value);
}

void fp_device_clear_accumulation(fp_device *device, const float color[4])
{
    fp_meta_clear_accumulation(&device->meta, color);
}

bool fp_device_copy_to_texture(fp_device *device, fp_texture *texture, int index, const fp_texel_box *box,
                               const fp_pixel_read *read)
{
    fp_finish_drawing(device->objects);
    return fp_mirror_copy(&device->mirrors, texture, index, box, read);
}

bool fp_device_write_texture(fp_device *device, fp_texture *texture, int index, const fp_texel_box *box,
                             const fp_texture_image *part)
{
    fp_finish_drawing(device->objects);
    return fp_mirror_write(&device->mirrors, texture, index, box, part);
}

bool fp_device_generate_mipmaps(fp_device *device, fp_texture *texture)
{
    fp_objects *objects = device->objects;
    fp_finish_drawing(objects);
    return fp_mirror_generate_mipmaps(&device->mirrors, texture) ||
           (objects && fp_generate_through_proxy(&objects->attacher, &objects->mipmaps, texture));
}

bool fp_device_fetch_texture(fp_device *device, fp_texture *texture)
{
    fp_finish_drawing(device->objects);
    return fp_mirror_fetch(&device->mirrors, texture);
}

void fp_device_count_samples(fp_device *device, fp_sample_query *query)
{
    fp_stream_flush(&device->renderer);
    fp_occlusion_count(&device->renderer.occlusion, query);
    device->renderer.reach.revision = 0;
}

bool fp_device_poll_query(fp_device *device, fp_sample_query *query)
{
    return fp_occlusion_poll(&device->renderer.occlusion, query);
}

void fp_device_wait_for_query(fp_device *device, fp_sample_query *query)
{
    fp_occlusion_wait(&device->renderer.occlusion, query);
}

void fp_device_forget_query(fp_device *device, fp_sample_query *query)
{
    fp_occlusion_forget(&device->renderer.occlusion, query);
}

fp_device_counts fp_device_counts_of(const fp_device *device)
{
    return device->host.counts;
}

void fp_device_restart_counts(fp_device *device, bool is_timed)
{
    device->host.counts = (fp_device_counts){0};
    device->host.is_timed = is_timed;
}
