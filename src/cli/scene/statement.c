/* Statements: expressions, declarations, blocks, and the headings of functions. */
#include "cli/scene/player.h"

#define LOOP_WORDS "for while do"
#define BRANCH_WORDS "if else switch case goto break continue"

/* What a name meant before a declaration in the current block. */
typedef struct hidden_symbol {
    fp_symbol *symbol;
    fp_symbol_kind kind;
    fp_value value;
} hidden_symbol;

typedef struct blocks {
    struct {
        fp_scene_position position;
        size_t hidden_count;
    } open[FP_MAX_NESTING];
    int depth;
} blocks;

static void declare(fp_player *player, fp_text name, fp_symbol_kind kind, fp_value value)
{
    fp_symbol *symbol = fp_add_symbol(player, name);
    *(hidden_symbol *)fp_append(player, &player->hidden_symbols, sizeof(hidden_symbol)) =
        (hidden_symbol){symbol, symbol->kind, symbol->value};
    symbol->kind = kind;
    symbol->value = value;
}

static void forget_since(fp_player *player, size_t hidden_count)
{
    const hidden_symbol *hidden = player->hidden_symbols.items;
    while (player->hidden_symbols.count > hidden_count) {
        const hidden_symbol *last = &hidden[--player->hidden_symbols.count];
        last->symbol->kind = last->kind;
        last->symbol->value = last->value;
    }
}

static void open_block(fp_player *player, blocks *nest, size_t hidden_count)
{
    if (nest->depth == FP_MAX_NESTING)
        fp_fail(player, player->token.position, "blocks nest more than %d deep", FP_MAX_NESTING);
    nest->open[nest->depth].hidden_count = hidden_count;
    nest->open[nest->depth++].position = fp_advance(player).position;
}

/* After "type name(". A parameter takes the value of an earlier variable of its name. */
static void read_function_heading(fp_player *player, blocks *nest, fp_text name)
{
    declare(player, name, FP_SYMBOL_FUNCTION, (fp_value){0});
    const size_t hidden_count = player->hidden_symbols.count;
    while (!fp_accept(player, ")")) {
        if (player->token.kind == FP_TOKEN_END || fp_at(player, "{"))
            fp_fail_expected(player, "')'");
        const bool is_name = player->token.kind == FP_TOKEN_NAME && !fp_at_type(player);
        const fp_text word = fp_advance(player).text;
        const fp_symbol *known = is_name ? fp_find_symbol(player, word) : NULL;
        if (is_name && (!known || known->kind != FP_SYMBOL_VARIABLE))
            declare(player, word, FP_SYMBOL_PARAMETER, (fp_value){0});
    }
    if (!fp_at(player, "{")) {
        forget_since(player, hidden_count);
        return;
    }
    if (nest->depth == 0)
        fp_start_stretch(player, name);
    open_block(player, nest, hidden_count);
}

static void read_dimensions(fp_player *player, fp_value *shape)
{
    while (fp_accept(player, "[")) {
        if (fp_at(player, "]")) {
            fp_add_dimension(player, shape, NULL);
        } else {
            const fp_value length = fp_evaluate(player, NULL);
            fp_add_dimension(player, shape, &length);
        }
        fp_expect(player, "]");
    }
}

static fp_value read_variable(fp_player *player, fp_value shape, bool is_pointer)
{
    read_dimensions(player, &shape);
    if (is_pointer && shape.rank == 0) {
        shape.rank = 1;
        fp_expect(player, "=");
        const fp_value pointee = fp_evaluate(player, NULL);
        return fp_cast(player, &shape, &pointee);
    }
    if (is_pointer)
        shape.type = FP_SCENE_ADDRESS;
    if (shape.type == FP_SCENE_VOID)
        fp_fail(player, shape.position, "a variable cannot be void");

    const bool has_value = fp_accept(player, "=") || (fp_at(player, "{") && !player->token.starts_line);
    if (has_value && shape.rank > 0) {
        if (!fp_at(player, "{") && player->token.kind != FP_TOKEN_STRING)
            fp_fail_expected(player, "'{'");
        return fp_evaluate(player, &shape);
    }
    if (shape.rank > 0 && shape.lengths[0] == 0)
        fp_fail(player, shape.position, "the array needs a length, or values in braces");
    fp_give_block(player, &shape);
    shape.block->awaits_value = !has_value && shape.rank == 0;
    if (has_value) {
        const fp_value initial = fp_evaluate(player, &shape);
        fp_assign(player, &shape, &initial);
    }
    return shape;
}

