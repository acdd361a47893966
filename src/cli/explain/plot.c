#include "cli/explain/plot.h"

#include "cli/output.h"

#include <math.h>

/* The frame's place and size within a plot. */
enum { FRAME_LEFT = 78, FRAME_TOP = 34, FRAME_WIDTH = 380, FRAME_HEIGHT = 256 };
enum { MOST_TICKS = 7, LABEL_SIZE = 11, MOST_JOINED = 4 };

void fp_begin_plots(FILE *svg, int width, int height)
{
    fprintf(svg,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d'>\n"
            "<style>\n"
            "text { font-family: sans-serif; font-size: 11px; fill: #333 }\n"
            ".heading { font-size: 13px; font-weight: bold }\n"
            ".middle { text-anchor: middle } .end { text-anchor: end }\n"
            ".grid { stroke: #e6e6e6 } .frame { fill: none; stroke: #888 }\n"
            ".volume { fill: #dcebfa } .edge { fill: none; stroke: #3b76b8; stroke-linejoin: round }\n"
            ".curve { fill: none; stroke: #3b76b8; stroke-width: 2 }\n"
            ".eye { fill: #222; stroke: #222 } .seen { fill: #0a8754; stroke: #0a8754 }\n"
            ".unseen { fill: #d1495b; stroke: #d1495b } .beyond { fill: #fff; stroke-width: 1.5 }\n"
            "</style>\n"
            "<rect width='100%%' height='100%%' fill='#fff'/>\n",
            width, height, width, height);
}

void fp_end_plots(FILE *svg)
{
    fputs("</svg>\n", svg);
}

/* The command's texts are ASCII. */
static void write_escaped(FILE *svg, const char *text)
{
    for (; *text; text++) {
        if (*text == '<' || *text == '>' || *text == '&')
            fprintf(svg, "&#%d;", *text);
        else
            fputc(*text, svg);
    }
}

void fp_write_text(FILE *svg, const char *style, double x, double y, const char *text)
{
    fprintf(svg, "<text class='%s' x='%.1f' y='%.1f'>", style, x, y);
    write_escaped(svg, text);
    fputs("</text>\n", svg);
}

fp_plot fp_empty_plot(FILE *svg, int left, int top)
{
    return (fp_plot){
        .svg = svg, .left = left, .top = top, .low = {INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY}};
}

void fp_plot_include(fp_plot *plot, const double point[2])
{
    /* The limit leaves room for the differences and margins. */
    for (int axis = 0; axis < 2 && fabs(point[0]) + fabs(point[1]) < 1e300; axis++) {
        plot->low[axis] = fmin(plot->low[axis], point[axis]);
        plot->high[axis] = fmax(plot->high[axis], point[axis]);
    }
}

/* From 0 to 1 across the frame. */
static double share_of(const fp_plot *plot, int axis, double value)
{
    return (value - plot->low[axis]) / (plot->high[axis] - plot->low[axis]);
}

/* On the page, and within the frame. */
static double place(const fp_plot *plot, int axis, double value)
{
    const double share = fmin(fmax(share_of(plot, axis, value), 0), 1);
    return axis == 0 ? plot->left + FRAME_LEFT + share * FRAME_WIDTH
                     : plot->top + FRAME_TOP + (1 - share) * FRAME_HEIGHT;
}

