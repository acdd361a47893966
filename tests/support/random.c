#include "support/random.h"

uint64_t fp_test_random_bits(fp_test_random *random)
{
    random->state += 0x9e3779b97f4a7c15U;
    uint64_t bits = random->state;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

double fp_test_random_double(fp_test_random *random, double low, double high)
{
    double fraction = (double)(fp_test_random_bits(random) >> 11) * 0x1p-53;
    return low + (high - low) * fraction;
}

int fp_test_random_int(fp_test_random *random, int low, int high)
{
    uint64_t choices = (uint64_t)((int64_t)high - low + 1);
    return (int)(low + (int64_t)(fp_test_random_bits(random) % choices));
}
