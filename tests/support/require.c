#include "support/require.h"

#include <stdio.h>
#include <stdlib.h>

void fp_broken(const char *condition, const char *file, int line)
{
    (void)fprintf(stderr, "%s:%d: broken: %s\n", file, line, condition);
    abort();
}
