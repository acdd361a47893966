#include "cli/explain/recording.h"

#include "cli/explain/lens.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct recorder {
    fp_recording *recording;
    const fp_recording_hooks *hooks;
    const fp_scene_call *call; /* NULL between the scene's calls */
    bool has_viewport, has_bare_vertex;
} recorder;

char *fp_add_message(fp_recording *recording, fp_scene_position position, const char *kind)
{
    if (!recording->messages)
        recording->messages = fp_zeroed(FP_MAX_MESSAGES + 1, sizeof *recording->messages);
    fp_message *message = &recording->messages[recording->message_count];
    if (recording->message_count < FP_MAX_MESSAGES)
        recording->message_count++;
    else
        recording->dropped_messages++;
    *message = (fp_message){.position = position, .kind = kind};
    return message->text;
}

static const char *error_name(GLenum error)
{
    static const char *const names[] = {"GL_INVALID_ENUM",   "GL_INVALID_VALUE",   "GL_INVALID_OPERATION",
                                        "GL_STACK_OVERFLOW", "GL_STACK_UNDERFLOW", "GL_OUT_OF_MEMORY"};
    return error >= GL_INVALID_ENUM && error <= GL_OUT_OF_MEMORY ? names[error - GL_INVALID_ENUM] : "warning";
}

static void on_message(GLenum error, const char *text, void *user)
{
    const recorder *self = user;
    if (self->call)
        fp_say(fp_add_message(self->recording, self->call->position, error_name(error)), "%s", text);
}

static void on_vertex(const fixpipe_vertex_trace *trace, void *user)
{
    recorder *self = user;
    fp_recording *recording = self->recording;
    fixpipe_view view;
    fixpipe_get_view(&view);
    if (recording->view_count == 0 || !fp_same_view(&view, &recording->views[recording->view_count - 1])) {
        recording->views = fp_grown(recording->views, recording->view_count, sizeof view);
        recording->views[recording->view_count++] = view;
    }
    recording->vertices = fp_grown(recording->vertices, recording->vertex_count, sizeof(fp_recorded_vertex));
    recording->vertices[recording->vertex_count++] = (fp_recorded_vertex){
        *trace, self->call->function->name, self->call->position, recording->view_count - 1, 0};

    if (!self->has_viewport)
        fp_say(fp_add_message(recording, self->call->position, "note"),
               "no glViewport comes before this vertex, so the viewport is 0, 0, %d, %d", FP_WINDOW_WIDTH,
               FP_WINDOW_HEIGHT);
    self->has_viewport = true;
}

static void on_primitive(const size_t *vertices, int count, fixpipe_fate fate, void *user)
{
    const recorder *self = user;
    for (int i = 0; i < count; i++)
        self->recording->vertices[vertices[i]].fates |= 1U << fate;
}

static bool before_call(const fp_scene_call *call, void *user)
{
    recorder *self = user;
    self->call = call;
    self->has_viewport |= strcmp(call->function->name, "glViewport") == 0;
    if (call->is_missing)
        fp_say(fp_add_message(self->recording, call->position, "warning"),
               "fixpipe has no %s, so the call is skipped", call->function->name);
    if (call->is_bare_vertex && !self->has_bare_vertex)
        fp_say(fp_add_message(self->recording, call->position, "note"),
               "vertices outside glBegin and glEnd are taken as points; a real GL would ignore them");
    self->has_bare_vertex |= call->is_bare_vertex;
    return !self->hooks || self->hooks->wants(call);
}

