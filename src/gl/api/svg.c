/* Recording what is drawn as an SVG figure. */
#include "gl/context/host.h"
#include "svg/figure.h"

#include <errno.h>

static int fail(int cause)
{
    errno = cause;
    return 0;
}

static bool is_valid(const fixpipe_svg_options *options)
{
    return options->width >= 0 && options->height >= 0 && (options->width == 0) == (options->height == 0) &&
           (unsigned)options->sort <= FIXPIPE_SORT_BARYCENTER && options->color_step >= 0 &&
           options->color_step <= 255;
}

/* With no host, the figure is the context's first window. */
static void take_size(fixpipe_context *ctx, const fixpipe_svg_options *options)
{
    const double box[4] = {0, 0, fmin(options->width, FP_MAX_VIEWPORT),
                           fmin(options->height, FP_MAX_VIEWPORT)};
    if (!ctx->host.has_own_viewport)
        fp_store_row(ctx, fp_find_state_row(GL_VIEWPORT), &ctx->state, box);
    if (!ctx->host.has_own_scissor)
        fp_store_row(ctx, fp_find_state_row(GL_SCISSOR_BOX), &ctx->state, box);
}

int fixpipe_begin_svg(const fixpipe_svg_options *options)
{
    static const fixpipe_svg_options defaults;
    fixpipe_context *ctx = fp_enter("fixpipe_begin_svg");
    if (!ctx)
        return fail(ENOMEM);
    if (!options)
        options = &defaults;
    if (!fp_admit(ctx, FP_GATE_PRIMITIVE | FP_GATE_VERTICES) || ctx->figure || !is_valid(options))
        return fail(EINVAL);
    const fp_state *state = &ctx->state;
    ctx->figure =
        fp_figure_create(options, (fp_figure_sources){&state->geometry, &state->raster, &state->framebuffer});
    if (!ctx->figure)
        return fail(ENOMEM);
    if (!ctx->device && options->width > 0)
        take_size(ctx, options);
    ctx->dirty |= FP_DIRTY_RASTER;
    return 1;
}

int fixpipe_end_svg(const char *path)
{
    fixpipe_context *ctx = fp_enter("fixpipe_end_svg");
    if (!ctx)
        return fail(ENOMEM);
    if (!fp_admit(ctx, FP_GATE_PRIMITIVE | FP_GATE_VERTICES) || !ctx->figure)
        return fail(EINVAL);
    const bool is_saved = !path || fp_figure_save(ctx->figure, path);
    const int cause = errno;
    fp_figure_destroy(ctx->figure);
    ctx->figure = NULL;
    ctx->dirty |= FP_DIRTY_RASTER;
    return is_saved ? 1 : fail(cause);
}
