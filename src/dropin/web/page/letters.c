/* Draws characters with the browser's fonts. */
#include "glut/page.h"

#include <emscripten.h>

/* clang-format off */
EM_JS(bool, fp_js_paint_character, (const char *families, int size, int character, int x, int y, int side,
                                    unsigned char *alpha), {
    if (!Module["glutLetters"]) {
        const canvas = typeof document != "undefined" ?
            Object.assign(document.createElement("canvas"), {width: side, height: side}) :
            typeof OffscreenCanvas != "undefined" && new OffscreenCanvas(side, side);
        Module["glutLetters"] = canvas && canvas.getContext("2d", {willReadFrequently: true});
    }
    const painter = Module["glutLetters"];
    if (!painter)
        return false;
    painter.clearRect(0, 0, side, side);
    painter.font = size + "px " + UTF8ToString(families);
    painter.fillText(String.fromCharCode(character), x, side - y);
    const pixels = painter.getImageData(0, 0, side, side).data;
    for (let row = 0; row < side; row++) {
        for (let column = 0; column < side; column++)
            HEAPU8[alpha + row * side + column] = pixels[4 * ((side - 1 - row) * side + column) + 3];
    }
    return true;
})
/* clang-format on */

/* The linker takes a file from a library only for what it defines in C. */
bool fp_page_paint_character(const char *families, int size, int character, int x, int y, int side,
                             unsigned char *alpha)
{
    return fp_js_paint_character(families, size, character, x, y, side, alpha);
}
