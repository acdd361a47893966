/* Tokens and scopes, which all parts of the parser share, and fp_glsl_compile. */
#include "glsl/parser.h"

#include <stdlib.h>
#include <string.h>

void fp_glsl_advance(glsl_parser *p)
{
    p->pp.braces += (p->code == '{') - (p->code == '}');
    p->token = fp_glsl_next_token(&p->pp);
    const glsl_word *word = p->token.word;
    p->code = word->version > p->pp.version ? TOKEN_NAME : word->code;
    if (p->code == TOKEN_TYPE && word->type->sampler >= SAMPLER_RECT &&
        !(p->pp.enabled & FP_GLSL_TEXTURE_RECTANGLE))
        p->code = TOKEN_RESERVED;
    if (p->code == TOKEN_RESERVED)
        fp_glsl_fail(p->job, &p->token.at, "illegal use of reserved word `%s'", word->text);
    if (p->code == TOKEN_STRAY)
        fp_glsl_fail(p->job, &p->token.at, "illegal character 0x%02X", (unsigned char)word->text[0]);
}

bool fp_glsl_accept(glsl_parser *p, int code)
{
    if (p->code != code)
        return false;
    fp_glsl_advance(p);
    return true;
}

void fp_glsl_unexpected(glsl_parser *p, const char *wanted)
{
    fp_glsl_fail(p->job, &p->token.at, "syntax error, unexpected `%s', expecting %s", p->token.word->text,
                 wanted);
}

void fp_glsl_expect(glsl_parser *p, int code)
{
    if (!fp_glsl_accept(p, code))
        fp_glsl_unexpected(p, fp_glsl_format(p->job, "`%s'", fp_glsl_spelling(code)));
}

glsl_word *fp_glsl_expect_name(glsl_parser *p)
{
    glsl_word *word = p->token.word;
    p->at = p->token.at;
    if (!fp_glsl_accept(p, TOKEN_NAME))
        fp_glsl_unexpected(p, "a name");
    return word;
}

void fp_glsl_descend(glsl_parser *p)
{
    if (++p->depth > MAX_NESTING)
        fp_glsl_fail(p->job, &p->token.at, "statements and expressions are nested more than %d deep",
                     MAX_NESTING);
}

void fp_glsl_require_120(glsl_parser *p, const char *what)
{
    if (p->pp.version < 120)
        FAIL(p, "%s needs #version 120", what);
}

void fp_glsl_close_scope(glsl_parser *p)
{
    for (; p->meanings && p->meanings->scope == p->scope; p->meanings = p->meanings->earlier)
        p->meanings->word->meaning = p->meanings->hidden;
    p->scope--;
}

glsl_meaning *fp_glsl_meaning(glsl_parser *p, glsl_word *word)
{
    if (!word->meaning && !strncmp(word->text, "gl_", 3))
        fp_glsl_declare_built_in(p, word);
    return word->meaning;
}

void fp_glsl_check_own_name(glsl_parser *p, const glsl_word *word)
{
    if (!strncmp(word->text, "gl_", 3))
        FAIL(p, "identifier `%s' uses the reserved prefix `gl_'", word->text);
}

glsl_meaning *fp_glsl_declare(glsl_parser *p, glsl_word *word)
{
    fp_glsl_check_own_name(p, word);
    /* In GLSL 1.10, functions have a name space of their own. */
    if ((word->meaning && word->meaning->scope == p->scope) ||
        (!p->scope && word->functions && p->pp.version > 110))
        FAIL(p, "`%s' redeclared", word->text);
    glsl_meaning *meaning = fp_glsl_scratch(p->job, sizeof *meaning);
    *meaning =
        (glsl_meaning){.word = word, .scope = p->scope, .hidden = word->meaning, .earlier = p->meanings};
    return p->meanings = word->meaning = meaning;
}

glsl_variable *fp_glsl_new_variable(glsl_parser *p, const char *name, glsl_type type, bool is_global)
{
    glsl_variable *variable = fp_glsl_keep(p->job, sizeof *variable);
    *variable =
        (glsl_variable){.name = name, .type = type, .role = ROLE_OWN, .id = is_global ? 0 : ++p->local_count};
    if (is_global) {
        variable->origin = new_origin(p);
        *p->last_global = variable;
        p->last_global = &variable->next;
    }
    return variable;
}

glsl_struct *fp_glsl_keep_struct(glsl_parser *p, const glsl_struct *structure)
{
    glsl_struct *kept = fp_glsl_keep(p->job, sizeof *kept);
    *kept = *structure;
    kept->origin = new_origin(p);
    *p->last_struct = kept;
    p->last_struct = &kept->next;
    return kept;
}

glsl_use *fp_glsl_add_use(glsl_parser *p, int kind)
{
    glsl_use *use = fp_glsl_keep(p->job, sizeof *use);
    use->kind = kind;
    use->next = p->uses;
    return p->uses = use;
}

typedef struct compilation {
    glsl_parser parser;
    int count;
    const char *const *strings;
    const int *lengths;
} compilation;

static void compile(void *argument)
{
    compilation *c = argument;
    glsl_parser *p = &c->parser;
    fp_glsl_open_lexer(&p->pp.lexer, p->job, c->count, c->strings, c->lengths);
    fp_glsl_open_preprocessor(&p->pp, p->limits->extensions);
    fp_glsl_advance(p);
    while (p->code != TOKEN_END)
        if (!fp_glsl_accept(p, ';'))
            fp_glsl_parse_declaration(p);
    p->shader->is_all_invariant = p->pp.is_all_invariant;
}

static void destroy_shader(fp_object *object)
{
    glsl_shader *shader = (glsl_shader *)object;
    fp_glsl_free_job(&shader->job);
    free(shader);
}

fp_glsl_shader *fp_glsl_compile(fp_glsl_stage stage, int count, const char *const *strings,
                                const int *lengths, const fp_glsl_limits *limits)
{
    glsl_shader *shader = calloc(1, sizeof *shader);
    if (!shader)
        return NULL;
    compilation c = {{.job = &shader->job,
                      .shader = shader,
                      .stage = stage,
                      .limits = limits,
                      .last_global = &shader->globals,
                      .last_function = &shader->functions,
                      .last_struct = &shader->structs},
                     count,
                     strings,
                     lengths};
    atomic_init(&shader->public.object.references, 1);
    shader->public.object.destroy = destroy_shader;
    shader->public.stage = stage;
    shader->public.is_compiled = fp_glsl_run(&shader->job, compile, &c);
    shader->public.log = shader->job.log.length ? shader->job.log.characters : "";
    if (!shader->job.is_out_of_memory)
        return &shader->public;
    destroy_shader(&shader->public.object);
    return NULL;
}
