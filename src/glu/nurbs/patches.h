/* A curve or surface cut at its knots into patches, each with its numbers of steps. */
#ifndef FP_GLU_NURBS_PATCHES_H
#define FP_GLU_NURBS_PATCHES_H

#include "glu/nurbs/output.h"
#include "glu/nurbs/sampling.h"

typedef struct fp_patch {
    fp_sampling_rates rates;
    int grid[2];
    int edges[2][2]; /* as in the rates. Neighbours agree on the edge that they share */
} fp_patch;

typedef struct fp_patches {
    fp_breakpoints breakpoints[2];
    fp_patch *all; /* with v running fastest */
    int count;
    bool grid_reaches_edges; /* otherwise each edge has steps of its own */
    fp_nurbs_output *output;
} fp_patches;

/* False when memory runs out. Either way, fp_patches_free follows. There must be positions. */
bool fp_patches_create(fp_patches *patches, const fp_nurbs_settings *settings, const fp_spline_set *splines,
                       bool is_surface, bool is_trimmed);
void fp_patches_free(fp_patches *patches);

/* Makes a patch the output's piece. */
void fp_patches_load(const fp_patches *patches, int index);

/* Sends all the patches, with no trim. */
void fp_patches_draw(const fp_patches *patches);

#endif
