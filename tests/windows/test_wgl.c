/* WGL, as the drop-in gives it. */
#include "window.h"

#include "support/test.h"

#include <GL/gl.h>
#include <GL/glu.h>
#include <GL/wglext.h>

enum { SIDE = 64, RED = 0xFF, GREEN = 0xFF00, BLUE = 0xFF0000 };

#define LOOK_UP(type, name) ((type)(void (*)(void))wglGetProcAddress(#name))
#define TEST(name) static void name(void **state __attribute__((unused)))

static HDC dc;
static HGLRC context;

static int begin(void **state)
{
    (void)state;
    if (!dc)
        dc = open_window(0, SIDE, SIDE, PFD_DOUBLEBUFFER);
    context = wglCreateContext(dc);
    return !context || !wglMakeCurrent(dc, context);
}

static int end(void **state)
{
    (void)state;
    return !wglMakeCurrent(dc, context) || glGetError() != GL_NO_ERROR || !wglDeleteContext(context);
}

static bool is_fixpipe(void)
{
    return strstr((const char *)glGetString(GL_RENDERER), "fixpipe") != NULL;
}

static void fill(COLORREF color)
{
    glColor3ub(GetRValue(color), GetGValue(color), GetBValue(color));
    glRectf(-1, -1, 1, 1);
}

static COLORREF drawn(void)
{
    COLORREF color = 0;
    glReadPixels(SIDE / 2, SIDE / 2, 1, 1, GL_RGB, GL_UNSIGNED_BYTE, &color);
    return color;
}

static COLORREF shown(HDC window)
{
    POINT middle = {SIDE / 2, SIDE / 2};
    ClientToScreen(WindowFromDC(window), &middle);
    HDC screen = GetDC(NULL);
    const COLORREF color = GetPixel(screen, middle.x, middle.y);
    ReleaseDC(NULL, screen);
    return color;
}

static DWORD in_thread(LPTHREAD_START_ROUTINE function, void *argument)
{
    HANDLE thread = CreateThread(NULL, 0, function, argument, 0, NULL);
    DWORD result = 0;
    WaitForSingleObject(thread, INFINITE);
    GetExitCodeThread(thread, &result);
    return result;
}

/* A list that fills the window from a green texture. */
static GLuint make_objects(void)
{
    glBindTexture(GL_TEXTURE_2D, 7);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, &(COLORREF){GREEN});
    const GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE_AND_EXECUTE);
    glBindTexture(GL_TEXTURE_2D, 7);
    glEnable(GL_TEXTURE_2D);
    fill(RED | GREEN | BLUE);
    glDisable(GL_TEXTURE_2D);
    glEndList();
    fill(RED);
    return list;
}

/* This test's setup makes the first call to gdi32, after main has loaded the system's opengl32.dll. */
TEST(the_name_opengl32_stays_ours)
{
    HMODULE module = GetModuleHandleA("opengl32.dll");
    assert_ptr_equal(LoadLibraryA("OPENGL32"), module);
    assert_non_null(GetProcAddress(module, "gluPerspective"));
    assert_true(is_fixpipe());
    assert_ptr_equal(wglGetCurrentContext(), context);
    assert_ptr_equal(wglGetCurrentDC(), dc);
}

TEST(each_kind_of_swap_shows_what_is_pending)
{
    fill(RED);
    assert_true(SwapBuffers(dc));
    assert_int_equal(shown(dc), RED);
    fill(GREEN);
    assert_true(wglSwapLayerBuffers(dc, WGL_SWAP_MAIN_PLANE));
    assert_int_equal(shown(dc), GREEN);
    fill(BLUE);
    assert_int_equal(wglSwapMultipleBuffers(1, &(WGLSWAP){dc, WGL_SWAP_MAIN_PLANE}), 1);
    assert_int_equal(shown(dc), BLUE);
}

