/* Names what a program can have and a scene cannot. This runs only once a mistake is certain, so a guess here
 * never refuses a good scene. The text ends in a NUL, so looking past a token is safe. */
#include "cli/scene/player.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#define STRUCT_WORDS "struct union typedef"
#define CPP_WORDS                                                                                          \
    "class namespace template using auto public private protected virtual new delete this try throw cout " \
    "cerr static_cast reinterpret_cast const_cast dynamic_cast"

static const char *after_name(const char *at)
{
    while (fp_is_name_character(*at))
        at++;
    return at;
}

static const char *after_blanks(const char *at)
{
    return at + strspn(at, " \t");
}

static const char *end_of(const fp_token *token)
{
    return token->text.start + token->text.length;
}

/* The length of ".name", "->name" or "::name"; 0 for anything else. */
static int selector_length(const char *at)
{
    const int sign = *at == '.' ? 1 : fp_starts_with(at, "->") || fp_starts_with(at, "::") ? 2 : 0;
    const bool has_name = fp_is_name_character(at[sign]) && !isdigit((unsigned char)at[sign]);
    return sign && has_name ? (int)(after_name(at + sign) - at) : 0;
}

/* Passes over any "[...]" that ends on this line. */
static const char *after_subscripts(const char *at)
{
    const char *end = at;
    for (int depth = 0; *at && *at != '\n' && (depth > 0 || *at == '['); at++) {
        depth += (*at == '[') - (*at == ']');
        end = depth == 0 ? at + 1 : end;
    }
    return end;
}

static void refuse_selector(fp_player *player, const fp_token *from, const char *selector)
{
    const char *end = selector;
    while (selector_length(after_subscripts(end))) {
        end = after_subscripts(end);
        end += selector_length(end);
    }
    if (end == selector)
        return;
    const char *start = from->kind == FP_TOKEN_NAME && end_of(from) == selector ? from->text.start : selector;
    const fp_text whole = {start, (int)(end - start)};
    if (*selector == ':')
        fp_fail(player, from->position, "'%.*s' is C++, and a scene is plain C" FP_USE_RUN, FP_QUOTE(whole));
    fp_fail(player, from->position,
            *after_blanks(end) == '('
                ? "'%.*s' is a method of a struct or class, which a scene cannot call" FP_USE_RUN
                : "'%.*s' is a struct member, and a scene has no structs: write its value instead" FP_USE_RUN,
            FP_QUOTE(whole));
}

static void refuse_word(fp_player *player, const fp_token *word)
{
    const fp_symbol *symbol = word->kind == FP_TOKEN_NAME ? fp_find_symbol(player, word->text) : NULL;
    if (word->kind != FP_TOKEN_NAME || (symbol && symbol->kind != FP_SYMBOL_NONE))
        return;
    if (fp_text_among(word->text, STRUCT_WORDS))
        fp_fail(player, word->position,
                "a scene has no '%.*s': it has no structs or types of its own" FP_USE_RUN,
                FP_QUOTE(word->text));
    if (fp_text_among(word->text, CPP_WORDS))
        fp_fail(player, word->position, "'%.*s' is C++, and a scene is plain C" FP_USE_RUN,
                FP_QUOTE(word->text));
}

static void refuse_operator(fp_player *player, const fp_token *sign)
{
    static const char *const operators[] = {"++", "--", "==", "!=", "<=", ">=", "&&", "||", "?"};
    for (size_t i = 0; sign->kind == FP_TOKEN_SIGN && i < FP_COUNT_OF(operators); i++)
        if (fp_starts_with(sign->text.start, operators[i]))
            fp_fail(player, sign->position, "a scene has no operator '%s'" FP_USE_RUN, operators[i]);
}

/* A lone "<" or ">". After a statement's first word it opens a template's arguments. */
static void refuse_angle(fp_player *player, const fp_token *taken, const fp_token *sign)
{
    const char *at = sign->text.start;
    const bool follows_value = taken->kind != FP_TOKEN_SIGN || fp_text_among(taken->text, ") ]");
    if (sign->kind != FP_TOKEN_SIGN || (*at != '<' && *at != '>') || at[1] == *at || !follows_value)
        return;
    if (*at == '<' && taken->kind == FP_TOKEN_NAME && taken->text.start == player->statement_start)
        fp_fail(player, taken->position, "'%.*s<...>' is C++, and a scene is plain C" FP_USE_RUN,
                FP_QUOTE(taken->text));
    fp_fail(player, sign->position, "a scene has no operator '%c'" FP_USE_RUN, *at);
}

/* As in "GLUquadric *ball" and "Camera &view". */
static void refuse_pointer_type(fp_player *player, const fp_token *type)
{
    if (type->kind != FP_TOKEN_NAME || type->text.start != player->statement_start)
        return;
    const char *stars = after_blanks(end_of(type));
    if ((*stars == '*' || *stars == '&') && fp_is_name_character(stars[strspn(stars, "*& \t")]))
        fp_fail(player, type->position,
                "'%.*s' is no number type: a scene has no structs or classes" FP_USE_RUN,
                FP_QUOTE(type->text));
}

