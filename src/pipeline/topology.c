#include "pipeline/topology.h"

uint32_t fp_run_size(const fp_run *run)
{
    const uint32_t n = run->count;
    switch (run->mode) {
    case GL_POINTS: return n;
    case GL_LINES: return n / 2;
    case GL_LINE_STRIP: return n < 2 ? 0 : n - 1;
    case GL_LINE_LOOP: return n < 2 ? 0 : n - run->is_resumed - run->is_unfinished;
    case GL_TRIANGLES: return n / 3;
    case GL_QUADS: return n / 4 * 2;
    case GL_QUAD_STRIP: return n < 4 ? 0 : n / 2 * 2 - 2;
    default: return n < 3 ? 0 : n - 2;
    }
}

static FP_INLINE void put(uint32_t *corners, uint32_t a, uint32_t b, uint32_t c)
{
    corners[0] = a;
    corners[1] = b;
    corners[2] = c;
}

static FP_INLINE void put_triangle(const fp_run *run, GLenum mode, uint32_t i, uint32_t *corners)
{
    const uint32_t v = run->first;
    const uint32_t odd = i & 1;
    const uint32_t first_shown = FP_CORNER_FIRST | FP_CORNER_SHOWN;
    const uint32_t q = v + (mode == GL_QUADS ? i / 2 * 4 : i - odd);
    switch (mode) {
    case GL_TRIANGLES: put(corners, (v + 3 * i) | FP_CORNER_FIRST, v + 3 * i + 1, v + 3 * i + 2); break;
    case GL_TRIANGLE_STRIP:
        put(corners, (v + i + odd) | first_shown, (v + i + 1 - odd) | FP_CORNER_SHOWN,
            (v + i + 2) | FP_CORNER_SHOWN);
        break;
    case GL_TRIANGLE_FAN:
        put(corners, v | first_shown, (v + i + 1) | FP_CORNER_SHOWN, (v + i + 2) | FP_CORNER_SHOWN);
        break;
    case GL_QUADS:
        if (odd)
            put(corners, q + 1, q + 2, (q + 3) | FP_CORNER_HIDDEN);
        else
            put(corners, q | FP_CORNER_FIRST, (q + 1) | FP_CORNER_HIDDEN, q + 3);
        break;
    case GL_QUAD_STRIP:
        if (odd)
            put(corners, q | FP_CORNER_SHOWN, (q + 1) | FP_CORNER_SHOWN, (q + 3) | FP_CORNER_HIDDEN);
        else
            put(corners, (q + 2) | first_shown, q | FP_CORNER_HIDDEN, (q + 3) | FP_CORNER_SHOWN);
        break;
    default: {
        const bool opens = i == 0 && !run->is_resumed;
        const bool closes = i + 3 == run->count && !run->is_unfinished;
        put(corners, (v + i + 1) | (opens ? FP_CORNER_FIRST : 0),
            (v + i + 2) | (closes ? 0 : FP_CORNER_HIDDEN), v | (opens ? 0 : FP_CORNER_HIDDEN));
    }
    }
}

/* `mode` is a constant in each caller. */
static FP_INLINE void put_triangles(fp_run run, GLenum mode, uint32_t from, uint32_t count, uint32_t *corners)
{
    for (uint32_t i = from; i < from + count; i++, corners += 3)
        put_triangle(&run, mode, i, corners);
}

static void put_lines(fp_run run, uint32_t from, uint32_t count, uint32_t *corners)
{
    /* A resumed loop starts with the vertex that it will close on. */
    const uint32_t skipped = run.mode == GL_LINE_LOOP && run.is_resumed;
    for (uint32_t i = from; i < from + count; i++, corners += 2) {
        const uint32_t start = run.mode == GL_LINES ? 2 * i : i + skipped;
        const bool opens = run.mode == GL_LINES || (i == 0 && !run.is_resumed);
        corners[0] = (run.first + start) | (opens ? FP_CORNER_FIRST : 0);
        corners[1] = run.first + (start + 1 == run.count ? 0 : start + 1);
    }
}

void fp_split_run(const fp_run *run, uint32_t from, uint32_t count, uint32_t *corners)
{
    switch (run->mode) {
    case GL_POINTS:
        for (uint32_t i = 0; i < count; i++)
            corners[i] = run->first + from + i;
        break;
    case GL_TRIANGLES: put_triangles(*run, GL_TRIANGLES, from, count, corners); break;
    case GL_TRIANGLE_STRIP: put_triangles(*run, GL_TRIANGLE_STRIP, from, count, corners); break;
    case GL_TRIANGLE_FAN: put_triangles(*run, GL_TRIANGLE_FAN, from, count, corners); break;
    case GL_QUADS: put_triangles(*run, GL_QUADS, from, count, corners); break;
    case GL_QUAD_STRIP: put_triangles(*run, GL_QUAD_STRIP, from, count, corners); break;
    case GL_POLYGON: put_triangles(*run, GL_POLYGON, from, count, corners); break;
    default: put_lines(*run, from, count, corners);
    }
}

fp_run fp_cut_run(fp_run *run, uint32_t kept[3])
{
    const uint32_t n = run->count;
    const GLenum mode = run->mode;
    fp_run next = {.mode = mode, .is_resumed = run->is_resumed, .is_direct = run->is_direct};
    uint32_t tail = n;
    if (n <= 3) {
        run->count = 0;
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
        run->count -= is_strip ? n % 2 : mode == GL_POLYGON;
        run->is_unfinished = next.is_resumed = true;
        if (mode == GL_LINE_LOOP || mode == GL_TRIANGLE_FAN || mode == GL_POLYGON)
            kept[next.count++] = run->first;
    }
    for (uint32_t i = n - tail; i < n; i++)
        kept[next.count++] = run->first + i;
    return next;
}
