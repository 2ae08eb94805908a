# SPDX-License-Identifier: GPL-2.0
obj-$(CONFIG_KS0070B) += ks0070b.o
ks0070b-y := ks0070b_bus.o ks0070b_chip.o ks0070b_core.o ks0070b_image.o \
	     ks0070b_module.o ks0070b_pace.o ks0070b_wiring.o
ks0070b-$(CONFIG_KS0070B_GPIO) += ks0070b_gpio.o ks0070b_pins.o
ks0070b-$(CONFIG_KS0070B_I2C) += ks0070b_describe.o ks0070b_i2c.o

obj-$(CONFIG_KS0070B_KUNIT_TEST) += tests/
