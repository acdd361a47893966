/* The enums of gl.xml that fixpipe lacks. A program that uses one would otherwise draw wrongly in silence. */
#ifndef FP_DROPIN_MISSING_H
#define FP_DROPIN_MISSING_H

#include <stddef.h>

enum { FP_MAX_MISSING_ENUMS = 8192 };

typedef struct fp_missing_enum {
    unsigned value;
    const char *name;
    const char *origin; /* a version, an extension, or both */
} fp_missing_enum;

/* Sorted by value. */
extern const fp_missing_enum fp_missing_enums[];
extern const size_t fp_missing_enum_count;

/* The one that this thread's latest message has named, or NULL. It is given only once. */
const fp_missing_enum *fp_take_missing_enum(void);

#endif
