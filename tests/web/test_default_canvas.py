"""test_default_canvas.py BUILD [TEST...] reads depths on a canvas without stencil, and loses its context."""
import sys
import unittest
from pathlib import Path

from browser import open_browser
from driver import Browser

BUILD = Path(sys.argv[1])
SIDE, EXCLUSIVE = 64, 1
BANDS = [[255, 0, 0], [0, 255, 0], [0, 0, 255], [51, 51, 51]]
# The page's listeners run before fixpipe's. They draw, and do not call preventDefault.
HELPERS = """
var messages = [], onEvent, loser;
for (const name of ["webglcontextlost", "webglcontextrestored"])
    canvas.addEventListener(name, () => onEvent(), true);
function drawBands() {
    const error = _draw_bands(), gl = canvas.getContext("webgl2"), row = new Uint8Array(4 * canvas.width);
    gl.readPixels(0, 9, canvas.width, 1, gl.RGBA, gl.UNSIGNED_BYTE, row);
    return error || [8, 24, 40, 56].map(x => [...row.subarray(4 * x, 4 * x + 3)]);
}
function cause(method, action) {
    loser = loser || canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
    return new Promise(resolve => {
        onEvent = () => resolve(action());
        loser[method]();
    });
}
"""
browser: Browser


class DefaultCanvas(unittest.TestCase):
    def start(self, antialias: bool = True, alpha: bool = True, flags: int = 0) -> None:
        browser.open("tests/page.html?default_canvas")
        browser.console.clear()
        self.assertEqual(browser.evaluate(f"{HELPERS} _start({int(antialias)}, {int(alpha)}, {flags})"), 1)

    def assert_quiet(self) -> None:
        self.assertEqual(browser.evaluate("messages"), [])
        self.assertEqual(browser.console, [])

    def assert_only_losses_on_the_console(self) -> None:
        self.assertEqual([line for line in browser.console if "lost" not in line.lower()], [])

    def test_depths_can_be_read_and_copied(self) -> None:
        for antialias in (True, False):
            self.start(antialias)
            for depth in (0, 0.001, 0.25, 0.5, 0.7654321, 0.999999):
                for way in ("read", "copy"):
                    with self.subTest(antialias=antialias, depth=depth, way=way):
                        script = f"_draw_half({depth}), [_{way}_depth(9), _{way}_depth(50)]"
                        far, near = browser.evaluate(script)
                        self.assertEqual(far, 1)
                        self.assertAlmostEqual(near, depth, delta=3e-7)
            self.assert_quiet()

    def test_alpha_is_optional(self) -> None:
        for alpha in (True, False):
            self.start(alpha=alpha)
            self.assertEqual(browser.evaluate("drawBands()"), BANDS)
            self.assertEqual(browser.evaluate("_alpha_bits()"), 8 * alpha)
            self.assert_quiet()

    def test_hidden_samples_are_not_counted(self) -> None:
        self.start(antialias=False)
        self.assertEqual(browser.evaluate("_draw_half(0.25), _count_samples(0.5)"), SIDE * SIDE // 2)
        self.assert_quiet()

    def test_fixpipe_recovers_from_each_loss(self) -> None:
        for flags in (0, EXCLUSIVE):
            self.start(flags=flags)
            self.assertEqual(browser.evaluate("drawBands()"), BANDS)
            for _ in range(2):
                self.assertEqual(browser.evaluate("cause('loseContext', _draw_bands)"), 0)
                self.assertEqual(browser.evaluate("cause('restoreContext', drawBands)"), BANDS)
                lost, restored = browser.evaluate("messages.splice(0)")
                self.assertIn("is lost", lost)
                self.assertIn("is back", restored)
            self.assertAlmostEqual(browser.evaluate("_draw_half(0.25), _read_depth(50)"), 0.25, delta=3e-7)
            self.assert_only_losses_on_the_console()

    def test_a_program_may_recover_by_itself(self) -> None:
        self.start()
        browser.evaluate("drawBands(), cause('loseContext', _detach)")
        self.assertEqual(browser.evaluate("cause('restoreContext', () => _attach() && drawBands())"), BANDS)
        self.assertEqual(len(browser.evaluate("messages")), 1)
        self.assert_only_losses_on_the_console()


if __name__ == "__main__":
    with open_browser(BUILD / "bin") as browser:
        unittest.main(argv=sys.argv[1:])
