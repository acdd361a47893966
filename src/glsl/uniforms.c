/* Lists the active uniforms and samplers (OpenGL 2.1, section 2.15.3). */
#include "glsl/linker.h"
#include "util/macros.h"

#include <string.h>

typedef struct listing {
    glsl_linker *linker;
    fp_glsl_program *linked;
    const glsl_symbol *symbol;
    fp_glsl_variable *uniforms;
    int capacity;
} listing;

fp_glsl_variable fp_glsl_describe(const char *name, glsl_type type, unsigned stages)
{
    return (fp_glsl_variable){.name = name,
                              .type = fp_glsl_basic_of(type)->gl_enum,
                              .base = type.base,
                              .columns = type.columns,
                              .rows = type.rows,
                              .size = element_count(type),
                              .is_array = type.length != 0,
                              .stages = stages,
                              .location = -1,
                              .state = -1};
}

static fp_glsl_variable *add_uniform(listing *list, const char *name, const char *path, glsl_type type)
{
    glsl_program *program = list->linker->program;
    const size_t count = (size_t)list->linked->uniform_count++;
    if (!list->uniforms || count == (size_t)list->capacity) {
        list->capacity = 2 * list->capacity + 16;
        fp_glsl_variable *uniforms = fp_glsl_keep(&program->job, (size_t)list->capacity * sizeof *uniforms);
        const char **paths = fp_glsl_keep(&program->job, (size_t)list->capacity * sizeof *paths);
        if (list->uniforms) {
            memcpy(uniforms, list->uniforms, count * sizeof *uniforms);
            memcpy(paths, program->paths, count * sizeof *paths);
        }
        list->linked->uniforms = list->uniforms = uniforms;
        program->paths = paths;
    }
    list->uniforms[count] = fp_glsl_describe(name, type, list->symbol->stages);
    list->uniforms[count].host_name = program->paths[count] = path;
    return &list->uniforms[count];
}

static void add_own(listing *list, const char *name, const char *path, glsl_type type)
{
    fp_glsl_program *linked = list->linked;
    fp_glsl_variable *uniform = add_uniform(list, name, path, type);
    uniform->location = linked->location_count;
    uniform->offset = linked->value_count;
    linked->location_count += uniform->size;
    linked->value_count += fp_glsl_components(type);
    if (type.base == FP_GLSL_SAMPLER) {
        uniform->host_name = NULL;
        for (int i = 0; i < uniform->size; i++)
            linked->samplers[linked->sampler_count++] =
                (fp_glsl_sampler){.type = uniform->type, .offset = uniform->offset + i};
    } else if (fp_glsl_samplers(list->symbol->type)) {
        /* A struct with samplers is a global on the host, and its other members are uniforms of their own. */
        uniform->host_name = fp_glsl_format(list->linker->job, "fp_uniform%d", linked->uniform_count - 1);
    }
}

static const char *with_index(glsl_job *job, const char *name, glsl_type type, int index)
{
    return type.length ? fp_glsl_format(job, "%s[%d]", name, index) : name;
}

/* NOLINTNEXTLINE(misc-no-recursion): at most MAX_STRUCT_DEPTH deep */
static void flatten(listing *list, const char *name, const char *path, glsl_type type)
{
    glsl_job *job = list->linker->job;
    if (!type.structure) {
        add_own(list, name, path, type);
        return;
    }
    for (int element = 0; element < element_count(type); element++) {
        const char *element_name = with_index(job, name, type, element),
                   *element_path = with_index(job, path, type, element);
        for (int i = 0; i < type.structure->member_count; i++) {
            const glsl_member *member = &type.structure->members[i];
            const char *host_name =
                fp_glsl_host_name(fp_glsl_scratch(job, HOST_NAME_SIZE), "u", i, member->name);
            flatten(list, fp_glsl_format(job, "%s.%s", element_name, member->name),
                    fp_glsl_format(job, "%s.%s", element_path, host_name), member->type);
        }
    }
}

/* Only the elements and members in use are active. */
static void add_built_in(listing *list, const glsl_symbol *symbol)
{
    glsl_job *job = list->linker->job;
    const fp_glsl_usage *usage = list->linked->usage;
    const int state = symbol->variable->role - ROLE_STATE;
    const uint32_t elements = usage[FP_GLSL_VERTEX].state[state] | usage[FP_GLSL_FRAGMENT].state[state];
    const uint32_t members =
        usage[FP_GLSL_VERTEX].state_members[state] | usage[FP_GLSL_FRAGMENT].state_members[state];
    if (!symbol->type.structure) {
        add_uniform(list, symbol->variable->name, symbol->host_name, symbol->type)->state = state;
        return;
    }
    FP_EACH_BIT (element, elements)
        FP_EACH_BIT (i, members) {
            const glsl_member *member = &symbol->type.structure->members[i];
            const char *name = fp_glsl_format(
                job, "%s.%s", with_index(job, symbol->variable->name, symbol->type, (int)element),
                member->name);
            fp_glsl_variable *uniform =
                add_uniform(list, name, fp_glsl_format(job, "fp_%s", name + 3), member->type);
            uniform->state = state;
            uniform->element = (int)element;
            uniform->member = (int)i;
        }
}

