/* Tunes the process's allocator, which the linked library leaves to its program. */
#ifndef FP_DROPIN_HEAP_H
#define FP_DROPIN_HEAP_H

/* For a host with that renderer string. */
void fp_tune_heap(const char *renderer);

#endif
