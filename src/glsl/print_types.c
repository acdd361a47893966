/* Prints names, types and zeros. Structs are all global, and each is defined when it is first needed. */
#include "glsl/printer.h"

/* A local's number starts with 0, which keeps it apart from a symbol's. */
const char *fp_glsl_variable_name(glsl_printer *p, const glsl_variable *variable)
{
    return variable->id ? fp_glsl_host_name(p->name, "u0", variable->id, variable->name)
                        : symbol_of(p->program, variable)->host_name;
}

static const char *member_name(char name[HOST_NAME_SIZE], const glsl_struct *structure, int index)
{
    const char *own = structure->members[index].name;
    return structure->is_built_in ? own : fp_glsl_host_name(name, "u", index, own);
}

const char *fp_glsl_member_name(glsl_printer *p, const glsl_struct *structure, int index)
{
    return member_name(p->name, structure, index);
}

/* Returns whether the caller is the first to ask. */
static bool is_new(glsl_printer *p, const glsl_symbol *symbol, unsigned what)
{
    const bool was_printed = p->printed[symbol->id] & what;
    p->printed[symbol->id] |= what;
    return !was_printed;
}

/* NOLINTBEGIN(misc-no-recursion): at most MAX_STRUCT_DEPTH deep */

void fp_glsl_need_struct(glsl_printer *p, const glsl_struct *structure)
{
    const glsl_symbol *symbol = symbol_of(p->program, structure);
    if (!is_new(p, symbol, PRINTED_TYPE))
        return;
    glsl_part part;
    fp_glsl_begin_part(p, &part);
    fp_glsl_put(p, "struct %s {\n", symbol->host_name);
    for (int i = 0; i < structure->member_count; i++) {
        char name[HOST_NAME_SIZE];
        fp_glsl_put(p, "    ");
        fp_glsl_put_declarator(p, structure->members[i].type, member_name(name, structure, i));
        fp_glsl_put(p, ";\n");
    }
    fp_glsl_put(p, "};\n");
    fp_glsl_end_part(p);
}

void fp_glsl_put_type(glsl_printer *p, glsl_type type)
{
    if (type.structure) {
        fp_glsl_need_struct(p, type.structure);
        fp_glsl_put(p, "%s", symbol_of(p->program, type.structure)->host_name);
    } else {
        fp_glsl_put(p, "%s", type.base == FP_GLSL_SAMPLER ? "int" : fp_glsl_basic_of(type)->name);
    }
    if (type.length)
        fp_glsl_put(p, "[%d]", type.length);
}

void fp_glsl_put_declarator(glsl_printer *p, glsl_type type, const char *name)
{
    fp_glsl_put_type(p, element_type(type));
    fp_glsl_put(p, " %s", name);
    if (type.length)
        fp_glsl_put(p, "[%d]", type.length);
}

static void define_zero(glsl_printer *p, const glsl_struct *structure, const glsl_symbol *symbol)
{
    glsl_part part;
    fp_glsl_need_struct(p, structure);
    fp_glsl_begin_part(p, &part);
    fp_glsl_put(p, "%s fp_zero%d() {\n    %s fp_s;\n", symbol->host_name, symbol->id, symbol->host_name);
    p->indent = 1;
    for (int i = 0; i < structure->member_count; i++) {
        char name[HOST_NAME_SIZE];
        fp_glsl_put_zeroing(p, structure->members[i].type, "fp_s.", member_name(name, structure, i));
    }
    fp_glsl_put(p, "return fp_s;\n}\n");
    fp_glsl_end_part(p);
}

void fp_glsl_put_zero(glsl_printer *p, glsl_type type)
{
    if (!type.structure) {
        fp_glsl_put_type(p, type);
        fp_glsl_put(p, "(0)");
        return;
    }
    const glsl_symbol *symbol = symbol_of(p->program, type.structure);
    if (is_new(p, symbol, PRINTED_ZERO))
        define_zero(p, type.structure, symbol);
    fp_glsl_put(p, "fp_zero%d()", symbol->id);
}

void fp_glsl_put_zeroing(glsl_printer *p, glsl_type type, const char *prefix, const char *name)
{
    if (type.length)
        fp_glsl_put(p, "for (int fp_i = 0; fp_i < %d; fp_i++) %s%s[fp_i] = ", type.length, prefix, name);
    else
        fp_glsl_put(p, "%s%s = ", prefix, name);
    fp_glsl_put_zero(p, element_type(type));
    fp_glsl_put(p, ";\n");
}

/* NOLINTEND(misc-no-recursion) */
