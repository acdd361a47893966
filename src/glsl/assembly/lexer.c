#include "glsl/assembly/lexer.h"

#include "glsl/decimal.h"

#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c == '$';
}

static char peek(const fp_asm_lexer *lexer, const char *at, int ahead)
{
    return lexer->end - at > ahead ? at[ahead] : '\0';
}

static const char *skip_blanks(const fp_asm_lexer *lexer, const char *at)
{
    for (bool is_comment = false; at < lexer->end; at++) {
        is_comment = *at == '#' || (is_comment && *at != '\n' && *at != '\r');
        if (!is_comment && *at != ' ' && (*at < '\t' || *at > '\r'))
            break;
    }
    return at;
}

static const char *skip_digits(const fp_asm_lexer *lexer, const char *at)
{
    while (is_digit(peek(lexer, at, 0)))
        at++;
    return at;
}

static fp_asm_token scan_number(const fp_asm_lexer *lexer, const char *start)
{
    const char *const whole_end = skip_digits(lexer, start);
    const char *at = whole_end;
    /* Two dots are a range, as in [0..3]. */
    if (peek(lexer, at, 0) == '.' && peek(lexer, at, 1) != '.')
        at = skip_digits(lexer, at + 1);
    if (peek(lexer, at, 0) == 'e' || peek(lexer, at, 0) == 'E') {
        const int digit = peek(lexer, at, 1) == '+' || peek(lexer, at, 1) == '-' ? 2 : 1;
        if (is_digit(peek(lexer, at, digit)))
            at = skip_digits(lexer, at + digit);
    }
    return (fp_asm_token){at == whole_end ? FP_ASM_INTEGER : FP_ASM_REAL, (int)(at - start), start};
}

static fp_asm_token scan(const fp_asm_lexer *lexer, const char *from)
{
    const char *at = skip_blanks(lexer, from);
    if (at == lexer->end)
        return (fp_asm_token){FP_ASM_NO_TOKEN, 0, at};
    const char second = peek(lexer, at, 1);
    /* The texture targets 1D, 2D and 3D are words too. */
    if (is_letter(*at) || (is_digit(*at) && second == 'D')) {
        int length = 1;
        while (is_letter(peek(lexer, at, length)) || is_digit(peek(lexer, at, length)))
            length++;
        return (fp_asm_token){FP_ASM_WORD, length, at};
    }
    if (is_digit(*at) || (*at == '.' && is_digit(second)))
        return scan_number(lexer, at);
    return (fp_asm_token){FP_ASM_PUNCTUATION, *at == '.' && second == '.' ? 2 : 1, at};
}

void fp_asm_start(fp_asm_lexer *lexer, const char *text, size_t length, const char *header,
                  fp_asm_error *error)
{
    *lexer = (fp_asm_lexer){.start = text, .end = text + length, .error = error};
    if (length > FP_ASM_MAX_LENGTH) {
        fp_asm_fail(lexer, (fp_asm_token){.text = text}, "the program is longer than %d bytes",
                    FP_ASM_MAX_LENGTH);
        return;
    }
    /* The specification allows nothing before the header, but Mesa skips blanks and comments. */
    const char *at = skip_blanks(lexer, text);
    const size_t size = strlen(header);
    if ((size_t)(lexer->end - at) < size || memcmp(at, header, size) != 0) {
        fp_asm_fail(lexer, (fp_asm_token){.text = at}, "the program must start with %s", header);
        return;
    }
    lexer->next = scan(lexer, at + size);
    fp_asm_take(lexer);
}

void fp_asm_fail(fp_asm_lexer *lexer, fp_asm_token at, const char *format, ...)
{
    if (lexer->failed)
        return;
    lexer->failed = true;
    lexer->token = lexer->next = (fp_asm_token){FP_ASM_NO_TOKEN, 0, lexer->end};

    int line = 1;
    int column = 1;
    for (const char *c = lexer->start; c < at.text; c++) {
        line += *c == '\n';
        column = *c == '\n' ? 1 : column + 1;
    }
    fp_asm_error *error = lexer->error;
    error->position = (int)(at.text - lexer->start);
    const int used = snprintf(error->message, sizeof error->message, "line %d, column %d: ", line, column);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message + used, sizeof error->message - (size_t)used, format, arguments);
    va_end(arguments);
}

