/* Every allocation may fail, and nothing grows with time. */
#include "reliability/broad_scene.h"
#include "support/allocations.h"
#include "support/mock_host.h"
#include "support/reference.h"
#include "support/test.h"

enum { CONTEXTS = 1000, FRAMES = 100000 };

/* MOCK_SOFTWARE gets the software route, and the other mocks the host route. */
typedef enum host_kind { NO_HOST, MOCK_CORE, MOCK_GLES, MOCK_SOFTWARE, HOST_KINDS } host_kind;

/* False if memory ran out, though the context may then exist. */
static bool open_context(host_kind host, fixpipe_context *share)
{
    fixpipe_context *context = fixpipe_create_context(share);
    fp_mock.is_gles = host == MOCK_GLES;
    fp_mock.is_software = host == MOCK_SOFTWARE;
    return context && fixpipe_make_current(context) && (host == NO_HOST || fixpipe_attach(fp_mock_loader));
}

static void close_context(void)
{
    fixpipe_detach();
    fixpipe_destroy_context(fixpipe_current_context());
}

static void assert_scene_works(scene_result expected)
{
    const scene_result result = draw_broad_scene();
    assert_int_equal(result.error, GL_NO_ERROR);
    assert_near(result.sum, expected.sum, 0);
}

/* `spoil(n)` makes the nth allocation from now on fail, and none for 0. It returns whether the failure that
 * its previous call asked for has happened. */
static int fail_each_in_turn(host_kind host, bool (*spoil)(int which))
{
    /* What fails to get a context of its own falls back on the thread's, which must not count as a leak. */
    assert_non_null(fixpipe_current_context());
    const ptrdiff_t held = fp_test_held_bytes();
    assert_true(open_context(host, NULL));
    const scene_result expected = draw_broad_scene();
    assert_int_equal(expected.error, GL_NO_ERROR);
    close_context();

    for (int which = 1;; which++) {
        spoil(which);
        const bool is_open = open_context(host, NULL);
        const scene_result result = is_open ? draw_broad_scene() : (scene_result){GL_OUT_OF_MEMORY, 0};
        const bool has_failed = spoil(0);
        /* Without an error, either nothing failed or the library could do without. */
        if (result.error == GL_NO_ERROR ? result.sum != expected.sum
                                        : result.error != GL_OUT_OF_MEMORY || !has_failed)
            fail_msg("allocation %d gives error 0x%04X and the sum %g, not %g", which, result.error,
                     result.sum, expected.sum);
        if (is_open)
            assert_scene_works(expected);
        close_context();
        if (fp_test_held_bytes() != held || fp_mock.objects != 0)
            fail_msg("allocation %d leaks %td bytes and %ld objects of the host", which,
                     fp_test_held_bytes() - held, fp_mock.objects);
        if (!has_failed)
            return which - 1;
    }
}

static bool fail_in_library(int which)
{
    static size_t failing;
    const bool has_failed = fp_test_allocations() >= failing;
    failing = fp_test_allocations() + (size_t)which;
    fp_test_fail_allocation((size_t)which);
    return has_failed;
}

static bool fail_in_host(int which)
{
    const bool has_failed = fp_mock.errors_until_full == 0;
    fp_mock.errors_until_full = which;
    return has_failed;
}

static void each_allocation_may_fail(void **state)
{
    (void)state;
    for (host_kind host = NO_HOST; host < HOST_KINDS; host++) {
        const int count = fail_each_in_turn(host, fail_in_library);
        print_message("%d allocations\n", count);
        assert_true(count > 100);
    }
}

static void each_allocation_of_the_host_may_fail(void **state)
{
    (void)state;
    for (host_kind host = MOCK_CORE; host < HOST_KINDS; host++) {
        const int count = fail_each_in_turn(host, fail_in_host);
        print_message("%d allocations\n", count);
        assert_true(count > 10);
    }
}

static void contexts_leave_nothing_behind(void **state)
{
    (void)state;
    fixpipe_context *lasting = fixpipe_create_context(NULL);
    ptrdiff_t held = 0;
    for (int i = 0; i < CONTEXTS; i++) {
        assert_true(open_context(i % HOST_KINDS, i % 5 ? lasting : NULL));
        assert_int_equal((i % 50 == 1 ? draw_broad_scene() : draw_scene_part(i % SCENE_PARTS)).error, 0);
        close_context();
        /* The group's tables of names grow once. */
        if (i <= 1)
            held = fp_test_held_bytes();
        assert_int_equal(fp_test_held_bytes(), held);
        assert_int_equal(fp_mock.objects, 0);
    }
    fixpipe_destroy_context(lasting);
}

