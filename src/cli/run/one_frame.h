/* Runs a program until the drop-in has taken one frame. The command outlives the program here, so that it can
 * say when the frame never came. */
#ifndef FP_CLI_RUN_ONE_FRAME_H
#define FP_CLI_RUN_ONE_FRAME_H

#include <stdbool.h>

enum { FP_GO_ON_TO_RUN = -1 };

typedef struct fp_run_result {
    enum { FP_FRAME_TAKEN, FP_FRAME_FAILED, FP_FRAME_NEVER_CAME } outcome;
    int status;  /* the program's, as a shell gives it */
    long frames; /* that ended, if the wanted one never came */
} fp_run_result;

/* Called whenever no frame has ended for some seconds. It returns false to have the program ended. */
typedef bool fp_patience(long frames, void *user);

/* Forks. The child gets FP_GO_ON_TO_RUN. The parent gets FP_EXIT_OK and the result, or an exit status after a
 * message. `waits` may be NULL. */
int fp_run_to_frame(long frame, fp_patience *waits, void *user, fp_run_result *result);

/* Ends a line on standard error with what became of the frame, and returns the exit status. */
int fp_miss_frame(long frame, const fp_run_result *result);

/* An option's value, which counts from 1, and is 1 for NULL. 0 after a message. */
long fp_read_ordinal(const char *option, const char *text);

/* A file in memory, whose path the program finds in an environment variable. -1 on failure. */
int fp_share_file(const char *variable);

/* Prints "cannot `what` `name`" with errno's cause, and returns the exit status. */
int fp_run_trouble(const char *what, const char *name);

#endif
