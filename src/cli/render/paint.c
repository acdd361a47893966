#include "cli/render/paint.h"

#include <stdio.h>
#include <stdlib.h>

#define DRIVER(name) ((__typeof__(name) *)fp_mesa_proc(#name))

static bool fail(fp_scene_error *error, const char *what, const char *cause)
{
    *error = (fp_scene_error){0};
    snprintf(error->message, sizeof error->message, "%s: %.340s", what, cause);
    return false;
}

/* What the scene has set for its own pixels must not touch the picture. */
static void reset_reading(GLint read_buffer)
{
    static const GLenum stores[] = {GL_PACK_SWAP_BYTES, GL_PACK_ROW_LENGTH, GL_PACK_SKIP_ROWS,
                                    GL_PACK_SKIP_PIXELS};
    static const GLenum factors[][2] = {{GL_RED_SCALE, GL_RED_BIAS},
                                        {GL_GREEN_SCALE, GL_GREEN_BIAS},
                                        {GL_BLUE_SCALE, GL_BLUE_BIAS},
                                        {GL_ALPHA_SCALE, GL_ALPHA_BIAS},
                                        {GL_DEPTH_SCALE, GL_DEPTH_BIAS}};
    for (size_t i = 0; i < sizeof stores / sizeof *stores; i++)
        DRIVER(glPixelStorei)(stores[i], 0);
    for (size_t i = 0; i < sizeof factors / sizeof *factors; i++) {
        DRIVER(glPixelTransferi)(factors[i][0], 1);
        DRIVER(glPixelTransferi)(factors[i][1], 0);
    }
    DRIVER(glPixelStorei)(GL_PACK_ALIGNMENT, 4);
    DRIVER(glPixelTransferi)(GL_MAP_COLOR, GL_FALSE);
    DRIVER(glReadBuffer)((GLenum)read_buffer);
}

static bool play_on_mesa(const fp_scene *scene, fp_scene_error *error)
{
    fp_reference_error failure;
    if (!fp_libglu_load(&failure))
        return fail(error, "drawing on Mesa needs libGLU", failure.message);
    GLint read_buffer = GL_BACK;
    DRIVER(glGetIntegerv)(GL_READ_BUFFER, &read_buffer);
    DRIVER(glViewport)(0, 0, FP_WINDOW_WIDTH, FP_WINDOW_HEIGHT);
    const fp_scene_target target = {.find = fp_reference_find, .is_newer = true};
    const bool played = fp_scene_play(scene, &target, error);
    reset_reading(read_buffer);
    return played;
}

static bool play_on_fixpipe(const fp_scene *scene, fp_scene_error *error)
{
    fixpipe_context *context = fixpipe_create_context(NULL);
    if (!context)
        return fail(error, "cannot draw", "out of memory");
    fixpipe_make_current(context);
    bool played = true;
    if (fixpipe_attach(fp_mesa_proc)) {
        glViewport(0, 0, FP_WINDOW_WIDTH, FP_WINDOW_HEIGHT);
        played = fp_scene_play(scene, &(fp_scene_target){.find = fp_find_in_fixpipe}, error);
        fixpipe_flush();
    }
    if (played && fixpipe_host_error())
        played = fail(error, "fixpipe cannot draw", fixpipe_host_error());
    fixpipe_detach();
    fixpipe_destroy_context(context);
    return played;
}

/* From the driver, past fixpipe. On GLES, reading depth is Mesa's NV_read_depth. */
static void read_window(fp_picture *picture)
{
    uint32_t *depth = fp_zeroed(fp_picture_pixels(picture), sizeof *depth);
    DRIVER(glReadPixels)(0, 0, picture->width, picture->height, GL_RGBA, GL_UNSIGNED_BYTE, picture->color);
    DRIVER(glReadPixels)(0, 0, picture->width, picture->height, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT, depth);
    for (size_t i = 0; i < fp_picture_pixels(picture); i++)
        picture->depth[i] = (float)(depth[i] / (double)UINT32_MAX);
    free(depth);
}

bool fp_paint(const fp_scene *scene, fp_mesa_kind kind, fp_picture *picture, fp_scene_error *error)
{
    /* Mesa would give its newest GLES, and reads this once. */
    setenv("MESA_GLES_VERSION_OVERRIDE", "3.0", 0);
    fp_reference_error failure;
    fp_mesa *driver = fp_mesa_open(kind, picture->width, picture->height, &failure);
    if (!driver)
        return fail(error, "drawing needs Mesa", failure.message);
    DRIVER(glClear)(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    const bool played = (kind == FP_MESA_COMPATIBILITY ? play_on_mesa : play_on_fixpipe)(scene, error);
    if (played)
        read_window(picture);
    fp_mesa_close(driver);
    return played;
}

bool fp_save_png(const fp_scene *scene, fp_window window, const fp_options *options, fp_scene_error *error)
{
    fp_picture picture;
    fp_reference_error failure = {"out of memory"};
    if (fp_picture_create(&picture, window.width, window.height)) {
        const bool is_painted = fp_paint(scene, FP_MESA_CORE_3_3, &picture, error);
        const bool is_saved = is_painted && fp_picture_save(&picture, options->output, &failure);
        fp_picture_free(&picture);
        if (is_saved || !is_painted)
            return is_saved;
    }
    fprintf(stderr, "fixpipe: %s\n", failure.message);
    return false;
}
