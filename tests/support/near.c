/* Assertions on floating-point numbers. */
#include "support/test.h"

#include <math.h>

bool fp_test_is_near(double actual, double expected, double tolerance)
{
    return actual == expected || fabs(actual - expected) <= tolerance;
}

void fp_test_assert_near(double actual, double expected, double tolerance, const char *expression, long index,
                         const char *file, int line)
{
    if (fp_test_is_near(actual, expected, tolerance))
        return;
    if (index >= 0)
        print_error("element %ld of ", index);
    print_error("%s is %.17g, not within %g of %.17g\n", expression, actual, tolerance, expected);
    _fail(file, line);
}
