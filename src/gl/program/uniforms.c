/* Setting and reading the values of uniforms (GL 2.1, sections 2.15.3 and 6.1.14). */
#include "gl/context/context.h"
#include "glsl/glsl.h"

/* What a glUniform* command gives. */
typedef struct given_values {
    GLenum type;
    int columns, rows;
    bool is_transposed;
    const void *values;
} given_values;

/* NULL after an error. */
static const fp_glsl_variable *find_uniform(fixpipe_context *ctx, const fp_linked_program *linked,
                                            GLint location)
{
    const fp_glsl_program *program = linked->executable.program;
    if (location >= 0 && location < program->location_count)
        return &program->uniforms[linked->uniform_at[location]];
    fp_error(ctx, GL_INVALID_OPERATION, "the program has no uniform at location %d", location);
    return NULL;
}

static fp_glsl_value *values_at(const fp_linked_program *linked, const fp_glsl_variable *uniform,
                                GLint location)
{
    const int components_before = (location - uniform->location) * uniform->columns * uniform->rows;
    return linked->values + uniform->offset + components_before;
}

static bool check_type(fixpipe_context *ctx, const fp_glsl_variable *uniform, const given_values *given,
                       GLsizei count)
{
    const bool takes_type =
        uniform->base == FP_GLSL_BOOL || (uniform->base == FP_GLSL_FLOAT) == (given->type == GL_FLOAT);
    if (!takes_type || uniform->columns != given->columns || uniform->rows != given->rows)
        fp_error(ctx, GL_INVALID_OPERATION, "`%s' has the type %s, which this command cannot set",
                 uniform->name, FP_NAME(uniform->type));
    else if (count > 1 && !uniform->is_array)
        fp_error(ctx, GL_INVALID_OPERATION, "count is %d, but `%s' is no array", count, uniform->name);
    else
        return true;
    return false;
}

/* Component `i` as the store has it. */
static fp_glsl_value convert(const given_values *given, fp_glsl_base base, int i)
{
    if (given->is_transposed) {
        const int in_matrix = i % (given->columns * given->rows);
        i += in_matrix % given->rows * given->columns + in_matrix / given->rows - in_matrix;
    }
    fp_glsl_value value;
    memcpy(&value, (const char *)given->values + (size_t)i * sizeof value, sizeof value);
    if (base == FP_GLSL_BOOL)
        value.i = given->type == GL_FLOAT ? value.f != 0 : value.i != 0;
    return value;
}

static bool check_units(fixpipe_context *ctx, const given_values *given, int count)
{
    for (int i = 0; i < count; i++) {
        const int unit = convert(given, FP_GLSL_SAMPLER, i).i;
        if (unit < 0 || unit >= FP_TEXTURE_IMAGE_UNITS) {
            fp_error(ctx, GL_INVALID_VALUE, "the texture unit is %d, but must be from 0 to %d", unit,
                     FP_TEXTURE_IMAGE_UNITS - 1);
            return false;
        }
    }
    return true;
}

/* Programs set the same values again and again, which need not end the batch. */
static void store(fixpipe_context *ctx, const fp_glsl_variable *uniform, GLint location,
                  const given_values *given, int components)
{
    fp_linked_program *linked = ctx->glsl.linked;
    fp_glsl_value *values = values_at(linked, uniform, location);
    int i = 0;
    while (i < components && values[i].i == convert(given, uniform->base, i).i)
        i++;
    if (i == components)
        return;
    fp_admit(ctx, FP_GATE_VERTICES);
    for (; i < components; i++)
        values[i] = convert(given, uniform->base, i);
    linked->changes[linked->uniform_at[location]] = ++linked->serial;
    ctx->dirty |= FP_DIRTY_UNIFORMS;
    if (uniform->base == FP_GLSL_SAMPLER) {
        ctx->dirty |= FP_DIRTY_BINDINGS;
        fp_describe_stages(ctx);
    }
    for (int stage = 0; stage < FP_STAGES; stage++)
        if (ctx->state.program.glsl[stage].executable)
            ctx->state.program.glsl[stage].serial = linked->serial;
}

static void set_uniform(fixpipe_context *ctx, GLint location, GLsizei count, const given_values *given)
{
    if (!ctx->glsl.linked) {
        fp_error(ctx, GL_INVALID_OPERATION, "no program is in use");
        return;
    }
    if (count < 0) {
        fp_error(ctx, GL_INVALID_VALUE, "count is %d, but must not be negative", count);
        return;
    }
    const fp_glsl_variable *uniform = location == -1 ? NULL : find_uniform(ctx, ctx->glsl.linked, location);
    if (!uniform || !check_type(ctx, uniform, given, count))
        return;
    const int room = uniform->location + uniform->size - location;
    const int components = (count < room ? count : room) * given->columns * given->rows;
    if (!given->values)
        fp_warn(ctx->call, "value is NULL");
    else if (uniform->base != FP_GLSL_SAMPLER || check_units(ctx, given, components))
        store(ctx, uniform, location, given, components);
}

void fp_uniform_float_array(fixpipe_context *ctx, int columns, int rows, GLint location, GLsizei count,
                            GLboolean transpose, const GLfloat *value)
{
    set_uniform(ctx, location, count, &(given_values){GL_FLOAT, columns, rows, transpose, value});
}

void fp_uniform_int_array(fixpipe_context *ctx, int size, GLint location, GLsizei count, const GLint *value)
{
    set_uniform(ctx, location, count, &(given_values){GL_INT, 1, size, false, value});
}

void fp_uniform_floats(fixpipe_context *ctx, int size, GLint location, GLfloat v0, GLfloat v1, GLfloat v2,
                       GLfloat v3)
{
    fp_uniform_float_array(ctx, 1, size, location, 1, GL_FALSE, (const GLfloat[]){v0, v1, v2, v3});
}

void fp_uniform_ints(fixpipe_context *ctx, int size, GLint location, GLint v0, GLint v1, GLint v2, GLint v3)
{
    fp_uniform_int_array(ctx, size, location, 1, (const GLint[]){v0, v1, v2, v3});
}

void fp_get_uniform(fixpipe_context *ctx, GLuint program, GLint location, fp_result result)
{
    fp_linked_program *linked = fp_acquire_linked(ctx, program);
    const fp_glsl_variable *uniform = linked ? find_uniform(ctx, linked, location) : NULL;
    if (uniform)
        fp_answer(result, uniform->base == FP_GLSL_FLOAT ? FP_KIND_FLOAT : FP_KIND_INT,
                  values_at(linked, uniform, location), uniform->columns * uniform->rows);
    fp_release((fp_object *)linked);
}
