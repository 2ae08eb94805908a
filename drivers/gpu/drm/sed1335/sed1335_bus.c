// SPDX-License-Identifier: GPL-2.0
/*
 * The SED1335's 8080 and 6800 parallel buses, on GPIOs.
 *
 * Times are the slowest of both buses and both supply voltages (RA8835
 * specification, pages 83 and 84). The address setup and the hold times, 10 ns
 * at most, are shorter than the gpiolib call that comes between the edges.
 */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/string.h>
#include <linux/timekeeping.h>

#include "sed1335_bus.h"

/* The strobe's width, which also covers the data setup and access times. */
#define STROBE_NS		150
/* A cycle is the strobe, four clock periods, and this. */
#define CYCLE_EXTRA_NS		30
#define CYCLE_CLOCKS		4
/* How long the chip goes on driving the data lines after a read. */
#define OUTPUT_DISABLE_NS	75

#define A0_INDEX		SED1335_DATA_LINES
#define A0_HIGH			BIT(A0_INDEX)

static void note_result(struct sed1335_bus *bus, int ret)
{
	if (unlikely(ret < 0) && !bus->error)
		bus->error = ret;
}

static void set_line(struct sed1335_bus *bus, struct gpio_desc *line, bool value)
{
	note_result(bus, gpiod_set_value_cansleep(line, value));
}

/* gpiolib's time goes by the number of lines, so pass only those that change. */
static void set_levels(struct sed1335_bus *bus, unsigned int levels)
{
	struct gpio_desc *lines[ARRAY_SIZE(bus->lines)];
	unsigned int changed = levels ^ bus->levels;
	unsigned long values = 0;
	unsigned int count = 0;

	if (!changed)
		return;

	do {
		unsigned int i = __ffs(changed);

		values |= (levels >> i & 1) << count;
		lines[count++] = bus->lines[i];
		changed &= changed - 1;
	} while (changed);

	note_result(bus, gpiod_set_array_value_cansleep(count, lines, NULL, &values));
	bus->levels = levels;
}

static u8 get_data_levels(struct sed1335_bus *bus)
{
	unsigned long values = 0;

	note_result(bus, gpiod_get_array_value_cansleep(SED1335_DATA_LINES, bus->lines, NULL,
							&values));
	return values;
}

static void select_chip(struct sed1335_bus *bus)
{
	if (bus->selected)
		return;

	set_line(bus, bus->chip_select, true);
	bus->selected = true;
}

static void take_data_lines(struct sed1335_bus *bus)
{
	unsigned int i;

	if (bus->direction == SED1335_BUS_OUT)
		return;

	/* First, for R/W may also turn a level shifter around. */
	set_line(bus, bus->read_not_write, false);
	ndelay(OUTPUT_DISABLE_NS);

	for (i = 0; i < ARRAY_SIZE(bus->lines); i++)
		note_result(bus, gpiod_direction_output(bus->lines[i], 0));
	bus->levels = 0;
	bus->direction = SED1335_BUS_OUT;
}

static void release_data_lines(struct sed1335_bus *bus)
{
	unsigned int i;

	if (bus->direction == SED1335_BUS_IN)
		return;

	for (i = 0; i < SED1335_DATA_LINES; i++)
		note_result(bus, gpiod_direction_input(bus->lines[i]));
	bus->direction = SED1335_BUS_IN;

	if (!bus->error)
		set_line(bus, bus->read_not_write, true);
}

/* The time spent in gpiolib since the last strobe counts towards the cycle. */
static void start_strobe(struct sed1335_bus *bus, struct gpio_desc *strobe)
{
	s64 early_ns = bus->ready_at - ktime_get_ns();

	if (early_ns > 0)
		ndelay((u32)early_ns);

	set_line(bus, strobe, true);
	ndelay(STROBE_NS);
}

static void end_strobe(struct sed1335_bus *bus, struct gpio_desc *strobe)
{
	set_line(bus, strobe, false);
	bus->ready_at = ktime_get_ns() + bus->recovery_ns;
}

static void write_cycles(struct sed1335_bus *bus, unsigned int a0, const u8 *data, size_t len)
{
	if (bus->error)
		return;

	select_chip(bus);
	take_data_lines(bus);

	while (len--) {
		set_levels(bus, a0 | *data++);
		if (bus->error)
			return;

		start_strobe(bus, bus->write_strobe);
		end_strobe(bus, bus->write_strobe);

		if (len % 256 == 255)
			cond_resched();
	}
}

