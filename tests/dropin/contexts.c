/* What holds for GLX and EGL alike. Each test starts with a new legacy context, current on a pbuffer. */
#include "dropin/client.h"

#include <pthread.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const window_system *ws;
static void *context;
static uintptr_t pbuffer;

static void use(uintptr_t surface, void *with)
{
    assert_true(ws->make_current(surface, surface, with));
}

static int set_up(void **state)
{
    (void)state;
    context = ws->create_context(LEGACY, NULL);
    pbuffer = ws->create_pbuffer(SIDE);
    return !context || !ws->make_current(pbuffer, pbuffer, context);
}

static int tear_down(void **state)
{
    (void)state;
    const GLenum error = glGetError();
    ws->make_current(0, 0, NULL);
    if (context)
        ws->destroy_context(context);
    return error != GL_NO_ERROR;
}

static void a_swap_shows_pending_drawing(void **state)
{
    (void)state;
    Window shown;
    const uintptr_t window = ws->create_window(&shown);
    use(window, context);
    assert_legacy();
    assert_int_equal(integer(GL_DRAW_BUFFER), GL_BACK);
    fill(RED);
    glFinish();
    assert_int_equal(shown_color(shown), BLACK);
    fill(GREEN);
    ws->swap(window);
    assert_int_equal(shown_color(shown), GREEN);
}

static void a_switch_flushes_and_keeps_state_apart(void **state)
{
    (void)state;
    void *other = ws->create_context(LEGACY, NULL);
    const GLuint list = glGenLists(1);
    glMatrixMode(GL_TEXTURE);
    fill(RED);
    use(pbuffer, other);
    assert_int_equal(read_color(1, 1), RED);
    assert_int_equal(integer(GL_MATRIX_MODE), GL_MODELVIEW);
    assert_false(glIsList(list));
    use(pbuffer, context);
    assert_int_equal(integer(GL_MATRIX_MODE), GL_TEXTURE);
    ws->destroy_context(other);
}

static void a_context_moves_between_surfaces(void **state)
{
    (void)state;
    const uintptr_t large = ws->create_pbuffer(3 * SIDE);
    fill(RED);
    use(large, context);
    assert_viewport(SIDE);
    glViewport(0, 0, 3 * SIDE, 3 * SIDE);
    fill(BLUE);
    assert_int_equal(read_color(3 * SIDE - 1, 3 * SIDE - 1), BLUE);

    assert_true(ws->make_current(large, pbuffer, context));
    assert_int_equal(read_color(1, 1), RED);
    glWindowPos2i(2 * SIDE, 2 * SIDE);
    glCopyPixels(0, 0, SIDE, SIDE, GL_COLOR);
    use(large, context);
    assert_int_equal(read_color(3 * SIDE - 1, 3 * SIDE - 1), RED);
    assert_int_equal(read_color(1, 1), BLUE);
}

static void the_first_surface_may_come_later(void **state)
{
    (void)state;
    void *late = ws->create_context(LEGACY, NULL);
    use(0, late);
    assert_legacy();
    glNewList(1, GL_COMPILE);
    fill(GREEN);
    glEndList();
    use(pbuffer, late);
    assert_viewport(SIDE);
    assert_int_equal(integer(GL_RED_BITS), 8);
    glCallList(1);
    assert_int_equal(read_color(SIDE - 1, SIDE - 1), GREEN);
    ws->destroy_context(late);
}

/* When the second context is made, only the first context's host has the texels. */
static void shared_objects_outlive_their_maker(void **state)
{
    (void)state;
    fill(GREEN);
    glNewList(1, GL_COMPILE);
    glBindTexture(GL_TEXTURE_2D, 7);
    glEnable(GL_TEXTURE_2D);
    fill(0xFFFFFF);
    glEndList();
    glBindTexture(GL_TEXTURE_2D, 7);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 4, 4, 0);
    use(0, NULL);
    void *heir = ws->create_context(LEGACY, context);
    ws->destroy_context(context);
    context = heir;
    use(pbuffer, heir);
    fill(RED);
    glCallList(1);
    assert_int_equal(read_color(1, 1), GREEN);
}

