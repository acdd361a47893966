"""Starts whole applications on plain Mesa and through a launcher, and compares the screens by app_score.py's
rule. Each run has an empty home and no network, which needs root."""
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np  # type: ignore
import scoring
from app_score import WRONG_SHARE, Pixels, wrong_share

MODELS = Path(__file__).resolve().parent / "models"
OFFLINE = ["unshare", "-n", "sh", "-c", 'ip link set lo up; exec "$@"', "sh"]


def screen_after(seconds: float, command: list[str], variables: dict[str, str]) -> Pixels:
    with tempfile.TemporaryDirectory() as home:
        private = {"HOME": home, "XDG_RUNTIME_DIR": home, "DBUS_SESSION_BUS_ADDRESS": "disabled:"}
        program = subprocess.Popen(
            [*OFFLINE, *command],
            env=os.environ | private | variables,
            start_new_session=True,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        try:
            time.sleep(seconds)
            picture = subprocess.check_output(
                ["import", "-window", "root", "-depth", "8", "ppm:-"], env=os.environ | variables
            )
        finally:
            os.killpg(program.pid, signal.SIGKILL)
            program.wait()
    _, size, _, data = picture.split(b"\n", 3)
    width, height = map(int, size.split())
    return np.frombuffer(data, np.uint8).reshape(height, width, 3).astype(np.int16)


def main() -> int:
    options = scoring.make_parser(__doc__).parse_args()
    matches = []
    for name, (seconds, *words) in scoring.select(options):
        command = [word.replace("{models}", str(MODELS)) for word in words]
        share = wrong_share(
            screen_after(float(seconds), command, {}),
            screen_after(float(seconds), [*options.launcher, *command], scoring.host_environment(options)),
        )
        matches.append((name, share <= WRONG_SHARE))
        print(f"{name:20}{'match' if share <= WRONG_SHARE else 'differs':9}{share:7.2%} wrong", flush=True)
    return scoring.conclude(options, matches, "match", "")


if __name__ == "__main__":
    sys.exit(main())
