/* Reads the host's state, and changes it with as few calls as will do. */
#include "device/host/host.h"
#include "device/host/webgl_watch.h"

enum { CLIP_DISTANCES = 8, GLES_ENABLES = FP_HOST_MULTISAMPLE - 1 };

/* In the order of the FP_HOST_* bits. */
static const GLenum capabilities[] = {GL_BLEND,
                                      GL_DEPTH_TEST,
                                      GL_STENCIL_TEST,
                                      GL_SCISSOR_TEST,
                                      GL_DITHER,
                                      GL_POLYGON_OFFSET_FILL,
                                      GL_SAMPLE_ALPHA_TO_COVERAGE,
                                      GL_SAMPLE_COVERAGE,
                                      GL_CULL_FACE,
                                      GL_RASTERIZER_DISCARD,
                                      GL_MULTISAMPLE,
                                      GL_SAMPLE_ALPHA_TO_ONE,
                                      GL_COLOR_LOGIC_OP,
                                      GL_LINE_SMOOTH,
                                      GL_POLYGON_SMOOTH,
                                      GL_PROGRAM_POINT_SIZE,
                                      GL_PRIMITIVE_RESTART,
                                      GL_DEPTH_CLAMP,
                                      GL_SAMPLE_MASK,
                                      GL_TEXTURE_CUBE_MAP_SEAMLESS,
                                      GL_POLYGON_OFFSET_LINE,
                                      GL_FRAMEBUFFER_SRGB};
_Static_assert(FP_BIT(FP_COUNT_OF(capabilities)) == FP_HOST_CLIP_DISTANCE0, "one for each bit");

/* In the order of fp_host_store's members after `buffer`. GLES has a first part of each. */
static const GLenum unpack_names[] = {GL_UNPACK_ALIGNMENT,   GL_UNPACK_ROW_LENGTH,   GL_UNPACK_SKIP_ROWS,
                                      GL_UNPACK_SKIP_PIXELS, GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_IMAGES,
                                      GL_UNPACK_SWAP_BYTES};
static const GLenum pack_names[] = {GL_PACK_ALIGNMENT,   GL_PACK_ROW_LENGTH,   GL_PACK_SKIP_ROWS,
                                    GL_PACK_SKIP_PIXELS, GL_PACK_IMAGE_HEIGHT, GL_PACK_SKIP_IMAGES,
                                    GL_PACK_SWAP_BYTES};

typedef struct store_names {
    GLenum target, binding;
    const GLenum *names;
    size_t gles_count;
} store_names;

static const store_names unpacking = {GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_UNPACK_BUFFER_BINDING, unpack_names,
                                      6};
static const store_names packing = {GL_PIXEL_PACK_BUFFER, GL_PIXEL_PACK_BUFFER_BINDING, pack_names, 4};

/* In the order of fp_host_stencil's members. */
static const GLenum stencil_names[2][7] = {
    {GL_STENCIL_FUNC, GL_STENCIL_REF, GL_STENCIL_VALUE_MASK, GL_STENCIL_FAIL, GL_STENCIL_PASS_DEPTH_FAIL,
     GL_STENCIL_PASS_DEPTH_PASS, GL_STENCIL_WRITEMASK},
    {GL_STENCIL_BACK_FUNC, GL_STENCIL_BACK_REF, GL_STENCIL_BACK_VALUE_MASK, GL_STENCIL_BACK_FAIL,
     GL_STENCIL_BACK_PASS_DEPTH_FAIL, GL_STENCIL_BACK_PASS_DEPTH_PASS, GL_STENCIL_BACK_WRITEMASK}};

static GLenum capability(unsigned bit)
{
    return bit < FP_COUNT_OF(capabilities) ? capabilities[bit]
                                           : GL_CLIP_DISTANCE0 + (bit - FP_COUNT_OF(capabilities));
}

static unsigned known_enables(const fp_host *host)
{
    if (host->limits.is_gles)
        return GLES_ENABLES | (host->has_srgb_control ? FP_HOST_FRAMEBUFFER_SRGB : 0) |
               (host->limits.has_clip_distances ? (FP_BIT(CLIP_DISTANCES) - 1) * FP_HOST_CLIP_DISTANCE0 : 0);
    return (((unsigned)FP_HOST_CLIP_DISTANCE0 << CLIP_DISTANCES) - 1) & ~FP_HOST_FRAMEBUFFER_SRGB;
}

