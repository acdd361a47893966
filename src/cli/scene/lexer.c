/* Splits text into C's tokens. The text ends in a NUL, so looking a few bytes ahead is safe. */
#include "cli/scene/player.h"
#include "util/words.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

/* What web pages and word processors put in place of a space, and of a minus. */
static const char *const spaces[] = {"\xC2\xA0",     "\xE2\x80\x82", "\xE2\x80\x83", "\xE2\x80\x89",
                                     "\xE2\x80\x8B", "\xE2\x80\xAF", "\xE3\x80\x80", BYTE_ORDER_MARK};
static const char *const minuses[] = {"\xE2\x88\x92", "\xE2\x80\x93"};

bool fp_starts_with(const char *at, const char *prefix)
{
    return *at == *prefix && strncmp(at, prefix, strlen(prefix)) == 0;
}

bool fp_is_name_character(char c)
{
    return isalnum((unsigned char)c) || c == '_';
}

bool fp_text_is(fp_text text, const char *word)
{
    return strncmp(text.start, word, (size_t)text.length) == 0 && strlen(word) == (size_t)text.length;
}

bool fp_text_among(fp_text text, const char *words)
{
    return fp_has_word_n(words, text.start, (size_t)text.length);
}

static size_t length_of_any(const char *at, const char *const *choices, size_t count)
{
    for (size_t i = 0; (*at & 0x80) && i < count; i++)
        if (fp_starts_with(at, choices[i]))
            return strlen(choices[i]);
    return 0;
}

static void move(fp_cursor *cursor, size_t bytes)
{
    for (; bytes > 0 && cursor->at < cursor->end; bytes--, cursor->at++) {
        if (*cursor->at == '\n')
            cursor->position = (fp_scene_position){cursor->position.line + 1, 1};
        else if ((*cursor->at & 0xC0) != 0x80 && !fp_starts_with(cursor->at, BYTE_ORDER_MARK))
            cursor->position.column++;
    }
}

/* The length of the comment or line continuation at the cursor; 0 if there is none. */
static size_t comment_length(fp_player *player, const fp_cursor *cursor)
{
    const size_t left = (size_t)(cursor->end - cursor->at);
    if (fp_starts_with(cursor->at, "//")) {
        const char *end = memchr(cursor->at, '\n', left);
        return end ? (size_t)(end - cursor->at) : left;
    }
    if (left >= 2 && fp_starts_with(cursor->at, "/*")) {
        for (size_t i = 2; i + 2 <= left; i++)
            if (cursor->at[i] == '*' && cursor->at[i + 1] == '/')
                return i + 2;
        fp_fail(player, cursor->position, "this comment is never closed with */");
    }
    if (*cursor->at != '\\')
        return 0;
    const size_t blanks = strspn(cursor->at + 1, " \t");
    return cursor->at[1 + blanks] == '\n' ? blanks + 2 : 0;
}

static void skip_space(fp_player *player, fp_cursor *cursor)
{
    while (cursor->at < cursor->end) {
        size_t length = isspace((unsigned char)*cursor->at) ? 1 : comment_length(player, cursor);
        if (length == 0)
            length = length_of_any(cursor->at, spaces, FP_COUNT_OF(spaces));
        if (length == 0)
            return;
        cursor->starts_line |= *cursor->at == '\n';
        move(cursor, length);
    }
}

fp_text fp_rest_of_line(fp_player *player, fp_cursor *cursor)
{
    const char *start = cursor->at;
    bool quoted = false;
    while (cursor->at < cursor->end && *cursor->at != '\n') {
        quoted ^= *cursor->at == '"';
        const size_t comment = quoted ? 0 : comment_length(player, cursor);
        move(cursor, comment ? comment : 1);
    }
    return (fp_text){start, (int)(cursor->at - start)};
}

/* As in C, a number runs on through letters and dots, and only then is it judged. */
static int number_length(const char *at)
{
    const char *exponent = fp_starts_with(at, "0x") || fp_starts_with(at, "0X") ? "pP" : "eE";
    int length = 1;
    while (fp_is_name_character(at[length]) || at[length] == '.' ||
           ((at[length] == '+' || at[length] == '-') && strchr(exponent, at[length - 1])))
        length++;
    return length;
}

