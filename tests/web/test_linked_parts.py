"""A program that makes no shaders links nothing of the GLSL front end."""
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

    def test_the_switch_alone_does_not_bring_it(self):
        self.assertEqual(marks_in("with_switch"), [])


if __name__ == "__main__":
    unittest.main()
