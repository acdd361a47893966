/* Finds what a stage's main can reach, and what that code does with the built-ins. */
#include "glsl/linker.h"
#include "util/macros.h"

static uint32_t low_bits(int count)
{
    return count < 32 ? FP_BIT(count) - 1 : UINT32_MAX;
}

static void use_built_in(fp_glsl_usage *usage, int stage, const glsl_use *use, glsl_type type)
{
    const int role = use->variable->role;
    const uint32_t elements = use->elements & low_bits(element_count(type));
    if (role >= ROLE_STATE) {
        usage->state[role - ROLE_STATE] |= elements;
        usage->state_members[role - ROLE_STATE] |=
            use->members & low_bits(type.structure ? type.structure->member_count : 1);
    } else if (role == ROLE_TEX_COORD) {
        usage->tex_coords |= use->is_written || stage == FP_GLSL_FRAGMENT ? elements : 0;
    } else if (role == ROLE_FRAG_DATA) {
        usage->frag_data |= use->is_written ? elements : 0;
    } else {
        usage->reads |= (uint32_t)use->is_read << role;
        usage->writes |= (uint32_t)use->is_written << role;
    }
}

/* An initialiser is searched later, since it is not called from where its variable is used. */
static void reach_global(glsl_linker *l, int stage, glsl_symbol *symbol)
{
    if (!(symbol->stages & FP_BIT(stage)) && symbol->variable->storage != STORAGE_UNIFORM) {
        symbol->next_pending = l->pending;
        l->pending = symbol;
    }
    symbol->stages |= FP_BIT(stage);
}

static void use_global(glsl_linker *l, int stage, const glsl_use *use)
{
    glsl_symbol *symbol = symbol_of(l->program, use->variable);
    reach_global(l, stage, symbol);
    symbol->passing_stages |= (unsigned)!use->is_resolved << stage;
    symbol->is_read |= use->is_read;
    symbol->reaches_output |= use->reaches_output;
    const int reach = use->reach ? use->reach : symbol->type.length;
    if (reach > symbol->used_reach)
        symbol->used_reach = reach;
    if (use->variable->role != ROLE_OWN)
        use_built_in(&l->program->public.usage[stage], stage, use, symbol->type);
}

/* Returns a function that has yet to be searched, or NULL. */
static glsl_symbol *follow(glsl_linker *l, int stage, const glsl_use *use)
{
    fp_glsl_usage *usage = &l->program->public.usage[stage];
    usage->discards |= use->kind == USE_DISCARD;
    usage->uses_ftransform |= use->kind == USE_FTRANSFORM;
    if (use->kind == USE_GLOBAL)
        use_global(l, stage, use);
    if (use->kind != USE_CALL)
        return NULL;
    glsl_symbol *callee = symbol_of(l->program, use->function);
    if (!callee->function)
        LINK_ERROR(l, "unresolved reference to function `%s'", use->function->name);
    callee->returns_bool |= use->needs_value;
    return callee->stages ? NULL : callee;
}

static glsl_symbol *open_symbol(int stage, glsl_symbol *symbol, glsl_symbol *caller)
{
    symbol->stages |= FP_BIT(stage);
    symbol->cursor = symbol->function ? symbol->function->uses : symbol->variable->uses;
    symbol->caller = caller;
    return symbol;
}

/* Depth first, with the symbols as the stack. */
static void search(glsl_linker *l, int stage, glsl_symbol *root)
{
    for (glsl_symbol *top = open_symbol(stage, root, NULL); top;) {
        const glsl_use *use = top->cursor;
        if (use) {
            top->cursor = use->next;
            glsl_symbol *callee = follow(l, stage, use);
            top = callee ? open_symbol(stage, callee, top) : top;
            continue;
        }
        if (top->function) {
            *l->last_function = top;
            l->last_function = &top->next;
        }
        top = top->caller;
    }
}

void fp_glsl_reach(glsl_linker *l, int stage)
{
    glsl_program *program = l->program;
    fp_glsl_usage *usage = &program->public.usage[stage];
    if (!program->main[stage])
        LINK_ERROR(l, "the %s shader lacks `main'", stage_name(stage));
    l->last_function = &program->functions[stage];
    search(l, stage, program->main[stage]);
    for (glsl_symbol *symbol = program->globals[stage]; symbol; symbol = symbol->next) {
        const glsl_variable *variable = symbol->variable;
        if (variable->initializer && variable->initializer->has_effects)
            reach_global(l, stage, symbol);
        if (symbol->is_invariant && variable->role != ROLE_OWN && variable->role < FP_GLSL_BUILT_INS)
            usage->invariants |= FP_BIT(variable->role);
    }
    while (l->pending) {
        glsl_symbol *symbol = l->pending;
        l->pending = symbol->next_pending;
        search(l, stage, symbol);
    }
}
