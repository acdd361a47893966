/* The translator alone: what it accepts, where it puts an error, and what it counts and binds. */
#include "glsl/assembly/assembly.h"
#include "support/allocations.h"
#include "support/test.h"
#include "util/text.h"

#include <float.h>
#include <stdlib.h>
#include <string.h>

#define VP "!!ARBvp1.0\n"
#define FP "!!ARBfp1.0\n"
#define INDEXED VP "ADDRESS a; TEMP t; "

static fp_asm_translation result;
static fp_asm_error error;

static bool translate(const char *text)
{
    fp_asm_translation_free(&result);
    return fp_asm_translate(strstr(text, "ARBfp") ? FP_ASM_FRAGMENT : FP_ASM_VERTEX, text, strlen(text),
                            &result, &error);
}

static void accept(const char *text)
{
    if (!translate(text))
        fail_msg("%s\n%s", text, error.message);
    assert_int_equal(error.position, -1);
}

static void accepts_the_whole_grammar(void **state)
{
    (void)state;
    static const char *const programs[] = {
        VP "END",
        " # before the header\r\n" VP "END and anything \xff after it",
        VP "TEMP $a, _b1, texture, fragment, KIL, MOV_SAT; ALIAS c = $a; MOV c.xzw, +_b1.wzyx; END",
        FP "TEMP vertex, ADDRESS, ARL, KIL_SAT; MOV_SAT vertex.ra, -ARL.bgra; KIL -{1, -2}.x; END",
        VP "MOV result.color.back.secondary, vertex . color . secondary . x; END",
        VP "PARAM p[] = {1, -2., {.5, +1e1}, program.local[2 .. 3], state.matrix.texture[7].invtrans}; END",
        VP "SWZ result.texcoord[7], state.texgen.object.q, -0, +1, -w, x; RCP result.fogcoord, 2.5.x; END",
        INDEXED "PARAM p[] = {1, 1}; ARL a.x, t.y; ADD t, p[a.x - 64], p[a.x + 63]; END",
        VP "OPTION ARB_position_invariant; OUTPUT unused = result.position; END",
        FP "OPTION ARB_fog_exp; OPTION ARB_fog_exp; OPTION ARB_precision_hint_nicest; END",
        FP "OPTION ATI_draw_buffers; MOV result.color[3], state.texenv[2].color; END",
        FP
        "OPTION ARB_fragment_program_shadow; TXP result.color, fragment.texcoord, texture, SHADOWRECT; END",
    };
    for (size_t i = 0; i < COUNT_OF(programs); i++)
        accept(programs[i]);
}

/* The error is where the ^ is. */
static void points_at_each_mistake(void **state)
{
    (void)state;
    static const char *const programs[] = {
        "^",
        "^!!ARBvp2.0 END",
        VP "TEMP t;^",
        VP "TEMP t ^END",
        VP "TEMP t; ^OPTION ARB_position_invariant; END",
        VP "OPTION ^ARB_fog_exp; END",
        FP "OPTION ARB_fog_exp; OPTION ^ARB_fog_linear; END",
        FP "OPTION ARB_precision_hint_nicest; OPTION ^ARB_precision_hint_fastest; END",
        VP "OPTION ARB_position_invariant; OUTPUT o = result.position; MOV ^o, 1; END",
        VP "TEMP t, ^t; END",
        VP "TEMP ^ARL; END",
        FP "TEMP ^MUL_SAT; END",
        FP "TEMP ^2D; END",
        VP "TEMP ^\x80; END",
        VP "ALIAS a = ^a; END",
        VP "^MOV_SAT result.color, 1; END",
        VP "^SIN result.color, vertex.color.x; END",
        VP "MOV result.color.^yx, 1; END",
        VP "MOV result.color, vertex.color.^rgba; END",
        FP "MOV result.color, fragment.color.^rgzw; END",
        FP "MOV result.color, fragment.color.^xy; END",
        FP "SWZ result.color, fragment.color, r, 0, ^x, 1; END",
        FP "RCP result.color, fragment.color^; END",
        FP "MOV result.color^[1], 1; END",
        FP "MOV result.^position, 1; END",
        FP "MOV result.color, state.^point.size; END",
        VP "MOV result.color, ^result.color; END",
        VP "PARAM p = 1; MOV ^p, 1; END",
        VP "PARAM p = {1, 2, 3, 4^, 5}; END",
        VP "PARAM p = state.matrix.mvp^; END",
        VP "PARAM p = program.env[0^..1]; END",
        VP "PARAM p = program.env[^256]; END",
        VP "PARAM p = state.light[^99999999999999999999].half; END",
        VP "PARAM p[] = {program.env[^3..2]}; END",
        VP "PARAM ^p[3] = {state.matrix.mvp}; END",
        VP "ATTRIB a = vertex.color; ATTRIB b = ^vertex.attrib[3]; END",
        INDEXED "PARAM p[] = {1, 2}; MOV t, p[^2]; END",
        INDEXED "PARAM p[] = {1, 2}; MOV t, p^; END",
        INDEXED "PARAM p[] = {1, 2}; MOV t, p[^t.x]; END",
        INDEXED "PARAM p[] = {state.fog.color, state.fog.color}; MOV t, ^p[a.x]; END",
        INDEXED "ARL a.^y, t.x; END",
        INDEXED "MOV t, ^a; END",
        INDEXED "ADDRESS ^b; END",
        FP "TEMP t; TEX t, t, texture[1], 2D; TEX t, t, texture[1], ^3D; END",
        FP "TEMP t; TEX t, t, texture, ^SHADOW2D; END",
    };
    for (size_t i = 0; i < COUNT_OF(programs); i++) {
        const int position = (int)strcspn(programs[i], "^");
        fp_text text = {0};
        fp_text_add(&text, "%.*s%s", position, programs[i], programs[i] + position + 1);
        if (translate(text.characters) || error.position != position || error.is_out_of_memory)
            fail_msg("%s\nat %d: %s", programs[i], error.position, error.message);
        free(text.characters);
    }
    assert_false(translate(VP "TEMP t;\nMOV t, typo;\nEND"));
    assert_string_equal(error.message, "line 3, column 8: 'typo' is not declared");
}

