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
    const uint32_t corners = fp_batch_corners(gpu);
    const double point_size = gpu->sources.geometry->point.size;
    double pixels = mode == GL_POINTS ? count * point_size * point_size : 0;
    for (uint32_t i = 0; mode != GL_POINTS && i + corners <= count; i += corners) {
        const fp_vec4 origin = fp_batch_position(gpu, i);
        const fp_vec4 a = fp_batch_position(gpu, i + 1) - origin;
        const fp_vec4 b = fp_batch_position(gpu, i + corners - 1) - origin;
        pixels += mode == GL_LINES ? fmaxf(fabsf(a[0]), fabsf(a[1])) : fabsf(a[0] * b[1] - a[1] * b[0]) / 2;
    }
    return pixels * fmax(gpu->host.surface.samples, 1);
}

static uint64_t estimate(double drawn)
{
    return (uint64_t)fmin(fmax(round(drawn), 1), UINT32_MAX);
}

static GLuint ask(const fp_gpu *gpu, const fp_tally *tally, GLenum what)
{
    GLuint answer = 0;
    gpu->host.gl.GetQueryObjectuiv(tally->host_query, what, &answer);
    return answer;
}

bool fp_occlusion_poll(fp_gpu *gpu, fp_tally *tally)
{
    if (!tally->is_pending || ask(gpu, tally, GL_QUERY_RESULT_AVAILABLE))
        return true;
    return gpu->host.limits.is_webgl && ++tally->polls >= WEBGL_POLLS;
}

void fp_occlusion_wait(fp_gpu *gpu, fp_tally *tally)
{
    if (!tally->is_pending)
        return;
    const fp_host_limits *limits = &gpu->host.limits;
    const uint64_t start = fp_gpu_start_clock(gpu);
    const bool is_unknown = limits->is_webgl && !ask(gpu, tally, GL_QUERY_RESULT_AVAILABLE);
    const GLuint passed = is_unknown ? tally->drawn > 0 : ask(gpu, tally, GL_QUERY_RESULT);
    tally->samples += passed && limits->is_gles ? estimate(tally->drawn) : passed;
    tally->is_pending = false;
    /* Results arrive in order, so the others may not keep the program waiting now. */
    for (fp_tally *other = gpu->occlusion.tallies; is_unknown && other; other = other->next)
        other->polls = WEBGL_POLLS;
    fp_gpu_stop_clock(gpu, start);
}

static bool is_program_counting(const fp_gpu *gpu)
{
    const GLenum targets[] = {GL_ANY_SAMPLES_PASSED, gpu->host.limits.is_gles
                                                         ? GL_ANY_SAMPLES_PASSED_CONSERVATIVE
                                                         : GL_SAMPLES_PASSED};
    GLint query = 0;
    for (size_t i = 0; i < FP_COUNT_OF(targets) && !query && !gpu->host.is_exclusive; i++)
        gpu->host.gl.GetQueryiv(targets[i], GL_CURRENT_QUERY, &query);
    return query != 0;
}

static void give_host_query(fp_gpu *gpu, fp_tally *tally)
{
    gpu->host.gl.GenQueries(1, &tally->host_query);
    tally->link = &gpu->occlusion.tallies;
    tally->next = *tally->link;
    if (tally->next)
        tally->next->link = &tally->next;
    *tally->link = tally;
}

/* False beside a query of the program's own, since the host runs one at a time. */
static bool start_host_query(fp_gpu *gpu, fp_tally *tally)
{
    if (is_program_counting(gpu))
        return false;
    fp_occlusion_wait(gpu, tally);
    if (!tally->link)
        give_host_query(gpu, tally);
    gpu->host.gl.BeginQuery(target_of(gpu), tally->host_query);
    gpu->occlusion.is_running = tally->is_pending = true;
    tally->drawn = 0;
    tally->polls = 0;
    return true;
}

void fp_occlusion_resume(fp_gpu *gpu)
{
    fp_tally *tally = gpu->occlusion.counting;
    if (!tally)
        return;
    if (!gpu->occlusion.is_running && !start_host_query(gpu, tally))
        tally->samples += estimate(samples_in_batch(gpu));
    else if (gpu->host.limits.is_gles)
        tally->drawn += samples_in_batch(gpu);
}

void fp_occlusion_pause(fp_gpu *gpu)
{
    if (gpu->occlusion.is_running)
        gpu->host.gl.EndQuery(target_of(gpu));
    gpu->occlusion.is_running = false;
}

void fp_occlusion_count(fp_gpu *gpu, fp_tally *tally)
{
    fp_stream_flush(gpu);
    /* Results must arrive in order, so a query that drew nothing takes its turn on the host too. */
    fp_tally *ending = gpu->occlusion.counting;
    if (ending && !ending->is_pending)
        start_host_query(gpu, ending);
    fp_occlusion_pause(gpu);
    gpu->occlusion.counting = tally;
}

void fp_occlusion_forget(fp_gpu *gpu, fp_tally *tally)
{
    if (!tally->link)
        return;
    gpu->host.gl.DeleteQueries(1, &tally->host_query);
    *tally->link = tally->next;
    if (tally->next)
        tally->next->link = tally->link;
    *tally = (fp_tally){.samples = tally->samples};
}

void fp_occlusion_release(fp_gpu *gpu, bool can_wait)
{
    for (fp_tally *tally; (tally = gpu->occlusion.tallies);) {
        if (can_wait)
            fp_occlusion_wait(gpu, tally);
        fp_occlusion_forget(gpu, tally);
    }
}
