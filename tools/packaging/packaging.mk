# SPDX-License-Identifier: GPL-2.0
# Installing, packaging, and the checks of both. The top Makefile includes this.

PREFIX ?= /usr/local
# Debian 12's udev reads no rules under /usr/local.
UDEVDIR ?= $(if $(filter /usr,$(PREFIX)),/usr/lib,/etc)/udev/rules.d
HOOKDIR ?= /etc/kernel

release = $(shell sed -n 's/.*UTS_RELEASE "\(.*\)"/\1/p' '$(KDIR)/include/generated/utsrelease.h')
# A distribution keeps its signing key, and the attempt to use it would print errors.
key = $(shell sed -n 's/^CONFIG_MODULE_SIG_KEY="\(.*\)"/\1/p' '$(KDIR)/.config')
signing = $(if $(wildcard $(KDIR)/$(key) $(key))$(filter pkcs11:%,$(key)),,CONFIG_MODULE_SIG_ALL=)
module_dir = $(DESTDIR)/lib/modules/$(release)/updates/monolcd
share_dir = $(DESTDIR)$(PREFIX)/share/monolcd
overlays := $(patsubst dts/%.dtso,build/overlays/%.dtbo,$(wildcard dts/*.dtso))
hooks := postinst.d/zzzz-monolcd postrm.d/zzzz-monolcd
lcdctl = -C tools/lcdctl DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)'

# With DESTDIR the files are only staged, and this machine is left alone.
live = $(if $(DESTDIR),,$(1))
remove_boot_overlays = if test -x '$(share_dir)/boot-overlays'; then \
	'$(share_dir)/boot-overlays' remove; fi
reload_udev = if test -S /run/udev/control; then udevadm control --reload; fi

.PHONY: overlays utils install install-modules install-utils uninstall uninstall-modules \
	uninstall-utils deb test-headers test-package test-dt test-pi test-pc

build/overlays/%.dtbo: dts/%.dtso
	@command -v dtc >/dev/null || { \
		echo 'monolcd: the overlays need dtc (on Debian: device-tree-compiler).' >&2; exit 1; }
	@mkdir -p $(@D)
	dtc -q -@ -I dts -O dtb -o $@ $<

overlays: $(overlays)

utils: overlays
	$(MAKE) $(lcdctl) all

install: install-modules install-utils

# All is built before anything is installed, so that a failure leaves no half.
ifneq ($(filter install,$(MAKECMDGOALS)),)
install-modules: utils
install-utils: modules
endif

# The kernel's own rule signs and compresses as that kernel expects. Debian's
# headers have no System.map, without which it would skip depmod.
install-modules: modules
	rm -rf '$(module_dir)'
	$(MAKE) -C '$(KDIR)' M='$(CURDIR)' INSTALL_MOD_PATH='$(DESTDIR)' $(signing) \
		INSTALL_MOD_DIR=updates/monolcd INSTALL_MOD_STRIP=1 cmd_depmod= modules_install
	$(call live,depmod '$(release)')

install-utils: utils
	$(call live,$(remove_boot_overlays))
	$(MAKE) $(lcdctl) install
	install -D -m 644 -t '$(DESTDIR)$(UDEVDIR)' udev/60-monolcd.rules
	install -D -m 644 -t '$(share_dir)/overlays' $(overlays)
	install -t '$(share_dir)' tools/packaging/boot-overlays
	for hook in $(hooks); do \
		sed 's|@SHARE@|$(PREFIX)/share/monolcd|' tools/packaging/kernel-hook | \
			install -D /dev/stdin '$(DESTDIR)$(HOOKDIR)'/$$hook || exit; \
	done
	$(call live,'$(share_dir)/boot-overlays' add)
	$(call live,$(reload_udev))

uninstall: uninstall-modules uninstall-utils

# From every kernel: the one that they were built for may no longer be running.
uninstall-modules:
	for dir in '$(DESTDIR)'/lib/modules/*/updates/monolcd; do \
		test -d "$$dir" || continue; \
		rm -r "$$dir" || exit; \
		$(call live,depmod "$$(basename "$${dir%/updates/monolcd}")" || exit;) \
	done

uninstall-utils:
	$(call live,$(remove_boot_overlays))
	$(MAKE) $(lcdctl) uninstall
	rm -f '$(DESTDIR)$(UDEVDIR)/60-monolcd.rules' $(hooks:%='$(DESTDIR)$(HOOKDIR)/%')
	rm -rf '$(share_dir)'
	$(call live,$(reload_udev))

deb test-headers test-dt:
	@tools/packaging/$@

# Without KERNEL, the one that the release boots unless it is told otherwise.
test-package: DEBIAN ?= 12
test-package:
	@tools/packaging/$@ $(DEBIAN) $(if $(filter file,$(origin KERNEL)),,$(KERNEL))

test-pi test-pc:
	@tools/$(@:test-%=%)/test
