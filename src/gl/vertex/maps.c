/* glMap, glMapGrid and glGetMap. */
#include "gl/context/context.h"

#include <stdlib.h>

static const int components_of[FP_MAP_KINDS] = {4, 1, 3, 1, 2, 3, 4, 3, 4};

void fp_init_maps(fp_maps *maps)
{
    static const fp_vec4 initial[] = {{1, 1, 1, 1}, {1, 0, 0, 1}, {0, 0, 1, 1}, {0, 0, 0, 1}};
    for (int i = 0; i < 2 * FP_MAP_KINDS; i++) {
        const int kind = i % FP_MAP_KINDS;
        fp_map *map = &maps->of[i / FP_MAP_KINDS][kind];
        *map =
            (fp_map){components_of[kind], {1, 1}, {0, 1, 0, 1},
                     &map->initial,       0,      initial[kind < FP_MAP_TEXTURE_1 ? kind : FP_MAP_TEXTURE_1]};
    }
}

static void free_points(const fp_map *map)
{
    if (map->capacity)
        free(map->points);
}

void fp_free_maps(fp_maps *maps)
{
    for (int i = 0; i < 2 * FP_MAP_KINDS; i++)
        free_points(&maps->of[i / FP_MAP_KINDS][i % FP_MAP_KINDS]);
}

static fp_map *find_map(fixpipe_context *ctx, int dimensions, GLenum target)
{
    const GLenum kind = target - (dimensions == 1 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4);
    return kind < FP_MAP_KINDS ? &ctx->maps.of[dimensions - 1][kind] : NULL;
}

/* The arguments of glMap1 or glMap2. */
typedef struct definition {
    int dimensions;
    GLenum target, type;
    float domain[4];
    GLint strides[2], orders[2];
    const void *points;
} definition;

static fp_map *check_definition(fixpipe_context *ctx, fp_reporter *report, const definition *given)
{
    fp_map *map = find_map(ctx, given->dimensions, given->target);
    if (!map) {
        report(ctx, GL_INVALID_ENUM, "target cannot be %s", FP_NAME(given->target));
        return NULL;
    }
    for (size_t axis = 0; axis < 2; axis++) {
        if (given->domain[2 * axis] == given->domain[2 * axis + 1])
            report(ctx, GL_INVALID_VALUE, "both ends of the domain are %g", given->domain[2 * axis]);
        else if (given->orders[axis] < 1 || given->orders[axis] > FP_MAX_EVAL_ORDER)
            report(ctx, GL_INVALID_VALUE, "an order is %d, but must be from 1 to %d", given->orders[axis],
                   FP_MAX_EVAL_ORDER);
        else if (given->strides[axis] < map->components)
            report(ctx, GL_INVALID_VALUE, "a stride is %d, but a point has %d values", given->strides[axis],
                   map->components);
        else
            continue;
        return NULL;
    }
    return map;
}

static size_t point_count(const GLint orders[2])
{
    return (size_t)orders[0] * orders[1];
}

static void gather_points(const definition *given, int components, fp_vec4 *out)
{
    for (size_t i = 0; i < (size_t)given->orders[0]; i++) {
        for (size_t j = 0; j < (size_t)given->orders[1]; j++) {
            const size_t at = i * given->strides[0] + j * given->strides[1];
            fp_vec4 point = {0, 0, 0, 1};
            for (int c = 0; c < components; c++)
                point[c] = given->type == GL_FLOAT ? ((const GLfloat *)given->points)[at + c]
                                                   : (float)((const GLdouble *)given->points)[at + c];
            *out++ = point;
        }
    }
}

static void define(fixpipe_context *ctx, const definition *given)
{
    fp_map *map = check_definition(ctx, fp_error, given);
    if (!map)
        return;
    if (ctx->state.active_texture != 0) {
        fp_error(ctx, GL_INVALID_OPERATION, "the active texture must be GL_TEXTURE0, the only one with maps");
        return;
    }
    const size_t count = point_count(given->orders);
    if (count > map->capacity) {
        fp_vec4 *points = malloc(count * sizeof *points);
        if (!points) {
            fp_memory_error(ctx, "the control points");
            return;
        }
        free_points(map);
        map->points = points;
        map->capacity = count;
    }
    memcpy(map->orders, given->orders, sizeof map->orders);
    memcpy(map->domain, given->domain, sizeof map->domain);
    gather_points(given, map->components, map->points);
}

void fp_define_map(fixpipe_context *ctx, int dimensions, GLenum target, GLdouble u1, GLdouble u2,
                   GLint ustride, GLint uorder, GLdouble v1, GLdouble v2, GLint vstride, GLint vorder,
                   GLenum type, const void *points)
{
    define(ctx,
           &(definition){
               dimensions, target, type, {u1, u2, v1, v2}, {ustride, vstride}, {uorder, vorder}, points});
}

static void replay_definition(fixpipe_context *ctx, const void *arguments)
{
    if (fp_admit(ctx, FP_GATE_PRIMITIVE))
        define(ctx, arguments);
}

void fp_compile_define_map(fixpipe_context *ctx, int dimensions, GLenum target, GLdouble u1, GLdouble u2,
                           GLint ustride, GLint uorder, GLdouble v1, GLdouble v2, GLint vstride, GLint vorder,
                           GLenum type, const void *points)
{
    definition given = {dimensions,         target,           type,  {u1, u2, v1, v2},
                        {ustride, vstride}, {uorder, vorder}, points};
    const fp_map *map = check_definition(ctx, fp_record_error, &given);
    fp_vec4 *kept = map ? fp_list_allocate(ctx, point_count(given.orders), sizeof *kept) : NULL;
    if (!kept)
        return;
    gather_points(&given, map->components, kept);
    given.type = GL_FLOAT;
    given.strides[0] = 4 * vorder;
    given.strides[1] = 4;
    given.points = kept;
    fp_list_append_call(ctx, replay_definition, &given, sizeof given);
}

void fp_map_grid(fixpipe_context *ctx, int dimensions, GLint un, GLdouble u1, GLdouble u2, GLint vn,
                 GLdouble v1, GLdouble v2)
{
    if (un < 1 || vn < 1)
        fp_error(ctx, GL_INVALID_VALUE, "a grid of %d segments; there must be at least 1", un < 1 ? un : vn);
    else
        ctx->state.eval.grids[dimensions - 1] = (fp_eval_grid){{un, vn}, {u1, u2, v1, v2}};
}

void fp_get_map(fixpipe_context *ctx, GLenum target, GLenum query, fp_result result)
{
    const int dimensions = target < GL_MAP2_COLOR_4 ? 1 : 2;
    const fp_map *map = find_map(ctx, dimensions, target);
    if (!map) {
        fp_enum_error(ctx, "target", target);
    } else if (query == GL_ORDER) {
        fp_answer(result, FP_KIND_INT, map->orders, dimensions);
    } else if (query == GL_DOMAIN) {
        fp_answer(result, FP_KIND_FLOAT, map->domain, 2 * dimensions);
    } else if (query == GL_COEFF) {
        for (size_t i = 0; i < point_count(map->orders); i++) {
            fp_answer(result, FP_KIND_FLOAT, &map->points[i], map->components);
            result.values = (char *)result.values + map->components * fp_type_size(result.type);
        }
    } else {
        fp_enum_error(ctx, "query", query);
    }
}
