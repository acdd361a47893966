/* fixpipe compare: runs scene files and random scenes through a comparison. */
#include "cli/command.h"
#include "cli/compare/comparison.h"
#include "cli/compare/image.h"
#include "cli/compare/random_scene.h"
#include "cli/reference/reference.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct session {
    const fp_options *options;
    fp_json json;
    fp_mesa *mesa;
    float *feedback;
    int status;
} session;

bool fp_compare_wants(const fp_scene_call *call, void (*begin)(GLenum mode))
{
    const char *name = call->function->command;
    /* Mesa joins the wrong vertices of a loop in which new attributes or coordinates keep appearing. */
    if (strcmp(name, "glBegin") == 0 && call->arguments[0].number == GL_LINE_LOOP) {
        begin(GL_LINE_STRIP);
        return false;
    }
    return call->function->role != FP_ROLE_OUTPUT_BUFFER && strcmp(name, "glRenderMode") != 0 &&
           strcmp(name, "glPolygonMode") != 0;
}

static bool wants_on_fixpipe(const fp_scene_call *call)
{
    return fp_compare_wants(call, glBegin);
}

static void start_feedback(void *user)
{
    glFeedbackBuffer(FP_FEEDBACK_FLOATS, GL_4D_COLOR_TEXTURE, ((fp_comparison *)user)->feedback);
    glRenderMode(GL_FEEDBACK);
}

static void end_drawing(const fp_scene_call *call, void *user)
{
    fp_comparison *comparison = user;
    const size_t count = comparison->drawing_count;
    const size_t first = count > 0 ? comparison->drawings[count - 1].vertex_end : 0;
    if (first == comparison->recording.vertex_count)
        return;
    comparison->drawings = fp_grown(comparison->drawings, count, sizeof(fp_drawing));
    fp_drawing *drawing = &comparison->drawings[comparison->drawing_count++];
    *drawing = (fp_drawing){.last_call = call->serial,
                            .first_vertex = first,
                            .vertex_end = comparison->recording.vertex_count,
                            .shapes = fp_measure_shapes(comparison->feedback, glRenderMode(GL_FEEDBACK))};
    fixpipe_get_view(&drawing->view);
    for (int plane = 0; plane < FP_USER_PLANES; plane++) {
        double equation[4] = {0};
        if (glIsEnabled(GL_CLIP_PLANE0 + plane))
            glGetClipPlane(GL_CLIP_PLANE0 + plane, equation);
        for (int i = 0; i < 4; i++)
            drawing->user_planes[plane][i] = (float)equation[i];
    }
}

static bool open_mesa(session *self, fp_scene_error *error)
{
    fp_reference_error failure;
    if (!self->mesa && fp_libglu_load(&failure))
        self->mesa = fp_mesa_open(FP_MESA_COMPATIBILITY, FP_WINDOW_WIDTH, FP_WINDOW_HEIGHT, &failure);
    if (self->mesa)
        return true;
    *error = (fp_scene_error){0};
    snprintf(error->message, sizeof error->message, "compare needs Mesa and libGLU: %.360s", failure.message);
    return false;
}

/* fixpipe goes first, so that a mistake is found without loading Mesa. */
static bool compare_scene(session *self, const fp_scene *scene, fp_comparison *comparison,
                          fp_scene_error *error)
{
    comparison->feedback = self->feedback;
    const fp_recording_hooks hooks = {start_feedback, wants_on_fixpipe, end_drawing, comparison};
    if (!fp_record(scene, &hooks, &comparison->recording, error) || !open_mesa(self, error))
        return false;
    comparison->vertices = fp_zeroed(comparison->recording.vertex_count, sizeof(fp_compared_vertex));
    if (!fp_run_on_mesa(scene, comparison, error))
        return false;
    fp_judge(comparison);
    if (!fp_agrees(comparison) && self->status == FP_EXIT_OK)
        self->status = FP_EXIT_DISAGREE;
    return true;
}

static void free_comparison(fp_comparison *comparison)
{
    fp_recording_free(&comparison->recording);
    free(comparison->vertices);
    free(comparison->drawings);
}

static void report_error(session *self, const char *name, const fp_scene_error *error)
{
    self->status = FP_EXIT_TROUBLE;
    fp_print_message(name, error->position, "error", error->message);
    if (!self->options->json)
        return;
    fp_json_open(&self->json, "error", '{');
    fp_json_position(&self->json, error->position);
    fp_json_string(&self->json, "text", error->message);
    fp_json_close(&self->json, '}');
}

static void report_reference(session *self)
{
    if (self->options->json)
        fp_json_string(&self->json, "reference", fp_mesa_description(self->mesa));
    else
        printf("fixpipe %s (%s kernels), %s, OpenGL %s\n", fixpipe_version(), fixpipe_instruction_set(),
               fp_reference_file_of(fp_libglu_proc("gluProject")), fp_mesa_description(self->mesa));
}

