#include "cli/compare/trace/job.h"

#include "cli/run/process.h"
#include "util/clock.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOMENT_MS = 20, EXIT_NOT_RUN = 127 };
static const double seconds_to_quit = 1;

/* Signals the keeper's children, but not those of one process group. */
static void signal_children(int number, pid_t spared_group)
{
    DIR *all = opendir("/proc");
    for (const struct dirent *entry; all && (entry = readdir(all));) {
        const pid_t process = (pid_t)strtol(entry->d_name, NULL, 10);
        fp_process_status status;
        if (process > 0 && fp_read_process_status(process, &status) && status.parent == getpid() &&
            getpgid(process) != spared_group)
            kill(process, number);
    }
    if (all)
        closedir(all);
}

/* The keeper leads the program's process group, and has every signal blocked. */
_Noreturn static void keep(pid_t program, int report)
{
    sigset_t awaited;
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGCHLD);
    sigaddset(&awaited, SIGRTMIN);
    for (double deadline = 0;;) {
        int status = 0;
        for (pid_t ended; (ended = waitpid(-1, &status, WNOHANG)) != 0;)
            if (ended < 0 ||
                (ended == program && write(report, &status, sizeof status) < 0 && errno != EPIPE))
                _exit(0);
        const struct timespec moment = {.tv_nsec = MOMENT_MS * 1000000L};
        if (sigtimedwait(&awaited, NULL, deadline > 0 ? &moment : NULL) == SIGRTMIN && deadline == 0) {
            deadline = fp_seconds() + seconds_to_quit;
            kill(0, SIGTERM);
            signal_children(SIGTERM, getpid());
        }
        if (deadline > 0 && fp_seconds() > deadline)
            signal_children(SIGKILL, 0);
    }
}

/* Returns only in the program's process. */
static void split_off_keeper(pid_t command, int report, int output)
{
    sigset_t signals;
    sigfillset(&signals);
    sigprocmask(SIG_SETMASK, &signals, NULL);
    if (setsid() < 0 || prctl(PR_SET_PDEATHSIG, SIGRTMIN) != 0 || getppid() != command)
        _exit(0);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    const pid_t program = fork();
    if (program < 0) {
        const int status = EXIT_NOT_RUN << 8; /* as waitpid gives it */
        _exit(write(report, &status, sizeof status) < 0);
    }
    if (program != 0) {
        close(output);
        keep(program, report);
    }
    signal(SIGTERM, SIG_DFL);
    sigemptyset(&signals);
    sigprocmask(SIG_SETMASK, &signals, NULL);
}

bool fp_job_start(fp_job *job, const char *const *words, const char *log, void (*prepare)(const void *),
                  const void *user)
{
    int output[2] = {-1, -1};
    int report[2] = {-1, -1};
    const pid_t command = getpid();
    /* The keeper must not die of an order that comes before it listens. */
    sigset_t order;
    sigemptyset(&order);
    sigaddset(&order, SIGRTMIN);
    sigprocmask(SIG_BLOCK, &order, NULL);
    const pid_t keeper =
        pipe2(output, O_CLOEXEC) == 0 && pipe2(report, O_CLOEXEC | O_NONBLOCK) == 0 ? fork() : -1;
    if (keeper == 0) {
        close(output[0]);
        split_off_keeper(command, report[1], output[1]);
        dup2(output[1], STDOUT_FILENO);
        dup2(log ? open(log, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600) : output[1], STDERR_FILENO);
        if (prepare)
            prepare(user);
        execvp(words[0], (char *const *)words);
        dprintf(STDERR_FILENO, "fixpipe: cannot run '%s': %s\n", words[0], strerror(errno));
        _exit(EXIT_NOT_RUN);
    }
    const int cause = errno;
    close(output[1]);
    close(report[1]);
    *job = (fp_job){.keeper = keeper > 0 ? keeper : 0, .output = output[0], .report = report[0]};
    if (keeper < 0) {
        close(output[0]);
        close(report[0]);
    }
    errno = cause;
    return keeper > 0;
}

void fp_job_poll(fp_job *job)
{
    if (read(job->report, &job->status, sizeof job->status) > 0)
        job->has_exited = true;
    struct pollfd report = {.fd = job->report, .events = POLLIN};
    if (poll(&report, 1, 0) > 0 && !(report.revents & POLLIN))
        job->has_exited = job->is_empty = true;
}

ssize_t fp_job_read(const fp_job *job, void *bytes, size_t size)
{
    struct pollfd output = {.fd = job->output, .events = POLLIN};
    return poll(&output, 1, MOMENT_MS) > 0 ? read(job->output, bytes, size) : -1;
}

void fp_job_end(fp_job *job)
{
    if (!job->keeper)
        return;
    kill(job->keeper, SIGRTMIN);
    /* A program that writes as it quits must not wait for room. */
    for (char dropped[4096]; !job->is_empty; fp_job_poll(job))
        if (fp_job_read(job, dropped, sizeof dropped) == 0)
            poll(&(struct pollfd){.fd = job->report, .events = POLLIN}, 1, MOMENT_MS);
    while (waitpid(job->keeper, NULL, 0) < 0 && errno == EINTR)
        continue;
    close(job->output);
    close(job->report);
    job->keeper = 0;
}
