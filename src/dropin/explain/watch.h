/* What is kept for each context that takes part in the frame. */
#ifndef FP_DROPIN_EXPLAIN_WATCH_H
#define FP_DROPIN_EXPLAIN_WATCH_H

#include "dropin/explain/fights.h"
#include "gl/context/context.h"

typedef struct fp_watch {
    fp_sink sink;  /* receives the pipeline's primitives */
    fp_sink *host; /* the sink that they are passed on to */
    struct fp_watch *next;
    fixpipe_context *ctx; /* with a reference */
    uint32_t number;

    /* The draw that is open: the latest GL call that drew. */
    uint32_t draw, site;
    GLuint list;
    char call[sizeof((fp_part_record *)0)->call];
    bool has_passed; /* under the latest settings */
    fp_part_record part;

    /* As last logged. */
    fixpipe_view view;
    fp_settings_record settings;

    fixpipe_vertex_trace raster_trace;
    fixpipe_view raster_view;
    int extent[2]; /* of the viewports that were drawn to in the window */
    fp_fights fights;
} fp_watch;

/* draws.c: these follow the events of the same names. */
void fp_watch_sink(fp_watch *watch);
void fp_watch_begin(fp_watch *watch, GLenum mode);
void fp_watch_vertex(fp_watch *watch, fp_vec4 position);
void fp_watch_end(fp_watch *watch);
void fp_watch_list(fp_watch *watch, GLuint list);
void fp_watch_pixels(fp_watch *watch, const fp_pixel_event *pixels);

/* Of all contexts. */
bool fp_has_seen_draws(void);

/* For a call that has nothing to draw. */
void fp_watch_empty_draw(fp_watch *watch, fp_part_kind kind);

/* The pipeline's observer. */
void fp_watch_primitive(void *user, const uint32_t *slots, int count, fixpipe_fate fate);

#endif
