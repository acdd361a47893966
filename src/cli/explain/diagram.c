#include "cli/explain/diagram.h"

#include "cli/explain/lens.h"
#include "cli/explain/plot.h"
#include "cli/explain/verdict.h"
#include "math/conventions.h"
#include "math/matrix.h"
#include "math/vector.h"
#include "util/whole_file.h"

/* Each lens gets a sheet of four plots. */
enum { MOST_SHEETS = 8, MOST_MARKS = 2000, CURVE_POINTS = 128 };
enum { HEADING_HEIGHT = 50, SHEET_HEIGHT = HEADING_HEIGHT + 2 * FP_PLOT_HEIGHT, LEGEND_HEIGHT = 30 };
typedef enum panel { ABOVE, SIDE, VIEWPORT, DEPTH, PANELS } panel;

typedef struct sheet {
    const fp_recording *recording;
    const fixpipe_view *view;
    fixpipe_view lens; /* the view without a camera */
    int bits;
    size_t marks[MOST_MARKS]; /* indices of vertices, evenly spread over those of this lens */
    size_t mark_count, vertex_count;
    bool has_planes, has_volume;
    double planes[2];
    double reach;         /* the distance up to which the volume is drawn */
    double corners[8][3]; /* x, y and distance; the near four, then the far four */
} sheet;

static void choose_marks(sheet *self)
{
    const fp_recording *recording = self->recording;
    for (size_t i = 0; i < recording->vertex_count; i++)
        self->vertex_count += fp_same_lens(self->view, &recording->views[recording->vertices[i].view]);
    const size_t stride = (self->vertex_count + MOST_MARKS - 1) / MOST_MARKS;
    for (size_t i = 0, seen = 0; stride > 0 && i < recording->vertex_count; i++)
        if (fp_same_lens(self->view, &recording->views[recording->vertices[i].view]) && seen++ % stride == 0)
            self->marks[self->mark_count++] = i;
}

/* A far plane well beyond the vertices would crowd them into the apex, so the volume may stop short. */
static double choose_reach(const sheet *self)
{
    double farthest = 0;
    for (size_t i = 0; i < self->mark_count; i++) {
        const fp_recorded_vertex *vertex = &self->recording->vertices[self->marks[i]];
        const double distance = fp_distance_of(&vertex->trace, self->view);
        if (isfinite(distance))
            farthest = fmax(farthest, distance);
    }
    if (self->lens.projection[11] == 0 || self->planes[0] <= 0)
        return self->planes[1];
    const double wanted = farthest > 0 ? fmax(1.5 * farthest, 4 * self->planes[0]) : 20 * self->planes[0];
    return self->planes[1] <= 2 * wanted ? self->planes[1] : wanted;
}

static bool find_corners(sheet *self)
{
    const double *p = self->lens.projection;
    const double ahead = fp_view_forward_z(self->view);
    double from_clip[16];
    if (!self->has_planes || !fp_mat4_invert(from_clip, p))
        return false;
    bool are_finite = true;
    for (int i = 0; i < 8; i++) {
        const double z = ahead * (i < 4 ? self->planes[0] : self->reach);
        const double ndc_z = (p[10] * z + p[14]) / (p[11] * z + p[15]);
        double eye[4] = {i % 4 == 1 || i % 4 == 2 ? 1 : -1, i % 4 >= 2 ? 1 : -1, ndc_z, 1};
        fp_mat4_transform(eye, from_clip, eye);
        for (int axis = 0; axis < 3; axis++)
            self->corners[i][axis] = (axis == 2 ? ahead : 1) * eye[axis] / eye[3];
        are_finite &= fp_are_finite(self->corners[i], 3);
    }
    return are_finite;
}

/* Where a panel shows a vertex; NaN if it does not. */
static void locate(const sheet *self, panel which, const fixpipe_vertex_trace *trace, double point[2])
{
    const fp_vertex_depth depth = fp_depth_of(trace, self->view, self->bits);
    point[0] = depth.distance;
    if (which == VIEWPORT) {
        point[0] = trace->clip[3] > 0 ? trace->window[0] : NAN;
        point[1] = trace->window[1];
    } else if (which == DEPTH) {
        point[1] = depth.is_stored ? trace->window[2] : NAN;
    } else {
        double eye[4];
        fp_eye_before_lens(eye, trace, self->view);
        point[1] = eye[which == ABOVE ? 0 : 1] / eye[3];
    }
}

