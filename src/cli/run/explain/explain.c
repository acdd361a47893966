#include "cli/run/explain/explain.h"

#include "cli/command.h"
#include "cli/run/explain/frame.h"
#include "cli/run/explain/patience.h"
#include "cli/run/one_frame.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static int report(fp_frame *frame, const fp_explain_request *request)
{
    fp_resolve_sites(&frame->sites);
    fp_judge_draws(frame);
    if (frame->chosen_draw > frame->draw_count ||
        (frame->chosen_draw && !frame->draws[frame->chosen_draw - 1].part)) {
        fprintf(stderr, "fixpipe: there is no draw %s: frame %ld has %zu\n", request->draw, frame->number,
                frame->draw_count);
        return FP_EXIT_TROUBLE;
    }
    fp_group_draws(frame);
    fp_find_problems(frame);
    if (request->json)
        fp_print_frame_json(frame);
    else
        fp_print_frame(frame, request->lists_all);
    if (frame->sites.lacks_addr2line)
        fputs("fixpipe: files and lines need addr2line, which is missing (Debian: binutils)\n", stderr);
    return FP_EXIT_OK;
}

static int explain(fp_frame *frame, const fp_explain_request *request, const fp_waiting *wait,
                   const fp_run_result *result)
{
    const int log = wait->log;
    const off_t size = lseek(log, 0, SEEK_END);
    void *bytes = size > 0 ? mmap(NULL, (size_t)size, PROT_READ, MAP_SHARED, log, 0) : NULL;
    if (bytes == MAP_FAILED)
        return fp_run_trouble("read", "the frame's log");
    if (bytes)
        fp_load_frame(frame, bytes, (size_t)size);
    /* What led up to a crash, or to a frame that never ends, is worth reading too. */
    int status =
        frame->end || frame->draw_count || frame->finding_count ? report(frame, request) : FP_EXIT_TROUBLE;
    fflush(stdout);
    if (wait->has_given_up && !frame->end) {
        fprintf(stderr,
                "fixpipe: the program stood idle in the middle of frame %ld, and was ended. --frame %ld "
                "waits for it\n",
                frame->number, frame->number);
        status = FP_EXIT_TROUBLE;
    } else if (result->outcome == FP_FRAME_NEVER_CAME && !frame->end) {
        fputs(status == FP_EXIT_OK ? "fixpipe: the explanation is incomplete: the end of "
                                   : "fixpipe: nothing is explained: ",
              stderr);
        status = fp_miss_frame(frame->number, result);
    }
    fp_free_frame(frame);
    if (bytes)
        munmap(bytes, (size_t)size);
    return status;
}

int fp_run_for_explanation(const fp_explain_request *request, const char *frame_text)
{
    fp_frame frame = {.number = fp_read_ordinal("--frame", frame_text)};
    frame.chosen_draw = request->draw ? (uint32_t)fp_read_ordinal("--draw", request->draw) : 0;
    if (!frame.number || (request->draw && !frame.chosen_draw))
        return FP_EXIT_TROUBLE;
    const int log = fp_share_file(FP_EXPLAIN_LOG);
    if (log < 0 || setenv(FP_EXPLAIN_DRAW, request->draw ? request->draw : "0", 1) != 0 ||
        setenv(FP_EXPLAIN_SKIPS, frame_text ? "0" : "1", 1) != 0)
        return fp_run_trouble("prepare to explain", "the program");

    fp_run_result result;
    fp_waiting wait = {.log = log, .may_give_up = !frame_text};
    const int status = fp_run_to_frame(frame.number, fp_keeps_waiting, &wait, &result);
    if (status == FP_GO_ON_TO_RUN && request->json && dup2(STDERR_FILENO, STDOUT_FILENO) < 0)
        return fp_run_trouble("redirect", "the program's output");
    if (status != FP_EXIT_OK)
        return status;
    return result.outcome == FP_FRAME_FAILED ? FP_EXIT_TROUBLE : explain(&frame, request, &wait, &result);
}