static void read_number(fp_player *player, fp_token *token)
{
    const char *start = token->text.start;
    const char *end = start + token->text.length;
    char *after_real = NULL;
    char *after_integer = NULL;
    token->number = strtod(start, &after_real);
    const unsigned long long integer = strtoull(start, &after_integer, 0);
    const fp_text suffix = {after_real, (int)(end - after_real)};

    if (fp_text_among(suffix, "f F")) {
        token->type = FP_SCENE_FLOAT;
        token->number = strtof(start, NULL);
    } else if (after_integer == after_real && strspn(after_real, "uUlL") == (size_t)suffix.length) {
        /* An integer too long to be exact is most likely meant as a coordinate. */
        token->type = integer >> 53 ? FP_SCENE_DOUBLE : FP_SCENE_LONG;
        if (token->type == FP_SCENE_LONG)
            token->number = (double)integer;
    } else if (suffix.length == 0 || fp_text_among(suffix, "l L d D")) {
        token->type = FP_SCENE_DOUBLE;
    } else {
        fp_fail(player, token->position, "'%.*s' is not a number", FP_QUOTE(token->text));
    }
}

int fp_unescape(const char **at)
{
    static const char letters[] = "abfnrtv";
    const unsigned char first = (unsigned char)*(*at)++;
    if (first != '\\')
        return first;
    const bool is_hex = **at == 'x';
    if (is_hex || (**at >= '0' && **at <= '7')) {
        char digits[4] = {0};
        const size_t count = strspn(*at + is_hex, is_hex ? "0123456789abcdefABCDEF" : "01234567");
        const size_t used = count < 3 ? count : 3;
        memcpy(digits, *at + is_hex, used);
        *at += is_hex + used;
        return (int)(strtol(digits, NULL, is_hex ? 16 : 8) & 0xFF);
    }
    const unsigned char second = (unsigned char)*(*at)++;
    const char *letter = second ? strchr(letters, second) : NULL;
    return letter ? "\a\b\f\n\r\t\v"[letter - letters] : second;
}

static void read_quoted(fp_player *player, const fp_cursor *cursor, fp_token *token)
{
    const char quote = *cursor->at;
    const char *at = cursor->at + 1;
    int count = 0;
    for (; at < cursor->end && *at != quote && *at != '\n'; count++)
        token->number = fp_unescape(&at);
    if (at >= cursor->end || *at != quote)
        fp_fail(player, token->position, "this %c is never closed", quote);
    if (quote == '\'' && count != 1)
        fp_fail(player, token->position, "single quotes must hold one character");
    token->text.length = (int)(at + 1 - cursor->at);
    token->kind = quote == '"' ? FP_TOKEN_STRING : FP_TOKEN_NUMBER;
    token->type = FP_SCENE_LONG;
}

static _Noreturn void fail_character(fp_player *player, const fp_cursor *cursor)
{
    const unsigned char *at = (const unsigned char *)cursor->at;
    const int length = at[0] >= 0xF0 ? 4 : at[0] >= 0xE0 ? 3 : 2;
    bool is_utf8 = at[0] >= 0xC2 && at[0] <= 0xF4;
    unsigned code = at[0] & (0x7FU >> length);
    for (int i = 1; is_utf8 && i < length; i++) {
        is_utf8 = (at[i] & 0xC0) == 0x80;
        code = code << 6 | (at[i] & 0x3FU);
    }
    if (is_utf8)
        fp_fail(player, cursor->position, "unexpected character U+%04X: outside comments a scene is ASCII",
                code);
    fp_fail(player, cursor->position, "unexpected byte 0x%02X: a scene is text, and ASCII outside comments",
            at[0]);
}

fp_token fp_lex(fp_player *player, fp_cursor *cursor)
{
    skip_space(player, cursor);
    const char *at = cursor->at;
    fp_token token = {.text = {at, 0}, .position = cursor->position, .starts_line = cursor->starts_line};
    if (at == cursor->end)
        return token;
    cursor->starts_line = false;

    const size_t minus = length_of_any(at, minuses, FP_COUNT_OF(minuses));
    if (minus) {
        token.kind = FP_TOKEN_SIGN;
        token.text = (fp_text){"-", 1};
    } else if (isdigit((unsigned char)at[at[0] == '.'])) {
        token.kind = FP_TOKEN_NUMBER;
        token.text.length = number_length(at);
        read_number(player, &token);
    } else if (fp_is_name_character(*at)) {
        token.kind = FP_TOKEN_NAME;
        while (fp_is_name_character(at[token.text.length]))
            token.text.length++;
    } else if (*at == '"' || *at == '\'') {
        read_quoted(player, cursor, &token);
    } else if (ispunct((unsigned char)*at)) {
        token.kind = FP_TOKEN_SIGN;
        const bool may_be_pair = ispunct((unsigned char)at[1]) && !strchr("(),;", *at);
        token.text.length =
            1 + (may_be_pair && fp_text_among((fp_text){at, 2}, "<< >> += -= *= /= |= ++ --"));
    } else {
        fail_character(player, cursor);
    }
    move(cursor, minus ? minus : (size_t)token.text.length);
    return token;
}
