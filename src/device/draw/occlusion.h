/* Counts the samples that pass, for occlusion queries. A host query runs only around the stream's draws,
 * so fixpipe's own passes never count, and none is left running when the host is released.
 *
 * GLES says only whether any sample passed. There sample_count.h counts the first batches. For the rest, the
 * count is 0 if none passed, and otherwise the area drawn. */
#ifndef FP_DEVICE_DRAW_OCCLUSION_H
#define FP_DEVICE_DRAW_OCCLUSION_H

#include "device/draw/footprint.h"

typedef struct fp_occlusion {
    fp_host *host;
    fp_sample_query *queries;
    fp_sample_query *counting;
    bool is_running; /* its host query */
    int counted;     /* batches, by sample_count.h, since the host was last released */
} fp_occlusion;

/* Nothing is pending. Later draws add to `query`, or to none for NULL. */
void fp_occlusion_count(fp_occlusion *occlusion, fp_sample_query *query);

/* Of a query that is not counting: whether its result has come, and waiting for that. */
bool fp_occlusion_poll(fp_occlusion *occlusion, fp_sample_query *query);
void fp_occlusion_wait(fp_occlusion *occlusion, fp_sample_query *query);

/* Deletes the host query of a query that is not counting. */
void fp_occlusion_forget(fp_occlusion *occlusion, fp_sample_query *query);

/* Whether a query is counting that needs the footprints of batches. */
bool fp_occlusion_estimates(const fp_occlusion *occlusion);

/* The first is due before a batch is queued while a query is counting; `batch` is NULL where the host
 * transforms. The second is due once the queue is submitted, before anything else is done on the host. */
void fp_occlusion_resume(fp_occlusion *occlusion, const fp_footprint *batch);
void fp_occlusion_pause(fp_occlusion *occlusion);

/* Before the device goes. The results still to come are fetched if `can_wait`, and otherwise lost. */
void fp_occlusion_release(fp_occlusion *occlusion, bool can_wait);

#endif
