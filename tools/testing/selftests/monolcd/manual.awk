# SPDX-License-Identifier: GPL-2.0
# Turn the manual's tested commands, and what it says that they show, into the
# scripts dir/PAGE.fast and dir/PAGE.slow. Documentation/testing.rst has the markup.

function depth() { return match($0, /[^ ]/) }
function emit(line) { print line > (dir "/" page "." speed) }

function end_block() {
	if (block == "glass")
		emit("END-OF-GLASS")
	block = ""
}

# A row of the glass may be drawn between bars, and the rows between rules.
function emit_row(row) {
	if (row ~ /^\|.*\|$/)
		emit(substr(row, 2, length(row) - 2))
	else if (row !~ /^\+-+\+$/)
		emit(row)
}

FNR == 1 {
	end_block()
	speed = "fast"
	page = FILENAME
	gsub(/.*\/|\.rst$/, "", page)
}

block && NF && depth() < indent { end_block() }
# The directive's other options, and the blank line after them
block && !begun && (!NF || $1 ~ /^:[a-z-]+:$/) { begun = !NF; next }
block == "commands" { emit(substr($0, indent)); next }
block == "glass" { emit_row(substr($0, indent)); next }

# Markup that is only quoted
NF && depth() <= quoted { quoted = 0 }
quoted { next }
$2 == "code-block::" && $3 == "rst" { quoted = depth() }

$1 == ".." { picture = $2 ~ /^(image|figure)::$/ ? $3 : "" }

$1 == ".." && $2 ~ /^test(-slow)?:$/ {
	speed = $2 == "test:" ? "fast" : "slow"
	emit(substr($0, index($0, ":") + 2))
}

$1 == ":class:" && $2 == "tested" {
	speed = $3 == "slow" ? "slow" : "fast"
	block = "commands"
}

$1 == ":class:" && $2 == "glass" {
	emit("\"$GLASS\" '" $3 "' " (picture ? picture : "<<'END-OF-GLASS'"))
	block = picture ? "" : "glass"
}

$1 == ":class:" { indent = depth(); begun = 0 }

END { end_block() }
