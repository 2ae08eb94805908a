// SPDX-License-Identifier: GPL-2.0
/* The SED1335's 8080 and 6800 buses, on GPIOs. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "ops.h"

/* The longest setup or hold time of A0, /CS and R/W, and hold time of the data. */
#define SETTLE_NS		10
/* Slower calls outlast that by themselves, even if the CPU speeds up tenfold. */
#define QUICK_CALL_NS		(10 * SETTLE_NS)
/* A long cable's charging time. */
#define LOOP_BACK_NS		1000

/* A read that takes this much longer than a write has waited for a distant controller. */
#define ROUND_TRIP_NS		100
#define TIMED_CALLS		16
#define TIMED_ROUNDS		4

enum direction { UNKNOWN, OUT, IN };

/**
 * struct sed1335_gpio - the wires to one controller
 * @data: DB0 to DB7
 * @a0: A0
 * @write_strobe: /WR, or E
 * @read_strobe: /RD, or E; NULL where the bus is write-only
 * @read_not_write: R/W, or NULL
 * @chip_select: /CS, or NULL
 * @sleeps: each call is a transfer to an expander
 * @posted: a write may reach its pin long after the call has returned
 * @quick: a call takes less than QUICK_CALL_NS
 * @byte: what @data is set to, while those are outputs
 * @a0_level: what @a0 is set to, while @selected
 * @selected: a transfer is under way
 * @direction: which way the data lines point
 */
struct sed1335_gpio {
	struct gpio_descs *data;
	struct gpio_desc *a0;
	struct gpio_desc *write_strobe;
	struct gpio_desc *read_strobe;
	struct gpio_desc *read_not_write;
	struct gpio_desc *chip_select;
	bool sleeps;
	bool posted;
	bool quick;
	u8 byte;
	bool a0_level;
	bool selected;
	enum direction direction;
};

/* The lines to set for @byte, and their values. There is room to add the strobe. */
struct change {
	struct gpio_desc *lines[SED1335_DATA_LINES + 1];
	unsigned long values;
	unsigned int count;
	u8 byte;
};

static void note_result(struct sed1335_bus *bus, int ret)
{
	if (unlikely(ret < 0) && !bus->error)
		bus->error = ret;
}

static void set_line(struct sed1335_bus *bus, struct gpio_desc *line, bool value)
{
	note_result(bus, gpiod_set_value_cansleep(line, value));
}

/* Returns a time by which the lines are as they were set. */
static u64 arrival(struct sed1335_gpio *gpio)
{
	if (gpio->posted)
		gpiod_get_raw_value_cansleep(gpio->write_strobe);

	return ktime_get_ns();
}

static void settle(struct sed1335_bus *bus, u64 since)
{
	struct sed1335_gpio *gpio = bus->link;

	if (gpio->quick)
		sed1335_bus_wait(bus, since, SETTLE_NS);
}

/* gpiolib's time goes by calls and by lines: one call, with only the lines that change. */
static void plan_change(struct sed1335_gpio *gpio, u8 byte, struct change *change)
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

static void set_lines(struct sed1335_bus *bus, struct change *change)
{
	note_result(bus, gpiod_set_array_value_cansleep(change->count, change->lines, NULL,
							&change->values));
}

static void set_data(struct sed1335_bus *bus, struct change *change)
{
	struct sed1335_gpio *gpio = bus->link;
	struct gpio_descs *data = gpio->data;
	unsigned long values = change->byte;

	/* gpiolib has a short cut for all the lines, if they start at a controller's first. */
	if (data->info)
		note_result(bus, gpiod_set_array_value_cansleep(data->ndescs, data->desc,
								data->info, &values));
	else
		set_lines(bus, change);
}

static u8 get_data(struct sed1335_bus *bus)
{
	struct sed1335_gpio *gpio = bus->link;
	struct gpio_descs *data = gpio->data;
	unsigned long values = 0;

	note_result(bus, gpiod_get_array_value_cansleep(data->ndescs, data->desc, NULL, &values));
	return values;
}

static void turn_data_lines(struct sed1335_bus *bus, enum direction direction)
{
	struct sed1335_gpio *gpio = bus->link;
	struct gpio_desc **data = gpio->data->desc;
	unsigned int i;

	/* R/W may also turn a level shifter around, which must never drive against us. */
	if (direction == OUT) {
		set_line(bus, gpio->read_not_write, false);
		/* The chip lets go of the lines within 75 ns, and no gap is as short. */
		sed1335_bus_wait(bus, bus->ended_at, bus->gap_ns);
		for (i = 0; i < SED1335_DATA_LINES; i++)
			note_result(bus, gpiod_direction_output(data[i], 0));
		gpio->byte = 0;
	} else {
		for (i = 0; i < SED1335_DATA_LINES; i++)
			note_result(bus, gpiod_direction_input(data[i]));
		if (!bus->error)
			set_line(bus, gpio->read_not_write, true);
	}

	gpio->direction = direction;
}

static void gpio_prepare(struct sed1335_bus *bus, bool a0, bool reading)
{
	enum direction direction = reading ? IN : OUT;
	struct sed1335_gpio *gpio = bus->link;

	if (gpio->selected && gpio->a0_level == a0 && gpio->direction == direction)
		return;

	if (!gpio->selected)
		set_line(bus, gpio->chip_select, true);
	if (!gpio->selected || gpio->a0_level != a0)
		set_line(bus, gpio->a0, a0);
	if (gpio->direction != direction)
		turn_data_lines(bus, direction);

	gpio->selected = true;
	gpio->a0_level = a0;
	settle(bus, arrival(gpio));
}

