# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Where the guest's parts are built, and how it boots.
# shellcheck source=tools/vm/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/lib.sh"

SERIES=${MONOLCD_KERNEL:-6.12}
FLAVOUR=${MONOLCD_FLAVOUR:-fast}
BUILD=$TOP/build/$(kernel_name "$SERIES")-$FLAVOUR
PROGRAMS=$TOP/build/selftests
SELFTESTS=$TOP/tools/testing/selftests/monolcd
export PROGRAMS SELFTESTS
MORE_LAYERS=()
MORE_DEVICES=()

# Write the directory $1 to standard output as an initramfs.
archive() {
	(cd "$1" && find . -mindepth 1 | sort | cpio -o -H newc -R 0:0 --quiet)
}

# build_modules KERNEL DIR [MAKE ARGUMENTS]: older kernels cannot build modules
# apart from their source, so each build gets a tree of links to it.
build_modules() {
	local kernel=$1 dir=$2

	shift 2
	mkdir -p "$dir"
	find "$dir" -xtype l -delete
	(cd "$TOP" && find Kbuild include drivers tools/sim -type f \
		\( -name '*.[ch]' ! -name '*.mod.c' -o -name Makefile -o -name Kbuild \)) |
		while read -r file; do
			[ ! -L "$dir/$file" ] || continue
			mkdir -p "$dir/$(dirname "$file")"
			ln -sr "$TOP/$file" "$dir/$file"
		done
	env -u MAKEFLAGS -u V make -ks -j"$(nproc)" -C "$kernel" M="$dir" \
		ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- "$@" modules
}

# Run the selftests' Makefile with the given arguments.
build_programs() {
	local source sysroot

	source=$("$TOP/tools/vm/kernel-source" 6.12) && sysroot=$("$TOP/tools/vm/layer" sysroot) &&
		env -u MAKEFLAGS make -s -j"$(nproc)" -C "$SELFTESTS" TOP="$TOP" O="$PROGRAMS" \
			HARNESS="$source/tools/testing/selftests" SYSROOT="$sysroot" "$@"
}

# Print the options on the "Guest:" line of the source file $1.
guest_options() {
	sed -nE 's/^ ?\/?\* Guest: ([a-z0-9 -]*).*/\1/p' "$1" | xargs
}

# boot DIR COMMAND [OPTION...]: run a shell command in a new guest, with the
# options that Documentation/testing.rst lists. DIR/root is added to its files.
# DIR gets what the command printed (output), the kernel's log (console) and /out.
# tools/vm/shell also uses "interactive" for a prompt, "sleeps" for sleeps that take
# real time, and "live" for the host's clock and a port to the web page.
# The arrays MORE_LAYERS and MORE_DEVICES may hold further archives and QEMU's arguments.
boot() {
	local dir=$1 command=$2 option cpus=1 limit=900 layer arguments memory
	local console=ttyAMA0 fbcon=fbcon=map:9 uart=file:$1/console hvc=null
	local layers=("$BUILD/base.cpio") input=/dev/null level=7 trace=() web_port=()
	local dtb=$dir/board.dtb timer_hz=62500000 speed=1 pages=''
	# One instruction is one nanosecond of guest time, whatever the host is doing.
	local clock=(-icount "shift=0,sleep=off") rtc=clock=vm,base=2026-01-01T12:00:00

	shift 2
	[ "$FLAVOUR" = fast ] || limit=2400
	for option; do
		case $option in
		smp) cpus=2 ;;
		fbcon) fbcon= ;;
		overalloc) pages=drm_kms_helper.drm_fbdev_overalloc=200 ;;
		pl011) console=hvc0 uart=file:$dir/pl011 hvc=file,path=$dir/console ;;
		parallel) cpus=2 clock=(-accel "tcg,thread=multi") ;;
		sleeps) clock=(-icount "shift=0,sleep=on") ;;
		live)
			clock=() rtc=base=localtime
			web_port=(-chardev "pipe,id=page,path=$dir/page"
				-device "virtserialport,chardev=page,nr=3")
			;;
		interactive) limit=0 uart=mon:stdio input=/dev/stdin level=4 ;;
		instant) timer_hz=10000000 speed=100 ;;
		1mhz) timer_hz=$((1000000 / speed)) ;;
		stores) mapfile -t trace < <("$TOP/tools/pi/trace-options" "$dir/trace" loads) ;;
		reboots | debug-only | fast-only | slow) ;;
		*)
			layer=$("$TOP/tools/vm/layer" "$option") || return
			layers+=("$layer.cpio")
			;;
		esac
	done

	arguments="console=$console quiet oops=panic panic=-1 $fbcon $pages level=$level"
	mkdir -p "$dir/root"
	printf '%s\n' "$command" >"$dir/root/job"
	{
		cat "${layers[@]}" "${MORE_LAYERS[@]}" "$BUILD/project.cpio"
		archive "$dir/root"
	} >"$dir/initrd"
	# The files may fill half of the memory that is left beside their archive.
	memory=$(($(stat -c %s "$dir/initrd") * 7 / 2 / 1024 / 1024 + 128))
	[ "$memory" -gt 512 ] || memory=512

	# A kernel that overrates its timer has a CPU that is faster by every clock it knows.
	cp "$BUILD/board-$cpus.dtb" "$dtb"
	fdtput -t u "$dtb" /timer clock-frequency $((timer_hz * speed))

	# The guest numbers the last virtio device first, so the ports are /dev/vport0p*.
	timeout --foreground "$limit" qemu-system-aarch64 -M virt -cpu cortex-a53,cntfrq=$timer_hz \
		-smp $cpus -m "$memory" "${clock[@]}" -rtc "$rtc" -nodefaults -display none -no-reboot \
		-kernel "$BUILD/kernel/arch/arm64/boot/Image" -dtb "$dtb" \
		-initrd "$dir/initrd" -serial "$uart" "${MORE_DEVICES[@]}" -device virtio-serial-device \
		-chardev "$hvc,id=hvc" -device virtconsole,chardev=hvc \
		-chardev "file,id=output,path=$dir/output" -device virtserialport,chardev=output,nr=1 \
		-chardev "file,id=files,path=$dir/out.tar" -device virtserialport,chardev=files,nr=2 \
		-append "$arguments ${KERNEL_ARGUMENTS:-}" "${trace[@]}" "${web_port[@]}" \
		<"$input" || echo "guest: BUG: QEMU failed, or ran for over $limit s" >>"$dir/console"

	[ ! -s "$dir/out.tar" ] || tar -xmf "$dir/out.tar" -C "$dir"
	rm -rf "$dir/initrd" "$dir/out.tar" "$dir/root" "$dtb"
}

