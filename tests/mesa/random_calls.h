/* Single GL calls with random arguments, valid and invalid. */
#ifndef FP_MESA_RANDOM_CALLS_H
#define FP_MESA_RANDOM_CALLS_H

#include "mesa/sides.h"

/* The lists that a sequence defines are 1 to RANDOM_LISTS. */
enum { RANDOM_LISTS = 4, CALL_TEXT_SIZE = 400 };

typedef struct call_limits {
    /* Only lists with higher names are called: one that called itself twice would run 2^64 times. */
    GLuint open_list;
    /* The mask of every glPushAttrib. Mesa loses changes when nested masks differ (docs/conformance.md). */
    GLbitfield groups;
} call_limits;

/* Makes the call that `seed` stands for, and writes it as C. */
void make_random_call(const side *gl, uint64_t seed, call_limits limits, char text[CALL_TEXT_SIZE]);

#endif
