/* Follows each draw through the pipeline, and logs what became of it. */
#include "dropin/explain/log.h"
#include "dropin/explain/probe.h"
#include "dropin/explain/settings.h"
#include "dropin/explain/watch.h"
#include "pipeline/queue.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static atomic_uint draw_count;

bool fp_has_seen_draws(void)
{
    return draw_count > 0;
}

static bool lists_vertices(const fp_watch *watch)
{
    static atomic_long wanted = -1;
    if (wanted < 0) {
        const char *text = getenv(FP_EXPLAIN_DRAW);
        wanted = text ? labs(strtol(text, NULL, 10)) : 0;
    }
    return wanted == (long)watch->draw;
}

static void note_call(fp_watch *watch, GLuint list)
{
    const char *call = watch->ctx->call;
    if (call != watch->call)
        snprintf(watch->call, sizeof watch->call, "%s", call);
    watch->list = list;
    watch->draw = 0;
    /* Every command replaces this, so it tells whether a later primitive comes from the same call. */
    watch->ctx->call = watch->call;
}

static void log_settings(fp_watch *watch)
{
    fp_settings_record settings;
    fp_take_settings(watch->ctx, &settings);
    if (memcmp(&settings, &watch->settings, sizeof settings) == 0)
        return;
    memcpy(&watch->settings, &settings, sizeof settings);
    watch->has_passed = false;
    fp_log(FP_RECORD_SETTINGS, watch->number, 0, &settings, sizeof settings);
}

static void log_view(fp_watch *watch, const fixpipe_view *view)
{
    for (int i = 0; i < 2 && !watch->settings.framebuffer; i++)
        watch->extent[i] =
            (int)fmin(fmax(watch->extent[i], view->viewport[i] + view->viewport[i + 2]), FP_MAX_VIEWPORT);
    if (memcmp(view, &watch->view, sizeof *view) == 0)
        return;
    memcpy(&watch->view, view, sizeof *view);
    fp_log(FP_RECORD_VIEW, watch->number, 0, view, sizeof *view);
}

/* A NULL `view` is the current one. */
static void open_part(fp_watch *watch, fp_part_kind kind, const fixpipe_view *view)
{
    fixpipe_context *ctx = watch->ctx;
    if (!ctx->lists.nesting && ctx->call != watch->call)
        note_call(watch, 0);
    if (!watch->draw) {
        watch->draw = ++draw_count;
        watch->site = fp_call_site();
        watch->has_passed = false;
    }
    fp_validate(ctx);
    fixpipe_view current;
    fixpipe_get_view(&current);
    log_settings(watch);
    log_view(watch, view ? view : &current);
    watch->part = (fp_part_record){.draw = watch->draw,
                                   .kind = kind,
                                   .list = watch->list,
                                   .common_code = ~0U,
                                   .color_low = {INFINITY, INFINITY, INFINITY, INFINITY},
                                   .window_low = {INFINITY, INFINITY, INFINITY},
                                   .window_high = {-INFINITY, -INFINITY, -INFINITY}};
    memcpy(watch->part.call, watch->call, sizeof watch->call);
}

static void close_part(fp_watch *watch)
{
    watch->has_passed |= watch->part.reach == FP_PASSES;
    fp_log(FP_RECORD_PART, watch->number, watch->site, &watch->part, sizeof watch->part);
}

void fp_watch_begin(fp_watch *watch, GLenum mode)
{
    open_part(watch, FP_PART_VERTICES, NULL);
    watch->part.mode = mode;
}

void fp_watch_end(fp_watch *watch)
{
    /* A material may have changed since glBegin. */
    log_settings(watch);
    close_part(watch);
}

void fp_watch_empty_draw(fp_watch *watch, fp_part_kind kind)
{
    open_part(watch, kind, NULL);
    close_part(watch);
}

void fp_watch_list(fp_watch *watch, GLuint list)
{
    fixpipe_context *ctx = watch->ctx;
    if (ctx->lists.nesting || (ctx->gate & FP_GATE_PRIMITIVE))
        return;
    note_call(watch, list);
    if (list && !fp_is_list(ctx, list))
        fp_watch_empty_draw(watch, FP_PART_NO_LIST);
}

static void log_vertex(fp_watch *watch, fp_vec4 position)
{
    fp_vertex_record vertex = {.serial = watch->ctx->tracing.next_serial};
    fp_vec4 out[FP_OUTPUT_COUNT];
    fixpipe_trace_vertex((const float *)&position, &vertex.trace);
    fp_transform_alone(watch->ctx, position, FP_BIT(FP_OUTPUT_COLOR), out);
    memcpy(vertex.color, &out[FP_OUTPUT_COLOR], sizeof vertex.color);
    fp_log(FP_RECORD_VERTEX, watch->number, 0, &vertex, sizeof vertex);
}