static void a_destroyed_context_lasts_while_it_is_current(void **state)
{
    (void)state;
    ws->destroy_context(context);
    context = NULL;
    fill(BLUE);
    assert_int_equal(read_color(1, 1), BLUE);
}

typedef struct job {
    void *context;
    uintptr_t surface;
    unsigned color;
    int right_frames;
} job;

enum { FRAMES = 20 };

/* The thread ends with its context current and drawing pending. */
static void *work(void *argument)
{
    job *own = argument;
    ws->make_current(own->surface, own->surface, own->context);
    for (int frame = 0; frame < FRAMES; frame++) {
        glColor3ub(0, own->color, frame);
        glCallList(1);
        own->right_frames += read_color(1, 1) == (own->color << 8 | frame);
    }
    glCallList(1);
    return NULL;
}

static void threads_draw_at_once(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glRectf(-1, -1, 1, 1);
    glEndList();
    job jobs[2];
    pthread_t threads[COUNT_OF(jobs)];
    for (size_t i = 0; i < COUNT_OF(jobs); i++)
        jobs[i] = (job){ws->create_context(LEGACY, context), ws->create_pbuffer(SIDE), 100 + i, 0};
    for (size_t i = 0; i < COUNT_OF(jobs); i++)
        assert_int_equal(pthread_create(&threads[i], NULL, work, &jobs[i]), 0);
    fill(RED);
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(jobs[i].right_frames, FRAMES);
        ws->destroy_context(jobs[i].context);
    }
    assert_int_equal(read_color(1, 1), RED);
}

static void a_fork_leaves_the_parent_drawing(void **state)
{
    (void)state;
    int status = -1;
    fill(BLUE);
    const pid_t child = fork();
    if (child == 0)
        _exit(0);
    waitpid(child, &status, 0);
    assert_int_equal(status, 0);
    assert_int_equal(read_color(1, 1), BLUE);
}

static void real_contexts_are_untouched(void **state)
{
    (void)state;
    for (profile kind = CORE; kind <= GLES; kind++) {
        void *real = ws->create_context(kind, NULL);
        fill(RED);
        use(pbuffer, real);
        assert_null(strstr((const char *)glGetString(GL_RENDERER), "fixpipe"));
        assert_contains((const char *)glGetString(GL_VERSION), kind == CORE ? "Core" : "OpenGL ES");
        assert_int_equal(read_color(1, 1), RED);
        assert_true(glIsShader(glCreateShader(GL_VERTEX_SHADER)));
        assert_int_equal(glGetError(), GL_NO_ERROR);
        glLoadIdentity();
        assert_int_equal(glGetError(), GL_INVALID_OPERATION);
        glClearColor(0, 0, 1, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glFinish();
        use(pbuffer, context);
        assert_legacy();
        assert_int_equal(read_color(1, 1), BLUE);
        ws->destroy_context(real);
    }
}

/* test_run.py looks at the messages. */
static void calls_beyond_2_1_are_refused(void **state)
{
    (void)state;
    for (int i = 0; i < 2; i++) {
        assert_int_equal(glCreateShaderProgramv(GL_VERTEX_SHADER, 0, NULL), 0);
        assert_int_equal(glGetError(), GL_INVALID_OPERATION);
        assert_null(glGetStringi(GL_EXTENSIONS, 0));
        assert_int_equal(glGetError(), GL_INVALID_OPERATION);
    }
}

int run_context_tests(const window_system *system)
{
#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)
    const struct CMUnitTest tests[] = {
        TEST(a_swap_shows_pending_drawing),
        TEST(a_switch_flushes_and_keeps_state_apart),
        TEST(a_context_moves_between_surfaces),
        TEST(the_first_surface_may_come_later),
        TEST(shared_objects_outlive_their_maker),
        TEST(a_destroyed_context_lasts_while_it_is_current),
        TEST(threads_draw_at_once),
        TEST(a_fork_leaves_the_parent_drawing),
        TEST(real_contexts_are_untouched),
        TEST(calls_beyond_2_1_are_refused),
    };
    ws = system;
    return cmocka_run_group_tests(tests, NULL, NULL);
}
