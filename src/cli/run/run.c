/* fixpipe run: points libglvnd at the drop-in, and becomes the program. So arguments, signals and the exit
 * status are the program's own. */
#include "cli/run/run.h"

#include "cli/command.h"
#include "cli/run/check.h"
#include "cli/run/explain/explain.h"
#include "cli/run/figure.h"
#include "cli/run/libgl.h"
#include "cli/run/one_frame.h"
#include "util/text.h"

#include <errno.h>
#include <getopt.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* As in a shell. */
enum { EXIT_CANNOT_RUN = 126, EXIT_NOT_FOUND = 127, CARRY_ON = FP_GO_ON_TO_RUN };

static const char help[] =
    "Usage: fixpipe run [OPTIONS] [--] PROGRAM [ARGS...]\n"
    "\n"
    "Runs a program with its fixed-function OpenGL going through fixpipe, onto a core or GLES context.\n"
    "\n"
    "  --host core|gles  what to draw with (default: FIXPIPE_HOST, or else core, or else gles)\n"
    "  --vertices software|host\n"
    "                    where to transform them (default: FIXPIPE_VERTICES, or else host on a GPU)\n"
    "  --gl 1.5|2.1      1.5 leaves out all that fixpipe has beyond it (default: FIXPIPE_GL, or else 2.1)\n"
    "  --libgl system|fixpipe\n"
    "                    whose libGL.so.1 (default: FIXPIPE_LIBGL, or else fixpipe's where GLX is missing)\n"
    "  --debug           explain each GL error on standard error\n"
    "  --stats           print frame statistics on standard error, once a second\n"
    "  --svg FILE        save one frame as SVG, and then end the program\n"
    "  --explain         say what each draw of one frame shows, or why not, and then end the program\n"
    "  --all             with --explain: list every draw, with its matrices\n"
    "  --draw N          with --explain: show the vertices of draw N at every stage\n"
    "  --json            with --explain: print one JSON object; the program's output goes to standard error\n"
    "  --frame N         which frame, counting from 1 (default 1; for --explain, the first that draws)\n"
    "  -h, --help        print this help\n"
    "\n"
    "Exit status: the program's; 127 if there is no such program, 126 if it cannot be run,\n"
    "2 for a mistake in the command line. With --svg it is 0 only if the file is written, and with\n"
    "--explain only if the frame has ended.\n";

static int misuse(const char *problem, const char *word)
{
    fprintf(stderr, "fixpipe: %s%s\nTry 'fixpipe run --help'.\n", problem, word);
    return FP_EXIT_TROUBLE;
}

static int set(const char *name, const char *value)
{
    if (setenv(name, value, 1) == 0)
        return CARRY_ON;
    fprintf(stderr, "fixpipe: cannot set %s: %s\n", name, strerror(errno));
    return FP_EXIT_TROUBLE;
}

static const char *frame_mistake(const char *svg, const char *frame, const fp_explain_request *explain)
{
    if (explain->is_wanted)
        return svg ? "--svg and --explain do not go together" : NULL;
    if (explain->json || explain->lists_all || explain->draw)
        return "--json, --all and --draw go with --explain";
    return frame && !svg ? "--frame goes with --svg or --explain" : NULL;
}

