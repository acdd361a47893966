/* The stream of tokens, after directives and macros. */
#include "cli/scene/player.h"

#include <string.h>

enum { MAX_EXPANDED_BYTES = 2 * FP_SCENE_MAX_FILE_BYTES };

/* The rest of the file's current line, as a cursor of its own. */
static fp_cursor take_line(fp_player *player)
{
    fp_cursor line = player->cursors[0];
    line.end = line.at + fp_rest_of_line(player, &player->cursors[0]).length;
    return line;
}

static fp_token read_name(fp_player *player, fp_cursor *line)
{
    const fp_token name = fp_lex(player, line);
    if (name.kind != FP_TOKEN_NAME)
        fp_fail(player, name.position, "expected a macro's name");
    return name;
}

static const fp_symbol *find_macro(const fp_player *player, fp_text name)
{
    const fp_symbol *symbol = fp_find_symbol(player, name);
    return symbol && symbol->is_macro ? symbol : NULL;
}

static bool condition_holds(fp_player *player, fp_text directive, fp_cursor *line)
{
    if (fp_text_among(directive, "ifdef ifndef"))
        return (find_macro(player, read_name(player, line).text) != NULL) == fp_text_is(directive, "ifdef");

    fp_token token = fp_lex(player, line);
    const bool negated = fp_text_is(token.text, "!");
    if (negated)
        token = fp_lex(player, line);
    const bool asks_defined = fp_text_is(token.text, "defined");
    if (asks_defined)
        do
            token = fp_lex(player, line);
        while (fp_text_is(token.text, "("));
    const fp_symbol *macro = token.kind == FP_TOKEN_NAME ? find_macro(player, token.text) : NULL;
    bool is_simple = token.kind == FP_TOKEN_NAME || token.kind == FP_TOKEN_NUMBER;
    bool holds = macro || token.number != 0;
    if (macro && !asks_defined) {
        fp_cursor body = {macro->macro.start, macro->macro.start + macro->macro.length, token.position,
                          false};
        const fp_token value = fp_lex(player, &body);
        is_simple = value.kind == FP_TOKEN_NUMBER && fp_lex(player, &body).kind == FP_TOKEN_END;
        holds = value.number != 0;
        player->expanded_bytes += (size_t)macro->macro.length;
    }
    fp_token after = fp_lex(player, line);
    while (fp_text_is(after.text, ")"))
        after = fp_lex(player, line);
    if (!is_simple || after.kind != FP_TOKEN_END)
        fp_fail(player, token.position, "#if takes only a number, a macro that is one, or defined(NAME)");
    return holds != negated;
}

static void check_expansion(fp_player *player, fp_scene_position position)
{
    if (player->expanded_bytes > MAX_EXPANDED_BYTES)
        fp_fail(player, position, "macros expand past the limit of %d MiB", MAX_EXPANDED_BYTES >> 20);
}

/* Passes lines up to the matching #endif or, if `may_resume`, up to a branch that holds. */
static void skip_branch(fp_player *player, bool may_resume)
{
    fp_cursor *file = &player->cursors[0];
    for (int depth = 0; file->at < file->end;) {
        file->at++;
        file->position = (fp_scene_position){file->position.line + 1, 1};
        fp_cursor line = take_line(player);
        if (line.at[strspn(line.at, " \t")] != '#')
            continue;
        check_expansion(player, fp_lex(player, &line).position);
        const fp_text word = fp_lex(player, &line).text;
        if (fp_text_among(word, "if ifdef ifndef")) {
            depth++;
        } else if (fp_text_is(word, "endif") && depth-- == 0) {
            player->condition_depth--;
            return;
        } else if (depth == 0 && may_resume &&
                   (fp_text_is(word, "else") ||
                    (fp_text_is(word, "elif") && condition_holds(player, word, &line)))) {
            return;
        }
    }
}

static void check_version(fp_player *player, fp_cursor *line)
{
    if (!fp_text_is(fp_lex(player, line).text, "fixpipe"))
        return;
    const fp_token word = fp_lex(player, line);
    const fp_token version = fp_lex(player, line);
    if (!fp_text_is(word.text, "scene") || version.kind != FP_TOKEN_NUMBER)
        fp_fail(player, word.position, "expected '#pragma fixpipe scene %d'", FP_SCENE_FORMAT_VERSION);
    if (version.number != FP_SCENE_FORMAT_VERSION)
        fp_fail(player, version.position, "the scene is in format %g, and this fixpipe reads format %d",
                version.number, FP_SCENE_FORMAT_VERSION);
}

