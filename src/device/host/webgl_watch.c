/* In a browser, a query of GL state is a round trip to the process that owns the GPU. So the WebGL context's
 * setters are wrapped, whoever calls them, and fixpipe's queries are answered from what they were given. */
#include "device/host/webgl_watch.h"

#ifdef __EMSCRIPTEN__

#include <emscripten.h>
#include <stdint.h>

/* clang-format off */
EM_JS(int, fp_webgl_watch_context, (void), {
    const gl = typeof GLctx == "undefined" ? null : GLctx;
    if (!gl)
        return 0;
    if (gl.fixpipeWatch) {
        gl.fixpipeWatch.values.clear();
        return 1;
    }
    const values = new Map();
    const watch = gl.fixpipeWatch = {values, framebuffers: 0};
    watch.read = name => {
        if (!values.has(name))
            values.set(name, gl.getParameter(name));
        return values.get(name);
    };
    const after = (methods, note) => methods.split(" ").forEach(method => {
        const original = gl[method];
        gl[method] = function() {
            const result = original.apply(gl, arguments);
            note.apply(null, arguments);
            return result;
        };
    });

    /* Each argument is the value of one name, or all are the value of a single name. */
    const kept = watch.kept = new Set();
    const keep = names => names.split(" ").map(name => (kept.add(gl[name]), gl[name]));
    const each = (method, names) => {
        const keys = keep(names);
        after(method, (...given) => keys.forEach((key, i) => values.set(key, given[i % given.length])));
    };
    const all = (method, name) => {
        const [key] = keep(name);
        after(method, (...given) => values.set(key, given));
    };
    all("viewport", "VIEWPORT");
    all("scissor", "SCISSOR_BOX");
    all("colorMask", "COLOR_WRITEMASK");
    all("clearColor", "COLOR_CLEAR_VALUE");
    all("blendColor", "BLEND_COLOR");
    all("depthRange", "DEPTH_RANGE");
    each("cullFace", "CULL_FACE_MODE");
    each("frontFace", "FRONT_FACE");
    each("depthMask", "DEPTH_WRITEMASK");
    each("depthFunc", "DEPTH_FUNC");
    each("clearDepth", "DEPTH_CLEAR_VALUE");
    each("clearStencil", "STENCIL_CLEAR_VALUE");
    each("lineWidth", "LINE_WIDTH");
    each("polygonOffset", "POLYGON_OFFSET_FACTOR POLYGON_OFFSET_UNITS");
    each("sampleCoverage", "SAMPLE_COVERAGE_VALUE SAMPLE_COVERAGE_INVERT");
    each("blendFunc blendFuncSeparate", "BLEND_SRC_RGB BLEND_DST_RGB BLEND_SRC_ALPHA BLEND_DST_ALPHA");
    each("blendEquation blendEquationSeparate", "BLEND_EQUATION_RGB BLEND_EQUATION_ALPHA");
    each("useProgram", "CURRENT_PROGRAM");
    each("bindVertexArray", "VERTEX_ARRAY_BINDING");
    each("activeTexture", "ACTIVE_TEXTURE");

    const stencil = (method, names) => {
        const front = keep(names.replace(/@/g, "STENCIL")), back = keep(names.replace(/@/g, "STENCIL_BACK"));
        const note = (face, ...given) => given.forEach((value, i) => {
            if (face != gl.BACK) values.set(front[i], value);
            if (face != gl.FRONT) values.set(back[i], value);
        });
        after(method + "Separate", note);
        after(method, (...given) => note(gl.FRONT_AND_BACK, ...given));
    };
    stencil("stencilFunc", "@_FUNC @_REF @_VALUE_MASK");
    stencil("stencilOp", "@_FAIL @_PASS_DEPTH_FAIL @_PASS_DEPTH_PASS");
    stencil("stencilMask", "@_WRITEMASK");

    after("enable", name => values.set(name, true));
    after("disable", name => values.set(name, false));
    keep("PACK_ALIGNMENT PACK_ROW_LENGTH PACK_SKIP_ROWS PACK_SKIP_PIXELS UNPACK_ALIGNMENT UNPACK_ROW_LENGTH " +
         "UNPACK_SKIP_ROWS UNPACK_SKIP_PIXELS UNPACK_IMAGE_HEIGHT UNPACK_SKIP_IMAGES");
    after("pixelStorei", (name, value) => values.set(name, value));

    const bindings = new Map([[gl.FRAMEBUFFER, keep("DRAW_FRAMEBUFFER_BINDING READ_FRAMEBUFFER_BINDING")]]);
    for (const target of ["DRAW_FRAMEBUFFER", "READ_FRAMEBUFFER", "RENDERBUFFER", "ARRAY_BUFFER",
                          "PIXEL_PACK_BUFFER", "PIXEL_UNPACK_BUFFER", "UNIFORM_BUFFER"])
        bindings.set(gl[target], keep(target + "_BINDING"));
    after("bindBuffer bindFramebuffer bindRenderbuffer",
          (target, object) => (bindings.get(target) || []).forEach(key => values.set(key, object)));

    /* Those of a uniform block are kept under the name with the binding point above it. */
    const ranges = keep("UNIFORM_BUFFER_BINDING UNIFORM_BUFFER_START UNIFORM_BUFFER_SIZE");
    after("bindBufferBase bindBufferRange", (target, index, ...range) => {
        if (target != gl.UNIFORM_BUFFER)
            return;
        ranges.forEach((name, i) => values.set(name + (index << 16), range[i]));
        values.set(gl.UNIFORM_BUFFER_BINDING, range[0]);
    });

    /* A unit's bindings are kept under the name with the unit's number above it. */
    const [sampler, ...textures] = watch.inUnits =
        keep("SAMPLER_BINDING TEXTURE_BINDING_2D TEXTURE_BINDING_3D TEXTURE_BINDING_CUBE_MAP");
    const targets = [gl.TEXTURE_2D, gl.TEXTURE_3D, gl.TEXTURE_CUBE_MAP];
    watch.inActiveUnit = name => name + ((watch.read(gl.ACTIVE_TEXTURE) - gl.TEXTURE0) << 16);
    after("bindSampler", (unit, object) => values.set(sampler + (unit << 16), object));
    after("bindTexture", (target, object) => {
        if (targets.includes(target))
            values.set(watch.inActiveUnit(textures[targets.indexOf(target)]), object);
    });
    after("deleteBuffer deleteFramebuffer deleteRenderbuffer deleteSampler deleteTexture deleteVertexArray",
          object => values.forEach((value, key) => value === object && values.set(key, null)));

    after("framebufferTexture2D framebufferTextureLayer framebufferRenderbuffer drawBuffers texImage2D " +
          "texImage3D texStorage2D texStorage3D copyTexImage2D renderbufferStorage " +
          "renderbufferStorageMultisample deleteRenderbuffer deleteTexture", () => watch.framebuffers++);
    return 1;
})

