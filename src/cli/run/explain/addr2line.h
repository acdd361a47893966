/* Asks binutils' addr2line about a module's code. */
#ifndef FP_CLI_RUN_EXPLAIN_ADDR2LINE_H
#define FP_CLI_RUN_EXPLAIN_ADDR2LINE_H

#include "cli/run/explain/sites.h"

/* Its answers, for the caller to free; NULL if it cannot be run. */
char *fp_run_addr2line(const char *module, const uint64_t *offsets, size_t count);

/* Takes the answer for one offset off `*text`: a function, file and line for each level of inlining, from the
 * inside out. They point into the text. Returns how many. */
int fp_take_answer(char **text, fp_place places[FP_MOST_PLACES]);

/* Without a symbol table, addr2line names the nearest exported function, which may be the wrong one. */
bool fp_has_symbol_table(const char *module);

#endif
