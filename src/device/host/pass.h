/* fixpipe's own draws, which make no use of the stream. */
#ifndef FP_DEVICE_HOST_PASS_H
#define FP_DEVICE_HOST_PASS_H

#include "device/host/area.h"
#include "device/host/host.h"

/* A fragment shader that runs once for each pixel of a box. It starts zeroed. Its source begins with
 * FP_PASS_HEADER, and may declare the samplers `image` and `other`. */
typedef struct fp_pass {
    GLuint program;
    GLint values_location;
} fp_pass;

enum { FP_PASS_VALUES = 3, FP_PASS_IMAGE_UNIT = FP_VARIANT_UNIT, FP_PASS_OTHER_UNIT = FP_BACKDROP_UNIT };
#define FP_PASS_HEADER "uniform vec4 values[3];\n"

/* Puts the pass, compiled if need be, into `state`. Reports a failure. */
bool fp_choose_pass(fp_host *host, fp_pass *pass, const char *source, fp_host_state *state);
void fp_run_pass(fp_host *host, const fp_pass *pass, const fp_host_state *state, fp_area box,
                 const float values[FP_PASS_VALUES][4]);

#endif
