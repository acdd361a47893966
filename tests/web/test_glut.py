"""test_glut.py BUILD [TEST...] uses dropin/glut_program.c and the gallery demo in a browser."""
import re
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Any

from browser import BROWSER, open_browser
from driver import Browser

BUILD = Path(sys.argv[1])
SCREENSHOTS = BUILD / "screenshots" / BROWSER
EMSCRIPTEN = Path(subprocess.check_output(["em-config", "EMSCRIPTEN_ROOT"], text=True).strip())
HEADERS = (EMSCRIPTEN / "system/include/GL/freeglut_std.h").read_text() + (
    Path(__file__).resolve().parents[2] / "src/dropin/web/include/GL/freeglut_ext.h"
).read_text()
CONSTANTS = {name: int(value, 0) for name, value in re.findall(r"#define\s+GLUT_(\w+)\s+(\d\w*)", HEADERS)}
ROW = 25
HELPERS = """
var settle = async () => {
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
    return printed.splice(0);
};
var find = name => (Module.callee = name, Module._find());
var glut = (name, ...values) => wasmTable.get(find("glut" + name))(...values);
var labels = () => [...document.querySelectorAll("[role=menuitem]")].map(item => item.textContent);
var contextMenus = 0;
addEventListener("contextmenu", event => contextMenus += !event.defaultPrevented);
var colorUnder = (x, y) => {
    const under = document.elementFromPoint(x, y);
    return under.tagName == "CANVAS" ? colorAt(1, 1, under) : null;
};
var send = (type, details) => !document.body.dispatchEvent(
    new KeyboardEvent(type, {bubbles: true, cancelable: true, ...details}));
"""
RED, GREEN, YELLOW, BLUE = 0xFF0000, 0x00FF00, 0xFFFF00, 0x0000FF
browser: Browser


def click(x: float, y: float, button: str = "left") -> None:
    for action in ("Moved", "Pressed", "Released"):
        browser.mouse(action, x, y, button)


def type_keys(*keys: str) -> None:
    for key in keys:
        browser.key("Down", key)
        browser.key("Up", key)


def get(name: str, function: str = "Get") -> Any:
    return browser.evaluate(f"glut('{function}', {CONSTANTS[name]})")


class Page(unittest.TestCase):
    def start(self, *words: str, program: str = "glut_program") -> Any:
        """Returns what the program has printed."""
        browser.console.clear()
        browser.open("&".join([f"tests/page.html?{program}", *words]), "printed.join().includes('display')")
        browser.evaluate(HELPERS)
        return browser.evaluate("settle()")

    def assert_is(self, script: str, expected: Any) -> None:
        self.assertEqual(browser.evaluate(script), expected)

    def assert_hears(self, *lines: str, after: str = "") -> None:
        self.assert_is(f"{after}; settle()", list(lines))

    def assert_warned(self, *parts: str) -> None:
        self.assertEqual(len(browser.console), len(parts), browser.console)
        for part, line in zip(parts, browser.console):
            self.assertIn(part, line)
        browser.console.clear()

    def tearDown(self) -> None:
        self.assertEqual(browser.console, [])


