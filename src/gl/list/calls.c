/* Running display lists. */
#include "gl/context/context.h"

#include <math.h>

typedef struct node_range {
    const unsigned char *nodes;
    size_t size;
} node_range;

static inline void run_nodes(fixpipe_context *ctx, node_range range)
{
    for (size_t offset = 0; offset < range.size;) {
        const fp_node *node = (const fp_node *)(range.nodes + offset);
        offset += node->size;
        node->replay(ctx, node + 1);
    }
}

static void replay_under_vertex_shader(fixpipe_context *ctx, const void *range)
{
    ctx->call = "glCallList";
    if (fp_admit(ctx, FP_GATE_PRIMITIVE) && fp_can_run_stages(ctx) && fp_has_vertex_shader(ctx))
        run_nodes(ctx, *(const node_range *)range);
}

void fp_require_vertex_shader(fixpipe_context *ctx, size_t start)
{
    fp_list *list = ctx->lists.open;
    if (ctx->lists.has_failed)
        return;
    const size_t size = list->size - start;
    const node_range range = {fp_list_keep(ctx, list->nodes + start, (ptrdiff_t)size, 1), size};
    list->size = start;
    fp_list_append_call(ctx, replay_under_vertex_shader, &range, sizeof range);
}

static void run(fixpipe_context *ctx, GLuint name)
{
    fp_list *list =
        ctx->lists.nesting < FP_LIST_NESTING ? (fp_list *)fp_names_acquire(&ctx->shared->lists, name) : NULL;
    if (!list)
        return;
    ctx->lists.nesting++;
    run_nodes(ctx, (node_range){list->nodes, list->size});
    ctx->lists.nesting--;
    fp_release(&list->object);
}

void fp_call_list(fixpipe_context *ctx, GLuint list)
{
    FP_NOTIFY(ctx, FP_EVENT_LIST, &(GLuint){list});
    if (list == 0)
        fp_error(ctx, GL_INVALID_VALUE, "list is 0, which names no list");
    else
        run(ctx, list);
}

static size_t name_size(GLenum type)
{
    return type >= GL_2_BYTES ? type - GL_2_BYTES + 2 : fp_type_size(type);
}

static GLuint name_at(GLenum type, const void *lists, size_t i)
{
    const unsigned char *bytes = (const unsigned char *)lists + i * name_size(type);
    GLuint name = 0;
    switch (type) {
    case GL_BYTE: return (GLuint)(bytes[0] - (bytes[0] & 0x80) * 2);
    case GL_SHORT: return (GLuint)(GLshort)fp_index_at((fp_index_array){bytes, GL_UNSIGNED_SHORT}, 0);
    case GL_UNSIGNED_SHORT:
    case GL_UNSIGNED_INT:
    case GL_INT: return fp_index_at((fp_index_array){bytes, type == GL_INT ? GL_UNSIGNED_INT : type}, 0);
    case GL_FLOAT: {
        GLfloat value;
        memcpy(&value, bytes, sizeof value);
        return (GLuint)fp_round_to_int(truncf(value));
    }
    default:
        for (size_t j = 0; j < name_size(type); j++)
            name = name << 8 | bytes[j];
        return name;
    }
}

static bool check_names(fixpipe_context *ctx, fp_reporter *report, GLsizei n, GLenum type, const void *lists)
{
    if (type < GL_BYTE || type > GL_4_BYTES)
        report(ctx, GL_INVALID_ENUM, "type cannot be %s", FP_NAME(type));
    else if (n < 0)
        report(ctx, GL_INVALID_VALUE, "n is %d, but must not be negative", n);
    else
        return n > 0 && lists;
    return false;
}

void fp_call_lists(fixpipe_context *ctx, GLsizei n, GLenum type, const void *lists)
{
    const GLuint base = ctx->state.list.base;
    FP_NOTIFY(ctx, FP_EVENT_LIST, &(GLuint){0});
    if (check_names(ctx, fp_error, n, type, lists))
        for (size_t i = 0; i < (size_t)n; i++)
            run(ctx, base + name_at(type, lists, i));
}

typedef struct recorded_names {
    const void *lists;
    GLsizei n;
    GLenum type;
} recorded_names;

static void replay_call_lists(fixpipe_context *ctx, const void *arguments)
{
    const recorded_names *names = arguments;
    fp_call_lists(ctx, names->n, names->type, names->lists);
}

void fp_compile_call_lists(fixpipe_context *ctx, GLsizei n, GLenum type, const void *lists)
{
    if (!check_names(ctx, fp_record_error, n, type, lists))
        return;
    const recorded_names names = {fp_list_keep(ctx, lists, n, name_size(type)), n, type};
    fp_list_append_call(ctx, replay_call_lists, &names, sizeof names);
}
