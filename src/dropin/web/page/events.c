/* Turns the browser's events into GLUT's, and calls the main loop. Module.glut holds the page's side of GLUT.
 */
#include "glut/page.h"

#include <emscripten.h>
#include <emscripten/eventloop.h>
#include <stdio.h>
#include <stdlib.h>

/* clang-format off */
EM_JS(void, fp_js_define_queue, (void), {
    /* In the order of fp_page_event_kind. */
    const kinds = ["key", "special", "button", "wheel", "drag", "hover", "entry", "expose", "fullScreenEnd", "menuEnd"];
    const glut = Module["glut"] = {queue: [], modifiers: 0};

    glut.turn = isFrame => {
        if (!glut.isLooping || glut.hasExited || ABORT)
            return;
        try {
            _fp_js_take_turn(isFrame);
        } catch (thrown) {
            glut.hasExited = true;
            if (glut.menu)
                glut.menu.close();
            if (thrown != "unwind" && thrown.name != "ExitStatus")
                throw thrown;
        }
    };

    /* The turn comes once the caller has returned, which may be C. */
    glut.post = (kind, own, code, state) => {
        const place = own.place || [0, 0];
        /* A program may be slow to start its loop, or never do so. */
        if (glut.queue.length < 1000)
            glut.queue.push([kinds.indexOf(kind), own.id, code || 0, state || 0, ...place, glut.modifiers]);
        queueMicrotask(() => glut.queue.length && glut.turn(false));
    };

    glut.wants = (kind, own, code) => !glut.hasExited && !ABORT && _fp_js_wants(own.id, kinds.indexOf(kind), code || 0);

    glut.noteModifiers = event =>
        glut.modifiers = event.shiftKey | event.ctrlKey << 1 | event.altKey << 2 | event.metaKey << 3;

    /* GLUT's strings are Latin-1, but today's sources are often UTF-8. */
    glut.text = address => {
        const bytes = HEAPU8.slice(address, HEAPU8.indexOf(0, address));
        try {
            return new TextDecoder("utf-8", {fatal: true}).decode(bytes);
        } catch (notUtf8) {
            return new TextDecoder("latin1").decode(bytes);
        }
    };

    document.addEventListener("visibilitychange", () => glut.turn(false));
})

EM_JS(void, fp_js_listen_to_keys, (void), {
    const glut = Module["glut"], held = new Map();
    const characters = {"Backspace": 8, "Tab": 9, "Enter": 13, "Escape": 27, "Delete": 127};
    const specials = {"ArrowLeft": 100, "ArrowUp": 101, "ArrowRight": 102, "ArrowDown": 103, "PageUp": 104,
                      "PageDown": 105, "Home": 106, "End": 107, "Insert": 108, "NumLock": 109, "Clear": 110};
    const sided = {"Shift": 112, "Control": 114, "Alt": 116, "Meta": 118};
    for (let i = 1; i <= 12; i++)
        specials["F" + i] = i;

    const translate = event => {
        const key = event.key || "", code = key.length == 1 ? key.charCodeAt(0) : characters[key];
        const isControl = event.ctrlKey && !event.getModifierState("AltGraph") && code >= 64 && code < 127;
        if (code < 256)
            return event.metaKey ? null : ["key", isControl ? code & 31 : code];
        const special = specials[key] || sided[key] + (event.location == 2);
        return special ? ["special", special] : null;
    };

    /* As under X11, keys go to the window under the pointer, and else to the top-level one that had it last. */
    const focus = () => {
        const isThere = own => own && glut.windows.has(own.id) && own;
        let last = glut.lastPointed;
        while (last && last.parent)
            last = last.parent;
        return isThere(glut.pointed) || isThere(last) || glut.windows.values().next().value;
    };

    const release = name => {
        const [own, kind, code] = held.get(name);
        held.delete(name);
        glut.post(kind, own, code, 0);
    };

    addEventListener("keydown", event => {
        const target = event.target, own = glut.windows && focus(), key = translate(event);
        if (!own || !key || glut.menu || target.isContentEditable || (target.matches && target.matches("input, textarea, select")))
            return;
        if (!event.ctrlKey && glut.wants(key[0], own))
            event.preventDefault();
        glut.noteModifiers(event);
        held.set(event.code || event.key, [own, ...key]);
        glut.post(key[0], own, key[1], event.repeat ? 2 : 1);
    });
    /* A key goes up as what it went down as, whatever has become of Shift, so that none sticks. */
    addEventListener("keyup", event => {
        glut.noteModifiers(event);
        if (held.has(event.code || event.key))
            release(event.code || event.key);
    });
    addEventListener("blur", () => [...held.keys()].forEach(release));
})

