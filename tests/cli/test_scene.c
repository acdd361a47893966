/* The scene format and the player's checks. Scenes play on Mesa, which has every function. */
#include "support/test.h"

#include "cli/scene/scene.h"
#include "support/reference.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TRIANGLE "float v[] = {0,0, 1,0, 0,1}; glEnableClientState(GL_VERTEX_ARRAY);"
#define ARRAYS TRIANGLE "glVertexPointer(2, GL_FLOAT, 0, v);"
#define BUFFER                                                                       \
    TRIANGLE "GLuint b[2]; glGenBuffers(2, b); glBindBuffer(GL_ARRAY_BUFFER, b[0]);" \
             "glBufferData(GL_ARRAY_BUFFER, sizeof v, v, GL_STATIC_DRAW);"
#define INDEX_BUFFER                                                                             \
    BUFFER "glVertexPointer(2, GL_FLOAT, 0, NULL); glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, b[1]);" \
           "glBufferData(GL_ELEMENT_ARRAY_BUFFER, 8, (GLushort[]){0, 1, 2, 3}, GL_STATIC_DRAW);"

typedef struct outcome {
    bool played;
    fp_scene_error error;
    double last_argument;
} outcome;

static fp_scene_proc find(const char *name)
{
    return strncmp(name, "glu", 3) == 0 ? fp_libglu_proc(name) : fp_mesa_proc(name);
}

static void keep_argument(const fp_scene_call *call, void *user)
{
    ((outcome *)user)->last_argument = call->arguments[0].number;
}

static outcome play_bytes(const char *bytes, size_t size)
{
    fp_test_load_libglu();
    fp_mesa *mesa = fp_test_open_mesa(FP_MESA_COMPATIBILITY, 8, 8);
    outcome result = {0};
    fp_scene scene = {0};
    const fp_scene_target target = {.find = find, .is_newer = true, .after = keep_argument, .user = &result};
    result.played =
        fp_scene_decode(bytes, size, &scene, &result.error) && fp_scene_play(&scene, &target, &result.error);
    fp_scene_free(&scene);
    fp_mesa_close(mesa);
    return result;
}

static outcome play(const char *text)
{
    return play_bytes(text, strlen(text));
}

static void expect_mistake(const char *text, const char *words)
{
    const outcome result = play(text);
    char message[500];
    snprintf(message, sizeof message, "%d:%d: %s", result.error.position.line, result.error.position.column,
             result.error.message);
    if (result.played || !strstr(message, words))
        fail_msg("%.300s\ngave \"%s\", not \"%s\"", text, message, words);
}

static void values_are_those_of_c(void **state)
{
    (void)state;
    static const struct {
        const char *before, *expression;
        double value;
    } cases[] = {
        {"", "0.1f", 0.1F},
        {"", "-.5e+1 + 0x10 + 010 + 2UL + 'A'", 86},
        {"", "800 / 600 + -7 % 4", -2},
        {"", "(GLfloat)800 / (GLfloat)600", 800.0F / 600},
        {"", "(int)-2.7 * (1 + 2) - 4 - 3", -13},
        {"", "(unsigned char)300 + (1 << 3 | 1) + (~0 & 6)", 59},
        {"", "GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT", 0x4100},
        {"", "2 * cos(M_PI) + sqrtf(16) + pow(2, 3)", 10},
        {"", "1 / 0.0", INFINITY},
        {"",
         "\xE2\x88\x92"
         "2\xC2\xA0",
         -2},
        {"#define A 1 + \\\n 2 // why\n#define B A * 3\n", "B", 7},
        {"#ifdef __APPLE__\n#define A 1\n#elif 0\n don't\n#else\n#define A 2\n#endif\n", "A", 2},
        {"#pragma fixpipe scene 1\n# a comment\n#include <GL/gl.h>\nenum { A = 4, B };", "B", 5},
        {"static const GLfloat v[][3] = {{1}, {2, 3, 4},};", "v[1][2] + v[0][1] + sizeof v", 28},
        {"double m[16] = {1}, x = 2; m[12] = 5; x *= m[12] += 1;", "x", 12},
        {"short s[] = {1, 2, 3}; const short *p = &s[1];", "p[1] + *(s + 1) + sizeof(GLshort)", 7},
        {"int x = 1; { int x = 2; }", "x", 1},
        {"int w = 9; void f(int w) { glFlush() \n printf(\"%d;\\n\", w); return; }", "w", 9},
        {"", "((GLint[2]){7, 8})[1]", 8},
        {"GLint v[4]; glViewport(1, 2, 3, 4); glGetIntegerv(GL_VIEWPORT, v);", "v[3]", 4},
        {"GLuint list = glGenLists(1);", "glIsList(list)", 1},
        {"double m[16], x, y, z; glGetDoublev(GL_MODELVIEW_MATRIX, m);"
         "gluProject(0, 0, 0, m, m, {0, 0, 10, 20}, &x, &y, &z);",
         "y", 10},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[400];
        snprintf(text, sizeof text, "%s glTranslated(%s, 0, 0)", cases[i].before, cases[i].expression);
        const outcome result = play(text);
        if (!result.played || result.last_argument != cases[i].value)
            fail_msg("%s gave %.17g %s", text, result.last_argument, result.error.message);
    }
}

