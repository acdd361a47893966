/* Windows as canvases. The first is Module.canvas, and other top-level ones follow it on the page. Each has a
 * box that holds and clips its subwindows. A top-level window's box floats over it, so the page's own layout
 * stays. */
#include "glut/page.h"

#include <GL/glut.h>
#include <emscripten.h>

/* clang-format off */
EM_JS(void, fp_js_define_windows, (void), {
    const glut = Module["glut"];
    if (glut.windows)
        return;
    glut.windows = new Map();

    /* Inside the border and the padding, in the viewport. */
    glut.contentBox = canvas => {
        const style = getComputedStyle(canvas), outer = canvas.getBoundingClientRect();
        const padding = side => parseFloat(style["padding" + side]) || 0;
        const scaleX = outer.width / canvas.offsetWidth || 1, scaleY = outer.height / canvas.offsetHeight || 1;
        return {x: outer.left + (canvas.clientLeft + padding("Left")) * scaleX,
                y: outer.top + (canvas.clientTop + padding("Top")) * scaleY,
                width: Math.round(canvas.clientWidth - padding("Left") - padding("Right")),
                height: Math.round(canvas.clientHeight - padding("Top") - padding("Bottom")), scaleX, scaleY};
    };

    /* Setting a canvas's size clears it. */
    const setSize = (own, width, height) => {
        if (width < 1 || height < 1 || (own.canvas.width == width && own.canvas.height == height))
            return;
        Object.assign(own.canvas, {width, height});
        glut.post("expose", own);
    };

    const followPage = own => {
        const box = glut.contentBox(own.canvas);
        setSize(own, box.width, box.height);
        Object.assign(own.box.style, {left: box.x + "px", top: box.y + "px", width: box.width + "px",
                                      height: box.height + "px", transform: `scale(${box.scaleX}, ${box.scaleY})`});
    };

    glut.resize = own => {
        setSize(own, own.width, own.height);
        if (own.parent)
            Object.assign(own.box.style, {width: own.width + "px", height: own.height + "px"});
        else
            followPage(own);
    };

    const topLevel = () => [...glut.windows.values()].filter(own => !own.parent);
    const followAll = () => topLevel().forEach(followPage);
    glut.followAll = followAll;
    glut.observer = new ResizeObserver(() => requestAnimationFrame(followAll));
    glut.observer.observe(document.documentElement);
    addEventListener("scroll", followAll, true);
    /* A window that the page has squeezed may have room again. */
    addEventListener("resize", () => topLevel().forEach(glut.resize));
    document.addEventListener("fullscreenchange", () => {
        if (!document.fullscreenElement)
            topLevel().forEach(own => own.hasScreen && glut.post("fullScreenEnd", own));
    });

    glut.makeCanvas = parent => {
        const first = Module["canvas"];
        if (!parent && first && !topLevel().some(own => own.canvas == first)) {
            /* A canvas keeps its first context's attributes, so a second window needs a new one. */
            if (glut.hasUsedCanvas)
                first.replaceWith(Module["canvas"] = first.cloneNode());
            glut.hasUsedCanvas = true;
            return Module["canvas"];
        }
        const canvas = document.createElement("canvas"), last = topLevel().pop();
        canvas.style.cssText = "all: initial; cursor: inherit; visibility: inherit; " +
            (parent ? "display: block" : "position: relative; margin: 4px; vertical-align: top");
        if (!parent && last)
            last.canvas.after(canvas);
        else if (!parent)
            document.body.append(canvas);
        return canvas;
    };
})

EM_JS(bool, fp_js_open_window, (int id, int parent_id, int width, int height, bool alpha, bool depth, bool stencil,
                                bool antialias), {
    const glut = Module["glut"], parent = glut.windows.get(parent_id);
    const canvas = Object.assign(glut.makeCanvas(parent), {width, height}), box = document.createElement("div");
    const context = GL.createContext(canvas, {alpha: !!alpha, depth: !!depth, stencil: !!stencil,
                                              antialias: !!antialias, majorVersion: 2});
    if (!context) {
        if (canvas != Module["canvas"])
            canvas.remove();
        return false;
    }
    const own = {id, parent, canvas, box, context, width, height};
    box.style.cssText = "all: initial; overflow: hidden; cursor: inherit; visibility: inherit; " + (parent ?
        "position: absolute; pointer-events: auto" : "position: fixed; pointer-events: none; transform-origin: 0 0");
    if (parent) {
        canvas.style.pointerEvents = "auto";
        box.append(canvas);
        parent.box.append(box);
        glut.followAll();
    } else {
        box.style.zIndex = getComputedStyle(canvas).zIndex;
        document.body.append(box);
        glut.observer.observe(canvas);
    }
    glut.windows.set(id, own);
    glut.resize(own);
    return true;
})

