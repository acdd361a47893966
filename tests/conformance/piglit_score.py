"""Runs a list of piglit tests through a launcher, and counts the passes. A skip is not a pass."""
import collections
import os
import re
import subprocess
import sys
import sysconfig

import scoring

ROOT = f"/usr/lib/{sysconfig.get_config_var('MULTIARCH')}/piglit"


def run(command: list[str], environment: dict[str, str], timeout: float) -> str:
    try:
        done = subprocess.run(
            command, env=environment, capture_output=True, text=True, errors="replace", timeout=timeout
        )
    except subprocess.TimeoutExpired:
        return "timeout"
    found = re.findall(r'PIGLIT: \{"result": "(\w+)"', done.stdout)
    return "crash" if done.returncode < 0 else found[-1] if found else "fail"


def main() -> int:
    parser = scoring.make_parser(__doc__)
    parser.add_argument("--timeout", type=float, default=30, help="seconds for each test")
    options = parser.parse_args()
    if not os.path.isdir(f"{ROOT}/bin"):
        sys.exit("piglit is missing (Debian: piglit)")
    environment = dict(os.environ, PIGLIT_PLATFORM="glx", PIGLIT_SOURCE_DIR=ROOT)
    environment |= scoring.host_environment(options)

    # One at a time: the tests read back their window, and windows that overlap spoil each other.
    results = []
    for name, (program, *arguments) in scoring.select(options):
        arguments = [
            f"{ROOT}/{word}" if re.match("(generated_)?tests/", word) else word for word in arguments
        ]
        command = [*options.launcher, f"{ROOT}/bin/{program}", *arguments]
        if not program.endswith("parsertest"):
            command.append("-auto")
        verdict = run(command, environment, options.timeout)
        results.append((name, verdict))
        if verdict != "pass":
            print(f"{verdict:8}{name}", flush=True)
    counts = collections.Counter(verdict for _, verdict in results if verdict != "pass")
    remark = ", ".join(f"{count} {verdict}" for verdict, count in sorted(counts.items()))
    return scoring.conclude(options, [(name, verdict == "pass") for name, verdict in results], "pass", remark)


if __name__ == "__main__":
    sys.exit(main())
