# SPDX-License-Identifier: GPL-2.0
"""Usage: server.py PIPE PORT

Serve the page of "make live" on the loopback address, and print where it is.
Frames come from the guest's "film" through PIPE.out, and the names of pressed
buttons go back through PIPE.in. The server ends when the guest does.
"""

import base64
import json
import sys
import threading
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import BinaryIO
from urllib.parse import urlsplit

FILES = {"/": ("page.html", "text/html"), "/page.js": ("page.js", "text/javascript")}
BUTTONS = {f"/press/{name}": name for name in ("up", "down", "enter", "left", "right")}


class Frames:
    """The newest frame of each display. A slow browser skips the ones between."""

    def __init__(self) -> None:
        self.newest: dict[str, str] = {}
        self.changed = threading.Condition()

    def follow(self, film: BinaryIO) -> None:
        for line in film:
            if not line.endswith(b"\n"):
                return
            frame = json.loads(line)
            frame["dots"] = base64.b64encode(film.read(frame["bytes"])).decode()
            with self.changed:
                self.newest[frame["name"]] = json.dumps(frame)
                self.changed.notify_all()

    def wait_for_other_than(self, seen: dict[str, str]) -> dict[str, str]:
        with self.changed:
            self.changed.wait_for(lambda: self.newest != seen)
            return dict(self.newest)


class Server(ThreadingHTTPServer):
    def __init__(self, port: int, pipe: str) -> None:
        super().__init__(("127.0.0.1", port), Handler)
        self.frames = Frames()
        # Opened for reading too, a pipe does not wait for its other end.
        self.buttons = open(f"{pipe}.in", "r+b", buffering=0)


class Handler(BaseHTTPRequestHandler):
    server: Server

    def is_from_our_page(self) -> bool:
        """Another site's page can reach this port too, but gives itself away by its name."""
        host = self.headers.get("Host", "")
        return (urlsplit(f"//{host}").hostname in ("127.0.0.1", "localhost")
                and self.headers.get("Origin", f"http://{host}") == f"http://{host}")

    def start_reply(self, content_type: str) -> None:
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", f"{content_type}; charset=utf-8")
        self.send_header("Cache-Control", "no-store")
        self.end_headers()

    def send_frames(self) -> None:
        seen: dict[str, str] = {}
        self.start_reply("text/event-stream")
        self.wfile.write(b"retry: 1000\n\n")
        while True:
            before, seen = seen, self.server.frames.wait_for_other_than(seen)
            for name, frame in seen.items():
                if frame != before.get(name):
                    self.wfile.write(f"data: {frame}\n\n".encode())

    def do_GET(self) -> None:
        if not self.is_from_our_page():
            self.send_error(HTTPStatus.FORBIDDEN)
        elif self.path == "/frames":
            self.send_frames()
        elif self.path in FILES:
            name, content_type = FILES[self.path]
            self.start_reply(content_type)
            self.wfile.write(Path(__file__).with_name(name).read_bytes())
        else:
            self.send_error(HTTPStatus.NOT_FOUND)

    def do_POST(self) -> None:
        if not self.is_from_our_page():
            self.send_error(HTTPStatus.FORBIDDEN)
        elif self.path in BUTTONS:
            self.server.buttons.write(f"{BUTTONS[self.path]}\n".encode())
            self.send_response(HTTPStatus.NO_CONTENT)
            self.end_headers()
        else:
            self.send_error(HTTPStatus.NOT_FOUND)

    def handle(self) -> None:
        try:
            super().handle()
        except ConnectionError:
            pass  # The page was closed.

    def log_message(self, format: str, *args: object) -> None:
        """The terminal belongs to the guest's shell."""


def main() -> None:
    pipe, port = sys.argv[1:]
    try:
        server = Server(int(port), pipe)
    except (OSError, OverflowError, ValueError) as error:
        sys.exit(f"monolcd: cannot serve on port {port} ({error}); choose another with PORT=")
    print(f"http://127.0.0.1:{server.server_port}/", flush=True)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with open(f"{pipe}.out", "rb") as film:
        server.frames.follow(film)


if __name__ == "__main__":
    main()
