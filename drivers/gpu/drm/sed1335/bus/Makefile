# SPDX-License-Identifier: GPL-2.0
sed1335-y += $(addprefix bus/,gpio.o mmio.o transfer.o)