/* Gives the count of values, or 0 if the name is not watched. An object stands for Emscripten's number. */
EM_JS(int, fp_webgl_read_values, (GLenum name, int is_capability, double *to), {
    const watch = GLctx.fixpipeWatch;
    if (!watch || !(is_capability || watch.kept.has(name & 0xFFFF)))
        return 0;
    const key = watch.inUnits.includes(name) ? watch.inActiveUnit(name) : name;
    if (!watch.values.has(key))
        watch.values.set(key, is_capability ? GLctx.isEnabled(name)
                              : name >> 16  ? GLctx.getIndexedParameter(name & 0xFFFF, name >> 16)
                                            : GLctx.getParameter(name));
    const value = watch.values.get(key);
    const list = value && value.length ? value : [value && typeof value == "object" ? value.name : value];
    for (let i = 0; i < list.length; i++)
        HEAPF64[(to >>> 3) + i] = +list[i] || 0;
    return list.length;
})

EM_JS(unsigned, fp_webgl_count_framebuffer_changes, (void), { return GLctx.fixpipeWatch.framebuffers; })

EM_JS(int, fp_webgl_get_extension, (const char *name), {
    return typeof GLctx != "undefined" && !!GLctx && !!GLctx.getExtension(UTF8ToString(name));
})
/* clang-format on */

bool fp_webgl_enable_extension(const char *name)
{
    return fp_webgl_get_extension(name);
}

bool fp_webgl_watch(void)
{
    return fp_webgl_watch_context();
}

bool fp_webgl_recall(GLenum name, bool is_capability, GLint *integers, float *floats)
{
    double values[4];
    const int count = fp_webgl_read_values(name, is_capability, values);
    for (int i = 0; i < count; i++) {
        if (integers)
            integers[i] = (GLint)(int64_t)values[i];
        else
            floats[i] = (float)values[i];
    }
    return count > 0;
}

unsigned fp_webgl_framebuffer_changes(void)
{
    return fp_webgl_count_framebuffer_changes();
}

#else

bool fp_webgl_enable_extension(const char *name)
{
    (void)name;
    return false;
}

bool fp_webgl_watch(void)
{
    return false;
}

/* NOLINTNEXTLINE(readability-non-const-parameter) */
bool fp_webgl_recall(GLenum name, bool is_capability, GLint *integers, float *floats)
{
    (void)name, (void)is_capability, (void)integers, (void)floats;
    return false;
}

unsigned fp_webgl_framebuffer_changes(void)
{
    return 0;
}

#endif
