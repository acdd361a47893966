/* Writes the traces that glretrace is given. */
#ifndef FP_CLI_COMPARE_TRACE_WRITE_H
#define FP_CLI_COMPARE_TRACE_WRITE_H

#include "cli/compare/trace/outline.h"

/* A trace whose call FP_CONTEXT_TRACE_CALL makes a new legacy context current. */
enum { FP_CONTEXT_TRACE_CALL = 1 };
bool fp_write_context_trace(FILE *stream);

/* glretrace's windows start at 32 x 32 pixels and grow with the viewport, but Mesa sees a new size only after
 * a swap. So most of the frame would be garbage. This copies the outline's frames, with a swap after each
 * viewport that grows a window. */
bool fp_write_replay_trace(const fp_outline *outline, FILE *stream);

/* A call's number in that copy. */
uint32_t fp_replayed_number(const fp_outline *outline, uint32_t call);

#endif
