/* Reads decimal numbers the same way in every locale, for both front ends. */
#ifndef FP_GLSL_DECIMAL_H
#define FP_GLSL_DECIMAL_H

/* The text up to `end` is digits with at most one point, and perhaps an exponent that has a digit. Too large
 * a number gives infinity. */
float fp_glsl_decimal_value(const char *text, const char *end);

#endif
