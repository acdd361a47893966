/* Writes records as they come, so that a crash leaves the log of all before it. Any thread may call. */
#ifndef FP_DROPIN_EXPLAIN_LOG_H
#define FP_DROPIN_EXPLAIN_LOG_H

#include "dropin/explain/record.h"

void fp_log(fp_record_kind kind, uint32_t context, uint32_t site, const void *body, size_t size);
bool fp_log_is_full(void);

/* Makes the explanation fail, for want of memory. */
void fp_spoil_log(void);

/* sites.c: the number of the stack that has called GL. A new one is logged. */
uint32_t fp_call_site(void);

#endif
