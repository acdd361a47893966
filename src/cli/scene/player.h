/* What the parts of the player share. A scene has no loops or branches, so it is run as it is read.
 * The player owns every allocation, which lets a mistake leave through fp_fail from any depth. */
#ifndef FP_CLI_SCENE_PLAYER_H
#define FP_CLI_SCENE_PLAYER_H

#include "cli/scene/scene.h"
#include "util/macros.h"

#include <GL/gl.h>
#include <setjmp.h>
#include <stdint.h>

enum { FP_MAX_RANK = 4, FP_MAX_NESTING = 64, FP_BYTES_PER_STEP = 64 };

typedef struct fp_text {
    const char *start;
    int length;
} fp_text;

/* The arguments for "%.*s", cut so that a message keeps its end. */
#define FP_MAX_QUOTED 60
#define FP_QUOTE(text) ((text).length > FP_MAX_QUOTED ? FP_MAX_QUOTED : (text).length), (text).start

/* Ends a message about something that a program can have, and a scene cannot. */
#define FP_USE_RUN ". For a whole program, use `fixpipe run --explain PROGRAM`"

typedef enum fp_token_kind {
    FP_TOKEN_END,
    FP_TOKEN_NAME,
    FP_TOKEN_NUMBER,
    FP_TOKEN_STRING,
    FP_TOKEN_SIGN
} fp_token_kind;

typedef struct fp_token {
    fp_token_kind kind;
    fp_text text;
    fp_scene_position position;
    bool starts_line;
    fp_scene_type type; /* of a number */
    double number;
} fp_token;

typedef struct fp_cursor {
    const char *at, *end;
    fp_scene_position position;
    bool starts_line;
} fp_cursor;

/* The memory of one variable or literal. */
typedef struct fp_memory_block {
    unsigned char *bytes;
    size_t size;
    bool is_output_buffer; /* the GL may write to it during any call */
    bool awaits_value;     /* a number declared without one, and not yet assigned to */
    int last_reader;       /* the serial of the last stretch to read it meanwhile */
} fp_memory_block;

/* A number (rank 0), or an array or pointer into `block`. A number with a block can be assigned to. */
typedef struct fp_value {
    fp_scene_type type;
    int rank;
    size_t lengths[FP_MAX_RANK]; /* lengths[0] is 0 for a pointer, and for [] until its braces close */
    double number;
    fp_memory_block *block;
    size_t offset;
    fp_scene_position position;
} fp_value;

typedef enum fp_symbol_kind {
    FP_SYMBOL_NONE,
    FP_SYMBOL_VARIABLE,
    FP_SYMBOL_PARAMETER,
    FP_SYMBOL_FUNCTION
} fp_symbol_kind;

typedef struct fp_symbol {
    fp_text name;
    fp_symbol_kind kind;
    fp_value value;
    bool is_macro, macro_has_parameters;
    fp_text macro;
    struct fp_symbol *older;
} fp_symbol;

/* A growing array of one type. */
typedef struct fp_vector {
    void *items;
    size_t count, capacity;
} fp_vector;

/* A function's body, or the code between two. */
typedef struct fp_stretch {
    fp_text function; /* no text between functions */
    int serial;       /* from 1 */
    bool has_drawn;
    const char *first_setting; /* the first call that changes state */
    fp_scene_position setting_position;
} fp_stretch;

typedef struct fp_player {
    const fp_scene_target *target;
    fp_scene_error *error;
    jmp_buf on_mistake;

    /* Reading: cursors[0] is the file, the rest are macros being expanded. */
    fp_token token, previous;
    const char *statement_start;
    fp_cursor cursors[FP_MAX_NESTING];
    int macro_depth, condition_depth;
    fp_scene_position condition_position;
    size_t expanded_bytes;
    fp_stretch stretch, drawer; /* the present one, and the last before it that drew */

    /* Memory. The trees are tsearch's. */
    fp_vector allocations;
    size_t allocated_bytes;
    void *block_tree, *symbol_tree, *list_tree;
    fp_symbol *newest_symbol;
    fp_vector hidden_symbols, brace_items;
    unsigned char *query_space;

    /* The GL's state, as far as the checks need it. */
    fp_scene_proc *procs;
    void (*get_integers)(GLenum name, GLint *values);
    size_t call_count;
    double steps;
    bool inside_primitive, owns_render_mode;
    GLuint open_list;
    fp_scene_position primitive_position, list_position;
    fp_vector list_bases;
    double array_length; /* vertices in the shortest enabled array */
    const char *shortest_array;
} fp_player;

