/* The Python functions that have called GL. The C stack of such a call is the same for all of them. */
#ifndef FP_DROPIN_EXPLAIN_PYTHON_H
#define FP_DROPIN_EXPLAIN_PYTHON_H

#include "util/text.h"

/* If Python has made the call through ctypes or cffi, adds its frames to `text` as FP_RECORD_SITE has them.
 * Returns how many of the return addresses come before those. */
int fp_describe_python_stack(fp_text *text, void *const *addresses, int count);

#endif
