/* Finds the call after which the pictures part. One replay takes many pictures, so each narrows the search
 * by that factor. */
#include "cli/compare/trace/findings.h"
#include "cli/compare/trace/replay.h"
#include "cli/compare/trace/tools.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { EVEN_SAMPLES = 100, PASS_SAMPLES = 100, MOST_SAMPLES = EVEN_SAMPLES + PASS_SAMPLES };

typedef struct search {
    fp_session *session;
    fp_findings *findings;
    size_t low, high; /* the draws still in doubt. They differ after `high`, or at the frame's end */
    size_t samples[MOST_SAMPLES];
    uint32_t calls[MOST_SAMPLES];
    size_t count;
    size_t wrong_before; /* pixels, after the last sample that agreed */
} search;

void fp_keep_mismatch(fp_mismatch *mismatch, uint32_t call, fp_likeness likeness,
                      fp_picture pictures[FP_SIDES])
{
    mismatch->call = call;
    mismatch->likeness = likeness;
    for (int side = 0; side < FP_SIDES; side++) {
        fp_picture_free(&mismatch->pictures[side]);
        mismatch->pictures[side] = pictures[side];
        pictures[side] = (fp_picture){0};
    }
}

/* A difference in a texture that is being drawn is out of sight until the texture is used, so the ends of
 * passes are looked at too. */
static void choose_samples(search *self)
{
    const fp_trace_draw *draws = self->session->outline.draws;
    size_t passes = 0;
    for (size_t i = self->low; i < self->high; i++)
        passes += draws[i].ends_pass;
    const size_t stride = (self->high - self->low + EVEN_SAMPLES - 1) / EVEN_SAMPLES;
    const size_t pass_stride = passes / PASS_SAMPLES + 1;
    self->count = passes = 0;
    for (size_t i = self->low; i < self->high; i++) {
        const bool is_chosen_pass = draws[i].ends_pass && ++passes % pass_stride == 0;
        if (is_chosen_pass || (self->high - 1 - i) % stride == 0) {
            self->samples[self->count] = i;
            self->calls[self->count++] = draws[i].call;
        }
    }
}

/* Leaves in doubt only the draws since the sample before. Returns false, to end the replay. */
static bool narrow_to(search *self, size_t index, fp_named_draw *found)
{
    self->low = index > 0 ? self->samples[index - 1] + 1 : self->low;
    self->high = self->samples[index];
    found->draw = self->session->outline.draws[self->high];
    return false;
}

static bool look_for_parting(void *user, size_t index, fp_picture pictures[FP_SIDES])
{
    search *self = user;
    const fp_likeness likeness =
        fp_judge_likeness(&pictures[0], &pictures[1], (int)self->session->options->tolerance, NULL);
    if (likeness.agrees) {
        self->wrong_before = likeness.wrong;
        return true;
    }
    fp_keep_mismatch(&self->findings->parting, self->calls[index], likeness, pictures);
    return narrow_to(self, index, &self->findings->culprit);
}

static bool look_for_onset(void *user, size_t index, fp_picture pictures[FP_SIDES])
{
    search *self = user;
    fp_findings *findings = self->findings;
    const fp_trace_draw *draw = &self->session->outline.draws[self->samples[index]];
    const int tolerance = (int)self->session->options->tolerance;
    return draw->is_offscreen != findings->culprit.draw.is_offscreen ||
           fp_count_wrong_in_both(pictures, findings->parting.pictures, tolerance) == 0 ||
           narrow_to(self, index, &findings->onset);
}

static bool narrow(search *self, fp_picture_sink *look)
{
    while (self->low < self->high) {
        const size_t high = self->high;
        fp_show_progress(self->session, true, "searching %zu draws of frame %zu", high - self->low,
                         self->findings->first_differing + 1);
        choose_samples(self);
        self->findings->replays++;
        if (!fp_replay(self->session, self->calls, self->count, false, look, self))
            return false;
        /* The last draw in doubt is always a sample. */
        if (self->high == high)
            break;
    }
    return true;
}

static void take_text(const char *dump, uint32_t call, char text[FP_SENTENCE_SIZE])
{
    for (const char *line = dump; *line; line += strspn(line, "\n")) {
        char *rest = NULL;
        if (strtoul(line, &rest, 10) == call && rest != line && *rest == ' ')
            snprintf(text, FP_SENTENCE_SIZE, "%.*s", (int)strcspn(rest + 1, "\n"), rest + 1);
        line += strcspn(line, "\n");
    }
}

static bool read_texts(fp_session *session, fp_named_draw *named)
{
    char calls[64];
    snprintf(calls, sizeof calls, "--calls=%" PRIu32 ",%" PRIu32, named->draw.origin, named->draw.call);
    const char *const words[] = {"apitrace", "dump", "--color=never", "--multiline=no",
                                 calls,      "--",   session->trace,  NULL};
    fp_text dump = {0};
    const bool is_read = fp_session_run(session, words, &dump);
    if (is_read) {
        take_text(dump.characters, named->draw.call, named->text);
        take_text(dump.characters, named->draw.origin, named->origin_text);
    }
    free(dump.characters);
    return is_read;
}

bool fp_find_parting(fp_session *session, fp_findings *findings)
{
    const fp_trace_frame *frames = session->outline.frames;
    const fp_trace_frame *frame = &frames[findings->first_differing];
    size_t first = 0;
    for (const fp_trace_frame *before = frames; before < frame; before++)
        if (before->drawable == frame->drawable)
            first = before->draws;
    search self = {.session = session, .findings = findings, .low = first, .high = frame->draws};
    findings->culprit.draw = (fp_trace_draw){.call = frame->call};
    /* A call that only fixpipe refuses is a likely cause. */
    session->logs_gl_errors = true;
    if (!narrow(&self, look_for_parting) || !read_texts(session, &findings->culprit))
        return false;
    fp_note_replay_messages(session);
    /* Where many small draws are each a little wrong, the culprit is only the one that passed the limit. */
    if (!findings->parting.call || 2 * self.wrong_before <= findings->parting.likeness.wrong)
        return true;
    self.low = first;
    return narrow(&self, look_for_onset) &&
           (!findings->onset.draw.call || read_texts(session, &findings->onset));
}
