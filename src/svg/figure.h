/* The vector sink. It keeps the primitives that share a depth buffer as a layer, and when the layer ends,
 * orders them and paints them into the SVG. */
#ifndef FP_SVG_FIGURE_H
#define FP_SVG_FIGURE_H

#include "pipeline/sink.h"
#include "state/framebuffer.h"
#include "state/geometry.h"
#include "svg/paint.h"

#include <GL/fixpipe.h>

/* A window depth of 1 in the mesh. Rounding errors in depth are then like those in x and y. */
enum { FP_FIGURE_DEPTH = 1024 };

/* Four steps of a 24-bit buffer count as coplanar, so a unit of polygon offset has to be more. */
#define FP_FIGURE_COPLANAR 0x1p-22F
#define FP_FIGURE_OFFSET_UNIT 0x1p-21F

typedef struct fp_figure_sources {
    const fp_geometry_state *geometry;
    const fp_raster_state *raster;
    const fp_framebuffer_state *framebuffer;
} fp_figure_sources;

typedef struct fp_layer {
    fp_polygon_mesh mesh; /* smaller z is nearer; a piece's source is its paint */
    FP_ARRAY(fp_paint) paints;
    bool has_depth;   /* something has written depth */
    bool is_reversed; /* the greater depth wins */
} fp_layer;

typedef struct fp_figure {
    fp_sink sink;
    fp_sink *next; /* also gets every primitive; may be NULL */
    fp_figure_sources sources;
    fixpipe_svg_options options;
    bool has_depth_buffer;
    bool has_shapes;   /* more than clears */
    bool lacks_memory; /* something has been lost */
    bool knows_clear_depth;
    double clear_depth;
    double stipple_place; /* pixels since the pattern began */
    fp_layer layer;
    fp_painter painter;
    /* Every context calls these. As pointers, they bring nothing into a static link that makes no figure. */
    void (*destroy)(struct fp_figure *figure);
    fp_sink *(*prepare)(struct fp_figure *figure, fp_sink *next, bool has_depth_buffer);
    void (*clear)(struct fp_figure *figure, GLbitfield mask);
} fp_figure;

/* NULL when memory runs out. It keeps the pointers in `sources`. */
fp_figure *fp_figure_create(const fixpipe_svg_options *options, fp_figure_sources sources);

static inline void fp_figure_destroy(fp_figure *figure)
{
    if (figure)
        figure->destroy(figure);
}

/* Call it after the state has changed. */
static inline fp_sink *fp_figure_prepare(fp_figure *figure, fp_sink *next, bool has_depth_buffer)
{
    return figure->prepare(figure, next, has_depth_buffer);
}

static inline void fp_figure_clear(fp_figure *figure, GLbitfield mask)
{
    figure->clear(figure, mask);
}

/* False with errno set. */
bool fp_figure_save(fp_figure *figure, const char *path);

/* Adds a convex polygon to the layer, under the current depth state. */
void fp_figure_add(fp_figure *figure, const double *vertices, int corners, const fp_paint *paint,
                   bool is_stroke);

bool fp_figure_sums_colors(const fp_figure *figure);
bool fp_figure_writes_color(const fp_figure *figure);

/* capture.c */
void fp_figure_draw(fp_sink *sink, const fp_primitive_list *primitives);

#endif
