/* Browsers draw only antialiased text, which falls apart at a threshold. So the character is drawn large, and
 * stretched so that its sides, the baseline and the tops of small letters and capitals lie between pixels. */
#include "glut/text/grid_fit.h"

#include "glut/page.h"

#include <math.h>
#include <stdlib.h>

/* The picture's side, and its font's size and origin, in its own pixels. */
enum { SIDE = 160, SIZE = 96, LEFT = 24, BASELINE = 48 };

typedef struct picture {
    unsigned char alpha[SIDE][SIDE]; /* from the bottom up */
    int left, right, bottom, top;    /* of the ink */
} picture;

/* How much of each pixel is inked, with an empty border. */
typedef float coverage[FP_MAX_GLYPH_HEIGHT + 2][FP_MAX_GLYPH_WIDTH + 2];

static bool paint(picture *large, const fp_bitmap_font *font, int character)
{
    if (!fp_page_paint_character(font->families, SIZE, character, LEFT, BASELINE, SIDE, large->alpha[0]))
        return false;
    large->left = large->bottom = SIDE;
    large->right = large->top = 0;
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            if (large->alpha[y][x] < 128)
                continue;
            large->left = x < large->left ? x : large->left;
            large->right = x >= large->right ? x + 1 : large->right;
            large->bottom = y < large->bottom ? y : large->bottom;
            large->top = y + 1;
        }
    }
    return true;
}

static float mean_of(const picture *large, double left, double right, double bottom, double top)
{
    double sum = 0;
    for (int y = (int)fmax(bottom, 0); y < fmin(top, SIDE); y++) {
        const double height = fmin(y + 1, top) - fmax(y, bottom);
        for (int x = (int)fmax(left, 0); x < fmin(right, SIDE); x++)
            sum += large->alpha[y][x] * height * (fmin(x + 1, right) - fmax(x, left));
    }
    return (float)(sum / (255 * (right - left) * (top - bottom)));
}

/* The picture's heights of small letters and of capitals. */
typedef struct heights {
    double x, capital;
} heights;

/* Where the lower edge of a row of the bitmap lies in the picture. */
static double edge_of_row(const fp_bitmap_font *font, heights tops, int row)
{
    const int y = row - font->descent;
    if (y <= font->x_height)
        return BASELINE + y * tops.x / font->x_height;
    if (y <= font->capital_height)
        return BASELINE + tops.x +
               (y - font->x_height) * (tops.capital - tops.x) / (font->capital_height - font->x_height);
    return BASELINE + y * tops.capital / font->capital_height;
}

static void shrink(const picture *large, const fp_bitmap_font *font, heights tops, int advance,
                   coverage small)
{
    const double scale = font->size / (double)SIZE, ink = large->right - large->left;
    const int room = advance > 1 ? advance - 1 : 1;
    const int width = (int)fmin(fmax(round(ink * scale), 1), room);
    const int first = (advance - width) / 2;
    for (int row = 0; row < font->height; row++) {
        const double bottom = edge_of_row(font, tops, row), top = edge_of_row(font, tops, row + 1);
        for (int i = 0; i < width; i++) {
            small[row + 1][first + i + 1] = mean_of(large, large->left + ink * i / width,
                                                    large->left + ink * (i + 1) / width, bottom, top);
        }
    }
}

/* Whether a thin stroke that inks neither neighbour passes here. A tie goes to the first. */
static bool is_ridge(float before, float here, float after)
{
    return here > before && here >= after && here + fmaxf(before, after) > 0.4F && here > 0.25F;
}

static bool is_inked(coverage small, int x, int y)
{
    return small[y][x] > 0.55F || is_ridge(small[y][x - 1], small[y][x], small[y][x + 1]) ||
           is_ridge(small[y - 1][x], small[y][x], small[y + 1][x]);
}

static bool measure(picture *large, const fp_bitmap_font *font, heights *tops)
{
    if (!paint(large, font, 'x'))
        return false;
    tops->x = large->top - BASELINE;
    if (!paint(large, font, 'H'))
        return false;
    tops->capital = large->top - BASELINE;
    return tops->x > 0 && tops->capital > tops->x;
}

bool fp_glut_fit_glyph(const fp_bitmap_font *font, int character, fp_bitmap_glyph *glyph)
{
    static heights measured[FP_BITMAP_FONTS];
    heights tops = measured[font->index];
    picture *large = malloc(sizeof *large);
    const bool is_painted =
        large && (tops.x > 0 || measure(large, font, &tops)) && paint(large, font, character);
    coverage small = {0};
    if (is_painted) {
        measured[font->index] = tops;
        if (large->left < large->right)
            shrink(large, font, tops, fp_glut_bitmap_advance(font, character), small);
    }
    free(large);
    *glyph = (fp_bitmap_glyph){0};
    for (int y = 0; y < font->height; y++) {
        for (int x = 0; x < FP_MAX_GLYPH_WIDTH; x++)
            glyph->rows[y][x / 8] |= is_inked(small, x + 1, y + 1) << (7 - x % 8);
    }
    return is_painted;
}
