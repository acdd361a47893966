/* Lines (GL 1.5, section 3.4). A host draws only those that are thin and solid. The others are cut into
 * dashes, and each dash becomes a quadrilateral. */
#include "device/draw/diamond.h"
#include "device/draw/rasterize.h"
#include "device/draw/stream.h"

static const fp_variant thin = {.mode = GL_LINES};
static const fp_variant solid = {.mode = GL_TRIANGLES, .in_window = true};
/* The extra is the place across and along the line, then the distances at which coverage reaches 0. */
static const fp_variant smooth = {
    .mode = GL_TRIANGLES,
    .in_window = true,
    .extras = 1,
    .after = "vec2 coverage = clamp(extra0.zw - abs(extra0.xy), 0.0, 1.0);\n"
             "color.a *= coverage.x * coverage.y;\n",
};

typedef struct line_end {
    fp_vec4 position;                /* window x, y and z, and 1 / w */
    fp_vec4 values[FP_OUTPUT_COUNT]; /* the carried outputs, packed */
} line_end;

typedef struct line_pen line_pen;
struct line_pen {
    fp_renderer *renderer;
    void (*draw)(const line_pen *pen, const line_end ends[2]);
    float width;
    int value_count;
    /* Mesa counts a window's rows from the top. To round as it does, y here counts from `y_origin`. */
    bool top_down;
    float y_origin;
    double scale[2], offset[2]; /* the viewport */
};

static fp_vec4 *write_corner(const line_pen *pen, fp_vec4 *to, const line_end *end, float x, float y)
{
    *to++ = (fp_vec4){x, y + pen->y_origin, end->position[2], 1 / end->position[3]};
    for (int i = 0; i < pen->value_count; i++)
        *to++ = end->values[i];
    return to;
}

/* The quadrilateral that reaches (x, y) to either side of the ends. */
static void add_band(const line_pen *pen, const line_end ends[2], float x, float y)
{
    fp_vec4 *to = fp_stream_quad(pen->renderer);
    for (int i = 0; i < 4; i++) {
        const line_end *end = &ends[i / 2];
        const float side = i == 0 || i == 3 ? -1 : 1;
        to = write_corner(pen, to, end, fp_snap(end->position[0]) + side * x,
                          fp_snap(end->position[1]) + side * y);
    }
}

static void mix_values(const line_pen *pen, const line_end ends[2], float t, line_end *result)
{
    for (int i = 0; i < pen->value_count; i++)
        result->values[i] = ends[0].values[i] + t * (ends[1].values[i] - ends[0].values[i]);
}

/* The point at `t` of the way across the window, with perspective. It may lie past an end. */
static void slide(const line_pen *pen, const line_end ends[2], float t, line_end *result)
{
    result->position = ends[0].position + t * (ends[1].position - ends[0].position);
    /* The host would clip a corner that is beyond the horizon. */
    const line_end *nearest = &ends[t > 0.5F];
    if (!(result->position[3] > nearest->position[3] / 16)) {
        result->position[3] = nearest->position[3];
        t = t > 0.5F ? 1 : 0;
    }
    mix_values(pen, ends, t * ends[1].position[3] / result->position[3], result);
}

/* A parallelogram whose ends run along the minor axis. */
static void draw_aliased(const line_pen *pen, const line_end ends[2])
{
    const float from[2] = {ends[0].position[0], ends[0].position[1]};
    const float to[2] = {ends[1].position[0], ends[1].position[1]};
    const int major = fabsf(to[0] - from[0]) < fabsf(to[1] - from[1]);
    const float travel = to[major] - from[major];
    if (!(fabsf(travel) > 1e-6F))
        return;
    float shifts[2];
    fp_diamond_shifts(from, to, major, pen->top_down, shifts);
    line_end moved[2];
    for (int i = 0; i < 2; i++) {
        /* The values are those at the snapped end, so that snapping does not stretch them. */
        const float along = fp_snap(ends[i].position[major] + shifts[i]);
        slide(pen, ends, (along - from[major]) / travel, &moved[i]);
        moved[i].position[major] = along;
        moved[i].position[!major] =
            ends[i].position[!major] + shifts[i] * ((to[!major] - from[!major]) / travel);
    }
    if ((moved[1].position[major] - moved[0].position[major]) * travel > 0)
        add_band(pen, moved, major == 0 ? 0 : pen->width / 2, major == 0 ? pen->width / 2 : 0);
}

