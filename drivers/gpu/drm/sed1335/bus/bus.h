/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The SED1335's parallel bus, on GPIOs or in the CPU's address space.
 *
 * A transfer is any number of accesses, closed by sed1335_bus_end(). After a
 * failure the rest of the transfer is skipped, so only its end needs a check.
 * Every function may sleep, and the caller serialises them.
 */
#ifndef SED1335_BUS_H
#define SED1335_BUS_H

#include <linux/types.h>

struct device;
struct sed1335_bus_ops;

#define SED1335_DATA_LINES	8

/* Bit 0 is the level of A0. */
enum sed1335_access {
	SED1335_WRITE_DATA,
	SED1335_WRITE_COMMAND,
	SED1335_READ_STATUS,
	SED1335_READ_DATA,
};

/**
 * struct sed1335_bus - the way to one controller
 * @ops: the kind of bus
 * @name: what the log calls it
 * @link: that kind's own state
 * @can_read: the chip may drive the data lines
 * @crossed: two data lines that have changed places, as a mask, or 0
 * @strobe_ns: how long a strobe lasts
 * @gap_ns: the least time from a strobe's end to the next one's start
 * @memory_gap_ns: what that is within MWRITE and MREAD
 * @tick_ns: the step of ktime_get_ns(), during this transfer
 * @ended_at: a reading of that clock from after the last strobe
 * @write_ns: what a write has lately taken, or 0 before any long transfer
 * @error: the first failure of this transfer
 */
struct sed1335_bus {
	const struct sed1335_bus_ops *ops;
	const char *name;
	void *link;
	bool can_read;
	u8 crossed;
	u32 strobe_ns;
	unsigned int gap_ns;
	unsigned int memory_gap_ns;
	unsigned int tick_ns;
	u64 ended_at;
	unsigned int write_ns;
	int error;
};

int sed1335_bus_init(struct sed1335_bus *bus, struct device *dev, u32 clock_hz);

static inline bool sed1335_bus_can_read(const struct sed1335_bus *bus)
{
	return bus->can_read;
}

void sed1335_bus_prepare(struct sed1335_bus *bus, enum sed1335_access access);
void sed1335_bus_write_command(struct sed1335_bus *bus, u8 command);
void sed1335_bus_write_data(struct sed1335_bus *bus, const u8 *data, size_t len);
void sed1335_bus_read_data(struct sed1335_bus *bus, u8 *data, size_t len);
u8 sed1335_bus_read_status(struct sed1335_bus *bus);
int sed1335_bus_loop_back(struct sed1335_bus *bus, u8 pattern);
int sed1335_bus_end(struct sed1335_bus *bus);

#endif
