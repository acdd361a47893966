/* fixpipe run --svg. */
#ifndef FP_CLI_RUN_FIGURE_H
#define FP_CLI_RUN_FIGURE_H

/* Checks the options, of which `frame` may be NULL, and forks. The child gets FP_GO_ON_TO_RUN, and the parent
 * the command's exit status. */
int fp_run_for_figure(const char *path, const char *frame);

#endif
