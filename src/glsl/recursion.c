/* Recursion is an error even where main never reaches it (GLSL 1.20, section 6.1.1). */
#include "glsl/linker.h"

static glsl_symbol *open_function(glsl_symbol *symbol, glsl_symbol *caller)
{
    symbol->is_open = symbol->is_checked = true;
    symbol->cursor = symbol->function->uses;
    symbol->caller = caller;
    return symbol;
}

/* Depth first, with the symbols as the stack. */
static void check_from(glsl_linker *l, glsl_symbol *root)
{
    for (glsl_symbol *top = open_function(root, NULL); top;) {
        const glsl_use *use = top->cursor;
        if (!use) {
            top->is_open = false;
            top = top->caller;
            continue;
        }
        top->cursor = use->next;
        if (use->kind != USE_CALL)
            continue;
        glsl_symbol *callee = symbol_of(l->program, use->function);
        if (callee->is_open)
            LINK_ERROR(l, "function `%s' is recursive", use->function->name);
        if (callee->function && !callee->is_checked)
            top = open_function(callee, top);
    }
}

void fp_glsl_refuse_recursion(glsl_linker *l)
{
    const glsl_program *program = l->program;
    for (int i = 0; i < program->shader_count; i++) {
        for (const glsl_function *function = program->shaders[i]->functions; function;
             function = function->next) {
            glsl_symbol *symbol = symbol_of(program, function);
            if (symbol->function && !symbol->is_checked)
                check_from(l, symbol);
        }
    }
}
