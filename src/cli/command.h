/* The subcommands, and the options that main.c reads for them. */
#ifndef FP_CLI_COMMAND_H
#define FP_CLI_COMMAND_H

#include <stdbool.h>
#include <stdint.h>

enum { FP_EXIT_OK = 0, FP_EXIT_DISAGREE = 1, FP_EXIT_TROUBLE = 2 };

typedef struct fp_options {
    char **files;
    int file_count;
    bool json, image;
    const char *picture_folder, *diagram;
    uint64_t depth_bits;
    const char *output, *sort;
    uint64_t random_count, seed;
    /* For compare: `files` is a program and its arguments, or one trace. */
    bool runs, has_trace;
    const char *host, *api, *kept_trace;
    uint64_t frames, timeout, tolerance;
} fp_options;

/* Each returns the exit status. */
int fp_explain(const fp_options *options);
int fp_compare(const fp_options *options);
int fp_compare_trace(const fp_options *options);
int fp_render(const fp_options *options);
/* It reads its own options, since they end where the program's begin. */
int fp_run(int argc, char **argv);

/* What is wrong with render's options; NULL if nothing is. */
const char *fp_render_mistake(const fp_options *options);

#endif
