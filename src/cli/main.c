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

enum { CARRY_ON = -1, MAX_RANDOM_SCENES = 100000000, MAX_FRAMES = 100000000, MAX_SECONDS = 86400 };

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
    {"run", no_argument, NULL, 'R'},
    {"frames", required_argument, NULL, 'F'},
    {"host", required_argument, NULL, 'H'},
    {"tolerance", required_argument, NULL, 'C'},
    {"timeout", required_argument, NULL, 'T'},
    {"api", required_argument, NULL, 'A'},
    {"trace", required_argument, NULL, 'K'},
    /* Scripts abbreviate --help and --random like this, which --host and --run would make ambiguous. */
    {"h", no_argument, NULL, 'h'},
    {"r", required_argument, NULL, 'r'},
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
     "       fixpipe compare [OPTIONS] --run PROGRAM [ARGS...]\n"
     "       fixpipe compare [OPTIONS] FILE.trace\n"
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
     "A program is recorded with apitrace. Its trace is replayed on Mesa and on fixpipe, each frame is\n"
     "compared, and the first call after which the pictures part is named. --pictures and --json apply.\n"
     "\n"
     "  --run       record PROGRAM, and end it; its output goes to standard error\n"
     "  --frames N  how many frames (default: 60 of a program, all of a trace)\n"
     "  --host core|gles\n"
     "              what fixpipe draws with (default: FIXPIPE_HOST, or else core, or else gles)\n"
     "  --tolerance N\n"
     "              by how much of 255 a colour may differ (default 8)\n"
     "  --timeout SECONDS\n"
     "              end a program that finishes no frame for so long (default 30)\n"
     "  --api glx|egl\n"
     "              what the program uses (default: glx, and then egl if it turns out to use that)\n"
     "  --trace FILE.trace\n"
     "              keep the recording\n"
     "\n"
     "Exit status: 0 if they agree, 1 if they disagree, 2 for a mistake, a missing Mesa or apitrace, or a\n"
     "program that fails or draws nothing.\n",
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
          "OpenGL's fixed-function pipeline, on modern drivers. The commands:\n"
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

static int read_choice(const command *chosen, const char *option, const char *one, const char *other,
                       const char **choice)
{
    *choice = optarg;
    if (strcmp(optarg, one) == 0 || strcmp(optarg, other) == 0)
        return CARRY_ON;
    return misuse(chosen, "%s takes %s or %s, not '%s'", option, one, other, optarg);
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
    case 'R': options->runs = true; return CARRY_ON;
    case 'F': return read_whole_number(chosen, "--frames", 1, MAX_FRAMES, &options->frames);
    case 'H': return read_choice(chosen, "--host", "core", "gles", &options->host);
    case 'C': return read_whole_number(chosen, "--tolerance", 0, UINT8_MAX - 1, &options->tolerance);
    case 'T': return read_whole_number(chosen, "--timeout", 1, MAX_SECONDS, &options->timeout);
    case 'A': return read_choice(chosen, "--api", "glx", "egl", &options->api);
    case 'K': options->kept_trace = optarg; return CARRY_ON;
    case ':': return misuse(chosen, "%s needs a value", word);
    default:
        return strncmp(word, "--", 2) == 0 ? misuse(chosen, "unknown option '%s'", word)
                                           : misuse(chosen, "unknown option '-%c'", optopt);
    }
}

/* A trace's name ends in .trace, but so may a scene's. A scene starts with text. */
static bool is_trace(const char *path)
{
    const char *ending = strrchr(path, '.');
    if (!ending || strcmp(ending, ".trace") != 0)
        return false;
    unsigned char start[64];
    FILE *file = fopen(path, "rb");
    const size_t length = file ? fread(start, 1, sizeof start, file) : 0;
    if (file)
        fclose(file);
    for (size_t i = 0; i < length; i++)
        if (iscntrl(start[i]) && !isspace(start[i]))
            return true;
    return length == 0 || (length == 2 && memcmp(start, "at", 2) == 0);
}

static const char *trace_mistake(const fp_options *options, bool has_replay_option)
{
    if (!options->runs && (options->api || options->kept_trace))
        return "--api and --trace go with --run";
    if (!options->runs && !options->has_trace)
        return has_replay_option ? "--frames, --host, --tolerance and --timeout go with --run or a trace"
                                 : NULL;
    if (options->image || options->random_count > 0)
        return "--image and --random are for scenes, not for a program or a trace";
    if (options->runs)
        return options->file_count == 0 ? "--run needs a program" : NULL;
    return options->file_count > 1 ? "compare takes a trace by itself" : NULL;
}

/* A program's own options are not ours, so with --run ours end at the first other word. */
static const char *short_options(const command *chosen, int argc, char **argv)
{
    for (int i = 1; i < argc && chosen->run == fp_compare && strcmp(argv[i], "--") != 0; i++)
        if (strcmp(argv[i], "--run") == 0 || strcmp(argv[i], "--ru") == 0)
            return "+:h";
    return chosen->run == fp_render ? ":ho:" : ":h";
}

static const char *scene_mistake(const fp_options *options)
{
    if (options->image)
        return options->random_count > 0 ? "--image takes files, not --random" : NULL;
    return options->picture_folder && !options->runs && !options->has_trace ? "--pictures goes with --image"
                                                                            : NULL;
}

static int run(const command *chosen, int argc, char **argv)
{
    fp_options options = {.depth_bits = 24, .seed = 1, .timeout = 30, .tolerance = 8};
    bool has_seed = false;
    bool has_replay_option = false;
    const char *letters = short_options(chosen, argc, argv);
    for (int letter; (letter = getopt_long(argc, argv, letters, chosen->options, NULL)) != -1;) {
        const int status = take_option(chosen, letter, argv[optind - 1], &options);
        if (status != CARRY_ON)
            return status;
        has_seed |= letter == 's';
        has_replay_option |= strchr("FHCT", letter) != NULL;
    }
    options.files = argv + optind;
    options.file_count = argc - optind;
    if (has_seed && options.random_count == 0)
        return misuse(chosen, "--seed goes with --random");
    for (int i = 0; i < options.file_count && chosen->run == fp_compare && !options.runs; i++)
        options.has_trace |= is_trace(options.files[i]);
    const char *mistake = trace_mistake(&options, has_replay_option);
    mistake = mistake ? mistake : scene_mistake(&options);
    if (mistake)
        return misuse(chosen, "%s", mistake);
    if (options.file_count == 0 && options.random_count == 0)
        return misuse(chosen, "%s needs a scene file, or - for standard input", chosen->name);
    if (options.file_count > chosen->max_files)
        return misuse(chosen, "%s takes one scene file, not %d", chosen->name, options.file_count);
    mistake = chosen->run == fp_render ? fp_render_mistake(&options) : NULL;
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
