/* Evaluates an expression by operator precedence, with explicit stacks so that its depth is bounded. */
#include "cli/scene/player.h"

#include <math.h>
#include <string.h>

/* Calls from the code around pasted GL, which change nothing that a scene shows. */
#define IGNORED_CALLS                                                                                 \
    "glutSwapBuffers glutPostRedisplay glfwSwapBuffers glfwPollEvents glXSwapBuffers eglSwapBuffers " \
    "SwapBuffers SDL_GL_SwapWindow SDL_GL_SwapBuffers printf fprintf puts assert"

enum { MAX_VALUES = 2 * FP_MAX_NESTING, ASSIGNMENT_PRECEDENCE = 1, PREFIX_PRECEDENCE = 100 };

typedef enum frame_kind {
    BINARY,
    PREFIX,
    CAST,
    /* The rest wait for a closing bracket. */
    PARENTHESES,
    CALL,
    INDEX,
    LENGTH, /* of a dimension in a compound literal's type */
    BRACES
} frame_kind;

typedef struct frame {
    frame_kind kind;
    fp_token token;
    fp_value shape;
    size_t first; /* CALL: its first value. BRACES: its first item. */
    bool is_row;  /* BRACES directly inside others */
} frame;

typedef struct machine {
    fp_player *player;
    frame frames[FP_MAX_NESTING];
    fp_value values[MAX_VALUES];
    size_t frame_count, value_count;
    bool wants_operand;
} machine;

static frame *top(machine *m)
{
    return m->frame_count > 0 ? &m->frames[m->frame_count - 1] : NULL;
}

static frame *open_frame(machine *m, frame_kind kind, fp_token token)
{
    if (m->frame_count == FP_MAX_NESTING)
        fp_fail(m->player, token.position, "the expression nests more than %d deep", FP_MAX_NESTING);
    m->frames[m->frame_count++] = (frame){.kind = kind, .token = token, .first = m->value_count};
    m->wants_operand = true;
    return top(m);
}

static void push(machine *m, fp_value value)
{
    if (m->value_count == MAX_VALUES)
        fp_fail(m->player, value.position, "too many arguments");
    m->values[m->value_count++] = value;
    m->wants_operand = false;
}

static fp_value pop(machine *m)
{
    return m->values[--m->value_count];
}

/* Applies the waiting operators that bind at least as tightly as `precedence`. */
static void reduce(machine *m, int precedence)
{
    for (const frame *f = top(m); f && f->kind <= CAST; f = top(m)) {
        if ((f->kind == BINARY ? fp_precedence(&f->token) : PREFIX_PRECEDENCE) < precedence)
            return;
        const fp_value right = pop(m);
        if (f->kind == BINARY) {
            const fp_value left = pop(m);
            push(m, fp_binary(m->player, &f->token, &left, &right));
        } else {
            push(m, f->kind == CAST ? fp_cast(m->player, &f->shape, &right)
                                    : fp_unary(m->player, &f->token, &right));
        }
        m->frame_count--;
    }
}

/* ---- Braces. Their numbers gather in player->brace_items until the outermost pair closes. ---- */

static void add_item(fp_player *player, double item)
{
    *(double *)fp_append(player, &player->brace_items, sizeof item) = item;
}

static void open_braces(machine *m, fp_value shape, bool is_row)
{
    frame *braces = open_frame(m, BRACES, fp_advance(m->player));
    braces->shape = shape;
    braces->shape.position = braces->token.position;
    braces->first = m->player->brace_items.count;
    braces->is_row = is_row;
}

static void open_bare_braces(machine *m)
{
    const frame *outer = top(m);
    fp_value shape = {.type = FP_SCENE_UNTYPED, .rank = 1};
    const bool is_row = outer && outer->kind == BRACES && outer->shape.type != FP_SCENE_ADDRESS;
    if (is_row) {
        shape.type = outer->shape.type;
        shape.rank = outer->shape.rank > 1 ? outer->shape.rank - 1 : 1;
        for (int i = 1; i < outer->shape.rank; i++)
            shape.lengths[i - 1] = outer->shape.lengths[i];
    }
    open_braces(m, shape, is_row);
}

