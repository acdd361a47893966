/* Runs the tests of drawing on one kind of host. */
#include "gpu/driver.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv)
{
    static const char *const names[] = {
        [FP_MESA_COMPATIBILITY] = "compatibility", [FP_MESA_CORE_3_3] = "core", [FP_MESA_GLES_3_0] = "gles"};
    size_t kind = 0;
    while (argc > 1 && kind < COUNT_OF(names) && strcmp(argv[1], names[kind]) != 0)
        kind++;
    if (argc < 2 || kind == COUNT_OF(names)) {
        (void)fputs("usage: test_gpu compatibility|core|gles [PATTERN]\n", stderr);
        return EXIT_FAILURE;
    }
    driver_kind = (fp_mesa_kind)kind;
    setenv("MESA_GL_VERSION_OVERRIDE", driver_kind == FP_MESA_COMPATIBILITY ? "3.3COMPAT" : "3.3FC", 1);
    setenv("MESA_GLES_VERSION_OVERRIDE", "3.0", 1);
    if (argc > 2)
        cmocka_set_test_filter(argv[2]);

    const test_list lists[] = {attach_tests,  batch_tests,   framebuffer_tests, mixing_tests,  glad_tests,
                               surface_tests, texture_tests, route_tests,       capture_tests, format_tests};
    int failures = 0;
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        failures += _cmocka_run_group_tests(argv[1], lists[i].tests, lists[i].count, NULL, NULL);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}
