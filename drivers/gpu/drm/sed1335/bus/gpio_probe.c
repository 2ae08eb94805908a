// SPDX-License-Identifier: GPL-2.0
/* Claiming the lines of a GPIO bus, and finding the quickest safe way to drive them. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/moduleparam.h>

#include "gpio.h"

/* The longest setup or hold time of A0, /CS and R/W, and hold time of the data. */
#define SETTLE_NS		10
/* A call this many times as long outlasts a wait, however much the CPU speeds up. */
#define MAX_SPEED_UP		10

/* A read that takes this much longer than a write has waited for a distant controller. */
#define ROUND_TRIP_NS		100
/* So may any read that takes this long, which is half of what a Raspberry Pi 5 needs. */
#define SLOW_READ_NS		500

#define TIMED_CALLS		16
#define TIMED_ROUNDS		4
/* The data lines that change from one byte to the next, on average. */
#define TYPICAL_LINES		(SED1335_DATA_LINES / 2)

static bool gpiolib_only;
module_param(gpiolib_only, bool, 0644);
MODULE_PARM_DESC(gpiolib_only, "Never store directly to a Raspberry Pi's GPIO registers");

/* These three leave every line as it is. */
static void sed1335_gpio_try_write(struct sed1335_gpio *gpio)
{
	gpiod_set_value_cansleep(gpio->write_strobe, false);
}

static void sed1335_gpio_try_read(struct sed1335_gpio *gpio)
{
	gpiod_get_raw_value_cansleep(gpio->write_strobe);
}

static void sed1335_gpio_try_array(struct sed1335_gpio *gpio)
{
	struct gpio_descs *data = gpio->data;
	unsigned long values = 0;

	gpiod_set_array_value_cansleep(data->info ? data->ndescs : TYPICAL_LINES, data->desc,
				       data->info, &values);
}

/* Takes the best round, which no interrupt has lengthened. */
static unsigned int sed1335_gpio_time_ns(struct sed1335_gpio *gpio,
					 void (*call)(struct sed1335_gpio *gpio))
{
	unsigned int round, i;
	u64 best = U32_MAX;

	for (round = 0; round < TIMED_ROUNDS; round++) {
		u64 start = ktime_get_ns();

		for (i = 0; i < TIMED_CALLS; i++)
			call(gpio);
		best = min(best, ktime_get_ns() - start);
	}

	return DIV_ROUND_UP_ULL(best, TIMED_CALLS);
}

/*
 * Behind PCIe, as on a Raspberry Pi 5, writes return at once and can bunch up on
 * their way. Only a read waits for them, and its slowness gives such a host away.
 * Only half of any measured time is relied on.
 */
static void sed1335_gpio_time_calls(struct sed1335_bus *bus, struct sed1335_gpio *gpio)
{
	unsigned int write_ns = sed1335_gpio_time_ns(gpio, sed1335_gpio_try_write);
	unsigned int read_ns = sed1335_gpio_time_ns(gpio, sed1335_gpio_try_read);
	unsigned int array_ns = sed1335_gpio_time_ns(gpio, sed1335_gpio_try_array);
	unsigned int error_ns = 2 * ktime_get_resolution_ns() / TIMED_CALLS;
	unsigned int gap_ns = bus->memory_gap_ns + SED1335_OTHER_COMMAND_NS;

	if (read_ns > write_ns + ROUND_TRIP_NS) {
		gpio->posted = true;
		if (read_ns > write_ns + error_ns)
			gpio->answer_ns = (read_ns - write_ns - error_ns) / 2;
	} else if (read_ns >= SLOW_READ_NS) {
		/* Mainline's pinctrl-rp1 reads before each write, so edges are a read apart. */
		gpio->posted = true;
		gpio->self_paced = read_ns > 2 * max(bus->strobe_ns, gap_ns) + error_ns;
	} else {
		/* A clock too coarse to see the reads cannot rule it out. */
		gpio->posted = !read_ns;
	}

	gpio->one_by_one = TYPICAL_LINES * write_ns < array_ns;
	if (write_ns >= MAX_SPEED_UP * gpio->settle_ns)
		gpio->settle_ns = 0;
}

