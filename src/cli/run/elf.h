/* What ELF headers and the loader tell: which GL a program gets, and what keeps it from the drop-in. */
#ifndef FP_CLI_RUN_ELF_H
#define FP_CLI_RUN_ELF_H

#include <limits.h>
#include <stdbool.h>

enum { FP_OBSTACLE_SIZE = PATH_MAX + 128 };

/* The obstacle as a sentence, which may be in `buffer`. NULL if there is none, or the file is no ELF program.
 */
const char *fp_elf_obstacle(const char *path, char buffer[FP_OBSTACLE_SIZE]);

/* What the loader would find. */
typedef struct fp_system_gl {
    bool has_libglvnd, has_glx_driver;
} fp_system_gl;

fp_system_gl fp_survey_system_gl(void);

#endif
