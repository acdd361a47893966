/* glXUseXFont: a display list with one glBitmap for each glyph. The driver's own would call a fixed
 * function that its context does not have. */
#include "dropin/font_lists.h"
#include "dropin/x11/xlib.h"
#include "gl/context/context.h"

#include <stdlib.h>

/* Rows from the bottom up, each a whole number of bytes. NULL on failure. */
static GLubyte *draw_glyph(Display *display, Font font, const XChar2b *glyph, const XCharStruct *metrics,
                           unsigned width, unsigned height)
{
    const Pixmap pixmap = fp_xlib.XCreatePixmap(display, DefaultRootWindow(display), width, height, 1);
    GC gc = fp_xlib.XCreateGC(display, pixmap, GCFont | GCForeground, &(XGCValues){.font = font});
    XImage *image = NULL;
    if (gc) {
        fp_xlib.XFillRectangle(display, pixmap, gc, 0, 0, width, height);
        fp_xlib.XSetForeground(display, gc, 1);
        fp_xlib.XDrawString16(display, pixmap, gc, -metrics->lbearing, metrics->ascent, glyph, 1);
        image = fp_xlib.XGetImage(display, pixmap, 0, 0, width, height, 1, XYPixmap);
        fp_xlib.XFreeGC(display, gc);
    }
    fp_xlib.XFreePixmap(display, pixmap);
    if (!image)
        return NULL;

    const size_t row_size = (width + 7) / 8;
    GLubyte *bits = calloc(height, row_size);
    for (unsigned y = 0; bits && y < height; y++)
        for (unsigned x = 0; x < width; x++)
            if (XGetPixel(image, x, height - 1 - y))
                bits[y * row_size + x / 8] |= 0x80 >> x % 8;
    XDestroyImage(image);
    return bits;
}

/* Xlib would measure and draw the font's default character in place of one that it lacks. */
static bool has_glyph(const XFontStruct *font, unsigned code)
{
    const bool is_linear = !font->min_byte1 && !font->max_byte1;
    const unsigned row = is_linear ? 0 : code >> 8;
    const unsigned column = is_linear ? code : code & 0xFF;
    if (row < font->min_byte1 || row > font->max_byte1 || column < font->min_char_or_byte2 ||
        column > font->max_char_or_byte2)
        return false;
    if (!font->per_char)
        return true;
    const size_t columns = font->max_char_or_byte2 - font->min_char_or_byte2 + 1;
    const XCharStruct *metrics =
        &font->per_char[(row - font->min_byte1) * columns + column - font->min_char_or_byte2];
    return metrics->width || metrics->lbearing || metrics->rbearing || metrics->ascent || metrics->descent;
}

static void compile_glyph(Display *display, XFontStruct *font, unsigned code)
{
    if (!has_glyph(font, code))
        return;
    const XChar2b glyph = {(unsigned char)(code >> 8), (unsigned char)code};
    XCharStruct metrics;
    int unused;
    fp_xlib.XTextExtents16(font, &glyph, 1, &unused, &unused, &unused, &metrics);
    const int width = metrics.rbearing - metrics.lbearing;
    const int height = metrics.ascent + metrics.descent;
    GLubyte *bits =
        width > 0 && height > 0 ? draw_glyph(display, font->fid, &glyph, &metrics, width, height) : NULL;
    glBitmap(bits ? width : 0, bits ? height : 0, (GLfloat)-metrics.lbearing, (GLfloat)metrics.descent - 1,
             metrics.width, 0, bits);
    free(bits);
}

typedef struct glyph_range {
    Display *display;
    XFontStruct *font;
    unsigned first;
} glyph_range;

static bool compile_from_range(void *range, GLuint index)
{
    const glyph_range *self = range;
    compile_glyph(self->display, self->font, self->first + index);
    return true;
}

void fp_use_x_font(Display *display, Font font, int first, int count, int list_base)
{
    fixpipe_context *ctx = fp_admit_font("glXUseXFont");
    if (!ctx)
        return;
    XFontStruct *metrics = fp_xlib.XQueryFont(display, font);
    if (!metrics) {
        fp_error(ctx, GL_INVALID_VALUE, "0x%lX is not a font", font);
        return;
    }
    fp_compile_font_lists(ctx, (GLuint)list_base, count > 0 ? (GLuint)count : 0, 1, compile_from_range,
                          &(glyph_range){display, metrics, (unsigned)first});
    fp_xlib.XFreeFontInfo(NULL, metrics, 1);
}
