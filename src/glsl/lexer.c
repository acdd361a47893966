#include "glsl/lexer.h"

#include "glsl/decimal.h"
#include "util/macros.h"

#include <string.h>

/* Where a source string starts, or a backslash joined two lines. */
struct glsl_mark {
    const char *place;
    int string; /* -1 for joined lines */
    struct glsl_mark *next;
};

/* From TOKEN_INCREMENT and TOKEN_ATTRIBUTE on. */
static const char pairs[][3] = {"++", "--", "<=", ">=", "==", "!=", "&&", "||",
                                "^^", "<<", ">>", "##", "+=", "-=", "*=", "/="};
static const char keywords[][10] = {"attribute", "break",     "centroid", "const",  "continue", "discard",
                                    "do",        "else",      "false",    "for",    "if",       "in",
                                    "inout",     "invariant", "out",      "return", "struct",   "true",
                                    "uniform",   "varying",   "while"};
static const char singles[] = "+\0-\0*\0/\0%\0<\0>\0=\0!\0~\0&\0|\0^\0?\0:\0;\0,\0.\0(\0)\0[\0]\0{\0}\0#\0\n";

static const char reserved[] =
    " asm class union enum typedef template this packed goto switch default inline noinline"
    " volatile public static extern external interface long short double half fixed unsigned"
    " input output hvec2 hvec3 hvec4 dvec2 dvec3 dvec4 fvec2 fvec3 fvec4 sampler3DRect sizeof"
    " cast namespace using ";
