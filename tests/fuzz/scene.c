/* Reads the bytes as a scene file, and plays it on fixpipe. */
#include "cli/scene/scene.h"
#include "cli/own_functions.h"
#include "fuzz/targets.h"
#include "support/allocations.h"

#include <string.h>

void fp_fuzz_scene(fp_input input)
{
    const fp_scene_target target = {.find = fp_find_in_fixpipe};
    fixpipe_context *context = fixpipe_create_context(NULL);
    FP_REQUIRE(context && fixpipe_make_current(context));
    fp_test_limit_allocations(FP_FUZZ_LARGEST_ALLOCATION);

    fp_scene scene;
    fp_scene_error error = {0};
    const bool is_text = fp_scene_decode(input.bytes, input.size, &scene, &error);
    if (!is_text || !fp_scene_play(&scene, &target, &error))
        FP_REQUIRE(strlen(error.message) > 0);
    if (is_text)
        fp_scene_free(&scene);

    fp_test_limit_allocations(0);
    fixpipe_destroy_context(context);
}
