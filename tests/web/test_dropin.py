"""test_dropin.py BUILD [TEST...] runs programs that link fixpipe::dropin, and never name fixpipe."""
import sys
import unittest
from pathlib import Path
from typing import Any

from browser import open_browser
from driver import Browser

BUILD = Path(sys.argv[1])
TOOLKITS = ["glut", "glfw", "sdl", "egl", "html5"]
SIDE, RED, GREEN, BLUE = 64, 0xFF0000, 0x00FF00, 0x0000FF
VIEWPORT, DOUBLEBUFFER, DRAW_BUFFER, FRONT, BACK = 0xBA2, 0xC32, 0xC01, 0x404, 0x405
ALPHA_BITS, DEPTH_BITS, STENCIL_BITS, ACCUM_RED_BITS = 0xD55, 0xD56, 0xD57, 0xD58
INVALID_OPERATION = 0x502
HELPERS = """
var frame = () => new Promise(requestAnimationFrame);
var frames = async () => { await frame(); await frame(); };
function lose(method, name, action) {
    window.loser = window.loser || canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
    return new Promise(resolve => {
        canvas.addEventListener(name, () => resolve(action()), {once: true});
        loser[method]();
    });
}
"""
browser: Browser


class Page(unittest.TestCase):
    def start(self, program: str, *words: str, ready: str = "window.isReady") -> None:
        browser.console.clear()
        browser.open("&".join([f"tests/page.html?dropin_{program}", *words]), ready)
        browser.evaluate(HELPERS)

    def assert_is(self, script: str, expected: Any) -> None:
        self.assertEqual(browser.evaluate(script), expected)

    def assert_shows(self, script: str, color: int, where: str = "") -> None:
        """`colorAt` copies the canvas without a call into the program, so it flushes nothing."""
        browser.evaluate(script)
        self.assertEqual(f"{browser.evaluate(f'colorAt({where})'):06X}", f"{color:06X}")

    def tearDown(self) -> None:
        self.assertEqual(browser.console, [])


class Windows(Page):
    def test_each_toolkit_has_gl_2_1_and_shows_what_main_drew(self) -> None:
        for toolkit in TOOLKITS:
            with self.subTest(toolkit):
                self.start("callbacks", toolkit, "plain")
                self.assertRegex(browser.evaluate("printed[0]"), r"^2\.1 .*fixpipe")
                self.assert_shows("frames()", RED, "63, 63")
                self.assert_is(f"[2, 3].map(i => _get({VIEWPORT}, i))", [SIDE, SIDE])
                is_single = toolkit == "glut"
                self.assert_is(f"_get({DOUBLEBUFFER}, 0)", int(not is_single))
                self.assert_is(f"_get({DRAW_BUFFER}, 0)", FRONT if is_single else BACK)
                self.assert_shows(f"_draw_left_half({BLUE}), frames()", BLUE)
                self.assert_shows("", RED, "60, 9")
                self.assert_is("_get_error()", 0)
                self.assertEqual(browser.console, [])

    def test_each_toolkit_has_the_buffers_asked_for(self) -> None:
        for toolkit in TOOLKITS:
            with self.subTest(toolkit):
                self.start("callbacks", toolkit, "rich")
                least = {ALPHA_BITS: 8, DEPTH_BITS: 16, STENCIL_BITS: 8, ACCUM_RED_BITS: 16, DOUBLEBUFFER: 1}
                for name, bits in least.items():
                    self.assertGreaterEqual(browser.evaluate(f"_get({name}, 0)"), bits, hex(name))
                browser.evaluate("_clear(0.25), frames()")
                self.assertAlmostEqual(browser.evaluate("_read_depth()"), 0.25, delta=1e-4)
                behind = "rgba(0, 0, 0, 0)" if toolkit == "html5" else "rgb(0, 0, 0)"
                self.assert_is("getComputedStyle(canvas).backgroundColor", behind)
                self.assert_shows("_draw_average(0x204060, 0x60A020)", 0x407040)
                self.assertEqual(browser.console, [])

    def test_a_program_of_glfw_2_that_exits_leaves_its_picture(self) -> None:
        self.start("glfw2", ready="printed.length")
        self.assert_is("printed", ["depth 1, stencil 8"])
        self.assert_shows("frames()", GREEN)

    def test_a_canvas_may_grow(self) -> None:
        self.start("callbacks", "glfw", "rich")
        script = "_draw_average(0, 0), canvas.width = 200, _set_viewport(200, 64), _draw_average(0x20, 0x60)"
        self.assert_shows(script, 0x40, "190, 9")

    def test_the_viewport_follows_where_emscripten_sets_it(self) -> None:
        self.start("callbacks", "html5", "plain")
        browser.evaluate("_set_viewport(5, 5), _stretch_canvas()")
        self.assertGreater(browser.evaluate("canvas.width"), SIDE)
        self.assert_is(f"_get({VIEWPORT}, 2) - canvas.width", 0)
        self.assert_shows(f"_draw({BLUE})", BLUE, "canvas.width - 1, 0")