EM_JS(void, fp_js_listen_to_pointer, (void), {
    const glut = Module["glut"];
    /* While a button is down, the window where it went down gets every event. */
    let grabbed, buttons = 0, turned = 0;
    const windowOf = event => glut.windows && [...glut.windows.values()].find(own => own.canvas == event.target);

    /* Returns whether the pointer has moved. */
    glut.locate = (own, event) => {
        const box = glut.contentBox(own.canvas), before = own.place || [];
        const seen = [Math.floor((event.clientX - box.x) / box.scaleX * own.canvas.width / box.width),
                      Math.floor((event.clientY - box.y) / box.scaleY * own.canvas.height / box.height)];
        if (document.pointerLockElement == own.canvas)
            own.place = [before[0] + (event.movementX || 0), before[1] + (event.movementY || 0)];
        else if (own.warp && own.seen)
            own.place = seen.map((value, i) => before[i] + value - own.seen[i]);
        else if (!own.warp)
            own.place = seen;
        own.seen = seen;
        return own.place.some((value, i) => value != before[i]);
    };

    glut.releaseGrab = () => {
        grabbed = null;
        buttons = 0;
    };
    glut.postMotion = own => glut.post(buttons ? "drag" : "hover", own);

    /* The browser's back and forward buttons are not GLUT's 3 and 4, which are the wheel. */
    const press = (own, point, button) => {
        if (!own || button > 2 || glut.menu)
            return;
        grabbed = own;
        buttons |= 1 << button;
        if (own.canvas.style.cursor != "none")
            own.warp = null;
        else if (own.warp && !document.pointerLockElement && own.canvas.requestPointerLock)
            Promise.resolve(own.canvas.requestPointerLock()).catch(() => {});
        glut.locate(own, point);
        glut.post("button", own, button, 1);
    };
    const release = (point, button) => {
        const own = grabbed;
        if (!(buttons & 1 << button))
            return;
        buttons &= ~(1 << button);
        grabbed = buttons ? own : null;
        glut.locate(own, point);
        glut.post("button", own, button, 0);
    };
    const move = (own, point) => own && !glut.menu && glut.locate(own, point) && glut.postMotion(own);

    const listen = (type, handler) => addEventListener(type, event => {
        glut.noteModifiers(event);
        handler(event, windowOf(event));
    }, {capture: true, passive: false});

    listen("mousedown", (event, own) => {
        if (own && glut.wants("button", own, event.button)) {
            /* No text is selected by a drag, so the focus has to be taken by hand. */
            event.preventDefault();
            if (document.activeElement)
                document.activeElement.blur();
            window.focus();
        }
        press(grabbed || own, event, event.button);
    });
    listen("mouseup", event => release(event, event.button));
    listen("mousemove", (event, own) => move(grabbed || own, event));
    listen("contextmenu", (event, own) => own && glut.wants("button", own, 2) && event.preventDefault());
    listen("mouseover", (event, own) => {
        if (!own)
            return;
        glut.pointed = glut.lastPointed = own;
        own.seen = null;
        glut.post("entry", own, 0, 1);
    });
    listen("mouseout", (event, own) => {
        glut.pointed = null;
        if (own)
            glut.post("entry", own, 0, 0);
    });
    listen("wheel", (event, own) => {
        if (!own || glut.menu || !glut.wants("wheel", own))
            return;
        event.preventDefault();
        /* A wheel's notch is 50 pixels or more, and a touchpad sends many small steps. */
        const pixels = event.deltaMode ? 50 * event.deltaY : event.deltaY;
        turned = pixels * turned < 0 ? pixels : turned + pixels;
        if (Math.abs(turned) < 50)
            return;
        glut.locate(own, event);
        glut.post("wheel", own, -Math.sign(turned));
        turned = 0;
    });

    /* The first finger is the left button. */
    let finger;
    const touchOf = event => [...event.changedTouches].find(touch => touch.identifier === finger);
    listen("touchstart", (event, own) => {
        if (!own || buttons || glut.menu || !glut.wants("button", own, 0))
            return;
        event.preventDefault();
        finger = event.changedTouches[0].identifier;
        press(own, touchOf(event), 0);
    });
    listen("touchmove", event => touchOf(event) && move(grabbed, touchOf(event)));
    for (const type of ["touchend", "touchcancel"])
        listen(type, event => touchOf(event) && release(touchOf(event), 0));
})

