// SPDX-License-Identifier: GPL-2.0
/*
 * A GPIO controller whose pins are wires to the models. As on a Raspberry Pi, a
 * line that is freed becomes an input and keeps its pull. Its files:
 *
 *   set_multiple   0: it sets one line at a time, as every Raspberry Pi's does
 *   posted         1: it is behind PCIe, as on a Pi 5. Writes reach the pins late and
 *                  in a bunch, unless a read pushes them out.
 *   round_trip_ns  what a read then takes; a change of direction takes three
 *   reads_first    1: each posted write follows a read, as in mainline's pinctrl-rp1
 *   timed          1: count the writes and reads in "calls", and the time that they
 *                  spend here and in the models in "bench_ns"
 */
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irq_sim.h>
#include <linux/irqdomain.h>
#include <linux/mod_devicetable.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>

#include "board.h"

#define POSTED_WRITES		8
#define POSTED_FOR_US		20
#define ROUND_TRIP_NS		1000

struct sim_gpio {
	struct gpio_chip chip;
	struct sim_model model;
	struct sim_wires wires;
	struct irq_domain *irqs;
	u64 irq_pins;

	bool posted, reads_first;
	u32 round_trip_ns;
	struct {
		u64 mask, levels;
	} under_way[POSTED_WRITES];
	unsigned int writes_under_way;
	struct hrtimer arrival;

	bool timed;
	u64 calls, bench_ns;
};

static struct sim_gpio *to_sim_gpio(struct gpio_chip *chip)
{
	return container_of(chip, struct sim_gpio, chip);
}

/* An expander really sleeps, so a driver that may not is caught on any kernel. */
static __always_inline unsigned long sim_gpio_enter(struct sim_gpio *gpio)
	__acquires(&gpio->wires.lock)
{
	unsigned long flags;

	if (unlikely(gpio->timed))
		gpio->bench_ns -= sim_clock_ns();
	if (gpio->chip.can_sleep)
		usleep_range(20, 21);
	spin_lock_irqsave(&gpio->wires.lock, flags);
	return flags;
}

static __always_inline void sim_gpio_leave(struct sim_gpio *gpio, unsigned long flags)
	__releases(&gpio->wires.lock)
{
	spin_unlock_irqrestore(&gpio->wires.lock, flags);
	if (unlikely(gpio->timed)) {
		gpio->calls++;
		gpio->bench_ns += sim_clock_ns();
	}
}

static void set_pins(struct sim_wires *wires, u64 drives, u64 mask, u64 levels)
{
	sim_wires_host_set(wires, drives, (wires->host_levels & ~mask) | (levels & mask));
}

static void deliver_writes(struct sim_gpio *gpio)
{
	unsigned int i;

	for (i = 0; i < gpio->writes_under_way; i++)
		set_pins(&gpio->wires, gpio->wires.host_drives, gpio->under_way[i].mask,
			 gpio->under_way[i].levels);
	gpio->writes_under_way = 0;
}

static enum hrtimer_restart writes_arrive(struct hrtimer *timer)
{
	struct sim_gpio *gpio = container_of(timer, struct sim_gpio, arrival);
	unsigned long flags;

	spin_lock_irqsave(&gpio->wires.lock, flags);
	deliver_writes(gpio);
	spin_unlock_irqrestore(&gpio->wires.lock, flags);
	return HRTIMER_NORESTART;
}

/* ndelay() rounds down to its timer's tick, which may be a whole microsecond. */
static void spin_ns(unsigned int ns)
{
	u64 end = sim_clock_ns() + ns;

	while (sim_clock_ns() < end)
		cpu_relax();
}

/* The writes arrive as late as they can: with the last read, whose answer must yet come back. */
static void await_answer(struct sim_gpio *gpio, unsigned int round_trips)
{
	unsigned int way_back_ns = gpio->round_trip_ns / 2;

	if (unlikely(gpio->posted)) {
		spin_ns(round_trips * gpio->round_trip_ns - way_back_ns);
		deliver_writes(gpio);
		spin_ns(way_back_ns);
	}
}