class Flushing(Page):
    def test_every_callback_is_flushed_before_the_browser_goes_on(self) -> None:
        self.start("callbacks", "html5", "plain")
        for color, callback in enumerate(["main_loop", "animation_frame", "timer", "click"], 1):
            with self.subTest(callback):
                browser.evaluate(
                    f"""var seen = new Promise(resolve =>
                            window.onDrawn = () => queueMicrotask(() => resolve(colorAt())));
                        _draw_in_{callback}({color})"""
                )
                if callback == "click":
                    browser.mouse("Pressed", 9, 9)
                    browser.mouse("Released", 9, 9)
                self.assert_is("seen", color)

    def test_a_primitive_may_span_callbacks(self) -> None:
        self.start("callbacks", "glfw", "plain")
        browser.evaluate("_begin_quad(), frames()")
        self.assert_shows("_end_quad()", 0x00FFFF)
        self.assert_is("_get_error()", 0)


class BlockingLoops(Page):
    def frames_shown(self, toolkit: str, manner: str) -> Any:
        self.start("blocking", toolkit, manner, ready="printed.length")
        self.assert_is("printed", ["done"])
        self.assert_shows("", 6)
        return browser.evaluate("frames().then(() => [...shown])")

    def test_a_swap_waits_for_the_browser(self) -> None:
        for toolkit in ["glut", "glfw", "sdl", "sdl_window", "egl"]:
            with self.subTest(toolkit):
                self.assertEqual(self.frames_shown(toolkit, "swap"), [2, 3, 4, 5, 6])

    def test_a_loop_that_sleeps_is_flushed_and_waits_no_more(self) -> None:
        for manner in ("sleep", "both"):
            with self.subTest(manner):
                self.frames_shown("glfw", manner)
                self.assert_is("sleeps", [1, 2, 3, 4, 5, 6])
                self.assert_is("requests", 0)

    def test_a_loop_that_only_asks_for_events_shows_its_picture_and_gets_a_key(self) -> None:
        loops = ["glfw poll", "glfw slow_poll", "glfw wait", "glfw timeout"]
        for loop in loops + ["sdl poll", "sdl pump", "sdl wait", "sdl timeout"]:
            with self.subTest(loop):
                self.start("blocking", *loop.split(), ready="Module.ctx && colorAt() == 1")
                if loop == "sdl timeout":
                    browser.wait_until("window.hasTimedOut")
                self.assert_is("printed", [])
                browser.evaluate(
                    'canvas.dispatchEvent(new KeyboardEvent("keydown", {keyCode: 65, bubbles: true}))'
                )
                browser.wait_until("printed.length")
                self.assert_is("printed", ["done"])
                self.assert_shows("", 6)

    def test_a_callback_does_not_wait(self) -> None:
        self.assertEqual(self.frames_shown("glfw", "callback"), [1, 2, 3, 4, 5, 6])
        self.assert_is("requests", 6)

    def test_a_loop_without_asyncify_is_told_of_it(self) -> None:
        self.start("glfw2", "loop", ready="printed.length")
        self.assertEqual(["-sASYNCIFY" in line for line in browser.console], [True])
        browser.console.clear()