static int read_options(int argc, char **argv, const char **svg, const char **frame,
                        fp_explain_request *explain)
{
    static const struct option options[] = {
        {"help", no_argument, NULL, 'h'},
        {"host", required_argument, NULL, 'o'},
        {"vertices", required_argument, NULL, 'r'},
        {"gl", required_argument, NULL, 'g'},
        {"libgl", required_argument, NULL, 'l'},
        {"debug", no_argument, NULL, 'd'},
        {"d", no_argument, NULL, 'd'}, /* it was short for --debug before --draw came */
        {"stats", no_argument, NULL, 's'},
        {"svg", required_argument, NULL, 'v'},
        {"explain", no_argument, NULL, 'e'},
        {"all", no_argument, NULL, 'a'},
        {"draw", required_argument, NULL, 'n'},
        {"json", no_argument, NULL, 'j'},
        {"frame", required_argument, NULL, 'f'},
        {0}};
    int status = CARRY_ON;
    for (int letter; status == CARRY_ON && (letter = getopt_long(argc, argv, "+:h", options, NULL)) != -1;) {
        switch (letter) {
        case 'h': return fputs(help, stdout) < 0 ? FP_EXIT_TROUBLE : FP_EXIT_OK;
        case 'o': status = set("FIXPIPE_HOST", optarg); break;
        case 'r': status = set("FIXPIPE_VERTICES", optarg); break;
        case 'g': status = set("FIXPIPE_GL", optarg); break;
        case 'l': status = set("FIXPIPE_LIBGL", optarg); break;
        case 'd': status = set("FIXPIPE_DEBUG", "1"); break;
        case 's': status = set("FIXPIPE_STATS", "1"); break;
        case 'v': *svg = optarg; break;
        case 'e': explain->is_wanted = true; break;
        case 'a': explain->lists_all = true; break;
        case 'n': explain->draw = optarg; break;
        case 'j': explain->json = true; break;
        case 'f': *frame = optarg; break;
        case ':': return misuse("a value must follow ", argv[optind - 1]);
        default: return misuse("unknown option ", argv[optind - 1]);
        }
    }
    if (status != CARRY_ON)
        return status;
    const char *mistake = frame_mistake(*svg, *frame, explain);
    if (mistake)
        return misuse(mistake, "");
    const char *host = getenv("FIXPIPE_HOST");
    if (host && *host && strcmp(host, "core") != 0 && strcmp(host, "gles") != 0)
        return misuse("--host and FIXPIPE_HOST take core or gles, not ", host);
    const char *route = getenv("FIXPIPE_VERTICES");
    if (route && *route && strcmp(route, "software") != 0 && strcmp(route, "host") != 0)
        return misuse("--vertices and FIXPIPE_VERTICES take software or host, not ", route);
    const char *version = getenv("FIXPIPE_GL");
    if (version && *version && strcmp(version, "1.5") != 0 && strcmp(version, "2.1") != 0)
        return misuse("--gl and FIXPIPE_GL take 1.5 or 2.1, not ", version);
    const char *libgl = getenv("FIXPIPE_LIBGL");
    if (libgl && *libgl && strcmp(libgl, "system") != 0 && strcmp(libgl, "fixpipe") != 0)
        return misuse("--libgl and FIXPIPE_LIBGL take system or fixpipe, not ", libgl);
    return optind < argc ? CARRY_ON : misuse("run needs a program", "");
}

bool fp_find_drop_in(const char *file, char directory[PATH_MAX])
{
    static const char *const places[] = {FP_INSTALLED_DROP_IN, "../lib/fixpipe"};
    char self[PATH_MAX];
    char *slash = realpath("/proc/self/exe", self) ? strrchr(self, '/') : NULL;
    for (size_t i = 0; slash && i < sizeof places / sizeof *places; i++) {
        char path[2 * PATH_MAX];
        snprintf(path, sizeof path, "%.*s/%s/%s", (int)(slash - self), self, places[i], file);
        if (realpath(path, directory)) {
            *strrchr(directory, '/') = '\0';
            return true;
        }
    }
    return false;
}

/* Gives one of libglvnd's variables our value, and leaves the user's for the drop-in to follow. */
static bool take_over(const char *name, const char *value, const char *keeper)
{
    const char *old = getenv(name);
    const char *end = old ? strrchr(old, '/') : NULL;
    const bool is_users =
        old && strcmp(old, "fixpipe") != 0 && !(end && strcmp(end, "/egl_vendor.json") == 0);
    return (!is_users || setenv(keeper, old, 0) == 0) && setenv(name, value, 1) == 0;
}

