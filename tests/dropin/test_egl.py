"""Desktop GL through EGL, on a driver that has only GLES. harness.py names the arguments."""
import itertools
import os
import subprocess
import sys
import time
import unittest
from pathlib import Path

from harness import CORE_ONLY, FIXPIPE, LINKED, LOADING, MOCK, InFolder, system_library

CORE = CORE_ONLY | {"EXPECTED_HOST": "GL core"}
PATIENCE_SECONDS = 60


class WithGlesDriver(InFolder):
    def drivers(self) -> list[dict[str, str]]:
        """Two mock drivers: one refuses to bind desktop GL; the other binds it, but has no config for it."""
        return [
            {
                "__EGL_VENDOR_LIBRARY_FILENAMES": self.vendor_file(
                    f"{name}.json", self.copy(MOCK, f"{name}.so")
                ),
                "MOCK_EGL": system_library("libEGL_mesa.so.0"),
                "MESA_GLES_VERSION_OVERRIDE": "3.0",
                "EXPECTED_HOST": "GLES",
            }
            for name in ("gles_only", "gles_display")
        ]

    def check(self, *command: str, **environment: str) -> None:
        for driver, libgl in itertools.product(self.drivers(), ("system", "fixpipe")):
            lines = self.messages("--libgl", libgl, *command, **driver, **environment)
            self.assertEqual([line for line in lines if "GL_MAJOR_VERSION" not in line], [])


class GlesOnly(WithGlesDriver):
    def test_glfw_and_sdl_on_x11(self) -> None:
        self.check(LOADING, "egl")

    def test_a_linked_program(self) -> None:
        self.check(LINKED, "egl_alone")

    def test_our_libegl_needs_no_vendor_library(self) -> None:
        folder = str(Path(FIXPIPE).parents[1] / "lib/fixpipe/gl")
        for command, driver in ((LINKED, "egl_alone"), self.drivers()[0]), ((LINKED, "egl"), CORE):
            environment = os.environ | driver | {"LD_LIBRARY_PATH": folder}
            done = subprocess.run(command, env=environment, capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, done.stdout + done.stderr)


class Wayland(WithGlesDriver):
    def start_weston(self) -> None:
        log = self.folder / "weston.log"
        # SDL needs a seat, which Weston's headless backend lacks.
        options = ["-Bx11-backend.so", "--use-pixman", "--shell=kiosk-shell.so", "-Stest", "--no-config"]
        with log.open("w") as errors:
            environment = os.environ | {"XDG_RUNTIME_DIR": str(self.folder)}
            weston = subprocess.Popen(["weston", *options], env=environment, stderr=errors)
        self.addCleanup(weston.wait)
        self.addCleanup(weston.kill)
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not (self.folder / "test").exists():
            if weston.poll() is not None or time.monotonic() > deadline:
                self.fail(f"Weston did not start:\n{log.read_text()}")
            time.sleep(0.02)

    def test_sdl(self) -> None:
        self.start_weston()
        self.check(LOADING, "wayland", XDG_RUNTIME_DIR=str(self.folder), WAYLAND_DISPLAY="test", DISPLAY="")


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[3:]])
