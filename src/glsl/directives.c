/* The lines that start with #. */
#include "glsl/preprocessor.h"
#include "util/macros.h"

#include <string.h>

struct glsl_conditional {
    glsl_position at;
    bool is_skipping, is_done; /* done: no later branch may be taken */
    bool has_else;
    struct glsl_conditional *outer;
};

typedef struct directive {
    glsl_preprocessor *pp;
    glsl_position at;
    const char *name;
    glsl_tokens rest;
} directive;

/* In the order of their bits. */
static const char *const extension_names[] = {"GL_ARB_draw_buffers", "GL_ARB_texture_rectangle",
                                              "GL_ARB_shader_texture_lod"};

static void predefine(glsl_preprocessor *pp, const char *name, int kind)
{
    glsl_macro *macro = fp_glsl_scratch(pp->job, sizeof *macro);
    macro->kind = kind;
    fp_glsl_word(&pp->lexer, name)->macro = macro;
}

void fp_glsl_open_preprocessor(glsl_preprocessor *pp, unsigned extensions)
{
    pp->job = pp->lexer.job;
    pp->version = 110;
    pp->supported = extensions & (FP_BIT(FP_COUNT_OF(extension_names)) - 1);
    /* ARB_texture_rectangle is older than #extension, and needs none. */
    pp->enabled = extensions & FP_GLSL_TEXTURE_RECTANGLE;
    predefine(pp, "__LINE__", MACRO_LINE);
    predefine(pp, "__FILE__", MACRO_FILE);
    predefine(pp, "__VERSION__", MACRO_VERSION);
    FP_EACH_BIT (bit, pp->supported)
        predefine(pp, extension_names[bit], MACRO_PREDEFINED);
}

static bool is_skipping(const glsl_preprocessor *pp)
{
    return pp->conditional && pp->conditional->is_skipping;
}

static const char *text_at(const directive *d, int i)
{
    return i < d->rest.count ? d->rest.items[i].word->text : "";
}

static bool is_at(const directive *d, int i, const char *text)
{
    return !strcmp(text_at(d, i), text);
}

static void end_after(const directive *d, int count)
{
    if (d->rest.count > count)
        fp_glsl_fail(d->pp->job, &d->rest.items[count].at, "unexpected `%s' at the end of #%s",
                     text_at(d, count), d->name);
}

static glsl_word *macro_name(const directive *d)
{
    if (!d->rest.count || d->rest.items[0].word->code < TOKEN_NAME)
        fp_glsl_fail(d->pp->job, &d->at, "#%s needs the name of a macro", d->name);
    return d->rest.items[0].word;
}

static bool is_true(directive *d)
{
    if (!strcmp(d->name, "ifdef") || !strcmp(d->name, "ifndef")) {
        end_after(d, 1);
        return (macro_name(d)->macro != NULL) == !strcmp(d->name, "ifdef");
    }
    d->pp->is_in_condition = true;
    d->rest = fp_glsl_expand(d->pp, d->rest);
    d->pp->is_in_condition = false;
    const bool result = fp_glsl_evaluate(d->pp, &d->at, &d->rest) != 0;
    end_after(d, 0);
    return result;
}

static void open_conditional(directive *d)
{
    glsl_preprocessor *pp = d->pp;
    struct glsl_conditional *conditional = fp_glsl_scratch(pp->job, sizeof *conditional);
    const bool is_taken = !is_skipping(pp) && is_true(d);
    *conditional =
        (struct glsl_conditional){d->at, !is_taken, is_taken || is_skipping(pp), false, pp->conditional};
    pp->conditional = conditional;
}

static struct glsl_conditional *innermost(const directive *d)
{
    if (!d->pp->conditional)
        fp_glsl_fail(d->pp->job, &d->at, "#%s without #if", d->name);
    return d->pp->conditional;
}

static void next_branch(directive *d)
{
    struct glsl_conditional *conditional = innermost(d);
    if (conditional->has_else)
        fp_glsl_fail(d->pp->job, &d->at, "#%s after #else", d->name);
    conditional->has_else = !strcmp(d->name, "else");
    conditional->is_skipping = conditional->is_done || !(conditional->has_else || is_true(d));
    conditional->is_done |= !conditional->is_skipping;
}

static void close_conditional(directive *d)
{
    d->pp->conditional = innermost(d)->outer;
}

static glsl_word *own_macro_name(const directive *d)
{
    glsl_word *name = macro_name(d);
    if (!strncmp(name->text, "GL_", 3) || !strcmp(name->text, "defined") ||
        (name->macro && name->macro->kind != MACRO_OWN))
        fp_glsl_fail(d->pp->job, &d->rest.items[0].at, "the macro name `%s' is reserved", name->text);
    return name;
}

static void define(directive *d)
{
    own_macro_name(d);
    fp_glsl_define(d->pp, d->rest);
}

static void undefine(directive *d)
{
    own_macro_name(d)->macro = NULL;
    end_after(d, 1);
}

static void raise_error(directive *d)
{
    const char *message = "";
    for (int i = 0; i < d->rest.count && i < 64; i++)
        message = fp_glsl_format(d->pp->job, "%s%s%s", message, d->rest.items[i].follows_space ? " " : "",
                                 text_at(d, i));
    fp_glsl_fail(d->pp->job, &d->at, "#error%s", message);
}

