/* The linker's --wrap=NAME sends every call of NAME to __wrap_NAME, and __real_NAME to the function itself,
 * be that in C or in JavaScript. CMakeLists.txt lists the names. */
#ifndef FP_DROPIN_WEB_WRAP_H
#define FP_DROPIN_WEB_WRAP_H

#define FP_REAL(name) __real_##name

/* Starts a definition. */
#define FP_WRAP(result, name, parameters) \
    result __real_##name parameters;      \
    result __wrap_##name parameters;      \
    result __wrap_##name parameters

#endif
