/* A bad call raises its error, says why in words, and changes nothing. */
#include "unit/gl/fixture.h"

#include "gl/enum_list.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char message[1024];
static GLenum message_error;
static float scratch[16];

static void keep_message(GLenum error, const char *text, void *user)
{
    message_error = error;
    snprintf(user, sizeof message, "%s", text);
}

/* X(call, error, what the message holds beside the command's name: the value or the rule) */
/* clang-format off */
#define EACH_BAD_CALL(X) \
    X(glMatrixMode(GL_LIGHTING), INVALID_ENUM, "GL_LIGHTING") \
    X(glMatrixMode(0x1234), INVALID_ENUM, "GL_MODELVIEW") \
    X(glPopMatrix(), STACK_UNDERFLOW, "stack") \
    X(glFrustum(-1, 1, -1, 1, -2.5, 9), INVALID_VALUE, "-2.5") \
    X(glFrustum(-1, 1, -1, 1, 0, 9), INVALID_VALUE, "near") \
    X(glFrustum(-1, 1, -1, 1, 1, 0), INVALID_VALUE, "far") \
    X(glFrustum(7, 7, -1, 1, 1, 9), INVALID_VALUE, "7") \
    X(glFrustum(-1, 1, 7, 7, 1, 9), INVALID_VALUE, "7") \
    X(glFrustum(-1, 1, -1, 1, 7, 7), INVALID_VALUE, "7") \
    X(glOrtho(7, 7, -1, 1, -1, 1), INVALID_VALUE, "left") \
    X(glOrtho(-1, 1, 7, 7, -1, 1), INVALID_VALUE, "bottom") \
    X(glOrtho(-1, 1, -1, 1, 7, 7), INVALID_VALUE, "near") \
    X(glViewport(1, 1, -33, 1), INVALID_VALUE, "-33") \
    X(glViewport(1, 1, 1, -33), INVALID_VALUE, "negative") \
    X(glClipPlane(GL_CLIP_PLANE0 + 99, (double[4]){1}), INVALID_ENUM, "GL_CLIP_PLANE") \
    X(glGetClipPlane(GL_CLIP_PLANE0 - 1, (double[4]){1}), INVALID_ENUM, "GL_CLIP_PLANE") \
    X(glActiveTexture(GL_TEXTURE31), INVALID_ENUM, "GL_TEXTURE31") \
    X(glClientActiveTexture(GL_TEXTURE31), INVALID_ENUM, "GL_TEXTURE31") \
    X(glEnable(GL_VIEWPORT), INVALID_ENUM, "GL_VIEWPORT") \
    X(glDisable(0x1234), INVALID_ENUM, "0x1234") \
    X(glIsEnabled(GL_FRONT_FACE), INVALID_ENUM, "GL_FRONT_FACE") \
    X(glGetFloatv(GL_MODELVIEW, scratch), INVALID_ENUM, "GL_MODELVIEW") \
    X(glGetPointerv(GL_VIEWPORT, &(void *){0}), INVALID_ENUM, "GL_VIEWPORT") \
    X(glGetString(GL_VIEWPORT), INVALID_ENUM, "GL_VIEWPORT") \
    X(glBegin(0x1234), INVALID_ENUM, "0x1234") \
    X(glEnd(), INVALID_OPERATION, "glBegin") \
    X(glCullFace(GL_CW), INVALID_ENUM, "GL_CW") \
    X(glFrontFace(GL_BACK), INVALID_ENUM, "GL_CCW") \
    X(glShadeModel(GL_FILL), INVALID_ENUM, "GL_FILL") \
    X(glPolygonMode(GL_LINE, GL_LINE), INVALID_ENUM, "GL_LINE") \
    X(glPolygonMode(GL_FRONT, GL_FLAT), INVALID_ENUM, "GL_FLAT") \
    X(glEnableClientState(GL_LIGHTING), INVALID_ENUM, "GL_LIGHTING") \
    X(glVertexPointer(5, GL_FLOAT, 0, scratch), INVALID_VALUE, "5") \
    X(glVertexPointer(2, GL_UNSIGNED_BYTE, 0, scratch), INVALID_ENUM, "GL_UNSIGNED_BYTE") \
    X(glColorPointer(3, GL_FLOAT, -4, scratch), INVALID_VALUE, "-4") \
    X(glInterleavedArrays(GL_FLOAT, 0, scratch), INVALID_ENUM, "GL_FLOAT") \
    X(glInterleavedArrays(GL_V2F, -4, scratch), INVALID_VALUE, "-4") \
    X(glDrawArrays(GL_POINTS, 0, -3), INVALID_VALUE, "-3") \
    X(glDrawArrays(0x1234, 0, 3), INVALID_ENUM, "0x1234") \
    X(glDrawElements(GL_POINTS, 1, GL_FLOAT, scratch), INVALID_ENUM, "GL_FLOAT") \
    X(glDrawRangeElements(GL_POINTS, 9, 2, 1, GL_UNSIGNED_INT, scratch), INVALID_VALUE, "9") \
    X(glMultiDrawArrays(GL_POINTS, (GLint[1]){0}, (GLsizei[1]){0}, -3), INVALID_VALUE, "-3") \
    X(glRenderMode(GL_FILL), INVALID_ENUM, "GL_FILL") \
    X(glRenderMode(GL_SELECT), INVALID_OPERATION, "glSelectBuffer") \
    X(glRenderMode(GL_FEEDBACK), INVALID_OPERATION, "glFeedbackBuffer") \
    X(glFeedbackBuffer(-3, GL_3D, scratch), INVALID_VALUE, "-3") \
    X(glFeedbackBuffer(3, GL_FLOAT, scratch), INVALID_ENUM, "GL_FLOAT") \
    X(glSelectBuffer(-3, (GLuint[1]){0}), INVALID_VALUE, "-3") \
    X(glNewList(0, GL_COMPILE), INVALID_VALUE, "0") \
    X(glNewList(1, GL_RENDER), INVALID_ENUM, "GL_RENDER") \
    X(glEndList(), INVALID_OPERATION, "glNewList") \
    X(glCallLists(-3, GL_INT, scratch), INVALID_VALUE, "-3") \
    X(glCallLists(1, GL_DOUBLE, scratch), INVALID_ENUM, "GL_DOUBLE") \
    X(glGenLists(-3), INVALID_VALUE, "-3") \
    X(glDeleteLists(1, -3), INVALID_VALUE, "-3") \
    X(glPopAttrib(), STACK_UNDERFLOW, "stack") \
    X(glPopClientAttrib(), STACK_UNDERFLOW, "stack") \
    X(glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91), INVALID_VALUE, "91") \
    X(glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, NAN), INVALID_VALUE, "nan") \
    X(glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, 1), INVALID_ENUM, "vector form") \
    X(glMaterialf(GL_FRONT, GL_SHININESS, 129), INVALID_VALUE, "129") \
    X(glColorMaterial(GL_FRONT, GL_SHININESS), INVALID_ENUM, "GL_SHININESS") \
    X(glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP), INVALID_ENUM, "GL_SPHERE_MAP")
