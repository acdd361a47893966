/* The names, bindings and parameters of assembly programs (ARB_vertex_program, section 2.14.1). */
#include "gl/context/context.h"

#include <stdlib.h>

static void destroy(fp_object *object)
{
    fp_assembly_program *program = (fp_assembly_program *)object;
    fp_release((fp_object *)program->code);
    fp_mutex_destroy(&program->lock);
    free(program);
}

static fp_assembly_program *create(fixpipe_context *ctx, fp_asm_stage stage, GLuint name)
{
    fp_assembly_program *program = calloc(1, sizeof *program);
    if (program) {
        program->object = (fp_object){.references = 1, .name = name, .destroy = destroy};
        program->stage = stage;
        fp_mutex_init(&program->lock);
        if (!name || fp_names_put(&ctx->shared->assembly_programs, &program->object))
            return program;
        destroy(&program->object);
    }
    fp_memory_error(ctx, "the program");
    return NULL;
}

bool fp_assembly_stage(fixpipe_context *ctx, GLenum target, fp_asm_stage *stage)
{
    *stage = target == GL_VERTEX_PROGRAM_ARB ? FP_ASM_VERTEX : FP_ASM_FRAGMENT;
    if (target == GL_VERTEX_PROGRAM_ARB || target == GL_FRAGMENT_PROGRAM_ARB)
        return true;
    FP_CHOICE_ERROR(ctx, "target", target, GL_VERTEX_PROGRAM_ARB, GL_FRAGMENT_PROGRAM_ARB);
    return false;
}

fp_assembly_program *fp_bound_assembly(fixpipe_context *ctx, fp_asm_stage stage)
{
    fp_assembly_target *target = &ctx->assembly.targets[stage];
    if (!target->bound && !target->unnamed)
        target->unnamed = create(ctx, stage, 0);
    return target->bound ? target->bound : target->unnamed;
}

void fp_gen_assembly_programs(fixpipe_context *ctx, GLsizei n, GLuint *programs)
{
    fp_generate_names(ctx, &ctx->shared->assembly_programs, n, programs);
}

GLboolean fp_is_assembly_program(fixpipe_context *ctx, GLuint program)
{
    return fp_names_has_object(&ctx->shared->assembly_programs, program);
}

/* Takes over the reference. */
static void set_binding(fixpipe_context *ctx, fp_asm_stage stage, fp_assembly_program *program)
{
    fp_release((fp_object *)ctx->assembly.targets[stage].bound);
    ctx->assembly.targets[stage].bound = program;
    ctx->dirty |= FP_DIRTY_ASSEMBLY;
}

void fp_bind_assembly_program(fixpipe_context *ctx, GLenum target, GLuint program)
{
    fp_asm_stage stage;
    if (!fp_assembly_stage(ctx, target, &stage))
        return;
    fp_assembly_program *found =
        (fp_assembly_program *)fp_names_acquire(&ctx->shared->assembly_programs, program);
    if (found && found->stage != stage) {
        fp_error(ctx, GL_INVALID_OPERATION, "program %u was first bound to the other target", program);
        fp_release(&found->object);
        return;
    }
    if (program && !found)
        found = create(ctx, stage, program);
    if (found || !program)
        set_binding(ctx, stage, found);
}

void fp_delete_assembly_programs(fixpipe_context *ctx, GLsizei n, const GLuint *programs)
{
    if (!fp_check_name_array(ctx, n, programs))
        return;
    for (GLsizei i = 0; i < n; i++) {
        fp_assembly_program *program =
            (fp_assembly_program *)fp_names_acquire(&ctx->shared->assembly_programs, programs[i]);
        if (program && ctx->assembly.targets[program->stage].bound == program)
            set_binding(ctx, program->stage, NULL);
        fp_release((fp_object *)program);
        fp_names_remove(&ctx->shared->assembly_programs, programs[i], 1);
    }
}

/* The first of `count` parameters, or NULL after an error. */
static fp_vec4 *find_parameters(fixpipe_context *ctx, bool is_local, GLenum target, GLuint index,
                                GLsizei count)
{
    const GLuint limit = is_local ? FP_ASM_LOCAL_PARAMETERS : FP_ASM_ENV_PARAMETERS;
    fp_asm_stage stage;
    if (!fp_assembly_stage(ctx, target, &stage))
        return NULL;
    if (count < 0) {
        fp_error(ctx, GL_INVALID_VALUE, "count is %d, but must not be negative", count);
        return NULL;
    }
    if (index > limit || (GLuint)count > limit - index) {
        fp_error(ctx, GL_INVALID_VALUE, "it reaches parameter %lld, but the last is %u",
                 (long long)index + count - 1, limit - 1);
        return NULL;
    }
    if (!is_local)
        return ctx->assembly.targets[stage].env + index;
    fp_assembly_program *program = fp_bound_assembly(ctx, stage);
    return program ? program->local + index : NULL;
}

void fp_assembly_parameters(fixpipe_context *ctx, bool is_local, GLenum target, GLuint index, GLsizei count,
                            const GLfloat *params)
{
    fp_vec4 *parameters = find_parameters(ctx, is_local, target, index, count);
    if (!parameters || !params)
        return;
    memcpy(parameters, params, (size_t)count * sizeof *parameters);
    ctx->dirty |= FP_DIRTY_ASSEMBLY;
}

void fp_assembly_parameter(fixpipe_context *ctx, bool is_local, GLenum target, GLuint index, GLdouble x,
                           GLdouble y, GLdouble z, GLdouble w)
{
    fp_assembly_parameters(ctx, is_local, target, index, 1, (GLfloat[]){x, y, z, w});
}

void fp_get_assembly_parameter(fixpipe_context *ctx, bool is_local, GLenum target, GLuint index,
                               fp_result result)
{
    const fp_vec4 *parameter = find_parameters(ctx, is_local, target, index, 1);
    if (parameter)
        fp_answer(result, FP_KIND_FLOAT, parameter, 4);
}
