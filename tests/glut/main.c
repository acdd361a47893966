#include "glut/freeglut.h"

#include <dlfcn.h>
#include <stdio.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#define LEAK_CHECK(action) __lsan_##action()
#else
#define LEAK_CHECK(action)
#endif

static int warnings;
static void *freeglut;

void *their_symbol(const char *name)
{
    void *symbol = dlsym(freeglut, name);
    assert_non_null(symbol);
    return symbol;
}

static void count_warning(const char *format, va_list arguments)
{
    (void)format, (void)arguments;
    warnings++;
}

int take_warnings(void)
{
    const int count = warnings;
    warnings = 0;
    return count;
}

int main(int argc, char **argv)
{
    freeglut = dlopen(FREEGLUT_LIBRARY, RTLD_NOW);
    if (!freeglut) {
        fprintf(stderr, "%s\n", dlerror());
        return 1;
    }
    /* It loads Mesa, which leaks. */
    LEAK_CHECK(disable);
    ((__typeof__(glutInit) *)their_symbol("glutInit"))(&argc, argv);
    LEAK_CHECK(enable);
    fixpipe_enable_gl21();
    glutInitWarningFunc(count_warning);
    return (run_shape_tests() | run_text_tests()) != 0;
}