static int sed1335_gpio_choose_method(struct sed1335_bus *bus, struct sed1335_gpio *gpio,
				      struct device *dev)
{
	/* A strobe is lengthened for slow edges, which shorten every other time as much. */
	unsigned int edge_ns = bus->strobe_ns - SED1335_STROBE_NS;
	int ret;

	bus->memory_gap_ns += edge_ns;
	gpio->settle_ns = SETTLE_NS + edge_ns;

	if (!READ_ONCE(gpiolib_only)) {
		ret = sed1335_bcm2835_init(gpio, dev);
		if (ret)
			return ret;
	}

	if (gpio->registers) {
		gpio->posted = true;
		bus->name = "BCM2835 GPIO registers";
		return 0;
	}

	gpio->sleeps = gpiod_cansleep(gpio->write_strobe);
	if (!gpio->sleeps)
		sed1335_gpio_time_calls(bus, gpio);
	bus->name = gpio->posted ? "gpiolib, with posted writes" : "gpiolib";
	return 0;
}

static int sed1335_gpio_get_optional(struct device *dev, const char *name, struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(dev, name, GPIOD_OUT_LOW);
	if (IS_ERR(*line))
		return dev_err_probe(dev, PTR_ERR(*line), "cannot get %s-gpios\n", name);

	return 0;
}

static int sed1335_gpio_get_strobes(struct sed1335_gpio *gpio, struct device *dev)
{
	struct gpio_desc *wr, *rd, *enable, *rw;
	int ret;

	ret = sed1335_gpio_get_optional(dev, "wr", &wr);
	if (!ret)
		ret = sed1335_gpio_get_optional(dev, "rd", &rd);
	if (!ret)
		ret = sed1335_gpio_get_optional(dev, "enable", &enable);
	if (!ret)
		ret = sed1335_gpio_get_optional(dev, "rw", &rw);
	if (ret)
		return ret;

	if (!wr == !enable)
		return dev_err_probe(dev, -EINVAL,
				     "give either wr-gpios (8080 bus) or enable-gpios (6800 bus)\n");
	if (wr && rw)
		return dev_err_probe(dev, -EINVAL,
				     "rw-gpios is for the 6800 bus; the 8080 bus has rd-gpios\n");
	if (enable && rd)
		return dev_err_probe(dev, -EINVAL,
				     "rd-gpios is for the 8080 bus; the 6800 bus has rw-gpios\n");

	gpio->write_strobe = wr ?: enable;
	gpio->read_strobe = rw ? enable : rd;
	gpio->read_not_write = rw;
	return 0;
}

int sed1335_gpio_init(struct sed1335_bus *bus, struct device *dev)
{
	struct sed1335_gpio *gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	int i, ret;

	if (!gpio)
		return -ENOMEM;

	if (gpiod_count(dev, "data") != SED1335_DATA_LINES)
		return dev_err_probe(dev, -EINVAL, "data-gpios must list %d lines, DB0 first\n",
				     SED1335_DATA_LINES);

	/* With these idle, the chip cannot be driving the data lines. */
	ret = sed1335_gpio_get_optional(dev, "cs", &gpio->chip_select);
	if (!ret)
		ret = sed1335_gpio_get_strobes(gpio, dev);
	if (ret)
		return ret;

	gpio->a0 = devm_gpiod_get(dev, "a0", GPIOD_OUT_LOW);
	if (IS_ERR(gpio->a0))
		return dev_err_probe(dev, PTR_ERR(gpio->a0), "cannot get a0-gpios\n");

	gpio->data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(gpio->data))
		return dev_err_probe(dev, PTR_ERR(gpio->data), "cannot get data-gpios\n");

	for (i = 0; i < SED1335_DATA_LINES; i++)
		compat_link_to_gpio(dev, gpio->data->desc[i]);
	compat_link_to_gpio(dev, gpio->write_strobe);

	bus->can_read = gpio->read_strobe;
	bus->link = gpio;
	bus->ops = &sed1335_gpio_ops;
	return sed1335_gpio_choose_method(bus, gpio, dev);
}