/* Both functions take a point, two matrices and a viewport, and then the addresses of the result. */
static void record_projection(fp_recording *recording, const fp_scene_call *call, bool is_forward)
{
    fp_recorded_projection projection = {.call = call->function->name,
                                         .position = call->position,
                                         .vertices_before = recording->vertex_count,
                                         .is_forward = is_forward,
                                         .has_result = call->result != 0};
    double *given = is_forward ? projection.object : projection.window;
    double *result = is_forward ? projection.window : projection.object;
    for (int i = 0; i < 3; i++) {
        given[i] = call->arguments[i].number;
        result[i] = projection.has_result ? *(const double *)call->arguments[6 + i].pointer : NAN;
    }
    const double *modelview = call->arguments[3].pointer;
    const double *lens = call->arguments[4].pointer;
    for (int row = 0; is_forward && row < 4; row++)
        projection.clip_w += lens[4 * row + 3] * (modelview[row] * given[0] + modelview[4 + row] * given[1] +
                                                  modelview[8 + row] * given[2] + modelview[12 + row]);
    recording->projections = fp_grown(recording->projections, recording->projection_count, sizeof projection);
    recording->projections[recording->projection_count++] = projection;
}

static void after_call(const fp_scene_call *call, void *user)
{
    recorder *self = user;
    const bool is_forward = strcmp(call->function->name, "gluProject") == 0;
    if (is_forward || strcmp(call->function->name, "gluUnProject") == 0)
        record_projection(self->recording, call, is_forward);
    self->call = NULL;
}

static void on_settled(const fp_scene_call *call, void *user)
{
    const recorder *self = user;
    if (self->hooks)
        self->hooks->settled(call, self->hooks->user);
}

static void on_unclosed(const char *closer, fp_scene_position opened, void *user)
{
    fp_say(fp_add_message(((recorder *)user)->recording, opened, "warning"),
           "the scene ends before the %s that matches this call", closer);
}

static void on_warning(fp_scene_position position, const char *text, void *user)
{
    fp_say(fp_add_message(((recorder *)user)->recording, position, "warning"), "%s", text);
}

bool fp_record(const fp_scene *scene, const fp_recording_hooks *hooks, fp_recording *recording,
               fp_scene_error *error)
{
    *recording = (fp_recording){0};
    fixpipe_context *context = fixpipe_create_context(NULL);
    if (!context) {
        *error = (fp_scene_error){.message = "out of memory"};
        return false;
    }
    fixpipe_make_current(context);
    recorder self = {.recording = recording, .hooks = hooks};
    fixpipe_set_debug_callback(on_message, &self);
    fixpipe_set_tracer(&(fixpipe_tracer){on_vertex, on_primitive, &self});
    glViewport(0, 0, FP_WINDOW_WIDTH, FP_WINDOW_HEIGHT);
    if (hooks)
        hooks->start(hooks->user);

    const fp_scene_target target = {.find = fp_find_in_fixpipe,
                                    .before = before_call,
                                    .after = after_call,
                                    .settled = on_settled,
                                    .unclosed = on_unclosed,
                                    .warn = on_warning,
                                    .user = &self};
    const bool played = fp_scene_play(scene, &target, error);
    fixpipe_get_view(&recording->final_view);
    fixpipe_destroy_context(context);
    return played;
}

void fp_recording_free(fp_recording *recording)
{
    free(recording->vertices);
    free(recording->views);
    free(recording->projections);
    free(recording->messages);
}

void fp_print_messages(const char *name, const fp_recording *recording)
{
    for (size_t i = 0; i < recording->message_count; i++) {
        const fp_message *message = &recording->messages[i];
        fp_print_message(name, message->position, message->kind, message->text);
    }
    if (recording->dropped_messages > 0)
        fprintf(stderr, "%s: %zu more messages are left out\n", name, recording->dropped_messages);
}

void fp_json_messages(fp_json *json, const fp_recording *recording)
{
    fp_json_open(json, "messages", '[');
    for (size_t i = 0; i < recording->message_count; i++) {
        fp_json_open(json, NULL, '{');
        fp_json_position(json, recording->messages[i].position);
        fp_json_string(json, "kind", recording->messages[i].kind);
        fp_json_string(json, "text", recording->messages[i].text);
        fp_json_close(json, '}');
    }
    fp_json_close(json, ']');
}
