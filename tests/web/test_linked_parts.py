"""test_linked_parts.py BUILD checks that a program links only those large parts of fixpipe that it uses."""
import sys
import unittest
from pathlib import Path

BUILD = Path(sys.argv.pop(1))
# Strings of the GLSL front end: one each from its compiler, its linker and its printer.
MARKS = [b"undeclared", b"shader is not compiled", b"void fp_main("]


def marks_in(program):
    code = (BUILD / "bin/tests" / f"{program}.wasm").read_bytes()
    return [mark for mark in MARKS if mark in code]


class LinkedParts(unittest.TestCase):
    def assert_left_out(self, mark):
        """The library has it, and a plain program does not. A failing assertIn would print the whole file."""
        self.assertTrue(mark in (BUILD / "lib/libfixpipe.a").read_bytes())
        self.assertFalse(mark in (BUILD / "bin/tests/default_canvas.wasm").read_bytes())

    def test_a_program_with_shaders_has_the_front_end(self):
        self.assertEqual(marks_in("pictures"), MARKS)

    def test_a_plain_program_lacks_it(self):
        self.assertEqual(marks_in("default_canvas"), [])

    def test_the_drop_in_does_not_bring_it(self):
        self.assertEqual(marks_in("dropin_blocking"), [])

    def test_the_switch_alone_does_not_bring_it(self):
        self.assertEqual(marks_in("with_switch"), [])

    def test_only_a_program_that_makes_figures_has_the_svg_writer(self):
        self.assert_left_out(b"<svg")

    def test_the_mixed_loader_is_not_linked_unasked(self):
        self.assert_left_out(b"glClearNamedFramebufferfv")


if __name__ == "__main__":
    unittest.main()
