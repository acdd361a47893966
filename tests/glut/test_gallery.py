"""test_gallery.py PROGRAM uses the GLUT demo with the system's freeglut, on an X display of its own."""
import ctypes
import subprocess
import sys
import time
import unittest
from pathlib import Path

PROGRAM = sys.argv.pop(1)
SOURCE = Path(__file__).resolve().parents[2] / "demos/gallery.c"
ROW = 25
PATIENCE_SECONDS = 60

xlib = ctypes.CDLL("libX11.so.6")
xlib.XOpenDisplay.restype = xlib.XGetImage.restype = ctypes.c_void_p
display = ctypes.c_void_p(xlib.XOpenDisplay(None))


def xdotool(*words):
    return subprocess.run(["xdotool", *map(str, words)], capture_output=True, text=True).stdout.strip()


def strongest_color(x, y):
    """Of a pixel of the screen: r, g or b."""
    root, all_planes, z_pixmap = ctypes.c_ulong(xlib.XDefaultRootWindow(display)), ctypes.c_ulong(-1), 2
    image = ctypes.c_void_p(xlib.XGetImage(display, root, x, y, 1, 1, all_planes, z_pixmap))
    parts = (xlib.XGetPixel(image, 0, 0) & 0xFFFFFF).to_bytes(3, "big")
    xlib.XDestroyImage(image)
    return "rgb"[parts.index(max(parts))] if max(parts) > 40 else None


class Gallery(unittest.TestCase):
    def wait_for(self, probe):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (result := probe()):
            self.assertIsNone(self.program.poll())
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.05)
        return result

    def wait_for_menus(self, count):
        search = ("search", "--onlyvisible", "--name", "^freeglut menu$")
        self.wait_for(lambda: len(xdotool(*search).split()) == count)

    def test_the_source_never_names_fixpipe(self):
        self.assertNotIn("fixpipe", SOURCE.read_text().lower())

    def test_a_menu_entry_changes_the_picture(self):
        with subprocess.Popen([PROGRAM, "-geometry", "800x500+0+0"]) as self.program:
            try:
                window = self.wait_for(
                    lambda: xdotool("search", "--onlyvisible", "--name", "^Gold Teapot on")
                )
                self.assertRegex(xdotool("getwindowname", window), "on fixpipe")
                xdotool("mousemove", 100, 100, "key", "space")
                self.wait_for(lambda: "paused" in xdotool("getwindowname", window))
                self.wait_for(lambda: strongest_color(400, 235) == "r")

                xdotool("click", 3)
                self.wait_for_menus(1)
                xdotool("mousemove", 130, 100 + ROW + 12)
                self.wait_for_menus(2)
                xdotool("mousemove", 230, 100 + 3 * ROW + 12, "click", 1)
                self.wait_for(lambda: strongest_color(400, 235) == "g")
                self.assertRegex(xdotool("getwindowname", window), "^Jade Teapot")

                xdotool("key", "Escape")
                self.assertEqual(self.program.wait(PATIENCE_SECONDS), 0)
            finally:
                self.program.kill()


if __name__ == "__main__":
    unittest.main()
