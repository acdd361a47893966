/* fixpipe run --svg. The command outlives the program here, so that it can say when the frame never came. */
#ifndef FP_CLI_RUN_FIGURE_H
#define FP_CLI_RUN_FIGURE_H

enum { FP_GO_ON_TO_RUN = -1 };

/* Checks the options, of which `frame` may be NULL, and forks. The child gets FP_GO_ON_TO_RUN, and the parent
 * the command's exit status. */
int fp_run_for_figure(const char *path, const char *frame);

#endif
