"""What a test can do with a browser."""
import shutil
import subprocess
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

PATIENCE_SECONDS = 300
SHUTDOWN_SECONDS = 10
BUTTONS = ["left", "middle", "right"]
# The DOM's names, and WebDriver's characters for them.
NAMED_KEYS = {"Enter": "\ue006", "Escape": "\ue00c", "ArrowRight": "\ue014", "ArrowDown": "\ue015"}


class Browser(ABC):
    """One page. `console` gathers its warnings, errors and exceptions."""

    def __init__(self, address: str) -> None:
        self.address = address
        self.console: list[str] = []

    @abstractmethod
    def navigate(self, url: str) -> None:
        """Returns once the page has loaded."""

    @abstractmethod
    def evaluate(self, script: str) -> Any:
        """Runs a script in the page's global scope, and awaits the value of its last expression."""

    @abstractmethod
    def resize(self, width: int, height: int, scale: float = 1) -> None:
        """The size is in CSS pixels, and `scale` is devicePixelRatio."""

    @abstractmethod
    def mouse(self, action: str, x: float, y: float, button: str = "left") -> None:
        """The actions are Moved, Pressed and Released, of one of BUTTONS, and Wheel, a turn upwards."""

    @abstractmethod
    def key(self, action: str, key: str) -> None:
        """The actions are Down and Up. The key is a character, or one of NAMED_KEYS."""

    @abstractmethod
    def save_screenshot(self, path: Path) -> None:
        """Writes a PNG."""

    def open(self, path: str, ready: str = "window.isReady") -> None:
        """Loads a page of the server, and waits until the expression `ready` holds there."""
        self.navigate(self.address + path)
        self.wait_until(ready)

    def wait_until(self, ready: str) -> None:
        self.evaluate(
            f"""(async () => {{
                for (let tries = 0; !({ready}); tries++) {{
                    if (tries > 2000) throw Error("waited in vain");
                    await new Promise(wake => setTimeout(wake, 30));
                }}
            }})()"""
        )


def find_program(name: str) -> str:
    return shutil.which(name) or sys.exit(f"{name} is missing (scripts/test --preset web installs it)")


@contextmanager
def running(command: list[str], **options: Any) -> Iterator["subprocess.Popen[bytes]"]:
    """Ends the program on leaving. If its output is a pipe, this waits for its children too: they hold the
    pipe open, and Chromium's go on writing to the profile after their parent has gone."""
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.communicate(timeout=SHUTDOWN_SECONDS)
            except subprocess.TimeoutExpired:
                process.kill()
