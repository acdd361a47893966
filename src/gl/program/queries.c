/* Queries of shader and program objects (GL 2.1, sections 2.15.3 and 6.1.14). */
#include "gl/context/context.h"
#include "glsl/glsl.h"

static bool check_room(fixpipe_context *ctx, GLsizei room)
{
    if (room < 0)
        fp_error(ctx, GL_INVALID_VALUE, "the buffer's size is %d, but must not be negative", room);
    return room >= 0;
}

/* Writes as much of the two strings as fits with a terminator. */
static void answer_text(const char *text, const char *suffix, GLsizei room, GLsizei *length, GLchar *out)
{
    GLsizei written = 0;
    if (out && room) {
        for (; *text && written < room - 1; text++)
            out[written++] = *text;
        for (; *suffix && written < room - 1; suffix++)
            out[written++] = *suffix;
        out[written] = '\0';
    }
    if (length)
        *length = written;
}

/* ---- Parameters, logs and sources ---- */

static const char *log_of(const fp_glsl_object *object)
{
    if (object->kind == FP_PROGRAM_OBJECT)
        return ((const fp_program_object *)object)->log;
    const fp_glsl_shader *compiled = ((const fp_shader_object *)object)->compiled;
    return compiled ? compiled->log : "";
}

typedef struct variable_list {
    const fp_glsl_variable *variables;
    int count;
} variable_list;

static variable_list active_variables(const fp_linked_program *linked, bool are_uniforms)
{
    if (!linked)
        return (variable_list){0};
    const fp_glsl_program *program = linked->executable.program;
    return are_uniforms ? (variable_list){program->uniforms, program->uniform_count}
                        : (variable_list){program->attributes, program->attribute_count};
}

static const char *suffix_of(const fp_glsl_variable *variable)
{
    return variable->is_array ? "[0]" : "";
}

static GLint longest_name(variable_list list)
{
    size_t longest = 0;
    for (int i = 0; i < list.count; i++) {
        const size_t size = strlen(list.variables[i].name) + strlen(suffix_of(&list.variables[i])) + 1;
        longest = size > longest ? size : longest;
    }
    return (GLint)longest;
}

/* These three return -1 for a `pname` that the object lacks. */

static GLint shader_parameter(const fp_shader_object *shader, GLenum pname)
{
    switch (pname) {
    case GL_SHADER_TYPE: return (GLint)shader->type;
    case GL_COMPILE_STATUS: return shader->compiled && shader->compiled->is_compiled;
    case GL_SHADER_SOURCE_LENGTH: return shader->source ? (GLint)strlen(shader->source) + 1 : 0;
    default: return -1;
    }
}

static GLint program_parameter(const fp_program_object *program, GLenum pname)
{
    switch (pname) {
    case GL_LINK_STATUS: return program->linked != NULL;
    case GL_VALIDATE_STATUS: return program->is_validated;
    case GL_ATTACHED_SHADERS: return program->shader_count;
    case GL_ACTIVE_UNIFORMS: return active_variables(program->linked, true).count;
    case GL_ACTIVE_ATTRIBUTES: return active_variables(program->linked, false).count;
    case GL_ACTIVE_UNIFORM_MAX_LENGTH: return longest_name(active_variables(program->linked, true));
    case GL_ACTIVE_ATTRIBUTE_MAX_LENGTH: return longest_name(active_variables(program->linked, false));
    default: return -1;
    }
}

static GLint parameter(const fp_glsl_object *object, GLenum pname, bool is_handle)
{
    const bool is_shader = object->kind == FP_SHADER_OBJECT;
    if (pname == GL_OBJECT_TYPE_ARB && is_handle)
        return is_shader ? GL_SHADER_OBJECT_ARB : GL_PROGRAM_OBJECT_ARB;
    if (pname == GL_DELETE_STATUS)
        return object->is_deleted;
    if (pname == GL_INFO_LOG_LENGTH)
        return log_of(object)[0] ? (GLint)strlen(log_of(object)) + 1 : 0;
    return is_shader ? shader_parameter((const fp_shader_object *)object, pname)
                     : program_parameter((const fp_program_object *)object, pname);
}

void fp_get_glsl_parameter(fixpipe_context *ctx, int kind, GLuint name, GLenum pname, fp_result result)
{
    const fp_glsl_object *object = fp_lock_glsl_object(ctx, name, kind);
    if (!object)
        return;
    const GLint value = parameter(object, pname, kind == FP_EITHER_OBJECT);
    fp_unlock_glsl(ctx);
    if (value < 0)
        fp_enum_error(ctx, "pname", pname);
    else
        fp_answer_int(result, value);
}

