/* A browser may take a WebGL context away, with all its objects, and give it back empty. */
#include "device/device.h"

#ifdef __EMSCRIPTEN__

#include <emscripten.h>

EMSCRIPTEN_KEEPALIVE void fp_webgl_tell(fp_loss_listener *listener, void *user, int is_restored);
void fp_webgl_tell(fp_loss_listener *listener, void *user, int is_restored)
{
    listener(user, is_restored);
}

/* clang-format off */
EM_JS(void, fp_webgl_listen, (fp_loss_listener *listener, void *user), {
    const context = typeof GL == "undefined" ? null : GL.currentContext;
    if (!context)
        return;
    const gl = context.GLctx;
    let latest = null;
    const hear = event => {
        if (event.target != gl.canvas || event == latest || GL.contexts[context.handle] != context)
            return;
        latest = event;
        const isRestored = event.type == "webglcontextrestored";
        if (isRestored) {
            /* Emscripten does not notice that its extensions are off again, and its buffers unbound. */
            gl.currentPixelPackBufferBinding = gl.currentPixelUnpackBufferBinding = 0;
            if (context.initExtensionsDone) {
                context.initExtensionsDone = false;
                GL.initExtensions(context);
            }
        } else {
            /* Otherwise the browser never restores it. */
            event.preventDefault();
        }
        const current = GL.currentContext;
        GL.makeContextCurrent(context.handle);
        _fp_webgl_tell(listener, user, isRestored);
        GL.makeContextCurrent(current ? current.handle : 0);
    };
    /* The window hears first, so the program's own listeners can draw. But a canvas may be outside it. */
    const each = method => [globalThis, gl.canvas].forEach(target => ["lost", "restored"].forEach(
        name => target[method]("webglcontext" + name, hear, true)));
    each("addEventListener");
    (GL.fixpipeListeners = GL.fixpipeListeners || new Map()).set(user, () => each("removeEventListener"));
})

EM_JS(void, fp_webgl_stop_listening, (void *user), {
    const stop = typeof GL != "undefined" && GL.fixpipeListeners && GL.fixpipeListeners.get(user);
    if (stop) {
        stop();
        GL.fixpipeListeners.delete(user);
    }
})
/* clang-format on */

void fp_device_listen_for_loss(const fp_device *device, fp_loss_listener *listener, void *user)
{
    fp_webgl_stop_listening(user);
    if (fp_device_limits_of(device)->is_webgl)
        fp_webgl_listen(listener, user);
}

void fp_device_stop_listening(void *user)
{
    fp_webgl_stop_listening(user);
}

#else

void fp_device_listen_for_loss(const fp_device *device, fp_loss_listener *listener, void *user)
{
    (void)device, (void)listener, (void)user;
}

void fp_device_stop_listening(void *user)
{
    (void)user;
}

#endif
