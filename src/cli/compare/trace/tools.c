#include "cli/compare/trace/tools.h"

#include "cli/compare/trace/interrupt.h"
#include "util/clock.h"

#include <errno.h>
#include <string.h>

/* A replay may be much slower than the program, since two run at once. */
enum { TIMEOUTS_FOR_A_TOOL = 10 };
enum { LINES_OF_A_LOG = 5 };

ssize_t fp_session_read(fp_session *session, const fp_job *job, const char *tool, void *bytes, size_t size)
{
    const double patience = (double)session->options->timeout * TIMEOUTS_FOR_A_TOOL;
    for (const double start = fp_seconds(); !fp_is_interrupted();) {
        const ssize_t count = fp_job_read(job, bytes, size);
        if (count >= 0)
            return count;
        if (fp_seconds() - start > patience) {
            fp_session_fail(session, "%s gave nothing for %.0f s; a larger --timeout waits longer", tool,
                            patience);
            break;
        }
    }
    return -1;
}

bool fp_session_collect(fp_session *session, fp_job *job, const char *tool, fp_text *output)
{
    char bytes[4096];
    ssize_t count = 0;
    fp_text_add(output, "%s", "");
    while ((count = fp_session_read(session, job, tool, bytes, sizeof bytes)) > 0)
        fp_text_append(output, bytes, (size_t)count);
    fp_job_end(job);
    return count == 0 && (!output->failed || fp_session_fail(session, "out of memory"));
}

bool fp_session_run(fp_session *session, const char *const *words, fp_text *output)
{
    char log[PATH_MAX];
    fp_job job;
    if (!fp_job_start(&job, words, fp_session_path(session, "tool.log", log), NULL, NULL))
        return fp_session_fail(session, "cannot start %s: %s", words[0], strerror(errno));
    return fp_session_collect(session, &job, words[0], output);
}

bool fp_fail_with_log(fp_session *session, const char *sentence, const char *log)
{
    char path[PATH_MAX];
    char tail[16 * FP_SENTENCE_SIZE] = "";
    FILE *file = fopen(fp_session_path(session, log, path), "re");
    if (file) {
        fseek(file, 1 - (long)sizeof tail, SEEK_END);
        tail[fread(tail, 1, sizeof tail - 1, file)] = '\0';
        fclose(file);
    }
    /* After this line, which has the call's number, glretrace prints its own stack. */
    char *crash = strstr(tail, "caught an unhandled exception\n");
    char *end = strchrnul(crash ? crash : tail, crash ? '\n' : '\0');
    while (end > tail && end[-1] == '\n')
        end--;
    *end = '\0';
    const char *lines = end;
    for (int count = 0; lines > tail && (lines[-1] != '\n' || ++count < LINES_OF_A_LOG);)
        lines--;
    return fp_session_fail(session, "%s%s%s", sentence, *lines ? ". Its last messages:\n" : "", lines);
}