/* clang-format on */

#define ENUM_VALUE(value, name) value,
static const GLenum every_enum[] = {FP_EACH_ENUM(ENUM_VALUE)};

typedef struct snapshot {
    double values[COUNT_OF(every_enum)][16];
    float light[GL_QUADRATIC_ATTENUATION - GL_AMBIENT + 1][4];
    float shininess;
    void *vertex_pointer;
} snapshot;

static void take_snapshot(snapshot *shot)
{
    fixpipe_set_debug_callback(keep_message, (char[sizeof message]){0});
    memset(shot, 0, sizeof *shot);
    for (size_t i = 0; i < COUNT_OF(every_enum); i++)
        glGetDoublev(every_enum[i], shot->values[i]);
    for (GLenum i = 0; i < COUNT_OF(shot->light); i++)
        glGetLightfv(GL_LIGHT0, GL_AMBIENT + i, shot->light[i]);
    glGetMaterialfv(GL_FRONT, GL_SHININESS, &shot->shininess);
    glGetPointerv(GL_VERTEX_ARRAY_POINTER, &shot->vertex_pointer);
    /* Most enums name no state. */
    assert_error(GL_INVALID_ENUM);
    fixpipe_set_debug_callback(keep_message, message);
}

static snapshot before;

static void assert_refused(const char *call, GLenum error, const char *words)
{
    static snapshot after;
    char command[64];
    snprintf(command, sizeof command, "%.*s", (int)strcspn(call, "("), call);
    GLenum raised = glGetError();
    if (raised != error || message_error != error)
        fail_msg("%s raised 0x%04X, not 0x%04X", call, raised, error);
    assert_contains(message, command);
    assert_contains(message, words);
    assert_null(strchr(message, '\n'));
    take_snapshot(&after);
    if (memcmp(&before, &after, sizeof after) != 0)
        fail_msg("%s changed the state", call);
    message[0] = '\0';
}

