/* The commands that draw from vertex arrays: their checks, and their form in a display list. */
#include "gl/vertex/draw.h"

#include "gl/context/context.h"

/* Executing and compiling differ in where errors and vertices go. */
typedef struct destination {
    fp_reporter *report;
    void (*draw)(fixpipe_context *ctx, fp_array_draw *draw);
    void (*draw_nothing)(fixpipe_context *ctx); /* may be NULL */
} destination;

static void save_attributes(fixpipe_context *ctx, const void *mask)
{
    FP_EACH_ATTRIBUTE (attribute, *(const fp_attribute_mask *)mask)
        ctx->lists.saved[attribute] = ctx->state.current[attribute];
}

static void restore_attributes(fixpipe_context *ctx, const void *mask)
{
    FP_EACH_ATTRIBUTE (attribute, *(const fp_attribute_mask *)mask)
        fp_set_attribute(ctx, (int)attribute, ctx->lists.saved[attribute]);
}

/* GL leaves the current values undefined after a draw. Mesa keeps them, in a list too, and programs light
 * their next shape with that normal. Consecutive draws with the same arrays share one save, so that they make
 * one mesh. */
static void record_opened(fixpipe_context *ctx, const fp_array_draw *draw)
{
    fp_list *list = ctx->lists.open;
    fp_last_draw *last = &ctx->lists.last_draw;
    const fp_attribute_mask given = draw->attributes & ~FP_ATTRIBUTE_BIT(FP_ATTRIBUTE_POSITION);
    if (given && given == last->given && list->size == last->after_restore)
        list->size = last->before_restore;
    else if (given)
        fp_list_append_call(ctx, save_attributes, &given, sizeof given);
    fp_record_array_begin(ctx, draw->mode);
    for (size_t i = 0; i < draw->count && !ctx->lists.has_failed; i++)
        fp_pass_element(ctx, draw, i, fp_record_any_attribute);
    fp_record_end(ctx);
    const size_t before_restore = list->size;
    if (given)
        fp_list_append_call(ctx, restore_attributes, &given, sizeof given);
    *last = (fp_last_draw){given, before_restore, list->size};
}

static bool has_positions(const fixpipe_context *ctx)
{
    const fp_array *arrays = ctx->state.arrays.attributes;
    return arrays[FP_ATTRIBUTE_POSITION].enabled || arrays[FP_ATTRIBUTE_GENERIC0].enabled;
}

/* Only a vertex shader draws these, and whether there is one is known when the list runs. */
static void record_without_positions(fixpipe_context *ctx, const fp_array_draw *draw)
{
    const size_t start = ctx->lists.open->size;
    fp_array_draw placed = *draw;
    fp_open_current_position(ctx, &placed);
    ctx->lists.last_draw.given = 0;
    record_opened(ctx, &placed);
    ctx->lists.last_draw.given = 0;
    fp_require_vertex_shader(ctx, start);
}

static void record_draw(fixpipe_context *ctx, fp_array_draw *draw)
{
    fp_open_draw(ctx, fp_record_error, draw, FP_ALL_ATTRIBUTES,
                 has_positions(ctx) ? record_opened : record_without_positions);
}

static void replay_empty_draw(fixpipe_context *ctx, const void *call)
{
    ctx->call = *(const char *const *)call;
    fp_admit(ctx, FP_GATE_PRIMITIVE);
}

/* Even a draw with no vertices is an error if the list is called inside a primitive. */
static void record_empty_draw(fixpipe_context *ctx)
{
    fp_list_append_call(ctx, replay_empty_draw, &ctx->call, sizeof ctx->call);
}

static void open_element(fixpipe_context *ctx, fp_reporter *report, GLint index, fp_draw_action *action)
{
    fp_array_draw draw;
    draw.mode = GL_POINTS;
    draw.count = 1;
    draw.indices.data = NULL;
    draw.range[0] = draw.range[1] = (uint32_t)index;
    if (index < 0)
        report(ctx, GL_INVALID_VALUE, "i is %d, but must not be negative", index);
    else
        fp_open_draw(ctx, report, &draw, FP_ALL_ATTRIBUTES, action);
}

static void set_unless_position(fixpipe_context *ctx, int attribute, fp_vec4 value)
{
    if (attribute != FP_ATTRIBUTE_POSITION)
        fp_set_attribute(ctx, attribute, value);
}

