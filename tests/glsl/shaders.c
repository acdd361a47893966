#include "glsl/shaders.h"

#include "support/test.h"

#include <string.h>

enum { MOST_SHADERS = 8 };

fp_glsl_shader *fp_test_compile(fp_glsl_stage stage, const char *source)
{
    fp_glsl_shader *shader = fp_glsl_compile(stage, 1, &source, NULL, &fp_test_glsl_limits);
    assert_non_null(shader);
    return shader;
}

static int compile_each(fp_glsl_stage stage, const char *source, fp_glsl_shader **shaders)
{
    int count = 0;
    while (source && *source) {
        const int length = (int)strcspn(source, "\f");
        fp_glsl_shader *shader = shaders[count++] =
            fp_glsl_compile(stage, 1, &source, &length, &fp_test_glsl_limits);
        if (!shader->is_compiled)
            fail_msg("%s\n%s", source, shader->log);
        source += length + (source[length] == '\f');
    }
    return count;
}

fp_glsl_program *fp_test_link(const char *vertex, const char *fragment, const fp_glsl_binding *bindings,
                              int binding_count)
{
    fp_glsl_shader *shaders[MOST_SHADERS];
    int count = compile_each(FP_GLSL_VERTEX, vertex, shaders);
    count += compile_each(FP_GLSL_FRAGMENT, fragment, shaders + count);
    fp_glsl_program *program = fp_glsl_link(shaders, count, bindings, binding_count, &fp_test_glsl_limits);
    assert_non_null(program);
    while (count)
        fp_release(&shaders[--count]->object);
    return program;
}

fp_glsl_program *fp_test_linked(const char *vertex, const char *fragment)
{
    fp_glsl_program *program = fp_test_link(vertex, fragment, NULL, 0);
    if (!program->is_linked)
        fail_msg("%s\n%s\n%s", vertex ? vertex : "", fragment ? fragment : "", program->log);
    return program;
}