TEST(one_context_draws_to_two_windows)
{
    HDC other = open_window(0, SIDE, SIDE, PFD_DOUBLEBUFFER);
    fill(RED);
    assert_true(wglMakeCurrent(other, context));
    fill(GREEN);
    assert_true(SwapBuffers(other));
    assert_int_equal(shown(other), GREEN);
    assert_true(LOOK_UP(PFNWGLMAKECONTEXTCURRENTARBPROC, wglMakeContextCurrentARB)(other, dc, context));
    assert_int_equal(drawn(), RED);
    assert_true(wglMakeCurrent(dc, context));
    close_window(other);
}

static DWORD WINAPI call_without_context(void *unused)
{
    (void)unused;
    fill(RED);
    return !glGetString(GL_VERSION) && !glGenLists(1) && !wglGetProcAddress("glActiveTexture") &&
           !wglUseFontBitmapsA(dc, 0, 1, 1);
}

static DWORD WINAPI take_or_delete(void *busy)
{
    return wglMakeCurrent(dc, busy) || wglDeleteContext(busy);
}

TEST(calls_without_a_context_do_nothing)
{
    assert_true(in_thread(call_without_context, NULL));
    assert_false(in_thread(take_or_delete, context));
    HGLRC other = wglCreateLayerContext(dc, 0);
    assert_true(wglMakeCurrent(dc, other) && is_fixpipe());
    assert_true(wglDeleteContext(other));
    assert_null(wglGetCurrentContext());
    assert_null(glGetString(GL_VERSION));
    assert_false(wglMakeCurrent(dc, other));
    assert_false(wglDeleteContext(other));
    assert_false(wglShareLists(context, other));
    assert_null(wglCreateContext(NULL));
    assert_null(wglCreateLayerContext(dc, 1));
    assert_false(wglDescribeLayerPlane(dc, 1, 1, sizeof(LAYERPLANEDESCRIPTOR), &(LAYERPLANEDESCRIPTOR){0}));
}

TEST(lists_are_shared_after_creation)
{
    const GLuint list = make_objects();
    for (int way = 0; way < 6; way++) {
        const bool is_used = way % 3 > 0, is_current = way % 3 == 2, is_reversed = way >= 3;
        HGLRC other = wglCreateContext(dc);
        if (is_used) {
            assert_true(wglMakeCurrent(dc, other));
            glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, &(COLORREF){BLUE});
            glEnable(GL_TEXTURE_2D);
            glTranslatef(0.25f, 0, 0);
            fill(RED);
        }
        assert_true(wglMakeCurrent(dc, is_current ? other : context));
        assert_true(is_reversed ? wglShareLists(other, context) : wglShareLists(context, other));
        assert_true(wglMakeCurrent(dc, other));
        if (is_used) {
            GLfloat matrix[16];
            glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
            assert_true(matrix[12] == 0.25f);
            fill(RED | BLUE);
            assert_int_equal(drawn(), BLUE);
        }
        glCallList(list);
        assert_int_equal(drawn(), GREEN);
        assert_int_equal(glGetError(), GL_NO_ERROR);
        assert_true(wglDeleteContext(other));
    }
}

static DWORD WINAPI load_in_thread(void *loader)
{
    const GLuint list = wglMakeCurrent(dc, loader) ? make_objects() : 0;
    wglMakeCurrent(NULL, NULL);
    return list;
}

TEST(objects_outlive_the_thread_and_context_that_made_them)
{
    HGLRC loader = wglCreateContext(dc);
    assert_true(wglShareLists(context, loader));
    const GLuint list = in_thread(load_in_thread, loader);
    assert_true(wglDeleteContext(loader));
    glCallList(list);
    assert_int_equal(drawn(), GREEN);
}

TEST(two_contexts_with_objects_cannot_share)
{
    make_objects();
    HGLRC other = wglCreateContext(dc);
    assert_true(wglMakeCurrent(dc, other));
    glGenLists(1);
    assert_false(wglShareLists(context, other));
    assert_false(glIsTexture(7));
    assert_true(wglDeleteContext(other));
}

