/* The GLSL that samples a unit's texture (OpenGL 1.5, sections 3.8.6 to 3.8.9 and 3.8.14). Each unit gets
 * `vec4 sampleN(vec4 coord)`, which gives the texture source colour of table 3.21. The lookups of a program's
 * own shaders have the same bodies. */
#include "device/program/texturing_key.h"
#include "glsl/glsl.h"
#include "resource/texture.h"

typedef struct lookup {
    fp_text *text;
    const fp_sampler_key *key;
    unsigned unit;
    int axes;
    const char *host_axes; /* the swizzle that gives the host's coordinates */
    unsigned form;         /* an FP_GLSL_LOOKUP_*, or 0 for fixed function */
} lookup;

static const char axis_names[] = "xyz";

static bool host_compares(const fp_sampler_key *key)
{
    return key->compare && key->method != FP_SAMPLE_FETCHED;
}

static const char *sampler_type(const fp_sampler_key *key)
{
    if (key->kind == FP_TEXTURE_CUBE && !key->is_atlas)
        return "samplerCube";
    return key->kind == FP_TEXTURE_3D ? "sampler3D" : host_compares(key) ? "sampler2DShadow" : "sampler2D";
}

/* Replaces the depth in `variable` with the result of its comparison. */
static void emit_comparison(const lookup *l, const char *variable)
{
    static const char *const operators[] = {"<", "==", "<=", ">", "!=", ">="};
    const GLenum function = l->key->compare;
    if (function == GL_NEVER || function == GL_ALWAYS)
        fp_text_add(l->text, "    %s = vec4(%d.0);\n", variable, function == GL_ALWAYS);
    else if (function)
        fp_text_add(l->text, "    %s = vec4(reference %s %s.r);\n", variable, operators[function - GL_LESS],
                    variable);
}

/* Declares `dx` and `dy`. A vertex shader has no derivatives. */
static void emit_derivatives(const lookup *l, const char *point)
{
    if (l->form == FP_GLSL_LOOKUP_LOD)
        fp_text_add(l->text, "    vec3 dx = vec3(0.0), dy = dx;\n");
    else if (l->form == FP_GLSL_LOOKUP_GRAD)
        fp_text_add(l->text, "    vec3 dx = given_dx, dy = given_dy;\n");
    else
        fp_text_add(l->text, "    vec3 dx = dFdx(%s), dy = dFdy(%s);\n", point, point);
}

/* Leaves the coordinates in `p`, and their derivatives in `dx` and `dy`. */
static void emit_coordinates(const lookup *l)
{
    if (l->key->kind != FP_TEXTURE_CUBE) {
        static const char *const forms[] = {"vec3(coord.x / coord.w, 0.5, 0.0)",
                                            "vec3(coord.xy / coord.w, 0.0)", "coord.xyz / coord.w"};
        if (l->key->kind == FP_TEXTURE_RECTANGLE)
            fp_text_add(l->text, "    coord.xy /= unit%u[%d].xy;\n", l->unit, FP_UNIT_SIZE);
        fp_text_add(l->text,
                    "    vec3 p = %s;\n"
                    "    float face = 0.0, reference = clamp(coord.z / coord.w, 0.0, 1.0);\n",
                    forms[l->axes - 1]);
        emit_derivatives(l, "p");
        return;
    }
    emit_derivatives(l, "coord.xyz");
    /* Table 3.19. The columns of `axes` pick sc, tc and the major axis. */
    fp_text_add(l->text,
                "    vec3 a = abs(coord.xyz);\n"
                "    bool along_z = a.z >= a.x && a.z >= a.y, along_y = !along_z && a.y >= a.x;\n"
                "    float s = (along_z ? coord.z : along_y ? coord.y : coord.x) < 0.0 ? -1.0 : 1.0;\n"
                "    float face = (along_z ? 4.5 : along_y ? 2.5 : 0.5) - 0.5 * s;\n"
                "    float reference = clamp(coord.w, 0.0, 1.0);\n"
                "    mat3 axes = along_z ? mat3(s, 0, 0, 0, -1, 0, 0, 0, s)\n"
                "        : along_y ? mat3(1, 0, 0, 0, 0, s, 0, s, 0) : mat3(0, 0, -s, 0, -1, 0, s, 0, 0);\n"
                "    vec3 v = coord.xyz * axes;\n"
                "    dx *= axes;\n"
                "    dy *= axes;\n"
                "    float scale = 0.5 / max(v.z, 1e-30);\n"
                "    vec3 p = v * scale;\n"
                "    dx = (dx - 2.0 * p * dx.z) * scale;\n"
                "    dy = (dy - 2.0 * p * dy.z) * scale;\n"
                "    p = vec3(p.xy + 0.5, 0.0);\n");
}

