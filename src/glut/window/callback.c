#include "glut/window/callback.h"

#include "glut/notice.h"
#include "glut/page.h"
#include "util/callback.h"

fp_glut_callback fp_glut_make_callback(void (*function)(void), void *data)
{
    const int arity = function ? fp_count_parameters(function) : 0;
    if (arity >= 0)
        return (fp_glut_callback){function, data, arity};
    FP_GLUT_WARN_ONCE("a callback with over %d parameters is ignored", FP_MOST_WORDS);
    return (fp_glut_callback){0};
}

void fp_glut_call(fp_glut_callback callback, size_t count, const int *arguments)
{
    uintptr_t words[FP_MOST_WORDS] = {0};
    for (size_t i = 0; i < count; i++)
        words[i] = (uintptr_t)arguments[i];
    words[count] = (uintptr_t)callback.data;
    if (callback.function)
        fp_call_with_words(callback.function, callback.arity, words);
}
