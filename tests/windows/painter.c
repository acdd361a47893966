/* Painters that draw in this process, since Windows cannot fork, and no side needs a Mesa of its own here. */
#include "picture/painter.h"

#include "picture/render.h"

#include <stdlib.h>

static const scene *requested;
static int requested_variant;

void painter_request(painter *self, const scene *wanted, int variant)
{
    /* The first half of the sides has the host route on GLES. Here it is on core, as WGL's hosts are. */
    if (self->kind == FP_MESA_GLES_3_0)
        *self = (painter){.name = "core-host", .kind = FP_MESA_CORE_3_3, .route = "host"};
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
