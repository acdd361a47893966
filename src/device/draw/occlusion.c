#include "device/draw/occlusion.h"

#include <math.h>
#include <stdlib.h>

/* WebGL gives no result until the page has had control, so a loop that polls would never end. */
enum { WEBGL_POLLS = 64 };

/* A query that needs more waits for those that it has. */
enum { MOST_PARTS = 1024 };

typedef struct fp_query_part {
    GLuint name;
    double drawn; /* the samples under it, whether they passed or not; only on GLES */
} fp_query_part;

static GLenum target_of(const fp_occlusion *occlusion)
{
    return occlusion->host->limits.is_gles ? GL_ANY_SAMPLES_PASSED : GL_SAMPLES_PASSED;
}

static double samples_in(const fp_occlusion *occlusion, const fp_footprint *batch)
{
    return batch ? fp_batch_pixels(batch) * fmax(occlusion->host->surface.samples, 1) : 0;
}

static uint64_t estimate(double drawn)
{
    return (uint64_t)fmin(fmax(round(drawn), 1), UINT32_MAX);
}

static GLuint ask(const fp_occlusion *occlusion, const fp_query_part *part, GLenum what)
{
    GLuint answer = 0;
    occlusion->host->gl.GetQueryObjectuiv(part->name, what, &answer);
    return answer;
}

bool fp_occlusion_poll(fp_occlusion *occlusion, fp_sample_query *query)
{
    if (!query->pending || ask(occlusion, &query->parts[query->pending - 1], GL_QUERY_RESULT_AVAILABLE))
        return true;
    return occlusion->host->limits.is_webgl && ++query->polls >= WEBGL_POLLS;
}

void fp_occlusion_wait(fp_occlusion *occlusion, fp_sample_query *query)
{
    const fp_device_limits *limits = &occlusion->host->limits;
    const uint64_t start = fp_host_start_clock(occlusion->host);
    for (uint32_t i = 0; i < query->pending; i++) {
        const fp_query_part *part = &query->parts[i];
        const bool is_unknown = limits->is_webgl && !ask(occlusion, part, GL_QUERY_RESULT_AVAILABLE);
        const GLuint passed = is_unknown ? part->drawn > 0 : ask(occlusion, part, GL_QUERY_RESULT);
        query->samples += passed && limits->is_gles ? estimate(part->drawn) : passed;
        /* Results arrive in order, so the others may not keep the program waiting now. */
        for (fp_sample_query *other = occlusion->queries; is_unknown && other; other = other->next)
            other->polls = WEBGL_POLLS;
    }
    query->pending = 0;
    fp_host_stop_clock(occlusion->host, start);
}

static bool is_program_counting(const fp_occlusion *occlusion)
{
    const GLenum targets[] = {GL_ANY_SAMPLES_PASSED, occlusion->host->limits.is_gles
                                                         ? GL_ANY_SAMPLES_PASSED_CONSERVATIVE
                                                         : GL_SAMPLES_PASSED};
    GLint current = 0;
    for (size_t i = 0; i < FP_COUNT_OF(targets) && !current && !occlusion->host->is_exclusive; i++)
        occlusion->host->gl.GetQueryiv(targets[i], GL_CURRENT_QUERY, &current);
    return current != 0;
}

bool fp_occlusion_estimates(const fp_occlusion *occlusion)
{
    return occlusion->counting && (occlusion->host->limits.is_gles || is_program_counting(occlusion));
}

static bool add_part(fp_occlusion *occlusion, fp_sample_query *query)
{
    fp_query_part *parts =
        query->capacity < MOST_PARTS ? realloc(query->parts, (query->capacity + 1) * sizeof *parts) : NULL;
    if (!parts)
        return false;
    query->parts = parts;
    occlusion->host->gl.GenQueries(1, &parts[query->capacity++].name);
    if (query->link)
        return true;
    query->link = &occlusion->queries;
    query->next = *query->link;
    if (query->next)
        query->next->link = &query->next;
    *query->link = query;
    return true;
}

/* False beside a query of the program's own, since the host runs one at a time, and when memory runs out. */
static bool start_part(fp_occlusion *occlusion, fp_sample_query *query)
{
    if (is_program_counting(occlusion))
        return false;
    if (query->pending == query->capacity && !add_part(occlusion, query))
        fp_occlusion_wait(occlusion, query);
    if (!query->capacity) {
        fp_host_report(occlusion->host, GL_OUT_OF_MEMORY, "no memory for a query");
        return false;
    }
    fp_query_part *part = &query->parts[query->pending++];
    occlusion->host->gl.BeginQuery(target_of(occlusion), part->name);
    occlusion->is_running = true;
    part->drawn = 0;
    query->polls = 0;
    return true;
}

void fp_occlusion_resume(fp_occlusion *occlusion, const fp_footprint *batch)
{
    fp_sample_query *query = occlusion->counting;
    if (!occlusion->is_running && !start_part(occlusion, query))
        query->samples += estimate(samples_in(occlusion, batch));
    else if (occlusion->host->limits.is_gles)
        query->parts[query->pending - 1].drawn += samples_in(occlusion, batch);
}

void fp_occlusion_pause(fp_occlusion *occlusion)
{
    if (occlusion->is_running)
        occlusion->host->gl.EndQuery(target_of(occlusion));
    occlusion->is_running = false;
}

void fp_occlusion_count(fp_occlusion *occlusion, fp_sample_query *query)
{
    /* Results must arrive in order, so a query that drew nothing takes its turn on the host too. */
    fp_sample_query *ending = occlusion->counting;
    if (ending && !ending->pending)
        start_part(occlusion, ending);
    fp_occlusion_pause(occlusion);
    occlusion->counting = query;
}

void fp_occlusion_forget(fp_occlusion *occlusion, fp_sample_query *query)
{
    if (!query->link)
        return;
    for (uint32_t i = 0; i < query->capacity; i++)
        occlusion->host->gl.DeleteQueries(1, &query->parts[i].name);
    free(query->parts);
    *query->link = query->next;
    if (query->next)
        query->next->link = query->link;
    *query = (fp_sample_query){.samples = query->samples};
}

void fp_occlusion_release(fp_occlusion *occlusion, bool can_wait)
{
    for (fp_sample_query *query = occlusion->queries, *next; query; query = next) {
        next = query->next;
        if (can_wait)
            fp_occlusion_wait(occlusion, query);
        fp_occlusion_forget(occlusion, query);
    }
}
