/* The images that GLU functions are given, under the current context's pixel store. */
#ifndef FP_GLU_IMAGES_H
#define FP_GLU_IMAGES_H

#include "image/image.h"

#include <GL/glu.h>

fp_pixel_store fp_glu_unpack_store(void);
void fp_glu_set_unpack_store(const fp_pixel_store *store);

/* Finds an image under its own store. Returns 0, or a GLU error after a debug message. */
GLint fp_glu_locate(const char *call, const fp_client_image *client, fp_image *image);

#endif
