/* Reads a frame from the drop-in's log. */
#include "cli/run/explain/frame.h"

#include <math.h>
#include <stdlib.h>

enum { REMEMBERED_CLEARS = 16 };

typedef struct context {
    const fp_settings_record *settings;
    size_t view;
    bool has_view;
    const fp_stacks_record *start;
    struct push {
        uint32_t site;
        bool is_before_drawing;
    } pushes[FP_STACKS][FP_MOST_PUSHES];
    bool has_drawn;
    uint32_t reads;
    size_t first_unread;                                 /* among the parts */
    const fp_clear_record *clears[REMEMBERED_CLEARS][2]; /* of colour and of depth, by framebuffer */
} context;

static size_t least_size(fp_record_kind kind)
{
    switch (kind) {
    case FP_RECORD_MESSAGE: return sizeof(fp_message_record) + 1;
    case FP_RECORD_START:
    case FP_RECORD_SKIP:
    case FP_RECORD_STOP: return sizeof(fp_stacks_record);
    case FP_RECORD_VIEW: return sizeof(fixpipe_view);
    case FP_RECORD_SETTINGS: return sizeof(fp_settings_record);
    case FP_RECORD_VERTEX: return sizeof(fp_vertex_record);
    case FP_RECORD_PRIMITIVE: return sizeof(fp_primitive_record);
    case FP_RECORD_PART: return sizeof(fp_part_record);
    case FP_RECORD_CLEAR: return sizeof(fp_clear_record);
    case FP_RECORD_PUSH: return sizeof(fp_push_record);
    case FP_RECORD_FIGHT: return sizeof(fp_fight_record);
    case FP_RECORD_END: return sizeof(fp_end_record);
    default: return 0;
    }
}

/* NULL at the end, which a program that was killed may have left ragged. */
static const fp_record_header *next_record(const char *log, size_t size, size_t *at)
{
    const fp_record_header *header = size - *at >= sizeof *header ? (const void *)(log + *at) : NULL;
    if (!header || header->size > size - *at || header->size % FP_RECORD_ALIGNMENT ||
        header->size < sizeof *header + least_size(header->kind))
        return NULL;
    *at += header->size;
    return header;
}

/* A script may run several programs. This is the first that ended the frame, or else the last that drew. */
static int32_t choose_process(const char *log, size_t size)
{
    int32_t last = 0, last_to_draw = 0;
    size_t at = 0;
    for (const fp_record_header *header; (header = next_record(log, size, &at));) {
        if (header->kind == FP_RECORD_END)
            return header->process;
        last = header->process;
        last_to_draw = header->kind == FP_RECORD_PART ? last : last_to_draw;
    }
    return last_to_draw ? last_to_draw : last;
}

static const fp_clear_record *latest_clear(const context *from, GLuint framebuffer, bool is_depth)
{
    const fp_clear_record *clear = from->clears[framebuffer % REMEMBERED_CLEARS][is_depth];
    return clear && clear->framebuffer == framebuffer ? clear : NULL;
}

static void add_part(fp_frame *frame, context *from, const fp_record_header *header,
                     const fp_part_record *record)
{
    if (!from->settings || !from->has_view || !record->draw)
        return;
    for (; frame->draw_count < record->draw; frame->draw_count++) {
        frame->draws = fp_grown(frame->draws, frame->draw_count, sizeof *frame->draws);
        frame->draws[frame->draw_count] = (fp_draw){0};
    }
    fp_draw *draw = &frame->draws[record->draw - 1];
    draw->site = header->site;
    draw->part_count++;
    draw->vertices += record->vertices;
    for (int fate = 0; fate < FP_FATES; fate++)
        draw->fates[fate] += record->fates[fate];
    frame->parts = fp_grown(frame->parts, frame->part_count, sizeof *frame->parts);
    frame->parts[frame->part_count++] =
        (fp_part){.record = record,
                  .settings = from->settings,
                  .view = from->view,
                  .color_clear = latest_clear(from, from->settings->framebuffer, false),
                  .depth_clear = latest_clear(from, from->settings->framebuffer, true),
                  .reads = from->reads,
                  .draw = record->draw,
                  .context = header->context};
    from->has_drawn = true;
}

