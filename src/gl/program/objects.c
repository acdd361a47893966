/* Making, attaching and deleting shader and program objects (GL 2.1, sections 2.15.1 and 2.15.2). */
#include "gl/context/context.h"
#include "glsl/glsl.h"

#include <stdlib.h>

/* Under the lock, where a name keeps its object alive. */
static fp_glsl_object *find(fixpipe_context *ctx, GLuint name)
{
    fp_object *object = fp_names_acquire(&ctx->shared->glsl_objects, name);
    fp_release(object);
    return (fp_glsl_object *)object;
}

static void refuse_name(fixpipe_context *ctx, GLuint name, bool exists, fp_glsl_kind wanted)
{
    if (!exists)
        fp_error(ctx, GL_INVALID_VALUE, "%u names no shader or program", name);
    else if (wanted == FP_SHADER_OBJECT)
        fp_error(ctx, GL_INVALID_OPERATION, "%u names a program, but must name a shader", name);
    else
        fp_error(ctx, GL_INVALID_OPERATION, "%u names a shader, but must name a program", name);
}

void *fp_lock_glsl_object(fixpipe_context *ctx, GLuint name, fp_glsl_kind kind)
{
    fp_lock(&ctx->shared->glsl_lock);
    fp_glsl_object *object = find(ctx, name);
    if (object && (object->kind & kind))
        return object;
    fp_unlock_glsl(ctx);
    refuse_name(ctx, name, object != NULL, kind);
    return NULL;
}

void fp_unlock_glsl(fixpipe_context *ctx)
{
    fp_unlock(&ctx->shared->glsl_lock);
}

GLboolean fp_is_glsl_object(fixpipe_context *ctx, int kind, GLuint name)
{
    fp_lock(&ctx->shared->glsl_lock);
    const fp_glsl_object *object = find(ctx, name);
    const bool is_one = object && (int)object->kind == kind;
    fp_unlock_glsl(ctx);
    return is_one;
}

static void destroy_shader(fp_object *object)
{
    fp_shader_object *shader = (fp_shader_object *)object;
    fp_release((fp_object *)shader->compiled);
    free(shader->source);
    free(shader);
}

static void destroy_program(fp_object *object)
{
    fp_program_object *program = (fp_program_object *)object;
    for (int i = 0; i < program->binding_count; i++)
        free((char *)program->bindings[i].name);
    free(program->bindings);
    free((void *)program->shaders);
    fp_release((fp_object *)program->attempt);
    fp_release((fp_object *)program->linked);
    free(program);
}

/* Takes an object that is zeroed but for what its kind adds, or NULL. */
static GLuint give_name(fixpipe_context *ctx, fp_glsl_object *object, fp_glsl_kind kind)
{
    fp_names *names = &ctx->shared->glsl_objects;
    const GLuint name = object ? fp_names_reserve(names, 1) : 0;
    if (!name) {
        free(object);
        fp_memory_error(ctx, kind == FP_SHADER_OBJECT ? "a shader" : "a program");
        return 0;
    }
    object->object =
        (fp_object){.name = name, .destroy = kind == FP_SHADER_OBJECT ? destroy_shader : destroy_program};
    object->kind = kind;
    /* This needs no memory, since the name is reserved. */
    fp_names_put(names, &object->object);
    return name;
}

GLuint fp_create_shader(fixpipe_context *ctx, GLenum type)
{
    if (type != GL_VERTEX_SHADER && type != GL_FRAGMENT_SHADER) {
        FP_CHOICE_ERROR(ctx, "type", type, GL_VERTEX_SHADER, GL_FRAGMENT_SHADER);
        return 0;
    }
    fp_shader_object *shader = calloc(1, sizeof *shader);
    if (shader)
        shader->type = type;
    return give_name(ctx, (fp_glsl_object *)shader, FP_SHADER_OBJECT);
}

GLuint fp_create_program(fixpipe_context *ctx)
{
    fp_program_object *program = calloc(1, sizeof *program);
    if (program)
        program->log = "";
    return give_name(ctx, (fp_glsl_object *)program, FP_PROGRAM_OBJECT);
}

