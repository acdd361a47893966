/* What is wrong with a frame, beyond the draws that show nothing. */
#include "cli/explain/lens.h"
#include "cli/run/explain/frame.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_FINDINGS = 1000 };

/* Errors from one call are alike even where their numbers differ. */
static bool is_repeat(const fp_frame *frame, const fp_finding *a, const fp_finding *b)
{
    const char *words = fp_site_of(&frame->sites, a->site)->words;
    const bool shares_line = *words && strcmp(words, fp_site_of(&frame->sites, b->site)->words) == 0;
    if ((a->site != b->site && !shares_line) || a->error != b->error || a->is_early != b->is_early ||
        strcmp(a->topic, b->topic) != 0)
        return false;
    const size_t command = strcspn(a->text, ":") + 1;
    return a->error && a->site ? strncmp(a->text, b->text, command) == 0 : strcmp(a->text, b->text) == 0;
}

void fp_add_finding(fp_frame *frame, const fp_finding *finding)
{
    const size_t count = finding->count ? finding->count : 1;
    for (size_t i = frame->finding_count; i-- > 0;) {
        if (is_repeat(frame, &frame->findings[i], finding)) {
            frame->findings[i].count += count;
            return;
        }
    }
    if (frame->finding_count == MOST_FINDINGS) {
        frame->dropped_findings++;
        return;
    }
    frame->findings = fp_grown(frame->findings, frame->finding_count, sizeof *finding);
    frame->findings[frame->finding_count] = *finding;
    frame->findings[frame->finding_count++].count = count;
}

static fp_finding about(const fp_frame *frame, uint32_t draw, fp_severity severity, const char *topic)
{
    return (fp_finding){
        .severity = severity, .topic = topic, .site = frame->draws[draw - 1].site, .draw = draw};
}

static void check_draw(fp_frame *frame, const fp_draw *draw)
{
    const fp_texture_record *texture = draw->bad_texture ? &draw->bad_texture->settings->texture : NULL;
    if (texture) {
        /* Programs bind an empty texture to draw with none, and leave a shader's spare samplers empty. */
        const bool may_be_meant = !texture->name && texture->fault == FP_TEXTURE_LACKS_IMAGE;
        fp_finding finding =
            about(frame, fp_number_of(frame, draw), may_be_meant ? FP_NOTE : FP_WARNING, "texture");
        fp_say_texture(finding.text, texture);
        fp_add_finding(frame, &finding);
    }
}

static void check_buffers(fp_frame *frame)
{
    bool has_said[2] = {false, false};
    for (const fp_part *part = frame->parts; part < frame->parts + frame->part_count; part++) {
        const fp_settings_record *settings = part->settings;
        const bool lacks[2] = {settings->raster.depth_test && !settings->depth_bits,
                               settings->raster.stencil.enabled && !settings->stencil_bits};
        for (int i = 0; i < 2; i++) {
            if (!lacks[i] || has_said[i] || settings->framebuffer)
                continue;
            const char *name = i ? "stencil" : "depth";
            fp_finding finding = about(frame, part->draw, FP_NOTE, "missing_buffer");
            fp_say(finding.text, "the %s test is enabled, but the window has no %s buffer", name, name);
            fp_add_finding(frame, &finding);
            has_said[i] = true;
        }
    }
}

static void check_fight(fp_frame *frame, const fp_fight_record *fight)
{
    if (fight->draws[0] - 1 >= frame->draw_count || fight->draws[1] - 1 >= frame->draw_count)
        return;
    fp_finding finding = about(frame, fight->draws[1], FP_WARNING, "z_fighting");
    fp_say(finding.text, "z-fighting over about %u pixels, ", fight->pixels);
    if (fight->draws[0] == fight->draws[1])
        fp_say(finding.text, "between the draw's own surfaces");
    else
        fp_say(finding.text, "with draw %u %s", fight->draws[0],
               fp_site_of(&frame->sites, frame->draws[fight->draws[0] - 1].site)->words);
    fp_say(finding.text, ". Part them, use glPolygonOffset, or move the near plane out");
    fp_add_finding(frame, &finding);
}

static bool writes_depth(const fp_part *part)
{
    const fp_settings_record *settings = part->settings;
    return settings->raster.depth_test && settings->raster.depth_mask && !settings->has_vertex_shader &&
           settings->render_mode == GL_RENDER && part->record->farthest.clip[3] > 0;
}

/* Correct programs get by with a coarse buffer where surfaces lie far apart, but not with a step this large.
 */
static bool is_hopeless(const fp_recording *recording, uint32_t draw, int bits)
{
    static const double share_of_distance = 0.01;
    for (size_t i = 0; i < recording->vertex_count; i++) {
        const fp_recorded_vertex *vertex = &recording->vertices[i];
        if ((uint32_t)vertex->position.line != draw)
            continue;
        const fp_vertex_depth depth = fp_depth_of(&vertex->trace, &recording->views[vertex->view], bits);
        if (depth.step > share_of_distance * fabs(depth.distance))
            return true;
    }
    return false;
}

/* Reuses the check for scenes, on the farthest vertex of each part. Its line number is the draw's number. */
static void check_lenses(fp_frame *frame, int bits)
{
    fp_recording recording = {.views = frame->views, .view_count = frame->view_count};
    for (const fp_part *part = frame->parts; part < frame->parts + frame->part_count; part++) {
        if (part->settings->depth_bits != bits || !writes_depth(part))
            continue;
        recording.vertices = fp_grown(recording.vertices, recording.vertex_count, sizeof *recording.vertices);
        recording.vertices[recording.vertex_count++] = (fp_recorded_vertex){
            .trace = part->record->farthest, .position.line = (int)part->draw, .view = part->view};
    }
    fp_warn_of_z_fighting(&recording, bits);
    for (size_t i = 0; i < recording.message_count; i++) {
        const char *text = recording.messages[i].text;
        /* One warning is enough for a pair of planes. */
        bool is_new = true;
        for (size_t j = 0; j < i; j++)
            is_new &= strncmp(text, recording.messages[j].text, strcspn(text, ":")) != 0;
        fp_finding finding =
            about(frame, (uint32_t)recording.messages[i].position.line, FP_WARNING, "depth_precision");
        fp_say(finding.text, "%s", text);
        finding.severity =
            is_hopeless(&recording, finding.draw, bits) || frame->fight_count ? FP_WARNING : FP_NOTE;
        if (is_new)
            fp_add_finding(frame, &finding);
    }
    free(recording.vertices);
    free(recording.messages);
}

/* An unrolled loop has several sites on one line, which shows only once they are resolved. */
static void merge_by_line(fp_frame *frame)
{
    fp_finding *findings = frame->findings;
    const size_t count = frame->finding_count;
    frame->findings = NULL;
    frame->finding_count = 0;
    for (size_t i = 0; i < count; i++)
        fp_add_finding(frame, &findings[i]);
    free(findings);
}

void fp_find_problems(fp_frame *frame)
{
    static const int depth_bits[] = {16, 24, 32};
    merge_by_line(frame);
    for (const fp_draw *draw = frame->draws; draw < frame->draws + frame->draw_count; draw++)
        check_draw(frame, draw);
    for (size_t i = 0; i < frame->fight_count; i++)
        check_fight(frame, frame->fights[i]);
    for (size_t i = 0; i < FP_COUNT_OF(depth_bits); i++)
        check_lenses(frame, depth_bits[i]);
    check_buffers(frame);
}
