#include "pipeline/topology.h"

uint32_t fp_primitive_size(const fp_primitive *primitive)
{
    const uint32_t n = primitive->count;
    switch (primitive->mode) {
    case GL_POINTS: return n;
    case GL_LINES: return n / 2;
    case GL_LINE_STRIP: return n < 2 ? 0 : n - 1;
    case GL_LINE_LOOP: return n < 2 ? 0 : n - primitive->is_resumed - primitive->is_unfinished;
    case GL_TRIANGLES: return n / 3;
    case GL_QUADS: return n / 4 * 2;
    case GL_QUAD_STRIP: return n < 4 ? 0 : n / 2 * 2 - 2;
    default: return n < 3 ? 0 : n - 2;
    }
}

static FP_INLINE void put(uint32_t *indices, uint32_t a, uint32_t b, uint32_t c)
{
    indices[0] = a;
    indices[1] = b;
    indices[2] = c;
}

static FP_INLINE void put_triangle(const fp_primitive *primitive, GLenum mode, uint32_t i, uint32_t *indices)
{
    const uint32_t v = primitive->first;
    const uint32_t odd = i & 1;
    const uint32_t first_shown = FP_INDEX_FIRST | FP_INDEX_SHOWN;
    const uint32_t q = v + (mode == GL_QUADS ? i / 2 * 4 : i - odd);
    switch (mode) {
    case GL_TRIANGLES: put(indices, (v + 3 * i) | FP_INDEX_FIRST, v + 3 * i + 1, v + 3 * i + 2); break;
    case GL_TRIANGLE_STRIP:
        put(indices, (v + i + odd) | first_shown, (v + i + 1 - odd) | FP_INDEX_SHOWN,
            (v + i + 2) | FP_INDEX_SHOWN);
        break;
    case GL_TRIANGLE_FAN:
        put(indices, v | first_shown, (v + i + 1) | FP_INDEX_SHOWN, (v + i + 2) | FP_INDEX_SHOWN);
        break;
    case GL_QUADS:
        if (odd)
            put(indices, q + 1, q + 2, (q + 3) | FP_INDEX_HIDDEN);
        else
            put(indices, q | FP_INDEX_FIRST, (q + 1) | FP_INDEX_HIDDEN, q + 3);
        break;
    case GL_QUAD_STRIP:
        if (odd)
            put(indices, q | FP_INDEX_SHOWN, (q + 1) | FP_INDEX_SHOWN, (q + 3) | FP_INDEX_HIDDEN);
        else
            put(indices, (q + 2) | first_shown, q | FP_INDEX_HIDDEN, (q + 3) | FP_INDEX_SHOWN);
        break;
    default: {
        const bool opens = i == 0 && !primitive->is_resumed;
        const bool closes = i + 3 == primitive->count && !primitive->is_unfinished;
        put(indices, (v + i + 1) | (opens ? FP_INDEX_FIRST : 0), (v + i + 2) | (closes ? 0 : FP_INDEX_HIDDEN),
            v | (opens ? 0 : FP_INDEX_HIDDEN));
    }
    }
}

/* `mode` is a constant in each caller. */
static FP_INLINE void put_triangles(fp_primitive primitive, GLenum mode, uint32_t from, uint32_t count,
                                    uint32_t *indices)
{
    for (uint32_t i = from; i < from + count; i++, indices += 3)
        put_triangle(&primitive, mode, i, indices);
}

static void put_lines(fp_primitive primitive, uint32_t from, uint32_t count, uint32_t *indices)
{
    /* A resumed loop starts with the vertex that it will close on. */
    const uint32_t skipped = primitive.mode == GL_LINE_LOOP && primitive.is_resumed;
    for (uint32_t i = from; i < from + count; i++, indices += 2) {
        const uint32_t start = primitive.mode == GL_LINES ? 2 * i : i + skipped;
        const bool opens = primitive.mode == GL_LINES || (i == 0 && !primitive.is_resumed);
        indices[0] = (primitive.first + start) | (opens ? FP_INDEX_FIRST : 0);
        indices[1] = primitive.first + (start + 1 == primitive.count ? 0 : start + 1);
    }
}

void fp_split_primitive(const fp_primitive *primitive, uint32_t from, uint32_t count, uint32_t *indices)
{
    switch (primitive->mode) {
    case GL_POINTS:
        for (uint32_t i = 0; i < count; i++)
            indices[i] = primitive->first + from + i;
        break;
    case GL_TRIANGLES: put_triangles(*primitive, GL_TRIANGLES, from, count, indices); break;
    case GL_TRIANGLE_STRIP: put_triangles(*primitive, GL_TRIANGLE_STRIP, from, count, indices); break;
    case GL_TRIANGLE_FAN: put_triangles(*primitive, GL_TRIANGLE_FAN, from, count, indices); break;
    case GL_QUADS: put_triangles(*primitive, GL_QUADS, from, count, indices); break;
    case GL_QUAD_STRIP: put_triangles(*primitive, GL_QUAD_STRIP, from, count, indices); break;
    case GL_POLYGON: put_triangles(*primitive, GL_POLYGON, from, count, indices); break;
    default: put_lines(*primitive, from, count, indices);
    }
}

fp_primitive fp_cut_primitive(fp_primitive *primitive, uint32_t kept[3])
{
    const uint32_t n = primitive->count;
    const GLenum mode = primitive->mode;
    fp_primitive next = {
        .mode = mode, .is_resumed = primitive->is_resumed, .is_direct = primitive->is_direct};
    uint32_t tail = n;
    if (n <= 3) {
        primitive->count = 0;
    } else {
        /* A strip is cut after an even number of triangles, to keep its winding. A polygon holds back a
         * triangle, since the last one draws the closing edge. */
        const bool is_strip = mode == GL_TRIANGLE_STRIP || mode == GL_QUAD_STRIP;
        const uint32_t tails[] = {
            [GL_POINTS] = 0,       [GL_LINES] = n % 2,     [GL_LINE_LOOP] = 1,
            [GL_LINE_STRIP] = 1,   [GL_TRIANGLES] = n % 3, [GL_TRIANGLE_STRIP] = 2 + n % 2,
            [GL_TRIANGLE_FAN] = 1, [GL_QUADS] = n % 4,     [GL_QUAD_STRIP] = 2 + n % 2,
            [GL_POLYGON] = 2};
        tail = tails[mode];
        primitive->count -= is_strip ? n % 2 : mode == GL_POLYGON;
        primitive->is_unfinished = next.is_resumed = true;
        if (mode == GL_LINE_LOOP || mode == GL_TRIANGLE_FAN || mode == GL_POLYGON)
            kept[next.count++] = primitive->first;
    }
    for (uint32_t i = n - tail; i < n; i++)
        kept[next.count++] = primitive->first + i;
    return next;
}
