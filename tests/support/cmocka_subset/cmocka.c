/* Runs tests. A failed assertion jumps out of its test. */
#include "cmocka.h"

#include <fnmatch.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

static jmp_buf on_failure;
static const char *filter = "*";

void cmocka_set_test_filter(const char *pattern)
{
    filter = pattern;
}

void fp_fail_test(const char *file, int line)
{
    print_error("%s:%d: failed\n", file, line);
    longjmp(on_failure, 1);
}

void fp_check(bool holds, const char *expression, const char *file, int line)
{
    if (holds)
        return;
    print_error("%s is false\n", expression);
    fp_fail_test(file, line);
}

void fp_check_range(uintmax_t value, uintmax_t low, uintmax_t high, const char *file, int line)
{
    if (low <= value && value <= high)
        return;
    print_error("%#jx is not from %#jx to %#jx\n", value, low, high);
    fp_fail_test(file, line);
}

void fp_check_equal(uintmax_t a, uintmax_t b, const char *file, int line)
{
    fp_check_range(a, b, b, file, line);
}

void fp_check_strings(const char *a, const char *b, const char *file, int line)
{
    if (strcmp(a, b) == 0)
        return;
    print_error("\"%s\" is not \"%s\"\n", a, b);
    fp_fail_test(file, line);
}

static bool fixture_passes(CMFixtureFunction fixture, void **state)
{
    if (setjmp(on_failure))
        return false;
    return !fixture || fixture(state) == 0;
}

static bool body_passes(const struct CMUnitTest *test, void **state)
{
    if (setjmp(on_failure))
        return false;
    test->test_func(state);
    return true;
}

int fp_run_tests(const char *group, const struct CMUnitTest *tests, size_t count, CMFixtureFunction setup,
                 CMFixtureFunction teardown)
{
    void *group_state = NULL;
    if (!fixture_passes(setup, &group_state))
        return (int)count;
    const char *left_out = getenv("CMOCKA_SKIP_FILTER");
    int failures = 0;
    for (const struct CMUnitTest *test = tests; test < tests + count; test++) {
        if (!test->test_func || fnmatch(filter, test->name, 0) != 0)
            continue;
        if (left_out && fnmatch(left_out, test->name, 0) == 0)
            continue;
        void *state = group_state ? group_state : test->initial_state;
        bool passed = fixture_passes(test->setup_func, &state) && body_passes(test, &state);
        passed &= fixture_passes(test->teardown_func, &state);
        printf("%s %s: %s\n", passed ? "ok    " : "FAILED", group, test->name);
        failures += !passed;
    }
    return failures + !fixture_passes(teardown, &group_state);
}