/* Takes in the vertices that lie within the plot's own size of it. */
static void include_vertices(const sheet *self, panel which, fp_plot *plot)
{
    const fp_plot before = *plot;
    for (size_t i = 0; i < self->mark_count; i++) {
        double point[2];
        locate(self, which, &self->recording->vertices[self->marks[i]].trace, point);
        bool is_close = true;
        for (int axis = 0; axis < 2; axis++) {
            const double size = before.high[axis] - before.low[axis];
            is_close &= size <= 0 ||
                        (point[axis] >= before.low[axis] - size && point[axis] <= before.high[axis] + size);
        }
        if (is_close)
            fp_plot_include(plot, point);
    }
}

static void mark_vertices(const sheet *self, panel which, fp_plot *plot)
{
    for (size_t i = 0; i < self->mark_count; i++) {
        const fp_recorded_vertex *vertex = &self->recording->vertices[self->marks[i]];
        char verdict[FP_SENTENCE_SIZE];
        char label[FP_SENTENCE_SIZE] = "";
        char tooltip[FP_SENTENCE_SIZE] = "";
        double point[2];
        const bool is_seen = fp_verdict(vertex, self->view, verdict);
        fp_say(label, "%zu", self->marks[i] + 1);
        fp_say(tooltip, "vertex %s, line %d: %s", label, vertex->position.line, verdict);
        locate(self, which, &vertex->trace, point);
        fp_plot_mark(plot, is_seen ? "seen" : "unseen", point,
                     self->mark_count <= FP_PLOT_LABELS ? label : NULL, tooltip);
    }
    fp_plot_labels(plot);
}

static void draw_volume(const sheet *self, panel which, fp_plot *plot)
{
    /* Closed outlines; the last is the far plane's. */
    static const int faces[6][5] = {{0, 1, 2, 3, 0}, {0, 1, 5, 4, 0}, {1, 2, 6, 5, 1},
                                    {2, 3, 7, 6, 2}, {3, 0, 4, 7, 3}, {4, 5, 6, 7, 4}};
    const int across = which == ABOVE ? 0 : 1;
    const double eye[2] = {0, 0};
    fp_plot_include(plot, eye);
    for (int i = 0; self->has_volume && i < 8; i++)
        fp_plot_include(plot, (double[]){self->corners[i][2], self->corners[i][across]});
    include_vertices(self, which, plot);
    fp_plot_axes(plot, which == ABOVE ? "From above" : "From the side", "distance in front of the eye",
                 which == ABOVE ? "eye x" : "eye y", which == ABOVE);

    for (int face = 0; self->has_volume && face < 6; face++) {
        double outline[10];
        for (size_t i = 0; i < 5; i++) {
            outline[2 * i] = self->corners[faces[face][i]][2];
            outline[2 * i + 1] = self->corners[faces[face][i]][across];
        }
        fp_plot_line(plot, "volume", outline, 5);
    }
    /* A volume that stops short is left open. */
    for (int edge = 0; self->has_volume && edge < (self->reach == self->planes[1] ? 12 : 8); edge++) {
        const int i = edge % 4;
        const double *from = self->corners[edge < 8 ? i : i + 4];
        const double *to = self->corners[edge < 4 ? i + 4 : (i + 1) % 4 + (edge < 8 ? 0 : 4)];
        fp_plot_line(plot, "edge", (double[]){from[2], from[across], to[2], to[across]}, 2);
    }
    fp_plot_mark(plot, "eye", eye, NULL, "the eye");
}

static void draw_viewport(const sheet *self, fp_plot *plot)
{
    const double *box = self->view->viewport;
    const double right = box[0] + box[2];
    const double top = box[1] + box[3];
    const double outline[10] = {box[0], box[1], right, box[1], right, top, box[0], top, box[0], box[1]};
    fp_plot_include(plot, outline);
    fp_plot_include(plot, outline + 4);
    include_vertices(self, VIEWPORT, plot);
    fp_plot_axes(plot, "Viewport", "window x", "window y", false);
    fp_plot_line(plot, "volume", outline, 5);
    fp_plot_line(plot, "edge", outline, 5);
}

