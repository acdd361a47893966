/* How a process is doing, and how it ended. */
#ifndef FP_CLI_RUN_PROCESS_H
#define FP_CLI_RUN_PROCESS_H

#include "cli/output.h"

#include <stdbool.h>

/* What /proc says of a process. False if it is gone. */
typedef struct fp_process_status {
    long parent, ticks;
} fp_process_status;
bool fp_read_process_status(long process, fp_process_status *status);

/* Such as "exited with status 1". */
void fp_say_ending(char sentence[FP_SENTENCE_SIZE], int status);

#endif
