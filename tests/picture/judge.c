/* Has a scene drawn on every side, and compares the pictures. */
#include "picture/judge.h"

#include "picture/painter.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { REFERENCE, SIDES = 5 };

static painter painters[SIDES] = {{.name = "mesa", .kind = FP_MESA_COMPATIBILITY},
                                  {.name = "core", .kind = FP_MESA_CORE_3_3, .route = "software"},
                                  {.name = "gles-host", .kind = FP_MESA_GLES_3_0, .route = "host"},
                                  {.name = "gles", .kind = FP_MESA_GLES_3_0, .route = "software"},
                                  {.name = "core-host", .kind = FP_MESA_CORE_3_3, .route = "host"}};
static int side_count = SIDES;

void judge_half(int half)
{
    side_count = 3;
    if (half == 2)
        memcpy(&painters[1], &painters[3], 2 * sizeof *painters);
}

void judge_like_macos(void)
{
    side_count = 3;
    painters[2] = painters[4];
    painters[1].is_like_macos = painters[2].is_like_macos = true;
}

static fp_picture pictures[SIDES], marked[SIDES];

__attribute__((format(printf, 2, 3))) static void add_fault(verdict *result, const char *format, ...)
{
    const size_t length = strlen(result->faults);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(result->faults + length, sizeof result->faults - length, format, arguments);
    va_end(arguments);
}

static void compare(verdict *result, const scene *wanted, int side_index)
{
    const fp_picture *expected = &pictures[REFERENCE];
    const fp_picture *actual = &pictures[side_index];
    const fp_picture_tolerance tolerance = {
        wanted->color_tolerance ? wanted->color_tolerance : SCENE_COLOR_TOLERANCE,
        wanted->depth_tolerance > 0 ? wanted->depth_tolerance : SCENE_DEPTH_TOLERANCE};
    const fp_picture_difference found = fp_picture_compare(expected, actual, tolerance, &marked[side_index]);
    if (found.pixels <= (size_t)wanted->stray_pixels)
        return;
    const size_t first = (size_t)found.first_y * SCENE_WIDTH + (size_t)found.first_x;
    const uint8_t *is = actual->color + 4 * first;
    const uint8_t *should_be = expected->color + 4 * first;
    add_fault(result,
              "%s: %zu pixels differ, by up to %d in colour and %.2g in depth; (%d, %d) is "
              "%d %d %d %d at %.6f, not %d %d %d %d at %.6f\n",
              painters[side_index].name, found.pixels, found.largest_color, found.largest_depth,
              found.first_x, found.first_y, is[0], is[1], is[2], is[3], actual->depth[first], should_be[0],
              should_be[1], should_be[2], should_be[3], expected->depth[first]);
}

static void save(verdict *result, const fp_picture *picture, const char *name, int side_index,
                 const char *suffix)
{
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/%s.%s%s.png", PICTURE_DIRECTORY, name, painters[side_index].name,
                   suffix);
    fp_reference_error error;
    if (!fp_picture_save(picture, path, &error))
        add_fault(result, "%s\n", error.message);
}

verdict judge_scene(const char *name, const scene *wanted, int variant)
{
    verdict result = {""};
    for (int i = 0; i < side_count; i++) {
        if (!pictures[i].color && !(fp_picture_create(&pictures[i], SCENE_WIDTH, SCENE_HEIGHT) &&
                                    fp_picture_create(&marked[i], SCENE_WIDTH, SCENE_HEIGHT)))
            abort();
        painter_request(&painters[i], wanted, variant);
    }
    for (int i = 0; i < side_count; i++) {
        fp_reference_error error;
        if (!painter_collect(&painters[i], &pictures[i], &error))
            add_fault(&result, "%s: %s\n", painters[i].name, error.message);
        else if (fp_picture_is_blank(&pictures[i]))
            add_fault(&result, "%s: the picture is blank\n", painters[i].name);
        if (i != REFERENCE)
            compare(&result, wanted, i);
    }
    if (result.faults[0])
        add_fault(&result, "see %s/%s.*.png\n", PICTURE_DIRECTORY, name);
    for (int i = 0; i < side_count && (result.faults[0] || getenv("FIXPIPE_SAVE_PICTURES")); i++) {
        save(&result, &pictures[i], name, i, "");
        if (i != REFERENCE)
            save(&result, &marked[i], name, i, "-difference");
    }
    return result;
}

bool finish_judging(void)
{
    bool clean = true;
    for (int i = 0; i < side_count; i++) {
        clean &= painter_stop(&painters[i]);
        fp_picture_free(&pictures[i]);
        fp_picture_free(&marked[i]);
    }
    return clean;
}
