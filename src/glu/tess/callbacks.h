/* The program's callbacks. Each is called with exactly the type that GLU gives it, since __stdcall needs the
 * right number of arguments; in WebAssembly, with as many arguments as it takes. */
#ifndef FP_GLU_TESS_CALLBACKS_H
#define FP_GLU_TESS_CALLBACKS_H

#include "util/callback.h"

#include <GL/glu.h>

#include <stdbool.h>
#include <stddef.h>

enum { FP_TESS_CALLBACK_KINDS = GLU_TESS_BEGIN_DATA - GLU_TESS_BEGIN };

typedef struct fp_tess_callbacks {
    _GLUfuncptr functions[2 * FP_TESS_CALLBACK_KINDS]; /* from GLU_TESS_BEGIN to GLU_TESS_COMBINE_DATA */
    int parameters[2 * FP_TESS_CALLBACK_KINDS];        /* of each, from fp_count_parameters */
    void *data;
} fp_tess_callbacks;

static inline bool fp_tess_has_callback(const fp_tess_callbacks *callbacks, GLenum which)
{
    const _GLUfuncptr *plain = &callbacks->functions[which - GLU_TESS_BEGIN];
    return plain[0] || plain[FP_TESS_CALLBACK_KINDS];
}

static inline void fp_tess_set_callback(fp_tess_callbacks *callbacks, GLenum which, _GLUfuncptr function)
{
    callbacks->functions[which - GLU_TESS_BEGIN] = function;
    callbacks->parameters[which - GLU_TESS_BEGIN] = fp_count_parameters((void (*)(void))function);
}

/* False, with no call made, unless the callback's parameters were counted. */
static inline bool fp_tess_call_counted(const fp_tess_callbacks *callbacks, GLenum which, int count,
                                        uintptr_t words[FP_MOST_WORDS])
{
    if (!FP_COUNTS_PARAMETERS)
        return false;
    size_t i = which - GLU_TESS_BEGIN;
    i += callbacks->functions[i + FP_TESS_CALLBACK_KINDS] ? FP_TESS_CALLBACK_KINDS : 0;
    if (!callbacks->functions[i] || callbacks->parameters[i] < 0)
        return false;
    words[count] = (uintptr_t)callbacks->data;
    fp_call_with_words((void (*)(void))callbacks->functions[i], callbacks->parameters[i], words);
    return true;
}

#define FP_TESS_LIST(...) __VA_ARGS__

/* The *_DATA form comes first. `types` and `arguments` are lists in brackets.
 * NOLINTBEGIN(bugprone-macro-parentheses) */
#define FP_TESS_CALL(callbacks, which, types, arguments)                                        \
    do {                                                                                        \
        const _GLUfuncptr *plain = &(callbacks)->functions[(which)-GLU_TESS_BEGIN];             \
        const _GLUfuncptr with_data = plain[FP_TESS_CALLBACK_KINDS];                            \
        if (with_data)                                                                          \
            ((void(GLAPIENTRY *)(FP_TESS_LIST types, void *))with_data)(FP_TESS_LIST arguments, \
                                                                        (callbacks)->data);     \
        else if (*plain)                                                                        \
            ((void(GLAPIENTRY *) types)(*plain)) arguments;                                     \
    } while (0)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline void fp_tess_call_begin(const fp_tess_callbacks *callbacks, GLenum mode)
{
    if (!fp_tess_call_counted(callbacks, GLU_TESS_BEGIN, 1, (uintptr_t[FP_MOST_WORDS]){mode}))
        FP_TESS_CALL(callbacks, GLU_TESS_BEGIN, (GLenum), (mode));
}

static inline void fp_tess_call_edge_flag(const fp_tess_callbacks *callbacks, GLboolean flag)
{
    if (!fp_tess_call_counted(callbacks, GLU_TESS_EDGE_FLAG, 1, (uintptr_t[FP_MOST_WORDS]){flag}))
        FP_TESS_CALL(callbacks, GLU_TESS_EDGE_FLAG, (GLboolean), (flag));
}

static inline void fp_tess_call_vertex(const fp_tess_callbacks *callbacks, void *vertex)
{
    if (!fp_tess_call_counted(callbacks, GLU_TESS_VERTEX, 1, (uintptr_t[FP_MOST_WORDS]){(uintptr_t)vertex}))
        FP_TESS_CALL(callbacks, GLU_TESS_VERTEX, (void *), (vertex));
}

static inline void fp_tess_call_end(const fp_tess_callbacks *callbacks)
{
    const _GLUfuncptr *plain = &callbacks->functions[GLU_TESS_END - GLU_TESS_BEGIN];
    if (fp_tess_call_counted(callbacks, GLU_TESS_END, 0, (uintptr_t[FP_MOST_WORDS]){0}))
        return;
    if (plain[FP_TESS_CALLBACK_KINDS])
        ((void(GLAPIENTRY *)(void *))plain[FP_TESS_CALLBACK_KINDS])(callbacks->data);
    else if (*plain)
        (*plain)();
}

static inline void fp_tess_call_error(const fp_tess_callbacks *callbacks, GLenum error)
{
    if (!fp_tess_call_counted(callbacks, GLU_TESS_ERROR, 1, (uintptr_t[FP_MOST_WORDS]){error}))
        FP_TESS_CALL(callbacks, GLU_TESS_ERROR, (GLenum), (error));
}

/* The new vertex's data, or NULL. */
static inline void *fp_tess_call_combine(const fp_tess_callbacks *callbacks, GLdouble coords[3],
                                         void *data[4], GLfloat weights[4])
{
    void *made = NULL;
    uintptr_t words[FP_MOST_WORDS] = {(uintptr_t)coords, (uintptr_t)data, (uintptr_t)weights,
                                      (uintptr_t)&made};
    if (!fp_tess_call_counted(callbacks, GLU_TESS_COMBINE, 4, words))
        FP_TESS_CALL(callbacks, GLU_TESS_COMBINE, (GLdouble *, void **, GLfloat *, void **),
                     (coords, data, weights, &made));
    return made;
}

#endif
