# SPDX-License-Identifier: GPL-2.0
lcdparport-y := lcdparport_core.o lcdparport_lines.o lcdparport_wiring.o
obj-$(CONFIG_LCDPARPORT) += lcdparport.o
