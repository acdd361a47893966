/* libGLX.so.0 and libOpenGL.so.0 are empty, and bring libGL.so.1. So all three names reach one library. */
typedef int nothing;
