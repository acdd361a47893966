/* The fast path for filled triangles: culls one in each SIMD lane, and queues the rest. */
#include "pipeline/lanes.h"
#include "pipeline/queue.h"

/* Masks of lanes. */
typedef struct verdicts {
    uint32_t kept;
    uint32_t clipped; /* those of the kept that cross a plane */
    uint32_t back;
} verdicts;

static FP_INLINE fp_vec4 window_at(const fp_vec4 *window, const uint32_t *indices, size_t lane)
{
    return window[indices[3 * lane] & FP_INDEX_VERTEX];
}

/* Every third index, from `indices` on, in the order of the lanes. */
static FP_INLINE fp_lanes4 gather(const fp_vec4 *window, const uint32_t *indices)
{
#define WINDOW_OF_GROUP(first, lane) window_at(window, indices, (first) + (lane))
    fp_vf v[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        v[i] = fp_vjoin(FP_EACH_GROUP(WINDOW_OF_GROUP, i));
    fp_vtranspose4(v);
    return (fp_lanes4){v[0], v[1], v[2], v[3]};
}

/* The pixel centres between the lowest and the highest of three coordinates. */
typedef struct centres {
    fp_vf first, count;
} centres;

static FP_INLINE centres centres_between(fp_vf a, fp_vf b, fp_vf c, float margin)
{
    const float rounder = 0x1.8p23F;
    const fp_vf low = fp_vmin(fp_vmin(a, b), c) - margin + rounder;
    const fp_vf high = fp_vmax(fp_vmax(a, b), c) + margin + rounder;
    return (centres){low - rounder + 0.5F, high - low};
}

/* Those of the `seen` lanes that may cover a pixel's centre when each vertex moves by up to `margin`. Where
 * there are no more than 2 x 2 centres to cover, each is tried. */
static FP_INLINE uint32_t covering(uint32_t seen, const fp_lanes4 *const vertices[3], float margin)
{
    const centres xs = centres_between(vertices[0]->x, vertices[1]->x, vertices[2]->x, margin);
    const centres ys = centres_between(vertices[0]->y, vertices[1]->y, vertices[2]->y, margin);
    seen &= fp_vbits(xs.count * ys.count != 0);
    const uint32_t small = seen & fp_vbits(fp_vmax(xs.count, ys.count) <= 2);
    if (!small)
        return seen;

    /* For each centre, the least and the greatest of its signed distances from the edges, times their
     * lengths. */
    fp_vf least[4];
    fp_vf greatest[4];
    fp_vf reach = fp_vsplat(0);
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++) {
        const fp_lanes4 *from = vertices[i];
        const fp_vf dx = vertices[(i + 1) % 3]->x - from->x;
        const fp_vf dy = vertices[(i + 1) % 3]->y - from->y;
        const fp_vf at_first = dx * (ys.first - from->y) - dy * (xs.first - from->x);
        const fp_vf values[4] = {at_first, at_first - dy, at_first + dx, at_first + dx - dy};
        reach += fp_magnitude(dx) + fp_magnitude(dy);
#pragma GCC unroll 4
        for (int j = 0; j < 4; j++) {
            least[j] = i ? fp_vmin(least[j], values[j]) : values[j];
            greatest[j] = i ? fp_vmax(greatest[j], values[j]) : values[j];
        }
    }
    /* Moving an edge's ends changes such a value by at most the margin times their distances from the centre.
     */
    const fp_vf slack = (reach + 8 * margin) * margin;
    fp_vf depth = fp_vmax(least[0], -greatest[0]);
#pragma GCC unroll 3
    for (int j = 1; j < 4; j++)
        depth = fp_vmax(depth, fp_vmax(least[j], -greatest[j]));
    return seen & ~(small & fp_vbits(depth < -slack));
}

static FP_INLINE verdicts judge(const fp_pipeline *pipeline, const uint32_t *indices)
{
    const fp_vec4 *window = pipeline->out[FP_OUTPUT_WINDOW];
    const fp_lanes4 a = gather(window, indices);
    const fp_lanes4 b = gather(window, indices + 1);
    const fp_lanes4 c = gather(window, indices + 2);
    const fp_vf area = (a.x - c.x) * (b.y - c.y) - (a.y - c.y) * (b.x - c.x);
    const uint32_t front = fp_vbits(area * pipeline->front_sign > 0);
    const uint32_t any_outside = fp_vbits(((fp_vi)a.w | (fp_vi)b.w | (fp_vi)c.w) != 0);
    const uint32_t all_outside = fp_vbits(((fp_vi)a.w & (fp_vi)b.w & (fp_vi)c.w) != 0);

    uint32_t seen = (pipeline->drawn_faces & FP_BIT(FP_FRONT) ? front : 0) |
                    (pipeline->drawn_faces & FP_BIT(FP_BACK) ? ~front : 0);
    if (pipeline->sink->centre_margin != 0)
        seen = covering(seen, (const fp_lanes4 *const[]){&a, &b, &c}, pipeline->sink->centre_margin);
    return (verdicts){(seen | any_outside) & ~all_outside, any_outside, ~front};
}

/* Returns how many of the kept triangles were drawn. */
static FP_NOINLINE uint32_t queue_one_by_one(fp_pipeline *pipeline, const uint32_t *indices, verdicts found)
{
    uint32_t drawn = 0;
    FP_EACH_BIT (lane, found.kept) {
        const uint32_t *triangle = indices + (size_t)3 * lane;
        if (found.clipped & FP_BIT(lane)) {
            drawn += fp_draw_triangle(pipeline, triangle) == FIXPIPE_FATE_DRAWN;
        } else {
            fp_queue_triangle(pipeline, triangle, found.back & FP_BIT(lane) ? FP_BACK : FP_FRONT);
            drawn++;
        }
    }
    return drawn;
}

static FP_INLINE uint32_t queue(fp_pipeline *pipeline, const uint32_t *indices, verdicts found)
{
    const uint32_t recolored = (pipeline->recolored_faces & FP_BIT(FP_FRONT) ? ~found.back : 0) |
                               (pipeline->recolored_faces & FP_BIT(FP_BACK) ? found.back : 0);
    if (found.kept & (found.clipped | recolored))
        return queue_one_by_one(pipeline, indices, found);
    if (pipeline->index_count > FP_PENDING_INDICES - 3 * FP_LANES)
        fp_deliver(pipeline);
    uint32_t *const first = pipeline->indices + pipeline->index_count;
    uint32_t *next = first;
    FP_EACH_BIT (lane, found.kept) {
        for (size_t i = 0; i < 3; i++)
            next[i] = indices[(size_t)3 * lane + i] & FP_INDEX_VERTEX;
        next += 3;
    }
    pipeline->index_count += (size_t)(next - first);
    return (uint32_t)(next - first) / 3;
}

void FP_KERNEL(fp_cull)(fp_pipeline *pipeline, const uint32_t *indices, size_t count)
{
    size_t drawn = 0;
    fp_queue_kind(pipeline, 3, 0);
    for (size_t done = 0; done < count; done += FP_LANES) {
        verdicts found = judge(pipeline, indices + 3 * done);
        found.kept &= FP_BIT(count - done < FP_LANES ? count - done : FP_LANES) - 1;
        drawn += queue(pipeline, indices + 3 * done, found);
    }
    pipeline->counts.culled += count - drawn;
}
