#ifndef FP_BENCH_LEGACY_CONTEXT_H
#define FP_BENCH_LEGACY_CONTEXT_H

/* Makes a legacy context of the system's EGL current on a pbuffer. Returns 0 if it cannot. */
int open_context(void);

#endif
