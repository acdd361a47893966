#include "cli/run/figure.h"

#include "cli/command.h"
#include "dropin/figure_request.h"
#include "util/whole_file.h"

#include <ctype.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_FRAMES = 1000000000, EXIT_BY_SIGNAL = 128 };

static int trouble(const char *what, const char *name)
{
    fprintf(stderr, "fixpipe: cannot %s %s: %s\n", what, name, strerror(errno));
    return FP_EXIT_TROUBLE;
}

/* A pipe is not tried, since its reader would take the trial for the file. */
static bool can_write(const char *path)
{
    struct stat old;
    if (stat(path, &old) == 0 && S_ISFIFO(old.st_mode))
        return true;
    fp_whole_file file;
    if (!fp_whole_file_open(&file, path))
        return false;
    fp_whole_file_close(&file, false);
    return true;
}

/* The path is made absolute, because the program may change its directory. */
static bool tell_drop_in(const char *path, const char *frame, int report)
{
    char *directory = path[0] == '/' ? strdup("") : getcwd(NULL, 0);
    char *absolute = NULL;
    if (directory && asprintf(&absolute, "%s%s%s", directory, *directory ? "/" : "", path) < 0)
        absolute = NULL;
    char report_path[64];
    snprintf(report_path, sizeof report_path, "/proc/%ld/fd/%d", (long)getpid(), report);
    const bool is_told = absolute && setenv(FP_SVG_PATH, absolute, 1) == 0 &&
                         setenv(FP_SVG_FRAME, frame, 1) == 0 && setenv(FP_SVG_REPORT, report_path, 1) == 0;
    free(absolute);
    free(directory);
    return is_told;
}

/* Passes signals on until the child ends, and returns its status as a shell gives it. */
static int wait_for(pid_t child, const sigset_t *signals)
{
    int status = 0;
    while (waitpid(child, &status, WNOHANG) == 0) {
        const int number = sigwaitinfo(signals, NULL);
        if (number > 0 && number != SIGCHLD)
            kill(child, number);
    }
    return WIFSIGNALED(status) ? EXIT_BY_SIGNAL + WTERMSIG(status) : WEXITSTATUS(status);
}

static int judge(int status, int report, const char *path, const char *frame)
{
    long progress = 0;
    if (pread(report, &progress, sizeof progress, 0) < 0)
        return trouble("learn the fate of", path);
    if (progress < 0)
        return progress == FP_SVG_SAVED ? FP_EXIT_OK : FP_EXIT_TROUBLE;
    fprintf(
        stderr,
        "fixpipe: %s is not written: frame %s never came. The program ended after %ld fixed-function %s\n",
        path, frame, progress, progress == 1 ? "frame" : "frames");
    return status ? status : FP_EXIT_TROUBLE;
}

int fp_run_for_figure(const char *path, const char *frame)
{
    frame = frame ? frame : "1";
    char *end = NULL;
    const long number = strtol(frame, &end, 10);
    if (!isdigit((unsigned char)*frame) || *end || number < 1 || number > MOST_FRAMES) {
        fprintf(stderr, "fixpipe: --frame takes a whole number from 1 to %d, not '%s'\n", MOST_FRAMES, frame);
        return FP_EXIT_TROUBLE;
    }
    if (!*path)
        errno = ENOENT;
    if (!*path || !can_write(path))
        return trouble("write", *path ? path : "a file with no name");
    const int report = memfd_create("fixpipe", MFD_CLOEXEC);
    if (report < 0 || !tell_drop_in(path, frame, report))
        return trouble("prepare to record", path);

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
        return trouble("start", "the program");
    if (child > 0)
        return judge(wait_for(child, &signals), report, path, frame);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return FP_GO_ON_TO_RUN;
}