static void read_declaration(fp_player *player, blocks *nest)
{
    const fp_scene_type type = fp_read_type(player);
    do {
        const bool is_pointer = fp_read_stars(player);
        if (player->token.kind != FP_TOKEN_NAME)
            fp_fail_expected(player, "a name");
        fp_token name = fp_advance(player);
        /* A C++ method: "void Widget::paintGL()". */
        while (fp_accept(player, ":"))
            if (fp_accept(player, ":"))
                name = fp_advance(player);
        if (fp_accept(player, "(")) {
            read_function_heading(player, nest, name.text);
            return;
        }
        const fp_value shape = {.type = type, .position = name.position};
        declare(player, name.text, FP_SYMBOL_VARIABLE, read_variable(player, shape, is_pointer));
    } while (fp_accept(player, ","));
}

static void read_enum(fp_player *player)
{
    if (player->token.kind == FP_TOKEN_NAME)
        fp_advance(player);
    fp_expect(player, "{");
    fp_value next = fp_number(FP_SCENE_LONG, 0, player->token.position);
    while (player->token.kind == FP_TOKEN_NAME) {
        const fp_token name = fp_advance(player);
        if (fp_accept(player, "=")) {
            const fp_value given = fp_evaluate(player, NULL);
            next = fp_cast(player, &next, &given);
        }
        declare(player, name.text, FP_SYMBOL_VARIABLE, next);
        next.number++;
        if (!fp_accept(player, ","))
            break;
    }
    fp_expect(player, "}");
}

static void read_simple_statement(fp_player *player)
{
    const fp_token first = player->token;
    player->statement_start = first.text.start;
    if (fp_text_among(first.text, LOOP_WORDS " " BRANCH_WORDS))
        fp_fail(player, first.position,
                "a scene has no '%.*s', nor any other %s: write out the calls one after another" FP_USE_RUN,
                FP_QUOTE(first.text), fp_text_among(first.text, LOOP_WORDS) ? "loop" : "branch");
    if (fp_accept(player, "return")) {
        if (!fp_at(player, ";") && !fp_at(player, "}"))
            fp_evaluate(player, NULL);
        fp_accept(player, ";");
        if (!fp_at(player, "}") && player->token.kind != FP_TOKEN_END)
            fp_fail(player, first.position, "'return' can only be the last statement of its block");
        return;
    }
    if (first.kind != FP_TOKEN_NAME && !fp_at(player, "(") && !fp_at(player, "*"))
        fp_fail_expected(player, "a GL call or a declaration");
    do
        fp_evaluate(player, NULL);
    while (fp_accept(player, ","));
}

void fp_run_statements(fp_player *player)
{
    blocks nest = {0};
    fp_advance(player);
    while (player->token.kind != FP_TOKEN_END) {
        if (fp_at(player, "{")) {
            open_block(player, &nest, player->hidden_symbols.count);
        } else if (fp_at(player, "}")) {
            if (nest.depth == 0)
                fp_fail(player, player->token.position, "this '}' closes nothing");
            forget_since(player, nest.open[--nest.depth].hidden_count);
            if (nest.depth == 0 && player->stretch.function.start)
                fp_start_stretch(player, (fp_text){0});
            fp_advance(player);
        } else if (fp_at_type(player)) {
            read_declaration(player, &nest);
        } else if (fp_accept(player, "enum")) {
            read_enum(player);
        } else if (!fp_accept(player, ";")) {
            read_simple_statement(player);
        }
    }
    if (nest.depth > 0)
        fp_fail(player, nest.open[nest.depth - 1].position, "this '{' is never closed with '}'");
    if (player->call_count == 0)
        fp_fail(player, (fp_scene_position){1, 1}, "the scene has no GL calls");
}
