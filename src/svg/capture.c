/* Makes convex polygons of the pipeline's primitives. A line or point becomes the shape that it covers, so it
 * is hidden and split like any polygon. Fragment tests that have a straight border cut the polygon there. */
#include "svg/figure.h"

enum { DISC_CORNERS = 16, STIPPLE_BITS = 16, LONGEST_CAP = 8 };

typedef struct vertex {
    double values[FP_FIGURE_VALUES];
} vertex;

typedef struct capture {
    fp_figure *figure;
    const fp_raster_state *raster;
    const fp_primitive_list *primitives;
    fp_paint paint;
    bool sums_colors;
    int limit_count;
    vertex limits[7]; /* a vertex is kept where its product with each, and 1 for FP_FOG, is not negative */
} capture;

static void add_limit(capture *self, int value, double sign, double bound)
{
    vertex *limit = &self->limits[self->limit_count++];
    *limit = (vertex){{0}};
    limit->values[value] = sign;
    limit->values[value == FP_ALPHA ? FP_INVERSE_W : FP_FOG] = -sign * bound;
}

/* Keeps the values that pass a comparison with `bound`, to within `margin`. */
static void add_test(capture *self, int value, GLenum function, double bound, double margin)
{
    if (function == GL_LESS || function == GL_LEQUAL || function == GL_EQUAL)
        add_limit(self, value, -1, function == GL_LESS ? bound - margin : bound + margin);
    if (function == GL_GREATER || function == GL_GEQUAL || function == GL_EQUAL)
        add_limit(self, value, 1, function == GL_GREATER ? bound + margin : bound - margin);
}

/* False if no fragment can pass. */
static bool find_limits(capture *self)
{
    const fp_raster_state *raster = self->raster;
    const fp_figure *figure = self->figure;
    const bool tests_depth = raster->depth_test && figure->has_depth_buffer;
    for (int k = 0; k < 2 && raster->scissor_test; k++) {
        add_limit(self, FP_X + k, 1, raster->scissor[k]);
        add_limit(self, FP_X + k, -1, (double)raster->scissor[k] + raster->scissor[k + 2]);
    }
    if (raster->alpha_test)
        add_test(self, FP_ALPHA, raster->alpha_function, raster->alpha_reference, 0.5 / 255);
    /* A depth function opposite to the layer's draws what is hidden, so the cleared depth does not limit it.
     */
    const bool wants_greater = raster->depth_function == GL_GREATER || raster->depth_function == GL_GEQUAL;
    const bool looks_behind = figure->layer.has_depth && wants_greater != figure->layer.is_reversed;
    if (tests_depth && figure->knows_clear_depth && raster->depth_function != GL_EQUAL && !looks_behind)
        add_test(self, FP_Z, raster->depth_function, figure->clear_depth, 0x1p-25);
    return !(raster->alpha_test && raster->alpha_function == GL_NEVER) &&
           !(tests_depth && raster->depth_function == GL_NEVER);
}

/* False if the primitives change no colour. */
static bool find_paint(fp_paint *paint, const fp_raster_state *raster)
{
    if (raster->fog.enabled)
        memcpy(&paint->fog, &raster->fog, sizeof paint->fog);
    if (!raster->blend.enabled || raster->color_logic_op)
        return true;
    const GLenum source = raster->blend.source_rgb;
    const GLenum target = raster->blend.target_rgb;
    if ((source == GL_DST_COLOR && target == GL_ZERO) || (source == GL_ZERO && target == GL_SRC_COLOR))
        paint->mix = FP_MIX_MULTIPLY;
    else if (source == GL_SRC_ALPHA_SATURATE)
        paint->opacity = FP_BY_ALPHA;
    else if (target == GL_ONE || target == GL_ONE_MINUS_SRC_COLOR)
        paint->mix = FP_MIX_SCREEN;
    if (source == GL_SRC_ALPHA)
        paint->opacity = FP_BY_ALPHA;
    else if (source == GL_ONE && target == GL_ONE_MINUS_SRC_ALPHA)
        paint->opacity = FP_PREMULTIPLIED;
    return source != GL_ZERO || target != GL_ONE;
}

