/* Defines and expands macros, as C++ does. */
#include "glsl/preprocessor.h"

#include <stdio.h>
#include <string.h>

/* Tokens that come before the rest of the source. */
struct glsl_expansion {
    glsl_tokens tokens;
    int next;
    glsl_macro *macro;
    bool is_closed; /* reading stops at its end */
    glsl_token single;
    struct glsl_expansion *outer;
};

typedef struct argument {
    glsl_tokens written, expanded;
    bool is_expanded;
} argument;

/* For tokens that were pushed, and that nothing reads any more. A spare array starts with a pointer to the
 * next. */
static void recycle(glsl_preprocessor *pp, glsl_tokens tokens)
{
    if (!tokens.capacity)
        return;
    void **list = &pp->spare_tokens[__builtin_ctz((unsigned)tokens.capacity)];
    memcpy(tokens.items, (void *)list, sizeof *list);
    *list = tokens.items;
}

static void grow(glsl_preprocessor *pp, glsl_tokens *tokens)
{
    const int capacity = tokens->capacity ? 2 * tokens->capacity : 4;
    void **list = &pp->spare_tokens[__builtin_ctz((unsigned)capacity)];
    glsl_token *items = *list;
    if (items)
        memcpy((void *)list, items, sizeof *list);
    else
        items = fp_glsl_scratch(pp->job, (size_t)capacity * sizeof *items);
    if (tokens->count)
        memcpy(items, tokens->items, (size_t)tokens->count * sizeof *items);
    recycle(pp, *tokens);
    *tokens = (glsl_tokens){items, tokens->count, capacity};
}

void fp_glsl_push_token(glsl_preprocessor *pp, glsl_tokens *tokens, glsl_token token)
{
    if (tokens->count == tokens->capacity)
        grow(pp, tokens);
    tokens->items[tokens->count++] = token;
}

static void count_tokens(glsl_preprocessor *pp, const glsl_position *at, int count)
{
    pp->macro_tokens += count;
    if (pp->macro_tokens > MAX_MACRO_TOKENS)
        fp_glsl_fail(pp->job, at, "macros expand to more than %d tokens", MAX_MACRO_TOKENS);
}

static struct glsl_expansion *enter(glsl_preprocessor *pp, glsl_tokens tokens, glsl_macro *macro)
{
    struct glsl_expansion *expansion = pp->spare_expansions;
    if (expansion)
        pp->spare_expansions = expansion->outer;
    else
        expansion = fp_glsl_scratch(pp->job, sizeof *expansion);
    *expansion = (struct glsl_expansion){.tokens = tokens, .macro = macro, .outer = pp->expansion};
    if (macro)
        macro->is_expanding = true;
    return pp->expansion = expansion;
}

static void leave(glsl_preprocessor *pp)
{
    struct glsl_expansion *expansion = pp->expansion;
    if (expansion->macro) {
        expansion->macro->is_expanding = false;
        recycle(pp, expansion->tokens);
    }
    pp->expansion = expansion->outer;
    expansion->outer = pp->spare_expansions;
    pp->spare_expansions = expansion;
}

static void put_back(glsl_preprocessor *pp, glsl_token token)
{
    struct glsl_expansion *expansion = enter(pp, (glsl_tokens){0}, NULL);
    expansion->single = token;
    expansion->tokens = (glsl_tokens){&expansion->single, 1, 1};
}

static glsl_token unexpanded_token(glsl_preprocessor *pp)
{
    for (; pp->expansion; leave(pp)) {
        struct glsl_expansion *expansion = pp->expansion;
        if (expansion->next < expansion->tokens.count) {
            glsl_token token = expansion->tokens.items[expansion->next++];
            token.is_final |= token.word->macro && token.word->macro->is_expanding;
            return token;
        }
        if (expansion->is_closed)
            return (glsl_token){.word = pp->lexer.end_word, .at = pp->lexer.at};
    }
    return fp_glsl_source_token(pp);
}

static glsl_token as_number(glsl_preprocessor *pp, glsl_token token, int number)
{
    char text[16];
    snprintf(text, sizeof text, "%d", number);
    token.word = fp_glsl_word(&pp->lexer, text);
    return token;
}

