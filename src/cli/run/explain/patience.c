#include "cli/run/explain/patience.h"

#include "cli/run/process.h"
#include "dropin/explain/record.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

/* A loop that only polls for events stays below this, between two looks. One that loads a level does not. */
enum { IDLE_TICKS = 25 };

static void look_for_a_draw(fp_waiting *wait)
{
    fp_record_header header;
    while (!wait->has_drawn && pread(wait->log, &header, sizeof header, wait->looked_at) == sizeof header &&
           header.size >= sizeof header) {
        wait->looked_at += header.size;
        wait->process = header.process;
        wait->has_drawn = header.kind == FP_RECORD_PART;
    }
}

/* In a PID namespace of the program's own, the log's number would be some other process's. */
static bool is_descendant(long process)
{
    for (fp_process_status status; process > 1 && fp_read_process_status(process, &status);
         process = status.parent)
        if (status.parent == getpid())
            return true;
    return false;
}

static bool is_working(fp_waiting *wait)
{
    const long before = wait->ticks;
    fp_process_status status;
    if (!is_descendant(wait->process) || !fp_read_process_status(wait->process, &status))
        return false;
    wait->ticks = status.ticks;
    return status.ticks - before > IDLE_TICKS;
}

bool fp_keeps_waiting(long frames, void *user)
{
    fp_waiting *wait = user;
    const off_t before = wait->log_size;
    wait->log_size = lseek(wait->log, 0, SEEK_END);
    look_for_a_draw(wait);
    const bool is_idle = !is_working(wait) && wait->log_size == before;
    /* Until the program has drawn, or has ended an empty frame, it may be asking its user for something. */
    if (wait->may_give_up && is_idle && (wait->has_drawn || frames > 0)) {
        /* The caller ends only what it started, which may be a script. */
        if (is_descendant(wait->process))
            kill(wait->process, SIGKILL);
        wait->has_given_up = true;
        return false;
    }
    if (!wait->has_spoken) {
        fprintf(stderr,
                "fixpipe: frame %ld has not ended yet. That takes a swap, or glFlush in a window with one "
                "buffer,\nin a legacy context: core and GLES ones are not explained.\n"
                "Ctrl-C explains what has been drawn so far.\n",
                frames + 1);
        wait->has_spoken = true;
    }
    return true;
}
