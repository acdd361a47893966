/* Asks the host which test stops a draw's fragments. */
#ifndef FP_DROPIN_EXPLAIN_PROBE_H
#define FP_DROPIN_EXPLAIN_PROBE_H

#include "dropin/explain/record.h"

/* Draws on the context's updated device. */
typedef void fp_trial(fixpipe_context *ctx, const void *what);

/* Runs `draw` under occlusion queries, with nothing written. Returns how far it gets, or `known` if that is
 * further. */
fp_reach fp_probe(fixpipe_context *ctx, fp_reach known, fp_trial *draw, const void *what);

#endif
