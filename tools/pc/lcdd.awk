# SPDX-License-Identifier: GPL-2.0
# Usage: awk -v width=PIXELS -v cell=WxH -f lcdd.awk
# Check the SED1335's glass against the two screens that init has LCDd show. Each line
# has one pixel of each: text alone, and then the same text with a bar across it.

function wrong(what) {
	printf "%s at %d,%d\n", what, x, y
	failed = 1
	exit
}

BEGIN {
	split(cell, size, "x")
	text[0] = "Hello from LCDd"
	text[1] = "  HHHH 0123"
}

{
	x = (NR - 1) % width
	y = int((NR - 1) / width)
	column = int(x / size[1])
	row = int(y / size[2])

	# The ROM's glyphs have 5x7 dots, at the top left of their cells.
	if ($1) {
		if (substr(text[row], column + 1, 1) !~ /[^ ]/ || x % size[1] > 4 || y % size[2] > 6)
			wrong("a dot outside the text")
		letters += !inked[column, row]++
	}

	# LCDd draws the bar in the graphics layer, and mixes that with the text by XOR.
	in_bar = row == 1 && y % size[2] < size[2] - 2 && x >= size[1] && x < size[1] + 39
	if (($1 != $2) != in_bar)
		wrong(in_bar ? "a gap in the bar" : "a change outside the bar")
	inverted += in_bar && $1
}

END {
	if (!failed && (letters != 21 || !inverted))
		wrong(letters " letters, with " inverted " dots under the bar,")
	exit failed
}
