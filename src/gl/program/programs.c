/* Linking, using and validating programs (GL 2.1, sections 2.15.2 to 2.15.4). */
#include "gl/context/context.h"
#include "glsl/glsl.h"

#include <stdlib.h>

/* ---- What is in force ---- */

/* As in Mesa, a shadow sampler may share its unit with a plain one of the same target. */
static GLenum plain_type(GLenum sampler)
{
    switch (sampler) {
    case GL_SAMPLER_1D_SHADOW: return GL_SAMPLER_1D;
    case GL_SAMPLER_2D_SHADOW: return GL_SAMPLER_2D;
    case GL_SAMPLER_2D_RECT_SHADOW_ARB: return GL_SAMPLER_2D_RECT_ARB;
    default: return sampler;
    }
}

static const char *find_problem(const fp_linked_program *linked)
{
    const fp_glsl_program *program = linked->executable.program;
    GLenum types[FP_TEXTURE_IMAGE_UNITS] = {0};
    FP_EACH_BIT (i, program->usage[FP_GLSL_VERTEX].samplers | program->usage[FP_GLSL_FRAGMENT].samplers) {
        const GLenum type = plain_type(program->samplers[i].type);
        GLenum *of_unit = &types[linked->values[program->samplers[i].offset].i];
        if (*of_unit && *of_unit != type)
            return "samplers of different types use one texture unit";
        *of_unit = type;
    }
    return NULL;
}

void fp_describe_stages(fixpipe_context *ctx)
{
    fp_linked_program *linked = ctx->glsl.linked;
    const char *problem = linked ? find_problem(linked) : NULL;
    for (int stage = 0; stage < FP_STAGES; stage++)
        ctx->state.program.glsl[stage] = linked && linked->executable.program->usage[stage].is_present
                                             ? (fp_stage_state){&linked->executable, linked->values,
                                                                linked->serial, linked->changes, problem}
                                             : (fp_stage_state){0};
}

/* Takes over the reference. Another context may have set uniforms of the one that is installed already. */
static void install(fixpipe_context *ctx, fp_linked_program *linked)
{
    fp_linked_program *old = ctx->glsl.linked;
    const fp_stage_state *stages = ctx->state.program.glsl;
    const uint64_t known = stages[FP_VERTEX_STAGE].serial | stages[FP_FRAGMENT_STAGE].serial;
    if (linked != old || (linked && linked->serial != known)) {
        fp_admit(ctx, FP_GATE_VERTICES);
        ctx->dirty |= linked != old ? FP_DIRTY_PROGRAM : FP_DIRTY_UNIFORMS | FP_DIRTY_BINDINGS;
        ctx->glsl.linked = linked;
        fp_describe_stages(ctx);
    }
    fp_release((fp_object *)old);
}

/* As fp_lock_glsl_object, for a program whose last link succeeded. */
static fp_program_object *lock_linked(fixpipe_context *ctx, GLuint name)
{
    fp_program_object *program = fp_lock_glsl_object(ctx, name, FP_PROGRAM_OBJECT);
    if (!program || program->linked)
        return program;
    fp_unlock_glsl(ctx);
    fp_error(ctx, GL_INVALID_OPERATION, "program %u is not linked", name);
    return NULL;
}

fp_linked_program *fp_acquire_linked(fixpipe_context *ctx, GLuint program)
{
    const fp_program_object *object = lock_linked(ctx, program);
    if (!object)
        return NULL;
    fp_linked_program *linked = object->linked;
    fp_retain((fp_object *)linked);
    fp_unlock_glsl(ctx);
    return linked;
}

void fp_use_program(fixpipe_context *ctx, GLuint program)
{
    fp_program_object *object = program ? lock_linked(ctx, program) : NULL;
    if (program && !object)
        return;
    if (object)
        object->base.users++;
    else
        fp_lock(&ctx->shared->glsl_lock);
    fp_linked_program *linked = object ? object->linked : NULL;
    fp_retain((fp_object *)linked);
    fp_leave_glsl_object(ctx, (fp_glsl_object *)ctx->glsl.program);
    ctx->glsl.program = object;
    fp_unlock_glsl(ctx);
    install(ctx, linked);
}

void fp_validate_program(fixpipe_context *ctx, GLuint program)
{
    fp_program_object *object = fp_lock_glsl_object(ctx, program, FP_PROGRAM_OBJECT);
    if (!object)
        return;
    const char *problem = object->linked ? find_problem(object->linked) : "the program is not linked";
    object->is_validated = !problem;
    /* The log of a link that failed says more. */
    if (object->linked || !object->log[0])
        object->log = problem ? problem : object->attempt->log;
    fp_unlock_glsl(ctx);
}

/* ---- Linking ---- */

static void destroy_linked(fp_object *object)
{
    fp_release(&((fp_executable *)object)->program->object);
    free(object);
}

