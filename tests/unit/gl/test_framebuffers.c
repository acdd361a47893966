/* Framebuffer and renderbuffer objects without a host: their state, queries and errors. */
#include "unit/gl/fixture.h"

#include "gl/context/context.h"

enum { COLOR0 = GL_COLOR_ATTACHMENT0, SIZE = 16 };

#define assert_status(expected) assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), expected)

static GLint attached(GLenum attachment, GLenum pname)
{
    GLint value = -1;
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, attachment, pname, &value);
    return value;
}

static GLint stored(GLenum pname)
{
    GLint value = -1;
    glGetRenderbufferParameteriv(GL_RENDERBUFFER, pname, &value);
    return value;
}

static void attach_renderbuffer(GLuint name, GLenum attachment, GLenum format, GLsizei samples)
{
    glBindRenderbuffer(GL_RENDERBUFFER, name);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, SIZE, SIZE);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, name);
}

static void define_texture(GLuint name, GLenum format)
{
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, (GLint)format, SIZE, SIZE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

static void a_name_becomes_an_object_when_it_is_bound(void **state)
{
    (void)state;
    GLuint framebuffer = 0, renderbuffer = 0;
    glGenFramebuffersEXT(1, &framebuffer);
    glGenRenderbuffersEXT(1, &renderbuffer);
    assert_false(glIsFramebuffer(framebuffer) || glIsRenderbuffer(renderbuffer));
    glBindFramebufferEXT(GL_READ_FRAMEBUFFER, framebuffer);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 50);
    glBindRenderbufferEXT(GL_RENDERBUFFER, renderbuffer);
    assert_true(glIsFramebuffer(framebuffer) && glIsFramebuffer(50) && glIsRenderbuffer(renderbuffer));
    assert_state(GL_READ_FRAMEBUFFER_BINDING, framebuffer);
    assert_state(GL_DRAW_FRAMEBUFFER_BINDING, 50);
    assert_state(GL_RENDERBUFFER_BINDING, renderbuffer);
    glDeleteFramebuffers(1, &framebuffer);
    glDeleteRenderbuffers(1, &renderbuffer);
    assert_false(glIsFramebuffer(framebuffer) || glIsRenderbuffer(renderbuffer));
    assert_state(GL_READ_FRAMEBUFFER_BINDING, 0);
    assert_state(GL_DRAW_FRAMEBUFFER_BINDING, 50);
    assert_state(GL_RENDERBUFFER_BINDING, 0);
    assert_raises(glBindFramebuffer(GL_RENDERBUFFER, 0), GL_INVALID_ENUM);
    assert_raises(glBindRenderbuffer(GL_FRAMEBUFFER, 0), GL_INVALID_ENUM);
    assert_raises(glGenFramebuffers(-1, &framebuffer), GL_INVALID_VALUE);
}

static void refused_storage_changes_nothing(void **state)
{
    (void)state;
    assert_raises(glRenderbufferStorage(GL_RENDERBUFFER, GL_RGB, 1, 1), GL_INVALID_OPERATION);
    glBindRenderbuffer(GL_RENDERBUFFER, 1);
    assert_int_equal(stored(GL_RENDERBUFFER_INTERNAL_FORMAT), GL_RGBA);
    assert_int_equal(stored(GL_RENDERBUFFER_RED_SIZE), 0);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, 2, GL_RGB8, 30, 20);
    const GLsizei side = (GLsizei)get_number(GL_MAX_RENDERBUFFER_SIZE),
                  samples = (GLsizei)get_number(GL_MAX_SAMPLES);
    assert_raises(glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA, side + 1, 1), GL_INVALID_VALUE);
    assert_raises(glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA, 1, -1), GL_INVALID_VALUE);
    assert_raises(glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples + 1, GL_RGBA, 1, 1),
                  GL_INVALID_VALUE);
    assert_raises(glRenderbufferStorage(GL_RENDERBUFFER, 3, 1, 1), GL_INVALID_ENUM);
    assert_raises(glRenderbufferStorage(GL_RENDERBUFFER, GL_COMPRESSED_ALPHA, 1, 1), GL_INVALID_ENUM);
    assert_raises(stored(GL_TEXTURE_WIDTH), GL_INVALID_ENUM);
    static const GLint expected[][2] = {
        {GL_RENDERBUFFER_WIDTH, 30},     {GL_RENDERBUFFER_HEIGHT, 20},
        {GL_RENDERBUFFER_SAMPLES, 4},    {GL_RENDERBUFFER_BLUE_SIZE, 8},
        {GL_RENDERBUFFER_ALPHA_SIZE, 0}, {GL_RENDERBUFFER_INTERNAL_FORMAT, GL_RGB8}};
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_int_equal(stored((GLenum)expected[i][0]), expected[i][1]);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_STENCIL_INDEX4, 1, 1);
    assert_int_equal(stored(GL_RENDERBUFFER_STENCIL_SIZE), 8);
    assert_int_equal(stored(GL_RENDERBUFFER_DEPTH_SIZE), 0);
}