static void check_limits(glsl_linker *l)
{
    const fp_glsl_limits *limits = l->limits;
    int64_t combined = 0;
    for (int stage = 0; stage < FP_GLSL_STAGES; stage++) {
        int64_t components = 0, samplers = 0;
        for (const glsl_symbol *symbol = l->program->uniforms; symbol; symbol = symbol->next)
            if (symbol->stages & FP_BIT(stage)) {
                samplers += fp_glsl_samplers(symbol->type);
                components += fp_glsl_components(symbol->type) - fp_glsl_samplers(symbol->type);
            }
        if (samplers > limits->samplers[stage])
            LINK_ERROR(l, "the %s shader has more than %d samplers", stage_name(stage),
                       limits->samplers[stage]);
        if (components > (limits->is_internal ? MAX_COMPONENTS : limits->uniform_components[stage]))
            LINK_ERROR(l, "the %s shader's uniforms have more than %d components", stage_name(stage),
                       limits->uniform_components[stage]);
        combined += samplers;
    }
    if (combined > limits->combined_samplers || combined > (int)FP_COUNT_OF(l->program->public.samplers))
        LINK_ERROR(l, "the two stages have more than %d samplers", limits->combined_samplers);
}

uint32_t fp_glsl_candidates(const glsl_program *program, int stage, const glsl_use *lookup)
{
    if (lookup->sampler)
        return FP_BIT(symbol_of(program, lookup->sampler->variable)->first_sampler +
                      lookup->sampler->sampler);
    uint32_t candidates = 0;
    FP_EACH_BIT (i, program->passed_samplers[stage])
        if (program->public.samplers[i].type == (uint32_t)FIRST_SAMPLER_ENUM + lookup->lookup.sampler)
            candidates |= FP_BIT(i);
    return candidates;
}

static void note_lookups(glsl_program *program, int stage, const glsl_symbol *symbol)
{
    for (; symbol; symbol = symbol->next)
        for (const glsl_use *use = symbol->function ? symbol->function->uses : symbol->variable->uses; use;
             use = use->next) {
            const uint32_t candidates = use->kind == USE_LOOKUP ? fp_glsl_candidates(program, stage, use) : 0;
            program->public.usage[stage].samplers |= candidates;
            FP_EACH_BIT (i, candidates)
                program->public.samplers[i].lookups[stage] |= use->lookup.form;
        }
}

static void add_symbol(listing *list, glsl_symbol *symbol)
{
    fp_glsl_program *linked = list->linked;
    symbol->first_uniform = linked->uniform_count;
    symbol->first_sampler = linked->sampler_count;
    list->symbol = symbol;
    if (symbol->variable->role == ROLE_OWN)
        flatten(list, symbol->variable->name, symbol->host_name, symbol->type);
    else
        add_built_in(list, symbol);
    symbol->uniform_count = linked->uniform_count - symbol->first_uniform;
    FP_EACH_BIT (stage, symbol->passing_stages)
        for (int i = symbol->first_sampler; i < linked->sampler_count; i++)
            list->linker->program->passed_samplers[stage] |= FP_BIT(i);
}

static void set_initial_values(glsl_linker *l)
{
    fp_glsl_program *linked = &l->program->public;
    fp_glsl_value *values = fp_glsl_keep(l->job, (size_t)linked->value_count * sizeof *values);
    linked->initial_values = values;
    for (const glsl_symbol *symbol = l->program->uniforms; symbol; symbol = symbol->next)
        if (symbol->variable->initializer)
            memcpy(values + linked->uniforms[symbol->first_uniform].offset,
                   symbol->variable->initializer->value,
                   (size_t)fp_glsl_components(symbol->type) * sizeof *values);
}

void fp_glsl_link_uniforms(glsl_linker *l)
{
    glsl_program *program = l->program;
    /* An array ends at the highest element in use. */
    for (glsl_symbol *symbol = program->uniforms; symbol; symbol = symbol->next)
        if (!symbol->variable->initializer)
            symbol->type.length = symbol->used_reach;
    check_limits(l);
    listing list = {.linker = l, .linked = &program->public};
    for (int wants_built_ins = 0; wants_built_ins < 2; wants_built_ins++)
        for (glsl_symbol *symbol = program->uniforms; symbol; symbol = symbol->next)
            if ((symbol->variable->role != ROLE_OWN) == wants_built_ins)
                add_symbol(&list, symbol);
    set_initial_values(l);
    for (int stage = 0; stage < FP_GLSL_STAGES; stage++) {
        note_lookups(program, stage, program->functions[stage]);
        note_lookups(program, stage, program->globals[stage]);
    }
}