static size_t store_count(const fp_host *host, const store_names *store)
{
    return host->limits.is_gles ? store->gles_count : FP_COUNT_OF(pack_names);
}

void fp_host_get_integers(const fp_host *host, GLenum name, GLint *values)
{
    if (!host->is_watched || !fp_webgl_recall(name, false, values, NULL))
        host->gl.GetIntegerv(name, values);
}

static void get_floats(const fp_host *host, GLenum name, float *values)
{
    if (!host->is_watched || !fp_webgl_recall(name, false, NULL, values))
        host->gl.GetFloatv(name, values);
}

static bool is_enabled(const fp_host *host, GLenum name)
{
    GLint value = GL_FALSE;
    return host->is_watched && fp_webgl_recall(name, true, &value, NULL) ? value : host->gl.IsEnabled(name);
}

/* Reads one integer for each name, into neighbouring members. */
static void read_each(const fp_host *host, const GLenum *names, size_t count, void *members)
{
    for (size_t i = 0; i < count; i++)
        fp_host_get_integers(host, names[i], (GLint *)members + i);
}

static void read_store(const fp_host *host, const store_names *store, fp_host_store *values)
{
    fp_host_get_integers(host, store->binding, &values->buffer);
    read_each(host, store->names, store_count(host, store), (GLint *)values + 1);
}

static void read_desktop_state(const fp_host *host, fp_host_state *state)
{
    if (!state->draw_framebuffer)
        fp_host_get_integers(host, GL_DRAW_BUFFER, &state->draw_buffer);
    if (!state->read_framebuffer)
        fp_host_get_integers(host, GL_READ_BUFFER, &state->read_buffer);
    fp_host_get_integers(host, GL_LOGIC_OP_MODE, &state->logic_op);
    fp_host_get_integers(host, GL_PROVOKING_VERTEX, &state->provoking_vertex);
    /* Some drivers give one mode, and a core profile cannot set two. */
    fp_host_get_integers(host, GL_POLYGON_MODE, state->polygon_mode);
    state->polygon_mode[1] = state->polygon_mode[0];
}

void fp_host_read_state(fp_host *host, fp_host_state *state)
{
    static const GLenum factors[] = {GL_BLEND_SRC_RGB, GL_BLEND_DST_RGB, GL_BLEND_SRC_ALPHA,
                                     GL_BLEND_DST_ALPHA};
    static const GLenum equations[] = {GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA};
    static const GLenum clip_control[] = {GL_CLIP_ORIGIN, GL_CLIP_DEPTH_MODE};
    state->enables = 0;
    FP_EACH_BIT (bit, known_enables(host))
        state->enables |= is_enabled(host, capability(bit)) ? 1 << bit : 0;
    fp_host_get_integers(host, GL_CURRENT_PROGRAM, &state->program);
    fp_host_get_integers(host, GL_VERTEX_ARRAY_BINDING, &state->vertex_array);
    fp_host_get_integers(host, GL_ARRAY_BUFFER_BINDING, &state->array_buffer);
    fp_host_get_integers(host, GL_UNIFORM_BUFFER_BINDING, &state->uniform_buffer);
    fp_host_get_integers(host, GL_DRAW_FRAMEBUFFER_BINDING, &state->draw_framebuffer);
    fp_host_get_integers(host, GL_READ_FRAMEBUFFER_BINDING, &state->read_framebuffer);
    fp_host_get_integers(host, GL_RENDERBUFFER_BINDING, &state->renderbuffer);
    fp_host_get_integers(host, GL_VIEWPORT, state->viewport);
    fp_host_get_integers(host, GL_SCISSOR_BOX, state->scissor);
    fp_host_get_integers(host, GL_CULL_FACE_MODE, &state->cull_face);
    fp_host_get_integers(host, GL_FRONT_FACE, &state->front_face);
    fp_host_get_integers(host, GL_COLOR_WRITEMASK, state->color_mask);
    fp_host_get_integers(host, GL_DEPTH_WRITEMASK, &state->depth_mask);
    fp_host_get_integers(host, GL_DEPTH_FUNC, &state->depth_function);
    for (int face = 0; face < 2; face++)
        read_each(host, stencil_names[face], FP_COUNT_OF(stencil_names[face]), &state->stencil[face]);
    read_each(host, factors, 4, state->blend_factors);
    read_each(host, equations, 2, state->blend_equations);
    fp_host_get_integers(host, GL_STENCIL_CLEAR_VALUE, &state->clear_stencil);
    get_floats(host, GL_COLOR_CLEAR_VALUE, state->clear_color);
    get_floats(host, GL_DEPTH_CLEAR_VALUE, &state->clear_depth);
    get_floats(host, GL_DEPTH_RANGE, state->depth_range);
    get_floats(host, GL_BLEND_COLOR, state->blend_color);
    get_floats(host, GL_POLYGON_OFFSET_FACTOR, &state->polygon_offset[0]);
    get_floats(host, GL_POLYGON_OFFSET_UNITS, &state->polygon_offset[1]);
    get_floats(host, GL_SAMPLE_COVERAGE_VALUE, &state->sample_coverage[0]);
    get_floats(host, GL_SAMPLE_COVERAGE_INVERT, &state->sample_coverage[1]);
    get_floats(host, GL_LINE_WIDTH, &state->line_width);
    read_store(host, &unpacking, &state->unpack);
    read_store(host, &packing, &state->pack);
    if (!host->limits.is_gles)
        read_desktop_state(host, state);
    if (host->limits.has_clip_control)
        read_each(host, clip_control, 2, state->clip_control);
}

