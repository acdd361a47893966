/* The judge passes a right picture, and fails each kind of wrong one. */
#include "support/test.h"

#include "cli/reference/picture.h"
#include "picture/judge.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RIGHT, WRONG_PIXEL, WRONG_ALPHA, WRONG_DEPTH, BLANK, ERROR_LEFT, UNEXPECTED, CRASH };

static void draw_with_fault(const side *gl, int fault)
{
    const int own_fault = gl == &ours ? fault : RIGHT;
    if (fault == BLANK)
        return;
    if (own_fault == ERROR_LEFT)
        gl->Enable(GL_NONE);
    if (own_fault == CRASH)
        (void)raise(SIGKILL);
    EXPECT(own_fault != UNEXPECTED);
    use_pixel_coordinates(gl);
    gl->Enable(GL_DEPTH_TEST);
    gl->Color4ub(own_fault == WRONG_PIXEL ? 103 : 100, 0, 0, own_fault == WRONG_ALPHA ? 103 : 100);
    gl->Translatef(0, 0, own_fault == WRONG_DEPTH ? 1e-4F : 0);
    gl->Recti(7, 9, 8, 10);
}

static const scene faulty = {SCENE(draw_with_fault)};

static void passes_the_same_picture(void **state)
{
    (void)state;
    const verdict result = judge_scene("judge", &faulty, RIGHT);
    assert_string_equal(result.faults, "");
}

static void names_each_fault(void **state)
{
    (void)state;
    static const char *const messages[] = {
        [WRONG_PIXEL] = "gles: 1 pixels differ, by up to 3 in colour and 0 in depth; (7, 9) is 103 0 0 100",
        [WRONG_ALPHA] = "core: 1 pixels differ, by up to 3 in colour",
        [WRONG_DEPTH] = "gles: 1 pixels differ, by up to 0 in colour and 5e-05 in depth",
        [BLANK] = "mesa: the picture is blank",
        [ERROR_LEFT] = "core: fixpipe is left with GL error 0x0500",
        [UNEXPECTED] = "expected own_fault != UNEXPECTED",
        [CRASH] = "core: the process crashed",
    };
    for (int fault = WRONG_PIXEL; fault <= CRASH; fault++) {
        const verdict result = judge_scene("judge", &faulty, fault);
        assert_contains(result.faults, messages[fault]);
    }
}

static void saves_both_pictures_and_their_difference(void **state)
{
    (void)state;
    static const char *const paths[] = {PICTURE_DIRECTORY "/saved.mesa.png",
                                        PICTURE_DIRECTORY "/saved.core.png",
                                        PICTURE_DIRECTORY "/saved.core-difference.png"};
    judge_scene("saved", &faulty, WRONG_PIXEL);
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        unsigned char header[24];
        FILE *file = fopen(paths[i], "rb");
        assert_non_null(file);
        assert_int_equal(fread(header, sizeof header, 1, file), 1);
        assert_int_equal(fclose(file), 0);
        assert_int_equal(remove(paths[i]), 0);
        assert_memory_equal(header, "\x89PNG", 4);
        assert_int_equal(header[19], SCENE_WIDTH);
        assert_int_equal(header[23], SCENE_HEIGHT);
    }
}

/* A row of pixels, with '#' for red. */
static size_t count_strays(const char *first, const char *second)
{
    fp_picture rows[2];
    for (int i = 0; i < 2; i++) {
        const char *text = i ? second : first;
        assert_true(fp_picture_create(&rows[i], (int)strlen(text), 1));
        for (size_t x = 0; text[x]; x++)
            rows[i].color[4 * x] = text[x] == '#' ? 255 : 0;
    }
    const size_t count = fp_picture_count_strays(&rows[0], &rows[1], (fp_picture_tolerance){2, 1e-5});
    fp_picture_free(&rows[0]);
    fp_picture_free(&rows[1]);
    return count;
}

static void only_an_edge_moved_by_one_pixel_is_a_stray(void **state)
{
    (void)state;
    assert_int_equal(count_strays("###...", "###..."), 0);
    assert_int_equal(count_strays("###...", "####.."), 1);
    assert_int_equal(count_strays("###...", "#####."), 0);
    assert_int_equal(count_strays("..#...", "......"), 0);
    assert_int_equal(count_strays("......", "..#..."), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(names_each_fault),
                                       cmocka_unit_test(only_an_edge_moved_by_one_pixel_is_a_stray),
                                       cmocka_unit_test(passes_the_same_picture),
                                       cmocka_unit_test(saves_both_pictures_and_their_difference)};
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    return finish_judging() && failures == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
