/* A view, and a vertex at every stage, as text and as JSON. */
#ifndef FP_CLI_STAGES_H
#define FP_CLI_STAGES_H

#include "cli/json.h"

#include <GL/fixpipe.h>

/* Prints the parts that differ from `previous`, which may be NULL. */
void fp_print_view(const fixpipe_view *view, const fixpipe_view *previous);
void fp_json_view(fp_json *json, const fixpipe_view *view);

/* `bits` are the depth buffer's. A vertex shader has no eye coordinates, and gives NaN for them. */
void fp_print_stages(const fixpipe_vertex_trace *trace, const fixpipe_view *view, int bits);
/* Adds members to the open object. */
void fp_json_stages(fp_json *json, const fixpipe_vertex_trace *trace, const fixpipe_view *view, int bits);

#endif
