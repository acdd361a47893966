/* Whether the near and far planes of a frame's projections suit its depth buffer. */
#include "cli/explain/lens.h"
#include "cli/run/explain/frame.h"
#include "math/conventions.h"
#include "math/vector.h"

#include <math.h>
#include <stdlib.h>

static bool writes_depth(const fp_part *part)
{
    const fp_settings_record *settings = part->settings;
    return settings->raster.depth_test && settings->raster.depth_mask && !settings->has_vertex_shader &&
           settings->render_mode == GL_RENDER && part->record->farthest.clip[3] > 0;
}

/* Many programs turn and move the camera in the projection matrix. This leaves only the lens there, and gives
 * the vertex the eye z that it would have had. */
static void take_out_camera(fixpipe_view *view, fixpipe_vertex_trace *trace)
{
    const double ahead = fp_view_forward_z(view);
    double *p = view->projection, rows[4][3], lengths[4];
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 3; j++)
            rows[i][j] = p[4 * j + i];
        lengths[i] = sqrt(fp_vec3_dot(rows[i], rows[i]));
    }
    double lens[16] = {[0] = lengths[0], [5] = lengths[1]};
    if (lengths[3] > 0) {
        const double slope = fp_vec3_dot(rows[2], rows[3]) / (lengths[3] * lengths[3]);
        lens[10] = ahead * slope * lengths[3];
        lens[11] = ahead * lengths[3];
        lens[14] = p[14] - slope * p[15];
        trace->eye[2] = (float)(trace->clip[3] / lens[11]);
    } else if (p[2] != 0 || p[6] != 0) {
        lens[10] = ahead * lengths[2];
        lens[14] = p[14];
        lens[15] = p[15];
        trace->eye[2] = (float)((trace->clip[2] - p[14] * trace->eye[3]) / lens[10]);
    } else {
        return;
    }
    memcpy(p, lens, sizeof lens);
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

/* The farthest vertex of each part. Its line number is the draw's number. */
static fp_recording gather_vertices(const fp_frame *frame, int bits)
{
    fp_recording recording = {0};
    for (const fp_part *part = frame->parts; part < frame->parts + frame->part_count; part++) {
        if (part->settings->depth_bits != bits || !writes_depth(part))
            continue;
        fixpipe_view view = frame->views[part->view];
        fp_recorded_vertex vertex = {.trace = part->record->farthest, .position.line = (int)part->draw};
        take_out_camera(&view, &vertex.trace);
        if (!recording.view_count || !fp_same_lens(&view, &recording.views[recording.view_count - 1])) {
            recording.views = fp_grown(recording.views, recording.view_count, sizeof view);
            recording.views[recording.view_count++] = view;
        }
        vertex.view = recording.view_count - 1;
        recording.vertices = fp_grown(recording.vertices, recording.vertex_count, sizeof vertex);
        recording.vertices[recording.vertex_count++] = vertex;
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
    free(recording.views);
    free(recording.vertices);
    free(recording.messages);
}

void fp_check_depth_precision(fp_frame *frame)
{
    static const int depth_bits[] = {16, 24, 32};
    for (size_t i = 0; i < FP_COUNT_OF(depth_bits); i++)
        check_lenses(frame, depth_bits[i]);
}
