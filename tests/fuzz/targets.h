/* The fuzz targets. Each takes any bytes, and aborts where fixpipe breaks a promise. */
#ifndef FP_FUZZ_TARGETS_H
#define FP_FUZZ_TARGETS_H

#include "fuzz/input.h"

#include <GL/fixpipe.h>

/* Larger allocations fail, so that no input takes long or fills the machine. */
enum { FP_FUZZ_LARGEST_ALLOCATION = 2 << 20 };

void fp_fuzz_assembly(fp_input input);
void fp_fuzz_glsl(fp_input input);
void fp_fuzz_nurbs(fp_input input);
void fp_fuzz_scene(fp_input input);
void fp_fuzz_sort(fp_input input);
void fp_fuzz_tess(fp_input input);

/* GL calls, with no host or with the mock one. */
void fp_fuzz_calls(fp_input input);
/* The same on the current host of `loader`. */
void fp_fuzz_calls_on(fp_input input, fixpipe_loader loader);

#endif
