"""Runs fixpipe.exe, and a plain Win32 program on the system's opengl32.dll and on ours.

Usage: test_programs.py BUILD_DIRECTORY, under with-wine.
"""
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
import xml.etree.ElementTree as ElementTree
from pathlib import Path

BUILD = Path(sys.argv.pop(1)).resolve()
SCENES = Path(__file__).resolve().parents[2] / "demos/scenes"


class InFolder(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def wine(self, program, *arguments, status=0, stdin=b"", **variables):
        command = [Path(__file__).resolve().with_name("with-wine"), BUILD, program, *arguments]
        done = subprocess.run(
            command, cwd=self.folder, env=os.environ | variables, input=stdin, capture_output=True, timeout=60
        )
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout.decode(), done.stderr.decode()


class Command(InFolder):
    def fixpipe(self, *arguments, **options):
        return self.wine(BUILD / "bin/fixpipe.exe", *arguments, **options)

    def test_explain_reads_any_name_and_prints_utf8(self):
        shutil.copy(SCENES / "wiki.scene", self.folder / "сцена ☃.scene")
        output, _ = self.fixpipe("explain", "--json", "сцена ☃.scene")
        self.assertNotIn("\r", output)
        piped, _ = self.fixpipe("explain", "--json", "-", stdin=(SCENES / "wiki.scene").read_bytes())
        self.assertEqual(json.loads(output)["vertices"], json.loads(piped)["vertices"])
        self.assertGreater(len(json.loads(output)["vertices"]), 0)
        self.assertIn("нет.scene: No such file", self.fixpipe("explain", "нет.scene", status=2)[1])

    def test_render_writes_svg(self):
        self.fixpipe("render", SCENES / "cycle.scene", "-o", "図.svg")
        self.assertEqual(os.listdir(self.folder), ["図.svg"])
        self.assertGreater(len(list(ElementTree.parse(self.folder / "図.svg").iter())), 3)

    def test_the_rest_says_that_it_needs_linux(self):
        scene = SCENES / "wiki.scene"
        for arguments in (["run", "a.exe"], ["compare", scene], ["render", scene, "-o", "a.png"]):
            self.assertIn("needs Linux", self.fixpipe(*arguments, status=2)[1])


class PlainProgram(InFolder):
    def draw(self, program, mode, has_dropin=True, **variables):
        """What it prints, and its pixels."""
        (self.folder / "opengl32.dll").unlink(missing_ok=True)
        if has_dropin:
            shutil.copy(BUILD / "bin/dropin/opengl32.dll", self.folder)
        copy = shutil.copy(BUILD / f"tests/windows/{program}.exe", self.folder)
        output, errors = self.wine(copy, mode, "screen", **variables)
        self.assertEqual(errors, "")
        renderer, *rest = output.splitlines()
        self.assertEqual("fixpipe" in renderer, has_dropin, renderer)
        self.assertEqual("GLES" in renderer, variables.get("FIXPIPE_HOST") == "gles", renderer)
        data = (self.folder / "screen").read_bytes()
        return " ".join(rest).split(), [data[i : i + 3] for i in range(0, len(data), 4)]

    def assert_alike(self, expected, actual, most_different=0):
        different = sum(
            a != b and max(abs(x - y) for x, y in zip(a, b)) > 2 for a, b in zip(expected, actual)
        )
        self.assertLessEqual(different, most_different)

    def test_it_draws_mesas_picture(self):
        _, mesa = self.draw("plain", "double", has_dropin=False)
        for text_color in (b"\0\xff\xff", b"\xff\xff\0"):
            self.assertGreater(mesa.count(text_color), 200)
        self.assertGreater(len(set(mesa)), 1000)
        for program, mode, variables in [
            ("plain", "double", {}),
            ("plain", "single", {"FIXPIPE_VERTICES": "host"}),
            ("plain", "single", {"FIXPIPE_HOST": "gles"}),
            ("plain_linked", "double", {}),
        ]:
            with self.subTest(program=program, mode=mode, **variables):
                self.assert_alike(mesa, self.draw(program, mode, **variables)[1])

    def test_outlined_text_is_where_wine_has_it(self):
        expected_metrics, expected = self.draw("plain", "outlines", has_dropin=False)
        metrics, actual = self.draw("plain", "outlines")
        self.assertEqual(len(metrics), 5)
        for number, expected_number in zip(metrics, expected_metrics):
            self.assertAlmostEqual(float(number), float(expected_number), delta=0.01)
        ink = expected.count(b"\xff\xff\xff")
        self.assertGreater(ink, 3000)
        # The two cut curves into different chords.
        self.assert_alike(expected, actual, ink // 50)


if __name__ == "__main__":
    unittest.main()
