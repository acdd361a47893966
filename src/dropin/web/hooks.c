#include "dropin/web/hooks.h"

#include <emscripten.h>

/* clang-format off */
EM_JS(void, fp_web_wrap_gl, (void), {
    /* From -O2 on, Emscripten 3.1.6 drops a declaration that destructures. */
    const createContext = GL.createContext, makeContextCurrent = GL.makeContextCurrent;
    const deleteContext = GL.deleteContext;
    const within = (context, action) => {
        const current = GL.currentContext;
        _fp_web_end_turn();
        makeContextCurrent(context.handle);
        action();
        _fp_web_end_turn();
        makeContextCurrent(current ? current.handle : 0);
    };

    /* A resize clears the canvas, so what is pending comes first. */
    const watchSize = canvas => ["width", "height"].forEach(name => {
        const usual = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(canvas), name);
        const set = value => {
            if (GL.fixpipeIsDue)
                _fp_web_end_turn();
            usual.set.call(canvas, value);
        };
        if (usual && usual.set)
            Object.defineProperty(canvas, name, {get: usual.get, set, configurable: true});
    });

    GL.createContext = (canvas, asked) => {
        /* A legacy program reads and draws over its last frame, even its depths, whenever it likes. */
        const attributes = Object.assign({}, asked, {majorVersion: 2, minorVersion: 0,
                                                     preserveDrawingBuffer: true});
        const record = _fp_web_create_record();
        const handle = record && createContext(canvas, attributes);
        if (!handle) {
            _fp_web_destroy_record(record);
            return 0;
        }
        const context = GL.contexts[handle], gl = context.GLctx;
        context.fixpipeRecord = record;
        watchSize(canvas);
        /* A window is opaque whatever its alpha. Only the html5 API says how to blend with the page. */
        const isWindow = !("premultipliedAlpha" in asked);
        if (isWindow && asked.alpha && canvas.style && !canvas.style.backgroundColor)
            canvas.style.backgroundColor = "black";
        /* Emscripten sets the viewport when it resizes a canvas, as for the full screen. */
        gl.fixpipeViewport = gl.fixpipeViewport || gl.viewport;
        gl.viewport = (x, y, width, height) => gl.fixpipeUser ?
            within(gl.fixpipeUser, () => _fp_web_set_viewport(x, y, width, height)) :
            gl.fixpipeViewport(x, y, width, height);
        return handle;
    };

    GL.makeContextCurrent = handle => {
        const next = GL.contexts[handle];
        if (next != GL.currentContext)
            _fp_web_end_turn();
        if (next && next.fixpipeRecord) {
            /* All the contexts of one canvas have the same host, which fixpipe lends to one at a time. */
            const user = next.GLctx.fixpipeUser;
            if (user && user != next)
                within(user, _fp_web_detach);
            next.GLctx.fixpipeUser = next;
        }
        return makeContextCurrent(handle);
    };

    GL.deleteContext = handle => {
        const context = GL.contexts[handle];
        if (context && context.fixpipeRecord) {
            if (context.GLctx.fixpipeUser == context) {
                within(context, _fp_web_detach);
                context.GLctx.fixpipeUser = null;
            }
            _fp_web_destroy_record(context.fixpipeRecord);
        }
        deleteContext(handle);
    };
})

EM_JS(void, fp_web_schedule_end, (void), {
    if (GL.fixpipeIsDue)
        return;
    GL.fixpipeIsDue = true;
    Promise.resolve().then(() => {
        const isDue = GL.fixpipeIsDue;
        GL.fixpipeIsDue = false;
        if (isDue && !ABORT)
            _fp_web_end_turn();
    });
})

EM_JS(void, fp_web_cancel_end, (void), {
    GL.fixpipeIsDue = false;
})

EM_JS(void *, fp_web_record, (void), {
    return GL.currentContext && GL.currentContext.fixpipeRecord || 0;
})

EM_JS(bool, fp_web_reset_host, (void), {
    const gl = GL.currentContext.GLctx, box = [0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight];
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.fixpipeViewport(...box);
    gl.scissor(...box);
    return !gl.isContextLost();
})

EM_JS(void, fp_web_host_viewport, (GLint x, GLint y, GLsizei width, GLsizei height), {
    GL.currentContext.GLctx.fixpipeViewport(x, y, width, height);
})
/* clang-format on */

/* A linker takes a file from an archive for its C functions, and not for its JavaScript. */
void fp_web_install_hooks(void)
{
    fp_web_wrap_gl();
}
