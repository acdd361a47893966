/* Runs the tests of drawing on one kind of host. */
#include "gpu/driver.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv)
{
    if (argc < 2 || (strcmp(argv[1], "core") != 0 && strcmp(argv[1], "gles") != 0)) {
        (void)fputs("usage: test_gpu core|gles [PATTERN]\n", stderr);
        return EXIT_FAILURE;
    }
    driver_kind = strcmp(argv[1], "gles") == 0 ? FP_MESA_GLES_3_0 : FP_MESA_CORE_3_3;
    setenv("MESA_GL_VERSION_OVERRIDE", "3.3FC", 1);
    setenv("MESA_GLES_VERSION_OVERRIDE", "3.0", 1);
    if (argc > 2)
        cmocka_set_test_filter(argv[2]);

    const test_list lists[] = {attach_tests, batch_tests, framebuffer_tests,
                               mixing_tests, glad_tests,  texture_tests};
    int failures = 0;
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        failures += _cmocka_run_group_tests(argv[1], lists[i].tests, lists[i].count, NULL, NULL);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
