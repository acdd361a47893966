/* What a test includes first: cmocka, and assertions on floating-point numbers. */
#ifndef FP_SUPPORT_TEST_H
#define FP_SUPPORT_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* The tolerance is absolute. An infinity is near only itself, and NaN is near nothing. */
bool fp_test_is_near(double actual, double expected, double tolerance);

#define assert_near(actual, expected, tolerance) \
    fp_test_assert_near(actual, expected, tolerance, #actual, -1, __FILE__, __LINE__)

/* Each array may be of any arithmetic type. Put a compound literal in parentheses. */
#define assert_array_near(actual, expected, count, tolerance)                                         \
    for (long near_index = 0; near_index < (long)(count); near_index++)                               \
    fp_test_assert_near((actual)[near_index], (expected)[near_index], tolerance, #actual, near_index, \
                        __FILE__, __LINE__)

void fp_test_assert_near(double actual, double expected, double tolerance, const char *expression, long index,
                         const char *file, int line);

/* Fails, and shows both, unless `text` holds `part`. */
#define assert_contains(text, part) fp_test_assert_contains(text, part, __FILE__, __LINE__)
void fp_test_assert_contains(const char *text, const char *part, const char *file, int line);

#endif
