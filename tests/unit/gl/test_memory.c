/* Every allocation may fail. The linker sends the library's allocations here. */
#include "unit/gl/fixture.h"

/* Allocations until one fails; none does while this is 0 or less. */
static _Thread_local int countdown;

/* NOLINTBEGIN(bugprone-reserved-identifier, bugprone-macro-parentheses) */
#define WRAP(name, parameters, arguments)                                          \
    void *__real_##name parameters;                                                \
    void *__wrap_##name parameters;                                                \
    void *__wrap_##name parameters                                                 \
    {                                                                              \
        return countdown > 0 && --countdown == 0 ? NULL : __real_##name arguments; \
    }
WRAP(malloc, (size_t size), (size))
WRAP(calloc, (size_t count, size_t size), (count, size))
WRAP(realloc, (void *old, size_t size), (old, size))
WRAP(aligned_alloc, (size_t alignment, size_t size), (alignment, size))
/* NOLINTEND(bugprone-reserved-identifier, bugprone-macro-parentheses) */

static void use_what_allocates(void)
{
    static const float vertices[300][2];
    glGenLists(40);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, vertices);
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
    glNewList(100, GL_COMPILE_AND_EXECUTE);
    for (int i = 0; i < 100; i++)
        draw_triangle();
    glDrawArrays(GL_TRIANGLES, 0, COUNT_OF(vertices));
    glCallLists(3, GL_UNSIGNED_BYTE, "abc");
    glEndList();
    glCallList(100);
}

static void each_failed_allocation_is_reported_or_harmless(void **state)
{
    (void)state;
    int failures = 0;
    for (bool failed = true; failed; failures += failed) {
        countdown = failures + 1;
        fixpipe_context *context = fixpipe_create_context(NULL);
        bool is_made = context && fixpipe_make_current(context);
        if (is_made)
            use_what_allocates();
        failed = countdown == 0;
        countdown = 0;
        GLenum error = is_made ? glGetError() : GL_OUT_OF_MEMORY;
        if (error == GL_NO_ERROR) {
            /* Either nothing failed, or the library could do without. */
            start_feedback(GL_2D);
            glCallList(100);
            assert_int_equal(finish_feedback(), 200 * 8);
            assert_state(GL_ATTRIB_STACK_DEPTH, 1);
        } else {
            assert_true(failed);
            assert_int_equal(error, GL_OUT_OF_MEMORY);
        }
        fixpipe_destroy_context(context);
    }
    assert_true(failures > 3);
}

int run_memory_tests(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(each_failed_allocation_is_reported_or_harmless),
    };
    return cmocka_run_group_tests_name("memory", tests, NULL, NULL);
}
