/* Finds the structs, globals and functions that shaders share (GLSL 1.20, sections 4.2 and 4.3). */
#include "glsl/linker.h"

#include <stdio.h>
#include <string.h>

/* Keys that start a chain. A stage's functions and its globals add the stage. */
enum { KEY_STRUCT = -8, KEY_UNIFORM, KEY_GLOBAL, KEY_FUNCTION = KEY_GLOBAL + FP_GLSL_STAGES };

/* Has no padding. */
typedef struct key_head {
    int earlier, kind, length;
} key_head;

char *fp_glsl_host_name(char out[HOST_NAME_SIZE], const char *prefix, int number, const char *name)
{
    int length = snprintf(out, HOST_NAME_SIZE, "%s%d_", prefix, number);
    for (int i = 0; i < HOST_NAME_SIZE - 16 && name[i]; i++)
        if (name[i] != '_' || out[length - 1] != '_')
            out[length++] = name[i];
    out[length] = 0;
    return out;
}

static int kind_of(const glsl_linker *l, glsl_type type)
{
    return type.structure ? symbol_of(l->program, type.structure)->id : -1 - fp_glsl_basic_of(type)->gl_enum;
}

static void **place_of(glsl_linker *l, key_head head, const char *name)
{
    const size_t length = strlen(name);
    char *key = fp_glsl_scratch(l->job, sizeof head + length + 1);
    memcpy(key, &head, sizeof head);
    memcpy(key + sizeof head, name, length + 1);
    return fp_glsl_place(l->job, &l->keys, key, sizeof head + length);
}

static glsl_symbol *keyed(glsl_linker *l, key_head head, const char *name)
{
    void **place = place_of(l, head, name);
    if (!*place) {
        glsl_symbol *symbol = *place = fp_glsl_keep(l->job, sizeof *symbol);
        symbol->id = l->program->symbol_count++;
        symbol->location = -1;
    }
    return *place;
}

/* The symbol for a struct with one more member, or a function with one more parameter. */
static glsl_symbol *extended(glsl_linker *l, const glsl_symbol *symbol, glsl_type type, const char *name)
{
    return keyed(l, (key_head){symbol->id, kind_of(l, type), type.length}, name);
}

glsl_symbol *fp_glsl_global_named(glsl_linker *l, int stage, const char *name)
{
    return *place_of(l, (key_head){KEY_GLOBAL + stage, 0, 0}, name);
}

static void stand_for(glsl_linker *l, glsl_symbol *symbol, const void *declaration, const char *name)
{
    *symbol_place(l->program, declaration) = symbol;
    if (!symbol->host_name && !strncmp(name, "gl_", 3))
        symbol->host_name = fp_glsl_format(l->job, "fp_%s", name + 3);
    else if (!symbol->host_name)
        symbol->host_name = fp_glsl_host_name(fp_glsl_keep(l->job, HOST_NAME_SIZE), "u", symbol->id, name);
}

static bool agree(const glsl_linker *l, glsl_type a, glsl_type b)
{
    return a.length == b.length && kind_of(l, a) == kind_of(l, b);
}

static void merge_struct(glsl_linker *l, const glsl_struct *structure)
{
    glsl_symbol *symbol = keyed(l, (key_head){KEY_STRUCT, 0, 0}, structure->name);
    for (int i = 0; i < structure->member_count; i++)
        symbol = extended(l, symbol, structure->members[i].type, structure->members[i].name);
    stand_for(l, symbol, structure, structure->name);
}

static void merge_type(glsl_linker *l, glsl_symbol *symbol, const glsl_variable *variable)
{
    glsl_type type = variable->type;
    if (symbol->type.length == UNSIZED && type.length)
        symbol->type.length = type.length;
    if (type.length == UNSIZED && symbol->type.length)
        type.length = symbol->type.length;
    if (!agree(l, symbol->type, type))
        LINK_ERROR(l, "`%s' is declared as type `%s' and as a different type `%s'", variable->name,
                   fp_glsl_type_name(l->job, symbol->type), fp_glsl_type_name(l->job, variable->type));
    if (variable->reach > symbol->reach)
        symbol->reach = variable->reach;
    if (type.length > 0 && symbol->reach > type.length)
        LINK_ERROR(l, "`%s' has %d elements, but is indexed with %d", variable->name, type.length,
                   symbol->reach - 1);
}

static void merge_initializer(glsl_linker *l, glsl_symbol *symbol, const glsl_variable *variable)
{
    const glsl_node *earlier = symbol->variable->initializer, *later = variable->initializer;
    if (!earlier && later)
        symbol->variable = variable;
    if (!earlier || !later || earlier == later)
        return;
    if (!earlier->value || !later->value)
        LINK_ERROR(l, "`%s' has several initializers, which are not all constant", variable->name);
    fp_glsl_spend(l->job, (size_t)fp_glsl_components(later->type) * sizeof *later->value);
    if (!fp_glsl_equal_values(later->type, earlier->value, later->value))
        LINK_ERROR(l, "the initializers of `%s' have differing values", variable->name);
}

