/* Pixels on their way to or from the host. */
#ifndef FP_DEVICE_HOST_STAGING_H
#define FP_DEVICE_HOST_STAGING_H

#include "device/host/host.h"

/* Memory that is kept from one use to the next. */
typedef struct fp_staging {
    void *memory;
    size_t size;
} fp_staging;

/* An unpadded image in that memory, whose earlier contents are lost. Reports a failure. */
bool fp_stage_image(fp_host *host, fp_staging *staging, int width, int height, GLenum format, GLenum type,
                    fp_image *image);

#endif