/* For functions that have `host` and the wanted state `to`. */
#define CHANGES(member) (memcmp(&host->state.member, &to->member, sizeof to->member) != 0)

static void apply_bindings(const fp_host *host, const fp_host_state *to)
{
    const GladGLContext *gl = &host->gl;
    if (CHANGES(program))
        gl->UseProgram(to->program);
    if (CHANGES(vertex_array))
        gl->BindVertexArray(to->vertex_array);
    if (CHANGES(array_buffer))
        gl->BindBuffer(GL_ARRAY_BUFFER, to->array_buffer);
    if (CHANGES(uniform_buffer))
        gl->BindBuffer(GL_UNIFORM_BUFFER, to->uniform_buffer);
    if (CHANGES(draw_framebuffer))
        gl->BindFramebuffer(GL_DRAW_FRAMEBUFFER, to->draw_framebuffer);
    if (CHANGES(read_framebuffer))
        gl->BindFramebuffer(GL_READ_FRAMEBUFFER, to->read_framebuffer);
    if (CHANGES(renderbuffer))
        gl->BindRenderbuffer(GL_RENDERBUFFER, to->renderbuffer);
}

static void apply_rasterization(const fp_host *host, const fp_host_state *to)
{
    const GladGLContext *gl = &host->gl;
    if (CHANGES(viewport))
        gl->Viewport(to->viewport[0], to->viewport[1], to->viewport[2], to->viewport[3]);
    if (CHANGES(depth_range) && host->limits.is_gles)
        gl->DepthRangef(to->depth_range[0], to->depth_range[1]);
    else if (CHANGES(depth_range))
        gl->DepthRange(to->depth_range[0], to->depth_range[1]);
    if (CHANGES(clip_control) && host->limits.has_clip_control)
        host->clip_control(to->clip_control[0], to->clip_control[1]);
    if (CHANGES(polygon_mode) && !host->limits.is_gles)
        gl->PolygonMode(GL_FRONT_AND_BACK, to->polygon_mode[0]);
    if (CHANGES(cull_face))
        gl->CullFace(to->cull_face);
    if (CHANGES(front_face))
        gl->FrontFace(to->front_face);
    if (CHANGES(provoking_vertex) && !host->limits.is_gles)
        gl->ProvokingVertex(to->provoking_vertex);
    if (CHANGES(polygon_offset))
        gl->PolygonOffset(to->polygon_offset[0], to->polygon_offset[1]);
    if (CHANGES(line_width))
        gl->LineWidth(to->line_width);
}

