/* Answers queries of the host's state without asking it. Only a browser has a watch. */
#ifndef FP_DEVICE_HOST_WEBGL_WATCH_H
#define FP_DEVICE_HOST_WEBGL_WATCH_H

#include "device/host/host.h"

/* Sets `is_watched` if the host is WebGL, and not exclusive. */
void fp_host_watch(fp_host *host);

/* Fills whichever of the two arrays is given. False if the host has to be asked. */
bool fp_host_recall(const fp_host *host, GLenum name, bool is_capability, GLint *integers, float *floats);

/* How many calls may have changed what a framebuffer object consists of. */
unsigned fp_host_framebuffer_changes(const fp_host *host);

#endif