static void the_status_follows_the_images(void **state)
{
    (void)state;
    assert_status(GL_FRAMEBUFFER_COMPLETE);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    glBindTexture(GL_TEXTURE_2D, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, COLOR0, GL_TEXTURE_2D, 1, 0);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    define_texture(1, GL_COMPRESSED_RGB_S3TC_DXT1_EXT);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    define_texture(1, GL_LUMINANCE_ALPHA);
    assert_status(GL_FRAMEBUFFER_COMPLETE);
    attach_renderbuffer(1, GL_DEPTH_ATTACHMENT, GL_RGBA, 0);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    attach_renderbuffer(1, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT, 4);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
    attach_renderbuffer(1, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 0);
    assert_state(GL_DEPTH_BITS, 16);
    attach_renderbuffer(2, GL_STENCIL_ATTACHMENT, GL_STENCIL_INDEX, 0);
    assert_status(GL_FRAMEBUFFER_UNSUPPORTED);
    attach_renderbuffer(2, GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH_STENCIL, 0);
    assert_status(GL_FRAMEBUFFER_COMPLETE);
    glReadBuffer(COLOR0 + 1);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_READ_BUFFER);
    glDrawBuffers(2, (const GLenum[]){COLOR0, COLOR0 + 2});
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_DRAW_BUFFER);
    assert_raises(glClear(GL_COLOR_BUFFER_BIT), GL_INVALID_FRAMEBUFFER_OPERATION);
    glReadBuffer(GL_NONE);
    glDrawBuffer(COLOR0);
    assert_state(GL_STENCIL_BITS, 8);
    assert_state(GL_ALPHA_BITS, 8);
    assert_state(GL_ACCUM_RED_BITS, 0);
    assert_state(GL_DOUBLEBUFFER, 0);
    glBindTexture(GL_TEXTURE_3D, 2);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 2, 2, 2, 0, GL_RGB, GL_FLOAT, NULL);
    glFramebufferTexture3D(GL_FRAMEBUFFER, COLOR0, GL_TEXTURE_3D, 2, 0, 2);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
}

static void a_refused_draw_that_is_also_compiled_leaves_the_current_values(void **state)
{
    (void)state;
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glInterleavedArrays(GL_N3F_V3F, 0, (const GLfloat[]){1, 2, 3, 0, 0, 0});
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    assert_raises(glDrawArrays(GL_POINTS, 0, 1), GL_INVALID_FRAMEBUFFER_OPERATION);
    glEndList();
    assert_state(GL_CURRENT_NORMAL, 0, 0, 1);
}

