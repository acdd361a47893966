#include "screenshot.h"

#include <GL/gl.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef DEMO_WITHOUT_LIBPNG
#include "plain_png.h"

static bool write_png(const char *path, int width, int height, const void *pixels)
{
    const bool written = demo_write_plain_png(path, width, height, pixels, 3);
    if (!written)
        fprintf(stderr, "cannot write %s\n", path);
    return written;
}
#else
#include <png.h>

static bool write_png(const char *path, int width, int height, const void *pixels)
{
    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGB};
    /* A negative stride, because GL's first row is the lowest. */
    const bool written = png_image_write_to_file(&image, path, 0, pixels, -3 * width, NULL);
    if (!written)
        fprintf(stderr, "cannot write %s: %s\n", path, image.message);
    return written;
}
#endif

bool demo_write_screenshot(const char *path, int width, int height)
{
    void *pixels = malloc((size_t)width * height * 3);
    if (!pixels) {
        fprintf(stderr, "cannot write %s: out of memory\n", path);
        return false;
    }
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    const bool written = write_png(path, width, height, pixels);
    free(pixels);
    return written;
}