static void emit_clamps(const lookup *l)
{
    for (int axis = 0; axis < l->axes; axis++)
        if (l->key->wrap[axis] == GL_CLAMP)
            fp_text_add(l->text, "    p.%c = clamp(p.%c, 0.0, 1.0);\n", axis_names[axis], axis_names[axis]);
}

/* A float's bits are a piecewise linear logarithm, within 0.05 of a level. llvmpipe uses the same one. */
static void emit_lod(const lookup *l)
{
    fp_text_add(l->text, "    vec4 range = unit%u[%d];\n", l->unit, FP_UNIT_LOD);
    if (l->form == FP_GLSL_LOOKUP_LOD) {
        fp_text_add(l->text, "    float lod = level + range.x;\n");
        return;
    }
    fp_text_add(l->text,
                "    dx *= unit%u[%d].xyz;\n"
                "    dy *= unit%u[%d].xyz;\n"
                "    int bits = floatBitsToInt(max(dot(dx, dx), dot(dy, dy)));\n"
                "    float lod = float(bits - 0x3F800000) / 16777216.0 + range.x%s;\n",
                l->unit, FP_UNIT_SIZE, l->unit, FP_UNIT_SIZE,
                l->form == FP_GLSL_LOOKUP_BIAS ? " + bias" : "");
}

static void emit_host_lookup(const lookup *l)
{
    const fp_sampler_key *key = l->key;
    const char *point = key->kind == FP_TEXTURE_CUBE ? "coord.xyz"
                        : key->compare               ? "vec3(p.xy, reference)"
                        : key->kind == FP_TEXTURE_3D ? "p"
                                                     : "p.xy";
    const char *own = l->form == FP_GLSL_LOOKUP_BIAS  ? "bias"
                      : l->form == FP_GLSL_LOOKUP_LOD ? "level"
                                                      : "0.0";
    const bool is_cube = key->kind == FP_TEXTURE_CUBE;
    if (l->form || key->is_anisotropic)
        fp_text_add(l->text, "    float shift = %s;\n", own);
    if (key->biased && (l->form || key->is_anisotropic))
        fp_text_add(l->text, "    shift += unit%u[%d].x;\n", l->unit, FP_UNIT_LOD);
    /* A clamp would spoil the host's own derivatives. */
    if (l->form == FP_GLSL_LOOKUP_LOD) {
        fp_text_add(l->text, "    vec4 t = vec4(textureLod(image%u, %s, shift));\n", l->unit, point);
    } else if (key->is_anisotropic || l->form == FP_GLSL_LOOKUP_GRAD) {
        const char *axes = is_cube ? "xyz" : l->host_axes;
        if (is_cube)
            emit_derivatives(l, point);
        fp_text_add(
            l->text,
            "    vec4 t = vec4(textureGrad(image%u, %s, exp2(shift) * dx.%s, exp2(shift) * dy.%s));\n",
            l->unit, point, axes, axes);
    } else if (key->min_filter != key->mag_filter) {
        emit_lod(l);
        fp_text_add(l->text, "    vec4 t = vec4(textureLod(image%u, %s, lod));\n", l->unit, point);
    } else if (l->form) {
        fp_text_add(l->text, "    vec4 t = vec4(texture(image%u, %s, shift));\n", l->unit, point);
    } else if (key->biased) {
        fp_text_add(l->text, "    vec4 t = vec4(texture(image%u, %s, unit%u[%d].x));\n", l->unit, point,
                    l->unit, FP_UNIT_LOD);
    } else {
        fp_text_add(l->text, "    vec4 t = vec4(texture(image%u, %s));\n", l->unit, point);
    }
}

/* The host clamps to the edge, so the texels that should have been border are known by their weight. */
static void emit_border_blend(const lookup *l)
{
    fp_text_add(l->text, "    vec4 border = unit%u[%d];\n", l->unit, FP_UNIT_BORDER);
    emit_comparison(l, "border");
    if (l->key->mag_filter == GL_LINEAR)
        fp_text_add(l->text, "    vec3 inside = clamp(min(p, 1.0 - p) * unit%u[%d].xyz + 0.5, 0.0, 1.0);\n",
                    l->unit, FP_UNIT_SIZE);
    else
        fp_text_add(l->text, "    vec3 inside = step(0.0, p) - step(1.0, p);\n");
    fp_text_add(l->text, "    t = mix(border, t, 1.0");
    for (int axis = 0; axis < l->axes; axis++)
        if (fp_uses_border(l->key->wrap[axis]))
            fp_text_add(l->text, " * inside.%c", axis_names[axis]);
    fp_text_add(l->text, ");\n");
}

