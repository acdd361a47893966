/* Says in words whether a vertex is visible, and why not. */
#ifndef FP_CLI_VERDICT_H
#define FP_CLI_VERDICT_H

#include "cli/explain/recording.h"

/* Returns whether the vertex is visible. */
bool fp_verdict(const fp_recorded_vertex *vertex, const fixpipe_view *view, char words[FP_SENTENCE_SIZE]);

/* "left", "far", "GL_CLIP_PLANE2" and so on; NULL if no plane has bit number `bit` of a clip code. */
const char *fp_plane_name(int bit);

#endif
