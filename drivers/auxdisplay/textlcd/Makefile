# SPDX-License-Identifier: GPL-2.0
obj-$(CONFIG_TEXTLCD) += textlcd.o
textlcd-y := backlight.o chardev.o core.o flush.o open.o primary.o sysfs.o
textlcd-y += compose.o decoder.o field.o marquee.o render.o screen.o terminal.o vt.o
textlcd-y += charset/accents.o charset/font.o charset/latin.o charset/rom.o charset/standin.o
textlcd-$(CONFIG_TEXTLCD_CHARLCD) += charlcd_node.o charlcd_ops.o

obj-$(CONFIG_TEXTLCD_KUNIT_TEST) += tests/
