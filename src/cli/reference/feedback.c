/* The feedback buffer's grammar (OpenGL 1.5, section 5.3), and a tolerant comparison. */
#include "cli/reference/feedback.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { FIRST_TYPE = 0x0600, TYPE_COUNT = 5, FIRST_TOKEN = 0x0700, TOKEN_COUNT = 8 };
enum { PASS_THROUGH_TOKEN = 0x0700, LINE_TOKEN = 0x0702, POLYGON_TOKEN = 0x0703, LINE_RESET_TOKEN = 0x0707 };

/* GL_2D, GL_3D, GL_3D_COLOR, GL_3D_COLOR_TEXTURE and GL_4D_COLOR_TEXTURE. */
static const struct layout {
    size_t window, color, texcoord;
} layouts[TYPE_COUNT] = {{2, 0, 0}, {3, 0, 0}, {3, 4, 0}, {3, 4, 4}, {4, 4, 4}};

static const struct {
    const char *name;
    size_t vertex_count;
} tokens[TOKEN_COUNT] = {
    {"GL_PASS_THROUGH_TOKEN", 0}, {"GL_POINT_TOKEN", 1},      {"GL_LINE_TOKEN", 2},
    {"GL_POLYGON_TOKEN", 0},      {"GL_BITMAP_TOKEN", 1},     {"GL_DRAW_PIXEL_TOKEN", 1},
    {"GL_COPY_PIXEL_TOKEN", 1},   {"GL_LINE_RESET_TOKEN", 2},
};

static size_t vertex_size(unsigned type)
{
    const struct layout *layout = &layouts[type - FIRST_TYPE];
    return layout->window + layout->color + layout->texcoord;
}

static bool is_whole_between(float value, double low, double high)
{
    return value >= low && value <= high && value == floorf(value);
}

bool fp_feedback_next(fp_feedback *feedback, fp_feedback_record *record)
{
    const float *values = feedback->values;
    if (feedback->count < 2 || feedback->type - FIRST_TYPE >= TYPE_COUNT ||
        !is_whole_between(values[0], FIRST_TOKEN, FIRST_TOKEN + TOKEN_COUNT - 1))
        return false;
    unsigned token = (unsigned)values[0];
    size_t header = 1;
    size_t vertex_count = tokens[token - FIRST_TOKEN].vertex_count;
    if (token == POLYGON_TOKEN) {
        if (!is_whole_between(values[1], 1, (double)feedback->count))
            return false;
        vertex_count = (size_t)values[header++];
    }
    size_t size = header + (token == PASS_THROUGH_TOKEN ? 1 : vertex_count * vertex_size(feedback->type));
    if (size > feedback->count)
        return false;
    *record = (fp_feedback_record){token, vertex_count, values + header, feedback->type};
    feedback->values += size;
    feedback->count -= size;
    return true;
}

fp_feedback_vertex fp_feedback_vertex_at(const fp_feedback_record *record, size_t index)
{
    const struct layout *layout = &layouts[record->type - FIRST_TYPE];
    const float *values = record->values + index * vertex_size(record->type);
    fp_feedback_vertex vertex = {0};
    memcpy(vertex.window, values, layout->window * sizeof(float));
    memcpy(vertex.color, values + layout->window, layout->color * sizeof(float));
    memcpy(vertex.texcoord, values + layout->window + layout->color, layout->texcoord * sizeof(float));
    return vertex;
}

const char *fp_feedback_token_name(unsigned token)
{
    return tokens[token - FIRST_TOKEN].name;
}

__attribute__((format(printf, 2, 3))) static void disagree(fp_feedback_report *report, const char *format,
                                                           ...)
{
    if (report->message[0])
        return;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(report->message, sizeof report->message, format, arguments);
    va_end(arguments);
}

static double distance(double a, double b, bool relative)
{
    if (a == b || (isnan(a) && isnan(b)))
        return 0;
    if (!isfinite(a) || !isfinite(b))
        return INFINITY;
    return fabs(a - b) / (relative ? fmax(1, fabs(b)) : 1);
}

static void compare_vertex(const fp_feedback_vertex *ours, const fp_feedback_vertex *reference,
                           const fp_feedback_distance *tolerance, fp_feedback_report *report)
{
    fp_feedback_distance *largest = &report->largest;
    const struct {
        const char *names;
        const float *ours, *reference;
        double allowed, *largest;
    } parts[] = {
        {"xy", ours->window, reference->window, tolerance->pixels, &largest->pixels},
        {"z", ours->window + 2, reference->window + 2, tolerance->depth, &largest->depth},
        {"w", ours->window + 3, reference->window + 3, tolerance->attribute, &largest->attribute},
        {"RGBA", ours->color, reference->color, tolerance->attribute, &largest->attribute},
        {"strq", ours->texcoord, reference->texcoord, tolerance->attribute, &largest->attribute},
    };
    for (size_t p = 0; p < sizeof parts / sizeof *parts; p++) {
        for (size_t i = 0; parts[p].names[i]; i++) {
            double found =
                distance(parts[p].ours[i], parts[p].reference[i], parts[p].largest == &largest->attribute);
            *parts[p].largest = fmax(*parts[p].largest, found);
            if (found > parts[p].allowed)
                disagree(report,
                         "record %zu, vertex %zu of the buffer: %c is %.9g, and %.9g in the reference",
                         report->records, report->vertices, parts[p].names[i], parts[p].ours[i],
                         parts[p].reference[i]);
        }
    }
    report->vertices++;
}

static unsigned without_reset(unsigned token)
{
    return token == LINE_RESET_TOKEN ? LINE_TOKEN : token;
}

static bool same_kind(const fp_feedback_record *ours, const fp_feedback_record *reference,
                      fp_feedback_report *report)
{
    if (without_reset(ours->token) != without_reset(reference->token) ||
        ours->vertex_count != reference->vertex_count) {
        disagree(report, "record %zu is %s of %zu vertices, and %s of %zu in the reference", report->records,
                 fp_feedback_token_name(ours->token), ours->vertex_count,
                 fp_feedback_token_name(reference->token), reference->vertex_count);
        return false;
    }
    if (ours->token == PASS_THROUGH_TOKEN && distance(ours->values[0], reference->values[0], false) > 0) {
        disagree(report, "record %zu passes %.9g through, and %.9g in the reference", report->records,
                 ours->values[0], reference->values[0]);
        return false;
    }
    return true;
}

bool fp_feedback_compare(fp_feedback ours, fp_feedback reference, fp_feedback_distance tolerance,
                         fp_feedback_report *report)
{
    *report = (fp_feedback_report){0};
    for (; ours.count || reference.count; report->records++) {
        fp_feedback_record a;
        fp_feedback_record b;
        bool have_ours = fp_feedback_next(&ours, &a);
        if (!have_ours || !fp_feedback_next(&reference, &b)) {
            size_t left = have_ours ? reference.count : ours.count;
            disagree(report, "record %zu is %s in %s", report->records, left ? "malformed" : "missing",
                     have_ours ? "the reference" : "fixpipe's buffer");
            return false;
        }
        if (!same_kind(&a, &b, report))
            return false;
        for (size_t i = 0; i < a.vertex_count; i++) {
            fp_feedback_vertex our_vertex = fp_feedback_vertex_at(&a, i);
            fp_feedback_vertex reference_vertex = fp_feedback_vertex_at(&b, i);
            compare_vertex(&our_vertex, &reference_vertex, &tolerance, report);
        }
    }
    report->same_tokens = true;
    return !report->message[0];
}
