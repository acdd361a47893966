/* Numbers are spelt here, because printf would follow the program's locale, and take most of the time. */
#include "svg/svg.h"

#include "sort/mesh.h"
#include "util/whole_file.h"

#include <string.h>

enum { LONGEST_NUMBER = 16, LONGEST_ELEMENT = 256 + 2 * LONGEST_NUMBER * FP_MOST_CORNERS };

static inline char *put(char *at, const char *text)
{
    const size_t length = strlen(text);
    memcpy(at, text, length + 1);
    return at + length;
}

/* To three decimals. */
static char *put_number(char *at, double number)
{
    uint64_t thousandths = (uint64_t)(fp_lesser(fabs(number), 1e9) * 1000 + 0.5);
    if (number < 0 && thousandths > 0)
        *at++ = '-';
    char digits[LONGEST_NUMBER];
    int count = 0;
    for (; thousandths > 0 || count < 4; thousandths /= 10)
        digits[count++] = (char)('0' + thousandths % 10);
    int zeros = 0;
    while (zeros < 3 && digits[zeros] == '0')
        zeros++;
    while (count-- > zeros) {
        if (count == 2)
            *at++ = '.';
        *at++ = digits[count];
    }
    return at;
}

static char *put_attribute(char *at, const char *name, double number)
{
    return put(put_number(put(put(put(at, " "), name), "=\""), number), "\"");
}

static char *put_color(char *at, const char *name, const uint8_t rgb[3])
{
    at = put(put(put(at, " "), name), "=\"#");
    for (int i = 0; i < 3; i++) {
        *at++ = "0123456789abcdef"[rgb[i] >> 4];
        *at++ = "0123456789abcdef"[rgb[i] & 15];
    }
    return put(at, "\"");
}

/* NULL when memory runs out. */
static char *open_element(fp_svg *svg, const char *start)
{
    return FP_RESERVE(svg->body, LONGEST_ELEMENT) ? put(svg->body.items + svg->body.count, start) : NULL;
}

static void close_element(fp_svg *svg, char *at, fp_ink ink, bool is_filled)
{
    at = put_color(at, is_filled ? "fill" : "stroke", ink.rgba);
    if (ink.rgba[3] < 255)
        at = put_attribute(at, is_filled ? "fill-opacity" : "stroke-opacity", ink.rgba[3] / 255.0);
    if (ink.has_round_ends)
        at = put(at, " stroke-linecap=\"round\"");
    if (ink.is_antialiased)
        at = put(at, " shape-rendering=\"auto\"");
    if (ink.mix != FP_MIX_OVER)
        at = put(at, ink.mix == FP_MIX_SCREEN ? " style=\"mix-blend-mode:screen\""
                                              : " style=\"mix-blend-mode:multiply\"");
    svg->body.count = (size_t)(put(at, "/>\n") - svg->body.items);
}

bool fp_svg_polygon(fp_svg *svg, const double *vertices, int corners, size_t stride, fp_ink ink)
{
    char *at = open_element(svg, "<polygon points=\"");
    if (!at)
        return false;
    for (int i = 0; i < corners; i++, vertices += stride) {
        at = put_number(put(put_number(at, vertices[0]), ","), vertices[1]);
        *at++ = i + 1 < corners ? ' ' : '"';
    }
    if (ink.has_outline)
        at = put_color(at, "stroke", ink.rgba);
    close_element(svg, at, ink, true);
    return true;
}

bool fp_svg_line(fp_svg *svg, const double from[2], const double to[2], double width, fp_ink ink)
{
    char *at = open_element(svg, "<line");
    if (!at)
        return false;
    at = put_attribute(put_attribute(at, "x1", from[0]), "y1", from[1]);
    at = put_attribute(put_attribute(at, "x2", to[0]), "y2", to[1]);
    close_element(svg, put_attribute(at, "stroke-width", width), ink, false);
    return true;
}

bool fp_svg_disc(fp_svg *svg, const double center[2], double radius, fp_ink ink)
{
    char *at = open_element(svg, "<circle");
    if (!at)
        return false;
    at = put_attribute(put_attribute(at, "cx", center[0]), "cy", center[1]);
    close_element(svg, put_attribute(at, "r", radius), ink, true);
    return true;
}

static void write_document(const fp_svg *svg, FILE *file)
{
    const int width = svg->size[0];
    const int height = svg->size[1];
    fprintf(file,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n"
            "<g transform=\"matrix(1 0 0 -1 0 %d)\" shape-rendering=\"crispEdges\" stroke-width=\"0.1\" "
            "stroke-linejoin=\"round\">\n",
            width, height, width, height, height);
    if (svg->has_background)
        fprintf(file, "<rect width=\"%d\" height=\"%d\" fill=\"#%02x%02x%02x\"/>\n", width, height,
                svg->background[0], svg->background[1], svg->background[2]);
    if (svg->body.count > 0)
        fwrite(svg->body.items, 1, svg->body.count, file);
    fputs("</g>\n</svg>\n", file);
}

bool fp_svg_save(const fp_svg *svg, const char *path)
{
    fp_whole_file file;
    if (!fp_whole_file_open(&file, path))
        return false;
    write_document(svg, file.stream);
    return fp_whole_file_close(&file, true);
}