static inline void end_strobe(struct sed1335_bus *bus, struct gpio_desc *strobe)
{
	set_line(bus, strobe, false);
	bus->ended_at = arrival(bus->link);
	settle(bus, bus->ended_at);
}

static void start_write(struct sed1335_bus *bus, struct change *change)
{
	struct sed1335_gpio *gpio = bus->link;

	if (change->count && !gpio->sleeps)
		set_data(bus, change);
	gpio->byte = change->byte;

	sed1335_bus_wait(bus, bus->ended_at, bus->gap_ns);
	if (gpio->sleeps) {
		/* The data is taken as the strobe ends, so one transfer can carry both. */
		change->values |= BIT(change->count);
		change->lines[change->count++] = gpio->write_strobe;
		set_lines(bus, change);
	} else {
		set_line(bus, gpio->write_strobe, true);
	}
}

/* Work is done while the chip needs time: a byte is planned in a strobe, and set in the gap. */
static void gpio_write(struct sed1335_bus *bus, const u8 *data, size_t len)
{
	struct sed1335_gpio *gpio = bus->link;
	struct change change;
	u64 started_at;

	plan_change(gpio, *data, &change);
	while (len-- && !bus->error) {
		start_write(bus, &change);
		started_at = arrival(gpio);
		if (len)
			plan_change(gpio, *++data, &change);
		sed1335_bus_wait(bus, started_at, SED1335_STROBE_NS);
		end_strobe(bus, gpio->write_strobe);
	}
}

static u8 gpio_read(struct sed1335_bus *bus)
{
	struct sed1335_gpio *gpio = bus->link;
	u8 byte;

	sed1335_bus_wait(bus, bus->ended_at, bus->gap_ns);
	set_line(bus, gpio->read_strobe, true);
	sed1335_bus_wait(bus, arrival(gpio), SED1335_STROBE_NS);
	byte = get_data(bus);
	end_strobe(bus, gpio->read_strobe);
	return byte;
}

static u8 gpio_loop_back(struct sed1335_bus *bus, u8 pattern)
{
	struct sed1335_gpio *gpio = bus->link;
	struct change change;

	plan_change(gpio, pattern, &change);
	set_data(bus, &change);
	gpio->byte = pattern;
	sed1335_bus_wait(bus, arrival(gpio), LOOP_BACK_NS);
	return get_data(bus);
}

static void gpio_end(struct sed1335_bus *bus)
{
	struct sed1335_gpio *gpio = bus->link;

	if (bus->error) {
		/* Any line may have been left at any level. */
		end_strobe(bus, gpio->write_strobe);
		end_strobe(bus, gpio->read_strobe);
		gpio->direction = UNKNOWN;
	}

	if (gpio->selected)
		set_line(bus, gpio->chip_select, false);
	gpio->selected = false;
}

static const struct sed1335_bus_ops gpio_ops = {
	.prepare = gpio_prepare,
	.write = gpio_write,
	.read = gpio_read,
	.loop_back = gpio_loop_back,
	.end = gpio_end,
};

/*
 * Behind PCIe, as on a Raspberry Pi 5, writes return at once and can bunch up on
 * their way. Only a read waits for them, and its slowness gives such a host away.
 */
static void time_calls(struct sed1335_gpio *gpio)
{
	u64 writes_ns = U64_MAX, reads_ns = U64_MAX;
	unsigned int round, i;

	/* The best of each, which no interrupt has lengthened. The strobe stays idle. */
	for (round = 0; round < TIMED_ROUNDS; round++) {
		u64 start = ktime_get_ns(), middle;

		for (i = 0; i < TIMED_CALLS; i++)
			gpiod_set_value_cansleep(gpio->write_strobe, false);
		middle = ktime_get_ns();
		for (i = 0; i < TIMED_CALLS; i++)
			gpiod_get_raw_value_cansleep(gpio->write_strobe);

		writes_ns = min(writes_ns, middle - start);
		reads_ns = min(reads_ns, ktime_get_ns() - middle);
	}

	/* A clock too coarse to see the reads cannot rule it out. */
	gpio->posted = !reads_ns || reads_ns > writes_ns + TIMED_CALLS * ROUND_TRIP_NS;
	gpio->quick = writes_ns < TIMED_CALLS * QUICK_CALL_NS;
}

static int get_optional_line(struct device *dev, const char *name, struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(dev, name, GPIOD_OUT_LOW);
	if (IS_ERR(*line))
		return dev_err_probe(dev, PTR_ERR(*line), "cannot get %s-gpios\n", name);

	return 0;
}

static int get_strobes(struct sed1335_gpio *gpio, struct device *dev)
{
	struct gpio_desc *wr, *rd, *enable, *rw;
	int ret;

	ret = get_optional_line(dev, "wr", &wr) ?:
	      get_optional_line(dev, "rd", &rd) ?:
	      get_optional_line(dev, "enable", &enable) ?:
	      get_optional_line(dev, "rw", &rw);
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
	ret = get_optional_line(dev, "cs", &gpio->chip_select) ?: get_strobes(gpio, dev);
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

	gpio->sleeps = gpiod_cansleep(gpio->write_strobe);
	if (!gpio->sleeps)
		time_calls(gpio);

	bus->can_read = gpio->read_strobe;
	bus->link = gpio;
	bus->ops = &gpio_ops;
	return 0;
}
