/* Contexts and threads. cmocka's assertions work only in the main thread, so others report back. */
#include "unit/gl/fixture.h"

#include <pthread.h>

enum { THREADS = 4, ROUNDS = 2000 };

static void *in_another_thread(void *(*work)(void *), void *argument)
{
    pthread_t thread;
    void *result = NULL;
    assert_int_equal(pthread_create(&thread, NULL, work, argument), 0);
    assert_int_equal(pthread_join(thread, &result), 0);
    return result;
}

static void contexts_keep_their_own_state_and_error(void **state)
{
    (void)state;
    fixpipe_context *first = fixpipe_current_context();
    fixpipe_context *second = fixpipe_create_context(NULL);
    glScalef(3, 3, 3);
    glPopMatrix();
    glBegin(GL_POINTS);
    assert_true(fixpipe_make_current(second));
    assert_ptr_equal(fixpipe_current_context(), second);
    assert_state(GL_MODELVIEW_MATRIX, 1);
    assert_error(GL_NO_ERROR);
    assert_true(fixpipe_make_current(first));
    fixpipe_destroy_context(second);
    glEnd();
    assert_state(GL_MODELVIEW_MATRIX, 3);
    assert_error(GL_STACK_UNDERFLOW);
}

static void the_default_context_comes_back_and_cannot_be_destroyed(void **state)
{
    (void)state;
    assert_true(fixpipe_make_current(NULL));
    fixpipe_context *fallback = fixpipe_current_context();
    glColor3f(0.25f, 0, 0);
    fixpipe_context *other = fixpipe_create_context(NULL);
    assert_true(fixpipe_make_current(other));
    fixpipe_destroy_context(other);
    fixpipe_destroy_context(fallback);
    fixpipe_destroy_context(NULL);
    assert_ptr_equal(fixpipe_current_context(), fallback);
    assert_state(GL_CURRENT_COLOR, 0.25);
}

static void shared_lists_outlive_the_context_that_made_them(void **state)
{
    (void)state;
    fixpipe_context *ours = fixpipe_current_context();
    fixpipe_context *sharing = fixpipe_create_context(ours);
    fixpipe_context *apart = fixpipe_create_context(NULL);
    assert_true(fixpipe_make_current(sharing));
    glNewList(5, GL_COMPILE);
    glScalef(2, 2, 2);
    glEndList();
    fixpipe_destroy_context(sharing);
    assert_true(fixpipe_make_current(apart));
    assert_false(glIsList(5));
    fixpipe_destroy_context(apart);
    assert_true(fixpipe_make_current(ours));
    glCallList(5);
    assert_state(GL_MODELVIEW_MATRIX, 2);
}

static void *try_to_take(void *context)
{
    return fixpipe_make_current(context) ? context : NULL;
}

static void a_context_is_current_in_one_thread_at_a_time(void **state)
{
    (void)state;
    fixpipe_context *ours = fixpipe_current_context();
    assert_null(in_another_thread(try_to_take, ours));
    assert_true(fixpipe_make_current(NULL));
    fixpipe_context *fallback = fixpipe_current_context();
    assert_ptr_equal(in_another_thread(try_to_take, ours), ours);
    /* That thread released it when it ended. */
    assert_true(fixpipe_make_current(ours));
    assert_null(in_another_thread(try_to_take, fallback));
}

static void *destroy(void *context)
{
    fixpipe_destroy_context(context);
    return NULL;
}

static void a_context_destroyed_elsewhere_lasts_until_it_is_let_go(void **state)
{
    (void)state;
    fixpipe_context *doomed = fixpipe_create_context(NULL);
    assert_true(fixpipe_make_current(doomed));
    glScalef(2, 2, 2);
    in_another_thread(destroy, doomed);
    assert_state(GL_MODELVIEW_MATRIX, 2);
    assert_true(fixpipe_make_current(NULL));
}

typedef struct worker {
    pthread_t thread;
    fixpipe_context *context; /* NULL: works with no set-up call */
    GLuint number;
    int right;
} worker;

static void *work(void *argument)
{
    worker *self = argument;
    if (self->context)
        fixpipe_make_current(self->context);
    glViewport(0, 0, 2 * (GLsizei)self->number, 2);
    for (GLuint round = 0; round < ROUNDS; round++) {
        GLuint list = glGenLists(1);
        glNewList(list, GL_COMPILE);
        glPassThrough((float)self->number);
        draw_point(0, 0, 0);
        glEndList();
        GLfloat values[5] = {0};
        glFeedbackBuffer(5, GL_2D, values);
        glRenderMode(GL_FEEDBACK);
        glCallList(list);
        self->right +=
            glRenderMode(GL_RENDER) == 5 && values[1] == (float)self->number && values[3] == values[1];
        glDeleteLists(list, round % 2 ? 1 : 0);
    }
    return NULL;
}

static void threads_work_at_once_with_and_without_shared_lists(void **state)
{
    (void)state;
    worker workers[THREADS];
    for (GLuint i = 0; i < THREADS; i++) {
        workers[i] = (worker){.context = i % 2 ? fixpipe_create_context(fixpipe_current_context()) : NULL,
                              .number = i + 1};
        assert_int_equal(pthread_create(&workers[i].thread, NULL, work, &workers[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        assert_int_equal(pthread_join(workers[i].thread, NULL), 0);
        fixpipe_destroy_context(workers[i].context);
    }
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(workers[i].right, ROUNDS);
    assert_state(GL_VIEWPORT, 0, 0, 800, 600);
}

int run_contexts_tests(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(contexts_keep_their_own_state_and_error),
        GL_TEST(the_default_context_comes_back_and_cannot_be_destroyed),
        GL_TEST(shared_lists_outlive_the_context_that_made_them),
        GL_THREADS_TEST(a_context_is_current_in_one_thread_at_a_time),
        GL_THREADS_TEST(a_context_destroyed_elsewhere_lasts_until_it_is_let_go),
        GL_THREADS_TEST(threads_work_at_once_with_and_without_shared_lists),
    };
    return cmocka_run_group_tests_name("contexts", tests, NULL, NULL);
}
