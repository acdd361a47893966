#ifndef DEMO_SCREENSHOT_H
#define DEMO_SCREENSHOT_H

#include <stdbool.h>

/* Writes the back buffer as a PNG file. Returns false, after saying why, if it cannot. */
bool demo_write_screenshot(const char *path, int width, int height);

#endif
