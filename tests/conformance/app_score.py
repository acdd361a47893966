"""Runs legacy programs on plain Mesa and through a launcher, and compares their 60th frame and speed.

A drawn pixel is one that is not the background in either frame. A pixel is wrong where none within one
step in the other frame is within 16/255 of it. A program matches when the wrong pixels are at most 2% of
the drawn ones. 'speed' is Mesa's median frame time over the launcher's: above 1 is faster. One program's
ratio can swing twofold, so quote the mean. Both sides run with the same heap settings.
"""
import os
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Optional

import numpy as np  # type: ignore
import scoring

sys.path.append(str(Path(__file__).resolve().parents[1] / "support"))
from steady_heap import STEADY_HEAP  # noqa: E402

COLOUR_STEP, WRONG_SHARE = 16, 0.02

Pixels = Any  # a numpy array: rows, columns, RGB


def capture(command: list[str], env: dict[str, str], picture: Path) -> Optional[tuple[Pixels, float]]:
    picture.unlink(missing_ok=True)
    try:
        done = subprocess.run(
            command,
            env=dict(env, FRAMEGRAB_FILE=str(picture)),
            timeout=20,
            capture_output=True,
            text=True,
            errors="replace",
        )
    except subprocess.TimeoutExpired:
        return None
    timing = re.search(r"framegrab_ms (\S+)", done.stdout)
    if not timing or not picture.exists():
        return None
    _, size, _, data = picture.read_bytes().split(b"\n", 3)
    width, height = map(int, size.split())
    return np.frombuffer(data, np.uint8).reshape(height, width, 3).astype(np.int16), float(timing[1])


def unmatched(a: Pixels, b: Pixels) -> Pixels:
    height, width, _ = a.shape
    padded = np.pad(b, ((1, 1), (1, 1), (0, 0)), mode="edge")
    gaps = [np.abs(a - padded[y : y + height, x : x + width]).max(2) for y in range(3) for x in range(3)]
    return np.min(gaps, 0) > COLOUR_STEP


def wrong_share(reference: Pixels, frame: Pixels) -> float:
    if reference.shape != frame.shape:
        return 1.0
    background = np.median(reference.reshape(-1, 3), 0)
    drawn = (np.abs(reference - background).max(2) > COLOUR_STEP) | (
        np.abs(frame - background).max(2) > COLOUR_STEP
    )
    if not drawn.any():
        return 1.0  # two empty frames show nothing
    return min(1.0, float((unmatched(reference, frame) | unmatched(frame, reference)).sum() / drawn.sum()))


def main() -> int:
    parser = scoring.make_parser(__doc__)
    parser.add_argument("--grabber", type=Path, required=True, help="the library built from framegrab.c")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="save both frames there")
    options = parser.parse_args()
    # The grabber goes in front of whatever the launcher preloads.
    preload = ["sh", "-c", 'LD_PRELOAD="$0 $LD_PRELOAD" exec "$@"', str(options.grabber.resolve())]
    # Both sides get the steady heap, which a launcher might otherwise give to its own side alone.
    env = dict(os.environ, vblank_mode="0") | STEADY_HEAP
    host_env = env | scoring.host_environment(options)

    speeds, matches = [], []
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for name, command in scoring.select(options):
            words = [*preload, *command]
            reference = capture(words, env, folder / f"{name}.mesa.ppm")
            tested = reference and capture([*options.launcher, *words], host_env, folder / f"{name}.test.ppm")
            if not reference or not tested:
                print(f"{name:20}no frame{'' if reference else ' from Mesa'}", flush=True)
                matches.append((name, False))
                continue
            share = wrong_share(reference[0], tested[0])
            speed = reference[1] / tested[1]
            matches.append((name, share <= WRONG_SHARE))
            if share <= WRONG_SHARE:
                speeds.append(speed)
            verdict = "match" if share <= WRONG_SHARE else "differs"
            print(
                f"{name:20}{verdict:9}{share:7.2%} wrong  {reference[1]:7.2f} ms  speed {speed:.2f}",
                flush=True,
            )
    remark = f"speed {statistics.geometric_mean(speeds):.2f}x Mesa" if speeds else ""
    return scoring.conclude(options, matches, "match", remark)


if __name__ == "__main__":
    sys.exit(main())
