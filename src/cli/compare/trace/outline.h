/* Where a trace's frames end, and after which calls a picture can be taken. */
#ifndef FP_CLI_COMPARE_TRACE_OUTLINE_H
#define FP_CLI_COMPARE_TRACE_OUTLINE_H

#include "cli/compare/trace/calls.h"

/* A call that draws, outside glBegin and glNewList. Their ends stand for what they enclose. */
typedef struct fp_trace_draw {
    uint32_t call;
    uint32_t origin; /* the glBegin of a glEnd, or the glNewList of a glEndList or glCallList; or 0 */
    bool is_offscreen;
    bool ends_pass; /* a clear or another target follows, which may hide what it has drawn */
} fp_trace_draw;

typedef struct fp_trace_frame {
    uint32_t call, made_current;
    uint64_t drawable, end;
    size_t draws; /* up to here, in all frames */
    bool is_swap;
} fp_trace_frame;

/* A glViewport that is larger than those before it in its drawable. */
typedef struct fp_trace_resize {
    uint32_t call, next_call;
    uint64_t drawable;
    const char *swap; /* the window system's function */
} fp_trace_resize;

typedef struct fp_outline {
    fp_trace_draw *draws;
    fp_trace_frame *frames;
    fp_trace_resize *resizes;
    size_t draw_count, frame_count, resize_count;
    uint64_t calls, end;
    bool has_more_than_clears, has_context, uses_egl, has_swapped, uses_x_font, accumulates, is_damaged;
    int file;
    fp_call_reader *reader;
    struct fp_traced_state *state;
} fp_outline;

/* False, with errno set and nothing to close, if the file cannot be opened. */
bool fp_outline_open(fp_outline *outline, const char *path);
/* Ignores one that is zeroed. */
void fp_outline_close(fp_outline *outline);

/* Reads on until there are that many swapped frames, or for a moment. False if it has read all there is. */
bool fp_outline_read(fp_outline *outline, size_t frames);

/* Drops the frames beyond that many. Drawing that no flush has followed counts if there is no other frame. */
void fp_outline_finish(fp_outline *outline, size_t frames);

#endif