class Loop(Page):
    def test_a_window_is_reshaped_then_visible_then_displayed_once(self) -> None:
        self.assertEqual(self.start(), ["1 reshape 200x150", "1 visible 1", "1 display 200x150"])
        self.assert_is("[document.title, colorAt()]", ["first", RED])
        self.assert_hears("1 display 200x150", after="glut('PostRedisplay'); glut('PostRedisplay')")
        self.assert_hears("1 reshape 90x70", "1 display 90x70", after="glut('ReshapeWindow', 90, 70)")
        self.assert_hears("1 visible 0", after="glut('HideWindow'); glut('PostRedisplay')")
        self.assert_hears("1 visible 1", "1 display 90x70", after="glut('ShowWindow')")

        browser.evaluate("canvas.style.cssText = 'width: 120px; height: 60px; padding: 5px'")
        browser.wait_until("printed.length > 1")
        self.assert_hears("1 reshape 120x60", "1 display 120x60")

    def test_the_full_screen_fills_the_page_and_is_left_again(self) -> None:
        self.start()
        size = browser.evaluate("innerWidth + 'x' + innerHeight")
        browser.evaluate("document.documentElement.requestFullscreen = () => Promise.reject(), 0")
        self.assert_hears(f"1 reshape {size}", f"1 display {size}", after="glut('FullScreen')")
        self.assertEqual(get("FULL_SCREEN"), 1)
        self.assert_hears("1 reshape 200x150", "1 display 200x150", after="glut('FullScreenToggle')")

    def test_timers_idling_and_the_joystick(self) -> None:
        self.start()
        browser.evaluate("Module._start_timers()")
        browser.wait_until("printed.length == 4")
        self.assert_hears("1 timer 1", "1 timer 2", "1 timer 3", "1 timer")
        self.assertGreaterEqual(get("ELAPSED_TIME"), 90)
        browser.evaluate("Module._start_idling(3)")
        browser.wait_until("printed.length == 6")
        self.assert_hears(*["1 idle", "1 display 200x150"] * 3)
        pad = "{axes: [0.5, -1], buttons: [{pressed: false}, {pressed: true}]}"
        browser.evaluate(f"navigator.getGamepads = () => [null, {pad}]; Module._watch_joystick()")
        browser.wait_until("printed.length")
        self.assert_hears("1 joystick 2 500 -1000 0")

    def test_nothing_is_called_after_exit(self) -> None:
        for key, last in (("q", []), ("l", ["1 close"])):
            self.start()
            browser.evaluate(f"Module._start_timers(); send('keydown', {{key: '{key}'}})")
            self.assert_hears(f"1 key {ord(key)} 0,0 modifiers 0", *last)
            click(5, 5)
            self.assert_is("send('keydown', {key: 'a'})", False)
            self.assert_hears()

    def test_with_asyncify_the_loop_returns_or_is_polled(self) -> None:
        self.start("returns", program="glut_program_asyncify")
        browser.evaluate("send('keydown', {key: 'l'})")
        browser.wait_until("printed.length == 3")
        self.assert_hears("1 key 108 0,0 modifiers 0", "1 close", "0 returned")
        self.start("polls", program="glut_program_asyncify")
        click(5, 6)
        browser.wait_until("printed.length == 2")
        self.assert_hears("1 button 0 down 5,6", "1 button 0 up 5,6")


class Input(Page):
    def test_keys(self) -> None:
        self.start()
        browser.mouse("Moved", 11, 12)
        type_keys("é", "ArrowRight")
        self.assert_hears("1 key 233 11,12 modifiers 0", "1 key up 233 11,12", "1 special 102 11,12 data")
        for details, code, modifiers, is_taken in (
            ("key: '!', shiftKey: true", 33, 1, True),
            ("key: 'Backspace'", 8, 0, True),
            ("key: 'Delete', altKey: true", 127, 4, True),
            ("key: 'c', ctrlKey: true", 3, 2, False),
            ("key: 'a', repeat: true", 97, 0, True),
        ):
            self.assert_is(f"send('keydown', {{{details}}})", is_taken)
            self.assert_is("printed.splice(0)", [f"1 key {code} 11,12 modifiers {modifiers}"])
        self.assert_hears(after="glut('IgnoreKeyRepeat', 1); send('keydown', {key: 'a', repeat: true})")
        self.assertEqual(len(browser.evaluate("dispatchEvent(new Event('blur')); settle()")), 5)

    def test_the_mouse(self) -> None:
        self.start()
        browser.mouse("Moved", 300, 200)
        browser.evaluate("Module._watch_pointer()")
        click(10, 20, "middle")
        self.assert_hears("1 entry 1", "1 hover 10,20", "1 button 1 down 10,20", "1 button 1 up 10,20")
        browser.mouse("Wheel", 10, 20)
        browser.wait_until("printed.length")
        self.assert_hears("1 button 3 down 10,20", "1 button 3 up 10,20")
        browser.evaluate(f"glut('SetCursor', {CONSTANTS['CURSOR_NONE']}); glut('WarpPointer', 100, 100)")
        browser.mouse("Moved", 13, 18)
        self.assert_hears("1 hover 100,100", "1 hover 103,98")
        browser.evaluate(f"glut('SetCursor', {CONSTANTS['CURSOR_WAIT']})")
        self.assert_is("canvas.style.cursor", "wait")
        browser.mouse("Pressed", 13, 18)
        browser.evaluate("settle()")
        browser.mouse("Moved", 250, 30)
        browser.mouse("Released", 250, 30)
        self.assert_hears("1 entry 0", "1 drag 250,30", "1 button 0 up 250,30")


