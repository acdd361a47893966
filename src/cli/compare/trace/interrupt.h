/* Puts off Ctrl-C and its kin until the jobs are ended and the temporary files are gone. */
#ifndef FP_CLI_COMPARE_TRACE_INTERRUPT_H
#define FP_CLI_COMPARE_TRACE_INTERRUPT_H

#include <stdbool.h>

/* From now on the signals that would end this process are only noted. */
void fp_defer_interrupts(void);
bool fp_is_interrupted(void);
/* Ends this process by the signal that was noted, if any was. */
void fp_obey_interrupt(void);

#endif
