"""test_demos.py BUILD [TEST...] uses the demos in a browser, and leaves screenshots in BUILD/screenshots."""
import sys
import unittest
from pathlib import Path
from typing import Any

from browser import BROWSER, open_browser
from driver import Browser

BUILD = Path(sys.argv[1])
SCREENSHOTS = BUILD / "screenshots" / BROWSER
SPIED_PAGE = f"tests/demo-in-{BROWSER}.html"
WIDTH, HEIGHT, HEADER = 800, 482, 32
browser: Browser


def mouse(action: str, x: float, y: float) -> None:
    """The place is in the canvas, from its top left."""
    browser.mouse(action, x, y + HEADER)


def click(x: float, y: float) -> None:
    for action in ("Pressed", "Released"):
        mouse(action, x, y)


class Demos(unittest.TestCase):
    def setUp(self) -> None:
        browser.console.clear()
        browser.resize(WIDTH, HEIGHT)

    def tearDown(self) -> None:
        self.assertEqual(browser.console, [])

    def start(self, name: str) -> Any:
        browser.open(f"{SPIED_PAGE}?{name}", ready="wantedFrames.length")
        return self.look()

    def look(self, screenshot: str = "") -> Any:
        picture = browser.evaluate("lookAtFrame()")
        if screenshot:
            browser.save_screenshot(SCREENSHOTS / f"{screenshot}.png")
        self.assertEqual(picture["error"], 0)
        self.assertGreater(picture["colors"], 200)
        return picture

    def test_the_index_lists_every_demo(self) -> None:
        browser.open("", ready="document.readyState == 'complete'")
        browser.save_screenshot(SCREENSHOTS / "index.png")
        links = browser.evaluate("[...document.links].map(link => link.search.slice(1))")
        self.assertCountEqual(links, [path.stem for path in BUILD.glob("bin/*.wasm")])

    def test_a_steady_frame_never_waits(self) -> None:
        for name in ("temple", "half_ported", "mirage", "explorer"):
            with self.subTest(name):
                self.start(name)
                self.look(name)
                self.assertEqual(browser.evaluate("drawFrames(2)"), [])

    def test_the_programs_own_state_is_kept_without_waiting(self) -> None:
        picture = self.start("temple")
        for turn in (1, 2):
            state = browser.evaluate(f"disturbState({turn}), trueState()")
            self.assertEqual(browser.evaluate("drawFrames(1)"), [])
            self.assertEqual(browser.evaluate("trueState()"), state)
            self.assertEqual(self.look(), picture)
        browser.evaluate("bindNewFramebuffer()")
        self.look()
        self.assertEqual(browser.evaluate("drawFrames(1)"), [])

    def test_a_click_lifts_the_piece_under_the_mouse(self) -> None:
        self.start("picking")
        for width, height, scale in ((WIDTH, HEIGHT, 1), (400, 332, 2)):
            browser.resize(width, height, scale)
            self.assertEqual(self.look()["size"], [width * scale, (height - HEADER) * scale])
            middle = width / 2, (height - HEADER) / 2
            mouse("Moved", *middle)
            resting = self.look(f"picking-{scale}x")
            self.assertRegex(
                browser.evaluate("document.title"), r"^piece 12 at \(-?0\.\d+, 0\.\d+, -?0\.\d+\)"
            )
            click(*middle)
            self.look()
            self.assertNotEqual(self.look(f"picking-{scale}x-clicked")["hash"], resting["hash"])
            self.assertNotIn("piece 12", browser.evaluate("document.title"))
            # The piece is 0.8 higher now, and a second click puts it back.
            click(middle[0], middle[1] * 0.8)
            self.look()
            mouse("Moved", *middle)
            self.assertEqual(self.look(), resting)

    def test_dragging_and_the_wheel_move_the_explorers_camera(self) -> None:
        self.start("explorer")
        mouse("Pressed", 200, 200)
        pressed = self.look()
        mouse("Moved", 260, 220)
        dragged = self.look()
        mouse("Released", 260, 220)
        browser.evaluate("addEventListener('wheel', () => window.hasTurned = true)")
        mouse("Wheel", 260, 220)
        browser.wait_until("window.hasTurned")
        self.assertEqual(len({pressed["hash"], dragged["hash"], self.look()["hash"]}), 3)


if __name__ == "__main__":
    SCREENSHOTS.mkdir(parents=True, exist_ok=True)
    spy = Path(__file__).with_name("spy.js").read_text()
    doctype, rest = (BUILD / "bin/demo.html").read_text().split("\n", 1)
    (BUILD / "bin" / SPIED_PAGE).write_text(
        f'{doctype}<base href="../">{rest}'.replace("<script>", f"<script>{spy}</script><script>", 1)
    )
    with open_browser(BUILD / "bin") as browser:
        unittest.main(argv=sys.argv[1:])
