/* Eight threads at once. The preset `threads` runs this under ThreadSanitizer. */
#include "reliability/broad_scene.h"
#include "support/mock_host.h"
#include "support/require.h"
#include "support/test.h"

/* After broad_scene.h, which defines GL_GLEXT_PROTOTYPES before the public headers are first read. */
#include "gl/context/context.h"

#include <pthread.h>

enum { THREADS = 8, SCENES = 2, ROUNDS = 200, COMMON = 1000000, CONTESTED = COMMON + 1 };

typedef struct worker {
    pthread_t thread;
    int number;
    bool has_host;
    fixpipe_context *share;
    void (*work)(const struct worker *self);
} worker;

static pthread_barrier_t start;
static scene_result expected;
static const GLfloat corners[] = {0, 0, 1, 0, 0, 1};

static bool is_grouped(const fixpipe_context *context)
{
    return context && context->textures.host_group;
}

static void *run_worker(void *argument)
{
    const worker *self = argument;
    pthread_barrier_wait(&start);
    /* Some of those that share nothing use the thread's own context. */
    fixpipe_context *context = self->share || self->number < 4 ? fixpipe_create_context(self->share) : NULL;
    FP_REQUIRE(!is_grouped(self->share) || fp_join_host_group(context, self->share));
    FP_REQUIRE(fixpipe_make_current(context));
    fp_mock.is_gles = self->number % 4 == 3 && !is_grouped(context);
    fp_mock.is_software = self->number == 5; /* the others take the host route */
    FP_REQUIRE(!self->has_host || fixpipe_attach(fp_mock_loader));
    self->work(self);
    FP_REQUIRE(glGetError() == GL_NO_ERROR);
    /* In a group, the other hosts delete its objects. */
    if (!is_grouped(context)) {
        fixpipe_detach();
        FP_REQUIRE(fp_mock.objects == 0);
    }
    fixpipe_destroy_context(context);
    return NULL;
}

static void run_workers(void (*work)(const worker *), fixpipe_context *share)
{
    worker workers[THREADS];
    assert_int_equal(pthread_barrier_init(&start, NULL, THREADS), 0);
    for (int i = 0; i < THREADS; i++) {
        workers[i] = (worker){.number = i, .has_host = i % 2, .share = share, .work = work};
        assert_int_equal(pthread_create(&workers[i].thread, NULL, run_worker, &workers[i]), 0);
    }
    for (int i = 0; i < THREADS; i++)
        assert_int_equal(pthread_join(workers[i].thread, NULL), 0);
    pthread_barrier_destroy(&start);
}

static void draw_scenes(const worker *self)
{
    (void)self;
    for (int i = 0; i < SCENES; i++) {
        const scene_result result = draw_broad_scene();
        FP_REQUIRE(result.error == GL_NO_ERROR && result.sum == expected.sum);
    }
}

static void threads_draw_alone_and_in_one_group(void **state)
{
    (void)state;
    expected = draw_broad_scene();
    assert_int_equal(expected.error, GL_NO_ERROR);
    run_workers(draw_scenes, NULL);
    run_workers(draw_scenes, fixpipe_current_context());
}

static void define_list_and_texture(GLuint name, GLsizei side)
{
    glBindTexture(GL_TEXTURE_2D, name);
    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glNewList(name, GL_COMPILE);
    glBindTexture(GL_TEXTURE_2D, name);
    glRectf(0, 0, 1, 1);
    glBitmap(8, 1, 0, 0, 0, 0, (const GLubyte[]){0x5A});
    glEndList();
}

static void define_buffer(GLuint name)
{
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
}

static void draw_with(GLuint name)
{
    glCallList(name);
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glInterleavedArrays(GL_V2F, 0, NULL);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void change_contested(int turn)
{
    GLint width = 0;
    GLubyte texels[8 * 8 * 4];
    glBindTexture(GL_TEXTURE_2D, CONTESTED);
    switch (turn % 8) {
    case 0: define_list_and_texture(CONTESTED, 1 + turn % 7); break;
    case 1: glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 4, 4, 0); break;
    case 2: glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, turn % 3 ? GL_CLAMP : GL_REPEAT); break;
    case 3: glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels); break;
    case 4: glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH, &width); break;
    case 5: glDeleteTextures(1, &(GLuint){CONTESTED}); break;
    case 6: glDeleteBuffers(1, &(GLuint){CONTESTED}); break;
    default: glDeleteLists(CONTESTED, 1); break;
    }
}

/* All draw with objects that nobody changes, and with others that everybody replaces and deletes. The bytes
 * of a buffer are the program's to guard, so the contested one stays empty. */
static void use_shared_objects(const worker *self)
{
    glViewport(0, 0, FP_MOCK_SIDE, FP_MOCK_SIDE);
    glEnable(GL_TEXTURE_2D);
    for (int round = 0; round < ROUNDS; round++) {
        GLfloat values[32];
        glFeedbackBuffer(32, GL_2D, values);
        glRenderMode(GL_FEEDBACK);
        draw_with(COMMON);
        FP_REQUIRE(glRenderMode(GL_RENDER) == 3 * 8 + 3);
        draw_with(COMMON);
        draw_with(CONTESTED);
        glPushAttrib(GL_TEXTURE_BIT);
        change_contested(round * 3 + self->number);
        glPopAttrib();
        if (round % 3 == 0)
            fixpipe_flush();
    }
}

static void threads_use_and_replace_the_same_objects(void **state)
{
    (void)state;
    define_list_and_texture(COMMON, 4);
    define_buffer(COMMON);
    run_workers(use_shared_objects, fixpipe_current_context());
    assert_true(glIsList(COMMON) && glIsTexture(COMMON) && glIsBuffer(COMMON));
}

/* As under `fixpipe run`. */
static void threads_do_so_on_hosts_that_share(void **state)
{
    fixpipe_context *context = fixpipe_create_context(NULL);
    assert_true(fp_join_host_group(context, NULL) && fixpipe_make_current(context));
    threads_use_and_replace_the_same_objects(state);
    fixpipe_destroy_context(context);
}

int main(void)
{
    fixpipe_enable_gl21();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(threads_draw_alone_and_in_one_group),
        cmocka_unit_test(threads_use_and_replace_the_same_objects),
        cmocka_unit_test(threads_do_so_on_hosts_that_share),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
