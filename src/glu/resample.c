#include "glu/resample.h"

#include "image/convert.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The old pixels under a new one, along one axis. */
typedef struct footprint {
    int first, count; /* `first` may be -1, and the last may be one past the end */
    float first_weight, weight, last_weight;
} footprint;

typedef struct job {
    const fp_image *to, *from;
    fp_resampling how;
    size_t components;
    bool is_bytes; /* rows hold 0 to 255, which keeps halving exact, and skip the general conversion */
    footprint *columns;
    float *read, *sum, *result; /* rows; `sum` has a wrapped pixel at each end */
} job;

static footprint footprint_of(int index, int to_size, int from_size, bool interpolates)
{
    const double scale = (double)from_size / to_size;
    const double reach = interpolates && scale < 1 ? 0.5 : scale / 2;
    const double low = fmax((index + 0.5) * scale - reach, interpolates ? -1 : 0);
    const double high = fmin((index + 0.5) * scale + reach, (double)from_size + interpolates);
    const double first = floor(low), last = ceil(high) - 1, width = high - low;
    if (last <= first)
        return (footprint){(int)first, 1, 1, 1, 1};
    return (footprint){(int)first, (int)fmin(last - first + 1, from_size + 1.0), (first + 1 - low) / width,
                       1 / width, (high - last) / width};
}

static float weight_at(const footprint *area, int step)
{
    return step == 0 ? area->first_weight : step == area->count - 1 ? area->last_weight : area->weight;
}

static int wrapped(int index, int size)
{
    return index < 0 ? index + size : index % size;
}

static void add_row(const job *work, int y, int z, float weight)
{
    const fp_image *from = work->from;
    const size_t count = from->width * work->components;
    float *restrict sum = work->sum + work->components;
    if (work->is_bytes) {
        const uint8_t *restrict bytes = fp_image_row(from, y, z);
        for (size_t i = 0; i < count; i++)
            sum[i] += weight * bytes[i];
        return;
    }
    const fp_image row = fp_crop_image(from, 0, y, z, from->width, 1, 1);
    const fp_image floats = fp_tight_image(work->read, from->width, 1, 1, from->format, GL_FLOAT);
    fp_convert_image(&floats, &row, NULL, FP_LUMINANCE_IS_RED);
    for (size_t i = 0; i < count; i++)
        sum[i] += weight * work->read[i];
}

static void sum_rows(const job *work, const footprint *rows, const footprint *layers)
{
    const size_t pixel = work->components, count = work->from->width * pixel;
    memset(work->sum + pixel, 0, count * sizeof(float));
    for (int k = 0; k < layers->count; k++)
        for (int j = 0; j < rows->count; j++)
            add_row(work, wrapped(rows->first + j, work->from->height),
                    wrapped(layers->first + k, work->from->depth), weight_at(rows, j) * weight_at(layers, k));
    memcpy(work->sum, work->sum + count, pixel * sizeof(float));
    memcpy(work->sum + pixel + count, work->sum + pixel, pixel * sizeof(float));
}

/* Works on four components whatever the format, so both rows have room to spare. */
static void sum_columns(const job *work)
{
    typedef float quad __attribute__((vector_size(16), aligned(4), may_alias));
    const size_t pixel = work->components;
    for (int x = 0; x < work->to->width; x++) {
        const footprint *area = &work->columns[x];
        const float *old = work->sum + (area->first + 1) * pixel;
        quad total = {0};
        for (int i = 0; i < area->count; i++)
            total += *(const quad *)(old + i * pixel) * weight_at(area, i);
        *(quad *)(work->result + x * pixel) = total;
    }
}

static void write_row(const job *work, int y, int z)
{
    const fp_image *to = work->to;
    const size_t count = to->width * work->components;
    float *restrict result = work->result;
    if (work->is_bytes) {
        /* A little is added even to round down, or white could come out as 254. */
        const float bias = work->how.rounds_down ? 1 / 64.0f : 0.5f;
        uint8_t *restrict bytes = fp_image_row(to, y, z);
        for (size_t i = 0; i < count; i++) {
            const int value = (int)(result[i] + bias);
            bytes[i] = value < 255 ? value : 255;
        }
        return;
    }
    /* The conversion drops an index's fraction. */
    const bool is_index = to->format == GL_COLOR_INDEX || to->format == GL_STENCIL_INDEX;
    for (size_t i = 0; is_index && i < count; i++)
        result[i] += 0.5f;
    const fp_image row = fp_crop_image(to, 0, y, z, to->width, 1, 1);
    const fp_image floats = fp_tight_image(result, to->width, 1, 1, to->format, GL_FLOAT);
    fp_convert_image(&row, &floats, NULL, FP_LUMINANCE_IS_RED);
}

static void run(const job *work)
{
    const fp_image *to = work->to, *from = work->from;
    const bool interpolates = work->how.interpolates;
    for (int x = 0; x < to->width; x++)
        work->columns[x] = footprint_of(x, to->width, from->width, interpolates);
    for (int z = 0; z < to->depth; z++) {
        const footprint layers = footprint_of(z, to->depth, from->depth, interpolates);
        for (int y = 0; y < to->height; y++) {
            const footprint rows = footprint_of(y, to->height, from->height, interpolates);
            sum_rows(work, &rows, &layers);
            sum_columns(work);
            write_row(work, y, z);
        }
    }
}

static bool fill(const fp_image *to, const fp_image *from, fp_resampling how)
{
    const size_t largest_pixel = 4 * sizeof(float);
    const job work = {
        .to = to,
        .from = from,
        .how = how,
        .components = fp_format_components(from->format),
        .is_bytes = to->type == GL_UNSIGNED_BYTE && from->type == GL_UNSIGNED_BYTE,
        .columns = calloc(to->width, sizeof(footprint)),
        .read = calloc(from->width, largest_pixel),
        .sum = calloc((size_t)from->width + 2, largest_pixel),
        .result = calloc(to->width, largest_pixel),
    };
    const bool has_memory = work.columns && work.read && work.sum && work.result;
    if (has_memory)
        run(&work);
    free(work.columns);
    free(work.read);
    free(work.sum);
    free(work.result);
    return has_memory;
}

fp_image fp_resample(const fp_image *from, const int size[3], GLenum type, fp_resampling how)
{
    const fp_client_image wanted = {3, size[0], size[1], size[2], from->format, type, NULL, NULL};
    fp_image to;
    if (fp_locate_image(&to, &wanted, &fp_tight_store) != GL_NO_ERROR)
        return (fp_image){0};
    to.pixels = calloc(fp_image_size(&to), 1);
    if (to.pixels && fill(&to, from, how))
        return to;
    free(to.pixels);
    return (fp_image){0};
}
