"""test_documented_lines.py BUILD runs the web's commands in the docs, and looks at what the programs draw."""
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from browser import open_browser
from driver import Browser

BUILD = Path(sys.argv.pop(1)).resolve()
TOP = Path(__file__).resolve().parents[2]
GREEN = [0, 255, 0]
DRAW = "static void draw(void) { glColor3f(0, 1, 0); glRectf(-1, -1, 1, 1); }"
APP = f"""#include <GL/glut.h>
{DRAW}
int main(int count, char **words) {{
    glutInit(&count, words); glutCreateWindow("app"); glEnable(0); glutDisplayFunc(draw); glutMainLoop();
}}"""
LOOP = f"""#include <GLFW/glfw3.h>
{DRAW}
int main(void) {{
    glfwInit(); GLFWwindow *window = glfwCreateWindow(64, 64, "loop", 0, 0); glfwMakeContextCurrent(window);
    LOOP
}}"""
# It calls nothing that makes Emscripten export malloc, so it fails unless webgl_malloc.c does that.
MIXED = f"""#include <GL/fixpipe.h>
#include <emscripten/html5.h>
{DRAW}
int main(void) {{
    EmscriptenWebGLContextAttributes wanted;
    emscripten_webgl_init_context_attributes(&wanted);
    wanted.majorVersion = 2; wanted.preserveDrawingBuffer = 1;
    emscripten_webgl_make_context_current(emscripten_webgl_create_context("#canvas", &wanted));
    fixpipe_attach(emscripten_webgl_get_proc_address); draw(); fixpipe_flush();
}}"""
PIXEL = """(() => {
    const copy = new OffscreenCanvas(1, 1).getContext("2d");
    copy.drawImage(canvas, -9, -9);
    return [...copy.getImageData(0, 0, 1, 1).data.subarray(0, 3)];
})()"""


def blocks(language: str, page: str = "docs/web.md") -> list[str]:
    return re.findall(rf"^```{language}\n(.*?)^```", (TOP / page).read_text("utf-8"), flags=re.M | re.S)


class DocumentedLines(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="fixpipe-docs-")
        self.addCleanup(scratch.cleanup)
        self.home = Path(scratch.name)

    def run_in(self, folder: Path, script: str) -> None:
        done = subprocess.run(
            ["bash", "-ec", script],
            cwd=folder,
            env={**os.environ, "HOME": str(self.home)},
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        self.assertEqual(done.returncode, 0, f"{script}\n{done.stdout}")
        self.assertNotIn("warning", done.stdout)

    def install(self, script: str) -> None:
        """Runs the configure line, then puts the existing build in its place, to save building again."""
        for name in ("CMakeLists.txt", "LICENSE", "cmake", "demos", "include", "scripts", "src", "tests"):
            (self.home / name).symlink_to(TOP / name)
        configure, rest = script.split("\n", 1)
        self.run_in(self.home, configure)
        shutil.rmtree(self.home / "build-web")
        (self.home / "build-web").symlink_to(BUILD)
        self.run_in(self.home, rest)

    def check_variables(self, browser: Browser) -> None:
        """APP makes an error, and draws one rectangle with no swap."""
        page = blocks("html")[0].replace("</script>", blocks("js")[0] + "</script>", 1)
        (self.home / "with-pkg/variables.html").write_text(page)
        browser.open("with-pkg/variables.html", f"{PIXEL}[1]")
        error, statistics = browser.console
        self.assertRegex(error, "glEnable.*GL_INVALID_ENUM|GL_INVALID_ENUM.*glEnable")
        self.assertIn("frames 1 to 1, each: 4 vertices", statistics)

    def test_the_guide_takes_the_readmes_triangle_from_the_build_directory(self) -> None:
        (script,) = (block for block in blocks("sh", "docs/guide.md") if "emcc" in block)
        (self.home / "triangle.c").write_text(blocks("c", "README.md")[0])
        (self.home / "build-web").symlink_to(BUILD)
        # The first line builds the library, as that of docs/web.md does.
        self.run_in(self.home, script.split("\n", 1)[1])
        middle = PIXEL.replace("-9", "-200")
        with open_browser(self.home) as browser:
            browser.open("triangle.html", f"window.canvas && {middle}[1]")
            for channel in browser.evaluate(middle):
                self.assertAlmostEqual(channel, 255 / 3, delta=3)

    def test_each_line_makes_a_program_that_draws(self) -> None:
        install, pkg_config, cmake, asyncify, mixed = blocks("sh")
        self.install(install)
        export = pkg_config.split("\n")[0]
        lines = {"pkg": pkg_config, "cmake": cmake, "loop": f"{export}\n{asyncify}", "mixed": mixed}
        files = {
            "app.c": APP,
            "loop.c": LOOP.replace("LOOP", blocks("c")[0]),
            "mixed.c": MIXED,
            "CMakeLists.txt": blocks("cmake")[0],
        }
        with open_browser(self.home) as browser:
            for name, script in lines.items():
                with self.subTest(name):
                    folder = self.home / f"with-{name}"
                    folder.mkdir()
                    for file, text in files.items():
                        (folder / file).write_text(text)
                    for shared in ("include", "build-web"):
                        (folder / shared).symlink_to(self.home / shared)
                    self.run_in(folder, script)
                    page = next(folder.glob("build/app.js"), folder / "app.js").with_suffix(".html")
                    page.write_text(blocks("html")[0])
                    browser.open(str(page.relative_to(self.home)), f"{PIXEL}[1]")
                    self.assertEqual(browser.evaluate(PIXEL), GREEN)
                    self.assertEqual(browser.console, [])
            self.check_variables(browser)


if __name__ == "__main__":
    unittest.main()
