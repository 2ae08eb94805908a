// SPDX-License-Identifier: GPL-2.0
/* A panel's supplies and backlight. */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "sed1335_power.h"

int sed1335_power_set_lcd(struct sed1335_power *power, bool on)
{
	struct regulator *supply = power->lcd_supply;
	int ret;

	if (!supply || power->supplied == on)
		return 0;

	ret = on ? regulator_enable(supply) : regulator_disable(supply);
	if (!ret)
		power->supplied = on;

	return ret;
}

int sed1335_power_set_backlight(struct sed1335_power *power, bool on)
{
	int ret = on ? backlight_enable(power->backlight) : backlight_disable(power->backlight);

	power->backlight_failed = ret;
	return ret;
}

/*
 * Blanking any framebuffer can switch the light off, which is undone here. A
 * user who has switched it off with bl_power means it.
 */
int sed1335_power_restore_backlight(struct sed1335_power *power)
{
	struct backlight_device *backlight = power->backlight;

	if (power->backlight_failed ||
	    (backlight && !backlight->props.power && backlight->props.state & BL_CORE_FBBLANK))
		return sed1335_power_set_backlight(power, true);

	return 0;
}

/*
 * A regulator is freed when its driver goes, even if we hold it, so we must be
 * unbound first. A device link sees to that. After boot, fw_devlink makes none to
 * a regulator that probes in the background, as a fixed one does.
 */
static int sed1335_power_link_to_supply(struct device *dev, const char *property)
{
	struct fwnode_handle *node = fwnode_find_reference(dev_fwnode(dev), property, 0);
	struct device *supplier;
	int ret = 0;

	if (IS_ERR(node))
		return 0;

	supplier = bus_find_device_by_fwnode(&platform_bus_type, node);
	if (supplier && supplier->driver &&
	    !device_link_add(dev, supplier, DL_FLAG_AUTOREMOVE_CONSUMER))
		ret = dev_err_probe(dev, -ENOMEM, "cannot link to %s\n", property);
	put_device(supplier);
	fwnode_handle_put(node);

	return ret;
}

int sed1335_power_init(struct sed1335_power *power, struct device *dev)
{
	int ret;

	power->backlight = devm_of_find_backlight(dev);
	if (IS_ERR(power->backlight))
		return dev_err_probe(dev, PTR_ERR(power->backlight), "cannot get backlight\n");

	power->lcd_supply = devm_regulator_get_optional(dev, "lcd");
	ret = PTR_ERR_OR_ZERO(power->lcd_supply);
	if (ret == -ENODEV)
		power->lcd_supply = NULL;
	else if (ret)
		return dev_err_probe(dev, ret, "cannot get lcd-supply\n");

	/* Most modules are wired straight to a rail, and deserve no warning for it. */
	if (device_property_present(dev, "vdd-supply")) {
		ret = devm_regulator_get_enable(dev, "vdd");
		if (ret)
			return dev_err_probe(dev, ret, "cannot enable vdd-supply\n");
	}

	ret = sed1335_power_link_to_supply(dev, "lcd-supply");
	if (ret)
		return ret;

	return sed1335_power_link_to_supply(dev, "vdd-supply");
}
