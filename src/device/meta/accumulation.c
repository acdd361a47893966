/* The accumulation buffer (GL 1.5, section 4.2.4). It is a texture of 16-bit integers, which every host can
 * draw into without an extension. Those cannot be blended, so a shader reads one and writes a second. */
#include "device/meta/meta.h"

static const char accumulate_shader[] =
    FP_PASS_HEADER "uniform highp isampler2D image;\n"
                   "uniform highp sampler2D other;\n"
                   "out ivec4 result;\n"
                   "void main() {\n"
                   "    ivec2 at = ivec2(gl_FragCoord.xy);\n"
                   "    vec4 sum = values[2] * 32767.0;\n"
                   "    if (values[0].x != 0.0) sum += vec4(texelFetch(image, at, 0)) * values[0].x;\n"
                   "    if (values[1].x != 0.0) sum += clamp(texelFetch(other, at, 0), 0.0, 1.0) * "
                   "(values[1].x * 32767.0);\n"
                   "    result = ivec4(round(clamp(sum, -32767.0, 32767.0)));\n"
                   "}\n";

/* Mesa gives each of the buffers that glDrawBuffer can name its own output. */
static const char return_shader[] =
    FP_PASS_HEADER "uniform highp isampler2D image;\n"
                   "layout(location = 0) out vec4 results[4];\n"
                   "void main() {\n"
                   "    vec4 sum = vec4(texelFetch(image, ivec2(gl_FragCoord.xy), 0));\n"
                   "    vec4 color = clamp(sum * (values[0].x / 32767.0), 0.0, 1.0);\n"
                   "    results[0] = results[1] = results[2] = results[3] = color;\n"
                   "}\n";

/* The new value is kept * the old one + added * the read buffer's colour + constant. */
typedef struct formula {
    float kept, added;
    const float *constant;
} formula;

/* For an operation that wants only the size of the framebuffer. */
static GLenum any_buffer(const fp_meta *meta)
{
    return meta->host->window.is_double_buffered ? GL_BACK : GL_FRONT;
}

/* The framebuffer's pixels; if its size is unknown, those up to the viewport's far corner. */
static fp_area find_extent(fp_meta *meta)
{
    const fp_area bounds = fp_source_bounds(meta->source);
    if (meta->source->knows_size)
        return bounds;
    const GLint *viewport = meta->renderer->sources.geometry->viewport.box;
    const fp_area shown = fp_clip_area(bounds, viewport[0], viewport[1], viewport[2], viewport[3]);
    return (fp_area){{0, 0}, {shown.high[0], shown.high[1]}};
}

/* Makes the buffer as large as the framebuffer, and finds the pixels that an operation changes. */
static bool open_accumulation(fp_meta *meta, GLenum read_buffer, fp_host_state *state, fp_area *box)
{
    fp_scratch_texture *scratch = &meta->accumulation;
    if (!fp_open_source(meta->source, read_buffer, GL_COLOR_BUFFER_BIT, state))
        return false;
    const fp_area extent = find_extent(meta);
    const fp_raster_state *raster = meta->renderer->sources.raster;
    const GLint *scissor = raster->scissor;
    *box =
        raster->scissor_test ? fp_clip_area(extent, scissor[0], scissor[1], scissor[2], scissor[3]) : extent;
    if (fp_area_is_empty(*box))
        return false;
    if (scratch->size[0] >= extent.high[0] && scratch->size[1] >= extent.high[1])
        return true;
    if (!fp_reserve_scratch(meta->host, scratch, GL_RGBA16I, extent.high))
        return false;
    fp_host_state clearing = *state;
    fp_target_scratch(meta->host, scratch, &clearing);
    meta->host->gl.ClearBufferiv(GL_COLOR, 0, (const GLint[4]){0});
    fp_host_apply(meta->host, state);
    return true;
}

static void update(fp_meta *meta, GLenum read_buffer, formula change)
{
    fp_scratch_texture *scratch = &meta->accumulation, *spare = &meta->spare_accumulation;
    fp_host_state state;
    fp_area box;
    if (!open_accumulation(meta, read_buffer, &state, &box) ||
        !fp_shape_scratch(meta->host, spare, GL_RGBA16I, scratch->size) ||
        !fp_choose_pass(meta->host, &meta->accumulate, accumulate_shader, &state) ||
        (change.added != 0 && !fp_capture_source(meta->source, GL_COLOR_BUFFER_BIT, box, &state)))
        return;
    float values[FP_PASS_VALUES][4] = {{change.kept}, {change.added}};
    if (change.constant)
        memcpy(values[2], change.constant, sizeof values[2]);
    fp_host_bind_texture(meta->host, FP_PASS_IMAGE_UNIT, GL_TEXTURE_2D, scratch->texture);
    fp_host_bind_texture(meta->host, FP_PASS_OTHER_UNIT, GL_TEXTURE_2D, meta->source->color.texture);
    fp_target_scratch(meta->host, spare, &state);
    fp_run_pass(meta->host, &meta->accumulate, &state, box, values);
    if (fp_area_side(box, 0) == scratch->size[0] && fp_area_side(box, 1) == scratch->size[1]) {
        const fp_scratch_texture old = *scratch;
        *scratch = *spare;
        *spare = old;
        return;
    }
    state.read_framebuffer = (GLint)spare->framebuffer;
    fp_target_scratch(meta->host, scratch, &state);
    fp_blit_area(meta->host, box, GL_COLOR_BUFFER_BIT);
}

static void return_colors(fp_meta *meta, float scale)
{
    fp_host_state state;
    fp_area box;
    if (!open_accumulation(meta, any_buffer(meta), &state, &box) ||
        !fp_choose_pass(meta->host, &meta->return_accumulation, return_shader, &state))
        return;
    fp_host_limit_writes(meta->host, meta->renderer->sources.raster, &state);
    fp_host_bind_texture(meta->host, FP_PASS_IMAGE_UNIT, GL_TEXTURE_2D, meta->accumulation.texture);
    fp_run_pass(meta->host, &meta->return_accumulation, &state, box,
                (const float[FP_PASS_VALUES][4]){{scale}});
}

void fp_meta_accumulate(fp_meta *meta, GLenum read_buffer, GLenum operation, float value)
{
    switch (operation) {
    case GL_ACCUM: update(meta, read_buffer, (formula){1, value, NULL}); break;
    case GL_LOAD: update(meta, read_buffer, (formula){0, value, NULL}); break;
    case GL_MULT: update(meta, any_buffer(meta), (formula){value, 0, NULL}); break;
    case GL_ADD:
        update(meta, any_buffer(meta), (formula){1, 0, (const float[]){value, value, value, value}});
        break;
    default: return_colors(meta, value);
    }
}

void fp_meta_clear_accumulation(fp_meta *meta, const float color[4])
{
    update(meta, any_buffer(meta), (formula){0, 0, color});
}
