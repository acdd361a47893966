/* Compiles and links for the tests of the GLSL front end. */
#ifndef FP_TESTS_GLSL_SHADERS_H
#define FP_TESTS_GLSL_SHADERS_H

#include "support/glsl_limits.h"

#define V120 "#version 120\n"
/* A vertex shader's main. */
#define PLACED(statements) "void main() { gl_Position = vec4(0.0); " statements " }"

fp_glsl_shader *fp_test_compile(fp_glsl_stage stage, const char *source);

/* Either may be NULL. A form feed starts another shader of the stage. All must compile. */
fp_glsl_program *fp_test_link(const char *vertex, const char *fragment, const fp_glsl_binding *bindings,
                              int binding_count);
/* The same, and they must link. */
fp_glsl_program *fp_test_linked(const char *vertex, const char *fragment);

#endif
