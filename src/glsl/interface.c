/* Gives attributes their locations, and matches and packs varyings (OpenGL 2.1, section 2.15.3). */
#include "glsl/linker.h"
#include "util/macros.h"

enum { MOST_VECTORS = 32, VERTEX_BIT = 1 << FP_GLSL_VERTEX, FRAGMENT_BIT = 1 << FP_GLSL_FRAGMENT };

static bool is_own(const glsl_symbol *symbol, glsl_storage storage)
{
    return symbol->variable->storage == storage && symbol->variable->role == ROLE_OWN;
}

/* With room for one more than the stage has globals. */
static fp_glsl_variable *new_list(glsl_linker *l, int stage)
{
    size_t count = 1;
    for (const glsl_symbol *symbol = l->program->globals[stage]; symbol; symbol = symbol->next)
        count++;
    return fp_glsl_keep(l->job, count * sizeof(fp_glsl_variable));
}

static uint32_t locations_of(const glsl_symbol *symbol, int first)
{
    return (FP_BIT(symbol->type.columns) - 1) << first;
}

static void bind_attributes(glsl_linker *l, fp_glsl_usage *usage)
{
    for (int i = l->binding_count - 1; i >= 0; i--) {
        glsl_symbol *symbol = fp_glsl_global_named(l, FP_GLSL_VERTEX, l->bindings[i].name);
        if (!symbol || !symbol->stages || !is_own(symbol, STORAGE_ATTRIBUTE) || symbol->location >= 0)
            continue;
        symbol->location = l->bindings[i].location;
        if (symbol->location < 0 || symbol->location > l->limits->vertex_attributes - symbol->type.columns)
            LINK_ERROR(l, "attribute `%s' does not fit at location %d", symbol->variable->name,
                       symbol->location);
        usage->attributes |= locations_of(symbol, symbol->location);
    }
}

static void place_attribute(glsl_linker *l, fp_glsl_usage *usage, glsl_symbol *symbol)
{
    /* Generic attribute 0 is gl_Vertex. */
    int location = usage->reads & FP_BIT(FP_GLSL_IN_VERTEX) ? 1 : 0;
    const int last = l->limits->vertex_attributes - symbol->type.columns;
    while (location <= last && usage->attributes & locations_of(symbol, location))
        location++;
    if (location > last)
        LINK_ERROR(l, "there is no room for attribute `%s'", symbol->variable->name);
    symbol->location = location;
    usage->attributes |= locations_of(symbol, location);
}

static void list_attributes(glsl_linker *l)
{
    fp_glsl_program *public = &l->program->public;
    fp_glsl_variable *list = new_list(l, FP_GLSL_VERTEX);
    public->attributes = list;
    for (const glsl_symbol *symbol = l->program->globals[FP_GLSL_VERTEX]; symbol; symbol = symbol->next)
        if (is_own(symbol, STORAGE_ATTRIBUTE)) {
            *list = fp_glsl_describe(symbol->variable->name, symbol->type, VERTEX_BIT);
            list++->location = symbol->location;
        }
    for (const glsl_symbol *symbol = l->program->globals[FP_GLSL_VERTEX]; symbol; symbol = symbol->next)
        if (symbol->variable->storage == STORAGE_ATTRIBUTE && symbol->variable->role != ROLE_OWN)
            *list++ = fp_glsl_describe(symbol->variable->name, symbol->type, VERTEX_BIT);
    public->attribute_count = (int)(list - public->attributes);
}

void fp_glsl_link_attributes(glsl_linker *l)
{
    fp_glsl_usage *usage = &l->program->public.usage[FP_GLSL_VERTEX];
    bind_attributes(l, usage);
    /* The widest go first, while there are gaps for them. */
    for (int columns = 4; columns > 0; columns--)
        for (glsl_symbol *symbol = l->program->globals[FP_GLSL_VERTEX]; symbol; symbol = symbol->next)
            if (is_own(symbol, STORAGE_ATTRIBUTE) && symbol->location < 0 && symbol->type.columns == columns)
                place_attribute(l, usage, symbol);
    const uint32_t conventional = usage->reads & (FP_BIT(FP_GLSL_IN_FRAG_COORD) - 1);
    if (__builtin_popcount(usage->attributes) + __builtin_popcount(conventional) >
        l->limits->vertex_attributes)
        LINK_ERROR(l, "the vertex shader has more than %d attributes", l->limits->vertex_attributes);
    list_attributes(l);
}

static glsl_symbol *source_of(glsl_linker *l, const char *name)
{
    glsl_symbol *source = fp_glsl_global_named(l, FP_GLSL_VERTEX, name);
    return source && is_own(source, STORAGE_VARYING) ? source : NULL;
}