static void take_attributes(fp_part_record *part, fp_vec4 position, const fp_vec4 *current)
{
    memcpy(part->position, &position, sizeof part->position);
    memcpy(part->normal, &current[FP_ATTRIBUTE_NORMAL], sizeof part->normal);
    memcpy(part->color, &current[FP_ATTRIBUTE_COLOR], sizeof part->color);
}

void fp_watch_vertex(fp_watch *watch, fp_vec4 position)
{
    const fp_vec4 *current = watch->ctx->state.current;
    fp_part_record *part = &watch->part;
    if (!(watch->ctx->gate & FP_GATE_PRIMITIVE)) {
        fixpipe_trace_vertex((const float *)&position, &watch->raster_trace);
        fixpipe_get_view(&watch->raster_view);
        return;
    }
    if (part->vertices++ == 0)
        take_attributes(part, position, current);
    part->has_other_normals |= memcmp(part->normal, &current[FP_ATTRIBUTE_NORMAL], sizeof part->normal) != 0;
    if (lists_vertices(watch))
        log_vertex(watch, position);
}

static fixpipe_vertex_trace trace_in_slot(const fp_pipeline *pipeline, uint32_t slot)
{
    fixpipe_vertex_trace trace = {.clip_code = fp_window_points(pipeline->out)[slot].code};
    if (pipeline->tnl.outputs & FP_BIT(FP_OUTPUT_OBJECT)) {
        memcpy(trace.object, &pipeline->out[FP_OUTPUT_OBJECT][slot], sizeof trace.object);
        memcpy(trace.eye, &pipeline->out[FP_OUTPUT_EYE][slot], sizeof trace.eye);
    }
    memcpy(trace.clip, &pipeline->out[FP_OUTPUT_CLIP][slot], sizeof trace.clip);
    memcpy(trace.window, &pipeline->out[FP_OUTPUT_WINDOW][slot], sizeof trace.window);
    for (int i = 0; i < 3; i++)
        trace.ndc[i] = trace.clip[i] * (1 / trace.clip[3]);
    return trace;
}

/* The one furthest ahead is taken, so that "behind the eye" is said only if all are. */
static bool shows_more(const fixpipe_vertex_trace *trace, const fixpipe_vertex_trace *known)
{
    if (!known->clip_code || (trace->clip_code & FIXPIPE_CLIP_NOT_FINITE))
        return true;
    return !(known->clip_code & FIXPIPE_CLIP_NOT_FINITE) && trace->clip[3] > known->clip[3];
}

void fp_watch_primitive(void *user, const uint32_t *slots, int count, fixpipe_fate fate)
{
    fp_watch *watch = user;
    fp_part_record *part = &watch->part;
    fp_primitive_record primitive = {.count = count, .fate = fate};
    part->fates[fate]++;
    for (int i = 0; i < count; i++) {
        const fixpipe_vertex_trace trace = trace_in_slot(&watch->ctx->pipeline, slots[i]);
        primitive.serials[i] = watch->ctx->tracing.serials[slots[i]];
        part->common_code &= trace.clip_code;
        if (trace.clip_code && shows_more(&trace, &part->outside))
            part->outside = trace;
        if (!trace.clip_code && fate == FIXPIPE_FATE_DRAWN &&
            (part->farthest.clip[3] == 0 || fabsf(trace.eye[2]) > fabsf(part->farthest.eye[2])))
            part->farthest = trace;
    }
    if (lists_vertices(watch))
        fp_log(FP_RECORD_PRIMITIVE, watch->number, 0, &primitive, sizeof primitive);
}

static void widen_ranges(fp_part_record *part, fp_vec4 window, fp_vec4 color)
{
    for (int i = 0; i < 4; i++) {
        part->color_low[i] = fminf(part->color_low[i], color[i]);
        part->color_high[i] = fmaxf(part->color_high[i], color[i]);
    }
    for (int i = 0; i < 3; i++) {
        part->window_low[i] = fminf(part->window_low[i], window[i]);
        part->window_high[i] = fmaxf(part->window_high[i], window[i]);
    }
}

static void probe(fp_watch *watch, fp_trial *draw, const void *what)
{
    fp_part_record *part = &watch->part;
    part->reach = watch->has_passed ? FP_PASSES : fp_probe(watch->ctx, part->reach, draw, what);
}

static void draw_primitives(fixpipe_context *ctx, const void *primitives)
{
    fp_sink *host = ((fp_watch *)ctx->tracing.watch)->host;
    host->draw(host, primitives);
}

static double area_of(const fp_primitive_list *triangles)
{
    const fp_window_point *points = fp_window_points(triangles->outputs);
    double area = 0;
    for (const uint32_t *at = triangles->indices; at < triangles->indices + triangles->index_count; at += 3)
        area += fabsf(fp_triangle_area(&points[at[0]], &points[at[1]], &points[at[2]])) / 2;
    return area;
}