static void an_incomplete_framebuffer_refuses_pixels(void **state)
{
    (void)state;
    const GLenum refusal = GL_INVALID_FRAMEBUFFER_OPERATION;
    GLfloat values[12] = {0};
    glNewList(1, GL_COMPILE);
    draw_triangle();
    glEndList();
    glVertexPointer(3, GL_FLOAT, 0, values);
    glEnableClientState(GL_VERTEX_ARRAY);
    define_texture(1, GL_RGB);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    assert_raises(glBegin(GL_POINTS), refusal);
    assert_raises(glCallList(1), refusal);
    assert_raises(glDrawArrays(GL_POINTS, 0, 1), refusal);
    assert_raises(glRecti(0, 0, 1, 1), refusal);
    assert_raises(glClear(GL_COLOR_BUFFER_BIT), refusal);
    assert_raises(glBitmap(0, 0, 0, 0, 5, 5, NULL), refusal);
    assert_raises(glDrawPixels(1, 1, GL_RGB, GL_FLOAT, values), refusal);
    assert_raises(glReadPixels(0, 0, 1, 1, GL_RGB, GL_FLOAT, values), refusal);
    assert_raises(glCopyPixels(0, 0, 1, 1, GL_COLOR), refusal);
    assert_raises(glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 0, 0, 1, 1, 0), refusal);
    assert_raises(glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1), refusal);
    assert_raises(glBlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST), refusal);
    assert_state(GL_CURRENT_RASTER_POSITION, 0, 0, 0, 1);
    attach_renderbuffer(1, COLOR0, GL_RGB, 4);
    assert_raises(glCallList(1), GL_NO_ERROR);
    assert_raises(glReadPixels(0, 0, 1, 1, GL_RGB, GL_FLOAT, values), GL_INVALID_OPERATION);
    assert_raises(glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_FLOAT, values), GL_INVALID_OPERATION);
    assert_raises(glAccum(GL_LOAD, 1), GL_INVALID_OPERATION);
}

static void attachments_are_checked_and_answer(void **state)
{
    (void)state;
    glBindTexture(GL_TEXTURE_CUBE_MAP, 1);
    const GLenum face = GL_TEXTURE_CUBE_MAP_NEGATIVE_Y;
    glTexImage2D(face, 2, GL_RGBA16F_ARB, 4, 4, 0, GL_RGBA, GL_FLOAT, NULL);
    assert_raises(glFramebufferTexture2D(GL_FRAMEBUFFER, COLOR0, face, 1, 2), GL_INVALID_OPERATION);
    assert_int_equal(attached(GL_BACK_LEFT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE), GL_FRAMEBUFFER_DEFAULT);
    assert_int_equal(attached(GL_DEPTH, GL_FRAMEBUFFER_ATTACHMENT_DEPTH_SIZE), 24);
    assert_raises(attached(COLOR0, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE), GL_INVALID_ENUM);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, COLOR0, face, 1, 2);
    assert_raises(glFramebufferTexture2D(GL_FRAMEBUFFER, COLOR0, GL_TEXTURE_2D, 1, 0), GL_INVALID_OPERATION);
    assert_raises(glFramebufferTexture2D(GL_FRAMEBUFFER, COLOR0, face, 9, 0), GL_INVALID_OPERATION);
    assert_raises(glFramebufferTexture2D(GL_FRAMEBUFFER, COLOR0, face, 1, 15), GL_INVALID_VALUE);
    assert_raises(glFramebufferTexture2D(GL_FRAMEBUFFER, GL_BACK, face, 1, 0), GL_INVALID_ENUM);
    assert_raises(glFramebufferTexture2D(GL_FRAMEBUFFER, COLOR0 + 8, face, 1, 0), GL_INVALID_OPERATION);
    assert_raises(glFramebufferRenderbuffer(GL_FRAMEBUFFER, COLOR0, GL_RENDERBUFFER, 9),
                  GL_INVALID_OPERATION);
    assert_int_equal(attached(COLOR0, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE), GL_TEXTURE);
    assert_int_equal(attached(COLOR0, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL), 2);
    assert_int_equal(attached(COLOR0, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE), face);
    assert_int_equal(attached(COLOR0, GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE), GL_FLOAT);
    assert_int_equal(attached(COLOR0, GL_FRAMEBUFFER_ATTACHMENT_GREEN_SIZE), 16);
    assert_int_equal(attached(COLOR0 + 1, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME), 0);
    assert_raises(attached(COLOR0 + 1, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE), GL_INVALID_OPERATION);
    attach_renderbuffer(3, GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 0);
    assert_int_equal(attached(GL_STENCIL_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME), 3);
    assert_raises(attached(GL_DEPTH_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL), GL_INVALID_ENUM);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER, 0);
    assert_raises(attached(GL_DEPTH_STENCIL_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME),
                  GL_INVALID_OPERATION);
}