void fp_get_info_log(fixpipe_context *ctx, int kind, GLuint name, GLsizei room, GLsizei *length, GLchar *log)
{
    const fp_glsl_object *object = check_room(ctx, room) ? fp_lock_glsl_object(ctx, name, kind) : NULL;
    if (!object)
        return;
    answer_text(log_of(object), "", room, length, log);
    fp_unlock_glsl(ctx);
}

void fp_get_shader_source(fixpipe_context *ctx, GLuint shader, GLsizei room, GLsizei *length, GLchar *source)
{
    const fp_shader_object *object =
        check_room(ctx, room) ? fp_lock_glsl_object(ctx, shader, FP_SHADER_OBJECT) : NULL;
    if (!object)
        return;
    answer_text(object->source ? object->source : "", "", room, length, source);
    fp_unlock_glsl(ctx);
}

/* Into one of two arrays, since a handle is wider than a name on macOS. */
static void get_attached(fixpipe_context *ctx, GLuint program, GLsizei room, GLsizei *count, GLuint *shaders,
                         GLhandleARB *handles)
{
    const fp_program_object *object =
        check_room(ctx, room) ? fp_lock_glsl_object(ctx, program, FP_PROGRAM_OBJECT) : NULL;
    if (!object)
        return;
    GLsizei written = 0;
    for (; (shaders || handles) && written < room && written < object->shader_count; written++) {
        const GLuint name = object->shaders[written]->base.object.name;
        if (shaders)
            shaders[written] = name;
        else
            handles[written] = (GLhandleARB)(uintptr_t)name;
    }
    fp_unlock_glsl(ctx);
    if (count)
        *count = written;
}

void fp_get_attached_shaders(fixpipe_context *ctx, GLuint program, GLsizei room, GLsizei *count,
                             GLuint *shaders)
{
    get_attached(ctx, program, room, count, shaders, NULL);
}

void fp_get_attached_objects(fixpipe_context *ctx, GLuint program, GLsizei room, GLsizei *count,
                             GLhandleARB *handles)
{
    get_attached(ctx, program, room, count, NULL, handles);
}

/* ---- Active uniforms and attributes ---- */

void fp_get_active_variable(fixpipe_context *ctx, bool is_uniform, GLuint program, GLuint index, GLsizei room,
                            GLsizei *length, GLint *size, GLenum *type, GLchar *name)
{
    const fp_program_object *object =
        check_room(ctx, room) ? fp_lock_glsl_object(ctx, program, FP_PROGRAM_OBJECT) : NULL;
    if (!object)
        return;
    const variable_list list = active_variables(object->linked, is_uniform);
    if (index < (GLuint)list.count) {
        const fp_glsl_variable *variable = &list.variables[index];
        answer_text(variable->name, suffix_of(variable), room, length, name);
        if (size)
            *size = variable->size;
        if (type)
            *type = variable->type;
    }
    fp_unlock_glsl(ctx);
    if (index >= (GLuint)list.count)
        fp_error(ctx, GL_INVALID_VALUE, "index is %u, but the program has %d active %s", index, list.count,
                 is_uniform ? "uniforms" : "attributes");
}

/* The element that what follows a variable's name picks, or -1. */
static int element_of(const fp_glsl_variable *variable, const char *rest)
{
    if (!*rest)
        return 0;
    if (!variable->is_array || rest[0] != '[' || rest[1] == ']' || (rest[1] == '0' && rest[2] != ']'))
        return -1;
    int element = 0;
    for (rest++; *rest >= '0' && *rest <= '9' && element < variable->size; rest++)
        element = 10 * element + (*rest - '0');
    return element < variable->size && strcmp(rest, "]") == 0 ? element : -1;
}

GLint fp_get_location(fixpipe_context *ctx, bool is_uniform, GLuint program, const GLchar *name)
{
    fp_linked_program *linked = fp_acquire_linked(ctx, program);
    const variable_list list = active_variables(linked, is_uniform);
    GLint location = -1;
    for (int i = 0; name && location < 0 && i < list.count; i++) {
        const fp_glsl_variable *variable = &list.variables[i];
        const size_t length = strlen(variable->name);
        if (variable->location < 0 || strncmp(name, variable->name, length) != 0)
            continue;
        const int element = element_of(variable, name + length);
        location = element < 0 ? -1 : variable->location + element;
    }
    fp_release((fp_object *)linked);
    return location;
}
