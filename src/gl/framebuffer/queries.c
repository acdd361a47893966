/* Occlusion queries (GL 1.5, sections 4.1.7 and 6.1.12). Contexts do not share them. */
#include "gl/context/host.h"

#include <stdlib.h>

enum { COUNTER_BITS = 32 };

typedef struct fp_query {
    fp_object object;
    fp_sample_query counter;
} fp_query;

static void destroy(fp_object *object)
{
    free(object);
}

/* NULL until the name's first glBeginQuery. The table keeps it alive. */
static fp_query *find(fixpipe_context *ctx, GLuint id)
{
    fp_object *object = fp_names_acquire(&ctx->queries, id);
    fp_release(object);
    return (fp_query *)object;
}

static bool create(fixpipe_context *ctx, GLuint id)
{
    fp_query *query = calloc(1, sizeof *query);
    if (!query)
        return false;
    query->object = (fp_object){.references = 1, .name = id, .destroy = destroy};
    const bool is_kept = fp_names_put(&ctx->queries, &query->object);
    fp_release(&query->object);
    return is_kept;
}

static void activate(fixpipe_context *ctx, fp_query *query)
{
    if (ctx->device)
        fp_device_count_samples(ctx->device, query ? &query->counter : NULL);
    ctx->active_query = query ? query->object.name : 0;
}

fp_sample_query *fp_active_counter(fixpipe_context *ctx)
{
    return ctx->active_query ? &find(ctx, ctx->active_query)->counter : NULL;
}

static bool check_target(fixpipe_context *ctx, GLenum target)
{
    if (target != GL_SAMPLES_PASSED)
        fp_enum_error(ctx, "target", target);
    return target == GL_SAMPLES_PASSED;
}

void fp_gen_queries(fixpipe_context *ctx, GLsizei n, GLuint *ids)
{
    fp_generate_names(ctx, &ctx->queries, n, ids);
}

void fp_delete_queries(fixpipe_context *ctx, GLsizei n, const GLuint *ids)
{
    if (!fp_check_name_array(ctx, n, ids))
        return;
    for (GLsizei i = 0; i < n; i++) {
        fp_query *query = find(ctx, ids[i]);
        if (query && ids[i] == ctx->active_query)
            activate(ctx, NULL);
        if (query && ctx->device)
            fp_device_forget_query(ctx->device, &query->counter);
        fp_names_remove(&ctx->queries, ids[i], 1);
    }
}

GLboolean fp_is_query(fixpipe_context *ctx, GLuint id)
{
    return find(ctx, id) != NULL;
}

void fp_begin_query(fixpipe_context *ctx, GLenum target, GLuint id)
{
    if (!check_target(ctx, target))
        return;
    if (id == 0) {
        fp_error(ctx, GL_INVALID_OPERATION, "id is 0, which names no query");
    } else if (ctx->active_query) {
        fp_error(ctx, GL_INVALID_OPERATION, "query %u has not ended", ctx->active_query);
    } else if (!find(ctx, id) && !create(ctx, id)) {
        fp_memory_error(ctx, "the query");
    } else {
        fp_query *query = find(ctx, id);
        query->counter.samples = 0;
        query->counter.pending = 0;
        activate(ctx, query);
    }
}

void fp_end_query(fixpipe_context *ctx, GLenum target)
{
    if (!check_target(ctx, target))
        return;
    if (ctx->active_query)
        activate(ctx, NULL);
    else
        fp_error(ctx, GL_INVALID_OPERATION, "there is no glBeginQuery to end");
}

void fp_get_query(fixpipe_context *ctx, GLenum target, GLenum pname, fp_result result)
{
    if (!check_target(ctx, target))
        return;
    if (pname == GL_CURRENT_QUERY)
        fp_answer_int(result, (GLint)ctx->active_query);
    else if (pname == GL_QUERY_COUNTER_BITS)
        fp_answer_int(result, COUNTER_BITS);
    else
        fp_enum_error(ctx, "pname", pname);
}

void fp_get_query_object(fixpipe_context *ctx, GLuint id, GLenum pname, fp_result result)
{
    fp_query *query = find(ctx, id);
    GLuint *answer = result.values;
    if (!query) {
        fp_error(ctx, GL_INVALID_OPERATION, "no query %u has been begun", id);
    } else if (id == ctx->active_query) {
        fp_error(ctx, GL_INVALID_OPERATION, "query %u has not ended", id);
    } else if (pname == GL_QUERY_RESULT_AVAILABLE) {
        *answer = !ctx->device || fp_device_poll_query(ctx->device, &query->counter);
    } else if (pname == GL_QUERY_RESULT) {
        const GLuint largest = result.type == GL_INT ? INT32_MAX : UINT32_MAX;
        if (ctx->device)
            fp_device_wait_for_query(ctx->device, &query->counter);
        *answer = query->counter.samples < largest ? (GLuint)query->counter.samples : largest;
    } else {
        fp_enum_error(ctx, "pname", pname);
    }
}
