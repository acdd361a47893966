#include "glsl/decimal.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* Stops growing long before it could overflow, and past the digits of any source. */
static int read_exponent(const char *text, const char *end)
{
    enum { LARGEST = 1 << 24 };
    const int sign = *text == '-' ? -1 : 1;
    int size = 0;
    for (text += *text == '-' || *text == '+'; text < end && size < LARGEST; text++)
        size = 10 * size + (*text - '0');
    return sign * size;
}

/* strtof gets only digits and an exponent, because its decimal point depends on the locale. */
float fp_glsl_decimal_value(const char *text, const char *end)
{
    enum { MOST_DIGITS = 120 };
    char digits[MOST_DIGITS + 16] = "0";
    int count = 1, exponent = 0;
    for (bool is_fraction = false; text < end && *text != 'e' && *text != 'E'; text++) {
        if (*text == '.') {
            is_fraction = true;
            continue;
        }
        exponent += (count == MOST_DIGITS) - is_fraction;
        if (count < MOST_DIGITS && (count > 1 || *text != '0'))
            digits[count++] = *text;
    }
    if (text < end)
        exponent += read_exponent(text + 1, end);
    snprintf(digits + count, sizeof digits - (size_t)count, "e%d", exponent);
    return strtof(digits, NULL);
}
