#include "glu/system_glu.h"

#include <dlfcn.h>
#include <stdio.h>

glu_library libraries[LIBRARIES];

int main(void)
{
    void *system = dlopen("libGLU.so.1", RTLD_NOW | RTLD_NOLOAD);
    bool is_distinct = system != NULL;
#define LOAD(name)                                       \
    libraries[OURS].name = glu##name;                    \
    libraries[THEIRS].name = dlsym(system, "glu" #name); \
    is_distinct &= libraries[THEIRS].name && libraries[THEIRS].name != libraries[OURS].name;
    EACH_REPLACED_FUNCTION(LOAD)
    if (!is_distinct) {
        fputs("fixpipe's GLU functions must be linked first, and libGLU.so.1 after them\n", stderr);
        return 1;
    }
    return (run_quadric_tests() | run_image_tests() | run_drawing_tests()) != 0;
}