static void emit_wrap(const lookup *l, int axis)
{
    const char c = axis_names[axis];
    fp_text_add(l->text, "    at.%c = ", c);
    switch (l->key->wrap[axis]) {
    case GL_REPEAT: fp_text_add(l->text, "floor(mod(at.%c + 0.5, size.%c));\n", c, c); break;
    case GL_MIRRORED_REPEAT:
        fp_text_add(l->text, "floor(size.%c - abs(mod(at.%c + 0.5, 2.0 * size.%c) - size.%c));\n", c, c, c,
                    c);
        break;
    case GL_CLAMP_TO_EDGE: fp_text_add(l->text, "clamp(at.%c, 0.0, size.%c - 1.0);\n", c, c); break;
    default: fp_text_add(l->text, "clamp(at.%c, -1.0, size.%c);\n", c, c); break;
    }
}

/* One texel, by its whole-number position before wrapping. */
static void emit_fetch(const lookup *l)
{
    const fp_sampler_key *key = l->key;
    fp_text_add(l->text, "vec4 fetch%u(vec3 at, vec3 size, int level, float face, float reference)\n{\n",
                l->unit);
    for (int axis = 0; axis < l->axes; axis++)
        emit_wrap(l, axis);
    if (key->border)
        fp_text_add(l->text, "    vec3 inside = at + vec3(1, %d, %d);\n", l->axes > 1, l->axes > 2);
    else
        fp_text_add(l->text, "    vec3 inside = clamp(at, vec3(0.0), size - 1.0);\n");
    fp_text_add(l->text, "    ivec3 place = ivec3(inside);\n");
    if (key->is_atlas)
        fp_text_add(l->text,
                    "    ivec2 base = ivec2(unit%u[%d].xy);\n"
                    "    place.x += 2 * base.x - (2 * base.x >> level) + 3 * level;\n"
                    "    place.y += int(face) * (base.y + %d);\n",
                    l->unit, FP_UNIT_SIZE, 2 * key->border);
    fp_text_add(l->text, "    vec4 t = texelFetch(image%u, place.%s, %s);\n", l->unit, l->host_axes,
                key->is_atlas ? "0" : "level");
    if (!key->border &&
        (fp_uses_border(key->wrap[0]) || fp_uses_border(key->wrap[1]) || fp_uses_border(key->wrap[2])))
        fp_text_add(l->text, "    t = inside == at ? t : unit%u[%d];\n", l->unit, FP_UNIT_BORDER);
    emit_comparison(l, "t");
    fp_text_add(l->text, "    return t;\n}\n");
}

/* One level. A nearest lookup is a linear one whose first texel has all the weight. */
static void emit_filter(const lookup *l)
{
    fp_text_add(l->text,
                "vec4 filter%u(vec3 p, int level, bool linear, float face, float reference)\n{\n"
                "    vec3 size = vec3(max(ivec3(unit%u[%d].xyz) >> level, 1));\n"
                "    vec3 u = p * size - (linear ? vec3(0.5, 0.%d, 0.%d) : vec3(0.0)), at = floor(u);\n"
                "    vec3 far = linear ? u - at : vec3(0.0), near = 1.0 - far;\n",
                l->unit, l->unit, FP_UNIT_SIZE, l->axes > 1 ? 5 : 0, l->axes > 2 ? 5 : 0);
    for (int axis = 0; axis < l->axes; axis++) {
        const char c = axis_names[axis];
        if (l->key->wrap[axis] == GL_CLAMP)
            fp_text_add(l->text, "    at.%c = min(at.%c, size.%c - 1.0);\n", c, c, c);
    }
    fp_text_add(l->text, "    return vec4(0.0)");
    const int corners =
        fp_is_linear(l->key->min_filter) || fp_is_linear(l->key->mag_filter) ? 1 << l->axes : 1;
    for (int corner = 0; corner < corners; corner++) {
        fp_text_add(l->text, "\n        + ");
        for (int axis = 0; axis < l->axes; axis++)
            fp_text_add(l->text, "%s.%c * ", corner >> axis & 1 ? "far" : "near", axis_names[axis]);
        fp_text_add(l->text, "fetch%u(at + vec3(%d, %d, %d), size, level, face, reference)", l->unit,
                    corner & 1, corner >> 1 & 1, corner >> 2);
    }
    fp_text_add(l->text, ";\n}\n");
}

