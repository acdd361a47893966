/* The driver's own functions. */
#ifndef FP_GPU_MODERN_H
#define FP_GPU_MODERN_H

#include "gpu/driver.h"
#include "sink/gpu/glad.h"

extern GladGLContext driver;

#endif
