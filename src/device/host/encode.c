#include "device/host/encode.h"

static const char depth_shader[] =
    FP_PASS_HEADER "uniform highp sampler2D image;\n"
                   "out vec4 result;\n"
                   "void main() {\n"
                   "    uint bits = floatBitsToUint(texelFetch(image, ivec2(gl_FragCoord.xy), 0).r);\n"
                   "    result = vec4(uvec4(bits, bits >> 8, bits >> 16, bits >> 24) & 255u) / 255.0;\n"
                   "}\n";

static const char constant_shader[] = FP_PASS_HEADER "out vec4 result;\n"
                                                     "void main() { result = values[0]; }\n";

/* The four bytes of each pixel become those of its depth as a float. */
bool fp_encode_depths(fp_host *host, fp_pass *pass, GLuint texture, fp_area box, fp_host_state *state)
{
    if (!fp_choose_pass(host, pass, depth_shader, state))
        return false;
    fp_host_bind_texture(host, FP_PASS_IMAGE_UNIT, GL_TEXTURE_2D, texture);
    fp_run_pass(host, pass, state, box, NULL);
    return true;
}

/* Only the stencil test sees stencil indices, so each bit is added to red where the test finds it. */
bool fp_encode_stencil(fp_host *host, fp_pass *pass, fp_area box, fp_host_state *state)
{
    float values[FP_PASS_VALUES][4] = {{0}};
    if (!fp_choose_pass(host, pass, constant_shader, state))
        return false;
    fp_run_pass(host, pass, state, box, values);
    state->enables |= FP_HOST_STENCIL_TEST | FP_HOST_BLEND;
    state->blend_equations[0] = state->blend_equations[1] = GL_FUNC_ADD;
    for (int i = 0; i < 4; i++)
        state->blend_factors[i] = GL_ONE;
    for (int bit = 1; bit < 256; bit *= 2) {
        state->stencil[0] = state->stencil[1] =
            (fp_host_stencil){GL_EQUAL, bit, bit, GL_KEEP, GL_KEEP, GL_KEEP, 0};
        values[0][0] = (float)bit / 255;
        fp_run_pass(host, pass, state, box, values);
    }
    return true;
}

fp_image fp_decode_colors(const fp_image *colors, GLenum format)
{
    const bool is_depth = format == GL_DEPTH_COMPONENT;
    for (size_t i = 0; !is_depth && i < (size_t)colors->width * colors->height; i++)
        colors->pixels[i] = colors->pixels[4 * i];
    return fp_tight_image(colors->pixels, colors->width, colors->height, 1, format,
                          is_depth ? GL_FLOAT : GL_UNSIGNED_BYTE);
}
