/* What a program's ELF header says, and which libraries its loader would give it. */
#ifndef FP_CLI_RUN_LOADER_H
#define FP_CLI_RUN_LOADER_H

#include <limits.h>
#include <link.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

typedef struct fp_elf {
    ElfW(Ehdr) header;
    char loader[PATH_MAX]; /* empty if it is static. It means nothing for another architecture */
} fp_elf;

/* False if the file cannot be read, or is no ELF file. */
bool fp_read_elf(const char *path, fp_elf *found);
bool fp_is_for_musl(const fp_elf *program);

/* The loader's answer: a line for each library, "\tNAME => PATH (ADDRESS)" or "\tPATH (ADDRESS)". */
typedef struct fp_library_list {
    FILE *lines; /* NULL if the loader could not be asked */
    pid_t loader;
} fp_library_list;

/* Runs none of the program's code. `opened` names libraries, with spaces between them, to be looked for as
 * the program's dlopen would. */
fp_library_list fp_list_libraries(const char *loader, const char *path, const char *opened);
void fp_close_library_list(fp_library_list *list);

/* Whether a path is that of fixpipe's own libGL.so.1 or its kin. */
bool fp_is_own_gl(const char *path);

#endif