static fp_linked_program *make_linked(fp_glsl_program *program)
{
    const size_t value_bytes = (size_t)program->value_count * sizeof(fp_glsl_value);
    fp_linked_program *linked = calloc(1, sizeof *linked + (size_t)program->uniform_count * sizeof(uint64_t) +
                                              value_bytes + (size_t)program->location_count * sizeof(int));
    if (!linked)
        return NULL;
    fp_retain(&program->object);
    linked->executable.object = (fp_object){.references = 1, .destroy = destroy_linked};
    linked->executable.program = program;
    linked->values = (fp_glsl_value *)(linked->changes + program->uniform_count);
    linked->uniform_at = (int *)(linked->values + program->value_count);
    linked->serial = 1;
    if (value_bytes)
        memcpy(linked->values, program->initial_values, value_bytes);
    for (int i = 0; i < program->uniform_count; i++) {
        const fp_glsl_variable *uniform = &program->uniforms[i];
        linked->changes[i] = linked->serial;
        for (int element = 0; uniform->location >= 0 && element < uniform->size; element++)
            linked->uniform_at[uniform->location + element] = i;
    }
    return linked;
}

/* False if memory runs out. */
static bool link_shaders(fp_program_object *program, const fp_glsl_limits *limits)
{
    for (int i = 0; i < program->shader_count; i++)
        if (!program->shaders[i]->compiled) {
            program->log = "error: a shader is not compiled\n";
            return true;
        }
    fp_glsl_shader **shaders = (fp_glsl_shader **)calloc((size_t)program->shader_count + 1, sizeof(void *));
    if (!shaders)
        return false;
    for (int i = 0; i < program->shader_count; i++)
        shaders[i] = program->shaders[i]->compiled;
    program->attempt =
        fp_glsl_link(shaders, program->shader_count, program->bindings, program->binding_count, limits);
    free((void *)shaders);
    if (!program->attempt)
        return false;
    program->log = program->attempt->log;
    if (program->attempt->is_linked)
        program->linked = make_linked(program->attempt);
    return program->linked || !program->attempt->is_linked;
}

void fp_link_program(fixpipe_context *ctx, GLuint program)
{
    fp_program_object *object = fp_lock_glsl_object(ctx, program, FP_PROGRAM_OBJECT);
    if (!object)
        return;
    fp_release((fp_object *)object->attempt);
    fp_release((fp_object *)object->linked);
    object->attempt = NULL;
    object->linked = NULL;
    object->log = "";
    object->is_validated = false;
    const fp_glsl_limits limits = fp_glsl_limits_of(ctx);
    const bool had_memory = link_shaders(object, &limits);
    if (object->linked && object->attempt->usage[FP_VERTEX_STAGE].is_present)
        fp_expect_vertex_stage(ctx);
    /* After a failure, a program in use goes on as it was. */
    fp_linked_program *replacement = object == ctx->glsl.program ? object->linked : NULL;
    fp_retain((fp_object *)replacement);
    fp_unlock_glsl(ctx);
    if (replacement)
        install(ctx, replacement);
    if (!had_memory)
        fp_memory_error(ctx, "the linker");
}

/* False if memory runs out. */
static bool add_binding(fp_program_object *program, const char *name, int location)
{
    for (int i = 0; i < program->binding_count; i++)
        if (strcmp(program->bindings[i].name, name) == 0) {
            program->bindings[i].location = location;
            return true;
        }
    fp_glsl_binding *bindings =
        realloc(program->bindings, ((size_t)program->binding_count + 1) * sizeof *bindings);
    if (!bindings)
        return false;
    program->bindings = bindings;
    const size_t size = strlen(name) + 1;
    char *copy = malloc(size);
    if (copy)
        bindings[program->binding_count++] = (fp_glsl_binding){memcpy(copy, name, size), location};
    return copy != NULL;
}

void fp_bind_attrib_location(fixpipe_context *ctx, GLuint program, GLuint index, const GLchar *name)
{
    fp_program_object *object = fp_lock_glsl_object(ctx, program, FP_PROGRAM_OBJECT);
    if (!object)
        return;
    const GLuint limit = (GLuint)fp_glsl_limits_of(ctx).vertex_attributes;
    const bool is_reserved = name && strncmp(name, "gl_", 3) == 0;
    const bool is_bound = name && !is_reserved && index < limit && add_binding(object, name, (int)index);
    fp_unlock_glsl(ctx);
    if (!name)
        fp_warn(ctx->call, "name is NULL");
    else if (is_reserved)
        fp_error(ctx, GL_INVALID_OPERATION, "name must not begin with gl_");
    else if (index >= limit)
        fp_error(ctx, GL_INVALID_VALUE, "index is %u, but must be below %u", index, limit);
    else if (!is_bound)
        fp_memory_error(ctx, "the binding");
}
