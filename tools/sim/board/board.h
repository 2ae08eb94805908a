/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of the test board's module. */
#ifndef MONOLCD_SIM_BOARD_H
#define MONOLCD_SIM_BOARD_H

#include <linux/platform_device.h>

#include "../sim.h"

extern struct platform_driver sim_gpio_driver;
extern struct platform_driver sim_i2c_driver;
extern struct platform_driver sim_power_driver;

int sim_clock_start(void);
void sim_clock_stop(void);
u64 sim_clock_ns(void);

void sim_overlay_add_files(struct dentry *dir);
void sim_wires_add_files(struct dentry *dir);

#endif
