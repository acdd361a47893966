/* The fixpipe command: finds the subcommand and reads its options. */
#include "cli/command.h"
#include "cli/scene/scene.h"
#include "util/program.h"

#include <GL/fixpipe.h>
#include <ctype.h>
#include <errno.h>
#include <getopt.h>
#include <inttypes.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CARRY_ON = -1, MAX_RANDOM_SCENES = 100000000 };

typedef struct command {
    const char *name, *summary, *help;
    const struct option *options;
    int max_files;
    int (*run)(const fp_options *options);
} command;

static const struct option explain_options[] = {
    {"depth-bits", required_argument, NULL, 'b'},
    {"svg", required_argument, NULL, 'd'},
    {"help", no_argument, NULL, 'h'},
    {"json", no_argument, NULL, 'j'},
    {0},
};

static const struct option compare_options[] = {
    {"help", no_argument, NULL, 'h'},
    {"json", no_argument, NULL, 'j'},
    {"image", no_argument, NULL, 'i'},
    {"pictures", required_argument, NULL, 'p'},
    {"random", required_argument, NULL, 'r'},
    {"seed", required_argument, NULL, 's'},
    {0},
};

static const struct option render_options[] = {
    {"help", no_argument, NULL, 'h'},
    {"output", required_argument, NULL, 'o'},
    {"sort", required_argument, NULL, 'S'},
    {0},
};

static const command commands[] = {
    {"explain", "show each vertex of a scene at every stage, and why it is not visible",
     "Usage: fixpipe explain [--json] [--depth-bits N] [--svg OUTPUT] FILE\n"
     "\n"
     "Prints the matrices, and each vertex in object, eye, clip, NDC and window coordinates.\n"
     "Says why a vertex is not visible, what depth is stored for it, and where surfaces would fight.\n"
     "\n"
     "  --depth-bits N\n"
     "              the size of the depth buffer (default 24)\n"
     "  --svg OUTPUT\n"
     "              also draw the view volume, the viewport and the depth curve into a file\n"
     "  --json      print one JSON object\n"
     "  -h, --help  print this help\n"
     "\n"
     "Exit status: 0, or 2 for a mistake in the scene or the command line, or a failed write.\n",
     explain_options, 1, fp_explain},
    {"compare", "check coordinates or pictures against the system's gluProject and Mesa",
     "Usage: fixpipe compare [--json] FILE...\n"
     "       fixpipe compare [--json] --random N [--seed S]\n"
     "       fixpipe compare [--json] --image [--pictures FOLDER] FILE...\n"
     "\n"
     "Prints each vertex's window coordinates from fixpipe, the system's gluProject and Mesa,\n"
     "with the largest difference, and checks what is left after clipping and culling.\n"
     "\n"
     "  --image     compare colour and depth instead: Mesa's picture with fixpipe's on core and GLES\n"
     "  --pictures FOLDER\n"
     "              where to save pictures that differ (default: the current folder)\n"
     "  --random N  make N scenes, and print the first that fails as a scene file\n"
     "  --seed S    the seed of the first random scene (default 1)\n"
     "  --json      print one JSON object\n"
     "  -h, --help  print this help\n"
     "\n"
     "Exit status: 0 if they agree, 1 if they disagree, 2 for a mistake or a missing Mesa.\n",
     compare_options, INT_MAX, fp_compare},
    {"render", "draw a scene as a correctly sorted SVG figure, or as a PNG picture",
     "Usage: fixpipe render [--sort ORDER] FILE -o OUTPUT.svg\n"
     "       fixpipe render FILE -o OUTPUT.png\n"
     "\n"
     "Draws the scene at the size of its viewports. SVG needs no driver, and leaves out textures,\n"
     "pixel rectangles and the stencil test. PNG needs Mesa.\n"
     "\n"
     "  -o, --output OUTPUT  the file to write\n"
     "  --sort ORDER         newell (default) or bsp, which are exact, or barycentre\n"
     "  -h, --help           print this help\n"
     "\n"
     "Exit status: 0, or 2 for a mistake or a failed write, which leaves the output as it was.\n",
     render_options, 1, fp_render},
};

static void print_scene_help(FILE *stream)
{
    fprintf(stream,
            "\nFILE is a scene, or - for standard input: GL calls as C writes them, such as\n"
            "\n"
            "    glViewport(0, 0, 800, 600);\n"
            "    glMatrixMode(GL_PROJECTION);\n"
            "    gluPerspective(60, 4.0 / 3, 1, 100);\n"
            "    glVertex3f(1, 0.5f, -5);\n"
            "\n"
            "The size limit is %d MiB, and %d calls and vertices.\n",
            FP_SCENE_MAX_FILE_BYTES >> 20, FP_SCENE_MAX_STEPS);
}