static noinline void post_write(struct sim_gpio *gpio, u64 mask, u64 levels)
{
	if (gpio->reads_first)
		await_answer(gpio, 1);
	if (gpio->writes_under_way == POSTED_WRITES)
		deliver_writes(gpio);
	gpio->under_way[gpio->writes_under_way].mask = mask;
	gpio->under_way[gpio->writes_under_way++].levels = levels;
	if (!hrtimer_is_queued(&gpio->arrival))
		hrtimer_start(&gpio->arrival, POSTED_FOR_US * NSEC_PER_USEC, HRTIMER_MODE_REL);
}

static __always_inline void sim_gpio_write(struct gpio_chip *chip, u64 mask, u64 levels)
{
	struct sim_gpio *gpio = to_sim_gpio(chip);
	unsigned long flags = sim_gpio_enter(gpio);

	if (unlikely(gpio->posted))
		post_write(gpio, mask, levels);
	else
		set_pins(&gpio->wires, gpio->wires.host_drives, mask, levels);
	sim_gpio_leave(gpio, flags);
}

static void sim_gpio_turn(struct gpio_chip *chip, unsigned int pin, bool output, int level)
{
	struct sim_gpio *gpio = to_sim_gpio(chip);
	unsigned long flags = sim_gpio_enter(gpio);
	u64 mask = (u64)output << pin;

	await_answer(gpio, 3);
	set_pins(&gpio->wires, (gpio->wires.host_drives & ~BIT_ULL(pin)) | mask, mask,
		 level ? mask : 0);
	sim_gpio_leave(gpio, flags);
}

static COMPAT_GPIO_SET_TYPE sim_gpio_set(struct gpio_chip *chip, unsigned int pin, int level)
{
	sim_gpio_write(chip, BIT_ULL(pin), level ? ~0ULL : 0);
	return COMPAT_GPIO_SET_DONE;
}

static COMPAT_GPIO_SET_TYPE sim_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask,
						  unsigned long *levels)
{
	sim_gpio_write(chip, *mask, *levels);
	return COMPAT_GPIO_SET_DONE;
}

static int set_multiple_set(void *data, u64 offered)
{
	struct sim_gpio *gpio = data;

	gpio->chip.set_multiple = offered ? sim_gpio_set_multiple : NULL;
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(set_multiple_fops, NULL, set_multiple_set, "%llu\n");

static int sim_gpio_direction_output(struct gpio_chip *chip, unsigned int pin, int level)
{
	sim_gpio_turn(chip, pin, true, level);
	return 0;
}

static int sim_gpio_direction_input(struct gpio_chip *chip, unsigned int pin)
{
	sim_gpio_turn(chip, pin, false, 0);
	return 0;
}

static void sim_gpio_free(struct gpio_chip *chip, unsigned int pin)
{
	/* Out of memory, Linux 6.12's gpiod_request_commit() passes a pin that it never set. */
	if (pin < chip->ngpio)
		sim_gpio_turn(chip, pin, false, 0);
}

static int sim_gpio_set_config(struct gpio_chip *chip, unsigned int pin, unsigned long config)
{
	enum pin_config_param param = pinconf_to_config_param(config);
	struct sim_gpio *gpio = to_sim_gpio(chip);
	u64 down = param == PIN_CONFIG_BIAS_PULL_DOWN;
	unsigned long flags;

	/* gpiolib takes no other error to mean that it may do without. */
	if (!down && param != PIN_CONFIG_BIAS_PULL_UP)
		return -ENOTSUPP;

	flags = sim_gpio_enter(gpio);
	sim_wires_host_pull(&gpio->wires,
			    (gpio->wires.host_pulls_down & ~BIT_ULL(pin)) | down << pin);
	sim_gpio_leave(gpio, flags);
	return 0;
}

static int sim_gpio_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	return to_sim_gpio(chip)->wires.host_drives & BIT_ULL(pin) ?
	       GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *levels)
{
	struct sim_gpio *gpio = to_sim_gpio(chip);
	unsigned long flags = sim_gpio_enter(gpio);

	await_answer(gpio, 1);
	*levels = (*levels & ~*mask) | sim_wires_host_get(&gpio->wires, *mask);
	sim_gpio_leave(gpio, flags);
	return 0;
}

static int sim_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	unsigned long mask = BIT(pin), levels = 0;

	sim_gpio_get_multiple(chip, &mask, &levels);
	return !!levels;
}

static int sim_gpio_to_irq(struct gpio_chip *chip, unsigned int pin)
{
	struct sim_gpio *gpio = to_sim_gpio(chip);

	gpio->irq_pins |= BIT_ULL(pin);
	return irq_create_mapping(gpio->irqs, pin);
}

