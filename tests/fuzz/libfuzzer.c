/* libFuzzer's way in to the target FP_FUZZ_TARGET. */
#include "fuzz/targets.h"

#ifndef FP_FUZZ_TARGET
#define FP_FUZZ_TARGET fp_fuzz_calls
#endif

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    FP_FUZZ_TARGET((fp_input){bytes, size});
    return 0;
}
