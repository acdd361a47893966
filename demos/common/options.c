#include "options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_SIDE = 8192 };

static void print_usage(const demo *program)
{
    printf("Usage: %s [--gles] [--size WIDTHxHEIGHT] [--screenshot FILE.png]\n%s\n\n"
           "  --gles        draw on OpenGL ES 3.0 instead of OpenGL 3.3 core\n"
           "  --size        the size of the window; 960x540 by default\n"
           "  --screenshot  write one frame to a file, and exit\n%s\n"
           "Escape closes the window.\n",
           program->name, program->summary,
           program->press ? "  --keys KEYS   start by pressing each of these, for a quarter of a second\n"
                          : "");
}

static _Noreturn void refuse(const demo *program, const char *word, const char *reason)
{
    fprintf(stderr, "%s: '%s' %s (see --help)\n", program->name, word, reason);
    exit(2);
}

static bool read_size(const char *text, demo_options *options)
{
    char *end;
    const long width = strtol(text, &end, 10);
    const long height = *end == 'x' ? strtol(end + 1, &end, 10) : 0;
    if (*end || width < 1 || height < 1 || width > LARGEST_SIDE || height > LARGEST_SIDE)
        return false;
    options->width = (int)width;
    options->height = (int)height;
    return true;
}

demo_options demo_read_options(const demo *program, int argc, char **argv)
{
    demo_options options = {.width = 960, .height = 540};
    for (int i = 1; i < argc; i++) {
        const char *word = argv[i];
        const bool is_screenshot = strcmp(word, "--screenshot") == 0;
        const bool is_keys = program->press && strcmp(word, "--keys") == 0;
        if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            print_usage(program);
            exit(0);
        } else if (strcmp(word, "--gles") == 0) {
            options.gles = true;
        } else if (!is_screenshot && !is_keys && strcmp(word, "--size") != 0) {
            refuse(program, word, "is not an option");
        } else if (++i == argc) {
            refuse(program, word, "needs a value");
        } else if (is_screenshot) {
            options.screenshot = argv[i];
        } else if (is_keys) {
            options.keys = argv[i];
        } else if (!read_size(argv[i], &options)) {
            refuse(program, argv[i], "is not a size from 1x1 to 8192x8192");
        }
    }
    return options;
}
