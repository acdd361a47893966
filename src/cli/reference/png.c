/* Writes PNG files with libpng's simplified API. Like Mesa, it is loaded at run time, so building
 * needs no headers. */
#include "cli/reference/library.h"
#include "cli/reference/picture.h"
#include "util/whole_file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PNG_IMAGE_VERSION = 1, PNG_FORMAT_RGB = 2 };

/* The layout that PNG_IMAGE_VERSION stands for. */
typedef struct png_image {
    void *opaque;
    uint32_t version, width, height, format, flags, colormap_entries, warning_or_error;
    char message[64];
} png_image;

typedef int (*png_writer)(png_image *image, FILE *file, int convert_to_8bit, const void *pixels,
                          int32_t row_stride, const void *colormap);

static bool write_file(png_writer writer, const fp_picture *picture, const uint8_t *rgb, const char *path,
                       fp_reference_error *error)
{
    fp_whole_file file;
    if (!fp_whole_file_open(&file, path))
        return fp_reference_fail(error, "cannot write %s: %s", path, strerror(errno));
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (uint32_t)picture->width,
                       .height = (uint32_t)picture->height,
                       .format = PNG_FORMAT_RGB};
    const int32_t bottom_up_stride = -3 * picture->width;
    const bool written = writer(&image, file.stream, 0, rgb, bottom_up_stride, NULL);
    const bool is_refused = !written && !ferror(file.stream);
    return fp_whole_file_close(&file, written) ||
           fp_reference_fail(error, "cannot write %s: %s", path,
                             is_refused ? image.message : strerror(errno));
}

bool fp_picture_save(const fp_picture *picture, const char *path, fp_reference_error *error)
{
    void *library = fp_library_open("libpng16.so.16", "libpng16-16", error);
    if (!library)
        return false;
    const png_writer writer = (png_writer)fp_library_proc(library, "png_image_write_to_stdio");
    if (!writer)
        return fp_reference_fail(error, "libpng16.so.16 was built without png_image_write_to_stdio");
    uint8_t *rgb = calloc(fp_picture_pixels(picture), 3);
    if (!rgb)
        return fp_reference_fail(error, "out of memory");
    for (size_t i = 0; i < fp_picture_pixels(picture); i++)
        memcpy(rgb + 3 * i, picture->color + 4 * i, 3);
    const bool saved = write_file(writer, picture, rgb, path, error);
    free(rgb);
    return saved;
}
