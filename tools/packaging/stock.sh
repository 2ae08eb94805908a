# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Debian 12's own kernels, unpacked in the cache, for any host to build against.
# shellcheck source=tools/packaging/check.sh
. "$(dirname "${BASH_SOURCE[0]}")/check.sh"

need_test_host
HOST_ARCH=$(dpkg --print-architecture)
need_packages git gcc libc6-dev gcc-arm-linux-gnueabihf libc6-armhf-cross qemu-user \
	debian-archive-keyring

# Print what the one package in the directory $1 depends on, if its name starts with $2.
dependency() {
	dpkg-deb -f "$1"/*.deb Depends | grep -oE "$2[^ ,]*"
}

# use_arm_modpost ROOT DEBS: modpost knows the layout of device tables only for the
# machine that it was built for, so run the one that a 32-bit Raspberry Pi would.
use_arm_modpost() {
	local modpost

	debian_download bookworm armhf "$2/kbuild" "$(dependency "$2/own" linux-kbuild-)"
	dpkg-deb -x "$2"/kbuild/*.deb "$1/armhf"
	modpost=$(cd "$1" && echo usr/lib/linux-kbuild-*/scripts/mod/modpost.real-lsb-32)
	printf '#!/bin/sh\nexec qemu-arm -L /usr/arm-linux-gnueabihf "%s" "$@"\n' \
		"$1/armhf/$modpost" >"$1/$modpost"
}

# stock_headers ARCH SERIES FLAVOUR: unpack that kernel's headers, and print their KDIR.
stock_headers() (
	set -e
	local arch=$1 name=linux-headers-$2-$3 package
	local root=$CACHE/headers/$name debs=$WORK/$name

	lock "$name"
	if [ ! -e "$root/.complete" ]; then
		say "fetching Debian's $name"
		package=$(headers_package bookworm "$@")
		debian_download bookworm "$arch" "$debs/own" "$package"
		# The build tools are the host's, whatever the target.
		debian_download bookworm "$HOST_ARCH" "$debs/shared" \
			"$(dependency "$debs/own" linux-headers-)" "$(dependency "$debs/own" linux-kbuild-)"
		rm -rf "$root"
		mkdir -p "$root"
		for package in "$debs"/{own,shared}/*.deb; do
			dpkg-deb -x "$package" "$root"
		done
		[[ $arch = *64 ]] || use_arm_modpost "$root" "$debs"
		sed -i "s| /usr/src/| $root/usr/src/|" "$root"/usr/src/*-"$3"/Makefile
		touch "$root/.complete"
	fi
	echo "$root"/usr/src/*-"$3"
)

# stock_image ARCH RELEASE: unpack that kernel and BusyBox, and print where.
stock_image() (
	set -e
	local root=$CACHE/images/$2 package

	lock "linux-image-$2"
	if [ ! -e "$root/.complete" ]; then
		package=$(image_package bookworm "$1" "$2")
		debian_download bookworm "$1" "$WORK/$2" "$package" busybox-static
		mkdir -p "$root"
		for package in "$WORK/$2"/*.deb; do
			dpkg-deb -x "$package" "$root"
		done
		touch "$root/.complete"
	fi
	echo "$root"
)

# add_modules IMAGE DIR MODULE...: copy those, and what they need of the kernel's own.
add_modules() {
	local image=$1 dir=$2 module name

	for module in "${@:3}"; do
		xz -dcf "$module" >"$dir/$(basename "$module" .xz)"
		for name in $(modinfo -F depends "$module" | tr , ' '); do
			# shellcheck disable=SC2046 # there is none for a module of ours
			add_modules "$image" "$dir" $(find "$image" -name "${name//[-_]/[-_]}.ko*")
		done
	done
}

# stock_make ARCH KDIR TREE: make TREE a copy of the checkout with the modules built,
# and print what W=1 said. The last build for each kernel is kept, for the next check.
stock_make() (
	set -e
	local name=stock-${2##*/} cross key
	local kept=$TOP/build/$name

	case $1 in
	amd64) cross=x86_64-linux-gnu- ;;
	arm64) cross=aarch64-linux-gnu- ;;
	armel | armhf) cross=arm-linux-gnueabihf- ;;
	esac
	rm -rf "$3"
	copy_checkout "$3"
	key=$(cd "$3" && find "$2/.config" Kbuild Makefile drivers include tools/packaging/stock.sh \
		-type f -exec sha256sum {} + | sort | digest)

	lock "$name"
	if [ ! -e "$kept/.built-$key" ]; then
		rm -rf "$kept"
		mkdir -p "${kept%/*}"
		cp -a "$3" "$kept"
		# The headers ask for Debian 12's compiler. Debugging information only takes time.
		make -s -j"$(nproc)" -C "$kept" KDIR="$2" CROSS_COMPILE="$cross" CC="${cross}gcc" W=1 \
			KCFLAGS=-g0 CONFIG_DEBUG_INFO_BTF_MODULES= >"$kept/said" 2>&1 || die "$(cat "$kept/said")"
		touch "$kept/.built-$key"
	fi
	cp -a "$kept/drivers" "$3"
	cat "$kept/said"
)