/* At multiples of 1, 2 or 5 times a power of ten. */
static void draw_ticks(const fp_plot *plot, int axis)
{
    const double low = fmin(plot->low[axis], plot->high[axis]);
    const double high = fmax(plot->low[axis], plot->high[axis]);
    const double least = (high - low) / MOST_TICKS;
    const double power = pow(10, floor(log10(least)));
    const double step = power * (least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    const int left = plot->left + FRAME_LEFT;
    const int top = plot->top + FRAME_TOP;
    for (int i = 0; i <= MOST_TICKS && (ceil(low / step) + i) * step <= high; i++) {
        const double value = (ceil(low / step) + i) * step + 0.0;
        const double at = place(plot, axis, value);
        char label[32];
        snprintf(label, sizeof label, "%g", value);
        if (axis == 0) {
            fprintf(plot->svg, "<path class='grid' d='M%.1f %dv%d'/>\n", at, top, FRAME_HEIGHT);
            fp_write_text(plot->svg, "middle", at, top + FRAME_HEIGHT + 15, label);
        } else {
            fprintf(plot->svg, "<path class='grid' d='M%d %.1fh%d'/>\n", left, at, FRAME_WIDTH);
            fp_write_text(plot->svg, "end", left - 5, at + 4, label);
        }
    }
}

void fp_plot_axes(fp_plot *plot, const char *title, const char *x_name, const char *y_name, bool downwards)
{
    if (plot->low[0] > plot->high[0])
        fp_plot_include(plot, (double[]){0, 0});
    for (int axis = 0; axis < 2; axis++) {
        const double size = plot->high[axis] - plot->low[axis];
        const double margin = fmax(size > 0 ? 0.07 * size : 1, 1e-4 * fabs(plot->high[axis]));
        const double ends[2] = {plot->low[axis] - margin, plot->high[axis] + margin};
        const bool is_turned = axis == 1 && downwards;
        plot->low[axis] = ends[is_turned];
        plot->high[axis] = ends[!is_turned];
        draw_ticks(plot, axis);
    }
    const int left = plot->left + FRAME_LEFT;
    const int top = plot->top + FRAME_TOP;
    fprintf(plot->svg, "<rect class='frame' x='%d' y='%d' width='%d' height='%d'/>\n", left, top, FRAME_WIDTH,
            FRAME_HEIGHT);
    fp_write_text(plot->svg, "heading", left, top - 9, title);
    fp_write_text(plot->svg, "middle", left + FRAME_WIDTH / 2.0, top + FRAME_HEIGHT + 32, x_name);
    fprintf(plot->svg, "<g transform='translate(%d %d) rotate(-90)'>", plot->left + 22,
            top + FRAME_HEIGHT / 2);
    fp_write_text(plot->svg, "middle", 0, 0, y_name);
    fputs("</g>\n", plot->svg);
}

void fp_plot_line(const fp_plot *plot, const char *style, const double *points, int count)
{
    fprintf(plot->svg, "<polyline class='%s' points='", style);
    for (int i = 0; i < 2 * count; i += 2)
        fprintf(plot->svg, "%s%.1f,%.1f", i ? " " : "", place(plot, 0, points[i]),
                place(plot, 1, points[i + 1]));
    fputs("'/>\n", plot->svg);
}

void fp_plot_mark(fp_plot *plot, const char *style, const double point[2], const char *label,
                  const char *tooltip)
{
    if (isnan(point[0]) || isnan(point[1]))
        return;
    const bool is_beyond =
        fabs(share_of(plot, 0, point[0]) - 0.5) > 0.5 || fabs(share_of(plot, 1, point[1]) - 0.5) > 0.5;
    const double x = place(plot, 0, point[0]);
    const double y = place(plot, 1, point[1]);
    fprintf(plot->svg, "<circle class='%s%s' cx='%.1f' cy='%.1f' r='3'><title>", style,
            is_beyond ? " beyond" : "", x, y);
    write_escaped(plot->svg, tooltip);
    fputs("</title></circle>\n", plot->svg);
    if (label && plot->label_count < FP_PLOT_LABELS) {
        fp_plot_label *added = &plot->labels[plot->label_count++];
        *added = (fp_plot_label){.x = x, .y = y};
        snprintf(added->text, sizeof added->text, "%s", label);
    }
}

void fp_plot_labels(fp_plot *plot)
{
    for (int i = 0; i < plot->label_count; i++) {
        const fp_plot_label *first = &plot->labels[i];
        if (!first->text[0])
            continue;
        char text[FP_SENTENCE_SIZE] = "";
        fp_say(text, "%s", first->text);
        for (int j = i + 1, joined = 1; j < plot->label_count; j++) {
            fp_plot_label *other = &plot->labels[j];
            if (!other->text[0] || fabs(other->x - first->x) > LABEL_SIZE ||
                fabs(other->y - first->y) > LABEL_SIZE)
                continue;
            if (joined++ <= MOST_JOINED)
                fp_say(text, ", %s", joined <= MOST_JOINED ? other->text : "...");
            other->text[0] = '\0';
        }
        const bool is_at_right = first->x > plot->left + FRAME_LEFT + 0.85 * FRAME_WIDTH;
        fp_write_text(plot->svg, is_at_right ? "end" : "label", first->x + (is_at_right ? -5 : 5),
                      first->y - 5, text);
    }
}
