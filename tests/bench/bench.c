/* The timing loop, and access to the library under test. */
#include "bench/bench.h"
#include "bench/clock.h"

#include <dlfcn.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Samples are short, so that some fall between the machine's other work. */
static const double SAMPLE_SECONDS = 5e-4;
static const double ROW_SECONDS = 0.6;
enum { LEAST_ROUNDS = 15 };

static bool is_check_only;

static double seconds_per_pass(fp_bench_work *work, void *data, long passes)
{
    const double start = wall_seconds();
    for (long i = 0; i < passes; i++)
        work(data);
    return (wall_seconds() - start) / (double)passes;
}

static long passes_per_sample(fp_bench_work *work, void *data)
{
    long passes = 1;
    while (seconds_per_pass(work, data, passes) * (double)passes < SAMPLE_SECONDS)
        passes *= 2;
    return passes;
}

void fp_bench_begin(bool check_only)
{
    is_check_only = check_only;
    if (!check_only)
        printf("%-42s %-16s %9s %9s %8s  %s\n", "work", "rival", "ours, ns", "rival, ns", "speed", "target");
}

bool fp_bench_is_check_only(void)
{
    return is_check_only;
}

void fp_bench_compare(const fp_bench_row *row)
{
    row->ours(row->data);
    row->rival(row->data);
    if (!row->agree(row->data))
        fp_bench_fail(row->name, "the two sides give different results");
    if (is_check_only) {
        printf("%s: checked against %s\n", row->name, row->rival_name);
        return;
    }

    const long our_passes = passes_per_sample(row->ours, row->data);
    const long rival_passes = passes_per_sample(row->rival, row->data);
    double ours = INFINITY;
    double rival = INFINITY;
    const double end = wall_seconds() + ROW_SECONDS;
    for (int round = 0; round < LEAST_ROUNDS || wall_seconds() < end; round++) {
        ours = fmin(ours, seconds_per_pass(row->ours, row->data, our_passes));
        rival = fmin(rival, seconds_per_pass(row->rival, row->data, rival_passes));
    }

    const double to_nanoseconds = 1e9 / (double)row->items;
    printf("%-42s %-16s %9.3f %9.3f %7.2fx", row->name, row->rival_name, ours * to_nanoseconds,
           rival * to_nanoseconds, rival / ours);
    if (row->target > 0)
        printf("  %.3gx, %s", row->target, rival / ours >= row->target ? "met" : "MISSED");
    putchar('\n');
    fflush(stdout);
}

void fp_bench_fail(const char *what, const char *why)
{
    fprintf(stderr, "fixpipe_bench: %s: %s\n", what, why);
    exit(EXIT_FAILURE);
}

void *fp_bench_allocate(size_t bytes)
{
    void *memory = calloc(1, bytes);
    if (!memory)
        fp_bench_fail("calloc", "out of memory");
    return memory;
}

fp_reference_proc fp_bench_fixpipe_proc(const char *name)
{
    static void *library;
    if (!library)
        library = dlopen(FP_SHARED_LIBRARY, RTLD_NOW | RTLD_LOCAL);
    void *address = library ? dlsym(library, name) : NULL;
    if (!address)
        fp_bench_fail(name, dlerror());
    fp_reference_proc proc;
    memcpy(&proc, &address, sizeof proc);
    return proc;
}