void fp_asm_expected(fp_asm_lexer *lexer, const char *what)
{
    const fp_asm_token token = lexer->token;
    if (token.kind == FP_ASM_NO_TOKEN)
        fp_asm_fail(lexer, token, "expected %s, but the text ends", what);
    else if (*token.text < ' ' || *token.text > '~')
        fp_asm_fail(lexer, token, "expected %s, but found the byte 0x%02X", what, (uint8_t)*token.text);
    else
        fp_asm_fail(lexer, token, "expected %s, but found '%.*s'", what, FP_ASM_SHOW(token));
}

bool fp_asm_is(fp_asm_token token, const char *text)
{
    return token.length && *token.text == *text && strlen(text) == (size_t)token.length &&
           memcmp(token.text, text, (size_t)token.length) == 0;
}

fp_asm_token fp_asm_take(fp_asm_lexer *lexer)
{
    const fp_asm_token taken = lexer->token;
    lexer->token = lexer->next;
    lexer->next = scan(lexer, lexer->token.text + lexer->token.length);
    return taken;
}

bool fp_asm_accept(fp_asm_lexer *lexer, const char *text)
{
    if (!fp_asm_is(lexer->token, text))
        return false;
    fp_asm_take(lexer);
    return true;
}

void fp_asm_expect(fp_asm_lexer *lexer, const char *text)
{
    if (fp_asm_accept(lexer, text))
        return;
    char quoted[32];
    snprintf(quoted, sizeof quoted, "'%s'", text);
    fp_asm_expected(lexer, quoted);
}

bool fp_asm_accept_member(fp_asm_lexer *lexer, const char *word)
{
    return fp_asm_is(lexer->next, word) && fp_asm_accept(lexer, ".") && fp_asm_accept(lexer, word);
}

/* Stops growing once it is past anything that matters, and far from overflow. */
static int read_digits(const char *at, const char *end)
{
    int value = 0;
    for (; at < end && value <= 2 * FP_ASM_MAX_LENGTH; at++)
        value = 10 * value + (*at - '0');
    return value;
}

int fp_asm_integer(fp_asm_lexer *lexer, int limit)
{
    if (lexer->token.kind != FP_ASM_INTEGER) {
        fp_asm_expected(lexer, "a whole number");
        return 0;
    }
    const fp_asm_token token = fp_asm_take(lexer);
    const int value = read_digits(token.text, token.text + token.length);
    if (value < limit)
        return value;
    fp_asm_fail(lexer, token, "%.*s is out of range: the highest is %d", FP_ASM_SHOW(token), limit - 1);
    return 0;
}

int fp_asm_index(fp_asm_lexer *lexer, int limit)
{
    fp_asm_expect(lexer, "[");
    const int index = fp_asm_integer(lexer, limit);
    fp_asm_expect(lexer, "]");
    return index;
}

int fp_asm_optional_index(fp_asm_lexer *lexer, int limit)
{
    return fp_asm_is(lexer->token, "[") ? fp_asm_index(lexer, limit) : 0;
}

bool fp_asm_sign(fp_asm_lexer *lexer)
{
    return !fp_asm_accept(lexer, "+") && fp_asm_accept(lexer, "-");
}

float fp_asm_number(fp_asm_lexer *lexer)
{
    const bool is_negative = fp_asm_sign(lexer);
    if (lexer->token.kind != FP_ASM_INTEGER && lexer->token.kind != FP_ASM_REAL) {
        fp_asm_expected(lexer, "a number");
        return 0;
    }
    const fp_asm_token token = fp_asm_take(lexer);
    const float value = fminf(fp_glsl_decimal_value(token.text, token.text + token.length), FLT_MAX);
    return is_negative ? -value : value;
}
