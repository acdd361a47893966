/* Tables of fixpipe's gl* functions. */
#ifndef FP_GL_API_PROC_ADDRESS_H
#define FP_GL_API_PROC_ADDRESS_H

#include <GL/fixpipe.h>

typedef struct fp_named_proc {
    const char *name;
    fixpipe_proc proc;
} fp_named_proc;

#define FP_PROC_ROW(result, name, parameters) {"gl" #name, (fixpipe_proc)gl##name},

/* The table is sorted. NULL if it lacks the name, or that is NULL. */
fixpipe_proc fp_find_proc(const fp_named_proc *procs, size_t count, const char *name);

#endif
