/* What passes from the vertex shader to the fragment shader. */
#ifndef FP_DEVICE_PROGRAM_VARYINGS_H
#define FP_DEVICE_PROGRAM_VARYINGS_H

#include "device/host/host.h"
#include "device/program/key.h"

/* Without clip distances, the vertex shader sets the vec4s v_distances0 and v_distances1 to those from the
 * enabled planes, in order, and the fragment shader discards. */
static inline bool fp_discards_at_planes(const fp_host *host, const fp_vertex_key *key)
{
    return key->planes && !host->limits.has_clip_distances && !key->is_point;
}

/* The name of an FP_OUTPUT_*. All are vec4s but v_fog. */
const char *fp_varying_name(unsigned output);

/* Declares them and the variant's parameters. `direction` is "out" or "in". */
void fp_declare_varyings(fp_text *text, const fp_host *host, const fp_program_key *key,
                         const char *direction);

/* Appends a line, unless it is NULL. */
void fp_add_if_any(fp_text *text, const char *code);

#endif