static const char reserved_in_120[] = " lowp mediump highp precision ";

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static bool is_listed(const char *list, const char *name)
{
    const size_t length = strlen(name);
    for (const char *at = strstr(list, name); at; at = strstr(at + 1, name))
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

static void classify_name(glsl_word *word)
{
    word->type = fp_glsl_basic_named(word->text);
    if (word->type) {
        word->code = TOKEN_TYPE;
        word->version = word->type->version;
    } else if (is_listed(reserved, word->text)) {
        word->code = TOKEN_RESERVED;
    } else if (is_listed(reserved_in_120, word->text)) {
        word->code = TOKEN_RESERVED;
        word->version = 120;
    }
    for (size_t i = 0; i < FP_COUNT_OF(keywords); i++)
        if (word->text[0] == keywords[i][0] && !strcmp(word->text, keywords[i]))
            word->code = TOKEN_ATTRIBUTE + (int)i;
    if (word->code == TOKEN_CENTROID || word->code == TOKEN_INVARIANT)
        word->version = 120;
}

static size_t number_length(const char *text)
{
    const bool is_hexadecimal = text[0] == '0' && (text[1] | 0x20) == 'x';
    size_t n = 1;
    while (is_digit(text[n]) || is_letter(text[n]) || text[n] == '.' ||
           ((text[n] == '+' || text[n] == '-') && (text[n - 1] | 0x20) == 'e' && !is_hexadecimal))
        n++;
    return n;
}

/* Returns the length of the token that starts the text. */
static size_t scan(const char *text, int *code)
{
    if (is_letter(text[0])) {
        size_t n = 1;
        while (is_letter(text[n]) || is_digit(text[n]))
            n++;
        *code = TOKEN_NAME;
        return n;
    }
    if (is_digit(text[0]) || (text[0] == '.' && is_digit(text[1]))) {
        *code = TOKEN_NUMBER;
        return number_length(text);
    }
    for (size_t i = 0; i < FP_COUNT_OF(pairs); i++)
        if (text[0] == pairs[i][0] && text[1] == pairs[i][1]) {
            *code = TOKEN_INCREMENT + (int)i;
            return 2;
        }
    *code = text[0] && memchr(singles, text[0], sizeof singles) ? text[0] : TOKEN_STRAY;
    return 1;
}

static glsl_word *intern(glsl_lexer *lexer, const char *text, size_t length, int code)
{
    if (length > MAX_NAME_LENGTH)
        fp_glsl_fail(lexer->job, &lexer->at, "a name or number is longer than %d characters",
                     MAX_NAME_LENGTH);
    void **place = fp_glsl_place(lexer->job, &lexer->words, text, length);
    if (!*place) {
        glsl_word *word = fp_glsl_keep(lexer->job, sizeof *word + length + 1);
        memcpy(word->text, text, length);
        word->code = code;
        if (code == TOKEN_NAME)
            classify_name(word);
        *place = word;
    }
    return *place;
}

glsl_word *fp_glsl_word(glsl_lexer *lexer, const char *text)
{
    int code;
    const size_t length = scan(text, &code);
    return length == strlen(text) ? intern(lexer, text, length, code) : NULL;
}

static struct glsl_mark **add_mark(glsl_lexer *lexer, struct glsl_mark **last, const char *place, int string)
{
    *last = fp_glsl_scratch(lexer->job, sizeof **last);
    **last = (struct glsl_mark){place, string, NULL};
    return &(*last)->next;
}

static size_t length_of(const char *const *strings, const int *lengths, int i)
{
    if (!strings[i])
        return 0;
    /* Programs count the final zero in, and Mesa stops there. */
    return strnlen(strings[i], lengths && lengths[i] >= 0 ? (size_t)lengths[i] : MAX_SOURCE_BYTES + 1);
}

/* How many characters the line's end at text[i] takes; 0 if there is none. */
static size_t newline_length(const char *text, size_t i, size_t length)
{
    if (i >= length || (text[i] != '\n' && text[i] != '\r'))
        return 0;
    return i + 1 < length && text[i] + text[i + 1] == '\n' + '\r' ? 2 : 1;
}

void fp_glsl_open_lexer(glsl_lexer *lexer, glsl_job *job, int count, const char *const *strings,
                        const int *lengths)
{
    *lexer = (glsl_lexer){.job = job, .at = {0, 1, 1}};
    size_t total = 0;
    for (int i = 0; i < count; i++) {
        total += length_of(strings, lengths, i);
        if (total > MAX_SOURCE_BYTES)
            fp_glsl_fail(job, &lexer->at, "the source is longer than %d MiB", MAX_SOURCE_BYTES >> 20);
    }
    char *out = fp_glsl_scratch(job, total + 1);
    lexer->next = lexer->counted = out;
    struct glsl_mark **last = &lexer->marks;
    for (int string = 0; string < count; string++) {
        const char *text = strings[string];
        const size_t length = length_of(strings, lengths, string);
        last = add_mark(lexer, last, out, string);
        for (size_t i = 0; i < length;) {
            const bool is_backslash = text[i] == '\\';
            const size_t newline = newline_length(text, i + is_backslash, length);
            if (newline && is_backslash)
                last = add_mark(lexer, last, out, -1);
            else
                *out++ = newline ? '\n' : text[i];
            i += newline ? newline + is_backslash : 1;
        }
    }
    lexer->end = out;
    lexer->end_word = intern(lexer, "end of file", strlen("end of file"), TOKEN_END);
}

static void start_line(glsl_position *at)
{
    at->line += at->line < INT32_MAX;
    at->column = 1;
}

static void count_position(glsl_lexer *lexer)
{
    for (;; lexer->counted++) {
        for (; lexer->marks && lexer->marks->place == lexer->counted; lexer->marks = lexer->marks->next) {
            if (lexer->marks->string < 0)
                start_line(&lexer->at);
            else
                lexer->at = (glsl_position){lexer->marks->string, 1, 1};
        }
        if (lexer->counted == lexer->next)
            return;
        if (*lexer->counted == '\n')
            start_line(&lexer->at);
        else
            lexer->at.column++;
    }
}

static void skip_space(glsl_lexer *lexer)
{
    for (;;) {
        const char *at = lexer->next;
        if (*at == ' ' || *at == '\t' || *at == '\v' || *at == '\f') {
            lexer->next++;
        } else if (at[0] == '/' && at[1] == '/') {
            while (*lexer->next && *lexer->next != '\n')
                lexer->next++;
        } else if (at[0] == '/' && at[1] == '*') {
            for (at += 2; *at && (at[0] != '*' || at[1] != '/');)
                at++;
            count_position(lexer);
            if (!*at)
                fp_glsl_fail(lexer->job, &lexer->at, "unterminated comment");
            lexer->next = at + 2;
        } else {
            return;
        }
    }
}

glsl_token fp_glsl_lex(glsl_lexer *lexer)
{
    const char *start = lexer->next;
    skip_space(lexer);
    count_position(lexer);
    glsl_token token = {.word = lexer->end_word, .at = lexer->at, .follows_space = lexer->next != start};
    if (lexer->next < lexer->end) {
        int code;
        const size_t length = scan(lexer->next, &code);
        token.word = intern(lexer, lexer->next, length, code);
        lexer->next += length;
    }
    return token;
}

int fp_glsl_precedence(int code)
{
    switch (code) {
    case TOKEN_OR: return 1;
    case TOKEN_XOR: return 2;
    case TOKEN_AND: return 3;
    case '|': return 4;
    case '^': return 5;
    case '&': return 6;
    case TOKEN_EQUAL:
    case TOKEN_NOT_EQUAL: return 7;
    case '<':
    case '>':
    case TOKEN_LESS_EQUAL:
    case TOKEN_GREATER_EQUAL: return 8;
    case TOKEN_SHIFT_LEFT:
    case TOKEN_SHIFT_RIGHT: return 9;
    case '+':
    case '-': return 10;
    case '*':
    case '/':
    case '%': return 11;
    default: return 0;
    }
}

const char *fp_glsl_spelling(int code)
{
    if (code >= TOKEN_ATTRIBUTE)
        return keywords[code - TOKEN_ATTRIBUTE];
    return code >= TOKEN_INCREMENT ? pairs[code - TOKEN_INCREMENT] : memchr(singles, code, sizeof singles);
}

bool fp_glsl_read_integer(const char *text, uint64_t *value)
{
    unsigned radix = text[0] == '0' ? 8 : 10;
    if (radix == 8 && (text[1] | 0x20) == 'x' && text[2]) {
        radix = 16;
        text += 2;
    }
    for (*value = 0; *text; text++) {
        const unsigned digit = is_digit(*text)    ? *text - '0'
                               : is_letter(*text) ? (*text | 0x20) - 'a' + 10
                                                  : 16;
        if (digit >= radix)
            return false;
        *value = *value * radix + digit;
    }
    return true;
}

bool fp_glsl_read_float(const char *text, float *value)
{
    static const char digits[] = "0123456789";
    const char *end = text + strspn(text, digits);
    const bool has_point = *end == '.';
    if (has_point)
        end += 1 + strspn(end + 1, digits);
    const bool has_exponent = (*end | 0x20) == 'e';
    if (has_exponent) {
        end += 1 + (end[1] == '-' || end[1] == '+');
        if (!is_digit(*end))
            return false;
        end += strspn(end, digits);
    }
    if (!(has_point || has_exponent) || end[(*end | 0x20) == 'f'])
        return false;
    *value = fp_glsl_decimal_value(text, end);
    return true;
}