/* A call with the scene's values beside the GL's arguments. */
typedef struct fp_bound_call {
    fp_scene_call call;
    fp_value values[FP_SCENE_MAX_ARGUMENTS];
} fp_bound_call;

/* player.c */
__attribute__((format(printf, 3, 4))) _Noreturn void fp_fail(fp_player *player, fp_scene_position position,
                                                             const char *format, ...);
/* `fallback` if the GL refuses the query. */
GLint fp_query(const fp_player *player, GLenum name, GLint fallback);
/* The target's function `name`, with the type of the pointer `variable`. */
#define FP_FIND(player, variable, name) ((variable) = (__typeof__(variable))(player)->target->find(name))

/* lexer.c */
fp_token fp_lex(fp_player *player, fp_cursor *cursor);
/* Moves to the end of the line, past comments and continued lines, and returns what it passed. */
fp_text fp_rest_of_line(fp_player *player, fp_cursor *cursor);
/* Takes one character, or one escape, off the inside of a string. */
int fp_unescape(const char **at);
bool fp_starts_with(const char *at, const char *prefix);
bool fp_is_name_character(char c);
bool fp_text_is(fp_text text, const char *word);
/* Whether `text` is one of the space-separated `words`. */
bool fp_text_among(fp_text text, const char *words);

/* preprocessor.c: the stream of tokens, of which player->token is the next. */
fp_token fp_advance(fp_player *player);
bool fp_at(const fp_player *player, const char *text);
bool fp_accept(fp_player *player, const char *text);
void fp_expect(fp_player *player, const char *sign);
_Noreturn void fp_fail_expected(fp_player *player, const char *wanted);
/* Passes everything up to and including the ')' that matches a '(' just taken. */
void fp_skip_parentheses(fp_player *player);

/* memory.c */
void *fp_allocate(fp_player *player, double size);
/* Room for one more item. Earlier items may move. */
void *fp_append(fp_player *player, fp_vector *vector, size_t item_size);
/* Gives zeroed memory to a value of complete shape. */
void fp_give_block(fp_player *player, fp_value *value);
/* How many bytes from `address` on belong to the scene and stay unchanged during a call. */
size_t fp_bytes_at(const fp_player *player, const void *address);
/* Adds `key` to a tsearch tree. */
void fp_tree_insert(fp_player *player, void *key, void **tree, int (*compare)(const void *, const void *));
void fp_free_memory(fp_player *player);

/* names.c */
fp_symbol *fp_find_symbol(const fp_player *player, fp_text name);
fp_symbol *fp_add_symbol(fp_player *player, fp_text name);
const fp_scene_function *fp_find_function(fp_text name);
/* The value of a variable, enum or constant. */
fp_value fp_value_of_name(fp_player *player, const fp_token *name);
bool fp_is_maths_function(fp_text name);
fp_value fp_call_maths(fp_player *player, const fp_token *name, const fp_value *arguments, int count);
_Noreturn void fp_fail_unknown_function(fp_player *player, const fp_token *name);

