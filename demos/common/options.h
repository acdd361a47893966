/* The command line of every demo. */
#ifndef DEMO_OPTIONS_H
#define DEMO_OPTIONS_H

#include "frame.h"

typedef struct demo_options {
    bool gles;
    const char *screenshot, *keys;
    int width, height;
} demo_options;

/* Exits after --help, and with status 2 after a mistake. */
demo_options demo_read_options(const demo *program, int argc, char **argv);

#endif
