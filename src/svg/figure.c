#include "svg/figure.h"

#include "sort/order.h"

#include <errno.h>
#include <stdlib.h>

enum { USUAL_COLOR_STEP = 4, LARGEST_FIGURE = 1 << 15 };

static void destroy(fp_figure *figure)
{
    fp_mesh_free(&figure->layer.mesh);
    free(figure->layer.paints.items);
    free(figure->painter.svg.body.items);
    free(figure);
}

bool fp_figure_sums_colors(const fp_figure *figure)
{
    const fp_lighting *lighting = &figure->sources.geometry->lighting;
    return lighting->enabled ? lighting->color_control == GL_SEPARATE_SPECULAR_COLOR
                             : figure->sources.raster->color_sum;
}

bool fp_figure_writes_color(const fp_figure *figure)
{
    const GLboolean *mask = figure->sources.raster->color_mask;
    return (mask[0] || mask[1] || mask[2]) && figure->sources.framebuffer->draw_buffer != GL_NONE;
}

static fp_sink *prepare(fp_figure *figure, fp_sink *next, bool has_depth_buffer)
{
    figure->next = next;
    figure->has_depth_buffer = has_depth_buffer;
    figure->sink = next ? *next : (fp_sink){.depth_step = FP_FIGURE_OFFSET_UNIT};
    figure->sink.draw = fp_figure_draw;
    figure->sink.clips_triangles = figure->sink.ignores_color = false;
    figure->sink.outputs |= FP_BIT(FP_OUTPUT_COLOR) | FP_BIT(FP_OUTPUT_SCALARS);
    if (fp_figure_sums_colors(figure))
        figure->sink.outputs |= FP_BIT(FP_OUTPUT_SECONDARY);
    return &figure->sink;
}

static void cover_viewport(fp_figure *figure)
{
    const GLint *box = figure->sources.geometry->viewport.box;
    int *size = figure->painter.svg.size;
    for (int k = 0; k < 2 && figure->options.width == 0; k++)
        size[k] = (int)fp_greater(size[k], fp_lesser((double)box[k] + box[k + 2], LARGEST_FIGURE));
}

static void empty_layer(fp_layer *layer)
{
    fp_mesh_truncate(&layer->mesh, 0);
    layer->paints.count = 0;
    layer->has_depth = false;
}

