"""A program that makes no shaders links nothing of the GLSL front end, and so for other large parts."""
import sys
import unittest
from pathlib import Path

BUILD = Path(sys.argv.pop(1))
# From a message of the compiler, from one of the linker, and from the printer's output.
MARKS = [b"undeclared", b"shader is not compiled", b"void fp_main("]


def marks_in(program):
    code = (BUILD / "bin/tests" / f"{program}.wasm").read_bytes()
    return [mark for mark in MARKS if mark in code]


class LinkedParts(unittest.TestCase):
    def test_a_program_with_shaders_has_the_front_end(self):
        self.assertEqual(marks_in("pictures"), MARKS)

    def test_a_plain_program_lacks_it(self):
        self.assertEqual(marks_in("default_canvas"), [])

    def test_the_drop_in_does_not_bring_it(self):
        self.assertEqual(marks_in("dropin_blocking"), [])

    def test_only_a_program_that_makes_figures_has_the_svg_writer(self):
        self.assertIn(b"<svg", (BUILD / "lib/libfixpipe.a").read_bytes())
        self.assertFalse(b"<svg" in (BUILD / "bin/tests/default_canvas.wasm").read_bytes())

    def test_the_switch_alone_does_not_bring_it(self):
        self.assertEqual(marks_in("with_switch"), [])


if __name__ == "__main__":
    unittest.main()
