/* Processes that draw scenes. Mesa reads its version overrides once, so each side needs its own. */
#ifndef FP_PICTURE_PAINTER_H
#define FP_PICTURE_PAINTER_H

#include "cli/reference/picture.h"
#include "picture/scene.h"

#include <stdio.h>
#include <sys/types.h>

typedef struct painter {
    const char *name;
    fp_mesa_kind kind; /* Mesa itself draws on the compatibility profile, and fixpipe on the others */
    const char *route; /* a value of FIXPIPE_VERTICES */
    bool is_on_zink, is_like_macos;
    pid_t process; /* 0 until the first request */
    FILE *requests, *replies;
} painter;

/* Starts drawing. The caller must not have loaded Mesa. */
void painter_request(painter *self, const scene *wanted, int variant);

/* Waits for the picture. False if the scene crashed, raised an error or missed an expectation. */
bool painter_collect(painter *self, fp_picture *picture, fp_reference_error *error);

/* False unless the process ends cleanly, which under a sanitizer means without leaks. */
bool painter_stop(painter *self);

#endif
