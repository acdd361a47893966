/* Starting and ending GLUT. */
#include "glut/notice.h"
#include "glut/settings.h"
#include "glut/window/loop.h"
#include "glut/window/menu.h"
#include "glut/window/window.h"
#include "util/macros.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* Only the size of WIDTHxHEIGHT+X+Y matters on a page. */
static void read_geometry(const char *text)
{
    char *end;
    const long width = strtol(text, &end, 10), height = *end == 'x' ? strtol(end + 1, NULL, 10) : 0;
    if (width > 0 && width < INT_MAX && height > 0 && height < INT_MAX)
        glutInitWindowSize((int)width, (int)height);
}

/* How many arguments an option of GLUT's takes up; 0 for any other word. */
static int option_length(const char *word)
{
    static const char *const flags[] = {"-direct", "-indirect", "-iconic", "-gldebug", "-sync"};
    for (size_t i = 0; i < FP_COUNT_OF(flags); i++) {
        if (strcmp(word, flags[i]) == 0)
            return 1;
    }
    return strcmp(word, "-display") == 0 || strcmp(word, "-geometry") == 0 ? 2 : 0;
}

void glutInit(int *pargc, char **argv)
{
    fp_glut.is_initialized = true;
    fp_glut_milliseconds();
    if (!pargc || !argv || *pargc < 2)
        return;
    int kept = 1;
    for (int i = 1; i < *pargc;) {
        const int length = option_length(argv[i]);
        if (length == 0 || length > *pargc - i) {
            argv[kept++] = argv[i++];
            continue;
        }
        if (strcmp(argv[i], "-geometry") == 0)
            read_geometry(argv[i + 1]);
        i += length;
    }
    if (kept < *pargc)
        argv[kept] = NULL;
    *pargc = kept;
}

void glutExit(void)
{
    fp_glut_destroy_windows();
    fp_glut_destroy_menus();
    fp_glut_reset_loop();
    fp_glut_reset_settings();
    fp_glut_wake();
}

/* The bit that a word such as "depth>=16" asks for. */
static unsigned mode_of(const char *word, size_t length)
{
    static const struct {
        const char *name;
        unsigned bit;
    } capabilities[] = {{"acc", GLUT_ACCUM},    {"acca", GLUT_ACCUM},          {"alpha", GLUT_ALPHA},
                        {"depth", GLUT_DEPTH},  {"double", GLUT_DOUBLE},       {"index", GLUT_INDEX},
                        {"rgba", GLUT_ALPHA},   {"samples", GLUT_MULTISAMPLE}, {"stencil", GLUT_STENCIL},
                        {"stereo", GLUT_STEREO}};
    const size_t name_length = strspn(word, "abcdefghijklmnopqrstuvwxyz");
    if (length == name_length + 2 && strncmp(word + name_length, "=0", 2) == 0)
        return 0;
    for (size_t i = 0; i < FP_COUNT_OF(capabilities); i++) {
        if (strlen(capabilities[i].name) == name_length &&
            strncmp(word, capabilities[i].name, name_length) == 0)
            return capabilities[i].bit;
    }
    return 0;
}

void glutInitDisplayString(const char *displayMode)
{
    if (!displayMode)
        return;
    unsigned mode = 0;
    for (const char *word = displayMode; *word; word += strspn(word, " \t")) {
        const size_t length = strcspn(word, " \t");
        mode |= mode_of(word, length);
        word += length;
    }
    glutInitDisplayMode(mode);
}

void glutSetOption(GLenum option_flag, int value)
{
    int *setting = fp_glut_find_setting(option_flag);
    if (setting)
        *setting = value;
    else if (option_flag == GLUT_WINDOW_CURSOR)
        glutSetCursor(value);
    else
        FP_GLUT_WARN_ONCE("glutSetOption: 0x%X is no option", option_flag);
}
