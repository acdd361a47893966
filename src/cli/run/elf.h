/* What in a program's ELF header or its libraries keeps it from the drop-in. */
#ifndef FP_CLI_RUN_ELF_H
#define FP_CLI_RUN_ELF_H

#include <limits.h>

enum { FP_OBSTACLE_SIZE = PATH_MAX + 128 };

/* A sentence, which may be in `buffer`. NULL if there is no obstacle, or the file is no ELF program. */
const char *fp_elf_obstacle(const char *path, char buffer[FP_OBSTACLE_SIZE]);

#endif
