/* Making and deleting display lists (GL 1.5, section 5.4). */
#include "gl/context/context.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

struct fp_kept {
    struct fp_kept *next;
    max_align_t data[];
};

static void destroy(fp_object *object)
{
    fp_list *list = (fp_list *)object;
    for (fp_mesh *mesh = list->meshes; mesh; mesh = mesh->next)
        fp_orphan_mirrors(&mesh->mirrors);
    while (list->kept) {
        struct fp_kept *next = list->kept->next;
        free(list->kept);
        list->kept = next;
    }
    free(list->nodes);
    free(list);
}

static void fail(fixpipe_context *ctx)
{
    if (!ctx->lists.has_failed)
        fp_memory_error(ctx, "the display list, which stays as it was");
    ctx->lists.has_failed = true;
}

static bool grow(fixpipe_context *ctx, size_t needed)
{
    fp_list *list = ctx->lists.open;
    const size_t capacity = needed + needed / 2 + 512;
    unsigned char *nodes = ctx->lists.has_failed || capacity < needed ? NULL : realloc(list->nodes, capacity);
    if (!nodes) {
        fail(ctx);
        return false;
    }
    list->nodes = nodes;
    ctx->lists.capacity = capacity;
    return true;
}

void fp_list_append_call(fixpipe_context *ctx, fp_replay replay, const void *arguments, size_t size)
{
    fp_list *list = ctx->lists.open;
    const size_t total = sizeof(fp_node) + (size + 7) / 8 * 8;
    if (list->size + total > ctx->lists.capacity && !grow(ctx, list->size + total))
        return;
    fp_node *node = (fp_node *)(list->nodes + list->size);
    *node = (fp_node){replay, (uint32_t)total};
    memcpy(node + 1, arguments, size);
    list->size += total;
}

void *fp_list_allocate(fixpipe_context *ctx, size_t count, size_t size)
{
    const bool fits = size == 0 || count <= (PTRDIFF_MAX - sizeof(struct fp_kept)) / size;
    struct fp_kept *kept = fits ? malloc(sizeof *kept + count * size) : NULL;
    if (!kept) {
        fail(ctx);
        return NULL;
    }
    kept->next = ctx->lists.open->kept;
    ctx->lists.open->kept = kept;
    return kept->data;
}

void *fp_list_keep(fixpipe_context *ctx, const void *data, ptrdiff_t count, size_t size)
{
    const size_t kept_count = count > 0 ? (size_t)count : 0;
    void *copy = data ? fp_list_allocate(ctx, kept_count, size) : NULL;
    return copy ? memcpy(copy, data, kept_count * size) : NULL;
}

typedef struct recorded_error {
    GLenum error;
    const char *call;
    char text[200];
} recorded_error;

static void replay_error(fixpipe_context *ctx, const void *arguments)
{
    const recorded_error *recorded = arguments;
    ctx->call = recorded->call;
    fp_error(ctx, recorded->error, "%s", recorded->text);
}

void fp_record_error(fixpipe_context *ctx, GLenum error, const char *format, ...)
{
    recorded_error recorded = {.error = error, .call = ctx->call};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(recorded.text, sizeof recorded.text, format, arguments);
    va_end(arguments);
    fp_list_append_call(ctx, replay_error, &recorded, sizeof recorded);
}

void fp_new_list(fixpipe_context *ctx, GLuint list, GLenum mode)
{
    if (list == 0) {
        fp_error(ctx, GL_INVALID_VALUE, "list is 0, which names no list");
    } else if (mode != GL_COMPILE && mode != GL_COMPILE_AND_EXECUTE) {
        FP_CHOICE_ERROR(ctx, "mode", mode, GL_COMPILE, GL_COMPILE_AND_EXECUTE);
    } else if (ctx->lists.open) {
        fp_error(ctx, GL_INVALID_OPERATION, "list %u is still open", ctx->state.list.index);
    } else {
        fp_list *open = calloc(1, sizeof *open);
        if (!open) {
            fp_memory_error(ctx, "a display list");
            return;
        }
        open->object = (fp_object){1, list, destroy};
        ctx->lists = (fp_list_machine){.open = open};
        ctx->state.list.index = list;
        ctx->state.list.mode = mode;
        ctx->gate |= FP_GATE_COMPILING;
    }
}

void fp_end_list(fixpipe_context *ctx)
{
    fp_list *list = ctx->lists.open;
    if (!list) {
        fp_error(ctx, GL_INVALID_OPERATION, "there is no glNewList to end");
        return;
    }
    fp_compile_meshes(ctx);
    unsigned char *trimmed = list->size ? realloc(list->nodes, list->size) : NULL;
    if (trimmed)
        list->nodes = trimmed;
    if (!ctx->lists.has_failed && !fp_names_put(&ctx->shared->lists, &list->object))
        fail(ctx);
    fp_release(&list->object);
    ctx->lists.open = NULL;
    ctx->state.list.index = ctx->state.list.mode = 0;
    ctx->gate &= ~FP_GATE_COMPILING;
}

static bool check_range(fixpipe_context *ctx, GLsizei range)
{
    if (range < 0)
        fp_error(ctx, GL_INVALID_VALUE, "range is %d, but must not be negative", range);
    return range > 0;
}

GLuint fp_gen_lists(fixpipe_context *ctx, GLsizei range)
{
    if (!check_range(ctx, range))
        return 0;
    const GLuint first = fp_names_reserve(&ctx->shared->lists, (GLuint)range);
    if (!first)
        fp_memory_error(ctx, "that many display lists");
    return first;
}

void fp_delete_lists(fixpipe_context *ctx, GLuint list, GLsizei range)
{
    if (check_range(ctx, range))
        fp_names_remove(&ctx->shared->lists, list, (GLuint)range);
}

GLboolean fp_is_list(fixpipe_context *ctx, GLuint list)
{
    return fp_names_has(&ctx->shared->lists, list);
}
