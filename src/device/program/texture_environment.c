/* Texture environments (OpenGL 1.5, section 3.8.13), as keys and as GLSL. */
#include "device/program/texturing_key.h"

#include <GL/glext.h>

static int argument_count(GLenum function)
{
    return function == GL_REPLACE ? 1 : function == GL_INTERPOLATE ? 3 : 2;
}

static bool replaces_alpha(GLenum function)
{
    return function == GL_DOT3_RGBA || function == GL_DOT3_RGBA_EXT;
}

static fp_combiner simple(GLenum function, GLenum first, GLenum second, GLenum operand)
{
    return (fp_combiner){function, {first, second, GL_TEXTURE}, {operand, operand, operand}, 1};
}

static fp_combiner unchanged(GLenum operand)
{
    return simple(GL_REPLACE, GL_PREVIOUS, 0, operand);
}

/* Tables 3.22 and 3.23. GL_DECAL leaves the fragment alone under the formats for which it is undefined. */
static fp_combiner legacy_rgb(GLenum mode, GLenum format)
{
    if (format == GL_ALPHA || (mode == GL_DECAL && format != GL_RGB && format != GL_RGBA))
        return unchanged(GL_SRC_COLOR);
    if (mode == GL_BLEND)
        return simple(GL_INTERPOLATE, GL_CONSTANT, GL_PREVIOUS, GL_SRC_COLOR);
    if (mode != GL_DECAL)
        return simple(mode, GL_TEXTURE, GL_PREVIOUS, GL_SRC_COLOR);
    fp_combiner decal =
        simple(format == GL_RGB ? GL_REPLACE : GL_INTERPOLATE, GL_TEXTURE, GL_PREVIOUS, GL_SRC_COLOR);
    decal.operands[2] = GL_SRC_ALPHA;
    return decal;
}

static fp_combiner legacy_alpha(GLenum mode, GLenum format)
{
    if (format == GL_LUMINANCE || format == GL_RGB || mode == GL_DECAL)
        return unchanged(GL_SRC_ALPHA);
    if (format == GL_INTENSITY && mode == GL_BLEND)
        return simple(GL_INTERPOLATE, GL_CONSTANT, GL_PREVIOUS, GL_SRC_ALPHA);
    const GLenum function = format == GL_INTENSITY || mode == GL_REPLACE ? mode : GL_MODULATE;
    return simple(function, GL_TEXTURE, GL_PREVIOUS, GL_SRC_ALPHA);
}

/* Returns a bit for each unit whose texture is read. */
static unsigned pack(const fp_combiner *combiner, int unit, fp_combiner_key *key)
{
    unsigned read = 0;
    *key = (fp_combiner_key){.function = combiner->function, .scale = combiner->scale};
    for (int i = 0; i < argument_count(combiner->function); i++) {
        const GLenum source =
            combiner->sources[i] == GL_TEXTURE ? GL_TEXTURE0 + (GLenum)unit : combiner->sources[i];
        key->sources[i] = source;
        key->operands[i] = combiner->operands[i];
        if (source - GL_TEXTURE0 < FP_TEXTURE_UNITS)
            read |= FP_BIT(source - GL_TEXTURE0);
    }
    return read;
}

static bool reads_constant(const fp_combiner_key *key)
{
    return key->sources[0] == GL_CONSTANT || key->sources[1] == GL_CONSTANT || key->sources[2] == GL_CONSTANT;
}

bool fp_derive_environment(const fp_texture_environment *environment, int unit, fp_texturing_key *texturing)
{
    struct fp_unit_key *key = &texturing->unit[unit];
    const bool acts_as_rgb = key->sampler.format == GL_RED || key->sampler.format == GL_RG;
    const GLenum mode = environment->mode, format = acts_as_rgb ? GL_RGB : key->sampler.format;
    fp_combiner rgb = mode == GL_COMBINE ? environment->rgb : legacy_rgb(mode, format);
    fp_combiner alpha = mode == GL_COMBINE ? environment->alpha : legacy_alpha(mode, format);
    /* EXT_texture_env_dot3 ignores the scale. */
    if (rgb.function == GL_DOT3_RGB_EXT || rgb.function == GL_DOT3_RGBA_EXT)
        rgb.scale = 1;
    if (replaces_alpha(rgb.function)) {
        const float scale = rgb.function == GL_DOT3_RGBA ? alpha.scale : 1;
        alpha = rgb;
        alpha.scale = scale;
    }
    const unsigned read = pack(&rgb, unit, &key->rgb) | pack(&alpha, unit, &key->alpha);
    /* ARB_texture_env_crossbar: a unit that reads a disabled one does nothing. */
    if (read & ~texturing->units)
        key->rgb = key->alpha = (fp_combiner_key){0};
    return reads_constant(&key->rgb) || reads_constant(&key->alpha);
}

