"""Firefox on the X display, driven through Marionette on loopback. Headless, it has no WebGL."""
import base64
import json
import os
import re
import socket
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from driver import BUTTONS, NAMED_KEYS, PATIENCE_SECONDS, Browser, find_program, running

PREFERENCES = {
    "marionette.port": 0,
    "webgl.force-enabled": True,
    "webgl.max-warnings-per-context": -1,
    "devtools.console.stdout.content": True,
    # Firefox itself asks nothing of the network. Marionette turns off more of that as it starts.
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    "app.normandy.enabled": False,
    "browser.newtabpage.enabled": False,
    "browser.region.network.url": "",
    "datareporting.policy.dataSubmissionEnabled": False,
    "datareporting.healthreport.uploadEnabled": False,
    "dom.push.connection.enabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
}
# Firefox remarks on some valid calls. The last is one of Emscripten's GLFW.
REMARKS = re.compile(
    "Out-of-bounds reads|lazy initialization|prior to a partial upload|smaller than the viewport rect"
    "|Depth texture comparison requests|setCapture"
)
EVALUATE = """
const [script, finish] = arguments;
new Promise(resolve => resolve(window.eval(script)))
    .then(value => finish({value}), e => finish({error: `${e}`}));
"""
# WebGL's warnings and uncaught exceptions of the pages. `arguments[0]` is the server's address.
TAKE_MESSAGES = """
const messages = Services.console.getMessageArray().filter(message => message instanceof Ci.nsIScriptError &&
    (message.sourceName.startsWith(arguments[0]) || message.errorMessage.includes("WebGL")));
Services.console.reset();
return messages.map(message => message.errorMessage);
"""
RESIZE = """
const [width, height, scale] = arguments, browser = gBrowser.selectedBrowser;
browser.style.minWidth = browser.style.maxWidth = `${width}px`;
browser.style.minHeight = browser.style.maxHeight = `${height}px`;
browser.browsingContext.overrideDPPX = scale;
"""


class Firefox(Browser):
    def __init__(self, connection: socket.socket, log: Path, address: str) -> None:
        super().__init__(address)
        self.connection, self.replies = connection, connection.makefile("rb")
        self.log, self.log_position = log, 0
        self._receive()
        self.call("WebDriver:NewSession", timeouts={"script": PATIENCE_SECONDS * 1000})
        # The first page is Firefox's own, and runs no scripts of ours.
        self.navigate(address)

    def _receive(self) -> Any:
        length = b""
        while (digit := self.replies.read(1)) != b":":
            if not digit:
                raise RuntimeError(f"Firefox has gone. Its console had {self.console}")
            length += digit
        return json.loads(self.replies.read(int(length)))

    def call(self, method: str, **parameters: Any) -> Any:
        command = json.dumps([0, 1, method, parameters]).encode()
        self.connection.sendall(b"%d:%s" % (len(command), command))
        _, _, error, result = self._receive()
        if error:
            raise RuntimeError(f"{method}: {error['message']}")
        return result.get("value") if result else None

    def _run_in_window(self, script: str, *arguments: Any) -> Any:
        self.call("Marionette:SetContext", value="chrome")
        result = self.call("WebDriver:ExecuteScript", script=script, args=arguments)
        self.call("Marionette:SetContext", value="content")
        return result

    def _read_console(self) -> None:
        messages = self._run_in_window(TAKE_MESSAGES, self.address)
        self.console += [message for message in messages if not REMARKS.search(message)]
        text = self.log.read_bytes()[self.log_position :]
        self.log_position += len(text)
        lines = text.decode(errors="replace").splitlines()
        self.console += [line for line in lines if line.startswith(("console.warn", "console.error"))]

    def navigate(self, url: str) -> None:
        self.call("WebDriver:Navigate", url=url)

    def evaluate(self, script: str) -> Any:
        reply = self.call("WebDriver:ExecuteAsyncScript", script=EVALUATE, args=[script])
        self._read_console()
        if "error" in reply:
            raise RuntimeError(f"{reply['error']}. The console had {self.console}")
        return reply.get("value")

    def resize(self, width: int, height: int, scale: float = 1) -> None:
        self._run_in_window(RESIZE, width, height, scale)
        self.wait_until(f"innerWidth == {width} && innerHeight == {height} && devicePixelRatio == {scale}")

    def mouse(self, action: str, x: float, y: float, button: str = "left") -> None:
        place = {"x": round(x), "y": round(y)}
        steps: list[dict[str, Any]] = [{"type": "pointerMove", **place}]
        if action == "Wheel":
            steps = [{"type": "scroll", "deltaX": 0, "deltaY": -100, **place}]
        elif action != "Moved":
            step = "pointerDown" if action == "Pressed" else "pointerUp"
            steps.append({"type": step, "button": BUTTONS.index(button)})
        kind = "wheel" if action == "Wheel" else "pointer"
        self.call("WebDriver:PerformActions", actions=[{"type": kind, "id": kind, "actions": steps}])

    def key(self, action: str, key: str) -> None:
        steps = [{"type": f"key{action}", "value": NAMED_KEYS.get(key, key)}]
        self.call("WebDriver:PerformActions", actions=[{"type": "key", "id": "key", "actions": steps}])

    def save_screenshot(self, path: Path) -> None:
        path.write_bytes(base64.b64decode(self.call("WebDriver:TakeScreenshot", full=False)))


def _wait_for_port(process: "subprocess.Popen[bytes]", profile: Path) -> int:
    notice = profile / "MarionetteActivePort"
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (notice.exists() and notice.read_text().strip()):
        if process.poll() is not None or time.monotonic() > deadline:
            raise RuntimeError(f"Firefox did not start: {(profile / 'log').read_text()}")
        time.sleep(0.1)
    return int(notice.read_text())


@contextmanager
def open_firefox(address: str, profile: Path) -> Iterator[Browser]:
    """The environment variable FIREFOX names another browser than firefox-esr."""
    program = find_program(os.environ.get("FIREFOX", "firefox-esr"))
    lines = [f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in PREFERENCES.items()]
    (profile / "user.js").write_text("".join(lines))
    # The first variable makes Firefox refuse every address but the loopback's.
    variables = {
        "MOZ_DISABLE_NONLOCAL_CONNECTIONS": "1",
        "MOZ_CRASHREPORTER_DISABLE": "1",
        "MOZ_REMOTE_ALLOW_SYSTEM_ACCESS": "1",
        "HOME": str(profile),
        "TMPDIR": str(profile),
    }
    command = [program, "--marionette", "--no-remote", "--profile", str(profile)]
    with (profile / "log").open("wb") as log:
        with running(command, env=os.environ | variables, stdout=log, stderr=subprocess.STDOUT) as process:
            port = _wait_for_port(process, profile)
            with socket.create_connection(("127.0.0.1", port), PATIENCE_SECONDS) as connection:
                yield Firefox(connection, profile / "log", address)
