/* Points (GL 1.5, section 3.3, and ARB_point_sprite). Each is a square that is placed here, because a core
 * host would put a point that lies between two pixels on the other one. */
#include "device/draw/rasterize.h"
#include "device/draw/stream.h"
#include "device/draw/transform.h"

/* A point's extra is its centre, its width, and a term for its shape. */
#define SIZED "gl_PointSize = extra0.z;\n"
#define FROM_CENTER "(gl_FragCoord.xy - extra0.xy) / extra0.z"
#define SPRITE .coordinate = "vec4(" FROM_CENTER " * vec2(1.0, parameters[0].y) + 0.5, 0.0, 1.0)"
#define FADED .after = "color.a *= extra0.w;\n"
#define DISC                                            \
    .after = "vec2 spoke = 2.0 * " FROM_CENTER ";\n"    \
             "float inset = 1.0 - dot(spoke, spoke);\n" \
             "if (inset < 0.0) discard;\n"              \
             "if (inset >= extra0.w) color.a = clamp(color.a * inset / extra0.w, 0.0, 1.0);\n"
#define AS_POINT .mode = GL_POINTS, .in_window = true, .extras = 1, .vertex = SIZED
#define AS_QUAD .mode = GL_TRIANGLES, .in_window = true, .extras = 1

typedef enum point_shape { SHAPE_ALIASED, SHAPE_SPRITE, SHAPE_MULTISAMPLED, SHAPE_DISC } point_shape;

/* What `place` does, for points that the host transforms. */
#define PLACED_ALIASED                                                                                      \
    .placement = "    float whole = floor((roundEven(clamp(size, 1.0, 255.0) * 256.0) + 127.0) / 256.0);\n" \
                 "    float odd = mod(whole, 2.0);\n"                                                       \
                 "    square = vec4(floor(roundEven(window.xy * 256.0) / 256.0 + 0.5 - 0.5 * odd) + 0.5 * " \
                 "odd, whole, 0.0);\n"
#define PLACED_SPRITE .placement = "    square = vec4(window.xy, clamp(size, 1.0, 255.0), 1.0);\n"
#define PLACED_FADED                                                              \
    .placement =                                                                  \
        "    float fade = size < fade_threshold ? size / fade_threshold : 1.0;\n" \
        "    square = vec4(window.xy, clamp(max(size, fade_threshold), 1.0, 255.0), fade * fade);\n"
#define PLACED_DISC                                                                                          \
    .placement = "    float width = clamp(size, parameters[0].x, 255.0), inner = 1.0 - 2.0 / width, term = " \
                 "1.0 - inner * inner;\n"                                                                    \
                 "    square = vec4(window.xy, width, term != 0.0 ? term : 1e-6);\n"
_Static_assert(FP_WIDEST == 255 && FP_SUBPIXELS == 256, "the shaders have these numbers");

static const fp_variant single_pixel = {.mode = GL_POINTS, .in_window = true, PLACED_ALIASED};
static const fp_variant variants[][2] = {
    [SHAPE_ALIASED] = {{AS_POINT, PLACED_ALIASED}, {AS_QUAD}},
    [SHAPE_SPRITE] = {{AS_POINT, SPRITE, PLACED_SPRITE}, {AS_QUAD, SPRITE}},
    [SHAPE_MULTISAMPLED] = {{AS_POINT, SPRITE, FADED, PLACED_FADED}, {AS_QUAD, SPRITE, FADED}},
    [SHAPE_DISC] = {{AS_POINT, DISC, PLACED_DISC}, {AS_QUAD, DISC}},
};

static point_shape choose_shape(const fp_renderer *renderer)
{
    if (fp_is_multisampling(renderer))
        return SHAPE_MULTISAMPLED;
    if (renderer->sources.raster->point_sprite)
        return SHAPE_SPRITE;
    return renderer->sources.raster->point_smooth ? SHAPE_DISC : SHAPE_ALIASED;
}

static unsigned replaced_units(const fp_renderer *renderer)
{
    unsigned units = 0;
    if (renderer->sources.raster->point_sprite)
        FP_EACH_BIT (unit, renderer->carried >> FP_OUTPUT_TEXTURE0)
            if (renderer->sources.texture->units[unit].environment.coord_replace)
                units |= FP_BIT(unit);
    return units;
}

