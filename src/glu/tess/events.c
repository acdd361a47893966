#include "glu/tess/events.h"

static void put(fp_tess_events *events, size_t at, const fp_tess_event *event)
{
    events->heap.items[at] = *event;
    events->status->edges.items[event->edge].event = (uint32_t)at + 1;
}

/* Fills the hole `at`, moving others as the heap's order needs. */
static void settle(fp_tess_events *events, size_t at, const fp_tess_event *event)
{
    const fp_tess_event *heap = events->heap.items;
    const size_t hole = at, count = events->heap.count;
    for (; at > 0 && fp_tess_precedes(events->sites, &event->point, &heap[(at - 1) / 2].point);
         at = (at - 1) / 2)
        put(events, at, &heap[(at - 1) / 2]);
    for (size_t child; at >= hole && (child = 2 * at + 1) < count; at = child) {
        child +=
            child + 1 < count && fp_tess_precedes(events->sites, &heap[child + 1].point, &heap[child].point);
        if (!fp_tess_precedes(events->sites, &heap[child].point, &event->point))
            break;
        put(events, at, &heap[child]);
    }
    put(events, at, event);
}

bool fp_tess_schedule(fp_tess_events *events, const fp_tess_event *event)
{
    if (!FP_RESERVE(events->heap, 1))
        return false;
    settle(events, events->heap.count++, event);
    return true;
}

void fp_tess_cancel(fp_tess_events *events, uint32_t edge)
{
    uint32_t *place = &events->status->edges.items[edge].event;
    const size_t at = *place - 1;
    *place = 0;
    if (at < --events->heap.count)
        settle(events, at, &events->heap.items[events->heap.count]);
}
