/* Prints a stage's globals, and the function that sets them up and runs the program's main. */
#include "glsl/printer.h"
#include "util/macros.h"

#include <stdlib.h>

static const char *const swizzles[4][4] = {
    {"x", "xy", "xyz", "xyzw"}, {"y", "yz", "yzw"}, {"z", "zw"}, {"w"}};

static bool is_in_stage(const glsl_printer *p, const glsl_symbol *symbol)
{
    return symbol->stages & FP_BIT(p->stage);
}

static void declare(glsl_printer *p, const char *qualifier, glsl_type type, const char *name)
{
    fp_glsl_put(p, "%s", qualifier);
    fp_glsl_put_declarator(p, type, name);
    fp_glsl_put(p, ";\n");
}

/* Samplers that are only ever named in lookups need no variable. */
static bool is_assembled(const glsl_printer *p, const glsl_symbol *symbol)
{
    return fp_glsl_samplers(symbol->type) && symbol->passing_stages & FP_BIT(p->stage);
}

static void declare_uniform(glsl_printer *p, const glsl_symbol *symbol)
{
    if (!fp_glsl_samplers(symbol->type))
        declare(p, "uniform ", symbol->type, symbol->host_name);
    if (!is_assembled(p, symbol))
        return;
    declare(p, "", symbol->type, symbol->host_name);
    for (int i = 0; i < symbol->uniform_count; i++) {
        const fp_glsl_variable *uniform = &p->program->public.uniforms[symbol->first_uniform + i];
        const glsl_type type = {
            uniform->base, uniform->columns, uniform->rows, 0, uniform->is_array ? uniform->size : 0, NULL};
        if (uniform->host_name)
            declare(p, "uniform ", type, uniform->host_name);
    }
}

static void declare_uniforms(glsl_printer *p, const char *state_declarations)
{
    if (state_declarations)
        fp_glsl_put(p, "%s\n", state_declarations);
    for (const glsl_symbol *symbol = p->program->uniforms; symbol; symbol = symbol->next)
        if (is_in_stage(p, symbol) && (symbol->variable->role == ROLE_OWN || !state_declarations))
            declare_uniform(p, symbol);
}

static void declare_samplers(glsl_printer *p, fp_glsl_dialect dialect)
{
    const fp_glsl_program *public = &p->program->public;
    FP_EACH_BIT (i, public->usage[p->stage].samplers) {
        glsl_type type = vector_type(FP_GLSL_SAMPLER, 1);
        type.sampler = (uint8_t)(public->samplers[i].type - FIRST_SAMPLER_ENUM);
        if (type.sampler == SAMPLER_1D || type.sampler > SAMPLER_CUBE)
            p->lowered_samplers |= FP_BIT(i);
        if (!(p->lowered_samplers & FP_BIT(i)))
            fp_glsl_put(p, "uniform %s%s fp_sampler%d;\n", dialect == FP_GLSL_300_ES ? "highp " : "",
                        fp_glsl_basic_of(type)->name, (int)i);
    }
}

static bool has_constant_initializer(const glsl_symbol *symbol)
{
    return symbol->variable->initializer && symbol->variable->initializer->value;
}

/* The device sets built-in inputs before fp_main runs, so their zeros must be here. */
static void declare_global(glsl_printer *p, const glsl_symbol *symbol)
{
    const glsl_type type = symbol->type;
    if (symbol->variable->storage == STORAGE_CONST)
        fp_glsl_put(p, "const ");
    fp_glsl_put_declarator(p, type, symbol->host_name);
    if (has_constant_initializer(symbol)) {
        fp_glsl_put(p, " = ");
        fp_glsl_put_expression(p, symbol->variable->initializer, BINDS_ASSIGNMENT);
    } else if (!is_aggregate(type)) {
        fp_glsl_put(p, " = ");
        fp_glsl_put_zero(p, type);
    } else if (symbol->variable->role != ROLE_OWN) {
        fp_glsl_put(p, " = vec4[%d](", type.length);
        for (int i = 1; i <= type.length; i++)
            fp_glsl_put(p, "vec4(0)%s", i < type.length ? ", " : ")");
    }
    fp_glsl_put(p, ";\n");
}

static void declare_globals(glsl_printer *p)
{
    const fp_glsl_usage *usage = &p->program->public.usage[p->stage];
    uint32_t declared = 0;
    for (const glsl_symbol *symbol = p->program->globals[p->stage]; symbol; symbol = symbol->next) {
        const int role = symbol->variable->role;
        declared |= role >= 0 && role < FP_GLSL_BUILT_INS ? FP_BIT(role) : 0;
        if (symbol->variable->storage == STORAGE_CONST)
            declare_global(p, symbol);
    }
    /* An array that was declared twice may need a constant that came between. */
    for (const glsl_symbol *symbol = p->program->globals[p->stage]; symbol; symbol = symbol->next)
        if (symbol->variable->storage != STORAGE_CONST)
            declare_global(p, symbol);
    const bool is_vertex = p->stage == FP_GLSL_VERTEX;
    if (!(declared & FP_BIT(is_vertex ? FP_GLSL_OUT_POSITION : FP_GLSL_OUT_FRAG_COLOR)))
        fp_glsl_put(p, "vec4 fp_%s = vec4(0);\n", is_vertex ? "Position" : "FragColor");
    FP_EACH_BIT (i, usage->attributes)
        fp_glsl_put(p, "vec4 fp_Attribute%d = vec4(0);\n", (int)i);
    for (int i = 0; i < p->program->public.varying_vectors; i++)
        fp_glsl_put(p, "vec4 fp_Varying%d = vec4(0);\n", i);
}

