#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Usage: player.sh TITLE SECONDS [DISPLAY]
# A music player's screen: a title that moves, the time played, and a progress bar.
set -e
title=${1:?give a title}
length=${2:?give the length in seconds}
lcd=${3:-/dev/monolcd/ks0070b-text}
columns=$(cat "/sys/class/textlcd/$(basename "$(realpath "$lcd")")/columns")

lcdctl clear -d "$lcd"
for played in $(seq 0 "$length"); do
	# The title is a field, from ESC[<width>w to ESC[w. It moves if it is too long,
	# and writing the same title again does not disturb it.
	printf '\033[H♪ \033[%dw%s\033[w %2d:%02d' $((columns - 8)) "$title" \
		$((played / 60)) $((played % 60)) >"$lcd"
	lcdctl bar -d "$lcd" --row 2 "$played/$length"
	sleep 1
done
