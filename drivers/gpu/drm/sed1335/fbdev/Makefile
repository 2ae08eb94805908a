# SPDX-License-Identifier: GPL-2.0
sed1335-$(CONFIG_DRM_FBDEV_EMULATION) += $(addprefix fbdev/,console.o device.o mode.o shadow.o)
