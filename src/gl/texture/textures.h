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
    fp_texture *bound[FP_TEXTURE_IMAGE_UNITS][FP_TEXTURE_KINDS];
    fp_texture_parameters parameters[FP_TEXTURE_IMAGE_UNITS][FP_TEXTURE_KINDS];
} fp_saved_textures;

/* The image that a command's target and level name. */
typedef struct fp_image_target {
    int kind, level;
    fp_texture *texture; /* NULL for a proxy */
    int index;           /* in the texture */
} fp_image_target;

/* objects.c */

/* False if memory runs out. Call fp_free_textures either way. */
bool fp_init_textures(fixpipe_context *ctx);
void fp_free_textures(fixpipe_context *ctx);

void fp_lock_textures(fixpipe_context *ctx);
void fp_unlock_textures(fixpipe_context *ctx);

/* The kind of a target of glBindTexture. For anything else, raises the error and returns -1. */
int fp_check_texture_kind(fixpipe_context *ctx, GLenum target);
fp_texture *fp_bound_texture(fixpipe_context *ctx, int kind);

/* A new reference to the texture of that name, or NULL. It takes the lock itself. */
fp_texture *fp_acquire_texture(fixpipe_context *ctx, GLuint name);

void fp_save_textures(fixpipe_context *ctx, fp_saved_textures *saved);
void fp_restore_textures(fixpipe_context *ctx, const fp_saved_textures *saved);
void fp_discard_saved_textures(fixpipe_context *ctx, const fp_saved_textures *saved);

/* units.c: raises GL_INVALID_ENUM unless `texture` names a unit that has coordinates. */
bool fp_check_texture_unit(fixpipe_context *ctx, GLenum texture);

/* targets.c: each check returns false after raising an error. */

/* The longest side that a texture of this kind can have. */
int fp_texture_size_limit(const fixpipe_context *ctx, int kind);

bool fp_is_proxy(const fixpipe_context *ctx, GLenum target);

/* A command on a proxy runs at once, and only once, whatever the mode of the list being compiled. */
bool fp_runs_while_compiling(fixpipe_context *ctx);

/* `dimensions` is that of the command, or 0 if any will do. */
bool fp_find_image_target(fixpipe_context *ctx, int dimensions, GLenum target, GLint level, bool allows_proxy,
                          fp_image_target *found);

/* Checks the border and the signs of the sizes. */
bool fp_check_shape(fixpipe_context *ctx, const fp_image_target *target, const fp_image_shape *shape);

/* Checks the size limits, and returns whether to make the image. A proxy only records the shape, or zeros if
 * it is too large, and raises no error. */
bool fp_admit_shape(fixpipe_context *ctx, const fp_image_target *target, const fp_image_shape *shape);

/* Checks that a box, given as in glTexSubImage, lies in the image. Moves it to count from the border. */
bool fp_check_box(fixpipe_context *ctx, const fp_image_target *target, fp_texel_box *box);

/* Checks that a box of a compressed image cuts no block. */
bool fp_check_whole_blocks(fixpipe_context *ctx, const fp_image_shape *shape, const fp_texel_box *box);

bool fp_check_compressed(fixpipe_context *ctx, const fp_image_shape *shape);

/* Depths go with depths, and colours with colours. */
bool fp_check_depth_match(fixpipe_context *ctx, const fp_image_shape *shape, GLenum format);

/* Not every kind of texture can hold depths, or compressed blocks. */
bool fp_check_format_suits(fixpipe_context *ctx, const fp_image_target *target, const fp_image_shape *shape);

/* formats.c */

bool fp_kind_takes_blocks(int kind);

/* Sets the formats of a shape that has its border. False if the context has no such `internal_format`. */
bool fp_choose_texture_format(const fixpipe_context *ctx, int kind, GLenum internal_format,
                              fp_image_shape *shape);

/* Whether the image is compressed in a way that the program did not choose. */
bool fp_has_generic_blocks(const fp_image_shape *shape);

/* The answer to GL_TEXTURE_RED_SIZE, GL_TEXTURE_RED_TYPE or the like; -1 for another name. */
int fp_describe_texture_format(const fixpipe_context *ctx, const fp_image_shape *shape, GLenum pname);

/* images.c: the lock is held. */

/* fp_texture_define. False after GL_OUT_OF_MEMORY. */
bool fp_define_image(fixpipe_context *ctx, const fp_image_target *target, const fp_image_shape *shape,
                     bool allocates);

/* Makes the CPU's texels of a non-empty image exist and be current. False after GL_OUT_OF_MEMORY. */
bool fp_open_texels(fixpipe_context *ctx, const fp_image_target *target);

/* Call it after writing to them. */
void fp_commit_texels(fixpipe_context *ctx, const fp_image_target *target, const fp_texel_box *box);

/* Makes every face's mipmaps from a base level that is whole, on the host if that has it. May raise
 * GL_OUT_OF_MEMORY. */
void fp_generate_mipmaps(fixpipe_context *ctx, fp_texture *texture);

/* residency.c */

/* Says that a new context's host shares its objects with that of `other`, or for NULL that later ones may
 * share with it. False if memory runs out. */
bool fp_join_host_group(fixpipe_context *ctx, const fixpipe_context *other);

/* Whether texels may be left on the host alone: every context that could ask for them can reach them there.
 */
bool fp_host_keeps_texels(const fixpipe_context *ctx);

/* Brings what only the host has back to the CPU, where a context that cannot reach it could ask for it or the
 * host is about to take it away. */
void fp_publish_textures(fixpipe_context *ctx, bool host_is_leaving);

/* The same for texels that were dropped to save memory, before the context stops being current: another may
 * then come to share them. */
void fp_recall_textures(fixpipe_context *ctx);

#endif
