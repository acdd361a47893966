#include "cli/compare/trace/interrupt.h"

#include <signal.h>
#include <stddef.h>

static volatile sig_atomic_t interrupt;

static void note_interrupt(int number)
{
    interrupt = number;
}

void fp_defer_interrupts(void)
{
    static const int numbers[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
        if (signal(numbers[i], note_interrupt) == SIG_IGN)
            signal(numbers[i], SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
}

bool fp_is_interrupted(void)
{
    return interrupt != 0;
}

void fp_obey_interrupt(void)
{
    if (!interrupt)
        return;
    signal(interrupt, SIG_DFL);
    raise(interrupt);
}