void fp_refuse_construct(fp_player *player)
{
    const fp_token *taken = &player->previous;
    const fp_token *next = &player->token;
    if (!taken->text.start)
        return;
    refuse_word(player, taken);
    refuse_selector(player, taken, next->text.start);
    /* The minus of "->" has been taken for a subtraction. */
    refuse_selector(player, taken, taken->text.start);
    if (!next->starts_line || taken->kind == FP_TOKEN_SIGN) {
        refuse_word(player, next);
        if (next->kind == FP_TOKEN_NAME)
            refuse_selector(player, next, end_of(next));
    }
    refuse_operator(player, taken);
    refuse_operator(player, next);
    refuse_angle(player, taken, next);
    refuse_pointer_type(player, taken);
}

/* Whether the rest of the file has "name(...) {". */
static bool is_defined_later(const fp_player *player, fp_text name)
{
    const fp_cursor *file = &player->cursors[0];
    for (const char *at = file->at; at < file->end;) {
        const char *end = after_name(at);
        if (end - at == name.length && memcmp(at, name.start, (size_t)name.length) == 0 &&
            *after_blanks(end) == '(') {
            end += strcspn(end, ");{");
            if (*end == ')' && end[1 + strspn(end + 1, " \t\n")] == '{')
                return true;
        }
        at = end > at ? end : at + 1;
    }
    return false;
}

/* NULL for a name that may as well be a slip. */
static const char *library_of(const char *name)
{
    static const char *const libraries[][2] = {
        {"glut", "GLUT"},   {"glfw", "GLFW"},      {"glew", "GLEW"},     {"glad", "glad"},
        {"glX", "GLX"},     {"wgl", "WGL"},        {"egl", "EGL"},       {"SDL_", "SDL"},
        {"gluNew", "GLU"},  {"gluQuadric", "GLU"}, {"gluSphere", "GLU"}, {"gluCylinder", "GLU"},
        {"gluDisk", "GLU"}, {"gluTess", "GLU"},    {"gluNurbs", "GLU"},  {"gluBuild", "GLU"}};
    for (size_t i = 0; i < FP_COUNT_OF(libraries); i++)
        if (fp_starts_with(name, libraries[i][0]))
            return libraries[i][1];
    return NULL;
}

void fp_refuse_foreign_call(fp_player *player, const fp_token *name)
{
    const fp_symbol *symbol = fp_find_symbol(player, name->text);
    if ((symbol && symbol->kind == FP_SYMBOL_FUNCTION) || is_defined_later(player, name->text))
        fp_fail(player, name->position,
                "a scene cannot call its own function '%.*s': a body runs once, where it stands" FP_USE_RUN,
                FP_QUOTE(name->text));
    const char *library = library_of(name->text.start);
    if (library)
        fp_fail(player, name->position,
                "'%.*s' is a call of %s, and a scene can call only OpenGL 1.5 and GLU's matrix "
                "functions" FP_USE_RUN,
                FP_QUOTE(name->text), library);
    refuse_word(player, name);
}

/* "import a.b", "from a import b", or the heading of a block, such as "def f():". */
static bool is_python(const char *line, const char *end)
{
    const char *word = after_blanks(line);
    const fp_text first = {word, (int)(after_name(word) - word)};
    const char *rest = word + first.length;
    if (*rest != ' ')
        return false;
    const char *comment = memchr(rest, '#', (size_t)(end - rest));
    for (end = comment ? comment : end; end > rest && isspace((unsigned char)end[-1]);)
        end--;
    if (end[-1] == ':')
        return fp_text_among(first, "def class for while if elif with");
    const char *module = after_blanks(rest);
    while (fp_is_name_character(*module) || *module == '.')
        module++;
    return fp_text_is(first, "from") ? fp_starts_with(module, " import ")
                                     : fp_text_is(first, "import") && end[-1] != ';';
}

void fp_blame_python(const fp_scene *scene, fp_scene_error *error)
{
    const char *const file_end = scene->text + scene->length;
    bool is_in_comment = false;
    int number = 1;
    for (const char *line = scene->text; line < file_end; number++) {
        const char *end = memchr(line, '\n', (size_t)(file_end - line));
        end = end ? end : file_end;
        if (!is_in_comment && is_python(line, end)) {
            error->position = (fp_scene_position){number, 1};
            snprintf(error->message, sizeof error->message,
                     "this is Python, and a scene is plain C" FP_USE_RUN);
            return;
        }
        for (; line < end; line++)
            is_in_comment = fp_starts_with(line, "/*") || (is_in_comment && !fp_starts_with(line, "*/"));
        line++;
    }
}
