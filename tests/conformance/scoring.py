"""What the scoring tools share: their options, lists, environment and verdict."""
import argparse
import os
import re
import shlex
import sys
from pathlib import Path
from typing import Optional


def make_parser(description: Optional[str]) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawTextHelpFormatter)
    add = parser.add_argument
    add("list", type=Path, help="one entry a line: its name, a tab, its command")
    add("--launcher", type=shlex.split, default=[], help="such as 'build/bin/fixpipe run'; else plain Mesa")
    add("--host", choices=["core", "default"], default="default", help="core: Mesa has no fixed function")
    add("--only", default="", metavar="REGEX", help="the lines that match")
    add("--every", type=int, default=1, metavar="N", help="every Nth of those")
    add("--need", type=float, default=0, metavar="PERCENT", help="fail below this score")
    add("--expect", type=Path, metavar="FILE", help="fail unless just the entries named there fail")
    return parser


def _lines(path: Path) -> list[str]:
    try:
        return [line for line in path.read_text().splitlines() if line.strip() and not line.startswith("#")]
    except OSError as error:
        sys.exit(f"cannot read {path}: {error.strerror}")


def select(options: argparse.Namespace) -> list[tuple[str, list[str]]]:
    """The name and the words of each chosen entry."""
    if "DISPLAY" not in os.environ:
        sys.exit("no display: run this under tests/support/with-display")
    rows = [line.split("\t") for line in _lines(options.list) if re.search(options.only, line)]
    if not rows:
        sys.exit("nothing selected")
    return [(row[0], shlex.split(row[1])) for row in rows[:: max(options.every, 1)]]


def host_environment(options: argparse.Namespace) -> dict[str, str]:
    """With core contexts only, nothing can pass by falling through to the driver's own fixed function."""
    display = {"DISPLAY": os.environ.get("TESTED_DISPLAY", os.environ["DISPLAY"])}
    return display | ({"MESA_GL_VERSION_OVERRIDE": "3.3FC"} if options.host == "core" else {})


def conclude(options: argparse.Namespace, passes: list[tuple[str, bool]], verb: str, remark: str) -> int:
    """Prints the score, and returns the exit status."""
    count = sum(has_passed for _, has_passed in passes)
    percent = 100 * count / len(passes)
    print(f"{count} of {len(passes)} {verb} ({percent:.1f}%)" + (f"; {remark}" if remark else ""))
    surprises = []
    if options.expect:
        expected = _lines(options.expect)
        surprises = [(name, has_passed) for name, has_passed in passes if has_passed == (name in expected)]
    for name, has_passed in surprises:
        print(f"unexpected {'success' if has_passed else 'failure'}, by {options.expect.name}: {name}")
    return 0 if percent >= options.need and not surprises else 1
