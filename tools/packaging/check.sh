# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Reporting for the checks of the packaging. Each works in $WORK, outside the checkout.
# shellcheck source=tools/vm/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../vm/lib.sh"

# The caller's variables and job server are not meant for the builds under test.
unset MAKEFLAGS MAKELEVEL MFLAGS KDIR DESTDIR PREFIX

WORK=$(mktemp -d)
trap 'rm -rf "$WORK"' EXIT
checks=0
failures=0

# check NAME COMMAND...: the command's first error fails it, and shows its output.
check() {
	local name=$1

	shift
	checks=$((checks + 1))
	# Not in the condition, where the shell would ignore "set -e".
	"$@" >"$WORK/check.log" 2>&1 </dev/null &
	if wait $!; then
		echo "ok $checks $name"
	else
		tail -n 40 "$WORK/check.log" | sed 's/^/# /'
		echo "not ok $checks $name"
		failures=$((failures + 1))
	fi
}

finish() {
	echo "1..$checks"
	echo "$((checks - failures)) passed, $failures failed"
	[ "$failures" -eq 0 ]
}

# A check that the later ones cannot do without.
require() {
	local before=$failures

	check "$@"
	[ "$failures" -eq "$before" ] || finish
}

# expect WANTED FOUND
expect() {
	[ "$1" = "$2" ] || die "expected '$1', but found '$2'"
}

# Run a command that reports problems by printing them, whatever its status.
silent() {
	local output

	output=$("$@" 2>&1) || die "'$1' failed: $output"
	[ -z "$output" ] || die "$output"
}

# newest_package SUITE ARCH REGEX: print the last such name, in the order of versions.
newest_package() (
	lock "apt-$1-$2"
	private_apt_update "$1" "$2"
	private_apt "$1" "$2" --print-uris download "?name(\"^$3\$\") ?version(.)" |
		sed -nE "s/^'[^ ]* ([^_]*)_.*/\1/p" | sort -V | tail -n 1 | grep . ||
		die "Debian's $1 has no package $3 for $2$(security_hint "$1")"
)

# Debian signs a kernel some days after it builds it. Until then, the metapackages name
# headers that may be gone, and the new image exists only unsigned. So these two ask neither.

# headers_package SUITE ARCH SERIES FLAVOUR
headers_package() {
	newest_package "$1" "$2" "linux-headers-${3/./[.]}[.][0-9.-]+([+][a-z0-9.+]+)?-$4"
}

# image_package SUITE ARCH RELEASE
image_package() {
	newest_package "$1" "$2" "linux-image-${3//+/[+]}(-unsigned)?"
}

# Copy what a clone would hold, with any changes not yet committed, to $1.
copy_checkout() {
	mkdir -p "$1"
	git -C "$TOP" ls-files -zco --exclude-standard |
		tar -cC "$TOP" --null --ignore-failed-read -T - | tar -xC "$1"
}