static vertex read_vertex(const capture *self, uint32_t slot)
{
    fp_vec4 *const *outputs = self->primitives->outputs;
    const fp_window_point *window = &fp_window_points(outputs)[slot];
    const double inverse_w = 1.0 / outputs[FP_OUTPUT_CLIP][slot][3];
    vertex read = {{window->x, window->y, window->z, [FP_INVERSE_W] = inverse_w}};
    for (int k = 0; k < 4; k++) {
        double color = outputs[FP_OUTPUT_COLOR][slot][k];
        if (k < 3 && self->paint.only_hides)
            color = self->figure->painter.svg.has_background ? self->figure->painter.svg.background[k] / 255.0
                                                             : 1;
        else if (k < 3 && self->sums_colors)
            color += outputs[FP_OUTPUT_SECONDARY][slot][k];
        read.values[FP_RED + k] = isfinite(color) ? color * inverse_w : 0;
    }
    const float fog = outputs[FP_OUTPUT_SCALARS][slot][FP_SCALAR_FOG];
    read.values[FP_FOG] = self->paint.fog.enabled && isfinite(fog) ? fog * inverse_w : 0;
    return read;
}

static double measure(const vertex *limit, const double *values)
{
    double sum = 0;
    for (int k = 0; k < FP_FIGURE_VALUES; k++)
        sum += limit->values[k] * (k == FP_FOG ? 1 : values[k]);
    return sum;
}

static void add_shape(capture *self, const vertex *outline, int corners, fp_shape shape)
{
    fp_outline buffers[2];
    const double *part = (const double *)outline;
    for (int i = 0; i < self->limit_count && corners >= 3; i++) {
        double distances[FP_MOST_CORNERS];
        bool is_cut = false;
        for (size_t k = 0; k < (size_t)corners; k++) {
            distances[k] = measure(&self->limits[i], part + FP_FIGURE_VALUES * k);
            is_cut |= distances[k] < 0;
        }
        if (!is_cut)
            continue;
        double *kept = buffers[part == buffers[0]];
        corners = fp_cut_polygon(kept, part, corners, FP_FIGURE_VALUES, distances, 1);
        part = kept;
        shape = shape == FP_SHAPE_POLYGON ? shape : FP_SHAPE_PART_OF_STROKE;
    }
    self->paint.shape = shape;
    if (corners >= 3)
        fp_figure_add(self->figure, part, corners, &self->paint, self->primitives->arity < 3);
}

static void add_triangle(capture *self, const uint32_t slots[3])
{
    vertex corners[3] = {read_vertex(self, slots[0]), read_vertex(self, slots[1]),
                         read_vertex(self, slots[2])};
    double edges[2][3];
    for (int k = 0; k < 3; k++) {
        edges[0][k] = corners[1].values[k] - corners[0].values[k];
        edges[1][k] = corners[2].values[k] - corners[0].values[k];
    }
    double normal[3];
    fp_vec3_cross(normal, edges[0], edges[1]);
    if (normal[2] == 0)
        return;
    const fp_polygon_state *state = &self->figure->sources.geometry->polygon;
    if (state->offset_fill) {
        const double slope = fp_greater(fabs(normal[0]), fabs(normal[1])) / fabs(normal[2]);
        const double offset =
            slope * state->offset_factor + (double)FP_FIGURE_OFFSET_UNIT * state->offset_units;
        for (int i = 0; i < 3; i++)
            corners[i].values[FP_Z] += fp_lesser(fp_greater(offset, -1), 1);
    }
    add_shape(self, corners, 3, FP_SHAPE_POLYGON);
}

/* The part of a line between two fractions of its length. */
static void add_dash(capture *self, const vertex ends[2], const double side[2], double from, double to,
                     fp_shape shape)
{
    vertex corners[4];
    for (int i = 0; i < 4; i++) {
        const double t = i == 1 || i == 2 ? to : from;
        for (int k = 0; k < FP_FIGURE_VALUES; k++)
            corners[i].values[k] = ends[0].values[k] + t * (ends[1].values[k] - ends[0].values[k]);
        for (int k = 0; k < 2; k++)
            corners[i].values[k] += i < 2 ? -side[k] : side[k];
    }
    add_shape(self, corners, 4, shape);
}