static void merge_global(glsl_linker *l, int stage, const glsl_variable *variable)
{
    const bool is_uniform = variable->storage == STORAGE_UNIFORM;
    glsl_symbol *symbol =
        keyed(l, (key_head){is_uniform ? KEY_UNIFORM : KEY_GLOBAL + stage, 0, 0}, variable->name);
    stand_for(l, symbol, variable, variable->name);
    if (!symbol->variable) {
        symbol->variable = variable;
        symbol->type = variable->type;
    }
    const glsl_variable *earlier = symbol->variable;
    if (variable->role == ROLE_OWN &&
        (earlier->storage != variable->storage || earlier->is_centroid != variable->is_centroid ||
         earlier->is_invariant != variable->is_invariant))
        LINK_ERROR(l, "the declarations of `%s' have differing qualifiers", variable->name);
    merge_type(l, symbol, variable);
    merge_initializer(l, symbol, variable);
    symbol->is_written |= variable->is_written;
    symbol->is_invariant |= variable->is_invariant;
}

static void merge_function(glsl_linker *l, int stage, const glsl_function *function)
{
    glsl_symbol *symbol = keyed(l, (key_head){KEY_FUNCTION + stage, 0, 0}, function->name);
    for (const glsl_variable *parameter = function->parameters; parameter; parameter = parameter->next)
        symbol = extended(l, symbol, parameter->type, "");
    stand_for(l, symbol, function, function->name);
    if (!function->body)
        return;
    if (symbol->function)
        LINK_ERROR(l, "function `%s' is defined more than once", function->name);
    symbol->function = function;
    if (!strcmp(function->name, "main"))
        l->program->main[stage] = symbol;
}

static void check_prototype(glsl_linker *l, const glsl_function *prototype)
{
    const glsl_function *definition = symbol_of(l->program, prototype)->function;
    if (!definition)
        return;
    bool agrees = agree(l, prototype->type, definition->type);
    for (const glsl_variable *a = prototype->parameters, *b = definition->parameters; a && b;
         a = a->next, b = b->next)
        agrees &= a->storage == b->storage;
    if (!agrees)
        LINK_ERROR(l, "the definition of function `%s' differs from its prototype", prototype->name);
}

/* Once all shaders are merged. `last` has the ends of the stages' lists, and then that of the uniforms. */
static void list_globals(glsl_linker *l, const glsl_shader *shader, glsl_symbol **last[])
{
    for (const glsl_variable *variable = shader->globals; variable; variable = variable->next) {
        glsl_symbol *symbol = symbol_of(l->program, variable);
        const bool is_uniform = variable->storage == STORAGE_UNIFORM;
        if (is_uniform && fp_glsl_global_named(l, shader->public.stage, variable->name))
            LINK_ERROR(l, "the declarations of `%s' have differing qualifiers", variable->name);
        if (symbol->variable != variable)
            continue;
        if (symbol->type.length == UNSIZED)
            symbol->type.length = symbol->reach ? symbol->reach : 1;
        const int list = is_uniform ? FP_GLSL_STAGES : shader->public.stage;
        *last[list] = symbol;
        last[list] = &symbol->next;
    }
}

void fp_glsl_merge(glsl_linker *l)
{
    glsl_program *program = l->program;
    for (int i = 0; i < program->shader_count; i++) {
        const glsl_shader *shader = program->shaders[i];
        void **symbols = fp_glsl_place(l->job, &program->symbols, &shader, sizeof(void *));
        if (*symbols)
            LINK_ERROR(l, "a shader is given twice");
        *symbols = fp_glsl_keep(l->job, (size_t)shader->origin_count * sizeof(void *));
        for (const glsl_struct *structure = shader->structs; structure; structure = structure->next)
            merge_struct(l, structure);
        for (const glsl_variable *variable = shader->globals; variable; variable = variable->next)
            merge_global(l, shader->public.stage, variable);
        for (const glsl_function *function = shader->functions; function; function = function->next)
            merge_function(l, shader->public.stage, function);
    }
    glsl_symbol **last[] = {&program->globals[FP_GLSL_VERTEX], &program->globals[FP_GLSL_FRAGMENT],
                            &program->uniforms};
    for (int i = 0; i < program->shader_count; i++) {
        list_globals(l, program->shaders[i], last);
        for (const glsl_function *function = program->shaders[i]->functions; function;
             function = function->next)
            check_prototype(l, function);
    }
}
