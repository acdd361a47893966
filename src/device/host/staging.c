#include "device/host/staging.h"

#include <stdlib.h>

bool fp_stage_image(fp_host *host, fp_staging *staging, int width, int height, GLenum format, GLenum type,
                    fp_image *image)
{
    const fp_client_image wanted = {2, width, height, 1, format, type, NULL, NULL};
    const size_t size = fp_locate_image(image, &wanted, &fp_tight_store) ? PTRDIFF_MAX : fp_image_size(image);
    if (size > staging->size) {
        free(staging->memory);
        /* Zeroed, since the host leaves alone what lies outside a framebuffer. */
        staging->memory = size < PTRDIFF_MAX ? calloc(size, 1) : NULL;
        staging->size = staging->memory ? size : 0;
    }
    image->pixels = staging->memory;
    if (size > staging->size)
        fp_host_report(host, GL_OUT_OF_MEMORY, "no memory for %d x %d pixels", width, height);
    return size <= staging->size;
}