static void describe_sprites(const fp_renderer *renderer, fp_variant_values *values)
{
    values->replaced_units = replaced_units(renderer);
    values->parameters[0][1] = renderer->sources.raster->sprite_origin == GL_LOWER_LEFT ? 1 : -1;
}

/* NaN gives `low`. */
static float within(float size, float low, float high)
{
    const float above = size > low ? size : low;
    return above < high ? above : high;
}

/* A size that lies halfway is rounded down. */
static int32_t whole_size(float size)
{
    return (fp_to_subpixels(within(size, 1, FP_WIDEST)) + FP_SUBPIXELS / 2 - 1) >> FP_SUBPIXEL_BITS;
}

/* An odd square is centred on the pixel that holds the point, and an even one on the nearest corner. */
static float aliased_center(float position, int32_t size)
{
    const int32_t to_corner = size % 2 ? 0 : FP_SUBPIXELS / 2;
    return (float)((fp_to_subpixels(position) + to_corner) >> FP_SUBPIXEL_BITS) + (size % 2 ? 0.5F : 0);
}

/* A point's extra. */
static fp_vec4 place(point_shape shape, const fp_window_point *at, float size, float fade_threshold)
{
    if (shape == SHAPE_ALIASED) {
        const int32_t whole = whole_size(size);
        return (fp_vec4){aliased_center(at->x, whole), aliased_center(at->y, whole), (float)whole, 0};
    }
    if (shape == SHAPE_DISC) {
        /* The term is the value of 1 - distance^2 at one pixel from the rim, and is never 0. */
        const float width = within(size, 1.0F / FP_SUBPIXELS, FP_WIDEST);
        const float inner = 1 - 2 / width;
        const float term = 1 - inner * inner;
        return (fp_vec4){at->x, at->y, width, term != 0 ? term : 1e-6F};
    }
    float fade = 1;
    if (shape == SHAPE_MULTISAMPLED && size < fade_threshold) {
        fade = size / fade_threshold;
        size = fade_threshold;
    }
    return (fp_vec4){at->x, at->y, within(size, 1, FP_WIDEST), fade * fade};
}

/* Below it, the host would let a point out of the scissor box. */
static float lowest_safe_y(const fp_renderer *renderer)
{
    const fp_raster_state *raster = renderer->sources.raster;
    return raster->scissor_test && renderer->host->quirks.points_leave_scissor ? (float)raster->scissor[1]
                                                                               : -INFINITY;
}

/* The commonest points carry nothing extra. */
static void draw_single_pixels(fp_renderer *renderer, const fp_primitive_list *points)
{
    const fp_window_point *window = fp_window_points(points->outputs);
    const unsigned carried = renderer->carried;
    const float lowest = lowest_safe_y(renderer);
    fp_stream_select(renderer, &single_pixel, NULL);
    for (size_t done = 0; done < points->index_count;) {
        const size_t left = points->index_count - done;
        const uint32_t count = left < FP_STREAM_REQUEST ? (uint32_t)left : FP_STREAM_REQUEST;
        const fp_room room = fp_stream_room(renderer, count, count);
        fp_vec4 *to = room.vertices;
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t slot = points->indices[done++];
            const fp_window_point *at = &window[slot];
            const float y = aliased_center(at->y, 1);
            *to = (fp_vec4){aliased_center(at->x, 1), y < lowest ? y - 1 : y, at->z, 1};
            to = fp_write_outputs(to + 1, carried, points->outputs, slot);
            room.indices[i] = (uint16_t)(room.first + i);
        }
    }
}

static bool shows_w(const fp_renderer *renderer)
{
    return fp_stage_reads(renderer->stages.active, FP_FRAGMENT_STAGE, FP_GLSL_IN_FRAG_COORD);
}