class Menus(Page):
    def test_a_click_or_a_drag_chooses(self) -> None:
        self.start()
        click(50, 40, "right")
        self.assert_hears("1 menu in use 1 50,40")
        self.assert_is("labels()", ["one", "more", "three"])
        click(60, 40 + 2 * ROW + 10)
        self.assert_hears("1 menu in use 0 60,100", "1 menu 2 chose 3", "1 display 200x150")

        browser.mouse("Pressed", 50, 40, "right")
        browser.mouse("Moved", 60, 40 + ROW + 10)
        browser.evaluate("settle()")
        self.assert_is("labels()", ["one", "more", "three", "café", "<b>thé</b>"])
        browser.mouse("Moved", 160, 40 + 2 * ROW + 10)
        browser.mouse("Released", 160, 40 + 2 * ROW + 10, "right")
        self.assert_hears("1 menu in use 0 160,100", "1 menu 1 chose -22", "1 display 200x150")
        self.assert_is("[labels(), contextMenus]", [[], 0])

    def test_escape_and_a_click_elsewhere_choose_nothing_and_keys_do(self) -> None:
        self.start()
        click(50, 40, "right")
        type_keys("Escape")
        self.assert_hears("1 menu in use 1 50,40", "1 menu in use 0 50,40", "1 display 200x150")
        click(50, 40, "right")
        click(10, 10)
        self.assert_hears("1 menu in use 1 50,40", "1 menu in use 0 10,10", "1 display 200x150")
        click(50, 40, "right")
        type_keys("ArrowDown", "ArrowDown", "ArrowRight", "Enter")
        self.assertIn("1 menu 1 chose 21", browser.evaluate("settle()"))

    def test_menus_change(self) -> None:
        self.start()
        browser.evaluate("Module._change_menus()")
        self.assert_warned("glutRemoveMenuItem: the menu has no item 3")
        self.assertEqual(get("MENU_NUM_ITEMS"), 2)
        click(50, 40, "right")
        click(50, 40)
        self.assert_hears("1 button 2 down 50,40", "1 button 2 up 50,40", "1 menu in use 1 50,40")
        self.assert_is("labels()", ["two", "less"])
        browser.evaluate("glut('DestroyMenu', 2)")
        click(60, 50)
        click(60, 50)
        heard = [line for line in browser.evaluate("settle()") if "display" not in line]
        self.assertEqual(heard, ["1 menu in use 0 60,50", "1 button 0 down 60,50", "1 button 0 up 60,50"])


class Windows(Page):
    def test_subwindows_lie_in_their_parents_and_have_their_own_input(self) -> None:
        displays = [line for line in self.start("windows") if "display" in line]
        self.assertEqual(
            displays, ["1 display 200x150", "2 display 100x80", "3 display 100x100", "4 display 200x150"]
        )
        places = "[[10, 10], [30, 40], [100, 90], [130, 120], [300, 50]].map(place => colorUnder(...place))"
        self.assert_is(places, [RED, GREEN, YELLOW, RED, BLUE])
        self.assertEqual([get("WINDOW_PARENT"), get("WINDOW_NUM_CHILDREN"), get("WINDOW_X")], [1, 1, 20])
        click(85, 77)
        type_keys("a")
        self.assert_hears("3 button 0 down 5,7", "3 button 0 up 5,7", "3 key 97 5,7 modifiers 0")
        click(30, 40, "right")
        click(40, 50)
        self.assertIn("2 menu 2 chose 1", browser.evaluate("settle()"))

        browser.evaluate("glut('PositionWindow', 0, 0); glut('ReshapeWindow', 20, 20)")
        self.assert_hears("2 display 20x20")
        self.assert_is(places, [GREEN, RED, RED, RED, BLUE])
        self.assert_is("glut('SetWindow', 3); glut('DestroyWindow', 2); glut('GetWindow')", 0)
        self.assert_hears("3 close", "2 close")
        self.assert_is(places, [RED, RED, RED, RED, BLUE])
        browser.console[:] = [line for line in browser.console if not re.search("(?i)context.*lost", line)]


