/* A frame as JSON. docs/explain.md describes it. */
#include "cli/explain/stages.h"
#include "cli/explain/verdict.h"
#include "cli/run/explain/frame.h"

#include <math.h>

static void put_optional(fp_json *json, const char *key, double number)
{
    fp_json_number(json, key, number != 0 ? number : NAN);
}

static void put_place_members(fp_json *json, const fp_place *place)
{
    fp_json_string(json, "function", place->function);
    fp_json_string(json, "file", place->file);
    put_optional(json, "line", place->line);
    fp_json_string(json, "module", place->module);
    fp_json_number(json, "offset", place->file && !place->module ? NAN : (double)place->offset);
}

static void put_place(fp_json *json, const char *key, const fp_place *place)
{
    fp_json_open(json, key, '{');
    put_place_members(json, place);
    fp_json_close(json, '}');
}

static void put_site(fp_json *json, const fp_frame *frame, uint32_t number)
{
    const fp_site *site = fp_site_of(&frame->sites, number);
    if (!site->place_count) {
        fp_json_string(json, "site", NULL);
        return;
    }
    fp_json_open(json, "site", '{');
    put_place_members(json, site->places);
    if (site->library.module || site->library.file)
        put_place(json, "through", &site->library);
    else
        fp_json_string(json, "through", NULL);
    fp_json_open(json, "callers", '[');
    for (int i = 1; i < site->place_count; i++)
        put_place(json, NULL, &site->places[i]);
    fp_json_close(json, ']');
    fp_json_close(json, '}');
}

static void put_fates(fp_json *json, const uint64_t fates[FP_FATES])
{
    fp_json_number(json, "drawn", (double)fates[FIXPIPE_FATE_DRAWN]);
    fp_json_number(json, "clipped", (double)fates[FIXPIPE_FATE_CLIPPED]);
    fp_json_number(json, "culled", (double)fates[FIXPIPE_FATE_CULLED]);
}

static void put_draw(fp_json *json, const fp_frame *frame, const fp_draw *draw)
{
    const fp_part *part = draw->part;
    char verdict[FP_SENTENCE_SIZE] = "", texture[FP_SENTENCE_SIZE] = "";
    fp_say_verdict(verdict, frame, draw);
    if (draw->bad_texture)
        fp_say_texture(texture, &draw->bad_texture->settings->texture);
    fp_json_open(json, NULL, '{');
    fp_json_number(json, "number", fp_number_of(frame, draw));
    fp_json_string(json, "call", part->record->call);
    fp_json_string(json, "mode",
                   part->record->kind == FP_PART_VERTICES ? fp_mode_name(part->record->mode) : NULL);
    put_optional(json, "list", part->record->list);
    put_site(json, frame, draw->site);
    fp_json_number(json, "context", part->context);
    fp_json_number(json, "framebuffer", part->settings->framebuffer);
    fp_json_bool(json, "vertex_shader", part->settings->has_vertex_shader);
    fp_json_number(json, "view", (double)part->view);
    fp_json_number(json, "vertices", (double)draw->vertices);
    put_fates(json, draw->fates);
    fp_json_bool(json, "visible", draw->cause == FP_SHOWS);
    fp_json_string(json, "cause", fp_cause_name(draw->cause));
    fp_json_string(json, "verdict", verdict);
    fp_json_string(json, "incomplete_texture", draw->bad_texture ? texture : NULL);
    fp_json_close(json, '}');
}

static void put_group(fp_json *json, const fp_frame *frame, const fp_group *group)
{
    fp_json_open(json, NULL, '{');
    fp_json_number(json, "first_draw", fp_number_of(frame, group->first));
    fp_json_number(json, "draws", (double)group->count);
    fp_json_number(json, "visible", (double)group->shown);
    put_fates(json, group->fates);
    fp_json_close(json, '}');
}

static void put_finding(fp_json *json, const fp_frame *frame, const fp_finding *finding)
{
    char kind[FP_SENTENCE_SIZE] = "";
    if (finding->error && finding->severity != FP_NOTE)
        fp_say_error(kind, finding->error);
    else
        fp_say(kind, finding->severity == FP_NOTE ? "note" : "warning");
    fp_json_open(json, NULL, '{');
    fp_json_string(json, "kind", kind);
    fp_json_string(json, "topic", finding->topic);
    fp_json_string(json, "text", finding->text);
    put_site(json, frame, finding->site);
    put_optional(json, "draw", finding->draw);
    fp_json_number(json, "count", (double)finding->count);
    fp_json_bool(json, "before_frame", finding->is_early);
    fp_json_close(json, '}');
}

static void put_vertex(fp_json *json, const fp_frame *frame, const fp_frame_vertex *vertex)
{
    const fixpipe_view view = fp_trusted_view(&frame->views[vertex->recorded.view], vertex->settings);
    char verdict[FP_SENTENCE_SIZE];
    fp_json_open(json, NULL, '{');
    fp_json_number(json, "view", (double)vertex->recorded.view);
    fp_json_stages(json, &vertex->recorded.trace, &view, vertex->settings->depth_bits);
    fp_json_floats(json, "color", vertex->record->color, 4);
    fp_json_bool(json, "visible", fp_verdict(&vertex->recorded, &view, verdict));
    fp_json_string(json, "verdict", verdict);
    fp_json_close(json, '}');
}

void fp_print_frame_json(const fp_frame *frame)
{
    const uint8_t *color = frame->end && frame->end->is_blank ? frame->end->color : NULL;
    fp_json json = {0};
    fp_json_open(&json, NULL, '{');
    fp_json_number(&json, "format", FP_JSON_FORMAT_VERSION);
    fp_json_number(&json, "frame", (double)frame->number);
    fp_json_bool(&json, "finished", frame->end && !frame->end->is_cut_short);
    fp_json_doubles(&json, "blank_color", color ? (double[]){color[0], color[1], color[2]} : NULL, 3);
    fp_json_open(&json, "messages", '[');
    for (size_t i = 0; i < frame->finding_count; i++)
        put_finding(&json, frame, &frame->findings[i]);
    fp_json_close(&json, ']');
    fp_json_open(&json, "groups", '[');
    for (size_t i = 0; i < frame->group_count; i++)
        put_group(&json, frame, &frame->groups[i]);
    fp_json_close(&json, ']');
    fp_json_open(&json, "draws", '[');
    for (size_t i = 0; i < frame->draw_count; i++)
        if (frame->draws[i].part)
            put_draw(&json, frame, &frame->draws[i]);
    fp_json_close(&json, ']');
    fp_json_open(&json, "views", '[');
    for (size_t i = 0; i < frame->view_count; i++)
        fp_json_view(&json, &frame->views[i]);
    fp_json_close(&json, ']');
    fp_json_open(&json, "vertices", '[');
    for (size_t i = 0; i < frame->vertex_count; i++)
        put_vertex(&json, frame, &frame->vertices[i]);
    fp_json_close(&json, ']');
    fp_json_close(&json, '}');
}
