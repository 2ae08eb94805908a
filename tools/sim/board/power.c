// SPDX-License-Identifier: GPL-2.0
/*
 * A supply ("monolcd,sim-supply") and a backlight ("monolcd,sim-backlight") whose
 * switching can fail. Each starts off, and drives the line in "gpios", if any.
 *
 * In debugfs, "on" gives the state. A count written to "fail_on" or "fail_off"
 * makes that many calls to switch it so fail with EIO, and change nothing.
 */
#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/gpio/consumer.h>
#include <linux/of.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/of_regulator.h>

#include "board.h"

struct sim_power {
	struct sim_model model;
	struct gpio_desc *line;
	u32 on;
	u32 failures[2];
};

static int sim_power_switch(struct sim_power *power, bool on)
{
	if (power->failures[on]) {
		power->failures[on]--;
		return -EIO;
	}

	power->on = on;
	gpiod_set_value_cansleep(power->line, on);
	return 0;
}

static int sim_supply_enable(struct regulator_dev *supply)
{
	return sim_power_switch(rdev_get_drvdata(supply), true);
}

static int sim_supply_disable(struct regulator_dev *supply)
{
	return sim_power_switch(rdev_get_drvdata(supply), false);
}

static int sim_supply_is_enabled(struct regulator_dev *supply)
{
	struct sim_power *power = rdev_get_drvdata(supply);

	return power->on;
}

static const struct regulator_ops sim_supply_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
};

static const struct regulator_desc sim_supply_desc = {
	.name = "sim-supply",
	.type = REGULATOR_VOLTAGE,
	.ops = &sim_supply_ops,
	.owner = THIS_MODULE,
};

static int sim_supply_register(struct device *dev, struct sim_power *power)
{
	const struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = of_get_regulator_init_data(dev, dev->of_node, &sim_supply_desc),
		.driver_data = power,
	};

	return PTR_ERR_OR_ZERO(devm_regulator_register(dev, &sim_supply_desc, &config));
}

static int sim_backlight_update(struct backlight_device *backlight)
{
	return sim_power_switch(bl_get_data(backlight), backlight_get_brightness(backlight));
}

static int sim_backlight_register(struct device *dev, struct sim_power *power)
{
	static const struct backlight_ops ops = { .update_status = sim_backlight_update };
	const struct backlight_properties properties = {
		.type = BACKLIGHT_RAW,
		.brightness = 1,
		.max_brightness = 1,
	};
	struct backlight_device *backlight;

	backlight = devm_backlight_device_register(dev, power->model.name, dev, power, &ops,
						   &properties);
	return IS_ERR(backlight) ? PTR_ERR(backlight) : backlight_disable(backlight);
}

static int sim_power_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_power *power;
	int err;

	power = devm_kzalloc(dev, sizeof(*power), GFP_KERNEL);
	if (!power)
		return -ENOMEM;
	power->line = devm_gpiod_get_optional(dev, NULL, GPIOD_OUT_LOW);
	if (IS_ERR(power->line))
		return PTR_ERR(power->line);
	err = devm_sim_model_register(dev, &power->model);
	if (err)
		return err;

	debugfs_create_u32("on", 0400, power->model.dir, &power->on);
	debugfs_create_u32("fail_on", 0600, power->model.dir, &power->failures[true]);
	debugfs_create_u32("fail_off", 0600, power->model.dir, &power->failures[false]);

	if (of_device_is_compatible(dev->of_node, "monolcd,sim-supply"))
		return sim_supply_register(dev, power);
	return sim_backlight_register(dev, power);
}

static const struct of_device_id sim_power_of_match[] = {
	{ .compatible = "monolcd,sim-supply" },
	{ .compatible = "monolcd,sim-backlight" },
	{ }
};

struct platform_driver sim_power_driver = {
	.driver = {
		.name = "sim-power",
		.of_match_table = sim_power_of_match,
	},
	.probe = sim_power_probe,
};
