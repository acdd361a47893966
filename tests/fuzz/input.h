/* Turns a fuzzer's bytes into values. Past their end, every byte is 0. */
#ifndef FP_FUZZ_INPUT_H
#define FP_FUZZ_INPUT_H

#include "support/require.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A first byte below this gives an everyday value. */
enum { FP_USUAL_BYTES = 240 };

typedef struct fp_input {
    const uint8_t *bytes;
    size_t size;
} fp_input;

unsigned fp_take_byte(fp_input *input);
/* `count` is at most 65,536. */
unsigned fp_take_below(fp_input *input, size_t count);
bool fp_take_one_in(fp_input *input, unsigned count);

/* Mostly a multiple of 1/8 from -1.5 to 1.5; sometimes huge, tiny, infinite, NaN or any bits. */
double fp_take_real(fp_input *input);

/* Mostly from 0 to `usual`; sometimes negative, beside a power of two or any bits. */
int64_t fp_take_integer(fp_input *input, unsigned usual);

/* Zeros, and not a byte more than `size`, so that AddressSanitizer sees any overrun. */
void *fp_exact_block(size_t size);

#endif
