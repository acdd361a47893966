/* Graphs with two labelled axes, as SVG. */
#ifndef FP_CLI_PLOT_H
#define FP_CLI_PLOT_H

#include <stdbool.h>
#include <stdio.h>

/* With its title and labels. */
enum { FP_PLOT_WIDTH = 480, FP_PLOT_HEIGHT = 340 };

enum { FP_PLOT_LABELS = 32 };

typedef struct fp_plot_label {
    double x, y;
    char text[16];
} fp_plot_label;

typedef struct fp_plot {
    FILE *svg;
    int left, top;
    double low[2], high[2]; /* the values at the left and bottom, and at the right and top */
    fp_plot_label labels[FP_PLOT_LABELS];
    int label_count;
} fp_plot;

/* Opens the document and defines the styles: "volume", "edge", "curve", "eye", "seen", "unseen", "heading".
 */
void fp_begin_plots(FILE *svg, int width, int height);
void fp_end_plots(FILE *svg);
void fp_write_text(FILE *svg, const char *style, double x, double y, const char *text);

/* A plot of nothing, which grows to hold the points that are included. One that is not finite is not. */
fp_plot fp_empty_plot(FILE *svg, int left, int top);
void fp_plot_include(fp_plot *plot, const double point[2]);

/* Adds a margin to the range, and draws the frame. `downwards` turns the vertical axis over. */
void fp_plot_axes(fp_plot *plot, const char *title, const char *x_name, const char *y_name, bool downwards);

/* A line through `count` pairs of x and y. */
void fp_plot_line(const fp_plot *plot, const char *style, const double *points, int count);

/* A point beyond the frame is drawn on it, as a ring. `label` may be NULL; it waits for fp_plot_labels. */
void fp_plot_mark(fp_plot *plot, const char *style, const double point[2], const char *label,
                  const char *tooltip);

/* Writes the marks' labels, joining those that would overlap. */
void fp_plot_labels(fp_plot *plot);

#endif