static float length_of(fp_vec4 travel)
{
    return sqrtf(travel[0] * travel[0] + travel[1] * travel[1]);
}

static void draw_multisampled(const line_pen *pen, const line_end ends[2])
{
    const fp_vec4 travel = ends[1].position - ends[0].position;
    const float length = length_of(travel);
    if (length > 0) {
        const float scale = pen->width / 2 / length;
        add_band(pen, ends, fp_snap(-travel[1] * scale), fp_snap(travel[0] * scale));
    }
}

/* A rectangle that is half a pixel larger all round, and fades over its outermost pixel. */
static void draw_smooth(const line_pen *pen, const line_end ends[2])
{
    const fp_vec4 travel = ends[1].position - ends[0].position;
    const float length = length_of(travel);
    const float x = length > 0 ? travel[0] / length : 1;
    const float y = length > 0 ? travel[1] / length : 0;
    const float half_width = (pen->width + 1) / 2;
    const float half_length = length < 1 ? length : (length + 1) / 2;
    fp_vec4 *to = fp_stream_quad(pen->renderer);
    for (int i = 0; i < 4; i++) {
        const line_end *end = &ends[i / 2];
        const float along = i < 2 ? -0.5F : 0.5F;
        const float across = (i == 0 || i == 3) == pen->top_down ? half_width : -half_width;
        const fp_vec4 exact = end->position + (fp_vec4){along * x - across * y, along * y + across * x};
        const fp_vec4 corner = {fp_snap(exact[0]), fp_snap(exact[1])};
        /* Depth and coverage make up for the snapping. */
        const fp_vec4 slip = corner - exact;
        const float share = (slip[0] * x + slip[1] * y) / (length + 1);
        fp_vec4 *position = to;
        to = write_corner(pen, to, end, corner[0], corner[1]);
        (*position)[2] += share * travel[2];
        *to++ = (fp_vec4){across + slip[1] * x - slip[0] * y, 2 * (along + share) * half_length, half_width,
                          half_length};
    }
}

static void draw_dash(const line_pen *pen, const line_end ends[2], float from, float to)
{
    line_end dash[2];
    for (int i = 0; i < 2; i++) {
        const float t = i == 0 ? from : to;
        dash[i].position =
            t < 1 ? ends[0].position + t * (ends[1].position - ends[0].position) : ends[1].position;
        mix_values(pen, ends, t < 1 ? t : 1, &dash[i]);
    }
    pen->draw(pen, dash);
}

static void draw_dashes(const line_pen *pen, const line_end ends[2])
{
    const fp_line_state *state = &pen->renderer->sources.raster->line;
    const fp_vec4 travel = ends[1].position - ends[0].position;
    const float length =
        pen->draw == draw_aliased ? fmaxf(fabsf(travel[0]), fabsf(travel[1])) : length_of(travel);
    const uint32_t pixels = (uint32_t)ceilf(length);
    const uint32_t repeat = (uint32_t)state->stipple_repeat;
    const uint32_t first = pen->renderer->rasterizer.line_stipple_position;
    uint32_t dash_start = 0;
    for (uint32_t at = 0; at < pixels;) {
        const bool is_lit = state->stipple_pattern >> ((first + at) / repeat % 16) & 1;
        const uint32_t next = at + repeat - (first + at) % repeat;
        const uint32_t dash_end = is_lit ? next : at;
        if ((!is_lit || next >= pixels) && dash_start < dash_end)
            draw_dash(pen, ends, (float)dash_start / length, (float)dash_end / length);
        if (!is_lit)
            dash_start = next;
        at = next;
    }
    pen->renderer->rasterizer.line_stipple_position = (first + pixels) % (16 * repeat);
}

