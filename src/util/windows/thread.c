#include "util/thread.h"

#include <windows.h>

_Static_assert(sizeof(fp_mutex) == sizeof(SRWLOCK), "a mutex is a slim lock");

void fp_lock(fp_mutex *mutex)
{
    AcquireSRWLockExclusive((SRWLOCK *)mutex);
}

bool fp_try_lock(fp_mutex *mutex)
{
    return TryAcquireSRWLockExclusive((SRWLOCK *)mutex);
}

void fp_unlock(fp_mutex *mutex)
{
    ReleaseSRWLockExclusive((SRWLOCK *)mutex);
}

static FP_THREAD_LOCAL void (*exit_function)(void);

void fp_at_thread_exit(void (*function)(void))
{
    FP_PER_THREAD(exit_function) = function;
}

static void NTAPI follow_threads(void *module, DWORD reason, void *reserved)
{
    (void)module, (void)reserved;
    if (reason == DLL_THREAD_DETACH && FP_PER_THREAD(exit_function))
        FP_PER_THREAD(exit_function)();
}

/* The loader calls this section's functions in a program as in a DLL, and no longer once that is unloaded.
 * XLB comes before the C runtime's own, which free what _Thread_local holds. */
__attribute__((section(".CRT$XLB"), used)) static const PIMAGE_TLS_CALLBACK thread_callback = follow_threads;
