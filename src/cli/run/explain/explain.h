/* fixpipe run --explain. */
#ifndef FP_CLI_RUN_EXPLAIN_EXPLAIN_H
#define FP_CLI_RUN_EXPLAIN_EXPLAIN_H

#include <stdbool.h>

typedef struct fp_explain_request {
    bool is_wanted, json, lists_all;
    const char *draw; /* NULL for none */
} fp_explain_request;

/* As fp_run_for_figure. */
int fp_run_for_explanation(const fp_explain_request *request, const char *frame);

#endif
