/* Runs the benchmarks. */
#include "bench/bench.h"

#include <GL/fixpipe_math.h>

#include <stdio.h>
#include <string.h>

static const struct {
    const char *name;
    void (*run)(void);
} groups[] = {
    {"arrays", fp_bench_arrays},
    {"large", fp_bench_large_array},
    {"stack", fp_bench_matrix_stack},
    {"glu", fp_bench_single_points},
    {"svg", fp_bench_svg},
    {"tess", fp_bench_tessellator},
    {"tess-growth", fp_bench_tessellator_growth},
};
enum { GROUP_COUNT = sizeof groups / sizeof groups[0] };

static int usage(FILE *stream, int status)
{
    fputs("usage: fixpipe_bench [--check] [GROUP...]\n"
          "Times fixpipe against its rivals. --check only compares their results.\n"
          "Groups:",
          stream);
    for (int i = 0; i < GROUP_COUNT; i++)
        fprintf(stream, " %s", groups[i].name);
    fputc('\n', stream);
    return status;
}

static int find_group(const char *name)
{
    for (int i = 0; i < GROUP_COUNT; i++) {
        if (strcmp(name, groups[i].name) == 0)
            return i;
    }
    return -1;
}

int main(int argc, char **argv)
{
    bool check_only = false;
    bool all = true;
    bool chosen[GROUP_COUNT] = {false};
    for (int i = 1; i < argc; i++) {
        const int group = find_group(argv[i]);
        if (group >= 0) {
            chosen[group] = true;
            all = false;
        } else if (strcmp(argv[i], "--check") == 0) {
            check_only = true;
        } else {
            return strcmp(argv[i], "--help") == 0 ? usage(stdout, 0) : usage(stderr, 2);
        }
    }

    fp_reference_error error;
    fp_mesa *mesa = fp_mesa_open(FP_MESA_COMPATIBILITY, 16, 16, &error);
    if (!mesa || !fp_libglu_load(&error))
        fp_bench_fail("the reference", error.message);
    printf("kernels: %s\nMesa: %s\n\n", FP_FROM_FIXPIPE(fixpipe_instruction_set)(),
           fp_mesa_description(mesa));

    fp_bench_begin(check_only);
    for (int i = 0; i < GROUP_COUNT; i++) {
        if (all || chosen[i])
            groups[i].run();
    }
    fp_mesa_close(mesa);
    return 0;
}
