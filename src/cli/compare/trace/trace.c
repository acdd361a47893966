/* fixpipe compare --run, and of a trace: gets the trace, compares its frames, and saves what differs. */
#include "cli/compare/trace/displays.h"
#include "cli/compare/trace/findings.h"
#include "cli/compare/trace/interrupt.h"
#include "cli/compare/trace/record.h"
#include "cli/compare/trace/replay.h"
#include "cli/compare/trace/tools.h"
#include "cli/run/check.h"
#include "util/whole_file.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FRAMES_OF_A_PROGRAM = 60 };

typedef struct comparison {
    fp_session session;
    fp_findings findings;
    bool shows_something;
} comparison;

static bool keep_trace(fp_session *session, fp_whole_file *kept)
{
    const bool has_calls = session->outline.calls > 0 && !fp_is_interrupted();
    const bool is_copied =
        has_calls && fp_copy_chunks(session->outline.file, session->outline.end, kept->stream);
    return fp_whole_file_close(kept, is_copied) || !has_calls ||
           fp_session_fail(session, "cannot write %s: %s", session->options->kept_trace, strerror(errno));
}

static bool record(fp_session *session)
{
    const fp_options *options = session->options;
    char path[PATH_MAX];
    fp_whole_file kept;
    if (!fp_find_executable(options->files[0], path))
        return fp_session_fail(session, "cannot run '%s': no such program", options->files[0]);
    if (options->kept_trace && !fp_whole_file_open(&kept, options->kept_trace))
        return fp_session_fail(session, "cannot write %s: %s", options->kept_trace, strerror(errno));
    const bool is_recorded =
        fp_start_displays(session) &&
        fp_write_limits(session, fp_session_path(session, "gltrace.conf", path)) &&
        fp_record_program(session, options->frames ? (size_t)options->frames : FRAMES_OF_A_PROGRAM, path);
    return (!options->kept_trace || keep_trace(session, &kept)) && is_recorded;
}

/* apitrace also reads traces that are packed with gzip or Brotli, and can pack them its usual way. */
static bool open_trace(fp_session *session, const char *name)
{
    char magic[sizeof FP_TRACE_MAGIC] = "";
    snprintf(session->trace, sizeof session->trace, "%s", name);
    if (!fp_outline_open(&session->outline, name) ||
        pread(session->outline.file, magic, sizeof magic - 1, 0) < 0)
        return fp_session_fail(session, "cannot read %s: %s", name, strerror(errno));
    if (strcmp(magic, FP_TRACE_MAGIC) == 0)
        return true;
    fp_outline_close(&session->outline);
    const char *const words[] = {
        "apitrace", "repack", "--", name, fp_session_path(session, "repacked.trace", session->trace), NULL};
    fp_text output = {0};
    const bool has_run = fp_session_run(session, words, &output);
    free(output.characters);
    return has_run && (fp_outline_open(&session->outline, session->trace) ||
                       fp_session_fail(session, "%s is not a trace of apitrace's", name));
}

static bool load(fp_session *session)
{
    const char *name = session->options->files[0];
    const size_t frames = session->options->frames ? (size_t)session->options->frames : SIZE_MAX;
    fp_outline *outline = &session->outline;
    if (!open_trace(session, name))
        return false;
    while (fp_outline_read(outline, frames)) {
        if (fp_is_interrupted())
            return false;
        fp_show_progress(session, false, "reading: %" PRIu64 " calls", outline->calls);
    }
    fp_outline_finish(outline, frames);
    if (outline->calls == 0)
        return fp_session_fail(session, "%s is not a trace of apitrace's, or has no calls", name);
    if (outline->is_damaged && outline->frame_count < frames)
        return fp_session_fail(session, "%s is damaged after %" PRIu64 " calls", name, outline->calls);
    if (outline->frame_count == 0)
        return fp_session_fail(session, "%s draws nothing in its %" PRIu64 " calls", name, outline->calls);
    if (outline->frame_count < frames && fp_has_unread_bytes(outline->reader))
        fp_session_note(session, "the trace is cut short after %" PRIu64 " calls", outline->calls);
    return fp_start_displays(session);
}

