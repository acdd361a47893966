/* Reads the bytes as an ARB vertex program, and as a fragment program. */
#include "fuzz/targets.h"
#include "glsl/assembly/link.h"
#include "support/allocations.h"

#include <string.h>

static void translate(fp_asm_stage stage, fp_input input)
{
    fp_asm_translation translation;
    fp_asm_error error;
    if (!fp_asm_translate(stage, (const char *)input.bytes, input.size, &translation, &error)) {
        FP_REQUIRE(error.position >= 0 && (size_t)error.position <= input.size && strlen(error.message) > 0);
        return;
    }
    for (int resource = 0; resource < FP_ASM_RESOURCES; resource++)
        FP_REQUIRE(translation.counts[resource] <= fp_asm_limit(stage, (fp_asm_resource)resource));
    /* Whatever is accepted is valid GLSL. */
    fp_glsl_program *program = fp_asm_link(stage, &translation);
    if (program && !program->is_linked)
        fp_broken(program->log, translation.glsl, 0);
    fp_release((fp_object *)program);
    fp_asm_translation_free(&translation);
}

void fp_fuzz_assembly(fp_input input)
{
    fp_test_limit_allocations(FP_FUZZ_LARGEST_ALLOCATION);
    translate(FP_ASM_VERTEX, input);
    translate(FP_ASM_FRAGMENT, input);
    fp_test_limit_allocations(0);
}
