/* fixpipe compare --image: one scene's pictures from Mesa and from fixpipe on each host. */
#ifndef FP_CLI_COMPARE_IMAGE_H
#define FP_CLI_COMPARE_IMAGE_H

#include "cli/command.h"
#include "cli/output.h"

/* Compares file number `index` of the options, and reports as text, or into an open object of `json`.
 * Returns the exit status; with FP_EXIT_TROUBLE it fills in `error` and reports nothing. */
int fp_compare_image(const fp_options *options, int index, fp_json *json, fp_scene_error *error);

#endif
