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

/* What an attribute or a varying holds if nothing has set it. */
#define FP_NO_VALUE "vec4(0.0, 0.0, 0.0, 1.0)"

/* The key's outputs, with the back colours that go with them. */
static inline unsigned fp_varying_outputs(const fp_vertex_key *key)
{
    const unsigned colors = key->outputs & (FP_BIT(FP_OUTPUT_COLOR) | FP_BIT(FP_OUTPUT_SECONDARY));
    return key->outputs | (key->is_two_sided ? colors << (FP_OUTPUT_BACK_COLOR - FP_OUTPUT_COLOR) : 0);
}

/* The vec4s of a vertex that transform feedback takes. */
static inline int fp_count_captured(const fp_vertex_key *key)
{
    return key->is_captured ? __builtin_popcount(fp_varying_outputs(key)) + key->user_varyings : 0;
}

/* The name of an FP_OUTPUT_*. All are vec4s but v_fog. */
const char *fp_varying_name(unsigned output);

/* Declares them and the variant's parameters. `direction` is "out" or "in". */
void fp_declare_varyings(fp_text *text, const fp_host *host, const fp_program_key *key,
                         const char *direction);

/* Appends a line, unless it is NULL. */
void fp_add_if_any(fp_text *text, const char *code);

#endif
