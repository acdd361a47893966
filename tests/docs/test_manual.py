"""The manual page has an entry for every option of every subcommand's --help, and for no other."""
import re
import subprocess
import sys
import unittest
from pathlib import Path

COMMAND = sys.argv.pop(1)
PAGE = (Path(__file__).parents[2] / "src/cli/fixpipe.1").read_text().replace("\\-", "-")


def options_in(text):
    return set(re.findall(r"(?<![\w-])--?[a-z][a-z-]*", text))


def help_of(*words):
    return subprocess.run([COMMAND, *words, "--help"], check=True, capture_output=True, text=True).stdout


def entries_under(heading):
    section = re.search(rf"^\.S[HS] {heading}\n(.*?)^\.S[HS] ", PAGE, re.M | re.S)
    return options_in(" ".join(re.findall(r"^\.TP\n(.*)", section[1], re.M))) if section else set()


class Manual(unittest.TestCase):
    def test_general_options(self):
        self.assertEqual(options_in(help_of()) | {"-h"}, entries_under("OPTIONS"))

    def test_options_of_each_subcommand(self):
        subcommands = re.findall(r"^  ([a-z]+)  ", help_of(), re.M)
        self.assertEqual(sorted(subcommands), sorted(re.findall(r"^\.SS (.*)", PAGE, re.M)))
        self.assertIn("run", subcommands)
        for name in subcommands:
            with self.subTest(name):
                self.assertEqual(options_in(help_of(name)) - {"-h", "--help"}, entries_under(name))


if __name__ == "__main__":
    unittest.main()
