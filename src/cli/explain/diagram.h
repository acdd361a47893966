/* fixpipe explain --svg: the view volume from above and from the side, the viewport, and the depth curve. */
#ifndef FP_CLI_DIAGRAM_H
#define FP_CLI_DIAGRAM_H

#include "cli/explain/recording.h"

/* False, with errno set and the path as it was, if the file cannot be written. */
bool fp_save_diagram(const fp_recording *recording, int depth_bits, const char *path);

#endif
