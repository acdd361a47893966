/* glutBitmap*: text as calls of glBitmap. */
#define GL_GLEXT_PROTOTYPES
#include "glut/notice.h"
#include "glut/text/grid_fit.h"

#include <GL/freeglut.h>
#include <stdlib.h>

/* Each is made when it is first drawn. NULL where there is nothing to draw. */
static const fp_bitmap_glyph *glyph_of(const fp_bitmap_font *font, int character)
{
    static fp_bitmap_glyph *made[FP_BITMAP_FONTS][256];
    enum { SOFT_HYPHEN = 0xAD };
    fp_bitmap_glyph **glyph = &made[font->index][character];
    if (*glyph || !fp_glut_is_printable(character))
        return *glyph;
    *glyph = malloc(sizeof **glyph);
    if (*glyph && !fp_glut_fit_glyph(font, character == SOFT_HYPHEN ? '-' : character, *glyph))
        FP_GLUT_WARN_ONCE("bitmap text is blank, since the browser did not draw its letters");
    return *glyph;
}

/* None of this goes into a display list. */
static void push_pixel_store(void)
{
    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_FALSE);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 8 * sizeof(fp_bitmap_glyph){0}.rows[0]);
    glPixelStorei(GL_UNPACK_SKIP_ROWS, 0);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 0);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
}

/* Returns the advance. */
static int draw(const fp_bitmap_font *font, int character)
{
    static const fp_bitmap_glyph blank;
    const int advance = fp_glut_bitmap_advance(font, character);
    if (advance > 0) {
        const fp_bitmap_glyph *glyph = glyph_of(font, character);
        glBitmap(advance, font->height, 0, (float)font->descent, (float)advance, 0,
                 (glyph ? glyph : &blank)->rows[0]);
    }
    return advance;
}

void glutBitmapCharacter(void *font, int character)
{
    const fp_bitmap_font *found = fp_glut_bitmap_font(font);
    if (!found)
        return;
    push_pixel_store();
    draw(found, character);
    glPopClientAttrib();
}

void glutBitmapString(void *font, const unsigned char *string)
{
    const fp_bitmap_font *found = fp_glut_bitmap_font(font);
    if (!found || !string)
        return;
    push_pixel_store();
    for (int line = 0; *string; string++) {
        if (*string == '\n')
            glBitmap(0, 0, 0, 0, (float)-line, (float)-found->height, NULL);
        line = *string == '\n' ? 0 : line + draw(found, *string);
    }
    glPopClientAttrib();
}

int glutBitmapWidth(void *font, int character)
{
    const fp_bitmap_font *found = fp_glut_bitmap_font(font);
    return found ? fp_glut_bitmap_advance(found, character) : 0;
}

int glutBitmapLength(void *font, const unsigned char *string)
{
    const fp_bitmap_font *found = fp_glut_bitmap_font(font);
    int longest = 0;
    for (int line = 0; found && string && *string; string++) {
        line = *string == '\n' ? 0 : line + fp_glut_bitmap_advance(found, *string);
        longest = line > longest ? line : longest;
    }
    return longest;
}

int glutBitmapHeight(void *font)
{
    const fp_bitmap_font *found = fp_glut_bitmap_font(font);
    return found ? found->height : 0;
}