TEST(state_is_copied)
{
    HGLRC other = wglCreateContext(dc);
    glEnable(GL_FOG);
    glEnable(GL_LIGHTING);
    assert_false(wglCopyContext(other, context, GL_FOG_BIT));
    assert_true(wglCopyContext(context, other, GL_FOG_BIT));
    assert_true(wglMakeCurrent(dc, other));
    assert_true(glIsEnabled(GL_FOG) && !glIsEnabled(GL_LIGHTING));
    assert_true(wglDeleteContext(other));
}

TEST(core_contexts_pass_through)
{
    const GLubyte *(WINAPI * get_string)(GLenum, GLuint) = LOOK_UP(__typeof__(get_string), glGetStringi);
    HGLRC core = create_core_context(dc);
    assert_true(wglMakeCurrent(dc, core));
    assert_contains((const char *)glGetString(GL_VERSION), "Core Profile");
    assert_contains((const char *)get_string(GL_EXTENSIONS, 0), "GL_");
    glClearColor(0, 0, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    assert_int_equal(drawn(), BLUE);
    glEnable(GL_LIGHTING);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
    assert_false(wglShareLists(context, core));
    assert_true(wglMakeCurrent(dc, context) && is_fixpipe());
    assert_true(wglDeleteContext(core));
}

TEST(attributes_give_a_legacy_context_that_shares)
{
    PFNWGLCREATECONTEXTATTRIBSARBPROC create =
        LOOK_UP(PFNWGLCREATECONTEXTATTRIBSARBPROC, wglCreateContextAttribsARB);
    const GLuint list = make_objects();
    assert_null(create(dc, NULL, (int[]){WGL_CONTEXT_MAJOR_VERSION_ARB, 9, 0}));
    HGLRC other = create(dc, context, (int[]){WGL_CONTEXT_MAJOR_VERSION_ARB, 2, 0});
    assert_true(other && wglMakeCurrent(dc, other) && is_fixpipe());
    glCallList(list);
    assert_int_equal(drawn(), GREEN);
    assert_true(wglDeleteContext(other));
}

TEST(addresses_match_the_extensions)
{
    const char *list = LOOK_UP(PFNWGLGETEXTENSIONSSTRINGARBPROC, wglGetExtensionsStringARB)(dc);
    assert_ptr_equal(list, LOOK_UP(PFNWGLGETEXTENSIONSSTRINGEXTPROC, wglGetExtensionsStringEXT)());
    assert_contains(list, "WGL_ARB_pixel_format ");
    assert_contains(list, "WGL_ARB_create_context_profile ");
    assert_null(strstr(list, "WGL_ARB_render_texture"));
    assert_contains((const char *)glGetString(GL_EXTENSIONS), " WGL_EXT_swap_control");
    assert_true(LOOK_UP(PFNWGLSWAPINTERVALEXTPROC, wglSwapIntervalEXT)(0));
    assert_int_equal(LOOK_UP(PFNWGLGETSWAPINTERVALEXTPROC, wglGetSwapIntervalEXT)(), 0);

    GLint unit = 0;
    LOOK_UP(PFNGLACTIVETEXTUREARBPROC, glActiveTextureARB)(GL_TEXTURE2);
    glGetIntegerv(GL_ACTIVE_TEXTURE, &unit);
    assert_int_equal(unit, GL_TEXTURE2);
    assert_true(glIsEnabled(GL_DITHER) && LOOK_UP(PFNGLCREATEPROGRAMPROC, glCreateProgram)() > 0);
    assert_null(wglGetProcAddress("glTextureBarrierNV"));
    assert_null(wglGetProcAddress("glNoSuchFunction"));
    assert_null(wglGetProcAddress("gl"));
}

TEST(every_format_accumulates_and_pbuffers_work)
{
    PIXELFORMATDESCRIPTOR described;
    assert_true(DescribePixelFormat(dc, GetPixelFormat(dc), sizeof described, &described));
    assert_int_equal(described.cAccumBits, 64);

    const int wanted[] = {WGL_DRAW_TO_PBUFFER_ARB, TRUE, WGL_RED_BITS_ARB, 8, WGL_ACCUM_BITS_ARB, 64, 0};
    int format = 0, bits = 0;
    UINT count = 0;
    assert_true(LOOK_UP(PFNWGLCHOOSEPIXELFORMATARBPROC, wglChoosePixelFormatARB)(dc, wanted, NULL, 1, &format,
                                                                                 &count));
    assert_true(count > 0);
    LOOK_UP(PFNWGLGETPIXELFORMATATTRIBIVARBPROC, wglGetPixelFormatAttribivARB)
    (dc, format, 0, 1, &wanted[4], &bits);
    assert_int_equal(bits, 64);

    HPBUFFERARB pbuffer =
        LOOK_UP(PFNWGLCREATEPBUFFERARBPROC, wglCreatePbufferARB)(dc, format, SIDE, SIDE, (int[]){0});
    HDC surface = LOOK_UP(PFNWGLGETPBUFFERDCARBPROC, wglGetPbufferDCARB)(pbuffer);
    HGLRC other = wglCreateContext(surface);
    assert_true(other && wglMakeCurrent(surface, other) && is_fixpipe());
    fill(RED);
    glAccum(GL_LOAD, 1);
    fill(GREEN);
    glAccum(GL_ACCUM, 1);
    glAccum(GL_RETURN, 1);
    assert_int_equal(drawn(), RED | GREEN);
    assert_true(wglMakeCurrent(dc, context) && wglDeleteContext(other));
    LOOK_UP(PFNWGLRELEASEPBUFFERDCARBPROC, wglReleasePbufferDCARB)(pbuffer, surface);
    assert_true(LOOK_UP(PFNWGLDESTROYPBUFFERARBPROC, wglDestroyPbufferARB)(pbuffer));
}

/* How many pixels an O covers when it is turned about y. */
static int count_ink(GLfloat degrees, COLORREF color)
{
    static COLORREF pixels[SIDE * SIDE];
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    glRotatef(degrees, 0, 1, 0);
    glCallList(1);
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    int count = 0;
    for (int i = 0; i < SIDE * SIDE; i++)
        count += (pixels[i] & color) != 0;
    return count;
}

TEST(outlines_are_closed_solids_that_face_outwards)
{
    GLYPHMETRICSFLOAT metrics;
    HGDIOBJ before =
        SelectObject(dc, CreateFontA(-9, 0, 0, 0, 0, 0, 0, 0, DEFAULT_CHARSET, 0, 0, 0, 0, "DejaVu Sans"));
    assert_true(wglUseFontOutlinesW(dc, 'O', 1, 1, 0, 0.5f, WGL_FONT_POLYGONS, &metrics));
    const int front = count_ink(0, RED), side = count_ink(90, RED), slanted = count_ink(-140, RED);
    assert_near(side, metrics.gmfBlackBoxY * 0.5 * SIDE * SIDE / 4, SIDE / 2.0);
    assert_true(front > 100 && slanted > front);
    /* Every surface in sight faces the eye, so none is culled, and a light there reaches it. */
    glEnable(GL_CULL_FACE);
    glEnable(GL_DEPTH_TEST);
    glMatrixMode(GL_PROJECTION);
    glOrtho(-1, 1, -1, 1, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[4]){0});
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    assert_int_equal(count_ink(0, RED), front);
    assert_near(count_ink(-140, RED), slanted, 4);
    glDisable(GL_LIGHTING);

    assert_true(wglUseFontOutlinesW(dc, 'O', 1, 1, 0, 0, WGL_FONT_LINES, NULL));
    assert_in_range(count_ink(0, RED), 80, front - 1);
    assert_false(wglUseFontOutlinesW(dc, 'O', 1, 1, -1, 0, WGL_FONT_LINES, NULL));
    assert_false(wglUseFontOutlinesW(dc, 'O', 1, 1, 0, 0, 7, NULL));
    assert_false(wglUseFontOutlinesW(NULL, 'O', 1, 1, 0, 0, WGL_FONT_LINES, NULL));
    assert_false(wglUseFontBitmapsW(NULL, 'O', 1, 1));
    DeleteObject(SelectObject(dc, before));
}

