/* What is wrong with a frame, beyond the draws that show nothing. */
#include "cli/run/explain/frame.h"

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

fp_finding fp_finding_about(const fp_frame *frame, uint32_t draw, fp_severity severity, const char *topic)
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
        fp_finding finding = fp_finding_about(frame, fp_number_of(frame, draw),
                                              may_be_meant ? FP_NOTE : FP_WARNING, "texture");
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
            fp_finding finding = fp_finding_about(frame, part->draw, FP_NOTE, "missing_buffer");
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
    fp_finding finding = fp_finding_about(frame, fight->draws[1], FP_WARNING, "z_fighting");
    fp_say(finding.text, "z-fighting over about %u pixels, ", fight->pixels);
    if (fight->draws[0] == fight->draws[1])
        fp_say(finding.text, "between the draw's own surfaces");
    else
        fp_say(finding.text, "with draw %u %s", fight->draws[0],
               fp_site_of(&frame->sites, frame->draws[fight->draws[0] - 1].site)->words);
    fp_say(finding.text, ". Part them, use glPolygonOffset, or move the near plane out");
    fp_add_finding(frame, &finding);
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
    merge_by_line(frame);
    for (const fp_draw *draw = frame->draws; draw < frame->draws + frame->draw_count; draw++)
        check_draw(frame, draw);
    for (size_t i = 0; i < frame->fight_count; i++)
        check_fight(frame, frame->fights[i]);
    fp_check_depth_precision(frame);
    check_buffers(frame);
}
