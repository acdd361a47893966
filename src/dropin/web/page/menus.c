/* Pop-up menus as elements of the page, with rows as high as freeglut's. An entry is chosen by a click, by
 * letting go of the button that opened the menu, or with the arrow keys and Enter. */
#include "glut/page.h"

#include <emscripten.h>

/* clang-format off */
EM_JS(void, fp_page_describe_menu, (int menu, const char *families, int size, int line_height), {
    const glut = Module["glut"];
    glut.described = glut.described || new Map();
    glut.described.set(menu, {font: `${Math.min(size, 16)}px/${line_height + 2}px ${UTF8ToString(families)}`, items: []});
})

EM_JS(void, fp_page_describe_item, (int menu, const char *label, int value, bool is_submenu), {
    const glut = Module["glut"];
    glut.described.get(menu).items.push({menu, label: glut.text(label), value, isSubmenu: is_submenu});
})

EM_JS(void, fp_js_open_menu, (int menu, int id, int x, int y), {
    const glut = Module["glut"], own = glut.windows.get(id), menus = glut.described || new Map();
    const box = glut.contentBox(own.canvas), start = [box.x + x * box.scaleX, box.y + y * box.scaleY];
    const listeners = new AbortController();
    const make = (parent, role, style) => {
        const element = parent.appendChild(document.createElement("div"));
        element.setAttribute("role", role);
        element.style.cssText = "all: initial; cursor: default; user-select: none; " + style;
        return element;
    };
    /* It keeps the mouse from the page while the menu is open. */
    const full = document.fullscreenElement, stage = full && full.tagName != "CANVAS" ? full : document.body;
    const sheet = make(stage, "presentation", "position: fixed; inset: 0; z-index: 2147483647");
    const panels = [];
    let hasMoved = false, hasPressed = false;

    const close = () => {
        listeners.abort();
        sheet.remove();
        glut.menu = null;
    };
    const end = item => {
        close();
        glut.post("menuEnd", own, item && item.menu, item && item.value);
    };

    /* It opens to the right of `right` if there is room, and else to the left of `left`. */
    const openPanel = (number, left, right, top) => {
        const {font, items} = menus.get(number) || {items: []};
        const element = make(sheet, "menu", `position: absolute; display: block; box-sizing: border-box; max-height: 100%;
            overflow-y: auto; padding: 1px; border: 1px solid #888; border-radius: 4px; background: #f6f6f6;
            box-shadow: 0 3px 10px #0006`);
        const rows = items.map(item => {
            const row = make(element, "menuitem", `display: flex; justify-content: space-between; gap: 1.2em;
                padding: 0 0.7em; border-radius: 2px; white-space: pre; color: #111; font: ${font}`);
            row.textContent = item.label || " ";
            if (item.isSubmenu) {
                row.setAttribute("aria-haspopup", "menu");
                make(row, "presentation", `align-self: center; border: 4px solid transparent; color: inherit;
                    border-left: 6px solid; border-right: 0; pointer-events: none`);
            }
            return row;
        });
        const width = element.offsetWidth, height = element.offsetHeight;
        element.style.left = Math.max(right + width <= sheet.clientWidth ? right : left - width, 0) + "px";
        element.style.top = Math.max(Math.min(top, sheet.clientHeight - height), 0) + "px";
        panels.push({element, items, rows, lit: -1});
    };

    const light = (depth, index) => {
        const panel = panels[depth];
        if (panel.lit == index)
            return;
        panels.splice(depth + 1).forEach(gone => gone.element.remove());
        panel.lit = index;
        panel.rows.forEach((row, i) => Object.assign(row.style, i == index ?
            {background: "#2f6fde", color: "white"} : {background: "none", color: "#111"}));
        if (index < 0 || !panel.items[index].isSubmenu)
            return;
        const outer = panel.element.getBoundingClientRect();
        openPanel(panel.items[index].value, outer.left + 2, outer.right - 2, panel.rows[index].getBoundingClientRect().top - 2);
    };

    /* Lights the row under the pointer, and returns its item. */
    const point = event => {
        const target = document.elementFromPoint(event.clientX, event.clientY);
        const depth = panels.findIndex(panel => panel.rows.includes(target));
        if (depth < 0)
            return light(panels.length - 1, -1);
        const panel = panels[depth];
        light(depth, panel.rows.indexOf(target));
        return panel.items[panel.lit];
    };

    const pressKey = key => {
        const depth = Math.max(panels.filter(each => each.lit >= 0).length - 1, 0), panel = panels[depth];
        const count = panel.items.length, item = panel.items[panel.lit];
        if (key == "Escape")
            end();
        else if (key == "ArrowDown" || key == "ArrowUp")
            light(depth, key == "ArrowDown" ? (panel.lit + 1) % count : (Math.max(panel.lit, 0) + count - 1) % count);
        else if (key == "ArrowLeft" && depth > 0)
            light(depth, -1);
        else if (item && item.isSubmenu && (key == "ArrowRight" || key == "Enter") && panels[depth + 1].items.length)
            light(depth + 1, 0);
        else if (item && !item.isSubmenu && key == "Enter")
            end(item);
    };

    const listen = (type, handler) => addEventListener(type, event => {
        event.preventDefault();
        event.stopPropagation();
        handler(event);
    }, {capture: true, signal: listeners.signal});

    listen("mousemove", event => {
        hasMoved = hasMoved || Math.hypot(event.clientX - start[0], event.clientY - start[1]) > 4;
        if (hasMoved)
            point(event);
    });
    listen("mousedown", event => {
        hasPressed = true;
        point(event);
    });
    listen("mouseup", event => {
        if (!hasMoved && !hasPressed)
            return;
        const item = point(event);
        const isInside = panels.some(panel => panel.element.contains(document.elementFromPoint(event.clientX, event.clientY)));
        if (item ? item.isSubmenu : isInside || !hasPressed)
            return;
        glut.locate(own, event);
        /* Windows asks for the context menu as the button goes up. */
        const refuse = late => late.preventDefault();
        addEventListener("contextmenu", refuse, true);
        setTimeout(() => removeEventListener("contextmenu", refuse, true));
        end(item);
    });
    listen("contextmenu", () => {});
    listen("keydown", event => pressKey(event.key));
    addEventListener("blur", () => end(), {signal: listeners.signal});

    glut.described = null;
    glut.menu = {close};
    glut.releaseGrab();
    if (document.pointerLockElement)
        document.exitPointerLock();
    openPanel(menu, start[0], start[0], start[1]);
    if (!panels[0].items.length)
        end();
})

EM_JS(void, fp_page_close_menu, (void), {
    if (Module["glut"].menu)
        Module["glut"].menu.close();
})
/* clang-format on */

/* The linker takes a file from a library only for what it defines in C. */
void fp_page_open_menu(int menu, int window, int x, int y)
{
    fp_js_open_menu(menu, window, x, y);
}