/* A framebuffer object's images may have been used or exchanged since, so only the window's drawing counts as
 * lost. */
static void add_clear(fp_frame *frame, context *from, const fp_record_header *header,
                      const fp_clear_record *clear)
{
    const fp_clear_record **latest = from->clears[clear->framebuffer % REMEMBERED_CLEARS];
    from->has_drawn = true;
    if (clear->mask & GL_DEPTH_BUFFER_BIT)
        latest[1] = clear;
    if (!(clear->mask & GL_COLOR_BUFFER_BIT))
        return;
    latest[0] = clear;
    if (clear->framebuffer || clear->is_scissored)
        return;
    for (; from->first_unread < frame->part_count; from->first_unread++) {
        fp_part *part = &frame->parts[from->first_unread];
        if (part->context == header->context && !part->settings->framebuffer &&
            part->settings->draw_buffer == clear->draw_buffer) {
            part->is_cleared = true;
            part->clear_site = header->site;
        }
    }
}

static void add_vertex(fp_frame *frame, const context *from, const fp_vertex_record *record)
{
    if (!from->settings || !from->has_view)
        return;
    frame->vertices = fp_grown(frame->vertices, frame->vertex_count, sizeof *frame->vertices);
    fp_frame_vertex *vertex = &frame->vertices[frame->vertex_count++];
    *vertex = (fp_frame_vertex){{.trace = record->trace, .view = from->view}, record, from->settings};
    for (int i = 0; i < 4 && from->settings->has_vertex_shader; i++)
        vertex->recorded.trace.eye[i] = NAN;
}

static int compare_serials(const void *serial, const void *vertex)
{
    const size_t a = *(const size_t *)serial, b = ((const fp_frame_vertex *)vertex)->record->serial;
    return (a > b) - (a < b);
}

static void add_primitive(fp_frame *frame, const fp_primitive_record *primitive)
{
    for (int i = 0; i < primitive->count && frame->vertex_count; i++) {
        fp_frame_vertex *vertex = bsearch(&primitive->serials[i], frame->vertices, frame->vertex_count,
                                          sizeof *frame->vertices, compare_serials);
        if (vertex)
            vertex->recorded.fates |= FP_BIT(primitive->fate);
    }
}

static void add_message(fp_frame *frame, const fp_record_header *header, const fp_message_record *message)
{
    fp_finding finding = {.severity = message->is_inquiry ? FP_NOTE
                                      : message->error    ? FP_ERROR
                                                          : FP_WARNING,
                          .topic = message->error ? "gl_error" : "gl_warning",
                          .error = message->error,
                          .site = header->site,
                          .is_early = header->context == 0};
    fp_say(finding.text, "%.*s", (int)(header->size - sizeof *header - sizeof *message), message->text);
    fp_add_finding(frame, &finding);
}

static void say_stack(char *words, int stack)
{
    if (stack >= FP_ATTRIB_STACK)
        fp_say(words, "the %sattribute stack", stack == FP_ATTRIB_STACK ? "" : "client ");
    else if (stack >= FP_MATRIX_TEXTURE0)
        fp_say(words, "the GL_TEXTURE matrix stack of unit %d", stack - FP_MATRIX_TEXTURE0);
    else
        fp_say(words, "the %s matrix stack", stack == FP_MATRIX_MODELVIEW ? "GL_MODELVIEW" : "GL_PROJECTION");
}

static void check_stack(fp_frame *frame, const context *from, int stack, int pushes)
{
    const char *what = stack < FP_ATTRIB_STACK    ? "Matrix"
                       : stack == FP_ATTRIB_STACK ? "Attrib"
                                                  : "ClientAttrib";
    const int before = from->start->pushes[stack];
    const int surplus = abs(pushes - before);
    fp_finding finding = {.severity = FP_WARNING, .topic = "stack"};
    if (!surplus || pushes > FP_MOST_PUSHES)
        return;
    say_stack(finding.text, stack);
    fp_say(finding.text, " is unbalanced over the frame: %d gl%s%s %s no gl%s%s", surplus,
           pushes > before ? "Push" : "Pop", what, surplus == 1 ? "has" : "calls have",
           pushes > before ? "Pop" : "Push", what);
    if (pushes > before) {
        const struct push *last = &from->pushes[stack][pushes - 1];
        finding.site = last->site;
        /* The first frame holds the program's set-up too. */
        if ((frame->number == 1 || frame->follows_empty_frames) && last->is_before_drawing) {
            finding.severity = FP_NOTE;
            fp_say(finding.text, ". It may be set-up that runs once; --frame %ld tells", frame->number + 1);
        }
    }
    fp_add_finding(frame, &finding);
}

