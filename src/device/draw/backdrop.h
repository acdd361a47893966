/* Logic operations (GL 1.5, section 4.1.10) on hosts that have none. The shader applies the operation to a
 * copy of the framebuffer, the backdrop, which is renewed whenever a primitive may touch one that came after
 * the last copy. With several draw buffers, their copies lie one above the other. */
#ifndef FP_DEVICE_DRAW_BACKDROP_H
#define FP_DEVICE_DRAW_BACKDROP_H

#include "device/draw/footprint.h"
#include "device/host/scratch.h"

/* Renews the backdrop for as many of the batch's primitives as keep clear of each other, from its index
 * `first`, and returns where they end. 0 if the host has no room for it. The host's state stays. */
uint32_t fp_renew_backdrop(fp_host *host, fp_scratch_texture *backdrop, const fp_footprint *batch,
                           uint32_t first);

#endif
