#include "svg/judge.h"

#include <png.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>

enum { TOLERANCE = 5, EDGE_CONTRAST = 10 };

extern char **environ;

bool read_png(const char *path, fp_picture *picture)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_file(&image, path))
        return false;
    image.format = PNG_FORMAT_RGBA;
    if (!fp_picture_create(picture, (int)image.width, (int)image.height)) {
        png_image_free(&image);
        return false;
    }
    if (png_image_finish_read(&image, NULL, picture->color, -4 * picture->width, NULL))
        return true;
    fp_picture_free(picture);
    return false;
}

static bool rasterize(const char *path, fp_picture *picture)
{
    char png[4096];
    snprintf(png, sizeof png, "%s.png", path);
    char *const words[] = {"rsvg-convert", "--unlimited", "-o", png, (char *)path, NULL};
    pid_t child = 0;
    int status = 1;
    if (posix_spawnp(&child, words[0], NULL, NULL, words, environ) != 0)
        fputs("rsvg-convert is missing (Debian: librsvg2-bin)\n", stderr);
    else
        waitpid(child, &status, 0);
    return status == 0 && read_png(png, picture);
}

static bool differ(const uint8_t *a, const uint8_t *b, int tolerance)
{
    return abs(a[0] - b[0]) > tolerance || abs(a[1] - b[1]) > tolerance || abs(a[2] - b[2]) > tolerance;
}

static const uint8_t *pixel(const fp_picture *picture, int x, int y)
{
    return picture->color + 4 * ((size_t)y * picture->width + x);
}

/* Edges are found in the frame alone, so a seam in the figure cannot exempt its own pixels. */
static bool is_at_edge(const fp_picture *frame, int x, int y)
{
    for (int i = 0; i < 9; i++)
        if (differ(pixel(frame, x, y), pixel(frame, x + i % 3 - 1, y + i / 3 - 1), EDGE_CONTRAST))
            return true;
    return false;
}

agreement judge_svg(const char *path, const fp_picture *frame)
{
    fp_picture figure;
    if (!rasterize(path, &figure))
        return (agreement){0};
    double judged = 0;
    double agreeing = 0;
    for (int y = 1; y + 1 < frame->height && figure.width == frame->width && figure.height == frame->height;
         y++) {
        for (int x = 1; x + 1 < frame->width; x++) {
            const bool counts = !is_at_edge(frame, x, y);
            judged += counts;
            agreeing += counts && !differ(pixel(frame, x, y), pixel(&figure, x, y), TOLERANCE);
        }
    }
    fp_picture_free(&figure);
    return (agreement){judged / (double)fp_picture_pixels(frame), judged > 0 ? agreeing / judged : 0};
}