static void apply_stencil(const fp_host *host, const fp_host_state *to, int side)
{
    const GLenum face = side ? GL_BACK : GL_FRONT;
    const fp_host_stencil *stencil = &to->stencil[side];
    if (!CHANGES(stencil[side]))
        return;
    host->gl.StencilFuncSeparate(face, stencil->function, stencil->reference, stencil->value_mask);
    host->gl.StencilOpSeparate(face, stencil->fail, stencil->depth_fail, stencil->depth_pass);
    host->gl.StencilMaskSeparate(face, stencil->write_mask);
}

static void apply_fragment_operations(const fp_host *host, const fp_host_state *to)
{
    const GladGLContext *gl = &host->gl;
    const GLint *factors = to->blend_factors;
    if (CHANGES(scissor))
        gl->Scissor(to->scissor[0], to->scissor[1], to->scissor[2], to->scissor[3]);
    if (CHANGES(sample_coverage))
        gl->SampleCoverage(to->sample_coverage[0], to->sample_coverage[1] != 0);
    apply_stencil(host, to, 0);
    apply_stencil(host, to, 1);
    if (CHANGES(depth_function))
        gl->DepthFunc(to->depth_function);
    if (CHANGES(blend_factors))
        gl->BlendFuncSeparate(factors[0], factors[1], factors[2], factors[3]);
    if (CHANGES(blend_equations))
        gl->BlendEquationSeparate(to->blend_equations[0], to->blend_equations[1]);
    if (CHANGES(blend_color))
        gl->BlendColor(to->blend_color[0], to->blend_color[1], to->blend_color[2], to->blend_color[3]);
    if (CHANGES(logic_op) && !host->limits.is_gles)
        gl->LogicOp(to->logic_op);
    if (CHANGES(color_mask))
        gl->ColorMask(to->color_mask[0], to->color_mask[1], to->color_mask[2], to->color_mask[3]);
    if (CHANGES(depth_mask))
        gl->DepthMask(to->depth_mask);
}

static void apply_clear_values(const fp_host *host, const fp_host_state *to)
{
    const GladGLContext *gl = &host->gl;
    if (CHANGES(clear_color))
        gl->ClearColor(to->clear_color[0], to->clear_color[1], to->clear_color[2], to->clear_color[3]);
    if (CHANGES(clear_depth) && host->limits.is_gles)
        gl->ClearDepthf(to->clear_depth);
    else if (CHANGES(clear_depth))
        gl->ClearDepth(to->clear_depth);
    if (CHANGES(clear_stencil))
        gl->ClearStencil(to->clear_stencil);
}

static void apply_store(const fp_host *host, const store_names *store, const fp_host_store *from,
                        const fp_host_store *to)
{
    if (from->buffer != to->buffer)
        host->gl.BindBuffer(store->target, to->buffer);
    for (size_t i = 0; i < store_count(host, store); i++)
        if (((const GLint *)from)[i + 1] != ((const GLint *)to)[i + 1])
            host->gl.PixelStorei(store->names[i], ((const GLint *)to)[i + 1]);
}

void fp_host_apply(fp_host *host, const fp_host_state *state)
{
    const GladGLContext *gl = &host->gl;
    FP_EACH_BIT (bit, (host->state.enables ^ state->enables) & known_enables(host))
        (state->enables >> bit & 1 ? gl->Enable : gl->Disable)(capability(bit));
    apply_bindings(host, state);
    apply_rasterization(host, state);
    apply_fragment_operations(host, state);
    apply_clear_values(host, state);
    apply_store(host, &unpacking, &host->state.unpack, &state->unpack);
    apply_store(host, &packing, &host->state.pack, &state->pack);

    GLint draw_buffer = host->state.draw_buffer;
    GLint read_buffer = host->state.read_buffer;
    if (!host->limits.is_gles && !state->draw_framebuffer && draw_buffer != state->draw_buffer)
        gl->DrawBuffer(draw_buffer = state->draw_buffer);
    if (!host->limits.is_gles && !state->read_framebuffer && read_buffer != state->read_buffer)
        gl->ReadBuffer(read_buffer = state->read_buffer);
    host->state = *state;
    host->state.enables &= (GLint)known_enables(host);
    host->state.draw_buffer = draw_buffer;
    host->state.read_buffer = read_buffer;
}
