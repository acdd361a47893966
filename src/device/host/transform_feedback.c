#include "device/host/transform_feedback.h"

#include <stdlib.h>

enum {
    TARGET = GL_TRANSFORM_FEEDBACK_BUFFER,
    BUFFER_SIZE = sizeof(fp_vec4) * FP_FEEDBACK_VERTICES * FP_FEEDBACK_VECTORS
};

#ifdef __EMSCRIPTEN__
#include <emscripten.h>

/* WebGL maps no buffer, and Emscripten's loader lacks this function. */
/* clang-format off */
EM_JS(void, fp_webgl_read_buffer, (GLenum target, void *bytes, size_t size), {
    GLctx.getBufferSubData(target, 0, HEAPU8.subarray(bytes, bytes + size));
})
/* clang-format on */
#endif

static bool read_buffer(const fp_host *host, void *bytes, size_t size)
{
#ifdef __EMSCRIPTEN__
    if (host->limits.is_webgl) {
        fp_webgl_read_buffer(TARGET, bytes, size);
        return true;
    }
#endif
    const GladGLContext *gl = &host->gl;
    const void *mapping = !host->limits.is_webgl && gl->MapBufferRange && gl->UnmapBuffer
                              ? gl->MapBufferRange(TARGET, 0, (GLsizeiptr)size, GL_MAP_READ_BIT)
                              : NULL;
    if (mapping)
        memcpy(bytes, mapping, size);
    return mapping && gl->UnmapBuffer(TARGET);
}

/* The program's own bindings. Few draws come this way, and they wait for the host anyway, so these are not
 * part of the saved state. */
typedef struct bindings {
    GLint general, first;
    GLint64 offset, size;
} bindings;

static bindings save_bindings(const fp_host *host)
{
    bindings saved = {0};
    if (host->is_exclusive)
        return saved;
    host->gl.GetIntegerv(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, &saved.general);
    host->gl.GetIntegeri_v(GL_TRANSFORM_FEEDBACK_BUFFER_BINDING, 0, &saved.first);
    if (saved.first) {
        host->gl.GetInteger64i_v(GL_TRANSFORM_FEEDBACK_BUFFER_START, 0, &saved.offset);
        host->gl.GetInteger64i_v(GL_TRANSFORM_FEEDBACK_BUFFER_SIZE, 0, &saved.size);
    }
    return saved;
}

static void restore_bindings(const fp_host *host, const bindings *saved)
{
    if (saved->size)
        host->gl.BindBufferRange(TARGET, 0, (GLuint)saved->first, (GLintptr)saved->offset,
                                 (GLsizeiptr)saved->size);
    else
        host->gl.BindBufferBase(TARGET, 0, (GLuint)saved->first);
    host->gl.BindBuffer(TARGET, (GLuint)saved->general);
}

static bool bind_buffer(fp_host *host, fp_transform_feedback *feedback)
{
    const bool is_new = !feedback->buffer;
    if (is_new)
        host->gl.GenBuffers(1, &feedback->buffer);
    host->gl.BindBufferBase(TARGET, 0, feedback->buffer);
    if (!is_new)
        return true;
    host->gl.BufferData(TARGET, BUFFER_SIZE, NULL,
                        host->quirks.warns_of_stream_reads ? GL_STREAM_COPY : GL_STREAM_READ);
    if (fp_host_allocated(host, "a vertex shader's results"))
        return true;
    fp_host_delete_buffer(host, feedback->buffer);
    feedback->buffer = 0;
    return false;
}

static bool draw_and_read(fp_host *host, fp_vec4 *values, size_t count, size_t stride)
{
    host->gl.BeginTransformFeedback(GL_POINTS);
    host->gl.DrawArrays(GL_POINTS, 0, (GLsizei)count);
    host->gl.EndTransformFeedback();
    host->counts.draws++;
    if (host->quirks.wants_finish_before_reads)
        host->gl.Finish();
    const bool is_read = read_buffer(host, values, count * stride * sizeof *values);
    if (!is_read)
        fp_host_report(host, GL_OUT_OF_MEMORY, "the host could not return a vertex shader's results");
    return is_read;
}

const fp_vec4 *fp_feed_back(fp_host *host, fp_transform_feedback *feedback, size_t count, size_t stride)
{
    if (!feedback->values)
        feedback->values = malloc(BUFFER_SIZE);
    if (!feedback->values) {
        fp_host_report(host, GL_OUT_OF_MEMORY, "no memory for a vertex shader's results");
        return NULL;
    }
    const uint64_t start = fp_host_start_clock(host);
    const bindings saved = save_bindings(host);
    const bool is_read = bind_buffer(host, feedback) && draw_and_read(host, feedback->values, count, stride);
    restore_bindings(host, &saved);
    fp_host_stop_clock(host, start);
    return is_read ? feedback->values : NULL;
}

void fp_free_transform_feedback(fp_host *host, fp_transform_feedback *feedback)
{
    fp_host_delete_buffer(host, feedback->buffer);
    free(feedback->values);
}
