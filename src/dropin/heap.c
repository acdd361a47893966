#include "dropin/heap.h"

#include <stdlib.h>
#include <string.h>

/* llvmpipe allocates megabytes for each frame and frees them, and glibc would give them back to the kernel
 * every time. Freeing one large block makes it keep twice that much, unless the program has set a threshold
 * of its own (mallopt(3), M_MMAP_THRESHOLD). */
void fp_tune_heap(const char *renderer)
{
    if (!strstr(renderer, "llvmpipe") && !strstr(renderer, "softpipe"))
        return;
    void *volatile untouched = malloc((size_t)31 << 20);
    free(untouched);
}