static void add_point(fp_renderer *renderer, const fp_primitive_list *points, uint32_t slot, fp_vec4 square,
                      bool as_quad)
{
    static const float corners[4][2] = {{-0.5F, -0.5F}, {0.5F, -0.5F}, {0.5F, 0.5F}, {-0.5F, 0.5F}};
    const float depth = fp_window_points(points->outputs)[slot].z;
    const float w = shows_w(renderer) ? points->outputs[FP_OUTPUT_CLIP][slot][3] : 1;
    const float reach = as_quad ? square[2] : 0;
    fp_vec4 *to;
    if (as_quad) {
        to = fp_stream_quad(renderer);
    } else {
        const fp_room room = fp_stream_room(renderer, 1, 1);
        room.indices[0] = room.first;
        to = room.vertices;
    }
    for (int i = 0; i < (as_quad ? 4 : 1); i++) {
        *to = (fp_vec4){fp_snap(square[0] + corners[i][0] * reach),
                        fp_snap(square[1] + corners[i][1] * reach), depth, w};
        to = fp_write_outputs(to + 1, renderer->carried, points->outputs, slot);
        *to++ = square;
    }
}

/* A vertex shader takes the place of attenuation. */
static bool sizes_vary(const fp_renderer *renderer)
{
    if (fp_stage_code(renderer->stages.active, FP_VERTEX_STAGE))
        return fp_shader_sizes_points(renderer);
    return fp_attenuates(renderer->sources.geometry->point.attenuation);
}

static bool are_single_pixels(const fp_renderer *renderer)
{
    const fp_point_state *state = &renderer->sources.geometry->point;
    return choose_shape(renderer) == SHAPE_ALIASED && !sizes_vary(renderer) && !shows_w(renderer) &&
           whole_size(within(state->size, state->min_size, state->max_size)) == 1;
}

/* The host can only if no point needs a quad. */
bool fp_host_draws_points(const fp_renderer *renderer)
{
    const fp_point_state *state = &renderer->sources.geometry->point;
    const GLint *viewport = renderer->sources.geometry->viewport.box;
    float largest = fp_shader_sizes_points(renderer) ? FP_WIDEST
                    : sizes_vary(renderer)           ? state->max_size
                                                     : within(state->size, state->min_size, state->max_size);
    if (choose_shape(renderer) == SHAPE_MULTISAMPLED)
        largest = fmaxf(largest, state->fade_threshold);
    return lowest_safe_y(renderer) == -INFINITY &&
           (are_single_pixels(renderer) ||
            (viewport[0] >= 0 && viewport[1] >= 0 &&
             ceilf(within(largest, 2, FP_WIDEST)) <= renderer->host->limits.point_size));
}

const fp_variant *fp_point_variant(const fp_renderer *renderer, fp_variant_values *values)
{
    const point_shape shape = choose_shape(renderer);
    describe_sprites(renderer, values);
    if (shape == SHAPE_DISC)
        values->parameters[0][0] = sizes_vary(renderer) ? 1.0F / FP_SUBPIXELS : 2;
    return are_single_pixels(renderer) ? &single_pixel : &variants[shape][false];
}

void fp_draw_points(fp_renderer *renderer, const fp_primitive_list *points)
{
    const fp_point_state *state = &renderer->sources.geometry->point;
    const bool is_attenuated = sizes_vary(renderer);
    const point_shape shape = choose_shape(renderer);
    float size = within(state->size, state->min_size, state->max_size);
    if (shape == SHAPE_DISC && size < 2)
        size = 2;
    if (are_single_pixels(renderer)) {
        draw_single_pixels(renderer, points);
        return;
    }

    fp_variant_values values = {0};
    describe_sprites(renderer, &values);
    const fp_window_point *window = fp_window_points(points->outputs);
    bool as_quads = false;
    for (size_t i = 0; i < points->index_count; i++) {
        const uint32_t slot = points->indices[i];
        if (is_attenuated)
            size = points->outputs[FP_OUTPUT_SCALARS][slot][FP_SCALAR_POINT_SIZE];
        const fp_vec4 square = place(shape, &window[slot], size, state->fade_threshold);
        /* The host limits the size of its own points, and drops one whose centre is off the window. */
        const bool needs_quad = square[2] > renderer->host->limits.point_size || square[0] < 0 ||
                                square[1] < 0 || square[1] - square[2] / 2 < lowest_safe_y(renderer);
        if (i == 0 || (needs_quad && !as_quads)) {
            as_quads = needs_quad;
            fp_stream_select(renderer, &variants[shape][as_quads], &values);
        }
        add_point(renderer, points, slot, square, as_quads);
    }
}
