/* Finding a driver's functions. */
#ifndef FP_UTIL_LIBRARY_H
#define FP_UTIL_LIBRARY_H

#include <stdbool.h>
#include <stdint.h>

typedef void (*fp_function)(void);
typedef fp_function (*fp_function_finder)(const char *name);

/* Asks a program's loader, such as eglGetProcAddress, for a GL function. NULL if there is none. */
#ifdef _WIN32
fp_function fp_ask_loader(fp_function_finder loader, const char *name);

/* For a failure, some drivers' wglGetProcAddress gives 1, 2, 3 or -1. */
static inline bool fp_is_function(fp_function address)
{
    return (uintptr_t)address + 1 > 4;
}

/* A function that a loaded DLL exports, or NULL. */
fp_function fp_exported_function(void *module, const char *name);

/* Loads a DLL from the system's own folder, whatever lies beside the program. NULL if it cannot. */
void *fp_load_system_library(const char *name);
#else
static inline fp_function fp_ask_loader(fp_function_finder loader, const char *name)
{
    return loader(name);
}
#endif

#endif
