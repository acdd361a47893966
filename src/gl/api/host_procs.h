/* The host's functions as the program calls them, through the mixed loader. An index is an FP_HOST_gl*. */
#ifndef FP_GL_API_HOST_PROCS_H
#define FP_GL_API_HOST_PROCS_H

#include "gl/host_calls.h"

#include <GL/fixpipe.h>
#include <GL/gl.h>

/* -1 for a name that gl.xml lacks. */
int fp_find_host_call(const char *name);

/* Asks the loader of an attached context. NULL if the host lacks the function. */
fixpipe_proc fp_load_host_proc(fixpipe_context *ctx, int index);

/* The function of the thread's host or, failing that, the one that was loaded last. NULL if there is none. */
fixpipe_proc fp_host_proc(int index);

/* The same, once fixpipe has drawn what is pending and put the program's state back. */
fixpipe_proc fp_host_turn(int index);

/* Generated. A stand-in is a wrapper that calls the result of fp_host_turn, so load its function first. */
const char *fp_host_call_name(int index);
fixpipe_proc fp_host_stand_in(int index);

#endif
