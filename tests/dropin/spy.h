/* A GLX and EGL vendor that passes everything on to Mesa, and counts what fixpipe asks of its hosts. */
#ifndef FP_DROPIN_SPY_H
#define FP_DROPIN_SPY_H

#include <stdatomic.h>

#define SPY_LIBRARY "libGLX_spy.so.0"

/* The library exports one, called `spy`. */
typedef struct spy_record {
    atomic_int reads, uploads, waits;
    atomic_int objects; /* live objects of the kinds that hosts share */
    atomic_bool refuses_to_share;
} spy_record;

#endif