static void mistakes_have_a_place_and_a_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"\n  glTranslate(1, 2, 3);", "2:3: unknown function 'glTranslate'; did you mean 'glTranslatef'?"},
        {"glMatrixMode(GL_PROJECTOIN);", "1:14: unknown enum 'GL_PROJECTOIN'; did you mean 'GL_PROJECTION'?"},
        {"float angle; glRotatef(angel, 0, 0, 1);", "did you mean 'angle'?"},
        {"\xEF\xBB\xBF/* \xC3\xA9 */ glEnd(1);", "1:9: glEnd takes no arguments"},
        {"glVertex2f(1,5, 2,5);", "1:1: glVertex2f takes 2 arguments (x, y), not 4"},
        {"glVertex2f(1 2);", "1:14: expected ',' or ')' before '2'"},
        {"glVertex2f(1, 2\r\nglEnd();", "1:1: 'glVertex2f(' is never closed"},
        {"glVertex2f(1.2.3, 2);", "1:12: '1.2.3' is not a number"},
        {"glVertex2i(1e30, 2);", "1:12: 1e+30 does not fit in a GLint"},
        {"glVertex2i(1 / 0, 2);", "1:14: integer division by zero"},
        {"glFlush(); /* open", "1:12: this comment is never closed"},
        {"glFlush(); \x01", "1:12: unexpected byte 0x01"},
        {"for (;;) glFlush();", "1:1: a scene has no 'for'"},
        {"void f(int w) { glLineWidth(w); }", "1:29: the parameter 'w' has no value"},
        {"void f(void) { glFlush();", "1:14: this '{' is never closed"},
        {"float m[16]; glLoadMatrixd(m);", "array of GLdouble for 'm', not of GLfloat"},
        {"glLoadMatrixf(NULL);", "takes an array"},
        {"float v[2] = {1, 2, 3};", "room for 2"},
        {"float v[2]; v[2] = 1;", "1:15: index 2 is outside"},
        {"#define A A\nglLineWidth(A);", "2:13: the macro 'A' refers to itself"},
        {"#pragma fixpipe scene 2\n", "format 2"},
        {"// nothing\n", "1:1: the scene has no GL calls"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_mistake(cases[i][0], cases[i][1]);
}