EM_JS(bool, fp_page_next_event, (fp_page_event *event), {
    const next = Module["glut"] && Module["glut"].queue.shift();
    if (next)
        HEAP32.set(next, event >> 2);
    return !!next;
})

EM_JS(void, fp_js_schedule, (bool wants_frame, double delay), {
    const glut = Module["glut"];
    glut.isLooping = true;
    if (wants_frame && !glut.isFrameDue) {
        glut.isFrameDue = true;
        requestAnimationFrame(() => {
            glut.isFrameDue = false;
            glut.turn(true);
        });
    }
    clearTimeout(glut.timer);
    if (delay >= 0 || glut.queue.length)
        glut.timer = setTimeout(glut.turn, glut.queue.length ? 0 : Math.min(Math.ceil(delay), 1e9), false);
})

EM_JS(int, fp_page_read_gamepad, (int *state, int *button_count), {
    const pad = navigator.getGamepads && [...navigator.getGamepads()].find(each => each);
    if (!pad)
        return 0;
    const pressed = pad.buttons.slice(0, 32).reduce((mask, button, i) => mask | button.pressed << i, 0);
    HEAP32.set([pressed, ...[0, 1, 2].map(i => Math.round(1000 * (pad.axes[i] || 0)))], state >> 2);
    HEAP32[button_count >> 2] = pad.buttons.length;
    return pad.axes.length;
})

EM_JS(void, fp_page_warp_pointer, (int id, int x, int y), {
    const glut = Module["glut"], own = glut.windows.get(id);
    const hasMoved = !own.place || own.place[0] != x || own.place[1] != y;
    own.warp = true;
    own.place = [x, y];
    /* Programs wait for the event that a warp causes. */
    if (hasMoved)
        glut.postMotion(own);
})
/* clang-format on */

void fp_js_take_turn(bool is_frame);
bool fp_js_wants(int window, fp_page_event_kind kind, int code);

EMSCRIPTEN_KEEPALIVE void fp_js_take_turn(bool is_frame)
{
    fp_glut_take_turn(is_frame);
}

EMSCRIPTEN_KEEPALIVE bool fp_js_wants(int window, fp_page_event_kind kind, int code)
{
    return fp_glut_wants(window, kind, code);
}

void fp_page_listen(void)
{
    static bool is_listening;
    if (is_listening)
        return;
    is_listening = true;
    fp_js_define_queue();
    fp_js_listen_to_keys();
    fp_js_listen_to_pointer();
}

void fp_page_schedule(bool wants_frame, double delay)
{
    fp_page_listen();
    fp_js_schedule(wants_frame, delay);
}

void fp_page_leave_stack(void)
{
    emscripten_unwind_to_js_event_loop();
}

void fp_page_exit(void)
{
    fflush(NULL);
    exit(0);
}

bool fp_page_sleep(unsigned milliseconds)
{
    if (emscripten_has_asyncify())
        emscripten_sleep(milliseconds);
    return emscripten_has_asyncify();
}
