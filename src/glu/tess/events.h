/* The crossings ahead of the sweep line: at most one for each edge, with its upper neighbour. */
#ifndef FP_GLU_TESS_EVENTS_H
#define FP_GLU_TESS_EVENTS_H

#include "glu/tess/status.h"

typedef struct fp_tess_event {
    fp_tess_point point;
    uint32_t edge;
} fp_tess_event;

typedef struct fp_tess_events {
    FP_ARRAY(fp_tess_event) heap;
    const fp_tess_xy *sites;
    fp_tess_status *status;
} fp_tess_events;

static inline const fp_tess_event *fp_tess_first_event(const fp_tess_events *events)
{
    return events->heap.count ? events->heap.items : NULL;
}

/* False when memory runs out. The edge has no event yet. */
bool fp_tess_schedule(fp_tess_events *events, const fp_tess_event *event);

/* The edge has an event. */
void fp_tess_cancel(fp_tess_events *events, uint32_t edge);

#endif
