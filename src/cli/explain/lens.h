/* The part of a view that follows the modelview, and how finely a depth buffer sees through it. */
#ifndef FP_CLI_LENS_H
#define FP_CLI_LENS_H

#include "cli/explain/recording.h"

bool fp_same_lens(const fixpipe_view *a, const fixpipe_view *b);
bool fp_same_view(const fixpipe_view *a, const fixpipe_view *b);

/* Many programs turn and move the camera in the projection matrix. These give the view with only the lens
 * left there, and a vertex's eye coordinates before that lens. Without such a camera nothing changes. The
 * functions below do this themselves. */
fixpipe_view fp_without_camera(const fixpipe_view *view);
void fp_eye_before_lens(double eye[4], const fixpipe_vertex_trace *trace, const fixpipe_view *view);

/* The distances of the near and far planes along the eye's axis, the nearer first. The second may be
 * infinite. False if depth does not follow distance. */
bool fp_plane_distances(const fixpipe_view *view, double distances[2]);

/* How far a vertex is in front of the eye. */
double fp_distance_of(const fixpipe_vertex_trace *trace, const fixpipe_view *view);

typedef struct fp_vertex_depth {
    double distance; /* in front of the eye */
    bool is_stored;  /* it lies between the planes */
    unsigned long stored;
    double step; /* NaN if there is none */
} fp_vertex_depth;

fp_vertex_depth fp_depth_of(const fixpipe_vertex_trace *trace, const fixpipe_view *view, int bits);

/* Adds a warning to the recording for each run of vertices whose lens invites z-fighting. */
void fp_warn_of_z_fighting(fp_recording *recording, int bits);

#endif
