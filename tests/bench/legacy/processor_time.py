#!/usr/bin/env python3
"""Processor time a frame as it is with a GPU: legacy_bench on a Mesa that draws nothing (GALLIUM_NOOP), with
Mesa's own fixed function and under `fixpipe run`, in turn."""
from __future__ import annotations

import argparse
import os
import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from compare import STEADY_HEAP, Bench, difference

NO_DRAWING = STEADY_HEAP | {"GALLIUM_NOOP": "1"}
ROUTES = ("host", "software")


@dataclass(frozen=True)
class Row:
    name: str
    work: str
    scale: int
    what: str
    # The target, as a multiple of Mesa's speed. A static mesh has none: see STATIC_SHARE.
    speed: float | None = None


ARRAYS = Row("arrays", "mesh-arrays", 11, "1.98M triangles, client arrays", 1.0)
# A static mesh of any size may take this much of Mesa's time for ARRAYS.
STATIC_SHARE = 0.01
ROWS = [
    ARRAYS,
    Row("buffer", "mesh-buffer", 11, "1.98M triangles, buffers"),
    Row("buffer-small", "mesh-buffer", 1, "180k triangles, buffers"),
    Row("list", "mesh-list", 11, "1.98M triangles, list of one glBegin"),
    Row("list-small", "mesh-list", 1, "180k triangles, list of one glBegin"),
    Row("strips", "mesh-strips", 11, "1.98M triangles, list of 3,300 strips"),
    Row("strips-small", "mesh-strips", 1, "180k triangles, list of 300 strips"),
    Row("wireframe", "mesh-wireframe", 11, "1.98M outlines, buffers"),
    Row("wireframe-small", "mesh-wireframe", 1, "180k outlines, buffers"),
    Row("points", "mesh-points", 11, "994k points, buffer"),
    Row("points-small", "mesh-points", 1, "91k points, buffer"),
    Row("copies-list", "copies-list", 16, "1,024 x 1,152 triangles, list", 1.5),
    Row("copies-buffer", "copies-buffer", 16, "1,024 x 1,152 triangles, buffers", 1.5),
    Row("quads", "quads-translated", 1, "10,000 quads, a matrix each", 2.5),
    Row("textures", "quads-cycling", 1, "4,900 quads, 64 textures", 1.5),
    Row("video", "video", 1, "1920 x 1080 BGRA upload", 1.0),
]


def command(programs: Path, row: Row, seconds: float, on_fixpipe: bool) -> list[str]:
    launcher = [str(programs / "fixpipe"), "run"] if on_fixpipe else []
    return [*launcher, str(programs / "legacy_bench"), row.work, str(row.scale), str(seconds), os.devnull]


def check_accepted(programs: Path, row: Row) -> None:
    """A draw that the driver refuses takes no time. With MESA_DEBUG, Mesa prints its errors."""
    for on_fixpipe in (False, True):
        variables = os.environ | NO_DRAWING | {"MESA_DEBUG": "1"}
        run = subprocess.run(
            command(programs, row, 0, on_fixpipe), env=variables, capture_output=True, text=True
        )
        if run.returncode or "NOOP" not in run.stdout or "User error" in run.stderr:
            sys.exit(f"{row.name}: the driver that draws nothing did not take it\n{run.stdout}{run.stderr}")


def check(programs: Path, rows: list[Row]) -> None:
    bench = Bench(programs, 0, 1)
    for work in dict.fromkeys(row.work for row in rows):
        mesa = bench.run(work, False, {}).result
        for route in ROUTES:
            if problem := difference(work, mesa, bench.run(work, True, {"FIXPIPE_VERTICES": route}).result):
                sys.exit(f"{work}: the {route} route and Mesa differ: {problem}")
        check_accepted(programs, Row(work, work, 1, ""))
        print(f"{work}: Mesa's picture on both routes", flush=True)


def best_times(bench: Bench, row: Row, sides: tuple[bool, ...]) -> list[float]:
    rounds = [
        [bench.run(row.work, side, NO_DRAWING, row.scale) for side in sides] for _ in range(bench.rounds)
    ]
    if not all("NOOP" in run.renderer for run in rounds[0]):
        sys.exit("this driver ignores GALLIUM_NOOP")
    return [min(run.milliseconds for run in runs) for runs in zip(*rounds)]


def print_times(bench: Bench, rows: list[Row]) -> None:
    print(f"{'work':56}{'Mesa ms':>9}{'fixpipe ms':>12}{'ratio':>10}{'target ms':>11}")
    arrays = 0.0
    for row in rows:
        mesa, ours = best_times(bench, row, (False, True))
        if row == ARRAYS:
            arrays = mesa
        if not row.speed and not arrays:
            arrays = best_times(bench, ARRAYS, (False,))[0]
        target = mesa / row.speed if row.speed else arrays * STATIC_SHARE
        figures = f"{mesa:9.4f}{ours:12.4f}{mesa / ours:9.3f}x{target:11.4f}"
        print(f"{row.name:17}{row.what:39}{figures}{'  missed' if ours > target else ''}", flush=True)


def main() -> None:
    by_name = {row.name: row for row in ROWS}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, help="the build's bin directory")
    parser.add_argument("works", nargs="*", help=f"of {', '.join(by_name)}; by default everything")
    parser.add_argument("--seconds", type=float, default=0.3, help="for each run")
    parser.add_argument("--rounds", type=int, default=2, help="runs of each side")
    modes = parser.add_mutually_exclusive_group()
    modes.add_argument(
        "--check", action="store_true", help="compare small pictures with Mesa's, on both routes"
    )
    modes.add_argument("--command", action="store_true", help="print fixpipe's command line, for a profiler")
    args = parser.parse_args()
    if unknown := set(args.works) - set(by_name):
        parser.error(f"there is no work called {unknown.pop()}")
    rows = [by_name[name] for name in args.works] or ROWS
    if args.check:
        check(args.programs, rows)
    elif args.command:
        variables = [f"{name}={value}" for name, value in NO_DRAWING.items()]
        for row in rows:
            print(shlex.join(["env", *variables, *command(args.programs, row, args.seconds, True)]))
    else:
        print_times(Bench(args.programs, args.seconds, args.rounds), rows)


if __name__ == "__main__":
    main()
