// SPDX-License-Identifier: GPL-2.0
/*
 * Builds a panel from a "monolcd,sim-sed1335" node:
 *
 *   wires              the GPIO controller
 *   data-pins, a0-pin  DB0 to DB7, and A0
 *   wr-pin, rd-pin     the 8080 bus; RD is optional
 *   enable-pin, rw-pin the 6800 bus; R/W is optional
 *   cs-pin, reset-pin  optional
 *   vdd-pin            optional; a switch that feeds the module while it is high
 *   supply-pin         optional; a switch that feeds the LCD supply while it is high
 *   no-resistors       the manual's pull-ups on /RST, /WR, /RD and /CS are left out
 *   ram-size           a power of two, up to the default of 32 KiB
 *   width, height      320 and 240 by default
 *   clock-frequency    8 MHz by default
 */
#include <linux/log2.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "model.h"

#define MIN_CLOCK_HZ	1000000
#define MAX_CLOCK_HZ	18000000

static u64 pin_mask(u32 pin)
{
	return pin < BITS_PER_LONG_LONG ? BIT_ULL(pin) : 0;
}

static u32 number(struct device *dev, const char *property, u32 value)
{
	device_property_read_u32(dev, property, &value);
	return value;
}

static u64 read_pin(struct device *dev, const char *property)
{
	return pin_mask(number(dev, property, U32_MAX));
}

static int read_pins(struct device *dev, struct sed_pins *pins)
{
	unsigned int bit;

	if (!device_property_read_u32_array(dev, "data-pins", pins->db, ARRAY_SIZE(pins->db))) {
		pins->db_in_order = true;
		for (bit = 0; bit < ARRAY_SIZE(pins->db); bit++) {
			pins->data |= pin_mask(pins->db[bit]);
			pins->db_in_order &= pins->db[bit] == pins->db[0] + bit;
		}
	}
	pins->a0 = read_pin(dev, "a0-pin");
	pins->wr = read_pin(dev, "wr-pin");
	pins->rd = read_pin(dev, "rd-pin");
	pins->enable = read_pin(dev, "enable-pin");
	pins->rw = read_pin(dev, "rw-pin");
	pins->cs = read_pin(dev, "cs-pin");
	pins->reset = read_pin(dev, "reset-pin");
	pins->vdd = read_pin(dev, "vdd-pin");
	pins->supply = read_pin(dev, "supply-pin");
	pins->address = pins->a0 | pins->cs | pins->rw;

	if (hweight64(pins->data) != ARRAY_SIZE(pins->db) || !pins->a0)
		return dev_err_probe(dev, -EINVAL, "needs eight data-pins and an a0-pin\n");
	if (pins->enable ? pins->wr || pins->rd : !pins->wr || pins->rw)
		return dev_err_probe(dev, -EINVAL, "needs the pins of one bus, 8080 or 6800\n");
	return 0;
}

static int read_panel(struct device *dev, struct sed_model *sed)
{
	sed->width = number(dev, "width", 320);
	sed->height = number(dev, "height", 240);
	sed->clock_hz = number(dev, "clock-frequency", 8000000);
	sed->ram_size = number(dev, "ram-size", SED_RAM_SIZE);

	if (!sed->width || sed->width > SED_MAX_WIDTH ||
	    !sed->height || sed->height > SED_MAX_HEIGHT)
		return dev_err_probe(dev, -EINVAL, "the chip drives at most 640x256\n");
	if (sed->clock_hz < MIN_CLOCK_HZ || sed->clock_hz > MAX_CLOCK_HZ)
		return dev_err_probe(dev, -EINVAL, "the chip runs at 1 to 18 MHz\n");
	if (!is_power_of_2(sed->ram_size) || sed->ram_size > SED_RAM_SIZE)
		return dev_err_probe(dev, -EINVAL, "ram-size is a power of two, up to 32 KiB\n");
	return read_pins(dev, &sed->pins);
}

static void fit_resistors(struct device *dev, struct sed_model *sed)
{
	const struct sed_pins *pins = &sed->pins;

	sed->client.pulled_down = pins->enable | pins->vdd | pins->supply;
	if (!device_property_read_bool(dev, "no-resistors"))
		sed->client.pulled_up = pins->reset | pins->wr | pins->rd | pins->cs;
}

/* Whatever state the host left the panel in, it would have stayed in. */
static void judge_last_state(void *data)
{
	struct sed_model *sed = data;
	u64 now = ktime_get_ns();

	spin_lock_irq(&sed->client.wires->lock);
	sed_check_scan(sed, now, true);
	sed_check_dc(sed, now, true);
	spin_unlock_irq(&sed->client.wires->lock);
}

static int sed_probe(struct platform_device *pdev)
{
	static atomic_t panels_made;
	struct device *dev = &pdev->dev;
	struct sed_model *sed;
	int ret;

	sed = devm_kzalloc(dev, sizeof(*sed), GFP_KERNEL);
	if (!sed)
		return -ENOMEM;
	ret = read_panel(dev, sed);
	if (ret)
		return ret;

	/* Each panel has its own garbage, and a run of a test repeats. */
	prandom_seed_state(&sed->garbage, 0x1335 + atomic_inc_return(&panels_made));
	fit_resistors(dev, sed);
	sed_bus_init(sed, number(dev, "edge-ns", 0));
	sed_power_up(sed, ktime_get_ns());

	ret = devm_sim_model_register(dev, &sed->model);
	if (ret)
		return ret;
	ret = devm_sim_wires_attach(dev, &sed->client);
	if (ret)
		return ret;

	spin_lock_irq(&sed->client.wires->lock);
	sed_bus_start(sed, ktime_get_ns());
	spin_unlock_irq(&sed->client.wires->lock);

	platform_set_drvdata(pdev, sed);
	sed_debugfs_init(sed);
	return devm_add_action_or_reset(dev, judge_last_state, sed);
}

/* For tests that end the guest. A driver that was added later has had its turn. */
static void sed_shutdown(struct platform_device *pdev)
{
	struct sed_model *sed = platform_get_drvdata(pdev);

	judge_last_state(sed);
	pr_emerg("panel %s at shutdown: display_on=%d supply_on=%d asleep=%d faults=%u\n",
		 sed->model.name, sed->display_on, sed->supply_on, sed->asleep, sed->faults);
}

static const struct of_device_id sed_of_match[] = {
	{ .compatible = "monolcd,sim-sed1335" },
	{ }
};
MODULE_DEVICE_TABLE(of, sed_of_match);

static struct platform_driver sed_driver = {
	.probe = sed_probe,
	.shutdown = sed_shutdown,
	.driver = {
		.name = "sim-sed1335",
		.of_match_table = sed_of_match,
	},
};

static int __init sed_register(struct platform_driver *driver)
{
	sed_rom_init();
	return platform_driver_register(driver);
}
module_driver(sed_driver, sed_register, platform_driver_unregister);

MODULE_DESCRIPTION("Pin-level model of an SED1335 graphic LCD module");
MODULE_LICENSE("GPL");
