"""fixpipe's libGL.so.1 under `fixpipe run`, without GLX. harness.py names the arguments."""
import os
import subprocess
import sys
import unittest
from pathlib import Path

from harness import CLIENTS, FIXPIPE, LINKED, LOADING, InFolder, run, system_library

FOLDER = Path(FIXPIPE).resolve().parents[1] / "lib/fixpipe/gl"
WITH_GLX = ["env", "NO_GLX=", str(Path(__file__).resolve().parents[1] / "support/with-display")]
GLES = {"FIXPIPE_HOST": "gles"}


def output(*words: str, **environment: str) -> str:
    return subprocess.check_output(words, env=os.environ | environment, text=True)


def exports(library: str) -> set[str]:
    names = (line.split()[-1] for line in output("nm", "--dynamic", "--defined-only", library).splitlines())
    return {name for name in names if not name.startswith("_")}


class Library(InFolder):
    def test_it_exports_all_that_the_systems_do_and_no_glu(self) -> None:
        own = exports(f"{FOLDER}/libGL.so.1")
        for name in "libGL.so.1", "libGLX.so.0", "libOpenGL.so.0":
            self.assertEqual(exports(system_library(name)) - own, set(), name)
        self.assertEqual([name for name in own if name.startswith(("glu", "fp_"))], [])

    def test_it_needs_no_gl_and_no_xlib_to_load(self) -> None:
        lines = output("readelf", "--dynamic", f"{FOLDER}/libGL.so.1").splitlines()
        needed = " ".join(line for line in lines if "NEEDED" in line)
        self.assertIn("libc.so", needed)
        self.assertNotRegex(needed, "GL|X11|fixpipe")

    def test_contexts_and_sharing(self) -> None:
        self.messages(LINKED, "glx", **GLES)
        self.messages(LINKED, "exit", **GLES)

    def test_freeglut_glew_and_the_systems_glu(self) -> None:
        self.assertEqual(self.messages(LINKED, "toolkits", **GLES), [])
        self.assertRegex(run("ldd", LINKED).stdout, r"libGLU.so.1 => /(usr/)?lib/")

    def test_glfw_and_sdl(self) -> None:
        self.messages(LOADING, **GLES)

    def test_a_driver_that_has_gl_functions_of_its_own_reaches_them(self) -> None:
        # The sanitizers refuse RTLD_DEEPBIND.
        is_sanitized = "san.so" in output("ldd", LINKED)
        driver = self.copy(f"{CLIENTS}/libgl/whole_driver.so", "libEGL.so.1")
        variables = {"MOCK_LIBEGL": system_library("libEGL.so.1"), "LD_LIBRARY_PATH": os.path.dirname(driver)}
        done = run(LINKED, "toolkits", **GLES, **variables)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        self.assertIn(f"the driver's glFlush is {'another' if is_sanitized else 'its own'}", done.stdout)

    def test_without_an_egl_driver_it_says_so(self) -> None:
        done = run(LINKED, "glx", __EGL_VENDOR_LIBRARY_FILENAMES="missing")
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, r"no usable driver: no EGL driver takes this X display.*\nno config")


class Choice(InFolder):
    def picks_own(self, *before: str, **environment: str) -> bool:
        return str(FOLDER) in output(*before, FIXPIPE, "run", "printenv", "LD_LIBRARY_PATH", **environment)

    def test_it_follows_the_server(self) -> None:
        self.assertTrue(self.picks_own())
        self.assertFalse(self.picks_own(*WITH_GLX))
        self.assertFalse(self.picks_own(DISPLAY=""))

    def test_it_follows_the_libraries(self) -> None:
        # The loader stops at a file that it cannot load, so an empty file hides the system's library.
        for number, names in enumerate(
            [["libGL.so.1"], ["libGLX_mesa.so.0", "libGLX_indirect.so.0", "libGLX_nvidia.so.0"]]
        ):
            for name in names:
                self.write(f"{number}/{name}", b"")
            self.assertTrue(self.picks_own(DISPLAY="", LD_LIBRARY_PATH=f"{self.folder}/{number}"), names)

    def test_it_can_be_forced(self) -> None:
        self.assertFalse(self.picks_own(FIXPIPE_LIBGL="system"))
        self.assertTrue(self.picks_own(DISPLAY="", FIXPIPE_LIBGL="fixpipe"))
        done = run("--libgl", "mine", "true")
        self.assertEqual(done.returncode, 2)
        self.assertIn("system or fixpipe, not mine", done.stderr)

    def test_it_works_on_a_server_with_glx_too(self) -> None:
        output(*WITH_GLX, FIXPIPE, "run", "--libgl", "fixpipe", "--host", "gles", LINKED, "toolkits")


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[3:]])
