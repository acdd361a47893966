/* The program's callbacks. Each is called with exactly the type that GLU gives it, since __stdcall and
 * WebAssembly forgive no spare argument. */
#ifndef FP_GLU_TESS_CALLBACKS_H
#define FP_GLU_TESS_CALLBACKS_H

#include <GL/glu.h>

#include <stdbool.h>
#include <stddef.h>

enum { FP_TESS_CALLBACK_KINDS = GLU_TESS_BEGIN_DATA - GLU_TESS_BEGIN };

typedef struct fp_tess_callbacks {
    _GLUfuncptr functions[2 * FP_TESS_CALLBACK_KINDS]; /* from GLU_TESS_BEGIN to GLU_TESS_COMBINE_DATA */
    void *data;
} fp_tess_callbacks;

static inline bool fp_tess_has_callback(const fp_tess_callbacks *callbacks, GLenum which)
{
    const _GLUfuncptr *plain = &callbacks->functions[which - GLU_TESS_BEGIN];
    return plain[0] || plain[FP_TESS_CALLBACK_KINDS];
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
    FP_TESS_CALL(callbacks, GLU_TESS_BEGIN, (GLenum), (mode));
}

static inline void fp_tess_call_edge_flag(const fp_tess_callbacks *callbacks, GLboolean flag)
{
    FP_TESS_CALL(callbacks, GLU_TESS_EDGE_FLAG, (GLboolean), (flag));
}

static inline void fp_tess_call_vertex(const fp_tess_callbacks *callbacks, void *vertex)
{
    FP_TESS_CALL(callbacks, GLU_TESS_VERTEX, (void *), (vertex));
}

static inline void fp_tess_call_end(const fp_tess_callbacks *callbacks)
{
    const _GLUfuncptr *plain = &callbacks->functions[GLU_TESS_END - GLU_TESS_BEGIN];
    if (plain[FP_TESS_CALLBACK_KINDS])
        ((void(GLAPIENTRY *)(void *))plain[FP_TESS_CALLBACK_KINDS])(callbacks->data);
    else if (*plain)
        (*plain)();
}

static inline void fp_tess_call_error(const fp_tess_callbacks *callbacks, GLenum error)
{
    FP_TESS_CALL(callbacks, GLU_TESS_ERROR, (GLenum), (error));
}

/* The new vertex's data, or NULL. */
static inline void *fp_tess_call_combine(const fp_tess_callbacks *callbacks, GLdouble coords[3],
                                         void *data[4], GLfloat weights[4])
{
    void *made = NULL;
    FP_TESS_CALL(callbacks, GLU_TESS_COMBINE, (GLdouble *, void **, GLfloat *, void **),
                 (coords, data, weights, &made));
    return made;
}

#endif
