/* How the time to compile, link and print grows with the text. */
#include "bench/clock.h"
#include "bench/shaders/shaders.h"
#include "glsl/assembly/link.h"
#include "support/glsl_limits.h"
#include "util/macros.h"

#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GROWTH = 10, MOST_GROWTH = 12, ROUNDS = 12 };

/* A text is its parts in turn, of which the second and the fourth are repeated. In those, @ stands for the
 * number of the repeat and $ for the one before, both of one width. */
typedef struct shape {
    const char *name;
    int repeats; /* in the short text */
    const char *parts[5];
} shape;

#define GLSL "#version 120\nuniform vec4 u;\n"
#define MAIN "void main() { vec4 v = u;\n"
#define END "gl_FragColor = v; }\n"
#define EIGHT(x) x x x x x x x x

static const shape shapes[] = {
    {"GLSL statements", 1000, {GLSL MAIN, "if (v.x < @.0) v = v * u + sin(v.yzwx);\n", END}},
    {"GLSL locals", 1000, {GLSL MAIN "vec4 a00000;\n", "vec4 a@ = a$ * u + v; v += a@;\n", END}},
    {"GLSL functions", 1000, {GLSL, "vec4 f@(vec4 a) { return a * u + @.0; }\n", MAIN, "v = f@(v);\n", END}},
    {"GLSL globals", 1000, {GLSL, "vec4 g@ = u * @.0;\n", MAIN, "v += g@;\n", END}},
    {"GLSL structs", 1000, {GLSL, "struct S@ { vec4 a; float b; };\n", MAIN, "v += S@(v, 1).a;\n", END}},
    {"GLSL macros", 1000, {GLSL, "#define M@(a, b) ((a) * (b) + u)\n", MAIN, "v = M@(v, M@(u, v));\n", END}},
    {"GLSL conditionals",
     1000,
     {GLSL MAIN, "#if 1@ % 2 && !defined(A)\nv += u;\n#else\nv *= u;\n#endif\n", END}},
    {"GLSL terms of one sum", 200, {GLSL MAIN "v = u", " + (" EIGHT("v * u.x - ") "u)\n", ";" END}},
    {"GLSL comments", 1000, {GLSL, "/* The comment @, of\n * two lines. */ // And one more.\n", MAIN END}},
    {"assembly instructions",
     1000,
     {"!!ARBfp1.0\nTEMP a, b;\n", "MAD_SAT a.xyz, -b.wzyx, a, program.env[3];\n",
      "MOV result.color, a;\nEND"}},
    {"assembly names",
     400,
     {"!!ARBfp1.0\nTEMP a00000;\n", "ALIAS a@ = a$;\n", "", "ADD a@, a@, a$;\n",
      "MOV result.color, a00000;\nEND"}},
    {"assembly constants",
     100,
     {"!!ARBfp1.0\nTEMP a;\n", "PARAM p@ = {@, 1, 2, 3};\n", "", "ADD a, a, p@;\n",
      "MOV result.color, a;\nEND"}},
    {"assembly comments",
     4000,
     {"!!ARBfp1.0\n", "# The comment @, of one line.\n", "MOV result.color, 1;\nEND"}},
};

static fp_text write_text(const shape *of, int repeats)
{
    fp_text text = {0};
    for (size_t part = 0; part < FP_COUNT_OF(of->parts) && of->parts[part]; part++)
        for (int number = 1; number <= (part % 2 ? repeats : 1); number++)
            for (const char *at = of->parts[part]; *at; at++)
                if (*at == '@' || *at == '$')
                    fp_text_add(&text, "%05d", number - (*at == '$'));
                else
                    fp_text_append(&text, at, 1);
    require(text.characters && !text.failed, of->name, "out of memory");
    return text;
}

static fp_glsl_program *link_assembly(const char *name, const fp_text *text)
{
    fp_asm_translation translation;
    fp_asm_error error;
    require(fp_asm_translate(FP_ASM_FRAGMENT, text->characters, text->length, &translation, &error), name,
            error.message);
    fp_glsl_program *program = fp_asm_link(FP_ASM_FRAGMENT, &translation);
    fp_asm_translation_free(&translation);
    return program;
}

static fp_glsl_program *link_glsl(const char *name, const char *source)
{
    fp_glsl_shader *shader = fp_glsl_compile(FP_GLSL_FRAGMENT, 1, &source, NULL, &fp_test_glsl_limits);
    require(shader && shader->is_compiled, name, shader ? shader->log : "out of memory");
    fp_glsl_program *program = fp_glsl_link(&shader, 1, NULL, 0, &fp_test_glsl_limits);
    fp_release((fp_object *)shader);
    return program;
}

static void translate(const char *name, const fp_text *text)
{
    fp_glsl_program *program =
        text->characters[0] == '!' ? link_assembly(name, text) : link_glsl(name, text->characters);
    require(program && program->is_linked, name, program ? program->log : "out of memory");
    fp_text printed = {0};
    fp_glsl_print(program, FP_GLSL_FRAGMENT, FP_GLSL_330_CORE, &(fp_glsl_hooks){0}, &printed);
    require(!printed.failed, name, "out of memory");
    free(printed.characters);
    fp_release((fp_object *)program);
}

/* With `is_fresh`, each run starts with the heap's free pages returned to the system, as before a program's
 * first shader. */
static double time_runs(const char *name, const fp_text *text, int runs, bool is_fresh)
{
    double seconds = 0;
    for (int i = 0; i < runs; i++) {
        if (is_fresh)
            malloc_trim(0);
        const double start = thread_seconds();
        translate(name, text);
        seconds += thread_seconds() - start;
    }
    return seconds / runs;
}

/* Returns the ratio of the times. The short text is repeated until its sample is as long as the long one's,
 * so that other work on the machine disturbs both alike. */
static double compare(const char *name, const fp_text texts[2], bool is_fresh)
{
    double shorter = INFINITY, longer = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        shorter = fmin(shorter, time_runs(name, &texts[0], GROWTH, is_fresh));
        longer = fmin(longer, time_runs(name, &texts[1], 1, is_fresh));
    }
    printf(" %10.2f %5.1fx", longer * 1e3, longer / shorter);
    return longer / shorter;
}

static void print_row(const char *name, const fp_text texts[2])
{
    printf("%-28s %6zu", name, texts[1].length / 1000);
    const double fresh = compare(name, texts, true), kept = compare(name, texts, false);
    printf("  %dx, %s\n", MOST_GROWTH, fmax(fresh, kept) <= MOST_GROWTH ? "met" : "MISSED");
    fflush(stdout);
}

void time_growth(bool is_check)
{
    /* Left to itself, glibc keeps the short text's pages and returns the long one's. */
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    if (!is_check)
        printf("%-28s %6s %17s %17s  %s\n", "ten times the", "kB", "fresh heap, ms", "kept heap, ms",
               "target");
    for (const shape *of = shapes; of < shapes + FP_COUNT_OF(shapes); of++) {
        fp_text texts[2] = {write_text(of, of->repeats), write_text(of, GROWTH * of->repeats)};
        if (is_check)
            translate(of->name, &texts[1]);
        else
            print_row(of->name, texts);
        free(texts[0].characters);
        free(texts[1].characters);
    }
}