static glsl_token read_defined(glsl_preprocessor *pp, glsl_token token)
{
    const glsl_word *name = unexpanded_token(pp).word;
    const bool is_enclosed = name->code == '(';
    if (is_enclosed)
        name = unexpanded_token(pp).word;
    if (name->code < TOKEN_NAME || (is_enclosed && unexpanded_token(pp).word->code != ')'))
        fp_glsl_fail(pp->job, &token.at, "`defined' needs the name of a macro");
    return as_number(pp, token, name->macro != NULL);
}

/* After the opening parenthesis. */
static argument *read_arguments(glsl_preprocessor *pp, const glsl_token *name, const glsl_macro *macro)
{
    const int wanted = macro->parameter_count ? macro->parameter_count : 1;
    argument *arguments = fp_glsl_scratch(pp->job, (size_t)wanted * sizeof *arguments);
    int index = 0;
    for (int depth = 0; index < wanted;) {
        const glsl_token token = unexpanded_token(pp);
        const int code = token.word->code;
        if (code == TOKEN_END)
            fp_glsl_fail(pp->job, &name->at, "the arguments of macro `%s' have no end", name->word->text);
        if (code == ')' && !depth)
            break;
        depth += (code == '(') - (code == ')');
        count_tokens(pp, &name->at, 1);
        if (code == ',' && !depth)
            index++;
        else
            fp_glsl_push_token(pp, &arguments[index].written, token);
    }
    if (index != wanted - 1 || (!macro->parameter_count && arguments[0].written.count))
        fp_glsl_fail(pp->job, &name->at, "macro `%s' takes %d arguments", name->word->text,
                     macro->parameter_count);
    return arguments;
}

static void paste(glsl_preprocessor *pp, glsl_token *left, const glsl_token *right)
{
    const size_t size = strlen(left->word->text) + strlen(right->word->text) + 1;
    char *text = fp_glsl_scratch(pp->job, size);
    snprintf(text, size, "%s%s", left->word->text, right->word->text);
    left->word = fp_glsl_word(&pp->lexer, text);
    left->is_final = false;
    if (!left->word)
        fp_glsl_fail(pp->job, &left->at, "pasting gives `%s', which is not one token", text);
}

/* NOLINTBEGIN(misc-no-recursion): arguments within arguments, at most MAX_MACRO_NESTING deep */

/* What the body's token `i` stands for. */
static glsl_tokens replacement(glsl_preprocessor *pp, const glsl_tokens *body, int i, argument *arguments)
{
    if (!body->items[i].parameter || !arguments)
        return (glsl_tokens){&body->items[i], 1, 1};
    argument *given = &arguments[body->items[i].parameter - 1];
    if ((i && body->items[i - 1].word->code == TOKEN_PASTE) ||
        (i + 1 < body->count && body->items[i + 1].word->code == TOKEN_PASTE))
        return given->written;
    if (!given->is_expanded)
        given->expanded = fp_glsl_expand(pp, given->written);
    given->is_expanded = true;
    return given->expanded;
}

static void substitute(glsl_preprocessor *pp, const glsl_token *name, glsl_macro *macro, argument *arguments)
{
    glsl_tokens result = {0};
    int operand = 0; /* where the left operand of a ## starts */
    for (int i = 0; i < macro->body.count; i++) {
        const bool pastes = macro->body.items[i].word->code == TOKEN_PASTE;
        i += pastes;
        if (!pastes)
            operand = result.count;
        const glsl_tokens part = replacement(pp, &macro->body, i, arguments);
        count_tokens(pp, &name->at, part.count ? part.count : 1);
        for (int k = 0; k < part.count; k++) {
            glsl_token token = part.items[k];
            if (!macro->body.items[i].parameter)
                token.at = name->at;
            if (pastes && !k && result.count > operand)
                paste(pp, &result.items[result.count - 1], &token);
            else
                fp_glsl_push_token(pp, &result, token);
        }
    }
    for (int i = 0; arguments && i < macro->parameter_count; i++) {
        recycle(pp, arguments[i].written);
        recycle(pp, arguments[i].expanded);
    }
    enter(pp, result, macro);
}

