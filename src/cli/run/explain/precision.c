/* Whether the near and far planes of a frame's projections suit its depth buffer. */
#include "cli/explain/lens.h"
#include "cli/run/explain/frame.h"

#include <math.h>
#include <stdlib.h>

static bool writes_depth(const fp_part *part)
{
    const fp_settings_record *settings = part->settings;
    return settings->raster.depth_test && settings->raster.depth_mask && !settings->has_vertex_shader &&
           settings->render_mode == GL_RENDER && part->record->farthest.clip[3] > 0;
}

/* Correct programs get by with a coarse buffer where surfaces lie far apart, but not with such a step. */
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

/* The farthest vertex of each part. Its line number is the draw's number. */
static fp_recording gather_vertices(const fp_frame *frame, int bits)
{
    fp_recording recording = {.views = frame->views, .view_count = frame->view_count};
    for (const fp_part *part = frame->parts; part < frame->parts + frame->part_count; part++) {
        if (part->settings->depth_bits != bits || !writes_depth(part))
            continue;
        recording.vertices = fp_grown(recording.vertices, recording.vertex_count, sizeof *recording.vertices);
        recording.vertices[recording.vertex_count++] = (fp_recorded_vertex){
            .trace = part->record->farthest, .position.line = (int)part->draw, .view = part->view};
    }
    return recording;
}

/* Reuses the check for scenes. */
static void check_lenses(fp_frame *frame, int bits)
{
    fp_recording recording = gather_vertices(frame, bits);
    fp_warn_of_z_fighting(&recording, bits);
    for (size_t i = 0; i < recording.message_count; i++) {
        const char *text = recording.messages[i].text;
        /* One warning is enough for a pair of planes. */
        bool is_new = true;
        for (size_t j = 0; j < i; j++)
            is_new &= strncmp(text, recording.messages[j].text, strcspn(text, ":")) != 0;
        fp_finding finding = fp_finding_about(frame, (uint32_t)recording.messages[i].position.line,
                                              FP_WARNING, "depth_precision");
        fp_say(finding.text, "%s", text);
        finding.severity =
            is_hopeless(&recording, finding.draw, bits) || frame->fight_count ? FP_WARNING : FP_NOTE;
        if (is_new)
            fp_add_finding(frame, &finding);
    }
    free(recording.vertices);
    free(recording.messages);
}

void fp_check_depth_precision(fp_frame *frame)
{
    static const int depth_bits[] = {16, 24, 32};
    for (size_t i = 0; i < FP_COUNT_OF(depth_bits); i++)
        check_lenses(frame, depth_bits[i]);
}