/* `cap` is in lengths of the line. Depth runs on under it only so far, as the line may point at the eye. */
static void add_link(capture *self, const vertex ends[2], const double side[2], double cap)
{
    vertex longer[2] = {ends[0], ends[1]};
    for (int k = FP_X; k <= FP_Z; k++) {
        const double more =
            (ends[1].values[k] - ends[0].values[k]) * (k == FP_Z ? fp_lesser(cap, LONGEST_CAP) : cap);
        longer[0].values[k] -= more;
        longer[1].values[k] += more;
    }
    add_dash(self, longer, side, 0, 1, FP_SHAPE_LINK);
}

static void add_line(capture *self, const uint32_t slots[2], bool goes_on)
{
    const fp_line_state *state = &self->raster->line;
    double *place = &self->figure->stipple_place;
    if (slots[0] & FP_LINE_RESET)
        *place = 0;
    const vertex ends[2] = {read_vertex(self, slots[0] & ~FP_LINE_RESET), read_vertex(self, slots[1])};
    const double dx = ends[1].values[FP_X] - ends[0].values[FP_X];
    const double dy = ends[1].values[FP_Y] - ends[0].values[FP_Y];
    const double pixels = fp_greater(fabs(dx), fabs(dy)); /* as the stipple counts them */
    if (!(pixels > 0 && pixels < 1e6))
        return;
    const double scale = fp_lesser(state->width, FP_WIDEST) / 2 / hypot(dx, dy);
    const double side[2] = {-dy * scale, dx * scale};
    if (!state->stipple) {
        if (goes_on && !(slots[0] & FP_LINE_RESET) && fp_is_opaque(&self->paint))
            add_link(self, ends, side, scale);
        else
            add_dash(self, ends, side, 0, 1, FP_SHAPE_LINE);
        return;
    }
    const double repeat = state->stipple_repeat;
    for (int bit = (int)(*place / repeat); bit * repeat < *place + pixels; bit++) {
        const int first = bit;
        while (bit * repeat < *place + pixels && state->stipple_pattern >> bit % STIPPLE_BITS & 1)
            bit++;
        if (bit > first)
            add_dash(self, ends, side, fp_greater((first * repeat - *place) / pixels, 0),
                     fp_lesser((bit * repeat - *place) / pixels, 1), FP_SHAPE_LINE);
    }
    *place = fmod(*place + pixels, STIPPLE_BITS * repeat);
}

static void add_point(capture *self, uint32_t slot)
{
    const vertex center = read_vertex(self, slot);
    const double size = self->primitives->outputs[FP_OUTPUT_SCALARS][slot][FP_SCALAR_POINT_SIZE];
    const bool is_round = self->raster->point_smooth && !self->raster->point_sprite;
    const int count = is_round ? DISC_CORNERS : 4;
    const double radius = fp_lesser(fp_greater(size, 1), FP_WIDEST) * (is_round ? 0.5 : M_SQRT1_2);
    vertex corners[DISC_CORNERS];
    for (int i = 0; i < count; i++) {
        const double angle = 2 * M_PI * (is_round ? i : i + 0.5) / count;
        corners[i] = center;
        corners[i].values[FP_X] += radius * cos(angle);
        corners[i].values[FP_Y] += radius * sin(angle);
    }
    add_shape(self, corners, count, is_round ? FP_SHAPE_DISC : FP_SHAPE_POLYGON);
}

void fp_figure_draw(fp_sink *sink, const fp_primitive_list *primitives)
{
    fp_figure *figure = (fp_figure *)sink;
    if (figure->next)
        figure->next->draw(figure->next, primitives);
    capture self;
    memset(&self, 0, sizeof self);
    self.figure = figure;
    self.raster = figure->sources.raster;
    self.primitives = primitives;
    self.sums_colors = fp_figure_sums_colors(figure);
    const bool only_hides = !fp_figure_writes_color(figure) || !find_paint(&self.paint, self.raster);
    if (only_hides)
        memset(&self.paint, 0, sizeof self.paint);
    self.paint.only_hides = only_hides;
    if (!find_limits(&self) || (only_hides && !(self.raster->depth_test && self.raster->depth_mask)))
        return;
    for (size_t i = 0; i < primitives->index_count; i += (size_t)primitives->arity) {
        if (primitives->arity == 3)
            add_triangle(&self, primitives->indices + i);
        else if (primitives->arity == 2)
            add_line(&self, primitives->indices + i,
                     i + 2 < primitives->index_count && !(primitives->indices[i + 2] & FP_LINE_RESET));
        else
            add_point(&self, primitives->indices[i]);
    }
}