EM_JS(void, fp_page_close_window, (int id), {
    const glut = Module["glut"], own = glut.windows.get(id), gl = GL.getContext(own.context).GLctx;
    glut.windows.delete(id);
    glut.observer.unobserve(own.canvas);
    GL.deleteContext(own.context);
    own.box.remove();
    /* The page's own canvas stays, with the last picture. */
    if (own.canvas == Module["canvas"])
        return;
    own.canvas.remove();
    /* A browser allows few contexts, and would rather drop one in use than wait for the garbage collector. */
    const loser = gl.getExtension("WEBGL_lose_context");
    if (loser)
        loser.loseContext();
})

EM_JS(void, fp_page_make_current, (int id), {
    GL.makeContextCurrent(Module["glut"].windows.get(id).context);
})

EM_JS(void, fp_page_resize, (int id, int width, int height), {
    const glut = Module["glut"];
    glut.resize(Object.assign(glut.windows.get(id), {width, height}));
})

EM_JS(void, fp_page_move, (int id, int x, int y), {
    const own = Module["glut"].windows.get(id);
    if (own.parent)
        Object.assign(own.box.style, {left: x + "px", top: y + "px"});
})

EM_JS(void, fp_page_show, (int id, bool is_shown), {
    const own = Module["glut"].windows.get(id);
    own.canvas.style.visibility = own.box.style.visibility = is_shown ? "inherit" : "hidden";
})

EM_JS(void, fp_page_restack, (int id, bool to_top), {
    const own = Module["glut"].windows.get(id);
    if (!own.parent)
        return;
    if (to_top)
        own.parent.box.append(own.box);
    else
        own.parent.box.insertBefore(own.box, own.parent.box.querySelector("div"));
})

/* The window fills the page at once. The page gets the screen only in answer to a key or a click. */
EM_JS(void, fp_page_set_full_screen, (int id, bool is_on), {
    const glut = Module["glut"], own = glut.windows.get(id), style = own.canvas.style;
    const cover = {"position": "fixed", "inset": "0", "width": "100vw", "height": "100vh", "max-width": "none",
                   "max-height": "none", "margin": "0", "border-width": "0", "padding": "0", "z-index": "2147483645"};
    if (is_on) {
        own.usualStyle = Object.keys(cover).map(name => [name, style.getPropertyValue(name)]);
        Object.entries(cover).forEach(entry => style.setProperty(...entry));
        if (document.fullscreenEnabled && navigator.userActivation && navigator.userActivation.isActive)
            document.documentElement.requestFullscreen().then(() => own.hasScreen = true, () => {});
    } else if (own.usualStyle) {
        own.usualStyle.forEach(entry => style.setProperty(...entry));
        if (own.hasScreen && document.fullscreenElement)
            document.exitFullscreen();
        own.usualStyle = own.hasScreen = null;
    } else {
        return;
    }
    own.box.style.zIndex = getComputedStyle(own.canvas).zIndex;
    glut.resize(own);
})

EM_JS(void, fp_page_set_title, (int id, const char *title), {
    const glut = Module["glut"], own = glut.windows.get(id);
    own.canvas.setAttribute("aria-label", glut.text(title));
    if (own.canvas == Module["canvas"])
        document.title = glut.text(title);
})

EM_JS(void, fp_page_set_cursor, (int id, const char *name), {
    const own = Module["glut"].windows.get(id);
    own.canvas.style.cursor = own.box.style.cursor = UTF8ToString(name);
    if (own.canvas.style.cursor == "none" || !own.warp)
        return;
    own.warp = null;
    if (document.pointerLockElement == own.canvas)
        document.exitPointerLock();
})

EM_JS(void, fp_page_measure, (int id, fp_page_box *box), {
    const own = id && Module["glut"].windows.get(id);
    HEAP32.set(own ? [parseFloat(own.box.style.left), parseFloat(own.box.style.top), own.canvas.width,
                      own.canvas.height] : [0, 0, screen.width, screen.height], box >> 2);
})

EM_JS(bool, fp_page_is_hidden, (void), {
    return document.hidden;
})
/* clang-format on */

bool fp_page_open_window(int id, int parent, int width, int height, int display_mode)
{
    fp_js_define_windows();
    return fp_js_open_window(id, parent, width, height, display_mode & GLUT_ALPHA, display_mode & GLUT_DEPTH,
                             display_mode & GLUT_STENCIL, display_mode & GLUT_MULTISAMPLE);
}