static void check_balance(fp_frame *frame, const context *from, const fp_stacks_record *stacks)
{
    for (int stack = 0; stack < FP_STACKS && from->start; stack++)
        check_stack(frame, from, stack, stacks->pushes[stack]);
    if (!stacks->open_list)
        return;
    fp_finding finding = {.severity = FP_WARNING, .topic = "open_list"};
    fp_say(finding.text, "glNewList(%u) has no glEndList, so later calls go into the list",
           stacks->open_list);
    fp_add_finding(frame, &finding);
}

static void take_record(fp_frame *frame, context *from, const fp_record_header *header)
{
    const void *body = header + 1;
    const fp_push_record *push = body;
    switch (header->kind) {
    case FP_RECORD_SITE: fp_add_site(&frame->sites, header->site, body, header->size - sizeof *header); break;
    case FP_RECORD_MESSAGE: add_message(frame, header, body); break;
    case FP_RECORD_START:
        from->start = body;
        frame->context_count++;
        frame->is_double_buffered |= from->start->is_double_buffered;
        break;
    case FP_RECORD_VIEW:
        frame->views = fp_grown(frame->views, frame->view_count, sizeof *frame->views);
        from->view = frame->view_count++;
        from->has_view = true;
        frame->views[from->view] = *(const fixpipe_view *)body;
        break;
    case FP_RECORD_SETTINGS: from->settings = body; break;
    case FP_RECORD_VERTEX: add_vertex(frame, from, body); break;
    case FP_RECORD_PRIMITIVE: add_primitive(frame, body); break;
    case FP_RECORD_PART: add_part(frame, from, header, body); break;
    case FP_RECORD_CLEAR: add_clear(frame, from, header, body); break;
    case FP_RECORD_READ:
        from->first_unread = frame->part_count;
        from->reads++;
        break;
    case FP_RECORD_PUSH:
        if ((unsigned)push->stack < FP_STACKS && (unsigned)push->pushes - 1 < FP_MOST_PUSHES)
            from->pushes[push->stack][push->pushes - 1] = (struct push){header->site, !from->has_drawn};
        break;
    case FP_RECORD_FIGHT:
        frame->fights = fp_grown(frame->fights, frame->fight_count, sizeof body);
        frame->fights[frame->fight_count++] = body;
        break;
    case FP_RECORD_SKIP:
        *from = (context){.start = body};
        frame->number++;
        frame->follows_empty_frames = true;
        for (size_t i = 0; i < frame->finding_count; i++)
            frame->findings[i].is_early = true;
        break;
    case FP_RECORD_STOP: check_balance(frame, from, body); break;
    case FP_RECORD_END:
        frame->end = body;
        frame->last_context = header->context;
        break;
    }
}

void fp_load_frame(fp_frame *frame, const char *log, size_t size)
{
    const int32_t process = choose_process(log, size);
    context *contexts = NULL;
    size_t count = 0, at = 0;
    for (const fp_record_header *header; !frame->end && (header = next_record(log, size, &at));) {
        if (header->process != process)
            continue;
        for (; count <= header->context; count++) {
            contexts = fp_grown(contexts, count, sizeof *contexts);
            contexts[count] = (context){0};
        }
        take_record(frame, &contexts[header->context], header);
    }
    free(contexts);
    /* No frame with a draw came, so the last empty one stands. */
    static const fp_end_record unseen;
    if (!frame->end && frame->follows_empty_frames && !frame->draw_count) {
        frame->number--;
        frame->end = &unseen;
    }
}

void fp_free_frame(fp_frame *frame)
{
    fp_free_sites(&frame->sites);
    free(frame->views);
    free(frame->parts);
    free(frame->draws);
    free(frame->vertices);
    free(frame->findings);
    free(frame->fights);
    free(frame->groups);
    free(frame->hidden);
}
