/* Chooses commands, and values for their parameters that are mostly legal, so that calls get past their
 * checks. */
#ifndef FP_FUZZ_CHOICES_H
#define FP_FUZZ_CHOICES_H

#include "cli/scene/functions.h"
#include "fuzz/input.h"

/* Any gl* command. Each family, such as glColor*, is as likely as another, but for a few favourites. */
const fp_scene_function *fp_take_function(fp_input *input);

/* A value of `type` for parameter `index`, or for an element of its array. */
double fp_take_value(fp_input *input, const fp_scene_function *function, int index, fp_scene_type type);

#endif
