#include "cli/run/one_frame.h"

#include "cli/command.h"
#include "dropin/figure_request.h"

#include <ctype.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_FRAMES = 1000000000, EXIT_BY_SIGNAL = 128, PATIENCE_SECONDS = 5 };

int fp_run_trouble(const char *what, const char *name)
{
    fprintf(stderr, "fixpipe: cannot %s %s: %s\n", what, name, strerror(errno));
    return FP_EXIT_TROUBLE;
}

long fp_read_ordinal(const char *option, const char *text)
{
    if (!text)
        return 1;
    char *end = NULL;
    const long number = strtol(text, &end, 10);
    if (isdigit((unsigned char)*text) && !*end && number >= 1 && number <= MOST_FRAMES)
        return number;
    fprintf(stderr, "fixpipe: %s takes a whole number from 1 to %d, not '%s'\n", option, MOST_FRAMES, text);
    return 0;
}

int fp_share_file(const char *variable)
{
    const int file = memfd_create("fixpipe", MFD_CLOEXEC);
    char path[64];
    snprintf(path, sizeof path, "/proc/%ld/fd/%d", (long)getpid(), file);
    return file >= 0 && setenv(variable, path, 1) == 0 ? file : -1;
}

static long progress_in(int report)
{
    long progress = 0;
    return pread(report, &progress, sizeof progress, 0) == sizeof progress ? progress : 0;
}

/* Passes signals on until the child ends, and returns its status as a shell gives it. */
static int wait_for(pid_t child, const sigset_t *signals, int report, fp_patience *waits, void *user)
{
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        const long progress = progress_in(report);
        const int number = sigtimedwait(signals, NULL, &(struct timespec){.tv_sec = PATIENCE_SECONDS});
        if (number > 0 && number != SIGCHLD)
            kill(child, number);
        if (number < 0 && errno == EAGAIN && waits && progress >= 0 && progress == progress_in(report) &&
            !waits(progress, user))
            kill(child, SIGKILL);
    }
    return WIFSIGNALED(status) ? EXIT_BY_SIGNAL + WTERMSIG(status) : WEXITSTATUS(status);
}

int fp_miss_frame(long frame, const fp_run_result *result)
{
    fprintf(stderr, "frame %ld never came. The program ended after %ld fixed-function %s\n", frame,
            result->frames, result->frames == 1 ? "frame" : "frames");
    return result->status ? result->status : FP_EXIT_TROUBLE;
}

int fp_run_to_frame(long frame, fp_patience *waits, void *user, fp_run_result *result)
{
    char number[32];
    snprintf(number, sizeof number, "%ld", frame);
    const int report = fp_share_file(FP_SVG_REPORT);
    if (report < 0 || setenv(FP_SVG_FRAME, number, 1) != 0)
        return fp_run_trouble("prepare to record", "a frame");

    static const int passed_on[] = {SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2};
    sigset_t signals;
    sigset_t before;
    sigemptyset(&signals);
    for (size_t i = 0; i < sizeof passed_on / sizeof *passed_on; i++)
        sigaddset(&signals, passed_on[i]);
    signal(SIGCHLD, SIG_DFL);
    sigprocmask(SIG_BLOCK, &signals, &before);
    const pid_t child = fork();
    if (child < 0)
        return fp_run_trouble("start", "the program");
    if (child == 0) {
        sigprocmask(SIG_SETMASK, &before, NULL);
        return FP_GO_ON_TO_RUN;
    }
    result->status = wait_for(child, &signals, report, waits, user);
    result->frames = progress_in(report);
    result->outcome = result->frames == FP_SVG_SAVED ? FP_FRAME_TAKEN
                      : result->frames < 0           ? FP_FRAME_FAILED
                                                     : FP_FRAME_NEVER_CAME;
    return FP_EXIT_OK;
}
