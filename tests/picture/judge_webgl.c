/* judge_webgl FOLDER [PATTERN] compares the pictures that tests/web drew into FOLDER/NAME.raw with Mesa's.
 * It prints a line of figures for each, and saves PNG files of those beyond the tolerance. */
#include "picture/cases.h"
#include "picture/loose.h"
#include "picture/painter.h"

#include <stdlib.h>

static const char *folder;
static fp_picture expected, actual, marked;

static bool load(const char *name)
{
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/%.128s.raw", folder, name);
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    const size_t pixels = fp_picture_pixels(&actual);
    const bool is_whole =
        fread(actual.color, 4 * pixels, 1, file) && fread(actual.depth, sizeof(float) * pixels, 1, file);
    (void)fclose(file);
    return is_whole;
}

static void save(const fp_picture *picture, const char *name, const char *suffix)
{
    char path[4096];
    fp_reference_error error;
    (void)snprintf(path, sizeof path, "%s/%.128s.%s.png", folder, name, suffix);
    if (!fp_picture_save(picture, path, &error))
        (void)fprintf(stderr, "%s\n", error.message);
}

static void judge(const scene_case *drawn)
{
    const loose_verdict found = compare_loosely(drawn->wanted, &expected, &actual, &marked);
    printf("%s %s moved %zu wrong %zu\n", drawn->name, found.matches ? "matches" : "differs", found.moved,
           found.wrong);
    if (found.matches && !getenv("FIXPIPE_SAVE_PICTURES"))
        return;
    save(&expected, drawn->name, "mesa");
    save(&actual, drawn->name, "webgl");
    save(&marked, drawn->name, "webgl-difference");
}

int main(int argc, char **argv)
{
    static scene_case cases[MAX_CASES];
    painter reference = {.name = "mesa", .kind = FP_MESA_COMPATIBILITY};
    if (argc < 2 || !fp_picture_create(&expected, SCENE_WIDTH, SCENE_HEIGHT) ||
        !fp_picture_create(&actual, SCENE_WIDTH, SCENE_HEIGHT) ||
        !fp_picture_create(&marked, SCENE_WIDTH, SCENE_HEIGHT))
        return EXIT_FAILURE;
    folder = argv[1];
    const size_t count = find_cases(argc > 2 ? argv[2] : "*", cases);
    for (const scene_case *drawn = cases; drawn < cases + count; drawn++) {
        fp_reference_error error = {"the browser drew no picture"};
        painter_request(&reference, drawn->wanted, drawn->variant);
        if (!load(drawn->name) || !painter_collect(&reference, &expected, &error)) {
            (void)fprintf(stderr, "%s: %s\n", drawn->name, error.message);
            return EXIT_FAILURE;
        }
        judge(drawn);
    }
    return painter_stop(&reference) ? EXIT_SUCCESS : EXIT_FAILURE;
}