static line_pen choose_pen(fp_renderer *renderer)
{
    const fp_line_state *state = &renderer->sources.raster->line;
    const fp_viewport_state *viewport = &renderer->sources.geometry->viewport;
    line_pen pen = {.renderer = renderer,
                    .draw = state->smooth ? draw_smooth : draw_aliased,
                    .width = state->width > 1 ? fminf(state->width, FP_WIDEST) : 1,
                    .value_count = (int)renderer->carried_count,
                    .top_down = renderer->draw_state.host.draw_framebuffer == 0};
    for (int axis = 0; axis < 2; axis++) {
        pen.scale[axis] = viewport->box[2 + axis] / 2.0;
        pen.offset[axis] = viewport->box[axis] + pen.scale[axis];
    }
    pen.y_origin = pen.top_down ? (float)(2 * pen.offset[1]) : 0;
    pen.offset[1] -= pen.y_origin;
    if (viewport->clip_origin == GL_UPPER_LEFT)
        pen.scale[1] = -pen.scale[1];
    if (fp_is_multisampling(renderer))
        pen.draw = draw_multisampled;
    if (pen.draw == draw_aliased)
        pen.width = (float)(int)(pen.width + 0.5F);
    return pen;
}

/* Whole coordinates lie within a rounding error of a tie, so this rounds once, like Mesa's fused
 * multiply-add. */
static fp_vec4 locate(const line_pen *pen, fp_vec4 *const *outputs, uint32_t slot)
{
    const float inverse_w = 1 / outputs[FP_OUTPUT_CLIP][slot][3];
    const fp_vec4 ndc = outputs[FP_OUTPUT_CLIP][slot] * inverse_w;
    return (fp_vec4){(float)(ndc[0] * pen->scale[0] + pen->offset[0]),
                     (float)(ndc[1] * pen->scale[1] + pen->offset[1]), outputs[FP_OUTPUT_WINDOW][slot][2],
                     inverse_w};
}

static bool is_stippled(const fp_line_state *state)
{
    return state->stipple && state->stipple_pattern != 0xFFFF;
}

static bool is_thin(const line_pen *pen)
{
    return pen->width == 1 && pen->draw != draw_smooth && !is_stippled(&pen->renderer->sources.raster->line);
}

bool fp_host_draws_lines(fp_renderer *renderer)
{
    const line_pen pen = choose_pen(renderer);
    return is_thin(&pen);
}

const fp_variant *fp_line_variant(void)
{
    return &thin;
}

void fp_draw_lines(fp_renderer *renderer, const fp_primitive_list *lines)
{
    const fp_line_state *state = &renderer->sources.raster->line;
    const line_pen pen = choose_pen(renderer);
    if (is_thin(&pen)) {
        fp_stream_select(renderer, &thin, NULL);
        fp_stream_primitives(renderer, lines);
        return;
    }
    fp_stream_select(renderer, pen.draw == draw_smooth ? &smooth : &solid, NULL);
    for (size_t i = 0; i < lines->index_count; i += 2) {
        line_end ends[2];
        for (int end = 0; end < 2; end++) {
            const uint32_t slot = lines->indices[i + end] & ~FP_LINE_RESET;
            ends[end].position = locate(&pen, lines->outputs, slot);
            fp_write_outputs(ends[end].values, renderer->carried, lines->outputs, slot);
        }
        if (lines->indices[i] & FP_LINE_RESET)
            renderer->rasterizer.line_stipple_position = 0;
        if (is_stippled(state))
            draw_dashes(&pen, ends);
        else
            pen.draw(&pen, ends);
    }
}
