/* Loading a system library that must not turn out to be fixpipe. */
#ifndef FP_CLI_REFERENCE_LIBRARY_H
#define FP_CLI_REFERENCE_LIBRARY_H

#include "cli/reference/reference.h"

/* A handle that is never closed, because drivers do not survive being unloaded; or NULL. */
void *fp_library_open(const char *file, const char *packages, fp_reference_error *error);

fp_reference_proc fp_library_proc(void *library, const char *name);

#endif
