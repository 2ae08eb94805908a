# SPDX-License-Identifier: GPL-2.0
# Copy each code block of the class "tested" to a script in dir, named for its page.

function depth() { return match($0, /[^ ]/) }

FNR == 1 {
	indent = 0
	page = FILENAME
	gsub(/.*\/|\.rst$/, "", page)
}
/^ *:class: tested$/ { indent = depth(); next }
indent && NF && depth() < indent { indent = 0 }
indent { print substr($0, indent) > (dir "/" page) }
