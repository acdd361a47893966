/* glPolygonStipple and its query (GL 1.5, sections 3.5.2 and 6.1.5). */
#include "gl/context/context.h"
#include "gl/handlers.h"
#include "gl/pixel/pixels.h"

static fp_image kept_pattern(fixpipe_context *ctx)
{
    return fp_tight_image(ctx->state.raster.stipple, FP_STIPPLE_SIZE, FP_STIPPLE_SIZE, 1, GL_COLOR_INDEX,
                          GL_BITMAP);
}

void fp_polygon_stipple(fixpipe_context *ctx, const fp_client_image *image)
{
    fp_image from;
    if (!fp_locate_unpacked(ctx, image, &from) || !from.pixels)
        return;
    const fp_image to = kept_pattern(ctx);
    fp_copy_image(&to, &from);
    ctx->dirty |= FP_DIRTY_RASTER;
}

void fp_get_polygon_stipple(fixpipe_context *ctx, const fp_client_image *image)
{
    fp_image to;
    if (!fp_locate_packed(ctx, image, &to) || !to.pixels)
        return;
    const fp_image from = kept_pattern(ctx);
    fp_copy_image(&to, &from);
}