/* NOLINTNEXTLINE(misc-no-recursion): from a program to its shaders, and no further */
void fp_leave_glsl_object(fixpipe_context *ctx, fp_glsl_object *object)
{
    if (!object || --object->users || !object->is_deleted)
        return;
    const fp_program_object *program = (const fp_program_object *)object;
    for (int i = 0; object->kind == FP_PROGRAM_OBJECT && i < program->shader_count; i++)
        fp_leave_glsl_object(ctx, &program->shaders[i]->base);
    fp_names_remove(&ctx->shared->glsl_objects, object->object.name, 1);
}

void fp_delete_glsl_object(fixpipe_context *ctx, int kind, GLuint name)
{
    fp_glsl_object *object = name ? fp_lock_glsl_object(ctx, name, kind) : NULL;
    if (!object)
        return;
    object->is_deleted = true;
    /* As one more user that leaves, so that it goes now if it has no other. */
    object->users++;
    fp_leave_glsl_object(ctx, object);
    fp_unlock_glsl(ctx);
}

void fp_free_glsl(fixpipe_context *ctx)
{
    if (!ctx->glsl.program)
        return;
    fp_release((fp_object *)ctx->glsl.linked);
    fp_lock(&ctx->shared->glsl_lock);
    fp_leave_glsl_object(ctx, &ctx->glsl.program->base);
    fp_unlock_glsl(ctx);
}

/* As fp_lock_glsl_object, for a program and a shader. `place` is where that is attached, or -1. */
static fp_program_object *lock_pair(fixpipe_context *ctx, GLuint program_name, GLuint shader_name,
                                    fp_shader_object **shader, int *place)
{
    fp_program_object *program = fp_lock_glsl_object(ctx, program_name, FP_PROGRAM_OBJECT);
    if (!program)
        return NULL;
    fp_glsl_object *object = find(ctx, shader_name);
    if (!object || object->kind != FP_SHADER_OBJECT) {
        fp_unlock_glsl(ctx);
        refuse_name(ctx, shader_name, object != NULL, FP_SHADER_OBJECT);
        return NULL;
    }
    *shader = (fp_shader_object *)object;
    *place = program->shader_count - 1;
    while (*place >= 0 && program->shaders[*place] != *shader)
        --*place;
    return program;
}

void fp_attach_shader(fixpipe_context *ctx, GLuint program, GLuint shader)
{
    fp_shader_object *added;
    int place;
    fp_program_object *to = lock_pair(ctx, program, shader, &added, &place);
    if (!to)
        return;
    const size_t size = ((size_t)to->shader_count + 1) * sizeof(fp_shader_object *);
    fp_shader_object **shaders = place < 0 ? (fp_shader_object **)realloc((void *)to->shaders, size) : NULL;
    if (shaders) {
        to->shaders = shaders;
        shaders[to->shader_count++] = added;
        added->base.users++;
    }
    fp_unlock_glsl(ctx);
    if (place >= 0)
        fp_error(ctx, GL_INVALID_OPERATION, "shader %u is attached to program %u already", shader, program);
    else if (!shaders)
        fp_memory_error(ctx, "the attachment");
}

void fp_detach_shader(fixpipe_context *ctx, GLuint program, GLuint shader)
{
    fp_shader_object *removed;
    int place;
    fp_program_object *from = lock_pair(ctx, program, shader, &removed, &place);
    if (!from)
        return;
    if (place >= 0) {
        from->shader_count--;
        for (int i = place; i < from->shader_count; i++)
            from->shaders[i] = from->shaders[i + 1];
        fp_leave_glsl_object(ctx, &removed->base);
    }
    fp_unlock_glsl(ctx);
    if (place < 0)
        fp_error(ctx, GL_INVALID_OPERATION, "shader %u is not attached to program %u", shader, program);
}

static GLuint current_name(const fixpipe_context *ctx)
{
    return ctx->glsl.program ? ctx->glsl.program->base.object.name : 0;
}

/* Every program links glGet's functions, so this one is in a file that needs nothing of the compiler. */
void fp_get_current_program(fixpipe_context *ctx, GLenum name, fp_result result)
{
    (void)name;
    fp_answer(result, FP_KIND_UINT, &(GLuint){current_name(ctx)}, 1);
}

GLhandleARB fp_get_handle(fixpipe_context *ctx, GLenum pname)
{
    if (pname == GL_PROGRAM_OBJECT_ARB)
        return (GLhandleARB)(uintptr_t)current_name(ctx);
    FP_CHOICE_ERROR(ctx, "pname", pname, GL_PROGRAM_OBJECT_ARB);
    return 0;
}
