/* The common core's needs, on Linux. x11/window.c has the rest. */
#include "dropin/platform.h"

#include <dlfcn.h>
#include <pthread.h>

void fp_watch_forks(void (*before)(void), void (*in_parent)(void), void (*in_child)(void))
{
    pthread_atfork(before, in_parent, in_child);
}

/* glibc runs these first of all in exit(), which no order of atexit calls can promise. */
void fp_watch_ending(void (*function)(void *unused))
{
    typedef int registrar(void (*function)(void *), void *argument, void *address_in_library);
    static char anchor;
    registrar *at_ending = (registrar *)dlsym(RTLD_DEFAULT, "__cxa_thread_atexit_impl");
    if (at_ending)
        at_ending(function, NULL, &anchor);
}
