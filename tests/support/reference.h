/* Mesa and libGLU for a cmocka test or fixture, which fails with the reason if they are missing. Link
 * fixpipe_reference. */
#ifndef FP_SUPPORT_REFERENCE_H
#define FP_SUPPORT_REFERENCE_H

#include "cli/reference/reference.h"
#include "support/test.h"

static inline fp_mesa *fp_test_open_mesa(fp_mesa_kind kind, int width, int height)
{
    fp_reference_error error;
    fp_mesa *context = fp_mesa_open(kind, width, height, &error);
    if (!context)
        fail_msg("%s", error.message);
    return context;
}

static inline void fp_test_load_libglu(void)
{
    fp_reference_error error;
    if (!fp_libglu_load(&error))
        fail_msg("%s", error.message);
}

#endif