static void take_item(machine *m)
{
    frame *braces = top(m);
    const fp_value item = pop(m);
    if (item.rank > 0 && braces->shape.type == FP_SCENE_UNTYPED && !braces->is_row)
        braces->shape.type = FP_SCENE_ADDRESS;
    if (item.rank > 0 && braces->shape.type == FP_SCENE_ADDRESS && item.type != FP_SCENE_UNTYPED)
        add_item(m->player, (double)(uintptr_t)(item.block->bytes + item.offset));
    else
        add_item(m->player,
                 fp_convert(m->player, fp_number_of(m->player, &item), braces->shape.type, item.position));
}

static fp_value array_of_items(fp_player *player, fp_value array, size_t first)
{
    const size_t count = player->brace_items.count - first;
    if (array.rank > 0 && array.lengths[0] == 0)
        array.lengths[0] = (size_t)ceil((double)count / fp_elements_from(&array, 1));
    fp_give_block(player, &array);
    const double *items = player->brace_items.items;
    for (size_t i = 0; i < count; i++)
        fp_store(array.block->bytes + i * fp_scene_type_size(array.type), array.type,
                 fp_convert(player, items[first + i], array.type, array.position));
    player->brace_items.count = first;
    array.number = fp_load(array.block->bytes, array.type);
    return array;
}

static void close_braces(machine *m)
{
    fp_player *player = m->player;
    const frame braces = m->frames[--m->frame_count];
    const double room = fp_elements_from(&braces.shape, 0);
    const size_t count = player->brace_items.count - braces.first;
    if (room > 0 && (double)count > room)
        fp_fail(player, braces.token.position, "these braces hold %zu numbers, and there is room for %.0f",
                count, room);
    if (!braces.is_row) {
        push(m, array_of_items(player, braces.shape, braces.first));
        return;
    }
    while ((double)(player->brace_items.count - braces.first) < room)
        add_item(player, 0);
    if (!fp_at(player, "}") && !fp_accept(player, ","))
        fp_fail_expected(player, "',' or '}'");
    m->wants_operand = true;
}

/* ---- Operands ---- */

/* Goes on with "(type" after its stars or after a dimension. */
static void continue_type(machine *m, fp_value shape, fp_token opening)
{
    fp_player *player = m->player;
    while (fp_accept(player, "[")) {
        if (!fp_accept(player, "]")) {
            open_frame(m, LENGTH, opening)->shape = shape;
            return;
        }
        fp_add_dimension(player, &shape, NULL);
    }
    fp_expect(player, ")");
    if (top(m) && top(m)->kind == PREFIX && fp_text_is(top(m)->token.text, "sizeof"))
        push(m, fp_unary(player, &m->frames[--m->frame_count].token, &shape));
    else if (fp_at(player, "{") && shape.type != FP_SCENE_VOID)
        open_braces(m, shape, false);
    else
        open_frame(m, CAST, opening)->shape = shape;
}

static void open_parentheses(machine *m)
{
    const fp_token opening = fp_advance(m->player);
    if (!fp_at_type(m->player)) {
        open_frame(m, PARENTHESES, opening);
        return;
    }
    fp_value shape = {.type = fp_read_type(m->player), .position = opening.position};
    if (fp_read_stars(m->player)) {
        if (fp_at(m->player, "["))
            shape.type = FP_SCENE_ADDRESS;
        else
            shape.rank = 1;
    }
    continue_type(m, shape, opening);
}

static void finish_call(machine *m)
{
    const frame call = m->frames[--m->frame_count];
    const int count = (int)(m->value_count - call.first);
    m->value_count = call.first;
    push(m, (fp_find_function(call.token.text) ? fp_call_gl : fp_call_maths)(m->player, &call.token,
                                                                             &m->values[call.first], count));
}

static void read_name(machine *m)
{
    fp_player *player = m->player;
    const fp_token name = fp_advance(player);
    if (!fp_at(player, "(")) {
        push(m, fp_value_of_name(player, &name));
    } else if (fp_find_function(name.text) || fp_is_maths_function(name.text)) {
        fp_advance(player);
        open_frame(m, CALL, name);
        if (fp_accept(player, ")"))
            finish_call(m);
    } else if (fp_text_among(name.text, IGNORED_CALLS)) {
        fp_advance(player);
        fp_skip_parentheses(player);
        push(m, fp_number(FP_SCENE_VOID, 0, name.position));
    } else {
        fp_fail_unknown_function(player, &name);
    }
}

