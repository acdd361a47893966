/* Copies depths that the host will only test against, and not let a shader sample. */
#ifndef FP_DEVICE_HOST_DEPTH_SEARCH_H
#define FP_DEVICE_HOST_DEPTH_SEARCH_H

#include "device/host/pass.h"
#include "device/host/scratch.h"

/* It starts zeroed. */
typedef struct fp_depth_search {
    fp_scratch_texture found; /* the bits so far, as colours; its renderbuffer has the depths */
    fp_scratch_texture known; /* a copy of those colours, to sample */
    fp_pass try_bit, write_depth;
} fp_depth_search;

/* Copies a box of the depths of the read framebuffer of `state` into `to`, which is a depth texture. False if
 * the host refuses. It leaves any state applied. */
bool fp_search_depths(fp_host *host, fp_depth_search *search, const fp_host_state *state, fp_area box,
                      fp_scratch_texture *to);

void fp_free_depth_search(fp_host *host, fp_depth_search *search);

#endif
