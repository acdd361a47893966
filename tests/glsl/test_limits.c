/* The GLSL front end at the limits of docs/shaders.md, and when memory runs out. */
#include "glsl/shaders.h"
#include "support/allocations.h"
#include "support/test.h"
#include "util/macros.h"

#include <stdlib.h>
#include <string.h>

/* `opening` and `closing` are repeated. Each @ in them is the count so far, and each $ the next count. */
typedef struct pattern {
    const char *start, *opening, *middle, *closing, *end;
    int fitting, excessive;
    const char *message;
} pattern;

static void repeat(fp_text *text, const char *part, int count)
{
    for (int i = 0; i < count; i++)
        for (const char *at = part; *at;) {
            const int length = (int)strcspn(at, "@$");
            if (length)
                fp_text_add(text, "%.*s", length, at);
            else
                fp_text_add(text, "%d", i + (*at == '$'));
            at += length ? length : 1;
        }
}

static char *source_of(const pattern *p, int count)
{
    fp_text text = {0};
    fp_text_add(&text, V120 "uniform float u;\n%s", p->start);
    repeat(&text, p->opening, count);
    for (const char *at = p->middle; *at; at++)
        fp_text_add(&text, *at == '@' ? "%d" : "%c", *at == '@' ? count : *at);
    repeat(&text, p->closing, count);
    fp_text_add(&text, "%s", p->end);
    return text.characters;
}

static void print_fragment(const fp_glsl_program *program, fp_text *text)
{
    fp_glsl_print(program, FP_GLSL_FRAGMENT, FP_GLSL_300_ES, &(fp_glsl_hooks){0}, text);
}

static void large_shaders_work_or_are_refused(void **state)
{
    (void)state;
    static const pattern patterns[] = {
        {"void main() { gl_FragDepth = ", "(", "u", ")", "; }", 120, 50000, "nested"},
        {"void main() { gl_FragDepth = ", "sin(", "u", ")", "; }", 120, 50000, "nested"},
        {"void main() { gl_FragDepth = ", "- ", "u", "", "; }", 120, 50000, "nested"},
        {"void main() { gl_FragDepth = u", " + u", "", "", "; }", 2000, 2100, "too long"},
        {"void main() { gl_FragColor = gl_Color", ".wzyx", "", "", "; }", 200, 50000, "too long"},
        {"void main() ", "{", "discard;", "}", "", 120, 50000, "nested"},
        {"void main() { ", "if (u == @) discard; else ", ";", "", "}", 2048, 2049, "branches"},
        {"#if ", "(", "1", ")", "\nvoid main() {}\n#endif", 120, 50000, "nested"},
        {"#define F(x) x\nvoid main() {", "F(", "", ")", "}", 64, 65, "nested"},
        {"#define M0 ;\n", "#define M$ M@ M@\n", "void main() { M@ }", "", "", 16, 60, "macros expand"},
        {"struct S0 { float a; };", "struct S$ { S@ a; };", "void main() { S@ s; }", "", "", 15, 16,
         "nested"},
        {"struct S {", "float a@;", "", "", "}; void main() { S s; }", 1024, 1025, "members"},
        {"", "void f(float a[$]);", "", "", "void main() {}", 1024, 1025, "functions are named"},
        {"", "", "float a[@];", "", "void main() { a[0] = u; }", 1 << 20, (1 << 20) + 1, "components"},
        {"float ", "abcdefgh", "", "", "; void main() {}", 4096, 4097, "longer"},
        {"", "                                                               \n", "", "", "void main() {}",
         65000, 66000, "4 MiB"},
        /* Chains of calls and of macros take no stack. */
        {"void f0() {}", "void f$() { f@(); }", "void main() { f@(); }", "", "", 20000, 0, NULL},
        {"#define M0 u\n", "#define M$ M@\n", "void main() { gl_FragDepth = M@; }", "", "", 20000, 0, NULL},
    };
    for (const pattern *p = patterns; p < patterns + FP_COUNT_OF(patterns); p++) {
        char *source = source_of(p, p->fitting);
        fp_glsl_program *program = fp_test_linked(NULL, source);
        fp_text text = {0};
        print_fragment(program, &text);
        assert_non_null(strstr(text.characters, "void fp_main()"));
        free(text.characters);
        fp_release(&program->object);
        free(source);
        if (!p->message)
            continue;
        source = source_of(p, p->excessive);
        fp_glsl_shader *shader = fp_test_compile(FP_GLSL_FRAGMENT, source);
        if (shader->is_compiled || !strstr(shader->log, p->message))
            fail_msg("%.80s: %s", source, shader->log);
        fp_release(&shader->object);
        free(source);
    }
}

/* Returns whether nothing reported a lack of memory. */
static bool translate(const char *source, fp_text *text)
{
    fp_glsl_shader *shader = fp_glsl_compile(FP_GLSL_FRAGMENT, 1, &source, NULL, &fp_test_glsl_limits);
    if (!shader)
        return false;
    fp_glsl_program *program = fp_glsl_link(&shader, 1, NULL, 0, &fp_test_glsl_limits);
    fp_release(&shader->object);
    if (!program)
        return false;
    assert_true(program->is_linked);
    print_fragment(program, text);
    fp_release(&program->object);
    return !text->failed;
}

static void a_host_may_limit_how_deep_structs_nest(void **state)
{
    (void)state;
    const char *source = "struct A { int a; }; struct B { A a; }; struct C { B a; }; struct D { C a; };\n"
                         "struct E { D a; };";
    fp_glsl_limits limits = fp_test_glsl_limits;
    for (limits.struct_depth = 4; limits.struct_depth <= 5; limits.struct_depth++) {
        fp_glsl_shader *shader = fp_glsl_compile(FP_GLSL_VERTEX, 1, &source, NULL, &limits);
        assert_string_equal(shader->log, limits.struct_depth == 4
                                             ? "0:2(14): error: structs are nested more than 4 deep\n"
                                             : "");
        fp_release(&shader->object);
    }
}

static void each_allocation_may_fail(void **state)
{
    (void)state;
    static const pattern large = {
        "#extension GL_NONE : warn\n#define F(x) x\nuniform struct S { sampler1D s; float a; } s[2];"
        "struct T { float a[2]; }; void main() { T t;",
        "t = u > @ ? t : T(float[](F(u), texture1DProj(s[int(u)].s, gl_Color).x));",
        "",
        "",
        "}",
        20,
        0,
        NULL};
    char *source = source_of(&large, large.fitting);
    fp_text whole = {0};
    const size_t before = fp_test_allocations();
    assert_true(translate(source, &whole));
    const size_t count = fp_test_allocations() - before;
    assert_true(count > 20);
    const ptrdiff_t held = fp_test_held_bytes();
    for (size_t which = 1; which <= count; which++) {
        fp_text text = {0};
        fp_test_fail_allocation(which);
        assert_false(translate(source, &text));
        free(text.characters);
        assert_int_equal(fp_test_held_bytes(), held);
    }
    free(whole.characters);
    free(source);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(large_shaders_work_or_are_refused),
                                       cmocka_unit_test(a_host_may_limit_how_deep_structs_nest),
                                       cmocka_unit_test(each_allocation_may_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