/* libglvnd would give a screen whose vendor the user has forced to that vendor itself. */
static bool take_over_other_screens(void)
{
    enum { MOST_SCREENS = 16 };
    for (int screen = 1; screen < MOST_SCREENS; screen++) {
        char name[64];
        char keeper[64];
        snprintf(name, sizeof name, "__GLX_FORCE_VENDOR_LIBRARY_%d", screen);
        snprintf(keeper, sizeof keeper, "FIXPIPE_GLX_VENDOR_%d", screen);
        if (getenv(name) && !take_over(name, "fixpipe", keeper))
            return false;
    }
    return true;
}

/* The drop-in has a vendor file for each driver that it can stand in front of. */
static bool take_over_egl(const char *directory)
{
    fp_text list = {0};
    for (int slot = 1;; slot++) {
        char file[PATH_MAX + 32];
        snprintf(file, sizeof file, "%s/egl_vendor%d.json", directory, slot);
        if (access(file, F_OK) != 0)
            break;
        fp_text_add(&list, "%s:", file);
    }
    fp_text_add(&list, "%s/egl_vendor.json", directory);
    const bool is_set =
        !list.failed && take_over("__EGL_VENDOR_LIBRARY_FILENAMES", list.characters, "FIXPIPE_EGL_VENDOR");
    free(list.characters);
    return is_set;
}

static int put_on_library_path(const char *directory)
{
    if (strpbrk(directory, ":;")) {
        fprintf(stderr, "fixpipe: %s cannot go on the library path: it has a colon or semicolon\n",
                directory);
        return FP_EXIT_TROUBLE;
    }
    const char *old_path = getenv("LD_LIBRARY_PATH");
    const bool has_path = old_path && *old_path;
    char *path = NULL;
    if (asprintf(&path, "%s%s%s", directory, has_path ? ":" : "", has_path ? old_path : "") < 0) {
        perror("fixpipe: cannot set the environment");
        return FP_EXIT_TROUBLE;
    }
    const int status = set("LD_LIBRARY_PATH", path);
    free(path);
    return status;
}

static int prepare_environment(void)
{
    char directory[PATH_MAX];
    char libgl[PATH_MAX];
    const bool has_vendor = fp_find_drop_in("libGLX_fixpipe.so.0", directory);
    const bool uses_libgl = fp_find_drop_in("gl/libGL.so.1", libgl) && (!has_vendor || fp_wants_own_libgl());
    if (!has_vendor && !uses_libgl) {
        fputs("fixpipe: run needs libGLX_fixpipe.so.0, which was not built. Install the headers of\n"
              "libglvnd, GLX, EGL and X11 (Debian: libglvnd-dev libx11-dev), and build again.\n",
              stderr);
        return FP_EXIT_TROUBLE;
    }
    if (has_vendor && (!take_over("__GLX_FORCE_VENDOR_LIBRARY_0", "fixpipe", "FIXPIPE_GLX_VENDOR") ||
                       !take_over("__GLX_VENDOR_LIBRARY_NAME", "fixpipe", "FIXPIPE_GLX_VENDOR") ||
                       !take_over_other_screens() || (!uses_libgl && !take_over_egl(directory)))) {
        perror("fixpipe: cannot set the environment");
        return FP_EXIT_TROUBLE;
    }
    const int status = has_vendor ? put_on_library_path(directory) : CARRY_ON;
    return status == CARRY_ON && uses_libgl ? put_on_library_path(libgl) : status;
}

int fp_run(int argc, char **argv)
{
    const char *svg = NULL;
    const char *frame = NULL;
    fp_explain_request explain = {0};
    int status = read_options(argc, argv, &svg, &frame, &explain);
    if (status == CARRY_ON)
        status = prepare_environment();
    if (status == CARRY_ON)
        fp_check_command(argv + optind);
    if (status == CARRY_ON && svg)
        status = fp_run_for_figure(svg, frame);
    if (status == CARRY_ON && explain.is_wanted)
        status = fp_run_for_explanation(&explain, frame);
    if (status != CARRY_ON)
        return status;
    execvp(argv[optind], argv + optind);
    const int cause = errno;
    fprintf(stderr, "fixpipe: cannot run '%s': %s\n", argv[optind],
            cause == ENOENT ? "no such program" : strerror(cause));
    return cause == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN;
}
