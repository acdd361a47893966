/* Compiles the bytes as GLSL, links and prints. A form feed starts another shader. One that starts with //v
 * is a vertex shader. */
#include "glsl/glsl.h"
#include "fuzz/targets.h"
#include "support/allocations.h"
#include "support/glsl_limits.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_SHADERS = 4 };

static void check_program(const fp_glsl_program *program, uint32_t lowered_samplers)
{
    for (const fp_glsl_variable *u = program->uniforms; u && u < program->uniforms + program->uniform_count;
         u++)
        FP_REQUIRE(u->state >= 0 || u->offset + u->size * u->columns * u->rows <= program->value_count);
    for (int stage = 0; stage < FP_GLSL_STAGES; stage++) {
        if (!program->usage[stage].is_present)
            continue;
        fp_text text = {0};
        fp_glsl_print(program, (fp_glsl_stage)stage, FP_GLSL_300_ES, &(fp_glsl_hooks){lowered_samplers, NULL},
                      &text);
        FP_REQUIRE(text.failed || (strstr(text.characters, "void fp_main()") &&
                                   !strstr(text.characters, "__") && !strstr(text.characters, " gl_")));
        free(text.characters);
    }
}

void fp_fuzz_glsl(fp_input input)
{
    fp_test_limit_allocations(FP_FUZZ_LARGEST_ALLOCATION);
    fp_glsl_shader *shaders[MOST_SHADERS];
    int count = 0;
    for (size_t start = 0; start < input.size && count < MOST_SHADERS;) {
        const char *source = (const char *)input.bytes + start,
                   *end = memchr(source, '\f', input.size - start);
        const int length = (int)(end ? (size_t)(end - source) : input.size - start);
        const bool is_vertex = length >= 3 && !memcmp(source, "//v", 3);
        fp_glsl_shader *shader = fp_glsl_compile(is_vertex ? FP_GLSL_VERTEX : FP_GLSL_FRAGMENT, 1, &source,
                                                 &length, &fp_test_glsl_limits);
        FP_REQUIRE(!shader || shader->is_compiled || strstr(shader->log, "error: "));
        if (shader)
            shaders[count++] = shader;
        start += (size_t)length + 1;
    }
    fp_glsl_program *program =
        fp_glsl_link(shaders, count, &(fp_glsl_binding){"a", 3}, 1, &fp_test_glsl_limits);
    while (count)
        fp_release(&shaders[--count]->object);
    if (program) {
        FP_REQUIRE(program->is_linked || strstr(program->log, "error: "));
        check_program(program, (uint32_t)input.size);
        fp_release(&program->object);
    }
    fp_test_limit_allocations(0);
}
