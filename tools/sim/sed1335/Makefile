# SPDX-License-Identifier: GPL-2.0
obj-m += sim-sed1335.o
sim-sed1335-y := bus.o chip.o debugfs.o font.o main.o scan.o upset.o
