#include "screenshot.h"

#include <GL/gl.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>

bool demo_write_screenshot(const char *path, int width, int height)
{
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGB};
    void *pixels = malloc((size_t)width * height * 3);
    if (!pixels) {
        fprintf(stderr, "cannot write %s: out of memory\n", path);
        return false;
    }
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, pixels);

    /* A negative stride, because GL's first row is the lowest. */
    const bool written = png_image_write_to_file(&image, path, 0, pixels, -3 * width, NULL);
    if (!written)
        fprintf(stderr, "cannot write %s: %s\n", path, image.message);
    free(pixels);
    return written;
}
