/* A frame of a program: what its log holds, and what is made of that. It points into the log. */
#ifndef FP_CLI_RUN_EXPLAIN_FRAME_H
#define FP_CLI_RUN_EXPLAIN_FRAME_H

#include "cli/explain/recording.h"
#include "cli/run/explain/sites.h"
#include "dropin/explain/record.h"

/* Why a draw shows nothing, in the order of the pipeline. */
typedef enum fp_cause {
    FP_CAUSE_NO_LIST,
    FP_CAUSE_STRAY_VERTEX,
    FP_CAUSE_NO_POSITIONS,
    FP_CAUSE_TOO_FEW_VERTICES,
    FP_CAUSE_RENDER_MODE,
    FP_CAUSE_CLIPPED,
    FP_CAUSE_CULLED,
    FP_CAUSE_NO_FRAGMENT, /* and the next four, as in fp_reach */
    FP_CAUSE_SCISSOR,
    FP_CAUSE_ALPHA,
    FP_CAUSE_STENCIL,
    FP_CAUSE_DEPTH,
    FP_CAUSE_DRAW_BUFFER,
    FP_CAUSE_COLOR_MASK,
    FP_CAUSE_BLENDING,
    FP_CAUSE_CLEARED,
    FP_CAUSE_COVERED,
    FP_CAUSE_LIGHTING,
    FP_CAUSE_TEXTURE,
    FP_CAUSE_BLANK_PICTURE,
    FP_SHOWS
} fp_cause;

/* A part of a draw, and what it was drawn under. */
typedef struct fp_part {
    const fp_part_record *record;
    const fp_settings_record *settings;
    size_t view;
    const fp_clear_record *color_clear, *depth_clear; /* the latest of its framebuffer, or NULL */
    uint32_t draw, context;
    uint32_t covering_draw; /* a later one that paints over it, or 0 */
    uint32_t reads;         /* of its context's framebuffer, before it */
    uint32_t clear_site;
    bool is_cleared; /* later, before anything has read it */
} fp_part;

typedef struct fp_draw {
    uint32_t site;
    uint64_t vertices, fates[FP_FATES];
    size_t part_count;
    const fp_part *part;        /* the one that got furthest; NULL if the draw never ended */
    const fp_part *bad_texture; /* the first with an incomplete texture, or NULL */
    fp_cause cause;
} fp_draw;

/* Like draws: the same command at the same place, and in `hidden` the same cause too. */
typedef struct fp_group {
    const fp_draw *first;
    size_t count, shown;
    uint64_t fates[FP_FATES];
    bool has_shown_kin; /* a like draw shows */
} fp_group;

typedef enum fp_severity { FP_ERROR, FP_WARNING, FP_NOTE } fp_severity;

typedef struct fp_finding {
    fp_severity severity;
    const char *topic;
    char text[FP_SENTENCE_SIZE];
    GLenum error;
    uint32_t site, draw; /* 0 for none */
    size_t count;
    bool is_early; /* from before the frame */
} fp_finding;

typedef struct fp_frame_vertex {
    fp_recorded_vertex recorded;
    const fp_vertex_record *record;
    const fp_settings_record *settings;
} fp_frame_vertex;

typedef struct fp_frame {
    long number;
    bool follows_empty_frames;
    uint32_t chosen_draw;     /* whose vertices are wanted, or 0 */
    const fp_end_record *end; /* NULL if the frame did not end */
    uint32_t last_context;    /* whose window that describes */
    size_t context_count;
    bool is_double_buffered;
    fp_sites sites;
    fixpipe_view *views;
    fp_part *parts;
    fp_draw *draws;
    fp_frame_vertex *vertices;
    fp_finding *findings;
    const fp_fight_record **fights;
    fp_group *groups, *hidden;
    size_t view_count, part_count, draw_count, vertex_count, finding_count, fight_count;
    size_t unended_count; /* of draws that another thread was still making */
    size_t group_count, hidden_count, shown_count, dropped_findings;
} fp_frame;

static inline uint32_t fp_number_of(const fp_frame *frame, const fp_draw *draw)
{
    return (uint32_t)(draw - frame->draws) + 1;
}

/* load.c. The frame starts zeroed, but for `number` and `chosen_draw`. */
void fp_load_frame(fp_frame *frame, const char *log, size_t size);
void fp_free_frame(fp_frame *frame);

/* causes.c: gives each draw its cause. */
void fp_judge_draws(fp_frame *frame);

/* Whether the cause is hardly ever meant. */
bool fp_is_mistake(const fp_frame *frame, const fp_draw *draw);

/* covers.c: sets `covering_draw` where a later part is an opaque rectangle over all of it. */
void fp_find_covers(fp_frame *frame);

/* groups.c. fp_order_by_site puts like draws next to each other. fp_group_draws follows fp_judge_draws. */
void fp_order_by_site(const fp_frame *frame, fp_draw **order);
bool fp_are_like(const fp_frame *frame, const fp_draw *a, const fp_draw *b);
void fp_group_draws(fp_frame *frame);

/* findings.c. A finding like an earlier one only adds to its count. */
void fp_add_finding(fp_frame *frame, const fp_finding *finding);
fp_finding fp_finding_about(const fp_frame *frame, uint32_t draw, fp_severity severity, const char *topic);
void fp_find_problems(fp_frame *frame);

/* precision.c: adds the findings about near and far planes. */
void fp_check_depth_precision(fp_frame *frame);

/* lighting.c: says why a part is dark, and returns whether the cause would darken any shape. */
bool fp_say_darkness(char *words, const fp_part *part, const fixpipe_view *view);

/* words.c. Each adds to a sentence. */
void fp_say_call(char *words, const fp_draw *draw);
void fp_say_verdict(char *words, const fp_frame *frame, const fp_draw *draw);
void fp_say_texture(char *words, const fp_texture_record *texture);
void fp_say_error(char *words, GLenum error);
const char *fp_cause_name(fp_cause cause);
const char *fp_mode_name(GLenum mode);

/* The view that a verdict may go by: under a vertex shader the matrices may mean nothing. */
fixpipe_view fp_trusted_view(const fixpipe_view *view, const fp_settings_record *settings);

/* text.c and json.c */
void fp_print_frame(const fp_frame *frame, bool lists_all);
void fp_print_frame_json(const fp_frame *frame);

#endif
