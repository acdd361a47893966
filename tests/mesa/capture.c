/* Feedback and selection buffers for both sides. */
#include "mesa/capture.h"

enum { FEEDBACK_SIZE = 1 << 18, SELECT_SIZE = 1 << 14, HIT_HEADER = 3 };

static struct buffers {
    GLenum type;
    GLfloat feedback[FEEDBACK_SIZE];
    GLuint select[SELECT_SIZE];
    hit hits[SELECT_SIZE / HIT_HEADER];
} our_buffers, mesa_buffers;

static struct buffers *buffers_of(const side *gl)
{
    return gl == &mesa ? &mesa_buffers : &our_buffers;
}

void start_feedback(const side *gl, GLenum type)
{
    buffers_of(gl)->type = type;
    gl->FeedbackBuffer(FEEDBACK_SIZE, type, buffers_of(gl)->feedback);
    gl->RenderMode(GL_FEEDBACK);
}

static size_t finish(const side *gl)
{
    GLint count = gl->RenderMode(GL_RENDER);
    assert_true(count >= 0);
    assert_int_equal(gl->GetError(), GL_NO_ERROR);
    return (size_t)count;
}

fp_feedback finish_feedback(const side *gl)
{
    return (fp_feedback){buffers_of(gl)->feedback, finish(gl), buffers_of(gl)->type};
}

fp_feedback_vertex finish_with_vertex(const side *gl, size_t index)
{
    fp_feedback feedback = finish_feedback(gl);
    fp_feedback_record record;
    for (; fp_feedback_next(&feedback, &record); index -= record.vertex_count)
        if (index < record.vertex_count)
            return fp_feedback_vertex_at(&record, index);
    fail_msg("%s gave too few vertices", gl->name);
    return (fp_feedback_vertex){0};
}

void start_selection(const side *gl)
{
    gl->SelectBuffer(SELECT_SIZE, buffers_of(gl)->select);
    gl->RenderMode(GL_SELECT);
    gl->InitNames();
    gl->PushName(0);
}

selection finish_selection(const side *gl)
{
    struct buffers *buffers = buffers_of(gl);
    size_t count = finish(gl);
    const GLuint *record = buffers->select;
    for (size_t i = 0; i < count; i++, record += HIT_HEADER + record[0])
        buffers->hits[i] = (hit){record[1] / (double)UINT32_MAX, record[2] / (double)UINT32_MAX, record[0],
                                 record + HIT_HEADER};
    return (selection){count, buffers->hits};
}

static fp_feedback feedback_of(const side *gl, drawing *draw, uint64_t seed)
{
    start_feedback(gl, GL_4D_COLOR_TEXTURE);
    draw(gl, &(fp_test_random){seed});
    return finish_feedback(gl);
}

size_t assert_same_feedback(drawing *draw, uint64_t seed, fp_feedback_distance tolerance)
{
    fp_feedback_report report;
    if (!fp_feedback_compare(feedback_of(&ours, draw, seed), feedback_of(&mesa, draw, seed), tolerance,
                             &report))
        fail_msg("seed %llu: %s", (unsigned long long)seed, report.message);
    return report.records;
}

static selection selection_of(const side *gl, drawing *draw, uint64_t seed)
{
    start_selection(gl);
    draw(gl, &(fp_test_random){seed});
    return finish_selection(gl);
}

size_t assert_same_hits(drawing *draw, uint64_t seed, double tolerance)
{
    selection our_selection = selection_of(&ours, draw, seed);
    selection mesa_selection = selection_of(&mesa, draw, seed);
    assert_int_equal(our_selection.count, mesa_selection.count);
    for (size_t i = 0; i < our_selection.count; i++) {
        const hit *our_hit = &our_selection.hits[i];
        const hit *mesa_hit = &mesa_selection.hits[i];
        assert_int_equal(our_hit->name_count, mesa_hit->name_count);
        assert_array_near(our_hit->names, mesa_hit->names, our_hit->name_count, 0);
        assert_near(our_hit->nearest, mesa_hit->nearest, tolerance);
        assert_near(our_hit->farthest, mesa_hit->farthest, tolerance);
    }
    return our_selection.count;
}

void draw_point(const side *gl, double x, double y, double z)
{
    gl->Begin(GL_POINTS);
    gl->Vertex3d(x, y, z);
    gl->End();
}

void random_floats(fp_test_random *random, float *values, size_t count, double low, double high)
{
    for (size_t i = 0; i < count; i++)
        values[i] = (float)fp_test_random_double(random, low, high);
}

void toggle(const side *gl, fp_test_random *random, GLenum capability)
{
    (fp_test_random_int(random, 0, 1) ? gl->Enable : gl->Disable)(capability);
}
