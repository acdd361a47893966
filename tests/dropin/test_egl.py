"""Desktop GL through EGL, on a driver that has only GLES. The arguments are those of test_run.py."""
import itertools
import os
import subprocess
import sys
import time
import unittest
from pathlib import Path

from test_reach import MOCK, InFolder, system_library
from test_run import CORE_ONLY, FIXPIPE, LINKED, LOADING

CORE = CORE_ONLY | {"EXPECTED_HOST": "GL core"}


class WithGlesDriver(InFolder):
    def drivers(self) -> list[dict[str, str]]:
        """One cannot bind desktop GL at all. The other can, as Mesa always can, but its display has none."""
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
    def test_sdl(self) -> None:
        # SDL needs a seat, which Weston's headless backend lacks.
        weston = subprocess.Popen(
            ["weston", "-Bx11-backend.so", "--use-pixman", "--shell=kiosk-shell.so", "-Stest", "--no-config"],
            env=os.environ | {"XDG_RUNTIME_DIR": str(self.folder)},
            stderr=subprocess.DEVNULL,
        )
        self.addCleanup(weston.wait)
        self.addCleanup(weston.terminate)
        while not (self.folder / "test").exists():
            self.assertIsNone(weston.poll(), "Weston did not start")
            time.sleep(0.02)
        self.check(LOADING, "wayland", XDG_RUNTIME_DIR=str(self.folder), WAYLAND_DISPLAY="test", DISPLAY="")


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[3:]])
