/* A comparison as text and as JSON. */
#include "cli/compare/comparison.h"
#include "cli/explain/verdict.h"

#include <math.h>
#include <stdio.h>

static const char *const source_names[FP_SOURCES] = {"fixpipe", "gluProject", "mesa"};

static void say_matrix_difference(char *words, const fixpipe_view *ours, const fixpipe_view *mesa)
{
    if (ours->conventions != mesa->conventions) {
        fp_say(words, "Mesa has not taken the glClipControl that fixpipe has");
        return;
    }
    const struct {
        const char *name;
        const double *ours, *mesa;
        int count;
    } parts[] = {{"modelview matrix", ours->modelview, mesa->modelview, 16},
                 {"projection matrix", ours->projection, mesa->projection, 16},
                 {"viewport", ours->viewport, mesa->viewport, 4},
                 {"depth range", ours->depth_range, mesa->depth_range, 2}};
    size_t worst_part = 0;
    int worst_index = 0;
    double worst = 0;
    for (size_t p = 0; p < sizeof parts / sizeof *parts; p++) {
        for (int i = 0; i < parts[p].count; i++) {
            const double difference =
                fabs(parts[p].ours[i] - parts[p].mesa[i]) / (1 + fabs(parts[p].ours[i]));
            if (difference > worst || isnan(difference)) {
                worst = difference;
                worst_part = p;
                worst_index = i;
            }
        }
    }
    fp_say(words, "element %d of the %s is %.9g in fixpipe and %.9g in Mesa", worst_index,
           parts[worst_part].name, parts[worst_part].ours[worst_index], parts[worst_part].mesa[worst_index]);
    if (parts[worst_part].count == 16)
        fp_say(words, ". Mesa rounds its matrices to float after every call; fixpipe keeps them in double");
}

static void say_vertex(char *words, const fp_comparison *comparison, size_t index)
{
    const fp_compared_vertex *vertex = &comparison->vertices[index];
    const fixpipe_view *view = &comparison->recording.views[comparison->recording.vertices[index].view];
    words[0] = '\0';
    switch (vertex->finding) {
    case FP_ON_PLANE:
        fp_say(words, "it lies on a clip plane, so rounding decides whether it is clipped");
        break;
    case FP_ILL_CONDITIONED:
        fp_say(words, "ill-conditioned: rounding to float alone can move it by %.2g pixels",
               vertex->rounding);
        break;
    case FP_NO_POSITION:
        fp_say(words, "no position to compare: clip w is 0 to within rounding, or a value is NaN or beyond "
                      "the range of a float");
        break;
    case FP_SMALL_DRIFT:
        fp_say(words, "Mesa's float matrices differ by rounding, which explains this difference");
        break;
    case FP_MATRICES_DIFFER: say_matrix_difference(words, view, vertex->mesa_view); break;
    case FP_CLIPPING_DIFFERS:
        fp_say(words, "only %s clips it", vertex->has_window[FP_MESA] ? "fixpipe" : "Mesa");
        break;
    case FP_POSITION_DIFFERS: fp_say(words, "the positions differ by more than rounding explains"); break;
    default: break;
    }
}

static void say_shape(char *words, const char *who, const fp_shape *shape, int kind)
{
    static const char *const measures[FP_SHAPE_KINDS] = {"points: count", "lines: length", "polygons: area"};
    fp_say(words, "%s draws %s %.7g", who, measures[kind], shape->size);
    if (shape->size > 0)
        fp_say(words, ", centre (%.2f, %.2f, %.6f)", shape->moments[0] / shape->size,
               shape->moments[1] / shape->size, shape->moments[2] / shape->size);
}

static void say_drawing(char *words, const fp_drawing *drawing)
{
    words[0] = '\0';
    if (drawing->finding == FP_TOO_MUCH_FEEDBACK) {
        fp_say(words, "too many for the feedback buffer, so only their vertices are compared");
        return;
    }
    const int kind = drawing->differing_kind;
    say_shape(words, "fixpipe", &drawing->shapes.kinds[kind], kind);
    say_shape(words, "; Mesa", &drawing->mesa_shapes.kinds[kind], kind);
    if (drawing->finding == FP_ON_PLANE)
        fp_say(words, ". A vertex lies on or next to a clip plane, so rounding decides what is left");
    else if (drawing->finding == FP_INCOMPLETE_IN_LIST)
        fp_say(words,
               ". The display list holds an incomplete primitive, which Mesa may draw though GL must not");
    else if (drawing->finding == FP_ILL_CONDITIONED)
        fp_say(words, ". Their coordinates are too large for float to clip them more exactly");
}

static const char *label(fp_finding finding)
{
    return finding >= FP_FIRST_DISAGREEMENT ? "DISAGREE" : "note";
}

