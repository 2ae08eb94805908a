# SPDX-License-Identifier: GPL-2.0
obj-m += sim-board.o
sim-board-y := clock.o core.o font.o gpio.o i2c.o overlay.o power.o wires.o
