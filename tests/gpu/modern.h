/* The driver's own functions. */
#ifndef FP_GPU_MODERN_H
#define FP_GPU_MODERN_H

#include "device/host/glad.h"
#include "gpu/driver.h"

extern GladGLContext driver;

#endif
