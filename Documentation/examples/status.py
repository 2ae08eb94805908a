#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""A status page for a 320x240 panel: the time, the memory in use and a chart of the load."""

import socket
import time
from collections import deque
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

PANEL = "/dev/monolcd/sed1335-fb"
SMALL = ImageFont.truetype("DejaVuSans.ttf", 15)
BOLD = ImageFont.truetype("DejaVuSans-Bold.ttf", 18)
LARGE = ImageFont.truetype("DejaVuSans-Bold.ttf", 56)


def memory_in_use() -> float:
    lines = Path("/proc/meminfo").read_text().splitlines()
    sizes = {line.split(":")[0]: int(line.split()[1]) for line in lines}
    return 1 - sizes["MemAvailable"] / sizes["MemTotal"]


def draw_page(memory: float, loads: deque[float]) -> Image.Image:
    # In mode "1", Pillow draws letters without grey edges.
    page = Image.new("1", (320, 240), "white")
    pen = ImageDraw.Draw(page)

    pen.rectangle((0, 0, 319, 27), fill="black")
    pen.text((10, 3), socket.gethostname(), font=BOLD, fill="white")
    pen.text((310, 5), time.strftime("%a %d %b"), font=SMALL, fill="white", anchor="ra")
    pen.text((160, 64), time.strftime("%H:%M"), font=LARGE, fill="black", anchor="mm")

    pen.text((10, 102), f"Memory {memory:.0%}", font=SMALL, fill="black")
    pen.rectangle((130, 104, 309, 118), outline="black")
    pen.rectangle((132, 106, 132 + round(175 * memory), 116), fill="black")

    pen.text((10, 126), f"Load {loads[-1]:.2f}", font=SMALL, fill="black")
    pen.rectangle((8, 148, 310, 232), outline="black")
    full_scale = max(1.0, *loads)
    for age, load in enumerate(reversed(loads)):
        right = 308 - 10 * age
        pen.rectangle((right - 7, 230 - round(80 * load / full_scale), right, 230), fill="black")
    return page


def main() -> None:
    loads: deque[float] = deque(maxlen=30)
    while True:
        loads.append(float(Path("/proc/loadavg").read_text().split()[0]))
        page = draw_page(memory_in_use(), loads)
        # The framebuffer takes four bytes a pixel. The driver finds what has changed.
        with open(PANEL, "r+b") as panel:
            panel.write(page.convert("RGB").tobytes("raw", "BGRX"))
        time.sleep(5)


if __name__ == "__main__":
    main()
