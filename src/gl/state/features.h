/* What a context has beyond GL 1.5. The tables give a bit to each `gl21` extension, such as
 * FP_ARB_depth_clamp, and FP_GL21 to the switch itself, which stands for GL 2.0 and 2.1. */
#ifndef FP_GL_STATE_FEATURES_H
#define FP_GL_STATE_FEATURES_H

#include "gl/command_list.h"

#include <GL/fixpipe.h>
#include <stdbool.h>
#include <stdint.h>

typedef uint64_t fp_features;

typedef struct fp_feature_state {
    bool is_gl21;
    struct fp_extension_text *texts; /* every GL_EXTENSIONS that it has answered with */
} fp_feature_state;

void fp_init_features(fp_feature_state *state);
void fp_free_features(fp_feature_state *state);

/* Whether the context has any of the features. It reads one byte, unless all of them depend on the host. */
#define fp_has(ctx, wanted) \
    ((ctx)->state.features.is_gl21 && (((wanted) & ~FP_HOST_DEPENDENT) || (fp_host_features(ctx) & (wanted))))

/* Those of FP_HOST_DEPENDENT that the context's host allows, and FP_GL21. */
fp_features fp_host_features(const fixpipe_context *ctx);

/* fp_has for the thread's context, if there is one. */
bool fp_thread_has(fp_features wanted);

/* The same, but it makes the default context, and raises GL_INVALID_OPERATION in `call`. */
bool fp_check_feature(const char *call, fp_features wanted);

/* False for an enum beyond GL 1.5 whose extension or version the context lacks. */
bool fp_has_enum(const fixpipe_context *ctx, GLenum value);

/* The name of an enum that the thread's context has beyond GL 1.5, or NULL. */
const char *fp_gl21_enum_name(GLenum value);

/* GL_EXTENSIONS. It lasts as long as the context. */
const char *fp_extension_string(fixpipe_context *ctx);

#endif