static void bad_calls_say_why_and_change_nothing(void **state)
{
    (void)state;
    set_wiki_camera();
    take_snapshot(&before);
#define TRY(call, error, words) (call, assert_refused(#call, GL_##error, words));
    EACH_BAD_CALL(TRY)
    assert_near(scratch[0], 0, 0);
}

static void state_calls_are_refused_between_begin_and_end(void **state)
{
    (void)state;
    take_snapshot(&before);
#define TRY_INSIDE(call) \
    (glBegin(GL_LINES), call, glEnd(), assert_refused(#call, GL_INVALID_OPERATION, "glEnd"))
    TRY_INSIDE(glBegin(GL_POINTS));
    TRY_INSIDE(glTranslatef(1, 2, 3));
    TRY_INSIDE(glPushMatrix());
    TRY_INSIDE(glEnable(GL_LIGHTING));
    TRY_INSIDE(glViewport(1, 2, 3, 4));
    TRY_INSIDE(glRasterPos2i(1, 1));
    TRY_INSIDE(glRectf(0, 0, 1, 1));
    TRY_INSIDE(glDrawArrays(GL_POINTS, 0, 0));
    TRY_INSIDE(glNewList(1, GL_COMPILE));
    TRY_INSIDE(glPushAttrib(GL_ALL_ATTRIB_BITS));
    TRY_INSIDE(glGetFloatv(GL_VIEWPORT, scratch));
    TRY_INSIDE(glGetError());
    assert_near(scratch[2], 0, 0);
}

static void the_first_error_is_kept_until_it_is_read(void **state)
{
    (void)state;
    glPopMatrix();
    glEnable(0);
    assert_error(GL_STACK_UNDERFLOW);
    assert_error(GL_NO_ERROR);
}

static void an_error_in_a_list_is_raised_by_each_call_of_it(void **state)
{
    (void)state;
    fixpipe_set_debug_callback(keep_message, message);
    glNewList(1, GL_COMPILE);
    glViewport(0, 0, -1, -1);
    glEndList();
    assert_error(GL_NO_ERROR);
    for (int i = 0; i < 2; i++) {
        glCallList(1);
        assert_error(GL_INVALID_VALUE);
        assert_contains(message, "glViewport");
    }
}

/* What a new context prints for one bad call, with the variable set to `setting`. */
static const char *standard_error_with(const char *setting)
{
    /* Emscripten duplicates a descriptor by opening its path again, so tmpfile will not do. */
    char path[] = "/tmp/fixpipe-stderr-XXXXXX";
    FILE *capture = fdopen(mkstemp(path), "r+");
    assert_non_null(capture);
    int saved = dup(STDERR_FILENO);
    setenv("FIXPIPE_DEBUG", setting, 1);
    dup2(fileno(capture), STDERR_FILENO);
    fixpipe_context *context = fixpipe_create_context(NULL);
    fixpipe_make_current(context);
    glViewport(0, 0, -33, 1);
    fixpipe_destroy_context(context);
    dup2(saved, STDERR_FILENO);
    close(saved);
    unsetenv("FIXPIPE_DEBUG");
    rewind(capture);
    message[fread(message, 1, sizeof message - 1, capture)] = '\0';
    fclose(capture);
    unlink(path);
    return message;
}

static void the_environment_turns_messages_on(void **state)
{
    (void)state;
    assert_contains(standard_error_with("1"), "glViewport");
    assert_contains(message, "-33");
    assert_string_equal(standard_error_with("0"), "");
    assert_string_equal(standard_error_with(""), "");
}

int run_errors_tests(void)
{
    const struct CMUnitTest tests[] = {
        GL_TEST(bad_calls_say_why_and_change_nothing),
        GL_TEST(state_calls_are_refused_between_begin_and_end),
        GL_TEST(the_first_error_is_kept_until_it_is_read),
        GL_TEST(an_error_in_a_list_is_raised_by_each_call_of_it),
        GL_TEST(the_environment_turns_messages_on),
    };
    return cmocka_run_group_tests_name("errors", tests, NULL, NULL);
}
