/* Vertex array objects and pixel buffers leave nothing behind, whichever allocation fails. */
#include "support/allocations.h"
#include "support/test.h"

#include <GL/fixpipe.h>

/* It ends with references in a bound object, in others, in a list and on the client attribute stack. */
static void use_objects(void)
{
    GLuint objects[3] = {0};
    glGenVertexArrays(3, objects);
    for (GLuint i = 0; i < 3; i++) {
        glBindVertexArray(objects[i]);
        glBindBuffer(GL_ARRAY_BUFFER, 1 + i);
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 4 + i);
        glVertexPointer(2, GL_HALF_FLOAT, 0, NULL);
        glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 7 + i);
        glBufferData(GL_PIXEL_UNPACK_BUFFER, 128, NULL, GL_STREAM_DRAW);
        glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS);
        glDeleteBuffers(1, &(GLuint){1 + i});
    }
    glNewList(1, GL_COMPILE);
    glPolygonStipple(NULL);
    glStencilMaskSeparate(GL_BACK, 1);
    glEndList();
    glDeleteVertexArrays(1, &objects[1]);
    glPopClientAttrib();
    glPopClientAttrib();
    glGetString(GL_EXTENSIONS);
}

static void each_allocation_may_fail(void **state)
{
    (void)state;
    assert_non_null(fixpipe_current_context());
    const ptrdiff_t held = fp_test_held_bytes();
    size_t which = 0;
    int errors = 0;
    for (int has_failed = 1; has_failed;) {
        fixpipe_context *context = fixpipe_create_context(NULL);
        assert_true(context && fixpipe_make_current(context));
        const size_t failing = fp_test_allocations() + ++which;
        fp_test_fail_allocation(which);
        use_objects();
        has_failed = fp_test_allocations() >= failing;
        fp_test_fail_allocation(0);
        /* The library can do without some, such as the one that trims a list. */
        const GLenum error = glGetError();
        assert_true(error == GL_NO_ERROR || (has_failed && error == GL_OUT_OF_MEMORY));
        errors += error != GL_NO_ERROR;
        fixpipe_destroy_context(context);
        assert_int_equal(fp_test_held_bytes(), held);
    }
    assert_true(errors > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(each_allocation_may_fail)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