static void print_vertex(const fp_comparison *comparison, size_t index)
{
    static const char *const labels[FP_SOURCES] = {"fixpipe", "gluProject", "Mesa"};
    const fp_recorded_vertex *recorded = &comparison->recording.vertices[index];
    const fp_compared_vertex *vertex = &comparison->vertices[index];
    char words[FP_SENTENCE_SIZE];
    fp_verdict(recorded, &comparison->recording.views[recorded->view], words);
    printf("\nvertex %zu, from %s on line %d: %s\n", index + 1, recorded->call, recorded->position.line,
           words);
    for (fp_source source = FP_FIXPIPE; source < FP_SOURCES; source++) {
        printf("  %-10s", labels[source]);
        if (vertex->has_window[source])
            fp_print_window(vertex->window[source]);
        else
            printf(" %13s", source == FP_MESA ? "clipped" : "no answer");
        putchar('\n');
    }
    if (vertex->finding != FP_NO_POSITION)
        printf("  difference: %.3g pixels, %.3g in depth\n", vertex->difference.pixels,
               vertex->difference.depth);
    say_vertex(words, comparison, index);
    if (*words)
        printf("  %s: %s\n", label(vertex->finding), words);
}

static fp_scene_position position_of(const fp_comparison *comparison, const fp_drawing *drawing)
{
    return comparison->recording.vertices[drawing->first_vertex].position;
}

void fp_print_comparison(const char *name, const fp_comparison *comparison, bool only_failures)
{
    const size_t count = comparison->recording.vertex_count;
    const fp_finding shown = only_failures ? FP_FIRST_DISAGREEMENT : FP_AGREES;
    printf("\n%s: window x, y and z\n", name);
    for (size_t i = 0; i < count; i++)
        if (comparison->vertices[i].finding >= shown)
            print_vertex(comparison, i);
    for (size_t i = 0; i < comparison->drawing_count; i++) {
        const fp_drawing *drawing = &comparison->drawings[i];
        if (drawing->finding == FP_AGREES || drawing->finding < shown)
            continue;
        char words[FP_SENTENCE_SIZE];
        say_drawing(words, drawing);
        printf("\nthe primitives from line %d, after clipping and culling\n  %s: %s\n",
               position_of(comparison, drawing).line, label(drawing->finding), words);
    }
    if (count == 0) {
        puts("\nThe scene draws no vertices, so there is nothing to compare.");
        return;
    }
    printf("\nlargest difference in view: %.3g pixels, %.3g in depth\n", comparison->largest.pixels,
           comparison->largest.depth);
    if (fp_agrees(comparison))
        printf("%s: all three agree on %zu %s\n", name, count, count == 1 ? "vertex" : "vertices");
    else
        printf("%s: they DISAGREE on %zu of %zu vertices and %zu of %zu drawing calls\n", name,
               comparison->differing_vertices, count, comparison->differing_drawings,
               comparison->drawing_count);
}

void fp_json_difference(fp_json *json, const char *key, fp_difference difference)
{
    fp_json_open(json, key, '{');
    fp_json_number(json, "pixels", difference.pixels);
    fp_json_number(json, "depth", difference.depth);
    fp_json_close(json, '}');
}

static void json_finding(fp_json *json, fp_finding finding, const char *words)
{
    fp_json_bool(json, "agree", finding < FP_FIRST_DISAGREEMENT);
    fp_json_string(json, "note", *words ? words : NULL);
    fp_json_close(json, '}');
}

void fp_json_comparison(fp_json *json, const fp_comparison *comparison)
{
    char words[FP_SENTENCE_SIZE];
    fp_json_bool(json, "agree", fp_agrees(comparison));
    fp_json_difference(json, "largest_difference", comparison->largest);
    fp_json_open(json, "vertices", '[');
    for (size_t i = 0; i < comparison->recording.vertex_count; i++) {
        const fp_compared_vertex *vertex = &comparison->vertices[i];
        fp_json_open(json, NULL, '{');
        fp_json_position(json, comparison->recording.vertices[i].position);
        for (fp_source source = FP_FIXPIPE; source < FP_SOURCES; source++)
            fp_json_doubles(json, source_names[source],
                            vertex->has_window[source] ? vertex->window[source] : NULL, 3);
        fp_json_difference(json, "difference", vertex->difference);
        say_vertex(words, comparison, i);
        json_finding(json, vertex->finding, words);
    }
    fp_json_close(json, ']');
    fp_json_open(json, "primitives", '[');
    for (size_t i = 0; i < comparison->drawing_count; i++) {
        const fp_drawing *drawing = &comparison->drawings[i];
        if (drawing->finding == FP_AGREES)
            continue;
        fp_json_open(json, NULL, '{');
        fp_json_position(json, position_of(comparison, drawing));
        say_drawing(words, drawing);
        json_finding(json, drawing->finding, words);
    }
    fp_json_close(json, ']');
    fp_json_messages(json, &comparison->recording);
}