static void match_varying(glsl_linker *l, const glsl_variable *variable, bool is_all_invariant)
{
    const glsl_symbol *input = symbol_of(l->program, variable), *source = source_of(l, variable->name);
    if (!is_own(input, STORAGE_VARYING))
        return;
    /* Mesa asks this only after it has removed dead code, so only a read that surely counts is refused. */
    const bool is_missing = input->stages && !(source && source->is_written);
    if (is_missing && input->reaches_output)
        LINK_ERROR(l, "varying `%s' is not written by the vertex shader", variable->name);
    if (is_missing)
        fp_glsl_warn(l->job, NULL, "varying `%s' is not written by the vertex shader", variable->name);
    if (!source)
        return;
    const bool is_unsized = variable->type.length == UNSIZED || source->variable->type.length == UNSIZED;
    if (!same_type(element_type(input->type), element_type(source->type)) ||
        !input->type.length != !source->type.length ||
        (input->type.length != source->type.length && !is_unsized))
        LINK_ERROR(l, "varying `%s' is of type `%s' in the vertex shader, and `%s' in the fragment shader",
                   variable->name, fp_glsl_type_name(l->job, source->type),
                   fp_glsl_type_name(l->job, input->type));
    if (input->is_invariant != source->is_invariant && !is_all_invariant)
        LINK_ERROR(l, "varying `%s' is invariant in only one stage", variable->name);
}

typedef struct packing {
    fp_glsl_variable *list;
    int used, next; /* components, without and with gaps */
} packing;

static void pack(glsl_linker *l, packing *packed, glsl_symbol *input)
{
    fp_glsl_program *public = &l->program->public;
    glsl_symbol *source = source_of(l, input->variable->name);
    if (!source || !source->stages)
        return;
    /* Without sizes, the stages may differ in how far they go. */
    glsl_type type = input->type;
    type.length = source->type.length < type.length ? source->type.length : type.length;
    const int first = packed->next;
    packed->used += fp_glsl_components(type);
    packed->next += fp_glsl_components(type);
    if (packed->used > l->limits->varying_floats || packed->next > 4 * MOST_VECTORS)
        LINK_ERROR(l, "the varyings have more than %d components", l->limits->varying_floats);
    input->location = source->location = first;
    input->used_reach = source->used_reach = type.length;
    for (int vector = first / 4; 4 * vector < packed->next; vector++) {
        public->centroid_vectors |= (uint32_t)input->variable->is_centroid << vector;
        public->invariant_vectors |= (uint32_t)input->is_invariant << vector;
    }
    packed->list[public->varying_count] =
        fp_glsl_describe(input->variable->name, type, VERTEX_BIT | FRAGMENT_BIT);
    packed->list[public->varying_count++].location = first;
}

/* Components lie without gaps, in an order that splits few vectors. Centroid varyings start a new one. */
static void pack_varyings(glsl_linker *l)
{
    static const int sizes[] = {4, 2, 3, 1};
    fp_glsl_program *public = &l->program->public;
    packing packed = {new_list(l, FP_GLSL_FRAGMENT),
                      4 * __builtin_popcount(public->usage[FP_GLSL_FRAGMENT].tex_coords), 0};
    public->varyings = packed.list;
    for (int centroid = 0; centroid < 2; centroid++) {
        for (size_t i = 0; i < FP_COUNT_OF(sizes); i++)
            for (glsl_symbol *input = l->program->globals[FP_GLSL_FRAGMENT]; input; input = input->next)
                if (is_own(input, STORAGE_VARYING) && input->variable->is_centroid == centroid &&
                    input->type.rows == sizes[i])
                    pack(l, &packed, input);
        packed.next = (packed.next + 3) & ~3;
    }
    public->varying_vectors = packed.next / 4;
}

void fp_glsl_link_varyings(glsl_linker *l)
{
    glsl_program *program = l->program;
    fp_glsl_usage *vertex = &program->public.usage[FP_GLSL_VERTEX];
    bool is_all_invariant = false;
    for (int i = 0; i < program->shader_count; i++)
        is_all_invariant |=
            program->shaders[i]->public.stage == FP_GLSL_VERTEX && program->shaders[i]->is_all_invariant;
    for (int i = 0; i < program->shader_count && vertex->is_present; i++) {
        const glsl_shader *shader = program->shaders[i];
        if (shader->public.stage == FP_GLSL_FRAGMENT)
            for (const glsl_variable *variable = shader->globals; variable; variable = variable->next)
                match_varying(l, variable, is_all_invariant);
    }
    pack_varyings(l);
    if (is_all_invariant) {
        vertex->invariants |= vertex->writes;
        program->public.invariant_vectors = (uint32_t)((UINT64_C(1) << program->public.varying_vectors) - 1);
    }
}