static void refusals_name_the_construct(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"while (1) glFlush();", "1:1: a scene has no 'while', nor any other loop"},
        {"if (1) glFlush();", "any other branch"},
        {"glTranslatef(cam.x, 0, 0);", "1:14: 'cam.x' is a struct member"},
        {"glTranslatef(-cam->at.x, 0, 0);", "1:15: 'cam->at.x' is a struct member"},
        {"float v[3]; glLineWidth(v[1].x);", "'.x' is a struct member"},
        {"float v[3]; glLineWidth(v->x);", "'->x' is a struct member"},
        {"void f(Camera *cam) { glLineWidth(cam->x); }", "'cam->x' is a struct member"},
        {"glLineWidth(points[i[0]].at[2].x);", "1:13: 'points[i[0]].at[2].x' is a struct member"},
        {"boxes[0].draw();", "'boxes[0].draw' is a method"},
        {"camera.apply();", "'camera.apply' is a method"},
        {"struct point { float x; };", "1:1: a scene has no 'struct'"},
        {"static struct { float x; } p;", "1:8: a scene has no 'struct'"},
        {"typedef float real;", "no 'typedef'"},
        {"Camera cam;", "no structs or classes"},
        {"glFlush();\nGLUquadric *ball = gluNewQuadric();", "2:1: 'GLUquadric' is no number type"},
        {"void box(void) { glFlush(); }\nbox();", "2:1: a scene cannot call its own function 'box'"},
        {"void f(void) { glBox(1); }\nvoid glBox(int a)\n{ }", "1:16: a scene cannot call its own function"},
        {"glutSolidTeapot(1);", "'glutSolidTeapot' is a call of GLUT"},
        {"glutInit(&argc, argv);", "'glutInit' is a call of GLUT"},
        {"drawEverything();", "unknown function 'drawEverything'"},
        {"glm::mat4 m;", "1:1: 'glm::mat4' is C++"},
        {"const glm::vec3 eye(0, 0, 1);", "'glm::vec3' is C++"},
        {"using namespace std;", "'using' is C++"},
        {"class A { };", "'class' is C++"},
        {"glLineWidth(static_cast<float>(1));", "'static_cast' is C++"},
        {"int i = 0; i++;", "no operator '++'"},
        {"glLineWidth(1 ? 2 : 3);", "no operator '?'"},
        {"glLineWidth(2 > 1);", "1:15: a scene has no operator '>'"},
        {"glLineWidth((2) < 1);", "no operator '<'"},
        {"vector<float> v;", "1:1: 'vector<...>' is C++"},
        {"#define F(x) x\nglLineWidth(F(1));", "a macro with parameters"},
        {"from OpenGL.GL import *\nglFlush()", "1:1: this is Python"},
        {"import pygame\nglFlush()", "this is Python"},
        {"glFlush()\ndef draw():  # all\n    glColor3f(1, 0, 0)", "2:1: this is Python"},
        {"glBegin(GL_LINES)\nfor v in edge:\n    glVertex3fv(v)", "this is Python"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        expect_mistake(cases[i][0], cases[i][1]);
        expect_mistake(cases[i][0], "`fixpipe run --explain PROGRAM`");
    }
    /* A scene may use the keywords of C++ and Python as names, and a slip in it is still called a slip. */
    assert_true(play("float from = 1, this = 2, class = 3; glColor3f(from, this, class);").played);
    expect_mistake("glLineWidth(widths[1]);", "declare or #define it first");
    expect_mistake("glLineWidth(widths[1);\n].x", "declare or #define it first");
    expect_mistake("/*\nimport this\n*/ glFlsh();", "did you mean 'glFlush'?");
    expect_mistake("void View::paint() { glFlsh(); }", "did you mean 'glFlush'?");
    expect_mistake("gluLookat(0, 0, 1, 0, 0, 0, 0, 1, 0);", "did you mean 'gluLookAt'?");
    expect_mistake("float a = 1; glLineWidth(\nwidth * a);", "unknown name 'width'");
}

