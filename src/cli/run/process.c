#include "cli/run/process.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

bool fp_read_process_status(long process, fp_process_status *status)
{
    enum { PARENT = 4, USER_TICKS = 14, SYSTEM_TICKS };
    char line[1024];
    snprintf(line, sizeof line, "/proc/%ld/stat", process);
    const int file = open(line, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    const ssize_t length = read(file, line, sizeof line - 1);
    close(file);
    line[length > 0 ? length : 0] = '\0';
    /* The name, in brackets, may hold anything. A letter for the state follows it. */
    char *field = strrchr(line, ')');
    if (!field || strlen(field) < 4)
        return false;
    field += 3;
    *status = (fp_process_status){0};
    for (int i = PARENT; i <= SYSTEM_TICKS; i++) {
        const long value = strtol(field, &field, 10);
        status->parent = i == PARENT ? value : status->parent;
        status->ticks += i >= USER_TICKS ? value : 0;
    }
    return true;
}

void fp_say_ending(char sentence[FP_SENTENCE_SIZE], int status)
{
    if (WIFSIGNALED(status))
        fp_say(sentence, "was ended by signal %d (%s)", WTERMSIG(status), strsignal(WTERMSIG(status)));
    else
        fp_say(sentence, "exited with status %d", WEXITSTATUS(status));
}
