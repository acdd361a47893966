/* The part of cmocka's interface that the tests use, for cross builds, whose targets have no cmocka. */
#ifndef FP_SUPPORT_CMOCKA_SUBSET_H
#define FP_SUPPORT_CMOCKA_SUBSET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

typedef int (*CMFixtureFunction)(void **state);

struct CMUnitTest {
    const char *name;
    void (*test_func)(void **state);
    CMFixtureFunction setup_func, teardown_func;
    void *initial_state;
};

#define cmocka_unit_test_prestate_setup_teardown(test, setup, teardown, state) \
    {                                                                          \
        .name = #test, test, setup, teardown, state                            \
    }
#define cmocka_unit_test_setup_teardown(test, setup, teardown) \
    cmocka_unit_test_prestate_setup_teardown(test, setup, teardown, NULL)
#define cmocka_unit_test(test) cmocka_unit_test_setup_teardown(test, NULL, NULL)

/* Returns how many tests failed. */
int fp_run_tests(const char *group, const struct CMUnitTest *tests, size_t count, CMFixtureFunction setup,
                 CMFixtureFunction teardown);
#define cmocka_run_group_tests_name(group, tests, setup, teardown) \
    fp_run_tests(group, tests, sizeof(tests) / sizeof((tests)[0]), setup, teardown)
#define cmocka_run_group_tests(tests, setup, teardown) \
    cmocka_run_group_tests_name(#tests, tests, setup, teardown)
void cmocka_set_test_filter(const char *pattern);

void fp_fail_test(const char *file, int line);
#define _cmocka_run_group_tests fp_run_tests // NOLINT(bugprone-reserved-identifier)
#define _fail fp_fail_test                   // NOLINT(bugprone-reserved-identifier)
#define print_message(...) (void)printf(__VA_ARGS__)
#define print_error(...) (void)fprintf(stderr, __VA_ARGS__)
#define fail() fp_fail_test(__FILE__, __LINE__)
#define fail_msg(...) (print_error(__VA_ARGS__), print_error("\n"), fail())

void fp_check(bool holds, const char *expression, const char *file, int line);
void fp_check_range(uintmax_t value, uintmax_t low, uintmax_t high, const char *file, int line);
void fp_check_equal(uintmax_t a, uintmax_t b, const char *file, int line);
void fp_check_strings(const char *a, const char *b, const char *file, int line);

#define assert_true(condition) fp_check(condition, #condition, __FILE__, __LINE__)
#define assert_false(condition) assert_true(!(condition))
#define assert_non_null(pointer) assert_true((uintptr_t)(pointer) != 0)
#define assert_null(pointer) assert_true((uintptr_t)(pointer) == 0)
#define assert_ptr_equal(a, b) assert_true((uintptr_t)(a) == (uintptr_t)(b))
#define assert_ptr_not_equal(a, b) assert_true((uintptr_t)(a) != (uintptr_t)(b))
#define assert_int_not_equal(a, b) assert_true((uintmax_t)(a) != (uintmax_t)(b))
#define assert_memory_equal(a, b, size) assert_true(__builtin_memcmp(a, b, size) == 0)
#define assert_memory_not_equal(a, b, size) assert_true(__builtin_memcmp(a, b, size) != 0)
#define assert_string_equal(a, b) fp_check_strings((const char *)(a), (const char *)(b), __FILE__, __LINE__)
#define assert_in_range(value, low, high) \
    fp_check_range((uintmax_t)(value), (uintmax_t)(low), (uintmax_t)(high), __FILE__, __LINE__)
#define assert_int_equal(a, b) fp_check_equal((uintmax_t)(a), (uintmax_t)(b), __FILE__, __LINE__)

#endif
