// SPDX-License-Identifier: GPL-2.0
/* The cycles of the SED1335's 8080 and 6800 buses, on GPIOs. */

#include <linux/bitops.h>
#include <linux/gpio/consumer.h>

#include "gpio.h"

/* A long cable's charging time. */
#define LOOP_BACK_NS	1000

/* The lines to set for @byte, and their values. There is room to add the strobe. */
struct sed1335_gpio_change {
	struct gpio_desc *lines[SED1335_DATA_LINES + 1];
	unsigned long values;
	unsigned int count;
	u8 byte;
};

static void sed1335_gpio_check(struct sed1335_bus *bus, int ret)
{
	if (unlikely(ret < 0) && !bus->error)
		bus->error = ret;
}

static void sed1335_gpio_set(struct sed1335_bus *bus, struct gpio_desc *line, bool value)
{
	sed1335_gpio_check(bus, gpiod_set_value_cansleep(line, value));
}

/*
 * Returns the time from which to count a wait that follows the last change of the lines.
 * A read pushes posted writes out, and a part of the wait passes while its answer returns.
 */
static u64 sed1335_gpio_arrival(struct sed1335_gpio *gpio)
{
	if (gpio->posted)
		gpiod_get_raw_value_cansleep(gpio->write_strobe);

	return ktime_get_ns() - gpio->answer_ns;
}

/* The same, where the wait is to end with a write. */
static u64 sed1335_gpio_edge_time(struct sed1335_gpio *gpio)
{
	return gpio->self_paced ? ktime_get_ns() : sed1335_gpio_arrival(gpio);
}

/* gpiolib's time goes by calls and by lines, so only the lines that change are set. */
static void sed1335_gpio_plan(struct sed1335_gpio *gpio, u8 byte,
			      struct sed1335_gpio_change *change)
{
	unsigned long changed = byte ^ gpio->byte, values = 0;
	unsigned int count = 0;

	for (; changed; changed &= changed - 1) {
		unsigned int i = __ffs(changed);

		values |= (byte >> i & 1) << count;
		change->lines[count++] = gpio->data->desc[i];
	}

	change->byte = byte;
	change->values = values;
	change->count = count;
}

static void sed1335_gpio_set_lines(struct sed1335_bus *bus, struct sed1335_gpio_change *change)
{
	sed1335_gpio_check(bus, gpiod_set_array_value_cansleep(change->count, change->lines, NULL,
							       &change->values));
}

static void sed1335_gpio_set_data(struct sed1335_bus *bus, struct sed1335_gpio_change *change)
{
	struct sed1335_gpio *gpio = bus->link;
	struct gpio_descs *data = gpio->data;
	unsigned long values = change->byte;
	unsigned int i;

	if (gpio->one_by_one || change->count == 1) {
		for (i = 0; i < change->count; i++)
			sed1335_gpio_set(bus, change->lines[i], change->values >> i & 1);
	} else if (data->info) {
		/* gpiolib has a short cut for all the lines, if the first is a chip's line 0. */
		sed1335_gpio_check(bus, gpiod_set_array_value_cansleep(data->ndescs, data->desc,
								       data->info, &values));
	} else {
		sed1335_gpio_set_lines(bus, change);
	}
}

static u8 sed1335_gpio_get_data(struct sed1335_bus *bus)
{
	struct sed1335_gpio *gpio = bus->link;
	struct gpio_descs *data = gpio->data;
	unsigned long values = 0;

	sed1335_gpio_check(bus, gpiod_get_array_value_cansleep(data->ndescs, data->desc, NULL,
							       &values));
	return values;
}

static void sed1335_gpio_turn(struct sed1335_bus *bus, enum sed1335_direction direction)
{
	struct sed1335_gpio *gpio = bus->link;
	struct gpio_desc **data = gpio->data->desc;
	unsigned int i;

	/* R/W may also turn a level shifter around, which must never drive against us. */
	if (direction == SED1335_DIRECTION_OUT) {
		sed1335_gpio_set(bus, gpio->read_not_write, false);
		/* The chip lets go of the lines within 75 ns, and no gap is as short. */
		sed1335_bus_wait(bus, bus->ended_at, bus->gap_ns);
		for (i = 0; i < SED1335_DATA_LINES; i++)
			sed1335_gpio_check(bus, gpiod_direction_output(data[i], 0));
		gpio->byte = 0;
	} else {
		for (i = 0; i < SED1335_DATA_LINES; i++)
			sed1335_gpio_check(bus, gpiod_direction_input(data[i]));
		if (!bus->error)
			sed1335_gpio_set(bus, gpio->read_not_write, true);
	}

	gpio->direction = direction;
}

