/* Gives a scene new contexts, and reads its picture from the driver, past fixpipe. */
#include "picture/render.h"

#include <stdlib.h>
#include <string.h>

static fp_reference_error *first_failure;

void scene_expect(bool holds, const char *condition, const char *file, int line)
{
    if (!holds && !first_failure->message[0])
        fp_reference_fail(first_failure, "%s:%d: expected %s", file, line, condition);
}

fixpipe_proc scene_host_proc(const char *name)
{
    return fp_mesa_proc(name);
}

static void expect_no_error(const side *gl)
{
    const GLenum code = gl->GetError();
    if (code != GL_NO_ERROR && !first_failure->message[0])
        fp_reference_fail(first_failure, "%s is left with GL error 0x%04X", gl->name, code);
}

static void clear_window(void)
{
    ((void (*)(GLbitfield))fp_mesa_proc("glClear"))(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT |
                                                    GL_STENCIL_BUFFER_BIT);
}

static void read_window(fp_picture *picture)
{
    static uint32_t depth[SCENE_WIDTH * SCENE_HEIGHT];
    void (*read_pixels)(GLint, GLint, GLsizei, GLsizei, GLenum, GLenum, void *) =
        (__typeof__(read_pixels))fp_mesa_proc("glReadPixels");
    read_pixels(0, 0, SCENE_WIDTH, SCENE_HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, picture->color);
    /* On GLES, this is Mesa's NV_read_depth. */
    read_pixels(0, 0, SCENE_WIDTH, SCENE_HEIGHT, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, depth);
    for (int i = 0; i < LENGTH_OF(depth); i++)
        picture->depth[i] = (float)(depth[i] / (double)UINT32_MAX);
    expect_no_error(&mesa);
}

static void draw_on_mesa(const scene *wanted, int variant, fp_picture *picture)
{
    /* The scene's pixel store and transfer state must not touch the picture. */
    mesa.PushAttrib(GL_PIXEL_MODE_BIT);
    mesa.PushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    wanted->draw(&mesa, variant);
    mesa.PopClientAttrib();
    mesa.PopAttrib();
    read_window(picture);
}

static void draw_on_fixpipe(const scene *wanted, int variant, fp_picture *picture)
{
    fixpipe_enable_gl21();
    fixpipe_context *context = fixpipe_create_context(NULL);
    if (context && fixpipe_make_current(context) && fixpipe_attach(scene_host_proc)) {
        wanted->draw(&ours, variant);
        fixpipe_flush();
        expect_no_error(&ours);
        read_window(picture);
    } else {
        fp_reference_fail(first_failure, "fixpipe cannot attach; FIXPIPE_DEBUG=1 says why");
    }
    fixpipe_destroy_context(context);
}

static bool is_like_macos;

/* macOS has none of the later extensions that fixpipe looks for, or that would widen Mesa's GLSL. */
void render_like_macos(void)
{
    is_like_macos = true;
    setenv("MESA_GLSL_VERSION_OVERRIDE", "410", 1);
    setenv("MESA_EXTENSION_OVERRIDE",
           "-GL_ARB_clip_control -GL_ARB_texture_filter_anisotropic -GL_ARB_shading_language_420pack "
           "-GL_ARB_explicit_uniform_location -GL_ARB_buffer_storage -GL_ARB_base_instance "
           "-GL_ARB_ES3_compatibility -GL_ARB_texture_view",
           1);
}

void render_scene(fp_mesa_kind kind, const scene *wanted, int variant, fp_picture *picture,
                  fp_reference_error *error)
{
    static const char *const versions[] = {[FP_MESA_COMPATIBILITY] = "Compatibility Profile",
                                           [FP_MESA_CORE_3_3] = "3.3 (Core Profile)",
                                           [FP_MESA_GLES_3_0] = "OpenGL ES 3.0"};
    first_failure = error;
    unsetenv("MESA_GL_VERSION_OVERRIDE");
    if (kind == FP_MESA_CORE_3_3)
        setenv("MESA_GL_VERSION_OVERRIDE", is_like_macos ? "4.1FC" : "3.3FC", 1);
    setenv("MESA_GLES_VERSION_OVERRIDE", "3.0", 1);

    fp_mesa *driver = fp_mesa_open(kind, SCENE_WIDTH, SCENE_HEIGHT, error);
    if (driver && fp_libglu_load(error)) {
        EXPECT(strstr(fp_mesa_description(driver), is_like_macos ? "4.1 (Core Profile)" : versions[kind]));
        if (!mesa.GetError)
            load_mesa_side();
        clear_window();
        (kind == FP_MESA_COMPATIBILITY ? draw_on_mesa : draw_on_fixpipe)(wanted, variant, picture);
    }
    fp_mesa_close(driver);
}
