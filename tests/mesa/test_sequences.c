/* Random calls, valid and invalid, inside and outside glBegin and lists, leave the same errors and state
 * as on Mesa. `mesa_sequences FIRST COUNT` runs other seeds. */
#include "gl/enum_list.h"
#include "mesa/random_calls.h"
#include "mesa/same_state.h"
#include "support/random.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STEPS = 60, MAX_NESTED_CALLS = 4 };

static uint64_t first_seed = 1;
static uint64_t seed_count = 100;

typedef struct sequence {
    uint64_t seed;
    fp_test_random random;
    call_limits limits;
    size_t errors;
    size_t length;
    char text[STEPS * (MAX_NESTED_CALLS + 2) * CALL_TEXT_SIZE];
} sequence;

#define NOTE(s, ...) \
    ((s)->length += snprintf((s)->text + (s)->length, sizeof(s)->text - (s)->length, __VA_ARGS__))

static void stop(const sequence *s, const char *difference)
{
    fputs(s->text, stderr);
    fail_msg("seed %llu, after the calls above: %s", (unsigned long long)s->seed, difference);
}

static void compare_errors(sequence *s)
{
    GLenum our_error = ours.GetError();
    GLenum mesa_error = mesa.GetError();
    s->errors += our_error != GL_NO_ERROR;
    if (our_error == mesa_error)
        return;
    char difference[80];
    snprintf(difference, sizeof difference, "the error is 0x%04X, and 0x%04X in Mesa", our_error, mesa_error);
    stop(s, difference);
}

static void single_call(sequence *s)
{
    char text[CALL_TEXT_SIZE];
    uint64_t seed = fp_test_random_bits(&s->random);
    BOTH_RUN(make_random_call, seed, s->limits, text);
    NOTE(s, "%s\n", text);
}

/* glGetError is itself an error before glEnd, so only a block's first error is seen. */
static void call_or_block(sequence *s)
{
    if (fp_test_random_int(&s->random, 0, 7) > 0) {
        single_call(s);
    } else {
        GLenum mode = fp_test_random_int(&s->random, GL_POINTS, GL_POLYGON);
        BOTH(Begin(mode));
        NOTE(s, "glBegin(%u);\n", mode);
        for (int left = fp_test_random_int(&s->random, 0, MAX_NESTED_CALLS); left > 0; left--)
            single_call(s);
        BOTH(End());
        NOTE(s, "glEnd();\n");
    }
    compare_errors(s);
}

/* No glBegin goes into a list: Mesa 22.3 crashes on compiled primitives that hold other calls. */
static void compile_list(sequence *s)
{
    GLuint list = fp_test_random_int(&s->random, 1, RANDOM_LISTS);
    GLenum mode = GL_COMPILE + fp_test_random_int(&s->random, 0, 1);
    s->limits.open_list = list;
    BOTH(NewList(list, mode));
    NOTE(s, "glNewList(%u, 0x%04X);\n", list, mode);
    for (int left = fp_test_random_int(&s->random, 0, MAX_NESTED_CALLS); left > 0; left--) {
        single_call(s);
        compare_errors(s);
    }
    s->limits.open_list = 0;
    BOTH(EndList());
    NOTE(s, "glEndList();\n");
    compare_errors(s);
}

static void run_sequence(sequence *s)
{
    s->limits.groups = (GLbitfield)fp_test_random_bits(&s->random) & ~GL_CURRENT_BIT;
    /* Mesa mishandles a pop of GL_CURRENT_BIT, and of either of these bits without the other
     * (docs/conformance.md). */
    const GLbitfield entangled = GL_ENABLE_BIT | GL_LIGHTING_BIT;
    s->limits.groups = s->seed % 2 ? s->limits.groups | entangled : s->limits.groups & ~entangled;
    NOTE(s, "/* glPushAttrib's mask is 0x%X */\n", s->limits.groups);
    for (int step = 0; step < STEPS; step++) {
        if (fp_test_random_int(&s->random, 0, 7) > 0)
            call_or_block(s);
        else
            compile_list(s);
        const char *difference = state_difference();
        if (difference)
            stop(s, difference);
    }
}

static void random_sequences_agree(void **state)
{
    static sequence s;
    for (s.seed = first_seed; s.seed < first_seed + seed_count; s.seed++) {
        s.random.state = s.seed;
        s.length = 0;
        run_sequence(&s);
        assert_int_equal(close_sides(state), 0);
        assert_int_equal(open_sides(state), 0);
    }
    assert_in_range(s.errors, seed_count, seed_count * STEPS / 2);
}

static void a_difference_in_state_is_found(void **state)
{
    (void)state;
    const char *difference = state_difference();
    assert_string_equal(difference ? difference : "", "");
    ours.FrontFace(GL_CW);
    assert_contains(state_difference(), "GL_FRONT_FACE");
    mesa.FrontFace(GL_CW);
    mesa.Lightf(GL_LIGHT3, GL_SPOT_EXPONENT, 2);
    assert_contains(state_difference(), "glGetLightfv");
}

static void every_name_that_mesa_answers_is_answered(void **state)
{
#define ENUM_VALUE(value, name) value,
    static const GLenum names[] = {FP_EACH_ENUM(ENUM_VALUE)};
    (void)state;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        GLfloat values[256];
        BOTH(GetFloatv(names[i], values));
        const bool is_refused = ours.GetError() != GL_NO_ERROR;
        if (mesa.GetError() == GL_NO_ERROR && is_refused)
            fail_msg("glGet refuses 0x%04X", names[i]);
        BOTH(IsEnabled(names[i]));
        /* GL_SAMPLE_COVERAGE_INVERT is no capability, though Mesa takes it as one. */
        const bool is_no_flag = ours.GetError() != GL_NO_ERROR;
        if (mesa.GetError() == GL_NO_ERROR && is_no_flag && names[i] != GL_SAMPLE_COVERAGE_INVERT)
            fail_msg("glIsEnabled refuses 0x%04X", names[i]);
    }
}

int main(int argc, char **argv)
{
    if (argc == 3) {
        first_seed = strtoull(argv[1], NULL, 10);
        seed_count = strtoull(argv[2], NULL, 10);
    }
    const struct CMUnitTest tests[] = {
        SIDE_BY_SIDE(a_difference_in_state_is_found),
        SIDE_BY_SIDE(every_name_that_mesa_answers_is_answered),
        SIDE_BY_SIDE(random_sequences_agree),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
