#include "support/same_feedback.h"

#include <GL/gl.h>

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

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
    return token == GL_LINE_RESET_TOKEN ? GL_LINE_TOKEN : token;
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
    if (ours->token == GL_PASS_THROUGH_TOKEN && distance(ours->values[0], reference->values[0], false) > 0) {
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