glsl_token fp_glsl_next_token(glsl_preprocessor *pp)
{
    for (;;) {
        const glsl_token token = unexpanded_token(pp);
        glsl_macro *macro = token.word->macro;
        if (pp->is_in_condition && !strcmp(token.word->text, "defined"))
            return read_defined(pp, token);
        if (!macro || token.is_final)
            return token;
        if (macro->kind == MACRO_LINE || macro->kind == MACRO_FILE)
            return as_number(pp, token, macro->kind == MACRO_LINE ? token.at.line : token.at.string);
        if (macro->kind != MACRO_OWN)
            return as_number(pp, token, macro->kind == MACRO_VERSION ? pp->version : 1);
        if (macro->parameter_count < 0) {
            substitute(pp, &token, macro, NULL);
            continue;
        }
        const glsl_token next = unexpanded_token(pp);
        if (next.word->code != '(') {
            put_back(pp, next);
            return token;
        }
        substitute(pp, &token, macro, read_arguments(pp, &token, macro));
    }
}

glsl_tokens fp_glsl_expand(glsl_preprocessor *pp, glsl_tokens tokens)
{
    if (++pp->depth > MAX_MACRO_NESTING)
        fp_glsl_fail(pp->job, &pp->lexer.at, "macro arguments are nested more than %d deep",
                     MAX_MACRO_NESTING);
    enter(pp, tokens, NULL)->is_closed = true;
    glsl_tokens result = {0};
    for (glsl_token token = fp_glsl_next_token(pp); token.word->code != TOKEN_END;
         token = fp_glsl_next_token(pp))
        fp_glsl_push_token(pp, &result, token);
    leave(pp);
    pp->depth--;
    return result;
}

/* NOLINTEND(misc-no-recursion) */

/* Numbers the parameters' words, and returns where the body starts. */
static int read_parameters(glsl_preprocessor *pp, glsl_tokens line, glsl_macro *macro)
{
    macro->parameter_count = 0;
    if (line.count > 2 && line.items[2].word->code == ')')
        return 3;
    for (int i = 2; i + 1 < line.count && macro->parameter_count < MAX_LIST; i += 2) {
        glsl_word *name = line.items[i].word;
        const int after = line.items[i + 1].word->code;
        if (name->code < TOKEN_NAME || name->parameter || (after != ',' && after != ')'))
            break;
        name->parameter = ++macro->parameter_count;
        if (after == ')')
            return i + 2;
    }
    fp_glsl_fail(pp->job, &line.items[0].at, "the parameters of macro `%s' are malformed",
                 line.items[0].word->text);
}

static bool same_macro(const glsl_macro *a, const glsl_macro *b)
{
    if (a->parameter_count != b->parameter_count || a->body.count != b->body.count)
        return false;
    for (int i = 0; i < a->body.count; i++)
        if (a->body.items[i].word != b->body.items[i].word ||
            a->body.items[i].parameter != b->body.items[i].parameter)
            return false;
    return true;
}

void fp_glsl_define(glsl_preprocessor *pp, glsl_tokens line)
{
    const glsl_token *name = &line.items[0];
    glsl_macro *macro = fp_glsl_scratch(pp->job, sizeof *macro);
    macro->parameter_count = -1;
    const bool has_parameters =
        line.count > 1 && line.items[1].word->code == '(' && !line.items[1].follows_space;
    const int start = has_parameters ? read_parameters(pp, line, macro) : 1;
    macro->body = (glsl_tokens){line.items + start, line.count - start, 0};
    for (int i = start; i < line.count; i++) {
        line.items[i].parameter = (uint16_t)line.items[i].word->parameter;
        if (line.items[i].word->code == '#')
            fp_glsl_fail(pp->job, &line.items[i].at, "GLSL has no `#' operator");
        if (line.items[i].word->code == TOKEN_PASTE &&
            (i == start || i == line.count - 1 || line.items[i + 1].word->code == TOKEN_PASTE))
            fp_glsl_fail(pp->job, &line.items[i].at, "`##' needs a token on each side");
    }
    for (int i = 1; i < start; i++)
        line.items[i].word->parameter = 0;
    if (name->word->macro && !same_macro(macro, name->word->macro))
        fp_glsl_fail(pp->job, &name->at, "redefinition of macro `%s'", name->word->text);
    name->word->macro = macro;
}
