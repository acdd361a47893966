/* Reads what an X window shows, which is its front buffer. */
#include "dropin/platform.h"
#include "dropin/x11/xlib.h"
#include "image/image.h"

/* One channel of a pixel, scaled to `bits`. A channel that the visual lacks is full. */
static uint32_t channel(unsigned long pixel, unsigned long mask, int bits)
{
    const uint64_t full = (1U << bits) - 1;
    if (!mask)
        return (uint32_t)full;
    const int shift = __builtin_ctzl(mask);
    const uint64_t largest = mask >> shift;
    return (uint32_t)((((pixel & mask) >> shift) * full + largest / 2) / largest);
}

static void convert(XImage *from, const Visual *visual, const fp_image *to)
{
    const int bits = to->type == GL_UNSIGNED_BYTE ? 8 : 10;
    const unsigned long colors = visual->red_mask | visual->green_mask | visual->blue_mask;
    const unsigned long masks[] = {visual->red_mask, visual->green_mask, visual->blue_mask,
                                   from->depth == 32 ? ~colors & 0xFFFFFFFF : 0};
    uint32_t *word = (uint32_t *)to->pixels;
    for (int y = to->height - 1; y >= 0; y--) {
        for (int x = 0; x < to->width; x++, word++) {
            const unsigned long pixel = XGetPixel(from, x, y);
            *word = channel(pixel, masks[3], 32 - 3 * bits) << 3 * bits;
            for (int i = 0; i < 3; i++)
                *word |= channel(pixel, masks[i], bits) << i * bits;
        }
    }
}

/* XGetImage refuses a window that reaches past the screen, and XCopyArea does not. */
static XImage *capture(Display *display, Window window, int depth, int width, int height)
{
    const Pixmap copy = fp_xlib.XCreatePixmap(display, window, width, height, depth);
    GC gc = fp_xlib.XCreateGC(display, copy, GCGraphicsExposures, &(XGCValues){.graphics_exposures = False});
    XImage *image = NULL;
    if (gc) {
        fp_xlib.XFillRectangle(display, copy, gc, 0, 0, width, height);
        fp_xlib.XCopyArea(display, window, copy, gc, 0, 0, width, height, 0, 0);
        image = fp_xlib.XGetImage(display, copy, 0, 0, width, height, AllPlanes, ZPixmap);
        fp_xlib.XFreeGC(display, gc);
    }
    fp_xlib.XFreePixmap(display, copy);
    return image;
}

bool fp_read_native_window(void *display, uintptr_t window, const fp_image *to)
{
    XWindowAttributes attributes;
    XImage *image = NULL;
    fp_trap_x_errors(display);
    if (fp_xlib.XGetWindowAttributes(display, window, &attributes) && attributes.map_state == IsViewable)
        image = capture(display, window, attributes.depth, to->width, to->height);
    fp_untrap_x_errors();
    if (!image)
        return false;
    convert(image, attributes.visual, to);
    XDestroyImage(image);
    return true;
}