/* types.c */
size_t fp_scene_type_size(fp_scene_type type);
const char *fp_type_name(fp_scene_type type);
/* The type of GL_FLOAT and its kin; FP_SCENE_VOID for any other enum. */
fp_scene_type fp_type_of_enum(GLenum type);
bool fp_is_integer(fp_scene_type type);
bool fp_at_type(const fp_player *player);
fp_scene_type fp_read_type(fp_player *player);
/* Reads stars and qualifiers, and returns whether there was a star. */
bool fp_read_stars(fp_player *player);
/* The elements in one step of dimension `dimension` - 1; in the whole value for 0. */
double fp_elements_from(const fp_value *value, int dimension);
/* Converts as C does, and fails where C's result is undefined. */
double fp_convert(fp_player *player, double number, fp_scene_type type, fp_scene_position position);
double fp_load(const void *bytes, fp_scene_type type);
void fp_store(void *bytes, fp_scene_type type, double converted);

/* operators.c */
fp_value fp_number(fp_scene_type type, double number, fp_scene_position position);
double fp_number_of(fp_player *player, const fp_value *value);
/* 0 if the token is no binary operator. */
int fp_precedence(const fp_token *token);
fp_value fp_binary(fp_player *player, const fp_token *sign, const fp_value *left, const fp_value *right);
fp_value fp_unary(fp_player *player, const fp_token *sign, const fp_value *operand);
fp_value fp_cast(fp_player *player, const fp_value *shape, const fp_value *operand);
fp_value fp_index(fp_player *player, const fp_value *array, const fp_value *index);
void fp_assign(fp_player *player, const fp_value *target, const fp_value *source);
/* Adds a dimension of `length`, or an open one for NULL. */
void fp_add_dimension(fp_player *player, fp_value *shape, const fp_value *length);

/* expression.c. Braces at the start take the type and lengths of `shape`, which may be NULL. */
fp_value fp_evaluate(fp_player *player, const fp_value *shape);

/* statement.c */
void fp_run_statements(fp_player *player);

/* order.c */
/* Ends the present stretch. `function` has no text for the code after a body. */
void fp_start_stretch(fp_player *player, fp_text function);
void fp_note_call(fp_player *player, const fp_scene_call *call);
/* Its name has just been taken. */
void fp_note_variable(fp_player *player, const fp_symbol *variable, const fp_token *name);

/* constructs.c. The first two fail if the mistake at hand comes from something that scenes lack. */
void fp_refuse_construct(fp_player *player);
void fp_refuse_foreign_call(fp_player *player, const fp_token *name);
/* Rewrites the error of a file that turns out to be Python. */
void fp_blame_python(const fp_scene *scene, fp_scene_error *error);

/* call.c */
fp_value fp_call_gl(fp_player *player, const fp_token *name, const fp_value *arguments, int count);
/* -1 if the function has no such parameter. */
int fp_parameter_index(const fp_scene_call *call, const char *name);
double fp_argument(const fp_scene_call *call, const char *name, double fallback);
bool fp_call_is(const fp_scene_call *call, const char *command);

/* bounds.c */
/* Fails unless the GL stays inside what argument `index` points to. */
void fp_check_bounds(fp_player *player, const fp_bound_call *bound, int index);
/* 0 for an extent that only drawing or the answer shows. */
double fp_bytes_reached(fp_player *player, const fp_scene_call *call, const fp_scene_parameter *parameter);
size_t fp_bytes_left(const fp_value *value);
/* The size of one name of glCallLists; 0 for an invalid type. */
size_t fp_list_name_size(GLenum type);

/* pixels.c */
/* The size of a pixel of a packed type; 0 for any other. */
size_t fp_packed_pixel_size(GLenum type);
/* The bytes that a call reads from or writes to an image in the scene's memory. */
double fp_image_bytes(fp_player *player, const fp_scene_call *call, const fp_scene_parameter *parameter);

/* arrays.c */
bool fp_is_array_name(GLenum name);
void fp_measure_arrays(fp_player *player);
void fp_check_element(fp_player *player, const fp_scene_call *call, double index);
void fp_check_draw(fp_player *player, const fp_scene_call *call);

/* work.c */
void fp_spend(fp_player *player, fp_scene_position position, double steps);
void fp_spend_on_call(fp_player *player, const fp_scene_call *call);

#endif
