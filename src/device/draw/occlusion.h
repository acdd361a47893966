/* Counts the samples that pass, for occlusion queries. A host query runs only around the stream's draws,
 * so fixpipe's own passes never count, and none is left running when the host is given back.
 *
 * GLES says only whether any sample passed. There the first batches are counted by other means, and a count
 * of the rest is 0, or else all that was drawn. */
#ifndef FP_DEVICE_DRAW_OCCLUSION_H
#define FP_DEVICE_DRAW_OCCLUSION_H

#include "device/host/glad.h"

#include <stdbool.h>
#include <stdint.h>

/* Zeroed before its first use. It stays where it is until fp_occlusion_forget. */
typedef struct fp_sample_query {
    uint64_t samples;
    bool is_pending; /* the host query has a result to add */
    double drawn;    /* the samples under that query, whether they passed or not; only on GLES */
    int polls;
    GLuint host_query;
    struct fp_sample_query *next, **link; /* among those with a host query */
} fp_sample_query;

typedef struct fp_occlusion {
    fp_sample_query *queries;
    fp_sample_query *counting;
    bool is_running; /* its host query */
    int counted;     /* batches, by other means, since the host was last released */
} fp_occlusion;

struct fp_gpu;

/* Later draws add to `query`, or to none for NULL. */
void fp_occlusion_count(struct fp_gpu *gpu, fp_sample_query *query);

/* Of a query that is not counting: whether its result has come, and waiting for that. */
bool fp_occlusion_poll(struct fp_gpu *gpu, fp_sample_query *query);
void fp_occlusion_wait(struct fp_gpu *gpu, fp_sample_query *query);

/* Deletes the host query of a query that is not counting. `gpu` may be NULL once it has released them. */
void fp_occlusion_forget(struct fp_gpu *gpu, fp_sample_query *query);

/* Due before the stream's batch is drawn, and before anything else is done on the host. */
void fp_occlusion_resume(struct fp_gpu *gpu);
void fp_occlusion_pause(struct fp_gpu *gpu);

/* In place of fp_submit_batch while a query is counting on GLES. */
void fp_count_and_submit_batch(struct fp_gpu *gpu);

/* Before the device goes. The results still to come are fetched if `can_wait`, and otherwise lost. */
void fp_occlusion_release(struct fp_gpu *gpu, bool can_wait);

#endif
