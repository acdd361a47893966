/* A context's textures. What they hold is read and written under the lock of their store. */
#ifndef FP_GL_TEXTURE_TEXTURES_H
#define FP_GL_TEXTURE_TEXTURES_H

#include "image/image.h"
#include "resource/texture.h"

#include <GL/fixpipe.h>

typedef struct fp_context_textures {
    fp_texture *defaults[FP_TEXTURE_KINDS];
    fp_image_shape proxies[FP_TEXTURE_KINDS][FP_TEXTURE_LEVELS];
    struct fp_host_group *host_group; /* NULL unless the window system has said whom the host shares with */
} fp_context_textures;

/* What GL_TEXTURE_BIT keeps beyond the state table. It holds a reference to each texture. */
typedef struct fp_saved_textures {
    fp_texture *bound[FP_TEXTURE_UNITS][FP_TEXTURE_KINDS];
    fp_texture_parameters parameters[FP_TEXTURE_UNITS][FP_TEXTURE_KINDS];
} fp_saved_textures;

/* The image that a command's target and level name. */
typedef struct fp_image_target {
    int kind, level;
    fp_texture *texture; /* NULL for a proxy */
    int index;           /* in the texture */
} fp_image_target;

/* texture_objects.c */

/* False if memory runs out. fp_free_textures is due either way. */
bool fp_init_textures(fixpipe_context *ctx);
void fp_free_textures(fixpipe_context *ctx);

void fp_lock_textures(fixpipe_context *ctx);
void fp_unlock_textures(fixpipe_context *ctx);

/* The kind of GL_TEXTURE_1D, _2D, _3D or _CUBE_MAP. For anything else, raises the error and returns -1. */
int fp_check_texture_kind(fixpipe_context *ctx, GLenum target);
fp_texture *fp_bound_texture(fixpipe_context *ctx, int kind);

void fp_save_textures(fixpipe_context *ctx, fp_saved_textures *saved);
void fp_restore_textures(fixpipe_context *ctx, const fp_saved_textures *saved);
void fp_discard_saved_textures(fixpipe_context *ctx, const fp_saved_textures *saved);

/* texture_targets.c: each returns false after raising an error. */

bool fp_is_proxy(GLenum target);

/* `dimensions` is that of the command, or 0 if any will do. */
bool fp_find_image_target(fixpipe_context *ctx, int dimensions, GLenum target, GLint level, bool allows_proxy,
                          fp_image_target *found);

/* Checks the border and the signs of the sizes. */
bool fp_check_shape(fixpipe_context *ctx, const fp_image_shape *shape);

/* Whether such an image can be made. A proxy raises no error. */
bool fp_check_room(fixpipe_context *ctx, const fp_image_target *target, const fp_image_shape *shape);

/* Checks that a box, given as in glTexSubImage, lies in the image. Moves it to count from the border. */
bool fp_check_box(fixpipe_context *ctx, const fp_image_target *target, fp_texel_box *box);

/* Depths go with depths, and colours with colours. */
bool fp_check_depth_match(fixpipe_context *ctx, GLenum base_format, GLenum format);
bool fp_check_depth_kind(fixpipe_context *ctx, const fp_image_target *target, const fp_image_shape *shape);

/* texture_formats.c */

/* Sets the shape's formats. False if `internal_format` is none. */
bool fp_choose_texture_format(GLenum internal_format, fp_image_shape *shape);

/* The answer to GL_TEXTURE_RED_SIZE or its kin; -1 for another name. */
int fp_texture_format_bits(GLenum base_format, GLenum pname);

/* texture_images.c: the lock is held. */

/* An image's texels, which exist, as pixels. */
fp_image fp_texels_as_pixels(const fp_texture_image *image, const fp_texel_box *box);

/* Makes the CPU's texels of a non-empty image exist and be current. False after GL_OUT_OF_MEMORY. */
bool fp_open_texels(fixpipe_context *ctx, const fp_image_target *target);

/* Due after writing to them. */
void fp_commit_texels(fixpipe_context *ctx, const fp_image_target *target, const fp_texel_box *box);

/* copies.c */

/* Says that a new context's host shares its objects with that of `other`, or for NULL that later ones may
 * share with it. False if memory runs out. */
bool fp_join_host_group(fixpipe_context *ctx, const fixpipe_context *other);

/* Whether texels may be left on the host alone: every context that could ask for them can reach them there. */
bool fp_host_keeps_texels(const fixpipe_context *ctx);

/* Brings what only the host has back to the CPU, where a context that cannot reach it could ask for it or the
 * host is about to take it away. */
void fp_publish_textures(fixpipe_context *ctx, bool host_is_leaving);

#endif