static void assemble_uniform(glsl_printer *p, const glsl_symbol *symbol)
{
    int sampler = symbol->first_sampler;
    for (int i = symbol->first_uniform; i < symbol->first_uniform + symbol->uniform_count; i++) {
        const fp_glsl_variable *uniform = &p->program->public.uniforms[i];
        const char *path = p->program->paths[i];
        if (uniform->host_name)
            fp_glsl_put(p, "%s = %s;\n", path, uniform->host_name);
        else if (!uniform->is_array)
            fp_glsl_put(p, "%s = %d;\n", path, sampler++);
        else
            for (int k = 0; k < uniform->size; k++)
                fp_glsl_put(p, "%s[%d] = %d;\n", path, k, sampler++);
    }
}

/* `count` components of an attribute or a varying from its component `first`, all in one column. */
static void put_components(glsl_printer *p, const glsl_symbol *symbol, int first, int count)
{
    const glsl_type type = symbol->type;
    fp_glsl_put(p, "%s", symbol->host_name);
    if (type.length)
        fp_glsl_put(p, "[%d]", first / type.rows / type.columns);
    if (type.columns > 1)
        fp_glsl_put(p, "[%d]", first / type.rows % type.columns);
    if (count < type.rows)
        fp_glsl_put(p, ".%s", swizzles[first % type.rows][count - 1]);
}

static void take_attribute(glsl_printer *p, const glsl_symbol *symbol)
{
    const int rows = symbol->type.rows;
    for (int column = 0; column < symbol->type.columns; column++) {
        put_components(p, symbol, column * rows, rows);
        fp_glsl_put(p, " = fp_Attribute%d.%s;\n", symbol->location + column, swizzles[0][rows - 1]);
    }
}

static void copy_varying(glsl_printer *p, const glsl_symbol *symbol)
{
    glsl_type type = symbol->type;
    type.length = symbol->used_reach;
    for (int i = 0, count; i < fp_glsl_components(type); i += count) {
        const int place = symbol->location + i, in_column = type.rows - i % type.rows,
                  in_vector = 4 - place % 4;
        count = in_column < in_vector ? in_column : in_vector;
        const char *swizzle = swizzles[place % 4][count - 1];
        if (p->stage == FP_GLSL_VERTEX)
            fp_glsl_put(p, "fp_Varying%d.%s = ", place / 4, swizzle);
        put_components(p, symbol, i, count);
        if (p->stage == FP_GLSL_FRAGMENT)
            fp_glsl_put(p, " = fp_Varying%d.%s", place / 4, swizzle);
        fp_glsl_put(p, ";\n");
    }
}

static void set_up_global(glsl_printer *p, const glsl_symbol *symbol)
{
    if (is_aggregate(symbol->type) && symbol->variable->role == ROLE_OWN && !has_constant_initializer(symbol))
        fp_glsl_put_zeroing(p, symbol->type, "", symbol->host_name);
    if (symbol->location >= 0 && symbol->variable->storage == STORAGE_ATTRIBUTE)
        take_attribute(p, symbol);
    else if (symbol->location >= 0 && p->stage == FP_GLSL_FRAGMENT)
        copy_varying(p, symbol);
}

static void put_entry(glsl_printer *p)
{
    const glsl_symbol *const globals = p->program->globals[p->stage];
    fp_glsl_put(p, "void fp_main() {\n");
    p->indent = 1;
    for (const glsl_symbol *symbol = p->program->uniforms; symbol; symbol = symbol->next)
        if (is_assembled(p, symbol))
            assemble_uniform(p, symbol);
    for (const glsl_symbol *symbol = globals; symbol; symbol = symbol->next)
        set_up_global(p, symbol);
    for (const glsl_symbol *symbol = globals; symbol; symbol = symbol->next)
        if (symbol->variable->initializer && !has_constant_initializer(symbol)) {
            fp_glsl_put(p, "%s = ", symbol->host_name);
            fp_glsl_put_expression(p, symbol->variable->initializer, BINDS_ASSIGNMENT);
            fp_glsl_put(p, ";\n");
        }
    fp_glsl_put(p, "%s();\n", p->program->main[p->stage]->host_name);
    for (const glsl_symbol *symbol = globals; symbol && p->stage == FP_GLSL_VERTEX; symbol = symbol->next)
        if (symbol->location >= 0 && symbol->variable->storage == STORAGE_VARYING)
            copy_varying(p, symbol);
    p->indent = 0;
    fp_glsl_put(p, "}\n");
}

void fp_glsl_print_stage(const fp_glsl_program *program, fp_glsl_stage stage, fp_glsl_dialect dialect,
                         const fp_glsl_hooks *hooks, fp_text *text)
{
    glsl_printer printer = {.program = (const glsl_program *)program,
                            .stage = stage,
                            .lowered_samplers = hooks->lowered_samplers,
                            .out = text};
    glsl_printer *p = &printer;
    p->printed = calloc((size_t)p->program->symbol_count, 1);
    if (!p->printed) {
        text->failed = true;
        return;
    }
    for (const glsl_symbol *symbol = p->program->uniforms; symbol; symbol = symbol->next)
        if (is_in_stage(p, symbol) && symbol->type.structure && symbol->variable->role != ROLE_OWN)
            fp_glsl_need_struct(p, symbol->type.structure);
    glsl_part part;
    fp_glsl_begin_part(p, &part);
    declare_uniforms(p, hooks->state_declarations);
    declare_samplers(p, dialect);
    declare_globals(p);
    fp_glsl_end_part(p);
    for (const glsl_symbol *symbol = p->program->functions[stage]; symbol; symbol = symbol->next)
        fp_glsl_put_function(p, symbol);
    fp_glsl_begin_part(p, &part);
    put_entry(p);
    fp_glsl_end_part(p);
    free(p->printed);
}
