#!/usr/bin/env python3
"""Peak and steady resident memory of a program with 1 GiB of textures, on Mesa and under `fixpipe run`."""
from __future__ import annotations

import argparse
import subprocess
import sys
from pathlib import Path

CHECKED_MEBIBYTES = 128


def measure(programs: Path, host: str | None, mebibytes: int) -> tuple[float, float]:
    launcher = [str(programs / "fixpipe"), "run", "--host", host] if host else []
    words = [*launcher, str(programs / "legacy_memory"), str(mebibytes)]
    run = subprocess.run(words, stdout=subprocess.PIPE, text=True, check=False)
    if run.returncode or ("fixpipe" in run.stdout) != bool(host):
        sys.exit(f"legacy_memory failed on {host or 'Mesa'} {run.stdout}")
    peak, steady = run.stdout.split()[:2]
    return int(peak) / 1024, int(steady) / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, help="the build's bin folder")
    parser.add_argument(
        "--check", action="store_true", help=f"load {CHECKED_MEBIBYTES} MiB, and fail if they are kept twice"
    )
    arguments = parser.parse_args()
    mebibytes = CHECKED_MEBIBYTES if arguments.check else 1024
    print(f"{f'{mebibytes} MiB of textures':24}{'peak, MiB':>12}{'steady, MiB':>14}")
    results = {host: measure(arguments.programs, host, mebibytes) for host in (None, "core", "gles")}
    for host, (peak, steady) in results.items():
        print(f"{f'fixpipe on {host}' if host else 'Mesa':24}{peak:12.0f}{steady:14.0f}")
    if arguments.check and max(peak for peak, _ in results.values()) > results[None][0] + mebibytes / 2:
        sys.exit("fixpipe keeps the textures twice")


if __name__ == "__main__":
    main()