static void read_pragma(directive *d)
{
    if (is_at(d, 0, "STDGL") && is_at(d, 1, "invariant") && is_at(d, 2, "(") && is_at(d, 3, "all"))
        d->pp->is_all_invariant = true;
    if (d->pp->braces && (is_at(d, 0, "debug") || is_at(d, 0, "optimize")) && is_at(d, 1, "("))
        fp_glsl_fail(d->pp->job, &d->at, "#pragma %s may only appear outside functions", text_at(d, 0));
}

static void read_version(directive *d)
{
    if (d->pp->has_begun)
        fp_glsl_fail(d->pp->job, &d->at, "#version must come before everything else");
    if (!is_at(d, 0, "110") && !is_at(d, 0, "120"))
        fp_glsl_fail(d->pp->job, &d->at,
                     "GLSL version `%s' is not supported. Supported versions are: 110 and 120",
                     text_at(d, 0));
    end_after(d, 1);
    d->pp->version = is_at(d, 0, "110") ? 110 : 120;
}

static void read_extension(directive *d)
{
    glsl_preprocessor *pp = d->pp;
    const bool requires = is_at(d, 2, "require"), enables = requires || is_at(d, 2, "enable");
    const bool disables = is_at(d, 2, "disable");
    if (!is_at(d, 1, ":") || !(enables || disables || is_at(d, 2, "warn")))
        fp_glsl_fail(pp->job, &d->at,
                     "#extension needs a name, a colon, and require, enable, warn or disable");
    end_after(d, 3);
    unsigned bits = 0;
    FP_EACH_BIT (bit, pp->supported)
        if (is_at(d, 0, "all") || is_at(d, 0, extension_names[bit]))
            bits |= FP_BIT(bit);
    if (is_at(d, 0, "all") && enables)
        fp_glsl_fail(pp->job, &d->at, "cannot %s all extensions", text_at(d, 2));
    if (!bits && requires)
        fp_glsl_fail(pp->job, &d->at, "extension `%s' is not supported", text_at(d, 0));
    if (!bits && !is_at(d, 0, "all"))
        fp_glsl_warn(pp->job, &d->at, "extension `%s' is not supported", text_at(d, 0));
    pp->enabled = disables ? pp->enabled & ~bits : pp->enabled | bits;
}

static int line_number(directive *d)
{
    const int64_t number = fp_glsl_evaluate(d->pp, &d->at, &d->rest);
    if (number < 0 || number > INT32_MAX)
        fp_glsl_fail(d->pp->job, &d->at, "the number in #line is out of range");
    return (int)number;
}

/* The lexer has not yet counted this line's end, so the next line gets the number after the given one. */
static void read_line(directive *d)
{
    d->rest = fp_glsl_expand(d->pp, d->rest);
    d->pp->lexer.at.line = line_number(d);
    if (d->rest.count)
        d->pp->lexer.at.string = line_number(d);
    end_after(d, 0);
}

static const struct {
    const char *name;
    void (*obey)(directive *);
    bool is_conditional;
} directives[] = {
    {"if", open_conditional, true}, {"ifdef", open_conditional, true}, {"ifndef", open_conditional, true},
    {"elif", next_branch, true},    {"else", next_branch, true},       {"endif", close_conditional, true},
    {"define", define, false},      {"undef", undefine, false},        {"error", raise_error, false},
    {"pragma", read_pragma, false}, {"version", read_version, false},  {"extension", read_extension, false},
    {"line", read_line, false},
};

static void read_directive(glsl_preprocessor *pp, glsl_position at)
{
    directive d = {.pp = pp, .at = at};
    for (glsl_token token = fp_glsl_lex(&pp->lexer);
         token.word->code != '\n' && token.word->code != TOKEN_END; token = fp_glsl_lex(&pp->lexer)) {
        if (d.name)
            fp_glsl_push_token(pp, &d.rest, token);
        else
            d.name = token.word->text;
    }
    if (!d.name)
        return;
    size_t i = 0;
    while (i < FP_COUNT_OF(directives) && strcmp(d.name, directives[i].name) != 0)
        i++;
    if (i < FP_COUNT_OF(directives) && (directives[i].is_conditional || !is_skipping(pp)))
        directives[i].obey(&d);
    else if (!is_skipping(pp))
        fp_glsl_fail(pp->job, &at, "unknown directive #%s", d.name);
    pp->has_begun = true;
}

glsl_token fp_glsl_source_token(glsl_preprocessor *pp)
{
    for (;;) {
        const glsl_token token = fp_glsl_lex(&pp->lexer);
        const int code = token.word->code;
        if (code == '#' && !pp->is_mid_line) {
            read_directive(pp, token.at);
            continue;
        }
        if (code == TOKEN_END && pp->conditional)
            fp_glsl_fail(pp->job, &pp->conditional->at, "unterminated #if");
        pp->is_mid_line = code != '\n';
        if (code != '\n' && !is_skipping(pp)) {
            pp->has_begun = true;
            return token;
        }
    }
}
