/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's supplies and backlight. The caller serialises every call. */
#ifndef SED1335_POWER_H
#define SED1335_POWER_H

#include <linux/types.h>

struct device;

/**
 * struct sed1335_power - what is switched beside the chip
 * @backlight: optional
 * @lcd_supply: the switch for the glass's drive voltage; optional
 * @supplied: we hold @lcd_supply on, perhaps because it would not go off
 * @backlight_failed: the last switch of @backlight failed, so its state is unknown
 */
struct sed1335_power {
	struct backlight_device *backlight;
	struct regulator *lcd_supply;
	bool supplied;
	bool backlight_failed;
};

int sed1335_power_init(struct sed1335_power *power, struct device *dev);
int sed1335_power_set_lcd(struct sed1335_power *power, bool on);
int sed1335_power_set_backlight(struct sed1335_power *power, bool on);
int sed1335_power_restore_backlight(struct sed1335_power *power);

#endif
