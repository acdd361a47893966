/* Figures against Mesa's z-buffered frames. Both are left in the working directory. */
#include "support/test.h"

#include "support/reference.h"
#include "svg/judge.h"
#include "svg/scenes.h"

#include <stdio.h>
#include <string.h>

static const double LEAST_AGREEMENT = 0.995;

static const svg_scene *scene_named(const char *name)
{
    size_t i = 0;
    while (i < svg_scene_count && strcmp(svg_scenes[i].name, name) != 0)
        i++;
    assert_true(i < svg_scene_count);
    return &svg_scenes[i];
}

static void draw(const side *gl, const svg_scene *scene)
{
    gl->ClearColor(0.1F, 0.15F, 0.25F, 0);
    gl->Clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    gl->Enable(GL_DEPTH_TEST);
    scene->draw(gl, scene->variant);
}

static fp_mesa *open_mesa(fp_mesa_kind kind)
{
    fp_mesa *driver = fp_test_open_mesa(kind, SIDE, SIDE);
    load_mesa_side();
    return driver;
}

static fp_picture read_and_close(fp_mesa *driver)
{
    fp_picture frame;
    assert_true(fp_picture_create(&frame, SIDE, SIDE));
    mesa.ReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, frame.color);
    fp_mesa_close(driver);
    assert_false(fp_picture_is_blank(&frame));
    return frame;
}

static double agreement_of(const char *path, const fp_picture *frame)
{
    const agreement found = judge_svg(path, frame);
    print_message("%-28s %7.3f%% of the %2.0f%% away from edges\n", path, 100 * found.agreeing,
                  100 * found.judged);
    assert_true(found.judged > 0.5);
    return found.agreeing;
}

static double agreement_without_host(const svg_scene *scene, fixpipe_sort_method method)
{
    static const char *const methods[] = {"newell", "bsp", "barycenter"};
    char path[64];
    fp_mesa *driver = open_mesa(FP_MESA_COMPATIBILITY);
    draw(&mesa, scene);
    fp_picture frame = read_and_close(driver);
    snprintf(path, sizeof path, "%s.mesa.png", scene->name);
    assert_true(fp_picture_save(&frame, path, &(fp_reference_error){""}));

    fixpipe_context *context = fixpipe_create_context(NULL);
    fixpipe_make_current(context);
    assert_true(fixpipe_begin_svg(&(fixpipe_svg_options){.width = SIDE, .height = SIDE, .sort = method}));
    draw(&ours, scene);
    snprintf(path, sizeof path, "%s.%s.svg", scene->name, methods[method]);
    assert_true(fixpipe_end_svg(path));
    assert_int_equal(glGetError(), GL_NO_ERROR);
    fixpipe_destroy_context(context);
    const double share = agreement_of(path, &frame);
    fp_picture_free(&frame);
    return share;
}

static void every_scene_agrees(void **state)
{
    (void)state;
    int failures = 0;
    for (size_t i = 0; i < svg_scene_count; i++)
        failures += agreement_without_host(&svg_scenes[i], FIXPIPE_SORT_NEWELL) < LEAST_AGREEMENT;
    assert_int_equal(failures, 0);
}

static void the_tree_agrees_on_cycles_piercing_and_soups(void **state)
{
    (void)state;
    static const char *const chosen[] = {"cycle", "piercing", "soup-10", "soup-11"};
    for (size_t i = 0; i < COUNT_OF(chosen); i++)
        assert_true(agreement_without_host(scene_named(chosen[i]), FIXPIPE_SORT_BSP) >= LEAST_AGREEMENT);
}

static void the_barycenter_fails_the_cycle(void **state)
{
    (void)state;
    assert_true(agreement_without_host(scene_named("cycle"), FIXPIPE_SORT_BARYCENTER) < LEAST_AGREEMENT);
}

static void a_host_keeps_drawing(void **state)
{
    (void)state;
    fp_picture frames[2];
    for (int records = 0; records < 2; records++) {
        fp_mesa *driver = open_mesa(FP_MESA_CORE_3_3);
        fixpipe_context *context = fixpipe_create_context(NULL);
        fixpipe_make_current(context);
        assert_true(fixpipe_attach(fp_mesa_proc));
        assert_true(!records || fixpipe_begin_svg(NULL));
        draw(&ours, scene_named("linear-fog"));
        assert_true(!records || fixpipe_end_svg("hosted.svg"));
        fixpipe_detach();
        fixpipe_destroy_context(context);
        frames[records] = read_and_close(driver);
    }
    assert_memory_equal(frames[0].color, frames[1].color, 4 * fp_picture_pixels(frames));
    assert_true(agreement_of("hosted.svg", frames) >= LEAST_AGREEMENT);
    fp_picture_free(&frames[0]);
    fp_picture_free(&frames[1]);
}

/* A sheet of one colour, which another pierces so that corners lie on neighbours' edges. */
static void sheets(const side *gl, int is_translucent)
{
    gl->Color4f(1, 1, 1, 0.5F);
    if (is_translucent)
        gl->Enable(GL_BLEND);
    gl->BlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (int sheet = 0; sheet < 2 - is_translucent; sheet++) {
        gl->Rotatef(17, 0.3F, 0.2F, 1);
        for (int i = 0; i < 400; i++) {
            const int row = i / 20;
            const float x = (float)(i % 20 - 10) / 16;
            const float y = (float)(row - 10) / 16;
            gl->Rectf(x, y, x + 0.0625F, y + 0.0625F);
        }
    }
}

static void neighbours_leave_no_seam(void **state)
{
    (void)state;
    assert_true(agreement_without_host(&(svg_scene){"sheets", sheets, 0}, FIXPIPE_SORT_NEWELL) == 1);
    assert_true(agreement_without_host(&(svg_scene){"veil", sheets, 1}, FIXPIPE_SORT_NEWELL) == 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_scene_agrees),
        cmocka_unit_test(the_tree_agrees_on_cycles_piercing_and_soups),
        cmocka_unit_test(the_barycenter_fails_the_cycle),
        cmocka_unit_test(a_host_keeps_drawing),
        cmocka_unit_test(neighbours_leave_no_seam),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
