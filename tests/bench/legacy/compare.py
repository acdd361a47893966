#!/usr/bin/env python3
"""Runs legacy_bench on Mesa's compatibility profile and under `fixpipe run`, in turn, and prints ratios."""
import argparse
import math
import os
import struct
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[2] / "support"))
from steady_heap import STEADY_HEAP  # noqa: E402

TARGETS = {
    "cubes": 1.5,
    "cubes-in-list": 1.5,
    "cube-list-called": 1.5,
    "mesh-list": 1.0,
    "mesh-arrays": 1.0,
    "mesh-buffer": 1.0,
    "select": 10.0,
    "feedback": 3.0,
    "quads": 1.5,
    "quads-translated": 1.5,
    "bitmaps": 1.5,
}
CEILINGS = ["cubes", "cubes-in-list", "mesh-list", "mesh-arrays"]
GROWING = ["cubes", "mesh-list", "lists", "textures"]
POLYGON_VALUES = 23


@dataclass
class Run:
    milliseconds: float
    kibibytes: int
    result: bytes
    renderer: str


@dataclass
class Bench:
    programs: Path
    seconds: float
    rounds: int

    def run(self, work: str, on_fixpipe: bool, variables: dict[str, str], scale: int = 1) -> Run:
        launcher = [str(self.programs / "fixpipe"), "run"] if on_fixpipe else []
        core_only = {"MESA_GL_VERSION_OVERRIDE": "3.3FC"} if on_fixpipe else {}
        with tempfile.NamedTemporaryFile() as result:
            words = [str(self.programs / "legacy_bench"), work, str(scale), str(self.seconds), result.name]
            child = subprocess.Popen(
                launcher + words, env=os.environ | variables | core_only, stdout=subprocess.PIPE, text=True
            )
            milliseconds, _, renderer = child.stdout.read().partition(" ") if child.stdout else ("", "", "")
            _, status, usage = os.wait4(child.pid, 0)
            if status or ("fixpipe" in renderer) != on_fixpipe:
                sys.exit(f"{work} failed on {'fixpipe' if on_fixpipe else 'Mesa'} {renderer}")
            return Run(float(milliseconds), usage.ru_maxrss, result.read(), renderer)

    def best_times(self, work: str, heap: dict[str, str]) -> tuple[float, float]:
        pairs = [(self.run(work, False, heap), self.run(work, True, heap)) for _ in range(self.rounds)]
        if problem := difference(work, pairs[0][0].result, pairs[0][1].result):
            sys.exit(f"{work}: fixpipe and Mesa differ: {problem}")
        return min(mesa.milliseconds for mesa, _ in pairs), min(ours.milliseconds for _, ours in pairs)


def _triangles(result: bytes) -> list[float]:
    """Area and area-weighted colour: a triangle that is seen edge-on may be culled by one side only."""
    sums = [0.0] * 4
    for values in struct.iter_unpack(f"{POLYGON_VALUES}f", result):
        a, b, c = values[2:9], values[9:16], values[16:23]
        area = (a[0] - c[0]) * (b[1] - c[1]) - (a[1] - c[1]) * (b[0] - c[0])
        sums = [total + area * weight for total, weight in zip(sums, (1, *a[3:6]))]
    return sums


def difference(work: str, mesa: bytes, ours: bytes) -> str:
    if not any(mesa):
        return "Mesa gives nothing"
    if work == "select":
        records = [list(struct.iter_unpack("4I", result)) for result in (mesa, ours)]
        close = all(
            math.isclose(a, b, rel_tol=1e-5) for one, other in zip(*records) for a, b in zip(one, other)
        )
        return "" if close and len(mesa) == len(ours) else f"hits {records[0]} and {records[1]}"
    if work == "feedback":
        sums = _triangles(mesa), _triangles(ours)
        return "" if all(math.isclose(a, b, rel_tol=1e-4) for a, b in zip(*sums)) else f"sums {sums}"
    wrong = sum(abs(a - b) > 3 for a, b in zip(mesa, ours))
    return "" if wrong <= len(mesa) // 500 and len(mesa) == len(ours) else f"{wrong} channels of the picture"


def print_ratios(bench: Bench, works: list[str]) -> None:
    print(f"{'work':18}{'Mesa ms':>9}{'fixpipe ms':>12}{'ratio':>8}{'target':>8}{'default heap':>14}")
    for work in works:
        mesa, ours = bench.best_times(work, STEADY_HEAP)
        plain_mesa, plain_ours = bench.best_times(work, {})
        missed = "  missed" if mesa / ours < TARGETS[work] else ""
        ratios = f"{mesa / ours:7.2f}x{TARGETS[work]:7.1f}x{plain_mesa / plain_ours:13.2f}x"
        print(f"{work:18}{mesa:9.2f}{ours:12.2f}{ratios}{missed}", flush=True)


def print_ceilings(bench: Bench) -> None:
    print(f"\n{'pipeline alone':18}{'ms':>9}{'vertices':>12}{'ns each':>9}")
    for work in CEILINGS:
        command = [str(bench.programs / "legacy_ceiling"), work, str(bench.seconds * bench.rounds)]
        milliseconds, vertices = map(float, subprocess.check_output(command).split())
        print(f"{work:18}{milliseconds:9.2f}{vertices:12.0f}{milliseconds * 1e6 / vertices:9.2f}", flush=True)


def print_growth(bench: Bench) -> None:
    print(f"\n{'ten times the work':18}{'time':>9}{'memory':>12}   (peak, above that of an empty frame)")
    base = bench.run("nothing", True, STEADY_HEAP).kibibytes
    for work in GROWING:
        small, large = (bench.run(work, True, STEADY_HEAP, scale) for scale in (1, 10))
        memory = (large.kibibytes - base) / max(small.kibibytes - base, 1)
        print(f"{work:18}{large.milliseconds / small.milliseconds:8.1f}x{memory:11.1f}x", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, help="the build's bin directory")
    parser.add_argument("works", nargs="*", help=f"of {', '.join(TARGETS)}; by default everything")
    parser.add_argument("--seconds", type=float, default=0.5, help="for each run")
    parser.add_argument("--rounds", type=int, default=3, help="runs of each side")
    parser.add_argument(
        "--check", action="store_true", help="only check that both sides give the same result"
    )
    args = parser.parse_args()
    if unknown := set(args.works) - set(TARGETS):
        parser.error(f"there is no work called {unknown.pop()}")
    works = args.works or list(TARGETS)
    if args.check:
        for work in works:
            Bench(args.programs, 0, 1).best_times(work, {})
            print(f"{work}: the same result")
        return
    bench = Bench(args.programs, args.seconds, args.rounds)
    print_ratios(bench, works)
    if not args.works:
        print_ceilings(bench)
        print_growth(bench)


if __name__ == "__main__":
    main()
