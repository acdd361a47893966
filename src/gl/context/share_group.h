#ifndef FP_GL_CONTEXT_SHARE_GROUP_H
#define FP_GL_CONTEXT_SHARE_GROUP_H

#include "gl/context/context.h"

/* Whether it shares with none, and has no objects. */
bool fp_can_change_share_group(const fixpipe_context *ctx);

/* Keeps its state, but abandons its host. No other thread may have it current. False when memory runs out. */
bool fp_change_share_group(fixpipe_context *ctx, fixpipe_context *other, bool shares_host);

#endif
