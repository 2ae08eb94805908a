# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Paths and helpers shared by the build and test scripts.

TOP=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${MONOLCD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/monolcd}
export TOP CACHE
export LC_ALL=C.UTF-8
export PATH=$PATH:/usr/sbin:/sbin

say() {
	echo "monolcd: $*" >&2
}

die() {
	say "$@"
	exit 1
}

# Print a short digest of standard input, for use in a cache key.
digest() {
	sha256sum | cut -c1-12
}

# Print a name for the kernel $1, a series or the path of a tree, that suits a file.
kernel_name() {
	[[ $1 = */* ]] && echo "tree-$(realpath -m "$1" | digest)" || echo "$1"
}

# Hold the lock named $1 until the calling shell or subshell exits.
lock() {
	local fd

	mkdir -p "$CACHE/locks"
	exec {fd}>"$CACHE/locks/$1"
	flock "$fd"
}

# Run a command with its output in the file $1, which is shown on failure.
logged() {
	local log=$1

	shift
	"$@" >>"$log" 2>&1 && return
	tail -n 40 "$log" >&2
	die "that failed; the whole log is $log"
}

is_installed() {
	[ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

# Install whichever of the named Debian packages the host lacks.
need_packages() (
	local package missing=() sudo=()

	command -v dpkg-query >/dev/null ||
		die "this needs Debian, with these packages: $*"
	for package; do
		is_installed "$package" || missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0

	if [ "$(id -u)" -ne 0 ]; then
		command -v sudo >/dev/null ||
			die "no sudo here; as root, run: apt-get install ${missing[*]}"
		sudo=(sudo)
	fi
	say "installing with ${sudo[*]:+sudo }apt-get: ${missing[*]}"
	lock host-packages
	: >"$CACHE/apt.log"
	logged "$CACHE/apt.log" "${sudo[@]}" apt-get update
	logged "$CACHE/apt.log" "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
		apt-get install -y --no-install-recommends \
		-o DPkg::Lock::Timeout=600 "${missing[@]}"
)

# Print the address that the host's apt uses for the suite $1, if any.
host_mirror() {
	# Given lists of packages, apt would spend a second on reading them.
	# shellcheck disable=SC2016 # apt expands these
	apt-get -o Dir::State::Lists=/nonexistent -o Dir::State::status=/dev/null \
		indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
		awk -v suite="$1" '$1 == suite && !seen++ { print $2 }'
}

# private_apt SUITE ARCH ARGS...: apt-get with its own lists and an empty
# package database, so that the host's suites and architectures stay as they are.
private_apt() {
	local suite=$1 arch=$2 dir=$CACHE/apt/$1-$2

	shift 2
	apt-get -q -o Dir::State="$dir/state" -o Dir::State::status="$dir/status" \
		-o Dir::Cache="$dir/cache" -o Dir::Etc::SourceList="$dir/sources.list" \
		-o Dir::Cache::pkgcache=pkgcache.bin -o Dir::Cache::srcpkgcache= \
		-o Dir::Etc::SourceParts=/dev/null -o Dir::Etc::PreferencesParts=/dev/null \
		-o APT::Architecture="$arch" -o APT::Architectures="$arch" \
		-o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1 \
		-o Acquire::Retries=3 -t "$suite" "$@"
}

# Print the address of Debian's archive, or with "-security" of its security archive.
# Every release is there. Other vendors' archives share its suites' names, but for "-updates".
debian_mirror() {
	local suite

	for suite in {bookworm,trixie}"${1:--updates}" {bookworm,trixie}"${1:-}"; do
		host_mirror "$suite" | grep . && return
	done
	return 0
}

# Print the suite that has the source of the kernel series $1, if any does.
source_suite() {
	case $1 in
	6.1) echo bookworm ;;
	# Debian 12 has this one only in its security suite.
	6.12) [ -n "$(debian_mirror -security)" ] && echo bookworm || echo trixie ;;
	[7-9].[0-9]*) echo trixie-backports ;;
	*) return 1 ;;
	esac
}

# Print more for a message that says that the suite $1 lacks a package.
security_hint() {
	[ -n "$(debian_mirror -security)" ] ||
		printf "\nIt may be among Debian's security updates. Add %s to apt's sources, %s" \
			"the suite ${1%-backports}-security" "as sources.list(5) shows, and run apt-get update."
}

need_test_host() {
	if ! command -v apt-get >/dev/null || [ -z "$(debian_mirror)" ] ||
		[[ $(dpkg --print-architecture) != a[mr][dm]64 ]]; then
		die "the tests need Debian 12 or 13 on amd64 or arm64, such as 64-bit Raspberry Pi OS"
	fi
}

# Install what builds an arm64 kernel. On arm64, the native compiler has the cross one's name.
need_kernel_tools() {
	local cross=(gcc-aarch64-linux-gnu)

	need_test_host
	[ "$(dpkg --print-architecture)" != arm64 ] || cross=()
	need_packages gcc libc6-dev "${cross[@]}" bc bison flex perl
}

# Fetch the lists of packages, unless that was done in the last hour.
private_apt_update() {
	local suite=$1 arch=$2 dir=$CACHE/apt/$1-$2 base=${1%-backports} main security
	local key='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]'

	need_test_host
	main=$(debian_mirror)
	security=$(debian_mirror -security)
	mkdir -p "$dir/state/lists/partial" "$dir/cache/archives/partial"
	{
		echo "deb $key $main $base main"
		[ -z "$security" ] || echo "deb $key $security $base-security main"
		[ "$suite" = "$base" ] || echo "deb $key $main $suite main"
	} >"$dir/wanted.list"
	: >"$dir/log"
	if cmp -s "$dir"/{wanted,sources}.list && find "$dir" -name updated -mmin -60 | grep -q .; then
		return
	fi
	rm -f "$dir/updated"
	: >"$dir/status"
	cp "$dir"/{wanted,sources}.list
	logged "$dir/log" private_apt "$suite" "$arch" update
	touch "$dir/updated"
}

# debian_download [--depends] SUITE ARCH DIR PACKAGE...: put .deb files in DIR.
debian_download() (
	local verb=(download)

	if [ "$1" = --depends ]; then
		verb=(install -y --download-only --no-install-recommends)
		shift
	fi
	local suite=$1 arch=$2 dir

	mkdir -p "$3/partial"
	dir=$(realpath "$3")
	shift 3
	lock "apt-$suite-$arch"
	private_apt_update "$suite" "$arch"
	cd "$dir" || exit
	(logged "$CACHE/apt/$suite-$arch/log" private_apt "$suite" "$arch" \
		-o Dir::Cache::archives="$dir" "${verb[@]}" "$@") ||
		die "could not fetch $* from Debian's $suite$(security_hint "$suite")"
)