/* Makes and deletes a texture, a buffer, a query and a list. The frames need more shaders than are kept. */
static void draw_frame(int frame)
{
    static const GLenum modes[] = {GL_MODULATE, GL_REPLACE, GL_BLEND, GL_ADD};
    static const GLfloat corners[] = {0, 0, 1, 0, 0, 1};
    const int look = frame / 16 % 1024;
    GLuint texture = 0;
    GLuint buffer = 0;
    GLuint query = 0;
    glClear(GL_COLOR_BUFFER_BIT);
    glGenTextures(1, &texture);
    for (int unit = 0; unit < 5; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glEnable(GL_TEXTURE_2D);
        glBindTexture(GL_TEXTURE_2D, texture);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)modes[look >> 2 * unit & 3]);
    }
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_FLOAT, corners);
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STREAM_DRAW);
    glInterleavedArrays(GL_V2F, 0, NULL);
    glGenQueries(1, &query);
    glBeginQuery(GL_SAMPLES_PASSED, query);
    const GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE_AND_EXECUTE);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glBitmap(8, 1, 0, 0, 0, 0, (const GLubyte[]){(GLubyte)frame});
    glEndList();
    glEndQuery(GL_SAMPLES_PASSED);
    glDeleteLists(list, 1);
    glDeleteQueries(1, &query);
    glDeleteBuffers(1, &buffer);
    glDeleteTextures(1, &texture);
    fixpipe_flush();
}

static void frames_leave_memory_and_the_host_flat(void **state)
{
    (void)state;
    assert_true(open_context(MOCK_CORE, NULL));
    fp_mock.draws = 0;
    /* The most over the first fifth, in which the caches fill, and over the rest. */
    ptrdiff_t held[2] = {0};
    long objects[2] = {0};
    for (int frame = 0; frame < FRAMES; frame++) {
        draw_frame(frame);
        const bool is_late = frame >= FRAMES / 5;
        if (fp_test_held_bytes() > held[is_late])
            held[is_late] = fp_test_held_bytes();
        if (fp_mock.objects > objects[is_late])
            objects[is_late] = fp_mock.objects;
    }
    print_message("%td and then %td bytes, %ld and then %ld objects\n", held[0], held[1], objects[0],
                  objects[1]);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    assert_true(fp_mock.draws >= FRAMES);
    /* glibc may round a block up, by less than this over them all. */
    assert_true(held[1] <= held[0] + FRAMES / 10);
    assert_true(objects[1] <= objects[0]);
    close_context();
    assert_int_equal(fp_mock.objects, 0);
}

/* The mock takes anything, so this shows that a real host gets only good calls after a failure. One context
 * serves throughout, since shaders are slow to compile. */
static void a_real_host_outlasts_failed_allocations(void **state)
{
    (void)state;
    fp_mesa *mesa = fp_test_open_mesa(FP_MESA_CORE_3_3, FP_MOCK_SIDE, FP_MOCK_SIDE);
    assert_true(open_context(NO_HOST, NULL) && fixpipe_attach(fp_mesa_proc));
    const scene_result expected = draw_broad_scene();
    for (int part = 0; part < SCENE_PARTS; part++) {
        bool has_failed = true;
        for (int which = 1; has_failed; which++) {
            fail_in_library(which);
            const GLenum ours = draw_scene_part(part).error;
            has_failed = fail_in_library(0);
            assert_true(ours == GL_NO_ERROR || (has_failed && ours == GL_OUT_OF_MEMORY));
            assert_int_equal(((GLenum(*)(void))fp_mesa_proc("glGetError"))(), GL_NO_ERROR);
        }
    }
    assert_scene_works(expected);
    close_context();
    fp_mesa_close(mesa);
}

int main(int argc, char **argv)
{
    fixpipe_enable_gl21();
    if (argc == 2)
        cmocka_set_test_filter(argv[1]);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_allocation_may_fail),
        cmocka_unit_test(each_allocation_of_the_host_may_fail),
        cmocka_unit_test(a_real_host_outlasts_failed_allocations),
        cmocka_unit_test(contexts_leave_nothing_behind),
        cmocka_unit_test(frames_leave_memory_and_the_host_flat),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
