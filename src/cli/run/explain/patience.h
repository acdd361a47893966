/* Decides how long to wait for a frame that does not end. */
#ifndef FP_CLI_RUN_EXPLAIN_PATIENCE_H
#define FP_CLI_RUN_EXPLAIN_PATIENCE_H

#include <stdbool.h>
#include <sys/types.h>

/* It starts zeroed, but for the first two. */
typedef struct fp_waiting {
    int log;
    bool may_give_up; /* the user has named no frame */
    off_t log_size, looked_at;
    pid_t process; /* that draws, or 0 */
    long ticks;    /* of processor time, that it had used */
    bool has_drawn, has_spoken, has_given_up;
} fp_waiting;

/* An fp_patience, for an fp_waiting. */
bool fp_keeps_waiting(long frames, void *user);

#endif