static void draw_depth_curve(const sheet *self, fp_plot *plot)
{
    const double *p = self->lens.projection;
    const fp_window_box box = fp_box_of(self->view);
    double curve[2 * CURVE_POINTS];
    for (size_t i = 0; self->has_planes && i < CURVE_POINTS; i++) {
        /* The points crowd at the near plane, where the curve bends. */
        double *point = curve + 2 * i;
        point[0] = self->planes[0] + (self->reach - self->planes[0]) * pow((double)i / (CURVE_POINTS - 1), 4);
        const double z = fp_view_forward_z(self->view) * point[0];
        point[1] = (p[10] * z + p[14]) / (p[11] * z + p[15]) * box.scale[2] + box.offset[2];
        fp_plot_include(plot, point);
    }
    include_vertices(self, DEPTH, plot);
    fp_plot_axes(plot, "Depth", "distance in front of the eye", "window z", false);
    if (self->has_planes)
        fp_plot_line(plot, "curve", curve, CURVE_POINTS);
}

static void write_heading(const sheet *self, FILE *svg, int top)
{
    char text[FP_SENTENCE_SIZE] = "";
    fp_say(text, "%zu %s", self->vertex_count, self->vertex_count == 1 ? "vertex" : "vertices");
    if (self->mark_count < self->vertex_count)
        fp_say(text, " (%zu shown)", self->mark_count);
    if (self->has_planes)
        fp_say(text, " under a %s projection, near %.6g and far %.6g",
               self->lens.projection[11] != 0 ? "perspective" : "parallel", self->planes[0], self->planes[1]);
    fp_write_text(svg, "heading", 16, top + 24, text);

    double steps[2];
    text[0] = '\0';
    if (!self->has_volume)
        fp_say(text, "The projection has no view volume to draw. ");
    else if (self->reach < self->planes[1])
        fp_say(text, "The volume is drawn up to distance %.4g. ", self->reach);
    if (self->has_planes && fixpipe_depth_step(&steps[0], &self->lens, self->planes[0], self->bits) &&
        fixpipe_depth_step(&steps[1], &self->lens, self->reach, self->bits))
        fp_say(text, "One step of a %d-bit depth buffer spans %.3g at distance %.4g, and %.3g at %.4g.",
               self->bits, steps[0], self->planes[0], steps[1], self->reach);
    fp_write_text(svg, "label", 16, top + 42, text);
}

static void draw_sheet(sheet *self, FILE *svg, int top)
{
    choose_marks(self);
    self->lens = fp_without_camera(self->view);
    self->has_planes = fp_plane_distances(self->view, self->planes);
    self->reach = choose_reach(self);
    self->has_volume = find_corners(self);
    write_heading(self, svg, top);
    for (panel which = ABOVE; which < PANELS; which++) {
        fp_plot plot = fp_empty_plot(svg, (int)which % 2 * FP_PLOT_WIDTH,
                                     top + HEADING_HEIGHT + (int)which / 2 * FP_PLOT_HEIGHT);
        if (which == VIEWPORT)
            draw_viewport(self, &plot);
        else if (which == DEPTH)
            draw_depth_curve(self, &plot);
        else
            draw_volume(self, which, &plot);
        mark_vertices(self, which, &plot);
    }
}

/* Returns how many it found, which is one too many for the sheets if some are left out. */
static int find_lenses(const fp_recording *recording, const fixpipe_view *lenses[MOST_SHEETS + 1])
{
    int count = 1;
    lenses[0] = recording->view_count ? recording->views : &recording->final_view;
    for (size_t i = 1; i < recording->view_count && count <= MOST_SHEETS; i++) {
        bool is_new = true;
        for (int known = 0; known < count; known++)
            is_new &= !fp_same_lens(lenses[known], &recording->views[i]);
        if (is_new)
            lenses[count++] = &recording->views[i];
    }
    return count;
}

bool fp_save_diagram(const fp_recording *recording, int depth_bits, const char *path)
{
    const fixpipe_view *lenses[MOST_SHEETS + 1];
    const int found = find_lenses(recording, lenses);
    const int count = found > MOST_SHEETS ? MOST_SHEETS : found;
    fp_whole_file file;
    if (!fp_whole_file_open(&file, path))
        return false;
    fp_begin_plots(file.stream, 2 * FP_PLOT_WIDTH, count * SHEET_HEIGHT + LEGEND_HEIGHT);
    for (int i = 0; i < count; i++)
        draw_sheet(&(sheet){.recording = recording, .view = lenses[i], .bits = depth_bits}, file.stream,
                   i * SHEET_HEIGHT);

    char legend[FP_SENTENCE_SIZE] =
        "Green: visible. Red: not visible. Black: the eye. A ring lies beyond the frame.";
    if (found > count)
        fp_say(legend, " Only the first %d projections and viewports are shown.", count);
    fp_write_text(file.stream, "label", 16, count * SHEET_HEIGHT + 14, legend);
    fp_end_plots(file.stream);
    return fp_whole_file_close(&file, true);
}