TEST(bitmap_fonts_ignore_the_pixel_store_state)
{
    static COLORREF pixels[2][SIDE * SIDE];
    for (int i = 0; i < 2; i++) {
        glPixelStorei(GL_UNPACK_LSB_FIRST, i);
        glPixelStorei(GL_UNPACK_SKIP_ROWS, 3 * i);
        assert_true(wglUseFontBitmapsW(dc, 'R', 1, 1));
        glClear(GL_COLOR_BUFFER_BIT);
        glRasterPos2f(0, 0);
        glCallList(1);
        glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels[i]);
    }
    assert_memory_equal(pixels[0], pixels[1], sizeof pixels[0]);
    assert_memory_not_equal(pixels[0], pixels[0] + 1, sizeof pixels[0] - sizeof **pixels);
    GLint rows = 0;
    glGetIntegerv(GL_UNPACK_SKIP_ROWS, &rows);
    assert_int_equal(rows, 3);

    SIZE space;
    GLint position[4];
    assert_true(GetTextExtentPoint32A(dc, " ", 1, &space) && wglUseFontBitmapsA(dc, ' ', 1, 1));
    glRasterPos2f(-1, -1);
    glCallList(1);
    glGetIntegerv(GL_CURRENT_RASTER_POSITION, position);
    assert_true(position[0] == space.cx && space.cx > 0);
}

