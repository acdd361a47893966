"""The command's help, its misuse and its failures. Usage: test_command.py PATH_OF_FIXPIPE"""
import subprocess
import sys
import unittest

from harness import FIXPIPE, SCENES, run


class CommandLine(unittest.TestCase):
    def test_help_and_version(self) -> None:
        for words in ["--help"], ["explain", "--help"], ["compare", "-h"]:
            status, output, _ = run(*words)
            self.assertEqual((status, output[:14]), (0, "Usage: fixpipe"))
        self.assertRegex(run("--version")[1], r"^fixpipe \d+\.\d+\.\d+")

    def test_misuse(self) -> None:
        for line in (
            "",
            "explian",
            "explain",
            "explain a b",
            "explain --seed 1 -",
            "compare --random -3",
            "compare --seed",
            "explain --depth-bits 33 -",
            "compare --image --random 3",
            "compare --pictures here -",
        ):
            status, output, errors = run(*line.split())
            self.assertEqual((status, output), (2, ""), line)
            self.assertIn("--help", errors)

    def test_mistakes(self) -> None:
        for command in "explain", "compare":
            message = "<stdin>:2:1: error: unknown function 'glVertx2f'; did you mean 'glVertex2f'?\n"
            self.assertEqual(run(command, "-", scene="glVertex2f(0, 0);\nglVertx2f(0, 0);"), (2, "", message))
            for path, cause in (
                ("missing.scene", "No such file"),
                (str(SCENES), "directory"),
                ("/dev/zero", "16 MiB"),
            ):
                status, _, errors = run(command, path)
                self.assertEqual(status, 2)
                self.assertRegex(errors, f"{path}.*{cause}")

    def test_failed_write(self) -> None:
        with open("/dev/full", "w") as full:
            done = subprocess.run([FIXPIPE, "--help"], stdout=full, stderr=subprocess.PIPE)
        self.assertEqual(done.returncode, 2)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