static void print_help(FILE *stream)
{
    fputs("Usage: fixpipe COMMAND [OPTIONS] FILE...\n"
          "       fixpipe COMMAND --help\n"
          "       fixpipe --version\n"
          "\n"
          "OpenGL's fixed-function pipeline, in software. The commands:\n"
          "\n",
          stream);
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        fprintf(stream, "  %-9s %s\n", commands[i].name, commands[i].summary);
    fprintf(stream, "  %-9s %s\n", "run", "run an unmodified program on a driver without fixed function");
    print_scene_help(stream);
}

__attribute__((format(printf, 2, 3))) static int misuse(const command *chosen, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("fixpipe: ", stderr);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fprintf(stderr, "\nTry 'fixpipe %s%s--help'.\n", chosen ? chosen->name : "", chosen ? " " : "");
    return FP_EXIT_TROUBLE;
}

static int read_whole_number(const command *chosen, const char *option, uint64_t low, uint64_t high,
                             uint64_t *number)
{
    char *end = NULL;
    errno = 0;
    *number = strtoull(optarg, &end, 10);
    if (isdigit((unsigned char)*optarg) && !*end && errno == 0 && *number >= low && *number <= high)
        return CARRY_ON;
    return misuse(chosen, "%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'", option, low,
                  high, optarg);
}

static int take_option(const command *chosen, int letter, const char *word, fp_options *options)
{
    switch (letter) {
    case 'h':
        fputs(chosen->help, stdout);
        print_scene_help(stdout);
        return FP_EXIT_OK;
    case 'j': options->json = true; return CARRY_ON;
    case 'b': return read_whole_number(chosen, "--depth-bits", 1, 32, &options->depth_bits);
    case 'd': options->diagram = optarg; return CARRY_ON;
    case 'i': options->image = true; return CARRY_ON;
    case 'p': options->picture_folder = optarg; return CARRY_ON;
    case 'o': options->output = optarg; return CARRY_ON;
    case 'S': options->sort = optarg; return CARRY_ON;
    case 'r': return read_whole_number(chosen, "--random", 1, MAX_RANDOM_SCENES, &options->random_count);
    case 's': return read_whole_number(chosen, "--seed", 0, UINT64_MAX, &options->seed);
    case ':': return misuse(chosen, "%s needs a value", word);
    default:
        return strncmp(word, "--", 2) == 0 ? misuse(chosen, "unknown option '%s'", word)
                                           : misuse(chosen, "unknown option '-%c'", optopt);
    }
}

static int run(const command *chosen, int argc, char **argv)
{
    fp_options options = {.depth_bits = 24, .seed = 1};
    bool has_seed = false;
    const bool renders = chosen->run == fp_render;
    for (int letter;
         (letter = getopt_long(argc, argv, renders ? ":ho:" : ":h", chosen->options, NULL)) != -1;) {
        const int status = take_option(chosen, letter, argv[optind - 1], &options);
        if (status != CARRY_ON)
            return status;
        has_seed |= letter == 's';
    }
    options.files = argv + optind;
    options.file_count = argc - optind;
    if (has_seed && options.random_count == 0)
        return misuse(chosen, "--seed goes with --random");
    if (options.image ? options.random_count > 0 : options.picture_folder != NULL)
        return misuse(chosen,
                      options.image ? "--image takes files, not --random" : "--pictures goes with --image");
    if (options.file_count == 0 && options.random_count == 0)
        return misuse(chosen, "%s needs a scene file, or - for standard input", chosen->name);
    if (options.file_count > chosen->max_files)
        return misuse(chosen, "%s takes one scene file, not %d", chosen->name, options.file_count);
    const char *mistake = renders ? fp_render_mistake(&options) : NULL;
    return mistake ? misuse(chosen, "%s", mistake) : chosen->run(&options);
}

static int dispatch(int argc, char **argv)
{
    if (argc < 2) {
        print_help(stderr);
        return FP_EXIT_TROUBLE;
    }
    const char *word = argv[1];
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        if (strcmp(word, commands[i].name) == 0)
            return run(&commands[i], argc - 1, argv + 1);
    if (strcmp(word, "run") == 0)
        return fp_run(argc - 1, argv + 1);
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0)
        print_help(stdout);
    else if (strcmp(word, "--version") == 0)
        printf("fixpipe %s (%s kernels)\n", fixpipe_version(), fixpipe_instruction_set());
    else
        return misuse(NULL, "unknown %s '%s'", word[0] == '-' ? "option" : "command", word);
    return FP_EXIT_OK;
}

static int run_and_flush(int argc, char **argv)
{
    const int status = dispatch(argc, argv);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    fprintf(stderr, "fixpipe: cannot write the output: %s\n", strerror(errno));
    return FP_EXIT_TROUBLE;
}

int main(int argc, char **argv)
{
    return fp_run_in_utf8(run_and_flush, argc, argv);
}
