// SPDX-License-Identifier: GPL-2.0
/* Transfers, on whichever kind of bus the firmware describes. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/string.h>

#include <monolcd/property.h>

#include "ops.h"
#include "../sed1335_opcodes.h"

/* A cycle is the strobe, however long that was, and then a gap (page 83). */
#define GAP_CLOCKS		4

#define MAX_STROBE_NS		10000
#define BYTES_BETWEEN_BREAKS	256
/* Fewer writes than this are too few to time. */
#define TIMED_BYTES		8

static u8 sed1335_bus_cross(const struct sed1335_bus *bus, u8 byte)
{
	if (unlikely(bus->crossed) && hweight8(byte & bus->crossed) == 1)
		return byte ^ bus->crossed;

	return byte;
}

/* Every access does this, but a caller may have the slow part over with beforehand. */
void sed1335_bus_prepare(struct sed1335_bus *bus, enum sed1335_access access)
{
	/* The clock source can change at any time. This figure is rounded down. */
	if (!bus->tick_ns)
		bus->tick_ns = ktime_get_resolution_ns() + 1;

	if (!bus->error)
		bus->ops->prepare(bus, access & 1, access >= SED1335_READ_STATUS);
}

/* A running mean, in which a write that was preempted counts as at most twice the usual. */
static void sed1335_bus_note_speed(struct sed1335_bus *bus, u64 write_ns)
{
	u64 mean_ns = bus->write_ns ?: min_t(u64, write_ns, NSEC_PER_SEC);

	bus->write_ns = (7 * mean_ns + min(write_ns, 2 * mean_ns)) / 8;
}

static void sed1335_bus_write_bytes(struct sed1335_bus *bus, enum sed1335_access access,
				    const u8 *data, size_t len)
{
	size_t count;

	if (len)
		sed1335_bus_prepare(bus, access);

	for (; len && !bus->error; len -= count, data += count) {
		u8 first = sed1335_bus_cross(bus, *data);
		u64 before = bus->ended_at;

		count = bus->crossed ? 1 : min_t(size_t, len, BYTES_BETWEEN_BREAKS);
		bus->ops->write(bus, bus->crossed ? &first : data, count);
		if (count >= TIMED_BYTES)
			sed1335_bus_note_speed(bus, div_u64(bus->ended_at - before, count));
		cond_resched();
	}
}

static void sed1335_bus_read_bytes(struct sed1335_bus *bus, enum sed1335_access access, u8 *data,
				   size_t len)
{
	memset(data, 0, len);
	if (len)
		sed1335_bus_prepare(bus, access);

	while (len-- && !bus->error)
		*data++ = sed1335_bus_cross(bus, bus->ops->read(bus));
}

void sed1335_bus_write_command(struct sed1335_bus *bus, u8 command)
{
	sed1335_bus_write_bytes(bus, SED1335_WRITE_COMMAND, &command, 1);

	bus->gap_ns = bus->memory_gap_ns;
	if (command != SED1335_MWRITE && command != SED1335_MREAD)
		bus->gap_ns += SED1335_OTHER_COMMAND_NS;
}

void sed1335_bus_write_data(struct sed1335_bus *bus, const u8 *data, size_t len)
{
	sed1335_bus_write_bytes(bus, SED1335_WRITE_DATA, data, len);
}

void sed1335_bus_read_data(struct sed1335_bus *bus, u8 *data, size_t len)
{
	sed1335_bus_read_bytes(bus, SED1335_READ_DATA, data, len);
}

u8 sed1335_bus_read_status(struct sed1335_bus *bus)
{
	u8 status;

	sed1335_bus_read_bytes(bus, SED1335_READ_STATUS, &status, 1);
	return status;
}

/* Drives the data lines, unseen by the chip. Returns the levels that they take, or an error. */
int sed1335_bus_loop_back(struct sed1335_bus *bus, u8 pattern)
{
	if (!bus->ops->loop_back)
		return -EOPNOTSUPP;

	sed1335_bus_prepare(bus, SED1335_WRITE_DATA);
	return bus->error ?: bus->ops->loop_back(bus, pattern);
}

int sed1335_bus_end(struct sed1335_bus *bus)
{
	int ret;

	if (bus->ops->end)
		bus->ops->end(bus);

	ret = bus->error;
	bus->error = 0;
	bus->tick_ns = 0;
	return ret;
}

int sed1335_bus_init(struct sed1335_bus *bus, struct device *dev, u32 clock_hz)
{
	bool mapped = device_property_present(dev, "reg");
	/* The lines may also come from a lookup table. */
	bool on_gpios = device_property_present(dev, "data-gpios") || gpiod_count(dev, "data") > 0;
	int ret;

	if (mapped == on_gpios)
		return dev_err_probe(dev, -EINVAL,
				     "give either data-gpios (GPIO bus) or reg (memory bus)\n");

	bus->strobe_ns = SED1335_STROBE_NS;
	ret = monolcd_property_read_range(dev, "epson,strobe-ns", SED1335_STROBE_NS, MAX_STROBE_NS,
					  &bus->strobe_ns);
	if (ret)
		return ret;

	bus->memory_gap_ns = GAP_CLOCKS * DIV_ROUND_UP(NSEC_PER_SEC, clock_hz);
	ret = mapped ? sed1335_mmio_init(bus, dev) : sed1335_gpio_init(bus, dev);
	if (ret)
		return ret;

	dev_info(dev, "bus: %s\n", bus->name);
	return 0;
}