/* Each scene has one %d. It plays with the first number, which just fits, and not with the second. */
static void pointers_are_checked_to_the_last_element(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        int fits, overruns;
    } cases[] = {
        {"float m[%d]; glLoadMatrixf(m);", 16, 15},
        {"float m[%d]; glGetFloatv(GL_PROJECTION_MATRIX, m);", 16, 15},
        {"float c[%d]; glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, c);", 3, 2},
        {"GLuint t[2]; glGenTextures(%d, t);", 2, 3},
        {"GLuint s[8]; glSelectBuffer(%d, s); glRenderMode(GL_SELECT); glPushName(1); glRectf(0, 0, 1, 1);",
         8, 9},
        {"GLubyte p[%d]; glDrawPixels(3, 2, GL_RGB, GL_UNSIGNED_BYTE, p);", 21, 20},
        {"GLubyte p[%d]; glPixelStorei(GL_PACK_SKIP_ROWS, 2); glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, p);",
         12, 11},
        {"GLushort p[%d]; glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 3);"
         "glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 2, 2, 2, 0, GL_RGB, GL_UNSIGNED_SHORT_5_6_5, p);",
         10, 9},
        {"GLubyte p[%d]; glTexImage2D(GL_TEXTURE_2D, 0, 4, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);"
         "glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, p);",
         16, 15},
        {"GLubyte p[%d]; glBitmap(9, 2, 0, 0, 0, 0, p);", 6, 5},
        {"GLubyte p[%d]; glPolygonStipple(p);", 128, 127},
        {"float p[%d]; glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, p);", 12, 11},
        {"glCallLists(%d, GL_2_BYTES, \"abc\");", 2, 3},
        {ARRAYS "glDrawArrays(GL_POINTS, %d, 2);", 1, 2},
        {ARRAYS "glDrawArrays(GL_POINTS, %d, 2);", 0, -1},
        {ARRAYS "glBegin(GL_POINTS); glArrayElement(%d); glEnd();", 2, 3},
        {ARRAYS "glDrawElements(GL_POINTS, 2, GL_UNSIGNED_BYTE, {0, %d});", 2, 3},
        {ARRAYS "glDrawElements(GL_POINTS, %d, GL_UNSIGNED_INT, {0, 1});", 2, 3},
        {ARRAYS "glMultiDrawArrays(GL_POINTS, {0, 1}, {3, %d}, 2);", 2, 3},
        {ARRAYS
         "GLuint a[] = {0}, b[] = {%d}; glMultiDrawElements(GL_POINTS, {1, 1}, GL_UNSIGNED_INT, {a, b}, 2);",
         2, 3},
        {ARRAYS "glClientActiveTexture(GL_TEXTURE1); glEnableClientState(GL_TEXTURE_COORD_ARRAY);"
                "glTexCoordPointer(%d, GL_FLOAT, 0, v); glClientActiveTexture(GL_TEXTURE0);"
                "glDrawArrays(GL_POINTS, 0, 3);",
         2, 3},
        {ARRAYS "glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT); glVertexPointer(2, GL_SHORT, 0, v);"
                "glPopClientAttrib(); glDrawArrays(GL_POINTS, 0, %d);",
         3, 4},
        {TRIANGLE "glInterleavedArrays(GL_V3F, 0, v); glDrawArrays(GL_POINTS, 0, %d);", 2, 3},
        {TRIANGLE "glDrawArrays(GL_POINTS, 0, %d);", 0, 1},
        {BUFFER "glVertexPointer(2, GL_FLOAT, 0, (void *)%d); glDrawArrays(GL_POINTS, 0, 2);", 8, 12},
        {INDEX_BUFFER "glDrawElements(GL_POINTS, %d, GL_UNSIGNED_SHORT, 0);", 3, 4},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char text[800];
        snprintf(text, sizeof text, cases[i].text, cases[i].fits);
        const outcome result = play(text);
        if (!result.played)
            fail_msg("%s gave \"%s\"", text, result.error.message);
        snprintf(text, sizeof text, cases[i].text, cases[i].overruns);
        expect_mistake(text, strstr(text, "Arrays") || strstr(text, "Element") ? " reads " : "array has");
    }
}

static void endless_work_is_refused(void **state)
{
    (void)state;
    static const char *const cases[] = {
        "glNewList(1, GL_COMPILE); glCallList(1); glCallList(1); glEndList(); glCallList(1);",
        "glNewList(5,GL_COMPILE); glCallLists(2,GL_BYTE,{1,1}); glEndList(); glListBase(4); glCallList(5);",
        "glDrawArrays(GL_POINTS, 0, 2000000000);",
        "glEvalMesh2(GL_FILL, 0, 100000, 0, 100000);",
        "glDeleteLists(1, 2000000000);",
        "glTexImage2D(GL_TEXTURE_2D, 0, 4, 16384, 16384, 0, GL_RGBA, GL_FLOAT, NULL);",
        "double huge[100000][100000];",
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        expect_mistake(cases[i], "limit");

    char text[2000] = "glLineWidth(";
    memset(text + strlen(text), '(', 1000);
    expect_mistake(text, "nests more than");

    /* Each macro doubles the one before, and long bodies reach the limit in few tokens. */
    size_t used = (size_t)snprintf(text, sizeof text, "#define M0 /*%900s*/\n", "");
    for (int i = 1; i <= 30; i++)
        used += (size_t)snprintf(text + used, sizeof text - used, "#define M%d M%d M%d\n", i, i - 1, i - 1);
    snprintf(text + used, sizeof text - used, "M30");
    expect_mistake(text, "macros expand past");
}

static void a_scene_cut_anywhere_ends_cleanly(void **state)
{
    (void)state;
    static const char text[] = "#define N (1)/**/\nvoid f(int a){char s[][2]={{'\\n'},{N}};puts(\"\\x1\");"
                               "glVertex2fv((float[2]){s[1][0]});}";
    const size_t body = (size_t)(strchr(text, '\n') - text);
    for (size_t size = 0; size < sizeof text; size++) {
        const outcome result = play_bytes(text, size);
        assert_int_equal(result.played, size == sizeof text - 1);
        assert_in_range(result.error.position.line, !result.played, 1 + (size > body));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_are_those_of_c),
        cmocka_unit_test(mistakes_have_a_place_and_a_cause),
        cmocka_unit_test(refusals_name_the_construct),
        cmocka_unit_test(pointers_are_checked_to_the_last_element),
        cmocka_unit_test(endless_work_is_refused),
        cmocka_unit_test(a_scene_cut_anywhere_ends_cleanly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
