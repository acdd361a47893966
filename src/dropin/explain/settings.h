/* The state that decides whether a draw shows. */
#ifndef FP_DROPIN_EXPLAIN_SETTINGS_H
#define FP_DROPIN_EXPLAIN_SETTINGS_H

#include "dropin/explain/record.h"

/* Equal settings have equal bytes. */
void fp_take_settings(fixpipe_context *ctx, fp_settings_record *settings);

#endif