static void sed1335_gpio_prepare(struct sed1335_bus *bus, bool a0, bool reading)
{
	enum sed1335_direction direction = reading ? SED1335_DIRECTION_IN : SED1335_DIRECTION_OUT;
	struct sed1335_gpio *gpio = bus->link;

	if (gpio->selected && gpio->a0_level == a0 && gpio->direction == direction)
		return;

	if (!gpio->selected) {
		if (gpio->registers)
			sed1335_bcm2835_calibrate(bus);
		sed1335_gpio_set(bus, gpio->chip_select, true);
	}
	if (!gpio->selected || gpio->a0_level != a0)
		sed1335_gpio_set(bus, gpio->a0, a0);
	if (gpio->direction != direction)
		sed1335_gpio_turn(bus, direction);

	gpio->selected = true;
	gpio->a0_level = a0;

	if (gpio->registers)
		sed1335_bcm2835_delay(bus, gpio->settle_ns);
	else if (gpio->settle_ns || gpio->posted)
		sed1335_bus_wait(bus, sed1335_gpio_edge_time(gpio), gpio->settle_ns);
}

static inline void sed1335_gpio_end_strobe(struct sed1335_bus *bus, struct gpio_desc *strobe)
{
	struct sed1335_gpio *gpio = bus->link;

	sed1335_gpio_set(bus, strobe, false);
	bus->ended_at = sed1335_gpio_edge_time(gpio);
	if (gpio->settle_ns)
		sed1335_bus_wait(bus, bus->ended_at, gpio->settle_ns);
}

static void sed1335_gpio_start_write(struct sed1335_bus *bus, struct sed1335_gpio_change *change)
{
	struct sed1335_gpio *gpio = bus->link;

	if (change->count && !gpio->sleeps)
		sed1335_gpio_set_data(bus, change);
	gpio->byte = change->byte;

	sed1335_bus_wait(bus, bus->ended_at, bus->gap_ns);
	if (gpio->sleeps) {
		/* The data is taken as the strobe ends, so one transfer can carry both. */
		change->values |= BIT(change->count);
		change->lines[change->count++] = gpio->write_strobe;
		sed1335_gpio_set_lines(bus, change);
	} else {
		sed1335_gpio_set(bus, gpio->write_strobe, true);
	}
}

/* Work is done while the chip needs time: a byte is planned in a strobe, and set in the gap. */
static void sed1335_gpio_write(struct sed1335_bus *bus, const u8 *data, size_t len)
{
	struct sed1335_gpio *gpio = bus->link;
	struct sed1335_gpio_change change;
	u64 started_at;

	if (gpio->registers) {
		sed1335_bcm2835_write(bus, data, len);
		return;
	}

	sed1335_gpio_plan(gpio, *data, &change);
	while (len-- && !bus->error) {
		sed1335_gpio_start_write(bus, &change);
		started_at = sed1335_gpio_edge_time(gpio);
		if (len)
			sed1335_gpio_plan(gpio, *++data, &change);
		sed1335_bus_wait(bus, started_at, bus->strobe_ns);
		sed1335_gpio_end_strobe(bus, gpio->write_strobe);
	}
}

static u8 sed1335_gpio_read(struct sed1335_bus *bus)
{
	struct sed1335_gpio *gpio = bus->link;
	u8 byte;

	sed1335_bus_wait(bus, bus->ended_at, bus->gap_ns);
	sed1335_gpio_set(bus, gpio->read_strobe, true);
	sed1335_bus_wait(bus, sed1335_gpio_arrival(gpio), bus->strobe_ns);
	byte = sed1335_gpio_get_data(bus);
	sed1335_gpio_end_strobe(bus, gpio->read_strobe);
	return byte;
}

static u8 sed1335_gpio_loop_back(struct sed1335_bus *bus, u8 pattern)
{
	struct sed1335_gpio *gpio = bus->link;
	struct sed1335_gpio_change change;

	sed1335_gpio_plan(gpio, pattern, &change);
	sed1335_gpio_set_data(bus, &change);
	gpio->byte = pattern;
	sed1335_bus_wait(bus, sed1335_gpio_arrival(gpio), LOOP_BACK_NS + gpio->settle_ns);
	return sed1335_gpio_get_data(bus);
}

static void sed1335_gpio_end(struct sed1335_bus *bus)
{
	struct sed1335_gpio *gpio = bus->link;

	if (bus->error) {
		/* Any line may have been left at any level. */
		sed1335_gpio_end_strobe(bus, gpio->write_strobe);
		sed1335_gpio_end_strobe(bus, gpio->read_strobe);
		gpio->direction = SED1335_DIRECTION_UNKNOWN;
	}

	if (gpio->selected)
		sed1335_gpio_set(bus, gpio->chip_select, false);
	gpio->selected = false;

	/* The last strobe must have ended before the caller touches the reset or a supply. */
	if (gpio->self_paced)
		sed1335_gpio_arrival(gpio);
}

const struct sed1335_bus_ops sed1335_gpio_ops = {
	.prepare = sed1335_gpio_prepare,
	.write = sed1335_gpio_write,
	.read = sed1335_gpio_read,
	.loop_back = sed1335_gpio_loop_back,
	.end = sed1335_gpio_end,
};
