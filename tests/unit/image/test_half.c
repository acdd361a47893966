/* Conversion between float and 16-bit floating point. */
#include "support/test.h"

#include "image/half.h"

#include <math.h>

static void halves_round_to_the_nearest_even(void **state)
{
    (void)state;
    for (unsigned half = 0; half < 0x7BFF; half++) {
        const float low = fp_float_from_half(half), middle = (low + fp_float_from_half(half + 1)) / 2;
        assert_near(
            low, half < 0x400 ? ldexp(half, -24) : ldexp(0x400 + half % 0x400, (int)(half / 0x400) - 25), 0);
        assert_int_equal(fp_half_from_float(-low), half | 0x8000);
        assert_int_equal(fp_half_from_float(middle), half + half % 2);
        assert_int_equal(fp_half_from_float(nextafterf(middle, 0)), half);
    }
    assert_int_equal(fp_half_from_float(65520), 0x7C00);
    assert_true(isinf(fp_float_from_half(0x7C00)) && isnan(fp_float_from_half(fp_half_from_float(NAN))));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(halves_round_to_the_nearest_even),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