static void receive(fp_sink *sink, const fp_primitive_list *primitives)
{
    fp_watch *watch = (fp_watch *)sink;
    fp_vec4 *const *outputs = primitives->outputs;
    for (size_t i = 0; i < primitives->index_count; i++) {
        const uint32_t slot = primitives->indices[i] & ~FP_LINE_RESET;
        fp_vec4 color = outputs[FP_OUTPUT_COLOR][slot];
        if (sink->outputs & FP_BIT(FP_OUTPUT_SECONDARY))
            color += outputs[FP_OUTPUT_SECONDARY][slot] * (fp_vec4){1, 1, 1, 0};
        widen_ranges(&watch->part, outputs[FP_OUTPUT_WINDOW][slot], color);
    }
    if (primitives->arity == 3)
        watch->part.area += area_of(primitives);
    if (watch->ctx->device && watch->settings.render_mode == GL_RENDER) {
        probe(watch, draw_primitives, primitives);
        if (primitives->arity == 3 && watch->part.reach >= FP_FAILS_DEPTH)
            fp_follow_triangles(&watch->fights, watch->ctx, &watch->settings, watch->draw, primitives);
    }
    draw_primitives(watch->ctx, primitives);
}

void fp_watch_sink(fp_watch *watch)
{
    fp_pipeline *pipeline = &watch->ctx->pipeline;
    watch->host = pipeline->sink;
    watch->sink = *watch->host;
    watch->sink.draw = receive;
    /* Only clipped triangles have window coordinates to go by. */
    watch->sink.clips_triangles = false;
    watch->sink.outputs |= FP_BIT(FP_OUTPUT_COLOR);
    if (!fp_has_vertex_shader(watch->ctx))
        watch->sink.outputs |= FP_BIT(FP_OUTPUT_OBJECT) | FP_BIT(FP_OUTPUT_EYE);
    pipeline->sink = &watch->sink;
}

static void draw_pixels(fixpipe_context *ctx, const void *what)
{
    const fp_pixel_event *pixels = what;
    if (pixels->draw)
        fp_device_draw_pixels(ctx->device, pixels->draw, pixels->image);
    else
        fp_device_draw_bitmap(ctx->device, pixels->raster, pixels->x, pixels->y, pixels->image);
}

/* Stencil indices make no fragments, and a copy has no image to try. */
static bool can_probe(const fp_pixel_event *pixels)
{
    return pixels->image && pixels->image->format != GL_STENCIL_INDEX &&
           !(pixels->draw && pixels->draw->bypasses_tests);
}

/* A position that was set before the frame, or by glWindowPos, has no trace. */
static void log_raster_vertex(fp_watch *watch, fixpipe_fate fate)
{
    const size_t serial = watch->ctx->tracing.next_serial++;
    const fp_primitive_record primitive = {.serials = {serial}, .count = 1, .fate = fate};
    fp_vertex_record vertex = {.trace = watch->raster_trace, .serial = serial};
    memcpy(vertex.color, &watch->ctx->state.raster_pos.color, sizeof vertex.color);
    if (vertex.trace.object[3] == 0)
        return;
    fp_log(FP_RECORD_VERTEX, watch->number, 0, &vertex, sizeof vertex);
    fp_log(FP_RECORD_PRIMITIVE, watch->number, 0, &primitive, sizeof primitive);
}

void fp_watch_pixels(fp_watch *watch, const fp_pixel_event *pixels)
{
    const bool knows_why = !pixels && watch->raster_trace.clip_code;
    const fixpipe_fate fate = pixels ? FIXPIPE_FATE_DRAWN : FIXPIPE_FATE_CLIPPED;
    fp_part_record *part = &watch->part;
    open_part(watch, FP_PART_PIXELS, knows_why ? &watch->raster_view : NULL);
    part->fates[fate] = 1;
    if (knows_why)
        part->outside = watch->raster_trace;
    if (pixels) {
        const fp_vec4 window = pixels->raster[FP_OUTPUT_WINDOW];
        const bool is_bitmap = pixels->image && !pixels->draw;
        widen_ranges(part, window, is_bitmap ? pixels->raster[FP_OUTPUT_COLOR] : (fp_vec4){0});
        if (!is_bitmap)
            widen_ranges(part, window, (fp_vec4){1, 1, 1, 1});
        take_attributes(part, (fp_vec4){0, 0, 0, 1}, watch->ctx->state.current);
        if (can_probe(pixels))
            probe(watch, draw_pixels, pixels);
        else
            part->reach = FP_PASSES;
    }
    if (lists_vertices(watch))
        log_raster_vertex(watch, fate);
    close_part(watch);
}