static void counts_resources(void **state)
{
    (void)state;
    /* Equal bindings count once, but for constants in an array with relative addresses. */
    accept(INDEXED
           "PARAM m[] = {state.matrix.mvp}; PARAM p[] = {2, 2}; ATTRIB unused = vertex.normal;"
           "ADD t, state.matrix.mvp.row[1], {2, 2, 2, 2}; MAD t, p[a.x], vertex.color, vertex.color; END");
    assert_memory_equal(result.counts, ((int[FP_ASM_RESOURCES]){2, 1, 6, 2, 1}), sizeof result.counts);

    accept(FP "TEMP a, b; TEX a, fragment.texcoord, texture[0], 2D; TEX b, fragment.color, texture[5], CUBE;"
              "TEX b, a, texture[0], 2D; ADD b, a, b; TEX a, fragment.color, texture[0], 2D; KIL b; END");
    assert_memory_equal(result.counts, ((int[FP_ASM_RESOURCES]){6, 2, 0, 2, 0, 1, 5, 3}),
                        sizeof result.counts);
    assert_int_equal(result.texture_units, 0x21);
}

static void says_what_feeds_each_uniform(void **state)
{
    (void)state;
    accept(INDEXED "PARAM unused = program.env[9];"
                   "PARAM p[] = {program.local[4..5], {1, 2}, state.matrix.program[3].inverse.row[2]};"
                   "MAD t, program.env[7], p[a.x], program.env[7]; ADD t, p[1], vertex.attrib[6];"
                   "ADD t, vertex.attrib[0], 3; END");
    static const fp_asm_uniform expected[] = {
        {.source = FP_ASM_ENV, .index = 7},
        {.source = FP_ASM_LOCAL, .index = 4},
        {.source = FP_ASM_LOCAL, .index = 5},
        {.source = FP_ASM_CONSTANT, .value = {1, 2, 0, 1}},
        {.source = FP_ASM_PROGRAM_MATRIX, .index = 3, .modifiers = FP_ASM_INVERSE, .row = 2},
    };
    assert_int_equal(result.uniform_count, COUNT_OF(expected));
    assert_memory_equal(result.uniforms, expected, sizeof expected);
    assert_int_equal(result.generic_attributes, 1 << 6);
}

static void keeps_every_bit_of_a_number(void **state)
{
    (void)state;
    accept(INDEXED
           "PARAM p[] = {{0.1, -16777215, 1e99999999999, 0.00000000000000000000000000000000000000000000"
           "000000000000000000000000012345678E+70}}; ADD t, p[a.x], p[0]; END");
    assert_memory_equal(result.uniforms[0].value, ((float[]){0.1F, -16777215, FLT_MAX, 1.2345678F}), 16);
    assert_contains(result.glsl, "vec4(1.00000001e-01, -1.6777215e+07, 3.40282347e+38, 1.23456776)");
}

static bool translate_repeated(const char *format, int count)
{
    fp_text text = {0};
    fp_text_add(&text, VP "TEMP t;");
    for (int i = 0; i < count; i++) {
        const int mark = (int)strcspn(format, "#");
        fp_text_add(&text, "%.*s%d%s", mark, format, i, format + mark + 1);
    }
    fp_text_add(&text, "END");
    const bool is_accepted = translate(text.characters);
    free(text.characters);
    return is_accepted;
}

static void holds_to_its_limits(void **state)
{
    (void)state;
    static const struct {
        const char *format;
        int most;
    } rows[] = {
        {"TEMP t#;", FP_ASM_MAX_TEMPORARIES - 1},      {"ALIAS t# = t;", FP_ASM_MAX_NAMES - 1},
        {"MOV t, #;", FP_ASM_MAX_PARAMETERS},          {"MOV t, 0e#;", FP_ASM_MAX_INSTRUCTIONS},
        {"PARAM p#[] = {program.local[0..1023]};", 4},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_true(translate_repeated(rows[i].format, rows[i].most));
        assert_false(translate_repeated(rows[i].format, rows[i].most + 1));
        assert_contains(error.message, "too many");
    }
    char *text = calloc(FP_ASM_MAX_LENGTH + 1, 1);
    assert_false(fp_asm_translate(FP_ASM_VERTEX, text, FP_ASM_MAX_LENGTH + 1, &result, &error));
    assert_contains(error.message, "longer than");
    free(text);
}

static void survives_each_failing_allocation(void **state)
{
    (void)state;
    fp_asm_translation_free(&result);
    const ptrdiff_t held = fp_test_held_bytes();
    size_t which = 1;
    for (;; which++) {
        fp_test_fail_allocation(which);
        const bool is_done = translate(FP "LIT result.color, program.env[0]; END");
        fp_test_fail_allocation(0);
        if (is_done)
            break;
        assert_true(error.is_out_of_memory);
        assert_int_equal(fp_test_held_bytes(), held);
    }
    assert_true(which > 4);
    fp_asm_translation_free(&result);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(accepts_the_whole_grammar),
        cmocka_unit_test(points_at_each_mistake),
        cmocka_unit_test(counts_resources),
        cmocka_unit_test(says_what_feeds_each_uniform),
        cmocka_unit_test(keeps_every_bit_of_a_number),
        cmocka_unit_test(holds_to_its_limits),
        cmocka_unit_test(survives_each_failing_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
