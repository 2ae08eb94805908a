/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KS0070B_DRIVERS_H
#define KS0070B_DRIVERS_H

extern struct platform_driver ks0070b_gpio_driver;

/* The name of a backpack that is given its properties through the driver's "describe" */
#define KS0070B_CUSTOM_NAME	"lcdcustom"

extern const struct attribute_group ks0070b_describe_group;

/* Without I2C, the kernel does not even declare how to add such a driver. */
int ks0070b_i2c_register(void);
void ks0070b_i2c_unregister(void);

#endif
