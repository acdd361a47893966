/* Locks, variables of which each thread has its own, and work that is due at the end of a thread. */
#ifndef FP_UTIL_THREAD_H
#define FP_UTIL_THREAD_H

#ifdef _WIN32
#include "util/windows/thread.h"
#else
#include "util/posix/thread.h"
#endif

/* Those two define, beside fp_mutex with fp_lock, fp_try_lock and fp_unlock:
 *   FP_THREAD_LOCAL          _Thread_local, for a variable that every GL call reads
 *   FP_PER_THREAD(variable)  the only way to reach such a variable */

static inline void fp_mutex_init(fp_mutex *mutex)
{
    *mutex = (fp_mutex)FP_MUTEX_INITIALIZER;
}

/* Has `function` called when this thread ends, in place of any that was given before. */
void fp_at_thread_exit(void (*function)(void));

#endif
