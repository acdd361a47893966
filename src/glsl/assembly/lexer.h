/* The tokens of an assembly program. After the first error there are no more, so a parser may go on to the
 * end of its statement without checking. */
#ifndef FP_GLSL_ASSEMBLY_LEXER_H
#define FP_GLSL_ASSEMBLY_LEXER_H

#include "glsl/assembly/assembly.h"

typedef enum fp_asm_token_kind {
    FP_ASM_NO_TOKEN,
    FP_ASM_WORD,
    FP_ASM_INTEGER,
    FP_ASM_REAL,
    FP_ASM_PUNCTUATION
} fp_asm_token_kind;

typedef struct fp_asm_token {
    fp_asm_token_kind kind;
    int length;
    const char *text;
} fp_asm_token;

typedef struct fp_asm_lexer {
    const char *start, *end;
    fp_asm_token token, next;
    bool failed;
    fp_asm_error *error;
} fp_asm_lexer;

/* Fails unless the text starts with `header`. */
void fp_asm_start(fp_asm_lexer *lexer, const char *text, size_t length, const char *header,
                  fp_asm_error *error);

/* Records the error, if it is the first. */
__attribute__((format(printf, 3, 4))) void fp_asm_fail(fp_asm_lexer *lexer, fp_asm_token at,
                                                       const char *format, ...);
/* Fails at the current token, which is not `what`. */
void fp_asm_expected(fp_asm_lexer *lexer, const char *what);

/* The arguments of "%.*s" that show a token, or the start of a long one. */
#define FP_ASM_SHOW(token) ((token).length < 40 ? (token).length : 40), (token).text

bool fp_asm_is(fp_asm_token token, const char *text);
fp_asm_token fp_asm_take(fp_asm_lexer *lexer);
bool fp_asm_accept(fp_asm_lexer *lexer, const char *text);
void fp_asm_expect(fp_asm_lexer *lexer, const char *text);
/* A dot and the word. */
bool fp_asm_accept_member(fp_asm_lexer *lexer, const char *word);

/* A whole number below `limit`; 0 on failure. */
int fp_asm_integer(fp_asm_lexer *lexer, int limit);
/* The same in brackets. */
int fp_asm_index(fp_asm_lexer *lexer, int limit);
/* The same, or 0 if no bracket follows. */
int fp_asm_optional_index(fp_asm_lexer *lexer, int limit);

/* Takes a sign if there is one. True for a minus. */
bool fp_asm_sign(fp_asm_lexer *lexer);
/* A finite number, with or without a sign. */
float fp_asm_number(fp_asm_lexer *lexer);

#endif