static void deleting_detaches_only_from_bound_framebuffers(void **state)
{
    (void)state;
    const GLuint one = 1;
    define_texture(1, GL_RGBA);
    for (GLuint framebuffer = 1; framebuffer <= 2; framebuffer++) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        glFramebufferTexture2D(GL_FRAMEBUFFER, COLOR0, GL_TEXTURE_2D, 1, 0);
        attach_renderbuffer(1, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT, 0);
    }
    glDeleteTextures(1, &one);
    glDeleteRenderbuffers(1, &one);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    assert_status(GL_FRAMEBUFFER_COMPLETE);
    assert_state(GL_RED_BITS, 8);
    assert_state(GL_DEPTH_BITS, 24);
}

static void each_framebuffer_has_its_own_buffers(void **state)
{
    (void)state;
    glDrawBuffers(2, (const GLenum[]){GL_BACK_LEFT, GL_FRONT_LEFT});
    assert_raises(glDrawBuffer(COLOR0), GL_INVALID_OPERATION);
    assert_raises(glDrawBuffers(1, (const GLenum[]){GL_FRONT}), GL_INVALID_ENUM);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    assert_state(GL_DRAW_BUFFER, COLOR0);
    assert_state(GL_DRAW_BUFFER1, GL_NONE);
    assert_state(GL_READ_BUFFER, COLOR0);
    glDrawBuffersATI(3, (const GLenum[]){COLOR0 + 7, GL_NONE, COLOR0});
    glPushAttrib(GL_COLOR_BUFFER_BIT | GL_PIXEL_MODE_BIT);
    glDrawBuffer(GL_NONE);
    glReadBuffer(COLOR0 + 2);
    assert_state(GL_DRAW_BUFFER2, GL_NONE);
    assert_state(GL_READ_BUFFER, COLOR0 + 2);
    glPopAttrib();
    assert_raises(glDrawBuffer(GL_BACK), GL_INVALID_OPERATION);
    assert_raises(glReadBuffer(COLOR0 + 8), GL_INVALID_OPERATION);
    assert_raises(glDrawBuffers(2, (const GLenum[]){COLOR0, COLOR0}), GL_INVALID_OPERATION);
    assert_raises(glDrawBuffers(9, (const GLenum[9]){0}), GL_INVALID_VALUE);
    assert_state(GL_DRAW_BUFFER0, COLOR0 + 7);
    assert_state(GL_DRAW_BUFFER2, COLOR0);
    assert_state(GL_READ_BUFFER, COLOR0);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    assert_state(GL_DRAW_BUFFER, GL_BACK_LEFT);
    assert_state(GL_DRAW_BUFFER1, GL_FRONT_LEFT);
    assert_state(GL_READ_BUFFER, GL_BACK);
}

static void lists_keep_draw_buffers_and_blits_but_not_bindings(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glBindFramebuffer(GL_FRAMEBUFFER, 4);
    glDrawBuffers(1, (const GLenum[]){COLOR0 + 1});
    glBlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glEndList();
    assert_error(GL_NO_ERROR);
    assert_state(GL_FRAMEBUFFER_BINDING, 4);
    assert_state(GL_DRAW_BUFFER, COLOR0);
    assert_raises(glCallList(1), GL_INVALID_FRAMEBUFFER_OPERATION);
    assert_state(GL_DRAW_BUFFER, COLOR0 + 1);
}