static bool compare_coordinates(session *self, const char *path, fp_scene_error *error)
{
    const char *name = fp_scene_name(path);
    fp_scene scene = {0};
    fp_comparison comparison = {0};
    const bool compared =
        fp_scene_read(path, &scene, error) && compare_scene(self, &scene, &comparison, error);
    if (compared) {
        report_reference(self);
        if (self->options->json)
            fp_json_comparison(&self->json, &comparison);
        else
            fp_print_comparison(name, &comparison, false);
        fp_print_messages(name, &comparison.recording);
    }
    free_comparison(&comparison);
    fp_scene_free(&scene);
    /* The next scene starts from GL's initial state. */
    fp_mesa_close(self->mesa);
    self->mesa = NULL;
    return compared;
}

static void compare_file(session *self, int index)
{
    const fp_options *options = self->options;
    const char *name = fp_scene_name(options->files[index]);
    fp_scene_error error;
    if (options->json) {
        fp_json_open(&self->json, NULL, '{');
        fp_json_string(&self->json, "file", name);
    }
    int status = FP_EXIT_OK;
    if (options->image)
        status = fp_compare_image(options, index, &self->json, &error);
    else if (!compare_coordinates(self, options->files[index], &error))
        status = FP_EXIT_TROUBLE;
    if (status == FP_EXIT_TROUBLE)
        report_error(self, name, &error);
    else if (self->status == FP_EXIT_OK)
        self->status = status;
    if (options->json)
        fp_json_close(&self->json, '}');
}

typedef struct random_totals {
    uint64_t scenes, vertices;
    fp_difference largest;
    bool has_stopped;
} random_totals;

/* The report is a comment, so that the whole output can be saved and run again. */
static void report_random_failure(session *self, const char *name, const fp_scene *scene,
                                  const fp_comparison *comparison)
{
    if (self->options->json) {
        fp_json_open(&self->json, "failure", '{');
        fp_json_string(&self->json, "scene", scene->text);
        fp_json_comparison(&self->json, comparison);
        fp_json_close(&self->json, '}');
        return;
    }
    printf("%s\n/*\n", scene->text);
    report_reference(self);
    fp_print_comparison(name, comparison, true);
    puts("*/");
}

/* A random scene sets all the state that it relies on, so they share one Mesa context. */
static void compare_random_scene(session *self, uint64_t seed, random_totals *totals)
{
    char name[FP_SENTENCE_SIZE] = "";
    fp_say(name, "random scene %" PRIu64, seed);
    fp_scene scene = {0};
    fp_scene_error error = {.message = "out of memory"};
    fp_comparison comparison = {0};
    if (fp_random_scene(seed, &scene) && compare_scene(self, &scene, &comparison, &error)) {
        totals->scenes++;
        totals->vertices += comparison.recording.vertex_count;
        totals->largest = (fp_difference){fmax(totals->largest.pixels, comparison.largest.pixels),
                                          fmax(totals->largest.depth, comparison.largest.depth)};
        totals->has_stopped = !fp_agrees(&comparison);
        if (totals->has_stopped)
            report_random_failure(self, name, &scene, &comparison);
    } else {
        totals->has_stopped = true;
        report_error(self, name, &error);
    }
    free_comparison(&comparison);
    fp_scene_free(&scene);
}

static void compare_random(session *self)
{
    const fp_options *options = self->options;
    random_totals totals = {0};
    if (options->json)
        fp_json_open(&self->json, "random", '{');
    while (totals.scenes < options->random_count && !totals.has_stopped)
        compare_random_scene(self, options->seed + totals.scenes, &totals);
    if (!totals.has_stopped)
        report_reference(self);
    if (options->json) {
        fp_json_number(&self->json, "scenes", (double)totals.scenes);
        fp_json_number(&self->json, "vertices", (double)totals.vertices);
        fp_json_difference(&self->json, "largest_difference", totals.largest);
        fp_json_bool(&self->json, "agree", !totals.has_stopped);
        fp_json_close(&self->json, '}');
    } else if (!totals.has_stopped) {
        printf("largest difference in view: %.3g pixels, %.3g in depth\n"
               "all three agree on %" PRIu64 " vertices in %" PRIu64 " random scenes from seed %" PRIu64 "\n",
               totals.largest.pixels, totals.largest.depth, totals.vertices, totals.scenes, options->seed);
    }
}

int fp_compare(const fp_options *options)
{
    if (options->runs || options->has_trace)
        return fp_compare_trace(options);
    session self = {.options = options, .feedback = fp_zeroed(FP_FEEDBACK_FLOATS, sizeof(float))};
    if (options->json) {
        fp_json_open(&self.json, NULL, '{');
        fp_json_number(&self.json, "format", FP_JSON_FORMAT_VERSION);
        fp_json_open(&self.json, "scenes", '[');
    }
    for (int i = 0; i < options->file_count; i++) {
        if (i > 0 && !options->json)
            putchar('\n');
        compare_file(&self, i);
    }
    if (options->json)
        fp_json_close(&self.json, ']');
    if (options->random_count > 0)
        compare_random(&self);
    if (options->json) {
        fp_json_bool(&self.json, "agree", self.status == FP_EXIT_OK);
        fp_json_close(&self.json, '}');
    }
    fp_mesa_close(self.mesa);
    free(self.feedback);
    return self.status;
}
