/* What a name means: the scene's own, GL's, and those of <math.h>. */
#include "cli/scene/player.h"

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SUGGESTED_LENGTH = 63 };

static const struct constant {
    const char *name;
    fp_scene_type type;
    double value;
} constants[] = {
    {"M_PI", FP_SCENE_DOUBLE, M_PI},
    {"M_PI_2", FP_SCENE_DOUBLE, M_PI_2},
    {"M_PI_4", FP_SCENE_DOUBLE, M_PI_4},
    {"M_E", FP_SCENE_DOUBLE, M_E},
    {"M_SQRT2", FP_SCENE_DOUBLE, M_SQRT2},
    {"M_SQRT1_2", FP_SCENE_DOUBLE, M_SQRT1_2},
    {"NAN", FP_SCENE_FLOAT, NAN},
    {"INFINITY", FP_SCENE_FLOAT, INFINITY},
    {"nan", FP_SCENE_FLOAT, NAN},
    {"inf", FP_SCENE_FLOAT, INFINITY},
    {"HUGE_VAL", FP_SCENE_DOUBLE, HUGE_VAL},
    {"FLT_MAX", FP_SCENE_FLOAT, FLT_MAX},
    {"FLT_MIN", FP_SCENE_FLOAT, FLT_MIN},
    {"FLT_EPSILON", FP_SCENE_FLOAT, FLT_EPSILON},
    {"DBL_MAX", FP_SCENE_DOUBLE, DBL_MAX},
    {"DBL_EPSILON", FP_SCENE_DOUBLE, DBL_EPSILON},
    {"INT_MAX", FP_SCENE_LONG, INT32_MAX},
    {"INT_MIN", FP_SCENE_LONG, INT32_MIN},
    {"NULL", FP_SCENE_LONG, 0},
    {"nullptr", FP_SCENE_LONG, 0},
    {"false", FP_SCENE_LONG, 0},
    {"true", FP_SCENE_LONG, 1},
};

static const struct maths_function {
    const char *name;
    double (*unary)(double);
    double (*binary)(double, double);
} maths_functions[] = {
    {"sin", sin, NULL},     {"cos", cos, NULL},   {"tan", tan, NULL},     {"asin", asin, NULL},
    {"acos", acos, NULL},   {"atan", atan, NULL}, {"sqrt", sqrt, NULL},   {"fabs", fabs, NULL},
    {"floor", floor, NULL}, {"ceil", ceil, NULL}, {"round", round, NULL}, {"exp", exp, NULL},
    {"log", log, NULL},     {"pow", NULL, pow},   {"atan2", NULL, atan2}, {"fmod", NULL, fmod},
    {"hypot", NULL, hypot}, {"fmin", NULL, fmin}, {"fmax", NULL, fmax},
};

static int compare_symbols(const void *left, const void *right)
{
    const fp_text *a = left;
    const fp_text *b = right;
    return a->length != b->length ? a->length - b->length : memcmp(a->start, b->start, (size_t)a->length);
}

fp_symbol *fp_find_symbol(const fp_player *player, fp_text name)
{
    fp_symbol *const *found = tfind(&name, &player->symbol_tree, compare_symbols);
    return found ? *found : NULL;
}

fp_symbol *fp_add_symbol(fp_player *player, fp_text name)
{
    fp_symbol *symbol = fp_find_symbol(player, name);
    if (symbol)
        return symbol;
    symbol = fp_allocate(player, sizeof *symbol);
    *symbol = (fp_symbol){.name = name, .older = player->newest_symbol};
    fp_tree_insert(player, symbol, &player->symbol_tree, compare_symbols);
    player->newest_symbol = symbol;
    return symbol;
}

/* For tables whose rows start with their name. */
static int compare_with_row(const void *key, const void *row)
{
    const fp_text *text = key;
    const char *name = *(const char *const *)row;
    const int order = strncmp(text->start, name, (size_t)text->length);
    return order != 0 ? order : -(name[text->length] != '\0');
}

const fp_scene_function *fp_find_function(fp_text name)
{
    return bsearch(&name, fp_scene_functions, fp_scene_function_count, sizeof *fp_scene_functions,
                   compare_with_row);
}

/* ---- "Did you mean" ---- */

typedef struct suggestion {
    fp_text wrong, best;
    int distance;
} suggestion;

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

/* Edit distance, ignoring case. Swapped neighbours and an added character are the likeliest slips. */
static int edit_distance(fp_text a, fp_text b)
{
    int table[MAX_SUGGESTED_LENGTH + 1][MAX_SUGGESTED_LENGTH + 1];
    for (int i = 0; i <= a.length; i++) {
        for (int j = 0; j <= b.length; j++) {
            if (i == 0 || j == 0) {
                table[i][j] = 3 * i + 2 * j;
                continue;
            }
            const int change = tolower(a.start[i - 1]) == tolower(b.start[j - 1]) ? 0 : 3;
            table[i][j] =
                smaller(table[i - 1][j - 1] + change, smaller(table[i - 1][j] + 3, table[i][j - 1] + 2));
            if (i > 1 && j > 1 && a.start[i - 1] == b.start[j - 2] && a.start[i - 2] == b.start[j - 1])
                table[i][j] = smaller(table[i][j], table[i - 2][j - 2] + 2);
        }
    }
    return table[a.length][b.length];
}