static void leave_element(fixpipe_context *ctx, const fp_array_draw *draw)
{
    fp_pass_element(ctx, draw, 0, set_unless_position);
}

static void ignore_error(fixpipe_context *ctx, GLenum error, const char *format, ...)
{
    (void)ctx, (void)error, (void)format;
}

/* Under GL_COMPILE_AND_EXECUTE, Mesa leaves the last vertex's values current, and programs use them. */
static void execute_draw(fixpipe_context *ctx, fp_array_draw *draw)
{
    if (!FP_UNLIKELY(ctx->gate & FP_GATE_COMPILING)) {
        fp_execute_draw(ctx, draw);
        return;
    }
    const uint32_t last = draw->indices.data ? fp_index_at(draw->indices, draw->count - 1) : draw->range[1];
    if (fp_execute_draw(ctx, draw))
        open_element(ctx, ignore_error, (GLint)last, leave_element);
}

static const destination executing = {fp_error, execute_draw, NULL};
static const destination compiling = {fp_record_error, record_draw, record_empty_draw};

static bool may_run_vertex_shader(fixpipe_context *ctx)
{
    fp_validate_assembly(ctx);
    return fp_has_vertex_shader(ctx);
}

static bool has_vertices(fixpipe_context *ctx, const destination *to, const GLsizei *counts, GLsizei draws)
{
    const bool may_draw =
        has_positions(ctx) || (to == &compiling ? fp_has(ctx, FP_GL21) : may_run_vertex_shader(ctx));
    for (GLsizei i = 0; i < draws && may_draw; i++)
        if (counts[i])
            return true;
    if (to->draw_nothing)
        to->draw_nothing(ctx);
    else if (!may_draw && draws && counts[0])
        FP_NOTIFY(ctx, FP_EVENT_NO_POSITIONS, NULL);
    return false;
}

static bool check_count(fixpipe_context *ctx, const destination *to, const char *what, GLint count)
{
    if (count < 0)
        to->report(ctx, GL_INVALID_VALUE, "%s is %d, but must not be negative", what, count);
    return count >= 0;
}

static bool check_counts(fixpipe_context *ctx, const destination *to, const char *what, const GLint *counts,
                         GLsizei draws)
{
    for (GLsizei i = 0; i < draws; i++)
        if (!counts || !check_count(ctx, to, what, counts[i]))
            return false;
    return true;
}

static void draw_arrays(fixpipe_context *ctx, const destination *to, GLenum mode, const GLint *first,
                        const GLsizei *count, GLsizei draws)
{
    if (!check_count(ctx, to, "drawcount", draws) || !check_counts(ctx, to, "count", count, draws) ||
        !check_counts(ctx, to, "first", first, draws) || !fp_check_mode(ctx, to->report, mode) ||
        !has_vertices(ctx, to, count, draws))
        return;
    for (GLsizei i = 0; i < draws; i++) {
        fp_array_draw draw;
        draw.mode = mode;
        draw.count = (size_t)count[i];
        draw.indices.data = NULL;
        draw.range[0] = (uint32_t)first[i];
        draw.range[1] = draw.range[0] + (uint32_t)count[i] - 1;
        if (draw.count)
            to->draw(ctx, &draw);
    }
}

/* Shortens the draw to the indices that exist. False if none can be read. */
static bool locate_indices(fixpipe_context *ctx, const destination *to, const void *indices,
                           fp_array_draw *draw)
{
    const fp_buffer *buffer = draw->index_buffer = ctx->state.arrays.element_buffer;
    draw->indices.data = indices;
    if (!buffer && !indices)
        fp_warn(ctx->call, "indices is NULL and no element buffer is bound, so nothing is drawn");
    if (!buffer)
        return indices != NULL;
    if (buffer->is_mapped) {
        to->report(ctx, GL_INVALID_OPERATION, "the element buffer is mapped");
        return false;
    }
    const uintptr_t offset = (uintptr_t)indices;
    const size_t size = fp_type_size(draw->indices.type);
    const size_t room = offset < (uintptr_t)buffer->size ? buffer->size - offset : 0;
    if ((uint64_t)draw->count * size > room) {
        fp_warn(ctx->call, "the indices reach past the end of their buffer, so only those inside are drawn");
        draw->count = room / size;
    }
    draw->indices.data = draw->count ? buffer->data + offset : NULL;
    return draw->count != 0;
}

