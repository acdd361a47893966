/* Describes the enabled assembly programs to the device, with the values of their uniforms. */
#include "gl/context/context.h"
#include "glsl/glsl.h"
#include "math/matrix.h"

#include <stdlib.h>

void fp_free_assembly(fp_context_assembly *assembly)
{
    for (fp_assembly_target *target = assembly->targets; target < assembly->targets + FP_ASM_STAGES;
         target++) {
        fp_release((fp_object *)target->bound);
        fp_release((fp_object *)target->unnamed);
        fp_release((fp_object *)target->in_force);
        free(target->values);
    }
}

fp_assembly_code *fp_acquire_assembly_code(fp_assembly_program *program)
{
    fp_lock(&program->lock);
    fp_assembly_code *code = program->code;
    fp_retain((fp_object *)code);
    fp_unlock(&program->lock);
    return code;
}

/* A singular matrix has the identity for its inverse, as in Mesa. */
static fp_vec4 matrix_row(const double *matrix, int modifiers, int row)
{
    double inverse[16];
    if (modifiers & FP_ASM_INVERSE) {
        fp_mat4_identity(inverse);
        fp_mat4_invert(inverse, matrix);
        matrix = inverse;
    }
    fp_vec4 value = {0};
    for (int i = 0; i < 4; i++)
        value[i] = (float)matrix[modifiers & FP_ASM_TRANSPOSE ? 4 * row + i : 4 * i + row];
    return value;
}

static fp_vec4 value_of(const fp_context_assembly *assembly, const fp_assembly_program *program,
                        const fp_asm_uniform *uniform)
{
    switch (uniform->source) {
    case FP_ASM_ENV: return assembly->targets[program->stage].env[uniform->index];
    case FP_ASM_LOCAL: return program->local[uniform->index];
    case FP_ASM_PROGRAM_MATRIX:
        return matrix_row(assembly->matrices[uniform->index], uniform->modifiers, uniform->row);
    default: return (fp_vec4){uniform->value[0], uniform->value[1], uniform->value[2], uniform->value[3]};
    }
}

/* Returns whether a parameter has changed. A sampler's unit is in its name, and never changes. */
static bool store_values(fp_context_assembly *assembly, const fp_assembly_program *program)
{
    const fp_assembly_target *target = &assembly->targets[program->stage];
    const fp_glsl_program *linked = target->in_force->executable.program;
    bool has_changed = false;
    for (int i = 0; i < linked->uniform_count && linked->uniforms[i].state < 0; i++) {
        const fp_glsl_variable *uniform = &linked->uniforms[i];
        fp_glsl_value *stored = target->values + uniform->offset;
        if (uniform->base == FP_GLSL_SAMPLER) {
            stored->i = (int32_t)strtol(uniform->name + strlen(FP_ASM_SAMPLER_PREFIX), NULL, 10);
            continue;
        }
        for (int slot = 0; slot < uniform->size; slot++, stored += 4) {
            const fp_vec4 value = value_of(assembly, program, &target->in_force->translation.uniforms[slot]);
            has_changed |= memcmp(stored, &value, sizeof value) != 0;
            memcpy(stored, &value, sizeof value);
        }
    }
    return has_changed;
}

/* Takes over the reference. False when memory runs out, which leaves nothing in force. */
static bool put_in_force(fp_assembly_target *target, fp_assembly_code *code)
{
    fp_release((fp_object *)target->in_force);
    free(target->values);
    target->values =
        code ? calloc((size_t)code->executable.program->value_count + 1, sizeof(fp_glsl_value)) : NULL;
    target->in_force = target->values ? code : NULL;
    if (target->in_force == code)
        return true;
    fp_release((fp_object *)code);
    return false;
}

static void update_stage(fixpipe_context *ctx, fp_asm_stage stage)
{
    static const char *const problems[FP_ASM_STAGES] = {
        "GL_VERTEX_PROGRAM_ARB is enabled, but the bound program is not loaded",
        "GL_FRAGMENT_PROGRAM_ARB is enabled, but the bound program is not loaded"};
    fp_assembly_target *target = &ctx->assembly.targets[stage];
    fp_stage_state *state =
        &ctx->state.program.assembly[stage == FP_ASM_VERTEX ? FP_VERTEX_STAGE : FP_FRAGMENT_STAGE];
    const bool is_enabled = ctx->state.assembly_enabled[stage];
    fp_assembly_program *program = target->bound ? target->bound : target->unnamed;
    fp_assembly_code *code = is_enabled && program ? fp_acquire_assembly_code(program) : NULL;
    const bool is_new = code != target->in_force;
    if (!is_new) {
        fp_release((fp_object *)code);
    } else if (!put_in_force(target, code)) {
        fp_memory_error(ctx, "the program's parameters");
        ctx->dirty |= FP_DIRTY_ASSEMBLY;
    }
    ctx->dirty |= is_new ? FP_DIRTY_PROGRAM : 0;
    if (!program || !target->in_force) {
        *state = (fp_stage_state){.problem = is_enabled ? problems[stage] : NULL};
    } else if (store_values(&ctx->assembly, program) || is_new) {
        *state = (fp_stage_state){.executable = &target->in_force->executable,
                                  .values = target->values,
                                  .serial = ++ctx->assembly.serial};
        ctx->dirty |= FP_DIRTY_UNIFORMS;
    }
}

void fp_update_assembly(fixpipe_context *ctx)
{
    ctx->dirty &= ~FP_DIRTY_ASSEMBLY;
    update_stage(ctx, FP_ASM_VERTEX);
    update_stage(ctx, FP_ASM_FRAGMENT);
}
