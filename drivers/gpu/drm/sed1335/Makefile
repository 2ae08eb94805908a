# SPDX-License-Identifier: GPL-2.0
ccflags-y += -DMONOLCD_COMPAT_DRM

sed1335-y := \
	sed1335_chip.o \
	sed1335_commit.o \
	sed1335_config.o \
	sed1335_convert.o \
	sed1335_display.o \
	sed1335_drv.o \
	sed1335_kms.o \
	sed1335_power.o \
	sed1335_retrace.o \
	sed1335_sweep.o \
	sed1335_sysfs.o \
	sed1335_text_ram.o \
	sed1335_update.o \
	sed1335_vblank.o \
	sed1335_wiring.o
sed1335-$(CONFIG_DRM_SED1335_TEXT) += sed1335_text.o

include $(src)/bus/Makefile
include $(src)/fbdev/Makefile
include $(src)/planner/Makefile

obj-$(CONFIG_DRM_SED1335) += sed1335.o
obj-$(CONFIG_DRM_SED1335_KUNIT_TEST) += tests/
