# SPDX-License-Identifier: GPL-2.0
"""One session of "make live", with a person's part played at the prompt and in Chromium."""

import http.client
import os
import re
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path

from browser import Browser

TOP = Path(__file__).resolve().parents[2]
MODELS = "/sys/kernel/debug/monolcd"
PATIENCE_S = 180

# A canvas as rows of "1" where it is dark and "0" elsewhere
DOTS = """(() => {
    const { width, height } = %s;
    const { data } = %s.getContext("2d").getImageData(0, 0, width, height);
    const dot = (i) => +(data[4 * i + 3] > 0 && data[4 * i + 1] < 64);
    return Array.from({ length: height }, (_, y) =>
        Array.from({ length: width }, (_, x) => dot(y * width + x)).join(""));
})()"""


def wait_until(what: str, condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain until {what}")
        time.sleep(0.05)


def pbm_rows(path: Path) -> list[str]:
    _, size, dots = path.read_bytes().split(b"\n", 2)
    width, height = map(int, size.split())
    bits = "".join(f"{byte:08b}" for byte in dots)
    return [bits[y * len(bits) // height:][:width] for y in range(height)]


class Live(unittest.TestCase):
    guest: "subprocess.Popen[bytes]"
    browser: Browser
    share: Path
    terminal: Path
    port: int

    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.share = Path(scratch.name, "my scripts, v2")
        cls.share.mkdir()
        cls.terminal = TOP / "build/live.log"
        variables = {"SHARE": str(cls.share), "PORT": "0", "LCD": "20x4", "BACKPACK": "1"}
        with cls.terminal.open("wb") as terminal:
            cls.guest = subprocess.Popen(
                [TOP / "tools/vm/shell", "live"], stdin=subprocess.PIPE, stdout=terminal,
                stderr=subprocess.STDOUT, bufsize=0,
                env=os.environ | {f"MONOLCD_{name}": value for name, value in variables.items()})
        # Ctrl-A X
        cls.addClassCleanup(lambda: cls.guest.communicate(b"\x01x", timeout=PATIENCE_S))

        wait_until("the prompt", lambda: "/host #" in cls.printed() or cls.guest.poll() is not None)
        url = re.search(r"http://127\.0\.0\.1:(\d+)/", cls.printed())
        assert url and cls.guest.poll() is None, cls.printed()
        cls.port = int(url[1])
        cls.browser = Browser(Path(scratch.name, "profile"), url[0])
        cls.addClassCleanup(cls.browser.close)

    @classmethod
    def printed(cls) -> str:
        return cls.terminal.read_text(errors="replace")

    def type(self, line: str) -> None:
        assert self.guest.stdin
        self.guest.stdin.write(f"{line}\n".encode())

    def run_script(self, script: str) -> str:
        """Edit one and the same file on the host, and run it from the guest's prompt."""
        status = self.share / "status"
        status.unlink(missing_ok=True)
        (self.share / "script").write_text(script)
        self.type("sh -e script >output 2>&1; echo $? >new; mv new status")
        wait_until("the script ended", status.exists)
        output = (self.share / "output").read_text()
        self.assertEqual("0\n", status.read_text(), output)
        return output

    def dots(self, canvas: str) -> list[str]:
        return self.browser.evaluate(DOTS % (canvas, canvas)) or []

    def expect_glass(self, canvas: str, model: str) -> list[str]:
        """Wait until the page has the model's dots, which must not be blank."""
        def is_shown() -> bool:
            self.run_script(f"cat {MODELS}/{model}/glass >glass.pbm")
            glass = pbm_rows(self.share / "glass.pbm")
            return "1" in "".join(glass) and glass == self.dots(canvas)

        wait_until(f"{canvas} showed the glass", is_shown)
        return self.dots(canvas)

    def expect_text(self, text: str) -> None:
        wait_until(f"the glass read {text}",
                   lambda: text in self.run_script(f"cat {MODELS}/ks0070b/text"))

    def http_status(self, method: str, path: str, **headers: str) -> int:
        connection = http.client.HTTPConnection("127.0.0.1", self.port)
        self.addCleanup(connection.close)
        connection.request(method, path, headers=headers)
        return connection.getresponse().status

    def test_1_serves_only_its_own_page_on_loopback(self) -> None:
        sockets = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
        listening = [s[1] for s in sockets if s[1].endswith(f":{self.port:04X}") and s[3] == "0A"]
        self.assertEqual([f"0100007F:{self.port:04X}"], listening)
        self.assertEqual(200, self.http_status("GET", "/"))
        self.assertEqual(404, self.http_status("GET", "/server.py"))
        self.assertEqual(404, self.http_status("POST", "/press/reset"))
        self.assertEqual(403, self.http_status("GET", "/frames", Host="other.invalid"))
        self.assertEqual(403, self.http_status("POST", "/press/up", Origin="http://other.invalid"))

    def test_2_shows_each_glass(self) -> None:
        self.run_script("draw; printf '\\033[4Hコンニチハ' >/dev/monolcd/ks0070b-text; look")
        self.assertEqual(4 * 9 - 1, len(self.expect_glass("lcd0", "ks0070b")))
        self.expect_glass("lcd1", "axe033")
        self.expect_glass("lcd2", "panel0")
        self.browser.photograph(TOP / "build/live.png")

    def test_3_shows_the_backlights(self) -> None:
        def brightness(canvas: str) -> int:
            colour = self.browser.evaluate(f"{canvas}.style.background")
            return sum(map(int, re.findall(r"\d+", colour)))

        text, panel = brightness("lcd0"), brightness("lcd2")
        self.run_script("printf '\\033[L-' >/dev/lcd0; echo 4 >/sys/class/graphics/fb0/blank")
        wait_until("both were dark",
                   lambda: brightness("lcd0") < text and brightness("lcd2") < panel)

    def test_4_blinks_the_cursor(self) -> None:
        self.run_script("printf '\\f\\033[LB' >/dev/lcd0")
        for dark in (5 * 8, 0, 5 * 8):
            wait_until("the cursor blinked", lambda: "".join(self.dots("lcd0")).count("1") == dark)

    def test_5_moves_a_marquee_by_the_hosts_clock(self) -> None:
        before = time.monotonic()
        start = float(self.run_script("cut -d ' ' -f 1 /proc/uptime"))
        first_read = time.monotonic()
        self.run_script("echo marquee >/sys/class/textlcd/lcd0/overflow\n"
                        "printf '\\033[Lb\\f%-30s.' '   |' >/dev/lcd0")
        places = set()

        def has_moved_twice() -> bool:
            places.add(self.dots("lcd0")[0].find("1"))
            return len(places - {-1, 0}) >= 3

        wait_until("the bar had moved twice", has_moved_twice)

        last_read = time.monotonic()
        passed = float(self.run_script("cut -d ' ' -f 1 /proc/uptime")) - start
        self.assertLess(last_read - first_read - 0.02, passed)
        self.assertLess(passed, time.monotonic() - before + 0.02)

    def test_6_buttons_work_a_menu(self) -> None:
        self.run_script("$EXAMPLES/menu.py /dev/input/event* &")
        self.expect_text("→Heating")
        for button, text in (("down", "→Target"), ("right", "→Fan"), ("enter", "low"),
                             ("left", "→Target"), ("up", "→Heating")):
            self.browser.click(button)
            self.expect_text(text)

    def test_7_ends_with_the_shell(self) -> None:
        self.assertEqual("", self.run_script(f"cat {MODELS}/faults"))
        self.type("exit")
        self.assertEqual(0, self.guest.wait(PATIENCE_S))
        self.assertIn("build/shell.png", self.printed())
        wait_until("the page said so",
                   lambda: "has ended" in self.browser.evaluate("document.body.innerText"))
        self.assertRaises(ConnectionRefusedError, self.http_status, "GET", "/")


if __name__ == "__main__":
    unittest.main()