static void blits_are_checked(void **state)
{
    (void)state;
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    attach_renderbuffer(1, COLOR0, GL_RGBA, 4);
    attach_renderbuffer(2, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT16, 4);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    static const GLenum rows[][4] = {
        {4, GL_COLOR_BUFFER_BIT | GL_STENCIL_BUFFER_BIT, GL_NEAREST, GL_NO_ERROR},
        {5, GL_COLOR_BUFFER_BIT, GL_NEAREST, GL_INVALID_OPERATION},
        {4, GL_DEPTH_BUFFER_BIT, GL_NEAREST, GL_INVALID_OPERATION},
        {4, GL_STENCIL_BUFFER_BIT, GL_LINEAR, GL_INVALID_OPERATION},
        {4, GL_ACCUM_BUFFER_BIT, GL_NEAREST, GL_INVALID_VALUE},
        {4, GL_COLOR_BUFFER_BIT, GL_NICEST, GL_INVALID_ENUM}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_raises(glBlitFramebuffer(0, 0, 4, 4, 0, 0, (GLint)rows[i][0], 4, rows[i][1], rows[i][2]),
                      rows[i][3]);
}

static void mipmaps_are_generated_on_request(void **state)
{
    (void)state;
    GLubyte texel = 0;
    glTexImage1D(GL_TEXTURE_1D, 0, GL_ALPHA, 4, 0, GL_ALPHA, GL_UNSIGNED_BYTE,
                 (const GLubyte[]){0, 40, 80, 120});
    glGenerateMipmapEXT(GL_TEXTURE_1D);
    glGetTexImage(GL_TEXTURE_1D, 2, GL_ALPHA, GL_UNSIGNED_BYTE, &texel);
    assert_int_equal(texel, 60);
    assert_raises(glGenerateMipmap(GL_TEXTURE_RECTANGLE_ARB), GL_INVALID_ENUM);
    assert_raises(glGenerateMipmap(GL_TEXTURE_CUBE_MAP), GL_INVALID_OPERATION);
}

static void sharing_contexts_share_the_objects(void **state)
{
    (void)state;
    fixpipe_context *first = fixpipe_current_context();
    fixpipe_context *second = fixpipe_create_context(first);
    second->state.features.is_gl21 = true;
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    attach_renderbuffer(1, COLOR0, GL_RGB5_A1, 0);
    assert_true(fixpipe_make_current(second));
    assert_state(GL_FRAMEBUFFER_BINDING, 0);
    glBindFramebuffer(GL_FRAMEBUFFER, 1);
    assert_state(GL_RED_BITS, 5);
    glDeleteFramebuffers(1, (const GLuint[]){1});
    assert_true(fixpipe_make_current(first));
    fixpipe_destroy_context(second);
    assert_false(glIsFramebuffer(1));
    assert_state(GL_RED_BITS, 5);
}

int run_framebuffers_tests(void)
{
    const struct CMUnitTest tests[] = {
        GL21_TEST(a_name_becomes_an_object_when_it_is_bound),
        GL21_TEST(refused_storage_changes_nothing),
        GL21_TEST(the_status_follows_the_images),
        GL21_TEST(a_refused_draw_that_is_also_compiled_leaves_the_current_values),
        GL21_TEST(an_incomplete_framebuffer_refuses_pixels),
        GL21_TEST(attachments_are_checked_and_answer),
        GL21_TEST(deleting_detaches_only_from_bound_framebuffers),
        GL21_TEST(each_framebuffer_has_its_own_buffers),
        GL21_TEST(lists_keep_draw_buffers_and_blits_but_not_bindings),
        GL21_TEST(blits_are_checked),
        GL21_TEST(mipmaps_are_generated_on_request),
        GL21_TEST(sharing_contexts_share_the_objects),
    };
    return cmocka_run_group_tests_name("framebuffers", tests, NULL, NULL);
}
