"""fixpipe render and fixpipe run --svg. Usage: test_command.py FIXPIPE JUDGE FIRST_FRAME [LIBASAN]"""
import os
import signal
import struct
import subprocess
import sys
import tempfile
import unittest
import zlib
from pathlib import Path

FIXPIPE, JUDGE, FIRST_FRAME = (str(Path(word).resolve()) for word in sys.argv[1:4])
CYCLE = str(Path(__file__).resolve().parents[2] / "demos/scenes/cycle.scene")
# A sanitized drop-in needs its run-time library loaded first. Mesa's leaks are not under test.
ENVIRONMENT = os.environ | {"ASAN_OPTIONS": "detect_leaks=0"}
GEARS = ["env", *(f"LD_PRELOAD={library}" for library in sys.argv[4:]), "glxgears"]


def png_from_ppm(ppm: bytes) -> bytes:
    header, pixels = ppm.split(b"\n", 1)
    width, height = (int(word) for word in header.split()[1:3])
    rows = b"".join(b"\0" + pixels[3 * width * y : 3 * width * (y + 1)] for y in range(height))
    chunks = [
        b"IHDR" + struct.pack(">II5B", width, height, 8, 2, 0, 0, 0),
        b"IDAT" + zlib.compress(rows),
        b"IEND",
    ]
    framed = (
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks
    )
    return b"\x89PNG\r\n\x1a\n" + b"".join(framed)


class Figures(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def fixpipe(self, *words: str, scene: str = "") -> tuple[int, str]:
        done = subprocess.run(
            [FIXPIPE, *words], input=scene, capture_output=True, text=True, cwd=self.folder, env=ENVIRONMENT
        )
        return done.returncode, done.stderr

    def agreement(self, figure: str, frame: str) -> float:
        judged, agreeing = map(
            float, subprocess.check_output([JUDGE, figure, frame], cwd=self.folder).split()
        )
        print(f"{figure}: {agreeing:.3%} of the {judged:.0%} away from edges")
        self.assertGreater(judged, 0.5)
        return agreeing

    def assert_refused(self, words: list[str], message: str, status: int = 2, scene: str = "") -> None:
        (self.folder / "old.svg").write_text("old")
        result = self.fixpipe(*words, scene=scene)
        self.assertEqual(result[0], status, result[1])
        self.assertIn(message, result[1])
        self.assertEqual({file.name: file.read_text() for file in self.folder.iterdir()}, {"old.svg": "old"})

    def test_render(self) -> None:
        for words in [
            "-o cycle.png",
            "-o exact.svg",
            "--output=tree.SVG --sort bsp",
            "--sort barycentre -orough.svg",
        ]:
            self.assertEqual(self.fixpipe("render", CYCLE, *words.split()), (0, ""))
        self.assertGreaterEqual(self.agreement("exact.svg", "cycle.png"), 0.995)
        self.assertGreaterEqual(self.agreement("tree.SVG", "cycle.png"), 0.995)
        self.assertLess(self.agreement("rough.svg", "cycle.png"), 0.995)

    def test_render_mistakes(self) -> None:
        self.assert_refused(["render", CYCLE], "needs -o")
        self.assert_refused(["render", CYCLE, "-o", "x.pdf"], ".svg or .png")
        self.assert_refused(["render", CYCLE, "-o", "old.svg", "--sort", "z"], "newell, bsp or barycentre")
        self.assert_refused(["render", "-", "-o", "old.svg"], ":1:", scene="glVertex3f(1,")
        self.assert_refused(["explain", CYCLE, "-o", "old.svg"], "unknown option '-o'")
        for name in ["no/x.svg", "no/x.png"]:
            self.assert_refused(["render", CYCLE, "-o", name], f"cannot write {name}: No such file")

    def test_glxgears(self) -> None:
        """Its first frame is the only one that does not depend on the clock."""
        frame = subprocess.check_output(["glxgears"], env=os.environ | {"LD_PRELOAD": FIRST_FRAME})
        (self.folder / "mesa.png").write_bytes(png_from_ppm(frame[frame.index(b"P6 ") :]))
        self.assertEqual(self.fixpipe("run", "--svg", "gears.svg", "--frame", "1", *GEARS), (0, ""))
        self.assertGreaterEqual(self.agreement("gears.svg", "mesa.png"), 0.995)

        elsewhere = ["sh", "-c", 'cd / && exec "$@"', "sh", *GEARS]
        self.assertEqual(self.fixpipe("run", "--svg", "later.svg", "--frame", "20", *elsewhere), (0, ""))
        first, later = ((self.folder / name).read_text() for name in ["gears.svg", "later.svg"])
        self.assertNotEqual(first, later)
        self.assertAlmostEqual(later.count("<polygon") / first.count("<polygon"), 1, delta=0.3)

    def test_run_mistakes(self) -> None:
        self.assert_refused(["run", "--frame", "2", "true"], "--frame goes with --svg")
        for frame in ["0", "-1", "2x", "", "9" * 30]:
            self.assert_refused(["run", "--svg", "old.svg", "--frame", frame, "true"], "whole number")
        self.assert_refused(["run", "--svg", "no/x.svg", "touch", "ran"], "cannot write no/x.svg")
        self.assert_refused(["run", "--svg", "old.svg", "true"], "frame 1 never came")
        self.assert_refused(
            ["run", "--svg", "old.svg", "sh", "-c", "exit 7"], "after 0 fixed-function frames", 7
        )
        self.assert_refused(["run", "--svg", "old.svg", "./missing"], "no such program", 127)
        limited = ["sh", "-c", 'trap "" XFSZ; ulimit -f 40; exec "$@"', "sh", *GEARS]
        self.assert_refused(["run", "--svg", "old.svg", *limited], "old.svg: File too large")

    def test_a_signal_reaches_the_program(self) -> None:
        words = [FIXPIPE, "run", "--svg", "x.svg", "sh", "-c", "echo up; exec sleep 60"]
        with subprocess.Popen(
            words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, cwd=self.folder
        ) as command:
            assert command.stdout
            command.stdout.readline()
            command.terminate()
            self.assertIn(b"never came", command.communicate()[1])
        self.assertEqual(command.returncode, 128 + signal.SIGTERM)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
