/* picture_zink core|gles [PATTERN] has fixpipe draw the scenes on zink, as it would on a GPU, and compares
 * them with the pictures of Mesa's fixed function on llvmpipe. */
#include "picture/cases.h"
#include "picture/loose.h"
#include "picture/painter.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

/* docs/conformance.md gives the causes. */
static const char *const explained[] = {"lines.aliased.[89]",
                                        "lines.stippled.3",
                                        "pitfalls.reversed_depth_range.1",
                                        "points.sprites.[123]",
                                        "polygons.specks.*",
                                        "texture_updates.generated_mipmaps.3",
                                        "texture_updates.copies_to_each_target.*"};

/* This scene counts its own pixels, so its known difference shows as a failed EXPECT. */
static const char self_checking[] = "pitfalls.outlined_quad_has_no_diagonal.0";

typedef enum outcome { MATCHES, DIFFERS, FAILS } outcome;

static bool is_explained(const char *name, outcome found)
{
    if (found == FAILS)
        return strcmp(name, self_checking) == 0;
    for (int i = 0; i < LENGTH_OF(explained); i++)
        if (fnmatch(explained[i], name, 0) == 0)
            return true;
    return false;
}

static outcome judge(const scene_case *drawn, painter *reference, painter *zink)
{
    static fp_picture expected, actual, marked;
    if (!marked.color && !(fp_picture_create(&expected, SCENE_WIDTH, SCENE_HEIGHT) &&
                           fp_picture_create(&actual, SCENE_WIDTH, SCENE_HEIGHT) &&
                           fp_picture_create(&marked, SCENE_WIDTH, SCENE_HEIGHT)))
        return FAILS;
    fp_reference_error error;
    painter_request(reference, drawn->wanted, drawn->variant);
    painter_request(zink, drawn->wanted, drawn->variant);
    const bool has_reference = painter_collect(reference, &expected, &error);
    if (!painter_collect(zink, &actual, &error) || !has_reference) {
        printf("%s fails: %s\n", drawn->name, has_reference ? error.message : "Mesa drew no picture");
        return FAILS;
    }
    const loose_verdict found = compare_loosely(drawn->wanted, &expected, &actual, &marked);
    if (!found.matches)
        printf("%s differs: moved %zu wrong %zu\n", drawn->name, found.moved, found.wrong);
    return found.matches ? MATCHES : DIFFERS;
}

int main(int argc, char **argv)
{
    static scene_case cases[MAX_CASES];
    const bool is_gles = argc > 1 && strcmp(argv[1], "gles") == 0;
    if (!is_gles && (argc < 2 || strcmp(argv[1], "core") != 0)) {
        (void)fputs("usage: picture_zink core|gles [PATTERN]\n", stderr);
        return EXIT_FAILURE;
    }
    painter reference = {.name = "mesa", .kind = FP_MESA_COMPATIBILITY};
    painter zink = {
        .name = "zink", .kind = is_gles ? FP_MESA_GLES_3_0 : FP_MESA_CORE_3_3, .is_on_zink = true};
    const size_t count = find_cases(argc > 2 ? argv[2] : "*", cases);
    size_t matching = 0, unexplained = 0;
    for (const scene_case *drawn = cases; drawn < cases + count; drawn++) {
        const outcome found = judge(drawn, &reference, &zink);
        matching += found == MATCHES;
        unexplained += found != MATCHES && !is_explained(drawn->name, found);
    }
    printf("%zu of %zu pictures match Mesa's; %zu others are unexplained\n", matching, count, unexplained);
    const bool has_stopped = painter_stop(&zink);
    return painter_stop(&reference) && has_stopped && matching && !unexplained ? EXIT_SUCCESS : EXIT_FAILURE;
}