static void emit_fetched_lookup(const lookup *l)
{
    const GLenum min = l->key->min_filter;
    const bool mixes_levels = min == GL_NEAREST_MIPMAP_LINEAR || min == GL_LINEAR_MIPMAP_LINEAR;
    emit_lod(l);
    fp_text_add(l->text,
                "    lod = max(min(lod, range.z), range.y);\n"
                "    bool linear = lod > 0.0 ? bool(%d) : bool(%d);\n"
                "    lod = %s;\n",
                fp_is_linear(min), fp_is_linear(l->key->mag_filter),
                fp_uses_mipmaps(min) ? "clamp(lod, 0.0, range.w)" : "0.0");
    fp_text_add(l->text, "    vec4 t = filter%u(p, int(%s), linear, face, reference);\n", l->unit,
                mixes_levels ? "lod" : "ceil(lod - 0.5)");
    if (mixes_levels)
        fp_text_add(l->text,
                    "    if (fract(lod) > 0.0)\n"
                    "        t = mix(t, filter%u(p, int(lod) + 1, linear, face, reference), fract(lod));\n",
                    l->unit);
}

static const char *source_color(const fp_sampler_key *key)
{
    switch (key->format) {
    case GL_ALPHA: return key->is_depth ? "vec4(0.0, 0.0, 0.0, t.r)" : "vec4(0.0, 0.0, 0.0, t.a)";
    case GL_LUMINANCE: return "vec4(t.rrr, 1.0)";
    case GL_LUMINANCE_ALPHA: return "t.rrra";
    case GL_INTENSITY: return "t.rrrr";
    case GL_RED: return "vec4(t.r, 0.0, 0.0, 1.0)";
    case GL_RG: return "vec4(t.rg, 0.0, 1.0)";
    case GL_RGB: return "vec4(t.rgb, 1.0)";
    default: return "t";
    }
}

static lookup declare_unit(fp_text *text, const fp_sampler_key *key, unsigned unit)
{
    const lookup l = {text, key, unit, fp_axis_count(key->kind), key->kind == FP_TEXTURE_3D ? "xyz" : "xy",
                      0};
    fp_text_add(text, "uniform highp %s image%u;\nuniform vec4 unit%u[%d];\n", sampler_type(key), unit, unit,
                FP_UNIT_UNIFORMS);
    if (key->method == FP_SAMPLE_FETCHED) {
        emit_fetch(&l);
        emit_filter(&l);
    }
    return l;
}

/* The rest of a function that has `vec4 coord`, and the arguments of its form. */
static void emit_body(const lookup *l)
{
    const fp_sampler_key *key = l->key;
    if (key->kind != FP_TEXTURE_CUBE || key->is_atlas)
        emit_coordinates(l);
    emit_clamps(l);
    if (key->method == FP_SAMPLE_FETCHED)
        emit_fetched_lookup(l);
    else
        emit_host_lookup(l);
    if (key->method == FP_SAMPLE_BLENDED)
        emit_border_blend(l);
    fp_text_add(l->text, "    return %s;\n}\n", source_color(key));
}

void fp_texturing_declare(fp_text *text, const fp_texturing_key *texturing)
{
    FP_EACH_BIT (unit, texturing->units) {
        const lookup l = declare_unit(text, &texturing->unit[unit].sampler, unit);
        fp_text_add(text, "vec4 sample%u(vec4 coord)\n{\n", unit);
        emit_body(&l);
    }
}

void fp_declare_lookups(fp_text *text, const fp_sampler_key *key, unsigned unit, unsigned sampler,
                        unsigned forms)
{
    static const char *const signatures[][2] = {
        [FP_GLSL_LOOKUP_BIAS] = {"", "float bias"},
        [FP_GLSL_LOOKUP_LOD] = {"_lod", "float level"},
        [FP_GLSL_LOOKUP_GRAD] = {"_grad", "vec3 given_dx, vec3 given_dy"}};
    lookup l = key->format ? declare_unit(text, key, unit) : (lookup){0};
    FP_EACH_BIT (bit, forms) {
        l.form = FP_BIT(bit);
        fp_text_add(text, "vec4 fp_texture%s%u(vec3 at, %s)\n{\n", signatures[l.form][0], sampler,
                    signatures[l.form][1]);
        if (key->format) {
            fp_text_add(text, "    vec4 coord = vec4(at, 1.0);\n");
            emit_body(&l);
        } else {
            fp_text_add(text, "    return vec4(0.0, 0.0, 0.0, 1.0);\n}\n");
        }
    }
}
