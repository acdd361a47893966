/* GL's state as the host and the shaders need it. */
#ifndef FP_DEVICE_DRAW_DRAW_STATE_H
#define FP_DEVICE_DRAW_DRAW_STATE_H

#include "device/program/program.h"
#include "device/texture/texturing.h"

/* All of GL's state that the host sees. A batch goes on while this stays the same, bit for bit. */
typedef struct fp_draw_state {
    fp_host_state host;
    fp_vertex_key vertex_key; /* for finished vertices */
    fp_fragment_key key;
    fp_fragment_values values;
    fp_texturing texturing;
} fp_draw_state;

/* `derived` is zeroed. It brings the host's textures up to date, which may submit pending draws. */
void fp_derive_draw_state(fp_mirrors *mirrors, const fp_device_sources *sources, fp_draw_state *derived);

#endif
