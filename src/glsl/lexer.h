/* Cuts source strings into tokens. */
#ifndef FP_GLSL_LEXER_H
#define FP_GLSL_LEXER_H

#include "glsl/types.h"

/* An operator of one character is that character. */
enum {
    TOKEN_END = 256,
    TOKEN_NUMBER,
    TOKEN_STRAY, /* a character that GLSL does not have */
    TOKEN_INCREMENT,
    TOKEN_DECREMENT,
    TOKEN_LESS_EQUAL,
    TOKEN_GREATER_EQUAL,
    TOKEN_EQUAL,
    TOKEN_NOT_EQUAL,
    TOKEN_AND,
    TOKEN_OR,
    TOKEN_XOR,
    TOKEN_SHIFT_LEFT,
    TOKEN_SHIFT_RIGHT,
    TOKEN_PASTE,
    TOKEN_ADD_ASSIGN,
    TOKEN_SUBTRACT_ASSIGN,
    TOKEN_MULTIPLY_ASSIGN,
    TOKEN_DIVIDE_ASSIGN,
    /* To the preprocessor, all from here on are names. */
    TOKEN_NAME,
    TOKEN_TYPE,
    TOKEN_RESERVED,
    TOKEN_ATTRIBUTE,
    TOKEN_BREAK,
    TOKEN_CENTROID,
    TOKEN_CONST,
    TOKEN_CONTINUE,
    TOKEN_DISCARD,
    TOKEN_DO,
    TOKEN_ELSE,
    TOKEN_FALSE,
    TOKEN_FOR,
    TOKEN_IF,
    TOKEN_IN,
    TOKEN_INOUT,
    TOKEN_INVARIANT,
    TOKEN_OUT,
    TOKEN_RETURN,
    TOKEN_STRUCT,
    TOKEN_TRUE,
    TOKEN_UNIFORM,
    TOKEN_VARYING,
    TOKEN_WHILE
};

/* A spelling, of which a shader has one copy, and what it stands for at present. */
typedef struct glsl_word {
    int code;
    int version;   /* a keyword is a name before this */
    int parameter; /* while a macro is being defined: its place among the parameters, from 1 */
    const glsl_basic_type *type;
    struct glsl_macro *macro;
    struct glsl_meaning *meaning;
    struct glsl_function *functions;
    char text[];
} glsl_word;

typedef struct glsl_token {
    glsl_word *word;
    glsl_position at;
    bool follows_space;
    bool is_final;      /* it named a macro inside that macro's expansion, and is never replaced */
    uint16_t parameter; /* in a macro's body */
} glsl_token;

typedef struct glsl_lexer {
    glsl_job *job;
    glsl_map words;
    glsl_word *end_word;
    const char *next, *end;
    /* The position is worked out up to `counted`. */
    const char *counted;
    glsl_position at;
    struct glsl_mark *marks;
} glsl_lexer;

/* The other arguments are glShaderSource's. */
void fp_glsl_open_lexer(glsl_lexer *lexer, glsl_job *job, int count, const char *const *strings,
                        const int *lengths);
/* A line's end is the token '\n'. */
glsl_token fp_glsl_lex(glsl_lexer *lexer);
/* NULL unless the text is exactly one token. */
glsl_word *fp_glsl_word(glsl_lexer *lexer, const char *text);

/* Of a binary operator, from 1 for || upwards; 0 for any other token. */
int fp_glsl_precedence(int code);
const char *fp_glsl_spelling(int code);

/* Both return false if the number is of another form. Integers wrap around. */
bool fp_glsl_read_integer(const char *text, uint64_t *value);
bool fp_glsl_read_float(const char *text, float *value);

#endif
