/* The part of util/thread.h that is Windows's. It keeps <windows.h> and its macros out of the library. */
#ifndef FP_UTIL_WINDOWS_THREAD_H
#define FP_UTIL_WINDOWS_THREAD_H

#include <stdbool.h>

#if defined(__clang__) || !(defined(__x86_64__) || defined(__i386__))
#define FP_THREAD_LOCAL _Thread_local
#define FP_PER_THREAD(variable) (variable)
#else
/* gcc emulates _Thread_local with calls that cost more than a glVertex, and abort when memory runs out. So
 * this does what other compilers do: the loader copies the section .tls for each thread, and lists the copies
 * of all modules in the thread's environment block. */
extern unsigned long _tls_index;
extern char *_tls_start;

static inline void *fp_thread_copy_of(const void *variable)
{
    char **copies;
    /* Without this, the compiler would take the result to point into the original. */
    __UINTPTR_TYPE__ offset = (__UINTPTR_TYPE__)variable - (__UINTPTR_TYPE__)&_tls_start;
    __asm__("" : "+r"(offset));
#ifdef __x86_64__
    __asm__("movq %%gs:0x58, %0" : "=r"(copies));
#else
    __asm__("movl %%fs:0x2C, %0" : "=r"(copies));
#endif
    return copies[_tls_index] + offset;
}

/* The section's parts are sorted by name, and the C runtime marks its ends in .tls and .tls$ZZZ. */
#define FP_THREAD_LOCAL __attribute__((section(".tls$FP")))
#define FP_PER_THREAD(variable) (*(__typeof__(variable) *)fp_thread_copy_of(&(variable)))
#endif

typedef struct fp_mutex {
    void *state;
} fp_mutex;
/* clang-format off */
#define FP_MUTEX_INITIALIZER {0}
/* clang-format on */

static inline void fp_mutex_destroy(fp_mutex *mutex)
{
    (void)mutex;
}

void fp_lock(fp_mutex *mutex);
bool fp_try_lock(fp_mutex *mutex);
void fp_unlock(fp_mutex *mutex);

#endif
