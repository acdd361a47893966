/* GLUT's warnings. They go to the callback of glutInitWarningFunc, or else to standard error. */
#ifndef FP_GLUT_NOTICE_H
#define FP_GLUT_NOTICE_H

#include <stdbool.h>

__attribute__((format(printf, 1, 2))) void fp_glut_warn(const char *format, ...);

/* For what ends a program under freeglut. It goes to the callback of glutInitErrorFunc. */
__attribute__((format(printf, 1, 2))) void fp_glut_error(const char *format, ...);

/* Warns the first time that this line is reached. */
#define FP_GLUT_WARN_ONCE(...)         \
    do {                               \
        static bool has_warned;        \
        if (!has_warned) {             \
            has_warned = true;         \
            fp_glut_warn(__VA_ARGS__); \
        }                              \
    } while (0)

#endif
