"""Headless Chromium, driven through its DevTools pipe."""
import base64
import fcntl
import json
import os
import select
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from driver import PATIENCE_SECONDS, Browser, find_program, running

FLAGS = """--headless --remote-debugging-pipe --use-angle=swiftshader --enable-unsafe-swiftshader
    --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync
    --disable-dev-shm-usage --disable-gpu-watchdog""".split()


class Chromium(Browser):
    def __init__(self, commands: int, replies: int, address: str) -> None:
        super().__init__(address)
        self.commands, self.replies = os.fdopen(commands, "wb"), replies
        self.pressed = "none"
        self.has_loaded = False
        self.unread = b""
        self.last_id = 0
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Log", "Runtime", "Page"):
            self.call(f"{domain}.enable")

    def _receive(self) -> Any:
        while b"\0" not in self.unread:
            is_ready = select.select([self.replies], [], [], PATIENCE_SECONDS)[0]
            if not (part := os.read(self.replies, 1 << 20) if is_ready else b""):
                raise RuntimeError(f"Chromium does not answer. Its console had {self.console}")
            self.unread += part
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        self._note(message.get("method"), message.get("params"))
        return message

    def _note(self, event: str, details: Any) -> None:
        if event == "Log.entryAdded" and details["entry"]["level"] in ("warning", "error"):
            # Chromium remarks on every glReadPixels.
            if "GPU stall due to ReadPixels" not in details["entry"]["text"]:
                self.console.append(details["entry"]["text"])
        elif event == "Runtime.consoleAPICalled" and details["type"] in ("warning", "error"):
            self.console.append(" ".join(str(part.get("value")) for part in details["args"]))
        elif event == "Page.loadEventFired":
            self.has_loaded = True
        elif event == "Runtime.exceptionThrown":
            self.console.append(str(details["exceptionDetails"].get("exception")))

    def call(self, method: str, **parameters: Any) -> Any:
        self.last_id += 1
        command = {"id": self.last_id, "method": method, "params": parameters, **self.session}
        self.commands.write(json.dumps(command).encode() + b"\0")
        self.commands.flush()
        while (message := self._receive()).get("id") != self.last_id:
            continue
        if "error" in message:
            raise RuntimeError(f"{method}: {message['error']}")
        return message["result"]

    def evaluate(self, script: str) -> Any:
        reply = self.call("Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True)
        if "exceptionDetails" in reply:
            raise RuntimeError(f"{reply['result'].get('description')}. The console had {self.console}")
        return reply["result"].get("value")

    def navigate(self, url: str) -> None:
        self.has_loaded = False
        self.call("Page.navigate", url=url)
        while not self.has_loaded:
            self._receive()

    def mouse(self, action: str, x: float, y: float, button: str = "left") -> None:
        self.pressed = {"Pressed": button, "Released": "none"}.get(action, self.pressed)
        details: dict[str, Any] = {"button": button, "clickCount": 1}
        if action == "Moved":
            details = {"button": self.pressed}
        elif action == "Wheel":
            details = {"deltaX": 0, "deltaY": -100}
        self.call("Input.dispatchMouseEvent", type=f"mouse{action}", x=x, y=y, **details)

    def key(self, action: str, key: str) -> None:
        self.call("Input.dispatchKeyEvent", type=f"key{action}", key=key)

    def resize(self, width: int, height: int, scale: float = 1) -> None:
        self.call(
            "Emulation.setDeviceMetricsOverride",
            width=width,
            height=height,
            deviceScaleFactor=scale,
            mobile=False,
        )

    def save_screenshot(self, path: Path) -> None:
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))


@contextmanager
def open_chromium(address: str, profile: Path) -> Iterator[Browser]:
    """The environment variable CHROMIUM names another browser than the one on the PATH."""
    program = find_program(os.environ.get("CHROMIUM", "chromium"))
    # Chromium cannot start its sandbox as root.
    flags = FLAGS + ["--no-sandbox"] * (os.geteuid() == 0)
    (its_input, commands), (replies, its_output) = os.pipe(), os.pipe()

    def place_pipes() -> None:
        for number, end in enumerate(
            [fcntl.fcntl(end, fcntl.F_DUPFD, 5) for end in (its_input, its_output)], 3
        ):
            os.dup2(end, number)

    command = [program, *flags, f"--user-data-dir={profile}"]
    # A terminated Chromium leaves a folder in TMPDIR.
    with running(
        command,
        env=os.environ | {"TMPDIR": str(profile)},
        preexec_fn=place_pipes,
        close_fds=False,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    ):
        os.close(its_input)
        os.close(its_output)
        yield Chromium(commands, replies, address)