static void draw_elements(fixpipe_context *ctx, const destination *to, GLenum mode, const GLsizei *count,
                          GLenum type, const void *const *indices, GLsizei draws)
{
    if (!check_count(ctx, to, "drawcount", draws) || !check_counts(ctx, to, "count", count, draws) ||
        !fp_check_mode(ctx, to->report, mode))
        return;
    if (type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT && type != GL_UNSIGNED_INT) {
        to->report(ctx, GL_INVALID_ENUM, "type cannot be %s: indices are unsigned integers", FP_NAME(type));
        return;
    }
    if (!has_vertices(ctx, to, count, draws))
        return;
    for (GLsizei i = 0; indices && i < draws; i++) {
        if (!count[i])
            continue;
        fp_array_draw draw;
        draw.mode = mode;
        draw.count = (size_t)count[i];
        draw.indices.type = type;
        if (!locate_indices(ctx, to, indices[i], &draw))
            continue;
        fp_find_range(&ctx->pipeline.index_kernels, &draw);
        to->draw(ctx, &draw);
    }
}

/* Programs often get the range wrong, so the indices themselves say what is read. */
static void draw_range(fixpipe_context *ctx, const destination *to, GLenum mode, GLuint start, GLuint end,
                       GLsizei count, GLenum type, const void *indices)
{
    if (end < start)
        to->report(ctx, GL_INVALID_VALUE, "end is %u, but must not be below start, %u", end, start);
    else
        draw_elements(ctx, to, mode, &count, type, &indices, 1);
}

static void set_element(fixpipe_context *ctx, const fp_array_draw *draw)
{
    fp_pass_element(ctx, draw, 0, fp_set_attribute);
}

static void record_element(fixpipe_context *ctx, const fp_array_draw *draw)
{
    fp_pass_element(ctx, draw, 0, fp_record_any_attribute);
}

void fp_array_element(fixpipe_context *ctx, GLint index)
{
    open_element(ctx, fp_error, index, set_element);
}

void fp_compile_array_element(fixpipe_context *ctx, GLint index)
{
    open_element(ctx, fp_record_error, index, record_element);
}

void fp_draw_arrays(fixpipe_context *ctx, GLenum mode, GLint first, GLsizei count)
{
    draw_arrays(ctx, &executing, mode, &first, &count, 1);
}

void fp_compile_draw_arrays(fixpipe_context *ctx, GLenum mode, GLint first, GLsizei count)
{
    draw_arrays(ctx, &compiling, mode, &first, &count, 1);
}

void fp_multi_draw_arrays(fixpipe_context *ctx, GLenum mode, const GLint *first, const GLsizei *count,
                          GLsizei drawcount)
{
    draw_arrays(ctx, &executing, mode, first, count, drawcount);
}

void fp_compile_multi_draw_arrays(fixpipe_context *ctx, GLenum mode, const GLint *first, const GLsizei *count,
                                  GLsizei drawcount)
{
    draw_arrays(ctx, &compiling, mode, first, count, drawcount);
}

void fp_draw_elements(fixpipe_context *ctx, GLenum mode, GLuint start, GLuint end, GLsizei count, GLenum type,
                      const void *indices)
{
    draw_range(ctx, &executing, mode, start, end, count, type, indices);
}

void fp_compile_draw_elements(fixpipe_context *ctx, GLenum mode, GLuint start, GLuint end, GLsizei count,
                              GLenum type, const void *indices)
{
    draw_range(ctx, &compiling, mode, start, end, count, type, indices);
}

void fp_multi_draw_elements(fixpipe_context *ctx, GLenum mode, const GLsizei *count, GLenum type,
                            const void *const *indices, GLsizei drawcount)
{
    draw_elements(ctx, &executing, mode, count, type, indices, drawcount);
}

void fp_compile_multi_draw_elements(fixpipe_context *ctx, GLenum mode, const GLsizei *count, GLenum type,
                                    const void *const *indices, GLsizei drawcount)
{
    draw_elements(ctx, &compiling, mode, count, type, indices, drawcount);
}
