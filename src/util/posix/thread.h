/* The part of util/thread.h that is POSIX's. */
#ifndef FP_UTIL_POSIX_THREAD_H
#define FP_UTIL_POSIX_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* One load and no call. Only glibc keeps room for such variables in a library that comes by dlopen. */
#ifdef __GLIBC__
#define FP_THREAD_LOCAL _Thread_local __attribute__((tls_model("initial-exec")))
#else
#define FP_THREAD_LOCAL _Thread_local
#endif
#define FP_PER_THREAD(variable) (variable)

typedef pthread_mutex_t fp_mutex;
#define FP_MUTEX_INITIALIZER PTHREAD_MUTEX_INITIALIZER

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

#endif
