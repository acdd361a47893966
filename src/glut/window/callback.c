#include "glut/window/callback.h"

#include "glut/notice.h"
#include "glut/page.h"

enum { MAX_ARITY = 5 };

fp_glut_callback fp_glut_make_callback(void (*function)(void), void *data)
{
    const int arity = function ? fp_page_arity(function) : 0;
    if (arity <= MAX_ARITY)
        return (fp_glut_callback){function, data, arity};
    FP_GLUT_WARN_ONCE("a callback with %d parameters is ignored", arity);
    return (fp_glut_callback){0};
}

void fp_glut_call(fp_glut_callback callback, size_t count, const int *arguments)
{
    typedef intptr_t word;
    word a[MAX_ARITY] = {0};
    for (size_t i = 0; i < count; i++)
        a[i] = arguments[i];
    a[count] = (word)callback.data;
    switch (callback.function ? callback.arity : -1) {
    case 0: callback.function(); break;
    case 1: ((void (*)(word))callback.function)(a[0]); break;
    case 2: ((void (*)(word, word))callback.function)(a[0], a[1]); break;
    case 3: ((void (*)(word, word, word))callback.function)(a[0], a[1], a[2]); break;
    case 4: ((void (*)(word, word, word, word))callback.function)(a[0], a[1], a[2], a[3]); break;
    case 5: ((void (*)(word, word, word, word, word))callback.function)(a[0], a[1], a[2], a[3], a[4]); break;
    default: break;
    }
}
