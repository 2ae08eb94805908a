# SPDX-License-Identifier: GPL-2.0
# How DKMS builds the drivers, from the top of its copy of the source.
#
# DRM changes with almost every kernel, and DKMS installs all of a package's modules
# or none. So if only the SED1335's driver fails, a placeholder takes its name. The
# text displays then keep working, and the kernel's installation goes on.

kbuild = $(MAKE) -C '$(KDIR)' M='$(CURDIR)'

.PHONY: modules without-panel

modules:
	$(kbuild) -k modules || $(MAKE) -f tools/packaging/dkms/Makefile without-panel

without-panel:
	$(kbuild) MONOLCD_PLACEHOLDER=1 modules
	cp tools/packaging/dkms/sed1335.ko drivers/gpu/drm/sed1335
	@echo 'monolcd: sed1335.ko is only a placeholder'
