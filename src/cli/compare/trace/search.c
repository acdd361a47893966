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

static bool look(void *user, size_t index, fp_picture pictures[FP_SIDES])
{
    search *self = user;
    const fp_likeness likeness =
        fp_judge_likeness(&pictures[0], &pictures[1], (int)self->session->options->tolerance, NULL);
    if (likeness.agrees)
        return true;
    self->low = index > 0 ? self->samples[index - 1] + 1 : self->low;
    self->high = self->samples[index];
    self->findings->draw = self->session->outline.draws[self->high];
    fp_keep_mismatch(&self->findings->parting, self->calls[index], likeness, pictures);
    return false;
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

static bool read_texts(fp_session *session, fp_findings *findings)
{
    char calls[64];
    snprintf(calls, sizeof calls, "--calls=%" PRIu32 ",%" PRIu32, findings->draw.origin, findings->draw.call);
    const char *const words[] = {"apitrace", "dump", "--color=never", "--multiline=no",
                                 calls,      "--",   session->trace,  NULL};
    fp_text dump = {0};
    const bool is_read = fp_session_run(session, words, &dump);
    if (is_read) {
        take_text(dump.characters, findings->draw.call, findings->text);
        take_text(dump.characters, findings->draw.origin, findings->origin_text);
    }
    free(dump.characters);
    return is_read;
}

bool fp_find_parting(fp_session *session, fp_findings *findings)
{
    const fp_trace_frame *frames = session->outline.frames;
    const fp_trace_frame *frame = &frames[findings->first_differing];
    search self = {.session = session, .findings = findings, .high = frame->draws};
    for (const fp_trace_frame *before = frames; before < frame; before++)
        if (before->drawable == frame->drawable)
            self.low = before->draws;
    findings->draw = (fp_trace_draw){.call = frame->call};
    while (self.low < self.high) {
        const size_t high = self.high;
        fp_show_progress(session, true, "searching %zu draws of frame %zu", high - self.low,
                         findings->first_differing + 1);
        choose_samples(&self);
        findings->replays++;
        if (!fp_replay(session, self.calls, self.count, false, look, &self))
            return false;
        /* The last draw in doubt is always a sample. */
        if (self.high == high)
            break;
    }
    return read_texts(session, findings);
}
