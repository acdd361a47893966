#include "device/device.h"
#include "device/draw/footprint.h"

#include <math.h>

/* WebGL gives no result until the page has had control, so a loop that polls would never end. */
enum { WEBGL_POLLS = 64 };

static GLenum target_of(const fp_gpu *gpu)
{
    return gpu->host.limits.is_gles ? GL_ANY_SAMPLES_PASSED : GL_SAMPLES_PASSED;
}

static double samples_in_batch(const fp_gpu *gpu)
{
    const fp_host_stream *stream = &gpu->stream;
    const GLenum mode = stream->variant->mode;
    const uint32_t count = stream->next_index - stream->first_index;
    const uint32_t arity = fp_batch_arity(gpu);
    const double point_size = gpu->sources.geometry->point.size;
    double pixels = mode == GL_POINTS ? count * point_size * point_size : 0;
    for (uint32_t i = 0; mode != GL_POINTS && i + arity <= count; i += arity) {
        const fp_vec4 origin = fp_batch_position(gpu, i);
        const fp_vec4 a = fp_batch_position(gpu, i + 1) - origin;
        const fp_vec4 b = fp_batch_position(gpu, i + arity - 1) - origin;
        pixels += mode == GL_LINES ? fmaxf(fabsf(a[0]), fabsf(a[1])) : fabsf(a[0] * b[1] - a[1] * b[0]) / 2;
    }
    return pixels * fmax(gpu->host.surface.samples, 1);
}

static uint64_t estimate(double drawn)
{
    return (uint64_t)fmin(fmax(round(drawn), 1), UINT32_MAX);
}

static GLuint ask(const fp_gpu *gpu, const fp_sample_query *query, GLenum what)
{
    GLuint answer = 0;
    gpu->host.gl.GetQueryObjectuiv(query->host_query, what, &answer);
    return answer;
}

bool fp_occlusion_poll(fp_gpu *gpu, fp_sample_query *query)
{
    if (!query->is_pending || ask(gpu, query, GL_QUERY_RESULT_AVAILABLE))
        return true;
    return gpu->host.limits.is_webgl && ++query->polls >= WEBGL_POLLS;
}

void fp_occlusion_wait(fp_gpu *gpu, fp_sample_query *query)
{
    if (!query->is_pending)
        return;
    const fp_host_limits *limits = &gpu->host.limits;
    const uint64_t start = fp_gpu_start_clock(gpu);
    const bool is_unknown = limits->is_webgl && !ask(gpu, query, GL_QUERY_RESULT_AVAILABLE);
    const GLuint passed = is_unknown ? query->drawn > 0 : ask(gpu, query, GL_QUERY_RESULT);
    query->samples += passed && limits->is_gles ? estimate(query->drawn) : passed;
    query->is_pending = false;
    /* Results arrive in order, so the others may not keep the program waiting now. */
    for (fp_sample_query *other = gpu->occlusion.queries; is_unknown && other; other = other->next)
        other->polls = WEBGL_POLLS;
    fp_gpu_stop_clock(gpu, start);
}

static bool is_program_counting(const fp_gpu *gpu)
{
    const GLenum targets[] = {GL_ANY_SAMPLES_PASSED, gpu->host.limits.is_gles
                                                         ? GL_ANY_SAMPLES_PASSED_CONSERVATIVE
                                                         : GL_SAMPLES_PASSED};
    GLint current = 0;
    for (size_t i = 0; i < FP_COUNT_OF(targets) && !current && !gpu->host.is_exclusive; i++)
        gpu->host.gl.GetQueryiv(targets[i], GL_CURRENT_QUERY, &current);
    return current != 0;
}

static void give_host_query(fp_gpu *gpu, fp_sample_query *query)
{
    gpu->host.gl.GenQueries(1, &query->host_query);
    query->link = &gpu->occlusion.queries;
    query->next = *query->link;
    if (query->next)
        query->next->link = &query->next;
    *query->link = query;
}

/* False beside a query of the program's own, since the host runs one at a time. */
static bool start_host_query(fp_gpu *gpu, fp_sample_query *query)
{
    if (is_program_counting(gpu))
        return false;
    fp_occlusion_wait(gpu, query);
    if (!query->link)
        give_host_query(gpu, query);
    gpu->host.gl.BeginQuery(target_of(gpu), query->host_query);
    gpu->occlusion.is_running = query->is_pending = true;
    query->drawn = 0;
    query->polls = 0;
    return true;
}

void fp_occlusion_resume(fp_gpu *gpu)
{
    fp_sample_query *query = gpu->occlusion.counting;
    if (!query)
        return;
    if (!gpu->occlusion.is_running && !start_host_query(gpu, query))
        query->samples += estimate(samples_in_batch(gpu));
    else if (gpu->host.limits.is_gles)
        query->drawn += samples_in_batch(gpu);
}

void fp_occlusion_pause(fp_gpu *gpu)
{
    if (gpu->occlusion.is_running)
        gpu->host.gl.EndQuery(target_of(gpu));
    gpu->occlusion.is_running = false;
}

void fp_occlusion_count(fp_gpu *gpu, fp_sample_query *query)
{
    fp_stream_flush(gpu);
    /* Results must arrive in order, so a query that drew nothing takes its turn on the host too. */
    fp_sample_query *ending = gpu->occlusion.counting;
    if (ending && !ending->is_pending)
        start_host_query(gpu, ending);
    fp_occlusion_pause(gpu);
    gpu->occlusion.counting = query;
}

void fp_occlusion_forget(fp_gpu *gpu, fp_sample_query *query)
{
    if (!query->link)
        return;
    gpu->host.gl.DeleteQueries(1, &query->host_query);
    *query->link = query->next;
    if (query->next)
        query->next->link = query->link;
    *query = (fp_sample_query){.samples = query->samples};
}

void fp_occlusion_release(fp_gpu *gpu, bool can_wait)
{
    for (fp_sample_query *query; (query = gpu->occlusion.queries);) {
        if (can_wait)
            fp_occlusion_wait(gpu, query);
        fp_occlusion_forget(gpu, query);
    }
}
