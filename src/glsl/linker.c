/* The steps of a link (OpenGL 2.1, section 2.15.2). */
#include "glsl/linker.h"

#include <stdlib.h>

static bool writes(glsl_linker *l, int stage, const char *name)
{
    const glsl_symbol *symbol = fp_glsl_global_named(l, stage, name);
    return symbol && symbol->is_written;
}

static void drop_unreached(glsl_symbol **list, bool keeps_initialized)
{
    while (*list) {
        if ((*list)->stages || (keeps_initialized && (*list)->variable->initializer))
            list = &(*list)->next;
        else
            *list = (*list)->next;
    }
}

static void link_program(void *argument)
{
    glsl_linker *l = argument;
    glsl_program *program = l->program;
    fp_glsl_usage *usage = program->public.usage;
    for (int i = 0; i < program->shader_count; i++) {
        if (!program->shaders[i]->public.is_compiled)
            LINK_ERROR(l, "a %s shader is not compiled", stage_name(program->shaders[i]->public.stage));
        usage[program->shaders[i]->public.stage].is_present = true;
    }
    fp_glsl_merge(l);
    fp_glsl_refuse_recursion(l);
    for (int stage = 0; stage < FP_GLSL_STAGES; stage++) {
        if (usage[stage].is_present)
            fp_glsl_reach(l, stage);
        drop_unreached(&program->globals[stage], false);
    }
    /* As in Mesa, a uniform with an initialiser is active even if nothing reads it. */
    drop_unreached(&program->uniforms, true);
    if (usage[FP_GLSL_VERTEX].is_present && !writes(l, FP_GLSL_VERTEX, "gl_Position"))
        LINK_ERROR(l, "the vertex shader does not write to `gl_Position'");
    if (writes(l, FP_GLSL_FRAGMENT, "gl_FragColor") && writes(l, FP_GLSL_FRAGMENT, "gl_FragData"))
        LINK_ERROR(l, "the fragment shaders write to both `gl_FragColor' and `gl_FragData'");
    fp_glsl_link_uniforms(l);
    fp_glsl_link_attributes(l);
    fp_glsl_link_varyings(l);
}

static void destroy_program(fp_object *object)
{
    glsl_program *program = (glsl_program *)object;
    for (int i = 0; i < program->shader_count; i++)
        fp_release(&program->shaders[i]->public.object);
    fp_glsl_free_job(&program->job);
    free(program);
}

fp_glsl_program *fp_glsl_link(fp_glsl_shader *const *shaders, int shader_count,
                              const fp_glsl_binding *bindings, int binding_count,
                              const fp_glsl_limits *limits)
{
    glsl_program *program = calloc(1, sizeof *program + (size_t)shader_count * sizeof(void *));
    if (!program)
        return NULL;
    for (; program->shader_count < shader_count; program->shader_count++) {
        fp_retain(&shaders[program->shader_count]->object);
        program->shaders[program->shader_count] = (glsl_shader *)shaders[program->shader_count];
    }
    glsl_linker linker = {.job = &program->job,
                          .program = program,
                          .limits = limits,
                          .bindings = bindings,
                          .binding_count = binding_count};
    program->public.is_linked = fp_glsl_run(&program->job, link_program, &linker);
    if (!program->public.is_linked)
        program->public = (fp_glsl_program){0};
    atomic_init(&program->public.object.references, 1);
    program->public.object.destroy = destroy_program;
    program->public.log = program->job.log.length ? program->job.log.characters : "";
    program->public.print = fp_glsl_print_stage;
    if (!program->job.is_out_of_memory)
        return &program->public;
    destroy_program(&program->public.object);
    return NULL;
}