# Print what went wrong with the guest that left the directory $1, if anything.
# A second argument says that its command was to end it.
guest_problems() {
	local reports='BUG[: ]|WARNING: (CPU|possible|inconsistent|suspicious|bad|lock|[^ ]+:[0-9]+ at)'

	reports+='|cut here|Call trace:|Internal error|Kernel panic|UBSAN:|INFO: task|rcu: INFO'
	reports+='|ERROR: memory leak|unreferenced object|guest: model fault'
	# The allocator traces each failure that a nomem program injects. And Linux 7.3
	# leaks the node of an rtc-ds1307, with no driver of ours loaded.
	sed -E '/ nomem: (vmalloc error|page allocation failure)/,/Call trace:/d
		/OF: ERROR: memory leak.*\/rtc@68/d' "$1/console" |
		grep -aE "$reports" | tr -d '\r' | awk 'NR <= 5' || :
	if [ -n "${2:-}" ]; then
		# A virtio console is gone before the last line; a hang still times out.
		[ -e "$1/pl011" ] || grep -aqE 'reboot: (Power down|Restarting|System halted)' "$1/console" ||
			echo "the guest did not shut down"
	elif ! grep -aq 'guest: finished' "$1/console"; then
		echo "the guest did not finish"
	fi
}

# boot_program DIR SOURCE [ARGUMENTS]: build a program for the guest and run it.
boot_program() {
	local program=${2#"$SELFTESTS/"}

	program=${program%.c}
	rm -rf "$1"
	build_programs "$PROGRAMS/$program"
	install -D "$PROGRAMS/$program" "$1/root/tests/${program##*/}"
	[ -z "${MONOLCD_SCENES:-}" ] || install -D -t "$1/root/scenes" "$MONOLCD_SCENES"/*.pbm.gz
	# shellcheck disable=SC2046 # one word for each option
	boot "$1" "/tests/${program##*/} ${3:-}" $(guest_options "$2")
}

# Make DIR afresh, for a guest that has the commands connect, draw, look and film.
add_demo_programs() {
	rm -rf "$1"
	build_programs "$PROGRAMS"/demo/{connect,draw,look,film}
	install -D -t "$1/root/usr/bin" "$PROGRAMS"/demo/{connect,draw,look,film}
}

# Print what a command printed in the guest that left $1, and fail if either did.
guest_result() {
	local problems

	cat "$1/output"
	problems=$(guest_problems "$1")
	[ -z "$problems" ] || die "$problems"$'\n'"see $1/console"
	[ "$(cat "$1/status")" -eq 0 ] || die "the command failed in the guest; see $1/console"
}
