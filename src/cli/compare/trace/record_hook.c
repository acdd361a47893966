/* Preloaded behind apitrace's tracer. That writes only whole megabytes, and every process to one file, so the
 * command could not tell how many frames have been drawn. This gives each process a file, and keeps it up to
 * date. It takes no part in GL calls, so it does not matter how the program loads them. */
#include "cli/compare/trace/hooks.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

enum { NANOSECONDS_BETWEEN_FLUSHES = 50000000 };

static pthread_mutex_t flushing = PTHREAD_MUTEX_INITIALIZER;
static bool is_exiting;
static _Thread_local jmp_buf *after_flush;

/* The tracer flushes in its _exit, which only the one for GLX exports, and in its signal handler. */
static void (*tracer_exit)(int);
static void (*tracer_handler)(int, siginfo_t *, void *);

static char *find_variable(const char *name)
{
    const size_t length = strlen(name);
    for (char **entry = environ; entry && *entry; entry++)
        if (strncmp(*entry, name, length) == 0 && (*entry)[length] == '=')
            return *entry + length + 1;
    return NULL;
}

/* The tracer's _exit goes on to this. */
FP_HOOK_EXPORT void _Exit(int status)
{
    if (after_flush)
        longjmp(*after_flush, 1);
    for (;;)
        syscall(SYS_exit_group, status);
}

static void lock(void)
{
    pthread_mutex_lock(&flushing);
}

static void unlock(void)
{
    pthread_mutex_unlock(&flushing);
}

static void stop_flushing(void)
{
    lock();
    is_exiting = true;
    unlock();
}

static void flush(void)
{
    jmp_buf back;
    after_flush = &back;
    if (!tracer_exit)
        tracer_handler(0, NULL, NULL); /* it raises the signal again, and 0 is none */
    else if (!setjmp(back))
        tracer_exit(0);
    after_flush = NULL;
}

static void *keep_flushing(void *unused)
{
    for (bool goes_on = true; goes_on;) {
        nanosleep(&(struct timespec){.tv_nsec = NANOSECONDS_BETWEEN_FLUSHES}, NULL);
        lock();
        goes_on = !is_exiting;
        if (goes_on)
            flush();
        unlock();
    }
    return unused;
}

static void *module_of(const void *function)
{
    Dl_info found;
    return function && dladdr(function, &found) ? found.dli_fbase : NULL;
}

static bool find_way_to_flush(void)
{
    const char *file = find_variable(FP_HOOK_TRACER);
    void *tracer = file ? dlopen(file, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    const void *module = tracer ? module_of(dlsym(tracer, "glFlush")) : NULL;
    if (!module)
        return false;
    if (module_of(dlsym(tracer, "_exit")) == module)
        tracer_exit = (void (*)(int))dlsym(tracer, "_exit");
    /* The program may have replaced the handler of some signals. */
    for (int number = SIGHUP; number <= SIGTERM; number++) {
        struct sigaction action;
        if (sigaction(number, NULL, &action) == 0 && module_of((void *)action.sa_sigaction) == module)
            tracer_handler = action.sa_sigaction;
    }
    return tracer_exit || tracer_handler;
}

static void start_flushing(void)
{
    if (!find_way_to_flush())
        return;
    static bool is_registered;
    if (!is_registered && (pthread_atfork(lock, unlock, unlock) != 0 || atexit(stop_flushing) != 0))
        return;
    is_registered = true;
    /* The program's signals are for its own threads. */
    sigset_t all;
    sigset_t before;
    pthread_t thread;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    if (pthread_create(&thread, NULL, keep_flushing, NULL) == 0)
        pthread_detach(thread);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

/* The tracer asks for TRACE_FILE at a process's first GL call, and libglvnd for its drivers at the first EGL
 * call that needs one. */
FP_HOOK_EXPORT char *getenv(const char *name)
{
    const bool opens_trace = strcmp(name, "TRACE_FILE") == 0;
    const bool starts_egl = strcmp(name, "__EGL_VENDOR_LIBRARY_FILENAMES") == 0;
    const char *folder = opens_trace || starts_egl ? find_variable(FP_HOOK_FOLDER) : NULL;
    if (folder && opens_trace) {
        static char trace[PATH_MAX];
        struct timespec now;
        clock_gettime(CLOCK_MONOTONIC, &now);
        snprintf(trace, sizeof trace, "%s/%ld-%ld.trace", folder, (long)getpid(), now.tv_nsec);
        start_flushing();
        return trace;
    }
    if (folder) {
        char mark[PATH_MAX];
        snprintf(mark, sizeof mark, "%s/" FP_HOOK_EGL_MARK, folder);
        close(open(mark, O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
    }
    return find_variable(name);
}
