# SPDX-License-Identifier: GPL-2.0
sed1335-y += $(addprefix bus/,bcm2835.o gpio.o gpio_probe.o mmio.o transfer.o)