TEST(glu_has_its_unicode_strings)
{
    const wchar_t *(WINAPI * wide)(GLenum) = (__typeof__(wide))(void (*)(void))GetProcAddress(
        GetModuleHandleA("opengl32"), "gluErrorUnicodeStringEXT");
    const wchar_t *first = wide(GL_INVALID_VALUE);
    assert_int_equal(wcscmp(wide(GL_OUT_OF_MEMORY), L"out of memory"), 0);
    assert_int_equal(wcscmp(first, L"invalid value"), 0);
    assert_null(wide(12345));
}

int main(void)
{
#define WITH_CONTEXT(name) cmocka_unit_test_setup_teardown(name, begin, end)
    const struct CMUnitTest tests[] = {
        WITH_CONTEXT(the_name_opengl32_stays_ours),
        WITH_CONTEXT(each_kind_of_swap_shows_what_is_pending),
        WITH_CONTEXT(one_context_draws_to_two_windows),
        WITH_CONTEXT(calls_without_a_context_do_nothing),
        WITH_CONTEXT(lists_are_shared_after_creation),
        WITH_CONTEXT(objects_outlive_the_thread_and_context_that_made_them),
        WITH_CONTEXT(two_contexts_with_objects_cannot_share),
        WITH_CONTEXT(state_is_copied),
        WITH_CONTEXT(core_contexts_pass_through),
        WITH_CONTEXT(attributes_give_a_legacy_context_that_shares),
        WITH_CONTEXT(addresses_match_the_extensions),
        WITH_CONTEXT(every_format_accumulates_and_pbuffers_work),
        WITH_CONTEXT(outlines_are_closed_solids_that_face_outwards),
        WITH_CONTEXT(bitmap_fonts_ignore_the_pixel_store_state),
        cmocka_unit_test(glu_has_its_unicode_strings),
    };
    return wglGetCurrentContext() || cmocka_run_group_tests(tests, NULL, NULL);
}
