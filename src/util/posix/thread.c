#include "util/thread.h"

#include <stdbool.h>

static pthread_once_t key_once = PTHREAD_ONCE_INIT;
static pthread_key_t key;
static bool has_key;

static void run_function(void *function)
{
    ((void (*)(void))function)();
}

static void create_key(void)
{
    has_key = pthread_key_create(&key, run_function) == 0;
}

void fp_at_thread_exit(void (*function)(void))
{
    pthread_once(&key_once, create_key);
    if (has_key)
        pthread_setspecific(key, (void *)function);
}
