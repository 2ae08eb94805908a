# SPDX-License-Identifier: GPL-2.0
"""Just enough of Chromium's DevTools protocol to open a page, ask about it and photograph it."""

import base64
import json
import os
import subprocess
from pathlib import Path
from typing import Any

FLAGS = [
    "--headless", "--remote-debugging-pipe", "--window-size=1280,760", "--disable-gpu",
    "--no-first-run", "--disable-background-networking", "--disable-component-update",
    "--disable-sync", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


class Browser:
    def __init__(self, profile: Path, url: str) -> None:
        flags = [*FLAGS, f"--user-data-dir={profile}"]
        if os.geteuid() == 0:
            flags.append("--no-sandbox")
        # Chromium takes commands on descriptor 3, and answers on 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", *flags],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.unread = b""
        self.session: dict[str, str] = {}
        page = self.call("Target.createTarget", url=url)
        self.session = self.call("Target.attachToTarget", flatten=True, **page)

    def call(self, method: str, **params: object) -> Any:
        assert self.process.stdin and self.process.stdout
        command = {"id": 1, "method": method, "params": params, **self.session}
        self.process.stdin.write(json.dumps(command).encode() + b"\0")
        while True:
            while b"\0" not in self.unread:
                more = self.process.stdout.read(1 << 16)
                if not more:
                    raise RuntimeError("Chromium has ended")
                self.unread += more
            text, self.unread = self.unread.split(b"\0", 1)
            message = json.loads(text)
            if "error" in message:
                raise RuntimeError(f"{method}: {message['error']}")
            if "id" in message:
                return message["result"]

    def evaluate(self, expression: str) -> Any:
        """The value of some JavaScript in the page, or None if that fails."""
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        return answer["result"].get("value")

    def click(self, element: str) -> None:
        box = self.evaluate(f"{element}.getBoundingClientRect().toJSON()")
        for action in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=action, button="left", clickCount=1,
                      x=box["x"] + 5, y=box["y"] + 5)

    def photograph(self, path: Path) -> None:
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))

    def close(self) -> None:
        """Chromium ends when its commands do."""
        self.process.communicate(timeout=60)
