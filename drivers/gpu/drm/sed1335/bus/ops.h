/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What each kind of bus provides, and the timing that all must keep. Times are the
 * slowest of both bus families and both supplies (RA8835 specification, pages 83 and 84).
 */
#ifndef SED1335_BUS_OPS_H
#define SED1335_BUS_OPS_H

#include <linux/delay.h>
#include <linux/math.h>
#include <linux/timekeeping.h>

#include "bus.h"

/* The strobe's width, which also covers the data setup and access times. */
#define SED1335_STROBE_NS		150U
/* What the gap between strobes needs on top of its clocks, outside MWRITE and MREAD. */
#define SED1335_OTHER_COMMAND_NS	30
/* A clock with a longer tick, such as one of 32 kHz, is no use for timing the bus. */
#define SED1335_MAX_TICK_NS		2000

/**
 * struct sed1335_bus_ops - a kind of bus; failures go to &sed1335_bus.error
 * @prepare: set A0 and the direction for the strobes that follow
 * @write: a strobe for each of one or more bytes, each no sooner than the gap allows
 * @read: the same for one byte
 * @loop_back: optional; drive the data lines with no strobe, and return their levels
 * @end: optional; the transfer is over
 */
struct sed1335_bus_ops {
	void (*prepare)(struct sed1335_bus *bus, bool a0, bool reading);
	void (*write)(struct sed1335_bus *bus, const u8 *data, size_t len);
	u8 (*read)(struct sed1335_bus *bus);
	u8 (*loop_back)(struct sed1335_bus *bus, u8 pattern);
	void (*end)(struct sed1335_bus *bus);
};

int sed1335_gpio_init(struct sed1335_bus *bus, struct device *dev);
int sed1335_mmio_init(struct sed1335_bus *bus, struct device *dev);

/*
 * Waits until @ns have surely passed since ktime_get_ns() gave @since, which may have
 * been a whole tick late. ndelay() rounds down to its timer's tick, so it will not do.
 */
static inline void sed1335_bus_wait(const struct sed1335_bus *bus, u64 since, unsigned int ns)
{
	if (unlikely(bus->tick_ns > SED1335_MAX_TICK_NS)) {
		udelay(DIV_ROUND_UP(ns, NSEC_PER_USEC) + 1);
		return;
	}

	while (ktime_get_ns() - since < ns + bus->tick_ns)
		cpu_relax();
}

#endif
