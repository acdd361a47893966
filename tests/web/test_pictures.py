"""test_pictures.py BUILD JUDGE ROUTE [PATTERN] draws the picture tests on WebGL2 by the host or software
route, and has JUDGE compare them with Mesa's. Only the scenes that docs/conformance.md explains may differ,
and none may write to the console."""
import base64
import os
import re
import shutil
import subprocess
import sys
from fnmatch import fnmatch
from pathlib import Path

from browser import BROWSER, open_browser

DOCUMENT = Path(__file__).resolve().parents[2] / "docs/conformance.md"
LEAST_SHARE = 0.95
STEP = max(1, int(os.environ.get("FIXPIPE_PICTURE_STEP", 1)))
HELPERS = """
function caseNames() {
    const names = [];
    for (let name; name = UTF8ToString(_case_name(names.length));)
        names.push(name);
    return names;
}
function drawCase(index, isOnHost) {
    const start = _draw_case(index, isOnHost), end = start + canvas.width * canvas.height * 8;
    let text = "";
    for (let at = start; at < end; at += 4096)
        text += String.fromCharCode.apply(null, HEAPU8.subarray(at, Math.min(at + 4096, end)));
    return btoa(text);
}
"""


def draw(build: Path, folder: Path, route: str, pattern: str) -> list[str]:
    """Returns what the console said."""
    faults = []
    with open_browser(build / "bin") as browser:
        browser.open("tests/page.html?pictures")
        cases = enumerate(browser.evaluate(HELPERS + "caseNames()"))
        for index, name in [case for case in cases if fnmatch(case[1], pattern)][::STEP]:
            picture = browser.evaluate(f"drawCase({index}, {int(route == 'host')})")
            (folder / f"{name}.raw").write_bytes(base64.b64decode(picture))
            faults += [f"{name}: {line}" for line in browser.console]
            browser.console.clear()
    return faults


def main(build: Path, judge: Path, route: str, pattern: str) -> None:
    if not judge.exists():
        sys.exit(f"{judge} is missing (scripts/test --preset web builds it)")
    folder = build / "pictures" / f"{BROWSER}-{route}"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    faults = draw(build, folder, route, pattern)
    lines = subprocess.check_output([judge, folder, pattern], text=True).splitlines()
    (folder / "verdicts.txt").write_text("".join(f"{line}\n" for line in lines))
    differing = [line for line in lines if " differs " in line]
    section = DOCUMENT.read_text().split("\n### On WebGL2\n")[1].split("\n#")[0]
    explained = re.findall(r"`(\w+\.\w+\.[^`]+)`", section)
    faults += [line for line in differing if not any(fnmatch(line.split()[0], name) for name in explained)]
    matching = len(lines) - len(differing)
    if not lines or (pattern == "*" and STEP == 1 and matching < LEAST_SHARE * len(lines)):
        faults.append("too few match")
    print(*faults, f"{matching} of {len(lines)} pictures match Mesa's; see {folder}", sep="\n")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3], sys.argv[4] if len(sys.argv) > 4 else "*")
