/* Filled polygons (GL 1.5, section 3.5), which a host draws as they are but for the stipple. */
#include "device/draw/rasterize.h"
#include "device/draw/stream.h"
#include "device/draw/transform.h"

#define FILLED .mode = GL_TRIANGLES, .is_polygon = true
#define SMOOTH .enables = FP_HOST_POLYGON_SMOOTH
/* Texturing comes first, since its derivatives need every pixel of a block. */
#define STIPPLED .after = "if (texelFetch(image, ivec2(gl_FragCoord.xy) & 31, 0).r == 0.0) discard;\n"

static const fp_variant variants[2][2] = {{{FILLED}, {FILLED, SMOOTH}},
                                          {{FILLED, STIPPLED}, {FILLED, STIPPLED, SMOOTH}}};

/* Brings the stipple's texture up to date. False if the host has no room for it. */
static bool update_stipple(fp_renderer *renderer)
{
    fp_rasterizer *kept = &renderer->rasterizer;
    const GLubyte *pattern = renderer->sources.raster->stipple;
    if (kept->stipple_scratch.texture && memcmp(kept->stipple, pattern, sizeof kept->stipple) == 0)
        return true;
    memcpy(kept->stipple, pattern, sizeof kept->stipple);
    GLubyte texels[FP_STIPPLE_SIZE * FP_STIPPLE_SIZE];
    for (size_t i = 0; i < sizeof texels; i++)
        texels[i] = pattern[i / 8] << i % 8 & 0x80;

    const fp_image image =
        fp_tight_image(texels, FP_STIPPLE_SIZE, FP_STIPPLE_SIZE, 1, GL_RED, GL_UNSIGNED_BYTE);
    fp_stream_flush(renderer);
    if (!fp_shape_scratch(renderer->host, &kept->stipple_scratch, GL_R8,
                          (const int[]){FP_STIPPLE_SIZE, FP_STIPPLE_SIZE}))
        return false;
    fp_fill_scratch(renderer->host, &kept->stipple_scratch, 0, &image);
    return true;
}

bool fp_is_multisampling(const fp_renderer *renderer)
{
    return renderer->host->surface.samples > 0 && renderer->sources.raster->multisample.enabled;
}

const fp_variant *fp_triangle_variant(fp_renderer *renderer, fp_variant_values *values)
{
    const fp_raster_state *state = renderer->sources.raster;
    const bool is_stippled = state->polygon_stipple && update_stipple(renderer);
    values->image = is_stippled ? renderer->rasterizer.stipple_scratch.texture : 0;
    return &variants[is_stippled][state->polygon_smooth && !fp_is_multisampling(renderer)];
}

void fp_draw_triangles(fp_renderer *renderer, const fp_primitive_list *triangles)
{
    fp_variant_values values = {0};
    const fp_variant *variant = fp_triangle_variant(renderer, &values);
    if (!triangles->is_unclipped) {
        fp_stream_select(renderer, variant, &values);
        fp_stream_primitives(renderer, triangles);
        return;
    }
    fp_choose_transform(renderer, FP_VERTICES_LIT, 3, 0);
    fp_stream_select_source(renderer, variant, &values, FP_VERTICES_LIT, 3 + renderer->carried_count);
    for (size_t done = 0; done < triangles->index_count; done += FP_STREAM_SLOTS) {
        const size_t left = triangles->index_count - done;
        const uint32_t count = left < FP_STREAM_SLOTS ? (uint32_t)left : FP_STREAM_SLOTS;
        fp_stream_reserve(renderer, count, count);
        fp_stream_slots(renderer, triangles, done, count, fp_add_entry(renderer, NULL));
    }
}
