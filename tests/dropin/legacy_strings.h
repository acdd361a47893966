/* What a legacy context must say of itself. */
#ifndef FP_DROPIN_LEGACY_STRINGS_H
#define FP_DROPIN_LEGACY_STRINGS_H

#include "support/test.h"

#include <stdlib.h>

static inline void assert_legacy_strings(const void *version, const void *renderer)
{
    const char *host = getenv("EXPECTED_HOST");
    assert_non_null(version);
    assert_memory_equal(version, "2.1 ", 4);
    assert_contains(renderer, "fixpipe on ");
    assert_contains(renderer, host ? host : "a host in EXPECTED_HOST");
}

#endif
