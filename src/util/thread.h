/* Locks, and work that is due at the end of a thread. */
#ifndef FP_UTIL_THREAD_H
#define FP_UTIL_THREAD_H

#include <pthread.h>
#include <stdbool.h>

typedef pthread_mutex_t fp_mutex;
#define FP_MUTEX_INITIALIZER PTHREAD_MUTEX_INITIALIZER

static inline void fp_mutex_init(fp_mutex *mutex)
{
    *mutex = (fp_mutex)FP_MUTEX_INITIALIZER;
}

static inline void fp_mutex_destroy(fp_mutex *mutex)
{
    pthread_mutex_destroy(mutex);
}

static inline void fp_lock(fp_mutex *mutex)
{
    pthread_mutex_lock(mutex);
}

static inline bool fp_try_lock(fp_mutex *mutex)
{
    return pthread_mutex_trylock(mutex) == 0;
}

static inline void fp_unlock(fp_mutex *mutex)
{
    pthread_mutex_unlock(mutex);
}

/* Has `function` called when this thread ends, in place of any that was given before. */
void fp_at_thread_exit(void (*function)(void));

#endif