static void sim_gpio_model_edges(struct sim_wires *wires, u64 changed)
{
	struct sim_gpio *gpio = container_of(wires, struct sim_gpio, wires);
	unsigned long pins = changed & gpio->irq_pins;
	unsigned int pin;

	for_each_set_bit(pin, &pins, BITS_PER_LONG) {
		unsigned int irq = irq_find_mapping(gpio->irqs, pin);
		bool rising = wires->levels & BIT_ULL(pin);

		if (irq && irq_get_trigger_type(irq) &
			   (rising ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING))
			irq_set_irqchip_state(irq, IRQCHIP_STATE_PENDING, true);
	}
}

static void sim_gpio_dispose_irqs(void *data)
{
	struct sim_gpio *gpio = data;
	unsigned int pin;

	for (pin = 0; pin < gpio->chip.ngpio; pin++)
		irq_dispose_mapping(irq_find_mapping(gpio->irqs, pin));
}

static void sim_gpio_cancel_timer(void *timer)
{
	hrtimer_cancel(timer);
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	u32 pins = BITS_PER_LONG, pulls_down = 0;
	struct sim_gpio *gpio;
	int err;

	device_property_read_u32(dev, "ngpios", &pins);
	if (pins > BITS_PER_LONG)
		return dev_err_probe(dev, -EINVAL, "ngpios is at most %d\n", BITS_PER_LONG);

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;
	err = devm_sim_model_register(dev, &gpio->model);
	if (err)
		return err;

	gpio->chip = (struct gpio_chip) {
		.label = gpio->model.name,
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = pins,
		.can_sleep = device_property_read_bool(dev, "can-sleep"),
		.free = sim_gpio_free,
		.set_config = sim_gpio_set_config,
		.get_direction = sim_gpio_get_direction,
		.direction_input = sim_gpio_direction_input,
		.direction_output = sim_gpio_direction_output,
		.get = sim_gpio_get,
		.get_multiple = sim_gpio_get_multiple,
		.set = sim_gpio_set,
		.set_multiple = sim_gpio_set_multiple,
		.to_irq = sim_gpio_to_irq,
	};

	gpio->irqs = devm_irq_domain_create_sim(dev, NULL, pins);
	if (IS_ERR(gpio->irqs))
		return PTR_ERR(gpio->irqs);
	err = devm_add_action_or_reset(dev, sim_gpio_dispose_irqs, gpio);
	if (err)
		return err;

	device_property_read_u32(dev, "pull-down-mask", &pulls_down);
	gpio->wires.power_on_pulls_down = pulls_down;
	gpio->wires.model_edges = sim_gpio_model_edges;
	gpio->wires.now = sim_clock_ns;
	err = devm_sim_wires_register(dev, &gpio->wires, &gpio->model);
	if (err)
		return err;

	gpio->round_trip_ns = ROUND_TRIP_NS;
	hrtimer_setup(&gpio->arrival, writes_arrive, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	err = devm_add_action_or_reset(dev, sim_gpio_cancel_timer, &gpio->arrival);
	if (err)
		return err;

	debugfs_create_file_unsafe("set_multiple", 0200, gpio->model.dir, gpio, &set_multiple_fops);
	debugfs_create_bool("posted", 0600, gpio->model.dir, &gpio->posted);
	debugfs_create_bool("reads_first", 0600, gpio->model.dir, &gpio->reads_first);
	debugfs_create_u32("round_trip_ns", 0600, gpio->model.dir, &gpio->round_trip_ns);
	debugfs_create_bool("timed", 0600, gpio->model.dir, &gpio->timed);
	debugfs_create_u64("calls", 0600, gpio->model.dir, &gpio->calls);
	debugfs_create_u64("bench_ns", 0600, gpio->model.dir, &gpio->bench_ns);
	return devm_gpiochip_add_data(dev, &gpio->chip, gpio);
}

static const struct of_device_id sim_gpio_of_match[] = {
	{ .compatible = "monolcd,sim-gpio" },
	{ }
};

struct platform_driver sim_gpio_driver = {
	.driver = {
		.name = "sim-gpio",
		.of_match_table = sim_gpio_of_match,
	},
	.probe = sim_gpio_probe,
};