static void read_cycles(struct sed1335_bus *bus, bool a0, u8 *data, size_t len)
{
	memset(data, 0, len);
	if (bus->error)
		return;

	select_chip(bus);
	release_data_lines(bus);
	set_line(bus, bus->lines[A0_INDEX], a0);

	while (len-- && !bus->error) {
		start_strobe(bus, bus->read_strobe);
		*data++ = get_data_levels(bus);
		end_strobe(bus, bus->read_strobe);
	}
}

void sed1335_bus_write_command(struct sed1335_bus *bus, u8 command)
{
	cond_resched();
	write_cycles(bus, A0_HIGH, &command, 1);
}

void sed1335_bus_write_data(struct sed1335_bus *bus, const u8 *data, size_t len)
{
	write_cycles(bus, 0, data, len);
}

void sed1335_bus_read_data(struct sed1335_bus *bus, u8 *data, size_t len)
{
	read_cycles(bus, true, data, len);
}

u8 sed1335_bus_read_status(struct sed1335_bus *bus)
{
	u8 status;

	read_cycles(bus, false, &status, 1);
	return status;
}

/* Drive the data lines, unseen by the chip, and return the levels that they take. */
u8 sed1335_bus_loop_back(struct sed1335_bus *bus, u8 pattern)
{
	take_data_lines(bus);
	set_levels(bus, pattern);
	/* A long cable's charging time. */
	udelay(1);
	return get_data_levels(bus);
}

void sed1335_bus_swap_lines(struct sed1335_bus *bus, unsigned int a, unsigned int b)
{
	swap(bus->lines[a], bus->lines[b]);
	bus->direction = SED1335_BUS_UNKNOWN;
}

int sed1335_bus_end(struct sed1335_bus *bus)
{
	int ret;

	if (bus->error) {
		/* Any line may have been left at any level. */
		set_line(bus, bus->write_strobe, false);
		set_line(bus, bus->read_strobe, false);
		bus->direction = SED1335_BUS_UNKNOWN;
	}

	if (bus->selected)
		set_line(bus, bus->chip_select, false);
	bus->selected = false;

	ret = bus->error;
	bus->error = 0;
	return ret;
}

static int get_optional_line(struct device *dev, const char *name, struct gpio_desc **line)
{
	*line = devm_gpiod_get_optional(dev, name, GPIOD_OUT_LOW);
	if (IS_ERR(*line))
		return dev_err_probe(dev, PTR_ERR(*line), "cannot get %s-gpios\n", name);

	return 0;
}

static int get_strobes(struct sed1335_bus *bus, struct device *dev)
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

	bus->write_strobe = wr ?: enable;
	bus->read_strobe = rw ? enable : rd;
	bus->read_not_write = rw;
	return 0;
}

int sed1335_bus_init(struct sed1335_bus *bus, struct device *dev, u32 clock_hz)
{
	unsigned int i;
	int ret;

	if (gpiod_count(dev, "data") != SED1335_DATA_LINES)
		return dev_err_probe(dev, -EINVAL, "data-gpios must list %d lines, DB0 first\n",
				     SED1335_DATA_LINES);

	/* With these idle, the chip cannot be driving the data lines. */
	ret = get_optional_line(dev, "cs", &bus->chip_select) ?: get_strobes(bus, dev);
	if (ret)
		return ret;

	bus->lines[A0_INDEX] = devm_gpiod_get(dev, "a0", GPIOD_OUT_LOW);
	if (IS_ERR(bus->lines[A0_INDEX]))
		return dev_err_probe(dev, PTR_ERR(bus->lines[A0_INDEX]), "cannot get a0-gpios\n");

	for (i = 0; i < SED1335_DATA_LINES; i++) {
		bus->lines[i] = devm_gpiod_get_index(dev, "data", i, GPIOD_OUT_LOW);
		if (IS_ERR(bus->lines[i]))
			return dev_err_probe(dev, PTR_ERR(bus->lines[i]),
					     "cannot get DB%u of data-gpios\n", i);
	}

	bus->recovery_ns = CYCLE_CLOCKS * DIV_ROUND_UP(NSEC_PER_SEC, clock_hz) + CYCLE_EXTRA_NS;
	return 0;
}
