/* Writes a PNG file without compression, where there is no libpng. */
#ifndef DEMO_PLAIN_PNG_H
#define DEMO_PLAIN_PNG_H

#include <stdbool.h>

/* Rows run from the bottom up, and are under 21,845 pixels long. A pixel is `step` bytes, and begins with
 * RGB. */
bool demo_write_plain_png(const char *path, int width, int height, const unsigned char *pixels, int step);

#endif
