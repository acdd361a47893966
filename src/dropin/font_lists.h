/* The display lists of a window system's font, one for each glyph. */
#ifndef FP_DROPIN_FONT_LISTS_H
#define FP_DROPIN_FONT_LISTS_H

#include <GL/fixpipe.h>
#include <stdbool.h>

/* The current context, if `call` may make lists now. Otherwise NULL, after a GL error. */
fixpipe_context *fp_admit_font(const char *call);

/* Calls `compile` inside each list, with its number from 0, and with rows of bitmaps aligned to `alignment`
 * bytes and no other pixel store state. False if one fails. */
bool fp_compile_font_lists(fixpipe_context *ctx, GLuint base, GLuint count, GLint alignment,
                           bool (*compile)(void *font, GLuint index), void *font);

#endif
