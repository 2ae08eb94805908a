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

static void note_result(struct sed1335_bus *bus, int ret)
{
	if (unlikely(ret < 0) && !bus->error)
		bus->error = ret;
}

static void set_line(struct sed1335_bus *bus, struct gpio_desc *line, bool value)
{
	note_result(bus, gpiod_set_value_cansleep(line, value));
}

/* gpiolib's time goes by calls and by lines: one call, with only the lines that change. */
static void set_changed_lines(struct sed1335_bus *bus, u8 byte, struct gpio_desc *strobe)
{
	struct gpio_desc *lines[SED1335_DATA_LINES + 1];
	unsigned long changed, values = 0;
	unsigned int count = 0;

	for (changed = byte ^ bus->byte; changed; changed &= changed - 1) {
		unsigned int i = __ffs(changed);

		values |= (byte >> i & 1) << count;
		lines[count++] = bus->data[i];
	}

	if (strobe) {
		values |= BIT(count);
		lines[count++] = strobe;
	}

	note_result(bus, gpiod_set_array_value_cansleep(count, lines, NULL, &values));
}

/* Sets the data lines, and asserts @strobe if there is one. */
static void set_data(struct sed1335_bus *bus, u8 byte, struct gpio_desc *strobe)
{
	struct gpio_descs *port = bus->port;
	unsigned long values = byte;

	if (byte == bus->byte) {
		set_line(bus, strobe, true);
	} else if (port && !bus->swapped) {
		note_result(bus, gpiod_set_array_value_cansleep(port->ndescs, port->desc,
								port->info, &values));
		set_line(bus, strobe, true);
	} else {
		set_changed_lines(bus, byte, strobe);
	}

	bus->byte = byte;
}

static u8 get_data_levels(struct sed1335_bus *bus)
{
	unsigned long values = 0;

	note_result(bus, gpiod_get_array_value_cansleep(SED1335_DATA_LINES, bus->data, NULL,
							&values));
	return values;
}

static void address_chip(struct sed1335_bus *bus, bool a0)
{
	if (!bus->selected)
		set_line(bus, bus->chip_select, true);
	if (!bus->selected || bus->a0_level != a0)
		set_line(bus, bus->a0, a0);

	bus->selected = true;
	bus->a0_level = a0;
}

static void take_data_lines(struct sed1335_bus *bus)
{
	unsigned int i;

	if (bus->direction == SED1335_BUS_OUT)
		return;

	/* First, for R/W may also turn a level shifter around. */
	set_line(bus, bus->read_not_write, false);
	ndelay(OUTPUT_DISABLE_NS);

	for (i = 0; i < SED1335_DATA_LINES; i++)
		note_result(bus, gpiod_direction_output(bus->data[i], 0));
	bus->byte = 0;
	bus->direction = SED1335_BUS_OUT;
}

static void release_data_lines(struct sed1335_bus *bus)
{
	unsigned int i;

	if (bus->direction == SED1335_BUS_IN)
		return;

	for (i = 0; i < SED1335_DATA_LINES; i++)
		note_result(bus, gpiod_direction_input(bus->data[i]));
	bus->direction = SED1335_BUS_IN;

	if (!bus->error)
		set_line(bus, bus->read_not_write, true);
}

/*
 * A strobe's start and its end each come a whole cycle after the last one's,
 * even if that was stretched by an interrupt. Time spent in gpiolib counts.
 */
static u64 hold_strobe(struct sed1335_bus *bus)
{
	u64 started_at = ktime_get_ns();
	u64 since_last_end = started_at - bus->ended_at;

	if (since_last_end < bus->cycle_ns - STROBE_NS)
		ndelay(bus->cycle_ns - (u32)since_last_end);
	else
		ndelay(STROBE_NS);

	return started_at;
}

static void end_strobe(struct sed1335_bus *bus, struct gpio_desc *strobe, u64 started_at)
{
	u64 since_start;

	set_line(bus, strobe, false);
	bus->ended_at = ktime_get_ns();

	since_start = bus->ended_at - started_at;
	if (since_start < bus->cycle_ns)
		ndelay(bus->cycle_ns - (u32)since_start);
}

/* The chip takes the data as the strobe ends, so it may change as the strobe starts. */
static void write_cycles(struct sed1335_bus *bus, bool a0, const u8 *data, size_t len)
{
	if (bus->error || !len)
		return;

	address_chip(bus, a0);
	take_data_lines(bus);

	while (len-- && !bus->error) {
		set_data(bus, *data++, bus->write_strobe);
		end_strobe(bus, bus->write_strobe, hold_strobe(bus));

		if (len % 256 == 255)
			cond_resched();
	}
}

static void read_cycles(struct sed1335_bus *bus, bool a0, u8 *data, size_t len)
{
	memset(data, 0, len);
	if (bus->error || !len)
		return;

	address_chip(bus, a0);
	release_data_lines(bus);

	while (len-- && !bus->error) {
		u64 started_at;

		set_line(bus, bus->read_strobe, true);
		started_at = hold_strobe(bus);
		*data++ = get_data_levels(bus);
		end_strobe(bus, bus->read_strobe, started_at);
	}
}

void sed1335_bus_write_command(struct sed1335_bus *bus, u8 command)
{
	cond_resched();
	write_cycles(bus, true, &command, 1);
}

void sed1335_bus_write_data(struct sed1335_bus *bus, const u8 *data, size_t len)
{
	write_cycles(bus, false, data, len);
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
	set_data(bus, pattern, NULL);
	/* A long cable's charging time. */
	udelay(1);
	return get_data_levels(bus);
}

/* Crosses two data lines, until it is called again with the same two. */
void sed1335_bus_swap_lines(struct sed1335_bus *bus, unsigned int a, unsigned int b)
{
	swap(bus->data[a], bus->data[b]);
	bus->swapped = !bus->swapped;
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
	struct gpio_descs *data;
	int i, ret;

	if (gpiod_count(dev, "data") != SED1335_DATA_LINES)
		return dev_err_probe(dev, -EINVAL, "data-gpios must list %d lines, DB0 first\n",
				     SED1335_DATA_LINES);

	/* With these idle, the chip cannot be driving the data lines. */
	ret = get_optional_line(dev, "cs", &bus->chip_select) ?: get_strobes(bus, dev);
	if (ret)
		return ret;

	bus->a0 = devm_gpiod_get(dev, "a0", GPIOD_OUT_LOW);
	if (IS_ERR(bus->a0))
		return dev_err_probe(dev, PTR_ERR(bus->a0), "cannot get a0-gpios\n");

	data = devm_gpiod_get_array(dev, "data", GPIOD_OUT_LOW);
	if (IS_ERR(data))
		return dev_err_probe(dev, PTR_ERR(data), "cannot get data-gpios\n");

	memcpy(bus->data, data->desc, sizeof(bus->data));
	if (data->info)
		bus->port = data;

	for (i = 0; i < SED1335_DATA_LINES; i++)
		compat_link_to_gpio(dev, bus->data[i]);
	compat_link_to_gpio(dev, bus->write_strobe);

	bus->cycle_ns = STROBE_NS + CYCLE_EXTRA_NS +
			CYCLE_CLOCKS * DIV_ROUND_UP(NSEC_PER_SEC, clock_hz);
	return 0;
}
