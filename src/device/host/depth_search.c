/* Firefox gives a canvas without stencil 24 bits of depth, and calls them GL_DEPTH_COMPONENT16. It does the
 * same for a renderbuffer of that format but not for a texture, so either it or the driver refuses every blit
 * into a texture. The depths go to a renderbuffer instead, where a binary search with the depth test finds
 * them. */
#include "device/host/depth_search.h"

enum { DEPTH_BITS = 24 };

/* depth_of is bits / (2^24 - 1), without a division that might miss 1. */
#define SHARED_TEXT                                                                          \
    FP_PASS_HEADER                                                                           \
    "uniform highp sampler2D image;\n"                                                       \
    "out vec4 result;\n"                                                                     \
    "uint known_bits() {\n"                                                                  \
    "    uvec4 bytes = uvec4(texelFetch(image, ivec2(gl_FragCoord.xy), 0) * 255.0 + 0.5);\n" \
    "    return bytes.r | bytes.g << 8 | bytes.b << 16;\n"                                   \
    "}\n"                                                                                    \
    "float depth_of(uint bits) { return float(bits + (bits >> 23)) / 16777216.0; }\n"

static const char try_bit_shader[] =
    SHARED_TEXT "void main() {\n"
                "    uint bits = known_bits() | uint(values[0].x);\n"
                "    gl_FragDepth = depth_of(bits);\n"
                "    result = vec4(uvec4(bits, bits >> 8, bits >> 16, 0) & 255u) / 255.0;\n"
                "}\n";

static const char write_depth_shader[] = SHARED_TEXT "void main() {\n"
                                                     "    gl_FragDepth = depth_of(known_bits());\n"
                                                     "    result = vec4(0.0);\n"
                                                     "}\n";

/* Directs `state` to `found`. */
static bool prepare(fp_host *host, fp_depth_search *search, const int size[2], fp_host_state *state)
{
    fp_scratch_texture *found = &search->found;
    if (!fp_shape_scratch(host, found, GL_RGBA8, size) ||
        !fp_shape_scratch(host, &search->known, GL_RGBA8, size))
        return false;
    const bool is_new = !found->renderbuffer;
    if (is_new)
        host->gl.GenRenderbuffers(1, &found->renderbuffer);
    state->renderbuffer = (GLint)found->renderbuffer;
    fp_target_scratch(host, found, state);
    if (!is_new)
        return true;
    host->gl.RenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT16, size[0], size[1]);
    host->gl.FramebufferRenderbuffer(GL_DRAW_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER,
                                     found->renderbuffer);
    if (fp_host_allocated(host, "a working copy of depths"))
        return true;
    fp_free_scratch(host, found);
    return false;
}

/* A bit stays where the stored depth is at least that of the bits so far with it. */
static bool find_bits(fp_host *host, fp_depth_search *search, fp_host_state state, fp_area box)
{
    if (!fp_choose_pass(host, &search->try_bit, try_bit_shader, &state))
        return false;
    host->gl.ClearBufferfv(GL_COLOR, 0, (const GLfloat[4]){0});
    state.read_framebuffer = state.draw_framebuffer;
    state.depth_function = GL_LEQUAL;
    state.depth_mask = GL_FALSE;
    fp_host_bind_texture(host, FP_PASS_IMAGE_UNIT, GL_TEXTURE_2D, search->known.texture);
    for (int bit = 1 << (DEPTH_BITS - 1); bit; bit /= 2) {
        fp_host_state copying = state;
        fp_target_scratch(host, &search->known, &copying);
        fp_blit_area(host, box, GL_COLOR_BUFFER_BIT);
        fp_run_pass(host, &search->try_bit, &state, box, (const float[FP_PASS_VALUES][4]){{(float)bit}});
    }
    return true;
}

static bool write_depths(fp_host *host, fp_depth_search *search, fp_host_state state, fp_area box,
                         fp_scratch_texture *to)
{
    if (!fp_choose_pass(host, &search->write_depth, write_depth_shader, &state))
        return false;
    state.depth_function = GL_ALWAYS;
    fp_target_scratch(host, to, &state);
    fp_host_bind_texture(host, FP_PASS_IMAGE_UNIT, GL_TEXTURE_2D, search->found.texture);
    fp_run_pass(host, &search->write_depth, &state, box, NULL);
    return true;
}

bool fp_search_depths(fp_host *host, fp_depth_search *search, const fp_host_state *state, fp_area box,
                      fp_scratch_texture *to)
{
    fp_host_state plain = fp_host_plain_state(host);
    plain.read_framebuffer = state->read_framebuffer;
    plain.enables = FP_HOST_DEPTH_TEST;
    if (!prepare(host, search, to->size, &plain))
        return false;
    /* An error that the program left on the host would pass for a refusal. */
    host->gl.GetError();
    fp_blit_area(host, box, GL_DEPTH_BUFFER_BIT);
    if (host->gl.GetError() != GL_NO_ERROR)
        return false;
    /* A batch whose samples are being counted may have a texture there. */
    const bool is_noted = host->noted_units & FP_BIT(FP_PASS_IMAGE_UNIT);
    const GLuint bound = is_noted ? (GLuint)host->units[FP_PASS_IMAGE_UNIT].textures[0] : 0;
    const bool is_done = find_bits(host, search, plain, box) && write_depths(host, search, plain, box, to);
    fp_host_bind_texture(host, FP_PASS_IMAGE_UNIT, GL_TEXTURE_2D, bound);
    return is_done;
}

void fp_free_depth_search(fp_host *host, fp_depth_search *search)
{
    fp_free_scratch(host, &search->found);
    fp_free_scratch(host, &search->known);
    host->gl.DeleteProgram(search->try_bit.program);
    host->gl.DeleteProgram(search->write_depth.program);
}