class Questions(Page):
    def test_every_declared_function_is_there(self) -> None:
        self.start()
        names = sorted(set(re.findall(r"(?m)^[\w *]+\b(glut[A-Z][A-Za-z0-9]*)\(", HEADERS)))
        self.assertGreater(len(names), 190)
        self.assert_is(
            f"{names + ['glBegin', 'glActiveTextureARB', 'glutNo']}.filter(name => !find(name))", ["glutNo"]
        )
        self.assert_is("Module._extensions()", 9)

    def test_glut_get_knows_the_window(self) -> None:
        self.start("double", "-geometry", "64x48+1+2", "-sync")
        expected = {"WIDTH": 64, "HEIGHT": 48, "DOUBLEBUFFER": 1, "RGBA": 1, "RED_SIZE": 8, "ALPHA_SIZE": 0}
        expected |= {
            "DEPTH_SIZE": 24,
            "STENCIL_SIZE": 8,
            "NUM_SAMPLES": 0,
            "CURSOR": CONSTANTS["CURSOR_INHERIT"],
        }
        self.assertEqual({name: get(f"WINDOW_{name}") for name in expected}, expected)
        for function, pattern in (
            ("Get", "WINDOW_|SCREEN_|INIT_|MENU_NUM|DISPLAY_MODE|VERSION"),
            ("DeviceGet", "HAS_(?!OVERLAY|MULTI)|NUM_|DEVICE_|JOYSTICK_(?!BUTTON_)|OWNS"),
            ("LayerGet", "OVERLAY_|LAYER_|HAS_OVERLAY|TRANSPARENT|NORMAL_"),
        ):
            values = [value for name, value in CONSTANTS.items() if re.match(pattern, name)]
            browser.evaluate(f"{values}.forEach(value => glut('{function}', value))")
        self.assertEqual([get("HAS_MOUSE", "DeviceGet"), get("OVERLAY_POSSIBLE", "LayerGet")], [1, 0])
        self.assert_warned()
        self.assert_is("[glut('Get', 9999), glut('Get', 9998)]", [-1, -1])
        browser.evaluate("glut('EstablishOverlay'); glut('ShowOverlay'); glut('SetColor', 1, 0, 0, 0)")
        self.assert_warned("glutGet: 0x270F", "no overlays", "no colour maps")


class Text(Page):
    def test_every_letter_has_a_bitmap_of_its_own(self) -> None:
        self.start("text", "-geometry", "1400x560")
        browser.resize(1400, 560)
        browser.save_screenshot(SCREENSHOTS / "glut-text.png")
        browser.resize(800, 600)
        cells = """(() => {
            const copy = new OffscreenCanvas(1400, 560).getContext("2d", {willReadFrequently: true});
            const cells = [];
            copy.drawImage(canvas, 0, 0);
            for (let character = 33, x = 0; character < 127; character++) {
                const width = glut("BitmapWidth", Module._font(FONT), character);
                const pixels = copy.getImageData(x, 60 * FONT + 8, width, 25).data;
                const rows = [...Array(25).keys()].map(row => [...Array(width).keys()].map(
                    column => pixels[4 * (row * width + column)] ? "#" : ".").join(""));
                cells.push(rows);
                x += width;
            }
            return cells;
        })()"""
        for font, capital in enumerate([9, 10, 7, 17, 8, 9, 14]):
            glyphs = dict(zip(map(chr, range(33, 127)), browser.evaluate(cells.replace("FONT", str(font)))))
            inked = {key: [row for row in rows if "#" in row] for key, rows in glyphs.items()}
            self.assertEqual([key for key, rows in inked.items() if not rows], [], font)
            self.assertGreater(len(set(map(tuple, glyphs.values()))), 88, font)
            # Capitals stand on the baseline, and an L is neither upside down nor mirrored.
            self.assertEqual(
                [i for i, row in enumerate(glyphs["H"]) if "#" in row], list(range(22 - capital, 22))
            )
            stem, foot = inked["L"][capital // 2], inked["L"][-1]
            self.assertLess(stem.rindex("#"), foot.rindex("#") - 1, font)


class Gallery(Page):
    def look(self) -> Any:
        """The colour of the exhibit, a little below the middle of the canvas."""
        color = browser.evaluate("(async () => (await settle(), colorAt(400, 235)))()")
        return max("rgb", key=dict(zip("rgb", color.to_bytes(3, "big"))).__getitem__)

    def test_a_menu_entry_changes_the_picture(self) -> None:
        browser.console.clear()
        browser.open("tests/page.html?../gallery", "document.title.includes('Teapot')")
        browser.evaluate(HELPERS)
        type_keys(" ")
        self.assertRegex(browser.evaluate("document.title"), "^Gold Teapot, paused, on fixpipe")
        self.assertEqual(self.look(), "r")
        click(100, 100, "right")
        browser.mouse("Moved", 130, 100 + ROW + 12)
        browser.mouse("Moved", 230, 100 + 3 * ROW + 12)
        browser.save_screenshot(SCREENSHOTS / "gallery-menu.png")
        click(230, 100 + 3 * ROW + 12)
        self.assertEqual(self.look(), "g")
        self.assertRegex(browser.evaluate("document.title"), "^Jade Teapot")


if __name__ == "__main__":
    SCREENSHOTS.mkdir(parents=True, exist_ok=True)
    with open_browser(BUILD / "bin") as browser:
        browser.resize(800, 600)
        unittest.main(argv=sys.argv[1:])
