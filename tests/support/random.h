/* A seeded generator (SplitMix64) that gives the same numbers on every machine. */
#ifndef FP_SUPPORT_RANDOM_H
#define FP_SUPPORT_RANDOM_H

#include <stdint.h>

/* Start one with its seed: fp_test_random random = {42}; */
typedef struct {
    uint64_t state;
} fp_test_random;

uint64_t fp_test_random_bits(fp_test_random *random);

/* From low up to, but not including, high. */
double fp_test_random_double(fp_test_random *random, double low, double high);

/* From low to high, both included. */
int fp_test_random_int(fp_test_random *random, int low, int high);

#endif
