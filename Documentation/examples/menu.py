#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Usage: menu.py /dev/input/eventN...

A menu on a character display. Up and Down, or a knob, move; Enter changes a setting.
"""

import os
import select
import struct
import sys
from collections.abc import Iterator

LCD = "/dev/monolcd/ks0070b-text"
# Each setting's present value comes first.
SETTINGS = {
    "Heating": ["off", "on"],
    "Target": ["19°C", "20°C", "21°C"],
    "Fan": ["auto", "low", "high"],
    "Light": ["on", "off"],
}

# From linux/input.h: an event is a time, a type, a code and a value.
EVENT = struct.Struct("llHHi")
EV_KEY, EV_REL = 1, 2
KEY_ENTER, KEY_UP, KEY_DOWN = 28, 103, 108


def events(paths: list[str]) -> Iterator[tuple[int, ...]]:
    devices = [os.open(path, os.O_RDONLY) for path in paths]
    while True:
        for device in select.select(devices, [], [])[0]:
            yield EVENT.unpack(os.read(device, EVENT.size))[2:]


def draw(lcd: int, chosen: int) -> None:
    columns, rows = os.get_terminal_size(lcd)
    top = chosen - chosen % rows
    lines = []
    for number, (name, values) in list(enumerate(SETTINGS.items()))[top:top + rows]:
        label = ("→" if number == chosen else " ") + name
        lines.append(label + values[0].rjust(columns - len(label)))
    light = "\033[L+" if SETTINGS["Light"][0] == "on" else "\033[L-"
    # The clear and the new text go in one write, so that nothing flickers.
    os.write(lcd, ("\f" + "\n".join(lines) + light).encode())


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    lcd = os.open(LCD, os.O_WRONLY)
    chosen = 0
    draw(lcd, chosen)
    for kind, code, value in events(sys.argv[1:]):
        pressed = code if kind == EV_KEY and value else None
        if kind == EV_REL:
            chosen += value
        elif pressed == KEY_UP:
            chosen -= 1
        elif pressed == KEY_DOWN:
            chosen += 1
        elif pressed == KEY_ENTER:
            values = list(SETTINGS.values())[chosen]
            values.append(values.pop(0))
        chosen %= len(SETTINGS)
        draw(lcd, chosen)


if __name__ == "__main__":
    main()
