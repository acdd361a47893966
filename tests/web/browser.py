"""A browser, and a server on localhost for it to load from. FIXPIPE_BROWSER is chromium or firefox."""
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from chromium import open_chromium
from driver import Browser, running
from firefox import open_firefox

BROWSER = os.environ.get("FIXPIPE_BROWSER", "chromium")
OPENERS = {"chromium": open_chromium, "firefox": open_firefox}
SERVER = Path(__file__).resolve().parents[2] / "scripts/serve.py"


@contextmanager
def open_browser(folder: Path) -> Iterator[Browser]:
    """Serves `folder`."""
    if BROWSER not in OPENERS:
        sys.exit(f"FIXPIPE_BROWSER is {BROWSER}, but must be {' or '.join(OPENERS)}")
    # So that a test which is terminated, as by `timeout`, still ends the browser and removes its folders.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    profile = tempfile.mkdtemp(prefix=f"fixpipe-{BROWSER}-")
    try:
        with running([sys.executable, "-B", str(SERVER), str(folder), "0"], stdout=subprocess.PIPE) as server:
            assert server.stdout
            address = server.stdout.readline().decode().split()[1]
            with OPENERS[BROWSER](address, Path(profile)) as browser:
                yield browser
    finally:
        shutil.rmtree(profile, ignore_errors=True)
