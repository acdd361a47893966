/* The feedback buffer's grammar (OpenGL 1.5, section 5.3). */
#include "cli/reference/feedback.h"

#include <math.h>
#include <string.h>

enum { FIRST_TYPE = 0x0600, TYPE_COUNT = 5, FIRST_TOKEN = 0x0700, TOKEN_COUNT = 8 };
enum { PASS_THROUGH_TOKEN = 0x0700, POLYGON_TOKEN = 0x0703 };

/* GL_2D, GL_3D, GL_3D_COLOR, GL_3D_COLOR_TEXTURE and GL_4D_COLOR_TEXTURE. */
static const struct layout {
    size_t window, color, texcoord;
} layouts[TYPE_COUNT] = {{2, 0, 0}, {3, 0, 0}, {3, 4, 0}, {3, 4, 4}, {4, 4, 4}};

static const struct {
    const char *name;
    size_t vertex_count;
} tokens[TOKEN_COUNT] = {
    {"GL_PASS_THROUGH_TOKEN", 0}, {"GL_POINT_TOKEN", 1},      {"GL_LINE_TOKEN", 2},
    {"GL_POLYGON_TOKEN", 0},      {"GL_BITMAP_TOKEN", 1},     {"GL_DRAW_PIXEL_TOKEN", 1},
    {"GL_COPY_PIXEL_TOKEN", 1},   {"GL_LINE_RESET_TOKEN", 2},
};

static size_t vertex_size(unsigned type)
{
    const struct layout *layout = &layouts[type - FIRST_TYPE];
    return layout->window + layout->color + layout->texcoord;
}

static bool is_whole_between(float value, double low, double high)
{
    return value >= low && value <= high && value == floorf(value);
}

bool fp_feedback_next(fp_feedback *feedback, fp_feedback_record *record)
{
    const float *values = feedback->values;
    if (feedback->count < 2 || feedback->type - FIRST_TYPE >= TYPE_COUNT ||
        !is_whole_between(values[0], FIRST_TOKEN, FIRST_TOKEN + TOKEN_COUNT - 1))
        return false;
    unsigned token = (unsigned)values[0];
    size_t header = 1;
    size_t vertex_count = tokens[token - FIRST_TOKEN].vertex_count;
    if (token == POLYGON_TOKEN) {
        if (!is_whole_between(values[1], 1, (double)feedback->count))
            return false;
        vertex_count = (size_t)values[header++];
    }
    size_t size = header + (token == PASS_THROUGH_TOKEN ? 1 : vertex_count * vertex_size(feedback->type));
    if (size > feedback->count)
        return false;
    *record = (fp_feedback_record){token, vertex_count, values + header, feedback->type};
    feedback->values += size;
    feedback->count -= size;
    return true;
}

fp_feedback_vertex fp_feedback_vertex_at(const fp_feedback_record *record, size_t index)
{
    const struct layout *layout = &layouts[record->type - FIRST_TYPE];
    const float *values = record->values + index * vertex_size(record->type);
    fp_feedback_vertex vertex = {0};
    memcpy(vertex.window, values, layout->window * sizeof(float));
    memcpy(vertex.color, values + layout->window, layout->color * sizeof(float));
    memcpy(vertex.texcoord, values + layout->window + layout->color, layout->texcoord * sizeof(float));
    return vertex;
}

const char *fp_feedback_token_name(unsigned token)
{
    return tokens[token - FIRST_TOKEN].name;
}
