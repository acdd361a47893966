/* What other subcommands need of `fixpipe run`. */
#ifndef FP_CLI_RUN_RUN_H
#define FP_CLI_RUN_RUN_H

#include <limits.h>
#include <stdbool.h>

/* The directory of a library for other programs. It lies at a fixed place from this program, in a build tree
 * and in an install prefix. */
bool fp_find_drop_in(const char *file, char directory[PATH_MAX]);

#endif