static void run_directive(fp_player *player, fp_scene_position position)
{
    fp_cursor line = take_line(player);
    const char *start = line.at + strspn(line.at, " \t");
    const fp_text word = {start, (int)strspn(start, "abcdefghijklmnopqrstuvwxyz")};
    if (!fp_text_among(word, "define undef if ifdef ifndef elif else endif pragma")) {
        /* "# words" is a comment, as in a shell script. */
        if (start == line.at && word.length > 0 && !fp_text_among(word, "include import line"))
            fp_fail(player, position, "unknown directive '#%.*s'", FP_QUOTE(word));
        return;
    }
    fp_lex(player, &line);
    if (fp_text_among(word, "define undef")) {
        fp_symbol *symbol = fp_add_symbol(player, read_name(player, &line).text);
        symbol->is_macro = fp_text_is(word, "define");
        symbol->macro_has_parameters = *line.at == '(';
        symbol->macro = (fp_text){line.at, (int)(line.end - line.at)};
    } else if (fp_text_is(word, "pragma")) {
        check_version(player, &line);
    } else if (fp_text_among(word, "if ifdef ifndef")) {
        if (player->condition_depth++ == 0)
            player->condition_position = position;
        if (!condition_holds(player, word, &line))
            skip_branch(player, true);
    } else if (player->condition_depth == 0) {
        fp_fail(player, position, "#%.*s without #if", FP_QUOTE(word));
    } else if (fp_text_is(word, "endif")) {
        player->condition_depth--;
    } else {
        skip_branch(player, false);
    }
    check_expansion(player, position);
}

static void expand(fp_player *player, const fp_symbol *symbol, fp_scene_position position)
{
    if (symbol->macro_has_parameters)
        fp_fail(player, position,
                "'%.*s' is a macro with parameters; a scene expands only plain ones" FP_USE_RUN,
                FP_QUOTE(symbol->name));
    if (player->macro_depth == FP_MAX_NESTING - 1)
        fp_fail(player, position, "the macro '%.*s' refers to itself, or macros nest more than %d deep",
                FP_QUOTE(symbol->name), FP_MAX_NESTING - 1);
    player->expanded_bytes += (size_t)symbol->macro.length + 1;
    check_expansion(player, position);
    player->cursors[++player->macro_depth] =
        (fp_cursor){symbol->macro.start, symbol->macro.start + symbol->macro.length, position, false};
}

static fp_token next_token(fp_player *player)
{
    for (;;) {
        /* What a macro gives is reported at the place where the macro is used. */
        fp_cursor *cursor = &player->cursors[player->macro_depth];
        const fp_scene_position use = cursor->position;
        fp_token token = fp_lex(player, cursor);
        if (player->macro_depth > 0)
            token.position = cursor->position = use;

        const fp_symbol *macro = token.kind == FP_TOKEN_NAME ? find_macro(player, token.text) : NULL;
        if (macro)
            expand(player, macro, token.position);
        else if (token.kind == FP_TOKEN_END && player->macro_depth > 0)
            player->macro_depth--;
        else if (player->macro_depth == 0 && token.starts_line && fp_text_is(token.text, "#"))
            run_directive(player, token.position);
        else if (token.kind == FP_TOKEN_END && player->condition_depth > 0)
            fp_fail(player, player->condition_position, "this #if has no #endif");
        else
            return token;
    }
}

fp_token fp_advance(fp_player *player)
{
    player->previous = player->token;
    player->token = next_token(player);
    return player->previous;
}

bool fp_at(const fp_player *player, const char *text)
{
    return *player->token.text.start == *text && fp_text_is(player->token.text, text);
}

bool fp_accept(fp_player *player, const char *text)
{
    if (!fp_at(player, text))
        return false;
    fp_advance(player);
    return true;
}

void fp_fail_expected(fp_player *player, const char *wanted)
{
    const fp_token *found = &player->token;
    fp_refuse_construct(player);
    if (found->kind == FP_TOKEN_END)
        fp_fail(player, found->position, "expected %s, but the scene ends here", wanted);
    if (found->kind == FP_TOKEN_STRING || *found->text.start == '\'')
        fp_fail(player, found->position, "expected %s before the quotes", wanted);
    fp_fail(player, found->position, "expected %s before '%.*s'", wanted, FP_QUOTE(found->text));
}

void fp_expect(fp_player *player, const char *sign)
{
    const char quoted[] = {'\'', *sign, '\'', '\0'};
    if (!fp_accept(player, sign))
        fp_fail_expected(player, quoted);
}

void fp_skip_parentheses(fp_player *player)
{
    for (int depth = 1; depth > 0; fp_advance(player)) {
        if (player->token.kind == FP_TOKEN_END || fp_at(player, ";"))
            fp_fail_expected(player, "')'");
        depth += fp_at(player, "(") - fp_at(player, ")");
    }
}