static void consider(suggestion *search, fp_text candidate)
{
    if (search->wrong.length > MAX_SUGGESTED_LENGTH || candidate.length > MAX_SUGGESTED_LENGTH)
        return;
    /* Among equals, the float form is the one that people use. */
    const char *last = candidate.start + candidate.length - 1;
    const int distance = 2 * edit_distance(search->wrong, candidate) + (*last != 'f');
    if (distance < search->distance) {
        search->distance = distance;
        search->best = candidate;
    }
}

static void consider_rows(suggestion *search, const void *rows, size_t count, size_t row_size)
{
    for (size_t i = 0; i < count; i++) {
        const char *name = *(const char *const *)((const char *)rows + i * row_size);
        consider(search, (fp_text){name, (int)strlen(name)});
    }
}

static suggestion start_search(fp_text wrong)
{
    return (suggestion){.wrong = wrong, .distance = 2 * smaller(wrong.length, 7) + 2};
}

static _Noreturn void fail_unknown(fp_player *player, const fp_token *name, const char *kind,
                                   const suggestion *search, const char *advice)
{
    if (search->best.start)
        fp_fail(player, name->position, "unknown %s '%.*s'; did you mean '%.*s'?", kind, FP_QUOTE(name->text),
                FP_QUOTE(search->best));
    fp_fail(player, name->position, "unknown %s '%.*s'; %s", kind, FP_QUOTE(name->text), advice);
}

void fp_fail_unknown_function(fp_player *player, const fp_token *name)
{
    fp_refuse_foreign_call(player, name);
    suggestion search = start_search(name->text);
    consider_rows(&search, fp_scene_functions, fp_scene_function_count, sizeof *fp_scene_functions);
    consider_rows(&search, maths_functions, FP_COUNT_OF(maths_functions), sizeof *maths_functions);
    fail_unknown(player, name, "function", &search,
                 "a scene can call OpenGL 1.5 and GLU's matrix functions" FP_USE_RUN);
}

static _Noreturn void fail_unknown_name(fp_player *player, const fp_token *name)
{
    fp_refuse_construct(player);
    if (fp_find_function(name->text))
        fp_fail(player, name->position, "expected '(' after %.*s", FP_QUOTE(name->text));
    if (player->token.kind == FP_TOKEN_NAME && !player->token.starts_line)
        fp_fail(player, name->position,
                "'%.*s' is not a GL call, nor one of C's and GL's number types: a scene has no structs or "
                "classes" FP_USE_RUN,
                FP_QUOTE(name->text));
    suggestion search = start_search(name->text);
    for (const fp_symbol *symbol = player->newest_symbol; symbol; symbol = symbol->older)
        if (symbol->is_macro || symbol->kind == FP_SYMBOL_VARIABLE)
            consider(&search, symbol->name);
    consider_rows(&search, fp_scene_enums, fp_scene_enum_count, sizeof *fp_scene_enums);
    consider_rows(&search, constants, FP_COUNT_OF(constants), sizeof *constants);
    const bool is_enum = strncmp(name->text.start, "GL_", 3) == 0;
    fail_unknown(player, name, is_enum ? "enum" : "name", &search,
                 is_enum ? "a scene knows those of OpenGL 1.5" : "declare or #define it first");
}

/* ---- Values ---- */

fp_value fp_value_of_name(fp_player *player, const fp_token *name)
{
    const fp_symbol *symbol = fp_find_symbol(player, name->text);
    if (symbol && symbol->kind == FP_SYMBOL_PARAMETER) {
        fp_refuse_construct(player);
        fp_fail(player, name->position,
                "the parameter '%.*s' has no value; declare a variable of that name above the function",
                FP_QUOTE(name->text));
    }
    if (symbol && symbol->kind == FP_SYMBOL_VARIABLE) {
        fp_note_variable(player, symbol, name);
        fp_value value = symbol->value;
        value.position = name->position;
        if (value.rank == 0 && value.block)
            value.number = fp_load(value.block->bytes + value.offset, value.type);
        return value;
    }
    const fp_scene_enum *found =
        bsearch(&name->text, fp_scene_enums, fp_scene_enum_count, sizeof *fp_scene_enums, compare_with_row);
    if (found)
        return fp_number(FP_SCENE_LONG, found->value, name->position);
    for (size_t i = 0; i < FP_COUNT_OF(constants); i++)
        if (fp_text_is(name->text, constants[i].name))
            return fp_number(constants[i].type, constants[i].value, name->position);
    fail_unknown_name(player, name);
}

/* "sinf" finds sin. */
static const struct maths_function *find_maths(fp_text name)
{
    name.length -= name.start[name.length - 1] == 'f';
    for (size_t i = 0; i < FP_COUNT_OF(maths_functions); i++)
        if (fp_text_is(name, maths_functions[i].name))
            return &maths_functions[i];
    return NULL;
}

bool fp_is_maths_function(fp_text name)
{
    return find_maths(name) != NULL;
}

fp_value fp_call_maths(fp_player *player, const fp_token *name, const fp_value *arguments, int count)
{
    const struct maths_function *function = find_maths(name->text);
    if (count != (function->unary ? 1 : 2))
        fp_fail(player, name->position, "%.*s takes %s, not %d", FP_QUOTE(name->text),
                function->unary ? "1 argument" : "2 arguments", count);
    const fp_scene_type type = fp_text_is(name->text, function->name) ? FP_SCENE_DOUBLE : FP_SCENE_FLOAT;
    const double x = fp_convert(player, fp_number_of(player, &arguments[0]), type, name->position);
    const double y = fp_convert(player, fp_number_of(player, &arguments[count - 1]), type, name->position);
    const double result = function->unary ? function->unary(x) : function->binary(x, y);
    return fp_number(type, fp_convert(player, result, type, name->position), name->position);
}