class Contexts(Page):
    def setUp(self) -> None:
        self.start("callbacks", "html5", "plain")
        browser.evaluate(
            """document.body.insertAdjacentHTML("beforeend", "<canvas id=other width=20 height=20></canvas>");
               var first = _current_context()"""
        )

    def test_two_canvases_have_a_state_each(self) -> None:
        script = f"var second = _create_context(true); _draw({GREEN}), _make_current(second), _draw({BLUE})"
        self.assert_shows(script, GREEN)
        self.assert_shows("", BLUE, "9, 9, other")
        self.assert_is(f"[second, first].map(each => (_make_current(each), _get({VIEWPORT}, 2)))", [20, SIDE])
        self.assert_shows(f"_destroy_context(second), _draw({RED})", RED)

    def test_two_contexts_take_turns_on_one_canvas(self) -> None:
        browser.evaluate("var second = _create_context(false); _set_viewport(32, 64)")
        for color in (1, 2):
            script = f"_make_current(second), _draw({color}), _make_current(first), _draw({color << 8})"
            self.assert_shows(script, color << 8)
            self.assert_shows("", color, "60, 9")

    def test_a_destroyed_context_leaves_its_picture_and_no_state(self) -> None:
        self.assert_shows(f"_set_viewport(32, 64), _draw({GREEN}), _destroy_context(first)", GREEN)
        self.assert_shows(f"_draw({BLUE})", GREEN)
        self.assert_shows(f"_make_current(_create_context(false)), _draw({BLUE})", BLUE, "60, 9")

    def test_a_lost_context_comes_back(self) -> None:
        for toolkit in ("glut", "html5"):
            self.start("callbacks", toolkit, "plain")
            browser.evaluate(f"lose('loseContext', 'webglcontextlost', () => _draw({GREEN}))")
            self.assert_shows(f"lose('restoreContext', 'webglcontextrestored', () => _draw({BLUE}))", BLUE)
            self.assert_is(f"[_get({DOUBLEBUFFER}, 0), _get_error()]", [int(toolkit != "glut"), 0])
            browser.console[:] = [line for line in browser.console if "lost" not in line.lower()]
            self.assertEqual(browser.console, [])


class Functions(Page):
    def setUp(self) -> None:
        self.start("callbacks", "glfw", "plain")

    def test_every_loader_gives_fixpipes_functions(self) -> None:
        self.assert_is("_count_good_loaders()", 6)

    def test_every_toolkit_tells_the_truth_about_extensions(self) -> None:
        answers = ["111 111 000 000 000 000 ", "10 10 100", "100"]
        self.assert_is("_print_extensions(), printed.slice(1)", answers)

    def test_glsl_1_20_draws(self) -> None:
        self.assert_shows("_draw_with_shader()", 0x302010)

    def test_an_object_made_with_emscriptens_headers_draws(self) -> None:
        self.assert_shows("_draw_foreign()", 0xFF00FF)
        self.assert_is("_get_error()", 0)

    def test_a_missing_function_says_so_once(self) -> None:
        self.assert_is("[0, 1].map(() => (_call_missing_function(), _get_error()))", [INVALID_OPERATION] * 2)
        self.assertEqual(["glDrawArraysInstanced is missing" in line for line in browser.console], [True])
        browser.console.clear()


if __name__ == "__main__":
    with open_browser(BUILD / "bin") as browser:
        unittest.main(argv=sys.argv[1:])