static void end_layer(fp_figure *figure)
{
    static const float identity[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    fp_layer *layer = &figure->layer;
    const size_t given = layer->mesh.pieces.count;
    fp_viewpoint view;
    fp_find_viewpoint(&view, identity);
    fp_id_array order = {0};
    if (given > 0 && !figure->lacks_memory)
        figure->lacks_memory =
            fp_order_mesh(&layer->mesh, &view, figure->options.sort, &order) == FP_ORDER_NO_MEMORY;
    for (size_t i = 0; i < order.count && !figure->lacks_memory; i++) {
        const fp_piece *piece = &layer->mesh.pieces.items[order.items[i]];
        fp_paint paint = layer->paints.items[piece->traits.source];
        if (order.items[i] >= given && paint.shape != FP_SHAPE_POLYGON)
            paint.shape = FP_SHAPE_PART_OF_STROKE;
        figure->lacks_memory =
            !fp_paint_piece(&figure->painter, fp_piece_vertices(&layer->mesh, piece), piece->corners, &paint);
    }
    free(order.items);
    empty_layer(layer);
}

static void keep(fp_figure *figure, const double *vertices, int corners, const fp_paint *paint,
                 fp_traits traits)
{
    fp_layer *layer = &figure->layer;
    if (layer->mesh.pieces.count > 0) {
        const fp_traits *last = &layer->mesh.pieces.items[layer->mesh.pieces.count - 1].traits;
        traits.phase = last->phase + (last->ignores_depth != traits.ignores_depth);
    }
    const bool is_known = layer->paints.count > 0 &&
                          memcmp(paint, &layer->paints.items[layer->paints.count - 1], sizeof *paint) == 0;
    if (!is_known && !figure->lacks_memory && FP_RESERVE(layer->paints, 1))
        memcpy(&layer->paints.items[layer->paints.count++], paint, sizeof *paint);
    else if (!is_known)
        figure->lacks_memory = true;
    traits.source = (uint32_t)layer->paints.count - 1;
    figure->lacks_memory =
        figure->lacks_memory || !fp_mesh_add(&layer->mesh, vertices, (size_t)corners, traits);
}

/* At equal depth GL_LESS keeps the first that wrote depth, and GL_LEQUAL takes the last. */
static uint32_t rank_of(const fp_raster_state *raster, uint32_t serial)
{
    if (raster->depth_function != GL_LESS && raster->depth_function != GL_GREATER)
        return 0x80000000U + serial;
    return raster->depth_mask ? 0x7FFFFFFFU - serial : serial;
}

void fp_figure_add(fp_figure *figure, const double *vertices, int corners, const fp_paint *paint,
                   bool is_stroke)
{
    const fp_raster_state *raster = figure->sources.raster;
    const GLenum function =
        raster->depth_test && figure->has_depth_buffer ? raster->depth_function : GL_ALWAYS;
    fp_layer *layer = &figure->layer;
    cover_viewport(figure);
    const bool is_reversed =
        function == GL_EQUAL ? layer->is_reversed : function == GL_GREATER || function == GL_GEQUAL;
    const bool compares = function != GL_ALWAYS && function != GL_NOTEQUAL;
    if (compares && layer->has_depth && is_reversed != layer->is_reversed)
        end_layer(figure);
    /* A sky that leaves the empty buffer alone is under whatever follows. */
    const bool ignores_depth = !compares || (!raster->depth_mask && !layer->has_depth);
    const uint32_t serial = (uint32_t)layer->mesh.pieces.count;
    fp_outline scaled;
    memcpy(scaled, vertices, sizeof *scaled * FP_FIGURE_VALUES * corners);
    for (size_t i = FP_Z; i < (size_t)corners * FP_FIGURE_VALUES; i += FP_FIGURE_VALUES)
        scaled[i] = ignores_depth ? 0 : FP_FIGURE_DEPTH * (is_reversed ? 1 - scaled[i] : scaled[i]);
    if (!ignores_depth) {
        layer->has_depth = true;
        layer->is_reversed = is_reversed;
    } else if (!fp_figure_writes_color(figure)) {
        return;
    }
    figure->has_shapes = true;
    keep(figure, scaled, corners, paint,
         (fp_traits){.rank = ignores_depth ? serial : rank_of(raster, serial),
                     .ignores_depth = ignores_depth,
                     .is_opaque = !ignores_depth && fp_is_opaque(paint),
                     .is_stroke = is_stroke});
}

static void clear_rectangle(fp_figure *figure)
{
    static const GLint everything[4] = {0, 0, LARGEST_FIGURE, LARGEST_FIGURE};
    static const fp_paint plain;
    const GLint *box = figure->sources.raster->scissor_test ? figure->sources.raster->scissor : everything;
    double corners[4][FP_FIGURE_VALUES] = {{0}};
    for (int i = 0; i < 4; i++) {
        corners[i][FP_X] = fp_lesser((double)box[0] + (i == 1 || i == 2 ? box[2] : 0), LARGEST_FIGURE);
        corners[i][FP_Y] = fp_lesser((double)box[1] + (i >= 2 ? box[3] : 0), LARGEST_FIGURE);
        for (int k = 0; k < 3; k++)
            corners[i][FP_RED + k] = figure->sources.framebuffer->clear_color[k];
        corners[i][FP_INVERSE_W] = 1;
    }
    keep(figure, (const double *)corners, 4, &plain,
         (fp_traits){.rank = (uint32_t)figure->layer.mesh.pieces.count, .ignores_depth = true});
}

static void clear(fp_figure *figure, GLbitfield mask)
{
    const fp_raster_state *raster = figure->sources.raster;
    const bool clears_depth = mask & GL_DEPTH_BUFFER_BIT && raster->depth_mask;
    const bool clears_color = mask & GL_COLOR_BUFFER_BIT && fp_figure_writes_color(figure);
    const bool starts_anew =
        clears_color && !raster->scissor_test && (clears_depth || !figure->layer.has_depth);
    fp_svg *svg = &figure->painter.svg;
    cover_viewport(figure);
    if (starts_anew) {
        empty_layer(&figure->layer);
        svg->body.count = 0;
        svg->has_background = true;
        for (int k = 0; k < 3; k++)
            svg->background[k] = fp_color_level(figure->sources.framebuffer->clear_color[k]);
    }
    if (clears_depth) {
        end_layer(figure);
        figure->knows_clear_depth = true;
        figure->clear_depth = figure->sources.framebuffer->clear_depth;
    }
    if (clears_color && !starts_anew)
        clear_rectangle(figure);
}

bool fp_figure_save(fp_figure *figure, const char *path)
{
    const int *size = figure->painter.svg.size;
    end_layer(figure);
    if (size[0] == 0 || size[1] == 0)
        cover_viewport(figure);
    if (figure->lacks_memory || size[0] == 0 || size[1] == 0) {
        errno = figure->lacks_memory ? ENOMEM : EINVAL;
        return false;
    }
    return fp_svg_save(&figure->painter.svg, path);
}

fp_figure *fp_figure_create(const fixpipe_svg_options *options, fp_figure_sources sources)
{
    fp_figure *figure = calloc(1, sizeof *figure);
    if (!figure)
        return NULL;
    figure->sources = sources;
    figure->options = *options;
    figure->layer.mesh.stride = FP_FIGURE_VALUES;
    figure->layer.mesh.least_tolerance = FP_FIGURE_COPLANAR * FP_FIGURE_DEPTH;
    figure->painter.color_step = options->color_step ? options->color_step : USUAL_COLOR_STEP;
    figure->painter.svg.size[0] = options->width;
    figure->painter.svg.size[1] = options->height;
    figure->destroy = destroy;
    figure->prepare = prepare;
    figure->clear = clear;
    return figure;
}