static fp_value read_string(fp_player *player, const fp_value *shape)
{
    const fp_token string = fp_advance(player);
    const size_t first = player->brace_items.count;
    for (const char *at = string.text.start + 1; at < string.text.start + string.text.length - 1;)
        add_item(player, fp_unescape(&at));
    add_item(player, 0);
    const fp_value array = {
        .type = shape ? shape->type : FP_SCENE_BYTE, .rank = 1, .position = string.position};
    return array_of_items(player, array, first);
}

static void read_operand(machine *m)
{
    fp_player *player = m->player;
    const fp_token token = player->token;
    if (token.kind == FP_TOKEN_NUMBER) {
        push(m, fp_number(token.type, token.number, token.position));
        fp_advance(player);
    } else if (token.kind == FP_TOKEN_STRING) {
        push(m, read_string(player, NULL));
    } else if (fp_text_among(token.text, "- + ~ ! & * sizeof")) {
        open_frame(m, PREFIX, fp_advance(player));
    } else if (token.kind == FP_TOKEN_NAME && !fp_at_type(player)) {
        read_name(m);
    } else if (fp_at(player, "(")) {
        open_parentheses(m);
    } else if (fp_at(player, "{")) {
        open_bare_braces(m);
    } else if (top(m) && top(m)->kind == BRACES && fp_accept(player, "}")) {
        close_braces(m);
    } else {
        fp_fail_expected(player, "a value");
    }
}

/* ---- What follows an operand ---- */

/* A missing bracket is noticed on a later line, but the mistake is where it was opened. */
static void expect_closing(machine *m, const char *closing, const char *wanted)
{
    fp_player *player = m->player;
    if (fp_accept(player, closing))
        return;
    const fp_token *opening = &top(m)->token;
    const bool has_moved_on = player->token.starts_line && fp_find_function(player->token.text);
    if (has_moved_on || player->token.kind == FP_TOKEN_END)
        fp_fail(player, opening->position, "'%.*s%s' is never closed with '%s'", FP_QUOTE(opening->text),
                top(m)->kind == CALL ? "(" : "", closing);
    fp_fail_expected(player, wanted);
}

static void continue_bracket(machine *m)
{
    fp_player *player = m->player;
    const frame_kind kind = top(m)->kind;
    if (kind == BRACES)
        take_item(m);
    if ((kind == CALL || kind == BRACES) && fp_accept(player, ",")) {
        m->wants_operand = true;
    } else if (kind == CALL) {
        expect_closing(m, ")", "',' or ')'");
        finish_call(m);
    } else if (kind == BRACES) {
        expect_closing(m, "}", "',' or '}'");
        close_braces(m);
    } else if (kind == PARENTHESES) {
        expect_closing(m, ")", "')'");
        m->frame_count--;
    } else {
        expect_closing(m, "]", "']'");
        frame bracket = m->frames[--m->frame_count];
        const fp_value inside = pop(m);
        if (kind == INDEX) {
            const fp_value array = pop(m);
            push(m, fp_index(player, &array, &inside));
        } else {
            fp_add_dimension(player, &bracket.shape, &inside);
            continue_type(m, bracket.shape, bracket.token);
        }
    }
}

/* Returns false at the end of the expression. */
static bool read_operator(machine *m)
{
    fp_player *player = m->player;
    const int precedence = fp_precedence(&player->token);
    if (precedence > 0) {
        /* Assignments group from the right. */
        reduce(m, precedence + (precedence == ASSIGNMENT_PRECEDENCE));
        open_frame(m, BINARY, fp_advance(player));
    } else if (fp_at(player, "[")) {
        open_frame(m, INDEX, fp_advance(player));
    } else {
        reduce(m, 0);
        if (m->frame_count == 0)
            return false;
        continue_bracket(m);
    }
    return true;
}

fp_value fp_evaluate(fp_player *player, const fp_value *shape)
{
    if (shape && shape->rank == 1 && player->token.kind == FP_TOKEN_STRING)
        return read_string(player, shape);
    /* The stacks are large, and are written before they are read. */
    machine m;
    m.player = player;
    m.frame_count = m.value_count = 0;
    m.wants_operand = true;
    if (shape && fp_at(player, "{"))
        open_braces(&m, *shape, false);
    do
        while (m.wants_operand)
            read_operand(&m);
    while (read_operator(&m));
    return pop(&m);
}