static void emit_argument(fp_text *text, const fp_combiner_key *key, int index, unsigned unit,
                          const char *type)
{
    const GLenum source = key->sources[index], operand = key->operands[index];
    const bool inverts = operand == GL_ONE_MINUS_SRC_COLOR || operand == GL_ONE_MINUS_SRC_ALPHA;
    fp_text_add(text, "        %s arg%d = %s(%s", type, index, type, inverts ? "1.0 - " : "");
    if (source == GL_CONSTANT)
        fp_text_add(text, "unit%u[%d]", unit, FP_UNIT_CONSTANT);
    else if (source == GL_PRIMARY_COLOR || source == GL_PREVIOUS)
        fp_text_add(text, "%s", source == GL_PREVIOUS ? "color" : "primary_color");
    else
        fp_text_add(text, "texel%u", source - GL_TEXTURE0);
    fp_text_add(text, ".%s);\n", operand == GL_SRC_COLOR || operand == GL_ONE_MINUS_SRC_COLOR ? "rgb" : "a");
}

/* NULL for the dot products. */
static const char *formula(GLenum function)
{
    switch (function) {
    case GL_REPLACE: return "arg0";
    case GL_MODULATE: return "arg0 * arg1";
    case GL_ADD: return "arg0 + arg1";
    case GL_ADD_SIGNED: return "arg0 + arg1 - 0.5";
    case GL_SUBTRACT: return "arg0 - arg1";
    case GL_INTERPOLATE: return "mix(arg1, arg0, arg2)";
    default: return NULL;
    }
}

/* A clamp keeps a shader out of llvmpipe's short cut, which mixes up these channels. */
static bool confuses_llvmpipe(const fp_combiner_key *key, bool is_alpha)
{
    return reads_constant(key) ||
           (!is_alpha && (key->operands[0] == GL_SRC_ALPHA || key->operands[1] == GL_SRC_ALPHA));
}

static void emit_combiner(fp_text *text, const fp_combiner_key *key, unsigned unit, bool is_alpha,
                          bool avoids_short_cut)
{
    const char *type = is_alpha ? "float" : "vec3", *value = formula(key->function);
    const bool stays_in_range =
        key->scale == 1 &&
        (key->function == GL_REPLACE || key->function == GL_MODULATE || key->function == GL_INTERPOLATE);
    fp_text_add(text, "    {\n");
    for (int i = 0; i < argument_count(key->function); i++)
        emit_argument(text, key, i, unit, value ? type : "vec3");
    fp_text_add(text, "        combined.%s = ", is_alpha ? "a" : "rgb");
    if (stays_in_range && !(avoids_short_cut && confuses_llvmpipe(key, is_alpha)))
        fp_text_add(text, "%s;\n    }\n", value);
    else
        fp_text_add(text, "clamp(%s(%s) * %d.0, 0.0, 1.0);\n    }\n", type,
                    value ? value : "4.0 * dot(arg0 - 0.5, arg1 - 0.5)", key->scale);
}

void fp_texturing_emit(fp_text *text, const fp_texturing_key *key, bool avoids_short_cut)
{
    if (!key->units)
        return;
    fp_text_add(text, "    vec4 primary_color = color, combined;\n");
    FP_EACH_BIT (unit, key->units)
        fp_text_add(text, "    vec4 texel%u = sample%u(coord%u);\n", unit, unit, unit);
    FP_EACH_BIT (unit, key->units) {
        if (!key->unit[unit].rgb.function)
            continue;
        emit_combiner(text, &key->unit[unit].rgb, unit, false, avoids_short_cut);
        emit_combiner(text, &key->unit[unit].alpha, unit, true, avoids_short_cut);
        fp_text_add(text, "    color = combined;\n");
    }
}
