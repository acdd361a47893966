/* Painters that draw in this process, since Windows cannot fork, and no side needs a Mesa of its own here. */
#include "picture/painter.h"

#include "picture/render.h"

#include <stdlib.h>

static const scene *requested;
static int requested_variant;

void painter_request(painter *self, const scene *wanted, int variant)
{
    (void)self;
    requested = wanted;
    requested_variant = variant;
}

bool painter_collect(painter *self, fp_picture *picture, fp_reference_error *error)
{
    setenv("FIXPIPE_VERTICES", self->route ? self->route : "", 1);
    error->message[0] = '\0';
    render_scene(self->kind, requested, requested_variant, picture, error);
    return error->message[0] == '\0';
}

bool painter_stop(painter *self)
{
    (void)self;
    return true;
}
