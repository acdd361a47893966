"""frame_time.py BUILD times the same scenes on fixpipe and on Emscripten's LEGACY_GL_EMULATION."""
import gzip
import os
import sys
from pathlib import Path

from browser import open_browser

SCENES = ("1,600 cubes", "28,800 triangles in strips")
SIDES = ("fixpipe", "emulation")
ROUNDS = 3
# The best of several frames: until the calls have returned, and until the pixels are there.
MEASURE = """(scene => {
    const gl = GLctx, pixels = new Uint8Array(4 * canvas.width * canvas.height), best = [Infinity, Infinity];
    for (let frame = 0; frame < 25; frame++) {
        const start = performance.now();
        _draw_frame(scene, frame);
        best[0] = Math.min(best[0], performance.now() - start);
        gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
        best[1] = Math.min(best[1], performance.now() - start);
    }
    gl.readPixels(0, 0, canvas.width, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    return [best, Array.from(pixels.filter((value, i) => i % 4 == 1))];
})"""


def main(build: Path) -> None:
    times: dict[tuple[str, str], list[list[float]]] = {}
    greens = {}
    with open_browser(build / "bin") as browser:
        for side in SIDES * ROUNDS:
            browser.open(f"tests/page.html?frame_time_{side}")
            for index, scene in enumerate(SCENES):
                best, greens[scene, side] = browser.evaluate(f"{MEASURE}({index})")
                times.setdefault((scene, side), []).append(best)
    for scene in SCENES:
        pairs = list(zip(*(greens[scene, side] for side in SIDES)))
        if sum(abs(a - b) > 8 for a, b in pairs) > len(pairs) / 100 or not any(map(any, pairs)):
            sys.exit(f"The two sides do not draw the same picture of {scene}")
        for index, span in enumerate(("calls", "whole frame")):
            ours, theirs = (min(best[index] for best in times[scene, side]) for side in SIDES)
            print(f"{scene}, {span}: fixpipe {ours:.1f} ms, emulation {theirs:.1f} ms, {theirs / ours:.1f}x")
    for side in SIDES:
        for suffix in ("wasm", "js"):
            data = (build / f"bin/tests/frame_time_{side}.{suffix}").read_bytes()
            plain, gzipped = len(data) / 1000, len(gzip.compress(data)) / 1000
            print(f"{side} .{suffix}: {plain:.0f} kB, {gzipped:.0f} kB gzipped")
    print(f"load average {os.getloadavg()[0]:.1f} on {os.cpu_count()} cores")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
