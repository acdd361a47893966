/* Plays a scene on fixpipe and keeps what happened to every vertex. */
#ifndef FP_CLI_RECORDING_H
#define FP_CLI_RECORDING_H

#include "cli/output.h"
#include "cli/own_functions.h"

#include <GL/fixpipe.h>

/* The window that a scene is drawn in, and so its viewport until it sets one. */
enum { FP_WINDOW_WIDTH = 800, FP_WINDOW_HEIGHT = 600 };

enum { FP_MAX_MESSAGES = 100, FP_USER_PLANES = 8 };

typedef struct fp_recorded_vertex {
    fixpipe_vertex_trace trace;
    const char *call;
    fp_scene_position position;
    size_t view;    /* index into the recording's views */
    unsigned fates; /* 1 << fixpipe_fate, for each primitive that it is part of */
} fp_recorded_vertex;

/* A call of gluProject or gluUnProject. */
typedef struct fp_recorded_projection {
    const char *call;
    fp_scene_position position;
    size_t vertices_before;
    bool is_forward, has_result;
    double object[3], window[3];
    double clip_w; /* of gluProject's point */
} fp_recorded_projection;

typedef struct fp_message {
    fp_scene_position position;
    const char *kind; /* a GL error's name, "warning" or "note" */
    char text[FP_SENTENCE_SIZE];
} fp_message;

typedef struct fp_recording {
    fp_recorded_vertex *vertices;
    size_t vertex_count;
    fixpipe_view *views; /* a new one whenever it differs from the one before */
    size_t view_count;
    fixpipe_view final_view;
    fp_recorded_projection *projections;
    size_t projection_count;
    fp_message *messages; /* the first FP_MAX_MESSAGES */
    size_t message_count, dropped_messages;
} fp_recording;

/* Lets a subcommand take part in the playing. Every function is required. */
typedef struct fp_recording_hooks {
    void (*start)(void *user);
    bool (*wants)(const fp_scene_call *call);
    void (*settled)(const fp_scene_call *call, void *user);
    void *user;
} fp_recording_hooks;

/* Plays in a new context. `hooks` may be NULL. Free the recording whether or not this fails. */
bool fp_record(const fp_scene *scene, const fp_recording_hooks *hooks, fp_recording *recording,
               fp_scene_error *error);
void fp_recording_free(fp_recording *recording);

/* Returns the new message's text, for the caller to write. */
char *fp_add_message(fp_recording *recording, fp_scene_position position, const char *kind);
void fp_print_messages(const char *name, const fp_recording *recording);
void fp_json_messages(fp_json *json, const fp_recording *recording);

#endif
