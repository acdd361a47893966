/* Finds out beforehand whether a program will escape `fixpipe run`. */
#ifndef FP_CLI_RUN_CHECK_H
#define FP_CLI_RUN_CHECK_H

/* Says so on standard error, if the command, or an interpreter that it leads to, cannot reach the drop-in.
 * `words` ends with NULL. */
void fp_check_command(char *const *words);

#endif
