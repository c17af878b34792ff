"""Headless Chromium, driven through chromedriver."""

import json
import os
import re
import shutil
import subprocess
import urllib.request
from contextlib import ExitStack
from pathlib import Path
from typing import Any

TAB, ENTER = "\ue004", "\ue007"
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-sync
--disable-background-networking --disable-component-update""".split()
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class Browser:
    """One session. Call close() when done."""

    def __init__(self) -> None:
        with ExitStack() as stack:
            # With no allowed addresses given, the driver listens on loopback only.
            command = ["chromedriver", "--port=0"]
            driver = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
            stack.enter_context(driver)
            stack.callback(driver.terminate)
            started = next(x for x in driver.stdout or [] if "successfully" in x)
            port = re.findall(r"port (\d+)", started)[0]
            self.address = f"http://127.0.0.1:{port}/session"
            flags = FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else [])
            options = {"binary": shutil.which("chromium"), "args": flags}
            logs = {"browser": "ALL"}
            wanted = {"goog:chromeOptions": options, "goog:loggingPrefs": logs}
            session = self.send("", {"capabilities": {"alwaysMatch": wanted}})
            self.address += "/" + session["sessionId"]
            stack.callback(self.send, "", {}, "DELETE")
            self.close = stack.pop_all().close

    def send(self, path: str, body: dict[str, Any], method: str = "POST") -> Any:
        data = json.dumps(body).encode()
        request = urllib.request.Request(self.address + path, data, method=method)
        with DIRECT.open(request, timeout=60) as response:
            return json.load(response)["value"]

    def devtools(self, command: str, **settings: Any) -> Any:
        return self.send("/goog/cdp/execute", {"cmd": command, "params": settings})

    def emulate(self, width: int, media: str = "screen", scheme: str = "light") -> None:
        size = {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False}
        self.devtools("Emulation.setDeviceMetricsOverride", **size)
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        self.devtools("Emulation.setEmulatedMedia", media=media, features=features)

    def open(self, page: Path) -> None:
        self.send("/url", {"url": page.resolve().as_uri()})

    def value(self, expression: str) -> Any:
        """Evaluates JavaScript, and waits for it if it is a promise."""
        script = {"script": "return " + expression, "args": []}
        return self.send("/execute/sync", script)

    def press(self, key: str) -> None:
        actions = [{"type": kind, "value": key} for kind in ("keyDown", "keyUp")]
        keyboard = {"type": "key", "id": "k", "actions": actions}
        self.send("/actions", {"actions": [keyboard]})

    def console(self) -> list[str]:
        """The messages since the last call."""
        return [line["message"] for line in self.send("/se/log", {"type": "browser"})]
