/* Calls to a program's callback that was cast from another type. Native code forgives one that leaves out
 * parameters, and programs rely on that; WebAssembly traps, unless the call has just as many. */
#ifndef FP_UTIL_CALLBACK_H
#define FP_UTIL_CALLBACK_H

#include <stdint.h>

enum { FP_MOST_WORDS = 5 };

#if defined(__EMSCRIPTEN__) && defined(__wasm32__)
#include <emscripten.h>

/* -1 where it is unknown, or need not be known. */
static inline int fp_count_parameters(void (*function)(void))
{
    // clang-format off
    const int count = !function ? -1 : EM_ASM_INT({
        return typeof wasmTable == 'undefined' ? -1 : wasmTable.get($0).length;
    }, function);
    // clang-format on
    return count <= FP_MOST_WORDS ? count : -1;
}
#define FP_COUNTS_PARAMETERS 1
#else
static inline int fp_count_parameters(void (*function)(void))
{
    (void)function;
    return -1;
}
#define FP_COUNTS_PARAMETERS 0
#endif

/* Where parameters are counted, integers and pointers are all one type. */
static inline void fp_call_with_words(void (*function)(void), int count, const uintptr_t w[FP_MOST_WORDS])
{
    typedef uintptr_t word;
    switch (count) {
    case 0: function(); break;
    case 1: ((void (*)(word))function)(w[0]); break;
    case 2: ((void (*)(word, word))function)(w[0], w[1]); break;
    case 3: ((void (*)(word, word, word))function)(w[0], w[1], w[2]); break;
    case 4: ((void (*)(word, word, word, word))function)(w[0], w[1], w[2], w[3]); break;
    default: ((void (*)(word, word, word, word, word))function)(w[0], w[1], w[2], w[3], w[4]);
    }
}

#endif
