// SPDX-License-Identifier: GPL-2.0
/* A KS0070B on GPIO lines, waited for by the clock or on its busy flag. */
#include <linux/delay.h>
#include <linux/platform_device.h>

#include "ks0070b_core.h"
#include "ks0070b_drivers.h"
#include "ks0070b_pins.h"

#define POLL_SPIN_US		40
#define POLL_SLEEP_US		50
/* A flag still set after this many times the longest execution time is stuck. */
#define POLL_PATIENCE		4

/**
 * struct ks0070b_operation - what a chip may still be busy with
 * @duration: its time, or NULL if there is nothing to wait for
 * @began: the edge of E that began it
 */
struct ks0070b_operation {
	const struct ks0070b_duration *duration;
	struct ks0070b_edge began;
};

struct ks0070b_gpio {
	struct ks0070b_bus bus;
	struct ks0070b_pins pins;
	struct ks0070b_operation pending[KS0070B_MAX_CHIPS];
};

static struct ks0070b_gpio *to_gpio(struct ks0070b_bus *bus)
{
	return container_of(bus, struct ks0070b_gpio, bus);
}

static struct ks0070b_pins *pins_of(struct ks0070b_target *target)
{
	return &to_gpio(target->bus)->pins;
}

static struct ks0070b_operation *pending_of(struct ks0070b_target *target)
{
	return &to_gpio(target->bus)->pending[target->index];
}

/* @asked is when the last poll began, so that being preempted is not a timeout. */
static int ks0070b_gpio_poll_busy(struct ks0070b_target *target, ktime_t give_up, ktime_t *asked)
{
	ktime_t spin_end = ktime_add_us(ktime_get(), POLL_SPIN_US);
	int ret;

	for (;;) {
		*asked = ktime_get();
		ret = ks0070b_pins_read_busy_flag(pins_of(target), target->index);
		if (ret <= 0)
			return ret;
		if (ktime_after(*asked, give_up))
			return -ETIMEDOUT;
		if (ktime_after(*asked, spin_end))
			usleep_range(POLL_SLEEP_US, 2 * POLL_SLEEP_US);
	}
}

/* Finishes the pending operation, unless that is left to ks0070b_gpio_wait_by_clock(). */
static int ks0070b_gpio_wait_on_flag(struct ks0070b_target *target)
{
	struct ks0070b_operation *pending = pending_of(target);
	const struct ks0070b_duration *duration = pending->duration;
	ktime_t before = pending->began.before, after = pending->began.after, asked;
	bool paced = duration == &target->bus->ram_write;
	struct ks0070b_pace *pace = &target->pace;
	int ret;

	if (!duration || !target->polling)
		return 0;
	if (paced && pace->confirmed) {
		pace->skipped_poll = true;
		return 0;
	}

	ret = ks0070b_pins_prepare_read(pins_of(target), false);
	if (ret)
		return ret;

	pending->duration = NULL;
	ks0070b_wait_since(before, paced ? ks0070b_pace_poll_ns(pace) : duration->soonest_ns);
	ret = ks0070b_gpio_poll_busy(target,
				     ktime_add_ns(after, POLL_PATIENCE * duration->latest_ns),
				     &asked);
	if (!ret && paced)
		ks0070b_pace_observe(pace, ktime_sub(after, before), ktime_sub(asked, before),
				     ktime_sub(pins_of(target)->sampled, before));
	return ret;
}

static void ks0070b_gpio_wait_by_clock(struct ks0070b_target *target)
{
	struct ks0070b_operation *pending = pending_of(target);

	if (!pending->duration)
		return;
	ks0070b_wait_since(pending->began.after,
			   target->polling ? ks0070b_pace_wait_ns(&target->pace) :
					     pending->duration->latest_ns);
	pending->duration = NULL;
}

static int ks0070b_gpio_wait_ready(struct ks0070b_target *target)
{
	int ret = ks0070b_gpio_wait_on_flag(target);

	if (!ret)
		ks0070b_gpio_wait_by_clock(target);
	return ret;
}

static void ks0070b_gpio_start_operation(struct ks0070b_target *target,
					 const struct ks0070b_duration *duration)
{
	*pending_of(target) = (struct ks0070b_operation) { duration, pins_of(target)->fall };
}

static int ks0070b_gpio_restart(struct ks0070b_target *target)
{
	return ks0070b_pins_start_over(pins_of(target));
}

static int ks0070b_gpio_strobe(struct ks0070b_target *target, u8 value)
{
	return ks0070b_pins_prepare_write(pins_of(target), false, value) ?:
	       ks0070b_pins_strobe(pins_of(target), target->index, value);
}

static int ks0070b_gpio_write(struct ks0070b_target *target, bool rs, u8 value,
			      const struct ks0070b_duration *duration)
{
	int ret = ks0070b_gpio_wait_on_flag(target) ?:
		  ks0070b_pins_prepare_write(pins_of(target), rs, value);

	if (ret)
		return ret;

	ks0070b_gpio_wait_by_clock(target);
	ret = ks0070b_pins_write(pins_of(target), target->index, value);
	ks0070b_gpio_start_operation(target, duration);
	return ret;
}

static int ks0070b_gpio_read(struct ks0070b_target *target, bool rs)
{
	int ret = ks0070b_gpio_wait_ready(target);

	if (ret)
		return ret;

	if (!rs) {
		target->pace.skipped_poll = false;
		ks0070b_wait(target->bus->settle_ns);
	}
	ret = ks0070b_pins_read(pins_of(target), target->index, rs);
	if (rs)
		ks0070b_gpio_start_operation(target, &target->bus->ram_read);
	return ret;
}

static int ks0070b_gpio_sense(struct ks0070b_bus *bus, enum ks0070b_line line, bool level)
{
	return ks0070b_pins_sense(&to_gpio(bus)->pins, line, level);
}

static int ks0070b_gpio_park(struct ks0070b_bus *bus)
{
	return ks0070b_pins_park(&to_gpio(bus)->pins);
}

static int ks0070b_gpio_backlight(struct ks0070b_bus *bus, bool on)
{
	return ks0070b_pins_backlight(&to_gpio(bus)->pins, on);
}

static const struct ks0070b_bus_ops ks0070b_gpio_ops = {
	.restart = ks0070b_gpio_restart,
	.strobe = ks0070b_gpio_strobe,
	.write = ks0070b_gpio_write,
	.read = ks0070b_gpio_read,
	.sense = ks0070b_gpio_sense,
	.park = ks0070b_gpio_park,
	.backlight = ks0070b_gpio_backlight,
};

static int ks0070b_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct ks0070b_gpio *gpio;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->bus.ops = &ks0070b_gpio_ops;
	ret = ks0070b_bus_init(&gpio->bus, dev);
	if (ret)
		return ret;

	ret = ks0070b_pins_init(&gpio->pins, &gpio->bus, dev);
	if (ret)
		return ret;

	return devm_ks0070b_register(dev, &gpio->bus, 0);
}

static void ks0070b_gpio_shutdown(struct platform_device *pdev)
{
	ks0070b_shutdown(&pdev->dev);
}

struct platform_driver ks0070b_gpio_driver = {
	.driver = {
		.name = "ks0070b",
		.of_match_table = ks0070b_of_match,
		.pm = pm_sleep_ptr(&ks0070b_pm_ops),
	},
	.probe = ks0070b_gpio_probe,
	.shutdown = ks0070b_gpio_shutdown,
};
