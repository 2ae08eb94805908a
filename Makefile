# SPDX-License-Identifier: GPL-2.0
# "make help" lists the targets. The kernel's build system reads Kbuild instead.

KDIR ?= /lib/modules/$(shell uname -r)/build
KERNEL ?= 6.12
FLAVOUR ?= fast
# For live, shell and guest-run. Names as common as these are not taken from the environment.
LIVE_VARIABLES := LCD ROM BACKPACK PANEL CONSOLE SHARE PACKAGES PORT
$(foreach name,$(LIVE_VARIABLES),$(eval $(name) :=))

MAKEFLAGS += --no-print-directory
# The scripts get these through their environment, where no quoting can go wrong.
GUEST_TARGETS := modules-guest demo live shell guest-run test test-slow test-live bench pictures
$(GUEST_TARGETS) lint lint-drivers test-in-tree: export MONOLCD_KERNEL = $(KERNEL)
$(GUEST_TARGETS): export MONOLCD_FLAVOUR = $(FLAVOUR)
$(GUEST_TARGETS): export MONOLCD_SELECT = $(T)
$(GUEST_TARGETS): export MONOLCD_VERBOSE = $(V)
$(foreach name,$(LIVE_VARIABLES),\
	$(eval live shell guest-run: export MONOLCD_$(name) = $$($(name))))
guest-run: export MONOLCD_COMMAND = $(value CMD)
unexport CMD

.PHONY: modules clean help $(GUEST_TARGETS) lint lint-c lint-drivers lint-scripts docs
.PHONY: test-in-tree

modules:
	@test -e '$(KDIR)/Makefile' || { \
		echo 'monolcd: no kernel headers in $(KDIR).'; \
		echo 'Install them (on Debian: linux-headers-$(shell uname -r)), or set KDIR.'; \
		exit 1; } >&2
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' modules

clean:
	if test -e '$(KDIR)/Makefile'; then $(MAKE) -C '$(KDIR)' M='$(CURDIR)' clean; fi
	$(MAKE) -C tools/lcdctl clean
	rm -rf build

modules-guest:
	@tools/vm/build

demo: modules-guest
	@tools/vm/demo

live shell guest-run: modules-guest
	@tools/vm/shell $@

test-live: modules-guest
	@tools/live/test

pictures: modules-guest
	@tools/vm/pictures

test-slow: export MONOLCD_SLOW = 1
test test-slow: modules-guest
	@tools/vm/test

bench: export MONOLCD_SCENES = $(SCENES)
bench: modules-guest
	@tools/vm/bench

test-in-tree:
	@tools/lint/in-tree

lint: lint-c lint-scripts lint-drivers docs

lint-c:
	@tools/lint/checkpatch $(FILES)

lint-scripts:
	@tools/lint/scripts

lint-drivers:
	@tools/lint/drivers

docs:
	@tools/lint/docs

-include tools/packaging/packaging.mk

help:
	@echo 'make [KDIR=dir]      build the modules for the running kernel, or for KDIR'
	@echo 'make install         install them, lcdctl, the overlays and the udev rules'
	@echo 'make uninstall       remove those'
	@echo 'make deb             build a DKMS package'
	@echo 'make docs            build the manual in build/docs'
	@echo 'make clean           remove what was built, but for the cached test kernels'
	@echo
	@echo 'In QEMU, against chip models, with KERNEL=6.1|6.12|7.3|./tree and FLAVOUR=fast|debug:'
	@echo 'make demo            draw on the three displays and save build/demo.png'
	@echo 'make live            a prompt in that guest, and its displays in a browser'
	@echo 'make shell           the prompt alone'
	@echo 'make guest-run CMD=  one shell command in a guest with nothing connected'
	@echo '    These three take SHARE=folder LCD=20x4 ROM=a02 BACKPACK=1 PANEL=240x128'
	@echo '    CONSOLE=1 and PACKAGES="htop ...", and make live takes PORT=8335.'
	@echo 'make test [T=...]    every test, or T=subject[/program[:test]]; V=1 shows all'
	@echo 'make test-slow       the tests with large programs, such as Xorg'
	@echo 'make test-live       the page of make live, in Chromium'
	@echo 'make pictures [T=page]  take the pictures in the manual again'
	@echo 'make bench [T=...]   the benchmarks; SCENES=dir gives the SED1335 other recordings'
	@echo
	@echo 'make lint            checkpatch, sparse, W=1, shellcheck and Sphinx'
	@echo 'make test-pi         stock kernels on emulated Raspberry Pi boards'
	@echo 'make test-pc         a stock kernel and LCDproc on an emulated parallel port'
	@echo 'make test-in-tree    compile the drivers in a copy of the kernel, by their Kconfig'
	@echo 'make test-headers test-package test-dt   check the packaging and the device tree'
