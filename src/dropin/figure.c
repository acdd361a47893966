#include "dropin/figure.h"

#include "dropin/dispatch.h"
#include "dropin/explain/explain.h"
#include "dropin/figure_request.h"
#include "gl/context/context.h"
#include "svg/figure.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { EXIT_TROUBLE = 2 };

static atomic_long frames_ended;

/* Counts from 1; 0 if no figure is wanted. */
static long wanted_frame(void)
{
    const char *path = getenv(FP_SVG_PATH);
    const char *frame = getenv(FP_SVG_FRAME);
    if ((!path || !*path) && !fp_wants_explanation())
        return 0;
    return frame ? strtol(frame, NULL, 10) : 1;
}

static void report(long progress)
{
    const char *path = getenv(FP_SVG_REPORT);
    const int file = path ? open(path, O_RDWR | O_CLOEXEC) : -1;
    if (file < 0)
        return;
    /* A script may run several programs, and a later one must not hide the result. */
    long before = 0;
    const bool has_result = pread(file, &before, sizeof before, 0) == sizeof before && before < 0;
    if ((progress < 0 || !has_result) && pwrite(file, &progress, sizeof progress, 0) < 0)
        fp_say("cannot report to fixpipe run: %s", strerror(errno));
    close(file);
}

/* The program's exit handlers are skipped, since it is in the middle of a frame. */
void fp_leave_after_figure(bool is_saved)
{
    if (!is_saved && fp_wants_explanation())
        fp_say("cannot log the frame: %s", strerror(errno));
    else if (!is_saved)
        fp_say("cannot write %s: %s", getenv(FP_SVG_PATH),
               errno == EINVAL ? "the viewport is empty" : strerror(errno));
    report(is_saved ? FP_SVG_SAVED : FP_SVG_FAILED);
    fflush(stdout);
    _exit(is_saved ? EXIT_SUCCESS : EXIT_TROUBLE);
}

static void follow(bool is_in_frame)
{
    if (fp_wants_explanation())
        fp_watch_context(is_in_frame);
    else if (is_in_frame && !fp_thread_context->figure && !fixpipe_begin_svg(NULL))
        fp_leave_after_figure(false);
}

void fp_follow_figure(void)
{
    const long wanted = wanted_frame();
    follow(wanted == frames_ended + 1 || (wanted > 0 && wanted <= frames_ended && fp_wants_explanation()));
}

/* A blank figure surprises: GLFW, for one, clears and swaps once before the program draws. */
static _Noreturn void save_figure(long frame)
{
    const bool has_shapes = fp_thread_context->figure->has_shapes;
    const bool is_saved = fixpipe_end_svg(getenv(FP_SVG_PATH));
    if (is_saved && !has_shapes)
        fp_say("the figure is blank: frame %ld shows no polygon, line or point. Try --frame %ld", frame,
               frame + 1);
    fp_leave_after_figure(is_saved);
}

void fp_end_figure_frame(void)
{
    const long wanted = wanted_frame();
    if (wanted <= 0)
        return;
    const long frame = ++frames_ended;
    /* A context of another thread may have begun its frame too early to record it, and so takes its next. */
    if (frame >= wanted && fp_thread_context->figure)
        save_figure(frame);
    if (frame >= wanted && fp_end_explanation())
        fp_leave_after_figure(fp_explanation_is_whole());
    report(frame);
    follow(frame + 1 >= wanted);
}
