/* Finds out beforehand whether a program will escape `fixpipe run`. */
#ifndef FP_CLI_RUN_CHECK_H
#define FP_CLI_RUN_CHECK_H

#include <limits.h>
#include <stdbool.h>

/* As execvp does. */
bool fp_find_executable(const char *name, char path[PATH_MAX]);

/* Says so on standard error, if the command, or an interpreter that it leads to, cannot reach the drop-in.
 * `words` ends with NULL. */
void fp_check_command(char *const *words);

#endif
