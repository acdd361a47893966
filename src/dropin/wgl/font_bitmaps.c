/* wglUseFontBitmaps: a display list with one glBitmap for each glyph. The glyph is drawn as text, since
 * GetGlyphOutline refuses raster fonts, and the default font is one. */
#include "dropin/font_lists.h"
#include "dropin/wgl/glyph_outline.h"
#include "dropin/wgl/wgl.h"

#include <limits.h>

/* A bitmap of one bit a pixel, laid out as GL's are: rows from the bottom up, aligned to four bytes. */
typedef struct canvas {
    HDC source, dc;
    HBITMAP bitmap;
    GLubyte *bits;
    int side, row_size; /* the pen starts in the middle */
    DWORD first;
    bool is_wide;
} canvas;

static bool open_canvas(canvas *self)
{
    TEXTMETRICW metrics;
    self->dc = CreateCompatibleDC(NULL);
    if (!self->dc || !SelectObject(self->dc, GetCurrentObject(self->source, OBJ_FONT)) ||
        !GetTextMetricsW(self->dc, &metrics))
        return false;
    /* Room for a glyph that overhangs, is turned, or comes from a linked font. */
    const int reach = max(metrics.tmHeight, metrics.tmMaxCharWidth) * 3 / 2 + metrics.tmOverhang + 1;
    self->side = (2 * reach + 31) / 32 * 32;
    self->row_size = self->side / 8;
    const struct {
        BITMAPINFOHEADER header;
        RGBQUAD colors[2];
    } shape = {{.biSize = sizeof shape.header,
                .biWidth = self->side,
                .biHeight = self->side,
                .biPlanes = 1,
                .biBitCount = 1},
               {{0, 0, 0, 0}, {255, 255, 255, 0}}};
    void *bits = NULL;
    self->bitmap = CreateDIBSection(NULL, (const BITMAPINFO *)&shape, DIB_RGB_COLORS, &bits, NULL, 0);
    self->bits = bits;
    SetTextColor(self->dc, RGB(255, 255, 255));
    SetBkMode(self->dc, TRANSPARENT);
    SetTextAlign(self->dc, TA_BASELINE | TA_LEFT | TA_UPDATECP);
    return self->bitmap && SelectObject(self->dc, self->bitmap);
}

static bool draw_character(const canvas *self, DWORD code)
{
    if (self->is_wide)
        return TextOutW(self->dc, 0, 0, &(wchar_t){(wchar_t)code}, 1);
    /* In a double-byte code page, the lead byte is the high one. */
    const char bytes[] = {(char)(code >> 8), (char)code};
    return code > UCHAR_MAX ? TextOutA(self->dc, 0, 0, bytes, 2) : TextOutA(self->dc, 0, 0, bytes + 1, 1);
}

/* In pixels, and in whole bytes on the left. */
static RECT find_ink(const canvas *self)
{
    RECT ink = {self->side, self->side, 0, 0};
    for (int y = 0; y < self->side; y++) {
        for (int x = 0; x < self->row_size; x++) {
            const GLubyte byte = self->bits[(size_t)y * self->row_size + x];
            if (byte)
                ink = (RECT){min(ink.left, 8 * x), min(ink.top, y),
                             max(ink.right, 8 * x + 8 - __builtin_ctz(byte)), y + 1};
        }
    }
    return ink.right ? ink : (RECT){0};
}

/* The pen may have moved by a width that was hinted for smooth text. Where it can, this gives the bitmap's.
 */
static void take_advance(const canvas *self, DWORD code, POINT *advance)
{
    GLYPHMETRICS metrics;
    if ((self->is_wide ? GetGlyphOutlineW : GetGlyphOutlineA)(self->source, code, GGO_BITMAP, &metrics, 0,
                                                              NULL, &fp_untransformed) != GDI_ERROR)
        *advance = (POINT){metrics.gmCellIncX, metrics.gmCellIncY};
}

static bool compile_glyph(void *font, GLuint index)
{
    const canvas *self = font;
    const int middle = self->side / 2;
    POINT pen;
    memset(self->bits, 0, (size_t)self->side * self->row_size);
    if (!MoveToEx(self->dc, middle, middle, NULL) || !draw_character(self, self->first + index) ||
        !GetCurrentPositionEx(self->dc, &pen))
        return false;
    GdiFlush();
    const RECT ink = find_ink(self);
    POINT advance = {pen.x - middle, middle - pen.y};
    take_advance(self, self->first + index, &advance);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, self->side);
    glBitmap(ink.right - ink.left, ink.bottom - ink.top, (GLfloat)(middle - ink.left),
             (GLfloat)(middle - ink.top), (GLfloat)advance.x, (GLfloat)advance.y,
             self->bits + (size_t)ink.top * self->row_size + ink.left / 8);
    return true;
}

static BOOL use_font(HDC dc, DWORD first, DWORD count, DWORD base, bool is_wide)
{
    fixpipe_context *ctx = fp_admit_font("wglUseFontBitmaps");
    if (!ctx)
        return fp_fail_with(ERROR_INVALID_OPERATION);
    if (count > INT_MAX)
        return fp_fail_with(ERROR_INVALID_PARAMETER);
    canvas self = {.source = dc, .first = first, .is_wide = is_wide};
    const bool is_open = open_canvas(&self);
    const bool is_done = is_open && fp_compile_font_lists(ctx, base, count, 4, compile_glyph, &self);
    DeleteDC(self.dc);
    DeleteObject(self.bitmap);
    return is_done || fp_fail_with(GetObjectType(dc) ? ERROR_NOT_ENOUGH_MEMORY : ERROR_INVALID_HANDLE);
}

BOOL WINAPI fp_export_wglUseFontBitmapsA(HDC dc, DWORD first, DWORD count, DWORD base)
{
    return fp_is_legacy_current()
               ? use_font(dc, first, count, base, false)
               : fp_check_context() && FP_SYSTEM(wglUseFontBitmapsA, dc, first, count, base);
}

BOOL WINAPI fp_export_wglUseFontBitmapsW(HDC dc, DWORD first, DWORD count, DWORD base)
{
    return fp_is_legacy_current()
               ? use_font(dc, first, count, base, true)
               : fp_check_context() && FP_SYSTEM(wglUseFontBitmapsW, dc, first, count, base);
}
