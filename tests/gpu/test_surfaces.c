/* A host that the program moves from one surface to another. */
#include "cli/reference/egl.h"
#include "gpu/modern.h"

enum { EGL_GL_COLORSPACE = 0x309D, EGL_GL_COLORSPACE_SRGB = 0x3089, EGL_GL_COLORSPACE_LINEAR = 0x308A };

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define MEMBER(result, name, parameters) result(*name) parameters;
#define LOAD(result, name, parameters) egl.name = (result(*) parameters)fp_mesa_proc("egl" #name);
/* NOLINTEND(bugprone-macro-parentheses) */
static struct {
    FP_EACH_EGL_FUNCTION(MEMBER)
} egl;

static void *create_pbuffer(void *display, int32_t stencil_bits, int32_t color_space)
{
    const int32_t wanted[] = {
        EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES3_BIT, EGL_STENCIL_SIZE,
        stencil_bits,     EGL_NONE};
    const int32_t attributes[] = {EGL_WIDTH,         SIDE,        EGL_HEIGHT, SIDE,
                                  EGL_GL_COLORSPACE, color_space, EGL_NONE};
    void *configs[256];
    int32_t count = 0;
    assert_true(egl.ChooseConfig(display, wanted, configs, COUNT_OF(configs), &count));
    for (int32_t i = 0; i < count; i++) {
        int32_t alpha_bits = 0;
        egl.GetConfigAttrib(display, configs[i], EGL_ALPHA_SIZE, &alpha_bits);
        if (alpha_bits == 8)
            return egl.CreatePbufferSurface(display, configs[i], attributes);
    }
    return NULL;
}

static GLint stencil_bits(void)
{
    GLint bits = -1;
    glGetIntegerv(GL_STENCIL_BITS, &bits);
    return bits;
}

static void each_surface_is_described_and_none_encodes(void **state)
{
    FP_EACH_EGL_FUNCTION(LOAD)
    const bool is_gles = driver_kind == FP_MESA_GLES_3_0;
    const int32_t version[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, is_gles ? 0 : 3,
                               EGL_NONE};
    void *display = egl.GetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    void *context = egl.CreateContext(display, NULL, NULL, version);
    void *plain = create_pbuffer(display, 0, EGL_GL_COLORSPACE_LINEAR);
    void *srgb = create_pbuffer(display, 8, EGL_GL_COLORSPACE_SRGB);
    assert_true(egl.MakeCurrent(display, plain, plain, context));
    assert_true(fixpipe_attach(spy_loader));
    assert_int_equal(stencil_bits(), 0);

    assert_true(egl.MakeCurrent(display, srgb, srgb, context));
    assert_int_equal(stencil_bits(), 8);
    glClearColor(0.2F, 0.2F, 0.2F, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    draw_band(0x333333, 0, 1);
    fixpipe_flush();
    assert_int_equal(pixel(1, 1), 0x333333);
    assert_int_equal(pixel(SIDE - 1, 1), 0x666666);
    assert_int_equal(driver.IsEnabled(GL_FRAMEBUFFER_SRGB), is_gles);

    fixpipe_detach();
    assert_int_equal(driver.GetError(), GL_NO_ERROR);
    assert_true(fp_mesa_make_current(*state));
    egl.DestroyContext(display, context);
    egl.DestroySurface(display, plain);
    egl.DestroySurface(display, srgb);
}

TEST_LIST(surface_tests, DRIVER_TEST(each_surface_is_described_and_none_encodes))
