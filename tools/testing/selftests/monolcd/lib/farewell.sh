#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: farewell.sh DIR TEXT
# Check what the models said of their glass after end_guest_while_in_use().

check() {
	grep -aqF "$3" "$console" || printf 'not '
	echo "ok $1 $2"
}

console=$1/console
check 1 farewell_is_on_the_glass "glass ks0070b at shutdown: $2 backlight=1"
check 2 other_display_is_current "glass axe033 at shutdown: last words "
