#include "dropin/web/web.h"
#include "gl/context/context.h"

void fp_web_refuse(const char *name, bool *has_said)
{
    fixpipe_context *ctx = fp_enter(name);
    if (!*has_said)
        fp_say("%s is missing, so the call does nothing", name);
    *has_said = true;
    if (ctx)
        fp_error(ctx, GL_INVALID_OPERATION, "fixpipe does not have it");
}