static bool judge_frame(void *user, size_t index, fp_picture pictures[FP_SIDES])
{
    comparison *self = user;
    fp_findings *findings = &self->findings;
    const fp_outline *outline = &self->session.outline;
    const fp_likeness likeness =
        fp_judge_likeness(&pictures[0], &pictures[1], (int)self->session.options->tolerance, NULL);
    findings->frames[index] = likeness;
    findings->compared++;
    self->shows_something |= !likeness.agrees || !fp_picture_is_blank(&pictures[FP_ON_MESA]);
    if (!likeness.agrees && findings->differing++ == 0) {
        findings->first_differing = index;
        fp_keep_mismatch(&findings->frame, outline->frames[index].call, likeness, pictures);
    }
    fp_show_progress(&self->session, false, "comparing: %zu of %zu frames, %zu differ", findings->compared,
                     outline->frame_count, findings->differing);
    return true;
}

static bool compare_frames(comparison *self)
{
    fp_session *session = &self->session;
    const size_t count = session->outline.frame_count;
    uint32_t *calls = fp_zeroed(count, sizeof *calls);
    bool are_swaps = true;
    for (size_t i = 0; i < count; i++) {
        calls[i] = session->outline.frames[i].call;
        are_swaps &= session->outline.frames[i].is_swap;
    }
    self->findings.frames = fp_zeroed(count, sizeof *self->findings.frames);
    const bool is_replayed = fp_replay(session, calls, count, are_swaps, judge_frame, self);
    free(calls);
    fp_note_replay_messages(session);
    if (!is_replayed)
        return false;
    if (self->findings.compared == 0)
        return fp_session_fail(session, "the replays gave no picture of any frame");
    if (self->findings.compared < count)
        fp_session_note(session, "%zu of the %zu frames have no picture on either side",
                        count - self->findings.compared, count);
    return self->shows_something ||
           fp_session_fail(session, "there is nothing to compare: every frame is all one colour on Mesa too. "
                                    "A larger --frames may reach some drawing");
}

static bool save(fp_session *session, fp_mismatch *mismatch, const char *place, uint64_t number)
{
    static const char *const endings[] = {"mesa", "fixpipe", "difference"};
    const fp_options *options = session->options;
    const char *name = basename(options->files[0]);
    const int length = (int)(strlen(name) - (options->runs ? 0 : strlen(".trace")));
    char stem[PATH_MAX];
    snprintf(stem, sizeof stem, "%.*s.%s%" PRIu64, length, name, place, number);
    fp_picture marked;
    const fp_picture *const pictures[] = {&mismatch->pictures[FP_ON_MESA], &mismatch->pictures[FP_ON_FIXPIPE],
                                          &marked};
    if (!fp_picture_create(&marked, pictures[0]->width, pictures[0]->height))
        return fp_session_fail(session, "out of memory");
    fp_judge_likeness(pictures[0], pictures[1], (int)options->tolerance, &marked);
    fp_reference_error error;
    const bool is_saved =
        fp_save_pictures(&mismatch->saved, options->picture_folder, stem, endings, pictures, &error);
    fp_picture_free(&marked);
    return is_saved || fp_session_fail(session, "%s", error.message);
}

static bool compare(comparison *self)
{
    fp_session *session = &self->session;
    fp_findings *findings = &self->findings;
    if (!fp_session_open(session) || !(session->options->runs ? record(session) : load(session)))
        return false;
    if (session->outline.uses_x_font)
        fp_session_note(session, "glXUseXFont is not replayed, so its text is missing on both sides");
    fp_show_progress(session, true, "comparing %zu %s", session->outline.frame_count,
                     session->outline.frame_count == 1 ? "frame" : "frames");
    if (!fp_prepare_replays(session) || !fp_identify_sides(session, findings->drivers) ||
        !compare_frames(self))
        return false;
    return !findings->differing ||
           (save(session, &findings->frame, "frame", findings->first_differing + 1) &&
            fp_find_parting(session, findings) &&
            (!findings->parting.call || save(session, &findings->parting, "call", findings->parting.call)));
}

int fp_compare_trace(const fp_options *options)
{
    comparison *self = fp_zeroed(1, sizeof *self);
    fp_findings *findings = &self->findings;
    self->session.options = options;
    fp_defer_interrupts();
    const bool is_compared = compare(self);
    fp_session_close(&self->session);
    fp_obey_interrupt();
    fp_print_findings(&self->session, findings);
    const int status = !is_compared ? FP_EXIT_TROUBLE : findings->differing ? FP_EXIT_DISAGREE : FP_EXIT_OK;
    fp_outline_close(&self->session.outline);
    for (int side = 0; side < FP_SIDES; side++) {
        fp_picture_free(&findings->frame.pictures[side]);
        fp_picture_free(&findings->parting.pictures[side]);
    }
    free(findings->frames);
    free(self);
    return status;
}
