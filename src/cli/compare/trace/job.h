/* Runs a program so that all its descendants end with it, and with this process, however that ends. */
#ifndef FP_CLI_COMPARE_TRACE_JOB_H
#define FP_CLI_COMPARE_TRACE_JOB_H

#include <stdbool.h>
#include <sys/types.h>

typedef struct fp_job {
    pid_t keeper; /* the program's parent, which adopts its orphans; 0 once the job is ended */
    int output;   /* a pipe from its standard output */
    int report;   /* a pipe from the keeper */
    bool has_exited, is_empty;
    int status; /* from waitpid, once it has exited */
} fp_job;

/* Its standard error goes to the file `log`, or for NULL to the pipe too. `prepare` may be NULL; it runs in
 * the new process. False, with errno set, on failure. A program that cannot be run exits with 127. */
bool fp_job_start(fp_job *job, const char *const *words, const char *log, void (*prepare)(const void *),
                  const void *user);

/* Updates has_exited, and is_empty, which says that the descendants are gone too. */
void fp_job_poll(fp_job *job);

/* Waits a moment for output. Returns how much was read, 0 at its end, or -1 if there is none yet. */
ssize_t fp_job_read(const fp_job *job, void *bytes, size_t size);

/* Sends what is left SIGTERM, and later SIGKILL, and waits for it. Ignores a job that is zeroed or ended. */
void fp_job_end(fp_job *job);

#endif
