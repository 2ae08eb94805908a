#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: clock.sh [DISPLAY]
# A clock whose digits are as tall as the display.
set -e
lcd=${1:-/dev/monolcd/ks0070b-text}

# Drawing the same time again costs nothing, since the driver sends only what differs.
while :; do
	lcdctl print -d "$lcd" --big --align center "$(date +%H:%M)"
	sleep 1
done
