/* The integer expressions of #if and #line. */
#include "glsl/preprocessor.h"

typedef struct evaluation {
    glsl_job *job;
    const glsl_position *at;
    glsl_tokens *tokens;
    int depth;
} evaluation;

static int next_code(const evaluation *e)
{
    return e->tokens->count ? e->tokens->items->word->code : TOKEN_END;
}

static const glsl_word *take(evaluation *e)
{
    if (!e->tokens->count)
        fp_glsl_fail(e->job, e->at, "the directive's expression is incomplete");
    e->tokens->count--;
    return e->tokens->items++->word;
}

static int64_t divide(const evaluation *e, int code, int64_t a, int64_t b)
{
    if (!b)
        fp_glsl_fail(e->job, e->at, "division by zero in a directive");
    if (b == -1)
        return code == '/' ? (int64_t)(0 - (uint64_t)a) : 0;
    return code == '/' ? a / b : a % b;
}

static int64_t operate(const evaluation *e, int code, int64_t a, int64_t b)
{
    switch (code) {
    case TOKEN_OR: return a || b;
    case TOKEN_XOR: return !a != !b;
    case TOKEN_AND: return a && b;
    case '|': return a | b;
    case '^': return a ^ b;
    case '&': return a & b;
    case TOKEN_EQUAL: return a == b;
    case TOKEN_NOT_EQUAL: return a != b;
    case '<': return a < b;
    case '>': return a > b;
    case TOKEN_LESS_EQUAL: return a <= b;
    case TOKEN_GREATER_EQUAL: return a >= b;
    case TOKEN_SHIFT_LEFT: return (int64_t)((uint64_t)a << (b & 63));
    case TOKEN_SHIFT_RIGHT: return a >> (b & 63);
    case '+': return (int64_t)((uint64_t)a + (uint64_t)b);
    case '-': return (int64_t)((uint64_t)a - (uint64_t)b);
    case '*': return (int64_t)((uint64_t)a * (uint64_t)b);
    default: return divide(e, code, a, b);
    }
}

/* NOLINTBEGIN(misc-no-recursion): at most MAX_NESTING deep */

static int64_t binary(evaluation *e, int least, bool counts);

static int64_t unary(evaluation *e, bool counts)
{
    if (++e->depth > MAX_NESTING)
        fp_glsl_fail(e->job, e->at, "the expression is nested more than %d deep", MAX_NESTING);
    const glsl_word *word = take(e);
    uint64_t value = 0;
    switch (word->code) {
    case '+': value = (uint64_t)unary(e, counts); break;
    case '-': value = 0 - (uint64_t)unary(e, counts); break;
    case '~': value = ~(uint64_t)unary(e, counts); break;
    case '!': value = !unary(e, counts); break;
    case '(':
        value = (uint64_t)binary(e, 1, counts);
        if (take(e)->code != ')')
            fp_glsl_fail(e->job, e->at, "the directive's expression lacks a `)'");
        break;
    default:
        /* A name that is no macro is 0. */
        if (word->code < TOKEN_NAME &&
            (word->code != TOKEN_NUMBER || !fp_glsl_read_integer(word->text, &value)))
            fp_glsl_fail(e->job, e->at, "unexpected `%s' in a directive", word->text);
    }
    e->depth--;
    return (int64_t)value;
}

/* `counts` is false where && or || has its answer already. */
static int64_t binary(evaluation *e, int least, bool counts)
{
    int64_t left = unary(e, counts);
    while (fp_glsl_precedence(next_code(e)) >= least) {
        const int code = take(e)->code;
        const bool is_decided = (code == TOKEN_AND && !left) || (code == TOKEN_OR && left);
        e->depth++;
        const int64_t right = binary(e, fp_glsl_precedence(code) + 1, counts && !is_decided);
        e->depth--;
        left = counts ? operate(e, code, left, right) : 0;
    }
    return left;
}

/* NOLINTEND(misc-no-recursion) */

int64_t fp_glsl_evaluate(glsl_preprocessor *pp, const glsl_position *at, glsl_tokens *tokens)
{
    evaluation e = {pp->job, at, tokens, 0};
    return binary(&e, 1, true);
}
