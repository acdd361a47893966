/* fixpipe explain: the matrices, and each vertex at every stage. */
#include "cli/command.h"
#include "cli/explain/diagram.h"
#include "cli/explain/lens.h"
#include "cli/explain/stages.h"
#include "cli/explain/verdict.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* NULL if there is nothing to add to the numbers. */
static const char *remark_on(const fp_recorded_projection *projection)
{
    if (!projection->has_result)
        return projection->is_forward ? "it returns GL_FALSE: clip w is 0"
                                      : "it returns GL_FALSE: the matrices have no inverse, or w is 0";
    return projection->clip_w < 0 ? "behind the eye, so its window coordinates mean nothing" : NULL;
}

static void print_point(const fp_recorded_projection *projection, bool is_window)
{
    fputs(is_window ? "  window" : "  object", stdout);
    if (is_window)
        fp_print_window(projection->window);
    for (int i = 0; !is_window && i < 3; i++)
        fp_print_number(projection->object[i]);
    putchar('\n');
}

/* Prints those from `*next` on that were made before the vertex of that index. */
static void print_projections(const fp_recording *recording, size_t *next, size_t vertex)
{
    for (; *next < recording->projection_count; ++*next) {
        const fp_recorded_projection *projection = &recording->projections[*next];
        if (projection->vertices_before > vertex)
            return;
        printf("\n%s on line %d\n", projection->call, projection->position.line);
        print_point(projection, !projection->is_forward);
        if (projection->has_result)
            print_point(projection, projection->is_forward);
        if (remark_on(projection))
            printf("  %s\n", remark_on(projection));
    }
}

static void print_text(const char *name, const fp_recording *recording, int bits)
{
    size_t visible = 0;
    size_t next_projection = 0;
    const fixpipe_view *previous = NULL;
    puts(name);
    for (size_t i = 0; i < recording->vertex_count; i++) {
        const fp_recorded_vertex *vertex = &recording->vertices[i];
        const fixpipe_vertex_trace *trace = &vertex->trace;
        const fixpipe_view *view = &recording->views[vertex->view];
        print_projections(recording, &next_projection, i);
        fp_print_view(view, previous);
        previous = view;

        printf("\nvertex %zu, from %s on line %d\n", i + 1, vertex->call, vertex->position.line);
        fp_print_stages(trace, view, bits);
        char verdict[FP_SENTENCE_SIZE];
        visible += fp_verdict(vertex, view, verdict);
        printf("  %s\n", verdict);
    }
    print_projections(recording, &next_projection, recording->vertex_count);
    if (recording->vertex_count > 0) {
        printf("\n%zu of %zu %s in sight\n", visible, recording->vertex_count,
               recording->vertex_count == 1 ? "vertex" : "vertices");
    } else {
        fp_print_view(&recording->final_view, NULL);
        puts("\nThe scene draws no vertices. These are the matrices at its end.");
    }
}

static void json_vertex(fp_json *json, const fp_recorded_vertex *vertex, const fixpipe_view *view, int bits)
{
    fp_json_open(json, NULL, '{');
    fp_json_position(json, vertex->position);
    fp_json_string(json, "call", vertex->call);
    fp_json_number(json, "view", (double)vertex->view);
    fp_json_stages(json, &vertex->trace, view, bits);
    char verdict[FP_SENTENCE_SIZE];
    fp_json_bool(json, "visible", fp_verdict(vertex, view, verdict));
    fp_json_string(json, "verdict", verdict);
    fp_json_close(json, '}');
}

static void json_projection(fp_json *json, const fp_recorded_projection *projection)
{
    fp_json_open(json, NULL, '{');
    fp_json_position(json, projection->position);
    fp_json_string(json, "call", projection->call);
    fp_json_doubles(json, "object", projection->object, 3);
    fp_json_doubles(json, "window", projection->window, 3);
    fp_json_bool(json, "succeeded", projection->has_result);
    fp_json_string(json, "note", remark_on(projection));
    fp_json_close(json, '}');
}

static void print_json(const char *name, const fp_recording *recording, int bits)
{
    fp_json json = {0};
    fp_json_open(&json, NULL, '{');
    fp_json_number(&json, "format", FP_JSON_FORMAT_VERSION);
    fp_json_string(&json, "file", name);
    fp_json_number(&json, "depth_bits", bits);
    fp_json_open(&json, "views", '[');
    for (size_t i = 0; i < recording->view_count; i++)
        fp_json_view(&json, &recording->views[i]);
    if (recording->view_count == 0)
        fp_json_view(&json, &recording->final_view);
    fp_json_close(&json, ']');
    fp_json_open(&json, "vertices", '[');
    for (size_t i = 0; i < recording->vertex_count; i++)
        json_vertex(&json, &recording->vertices[i], &recording->views[recording->vertices[i].view], bits);
    fp_json_close(&json, ']');
    fp_json_open(&json, "projections", '[');
    for (size_t i = 0; i < recording->projection_count; i++)
        json_projection(&json, &recording->projections[i]);
    fp_json_close(&json, ']');
    fp_json_messages(&json, recording);
    fp_json_close(&json, '}');
}

int fp_explain(const fp_options *options)
{
    const char *name = fp_scene_name(options->files[0]);
    fp_scene scene = {0};
    fp_scene_error error;
    fp_recording recording = {0};
    const int bits = (int)options->depth_bits;
    int status = FP_EXIT_TROUBLE;
    if (!fp_scene_read(options->files[0], &scene, &error) || !fp_record(&scene, NULL, &recording, &error)) {
        fp_print_message(name, error.position, "error", error.message);
    } else if (options->diagram && !fp_save_diagram(&recording, bits, options->diagram)) {
        fprintf(stderr, "fixpipe: cannot write %s: %s\n", options->diagram, strerror(errno));
    } else {
        fp_warn_of_z_fighting(&recording, bits);
        (options->json ? print_json : print_text)(name, &recording, bits);
        fp_print_messages(name, &recording);
        status = FP_EXIT_OK;
    }
    fp_recording_free(&recording);
    fp_scene_free(&scene);
    return status;
}
