/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KS0070B_BUS_H
#define KS0070B_BUS_H

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "ks0070b_pace.h"

struct device;
struct ks0070b_bus;

/* A 40x4 module has two, which share every line but E. */
#define KS0070B_MAX_CHIPS	2

/* A write was too long for the bus, and part of it may have gone out. The next will fit. */
#define KS0070B_CUT_SHORT	(-EMSGSIZE)

/* E is last, so that it moves last where one call takes several transfers. */
enum ks0070b_line {
	KS0070B_DB0,
	KS0070B_DB4 = 4,
	KS0070B_DB7 = 7,
	KS0070B_RS,
	KS0070B_RW,
	KS0070B_E,
	KS0070B_NUM_LINES = KS0070B_E + KS0070B_MAX_CHIPS
};

/**
 * struct ks0070b_duration - how long an operation keeps a chip busy
 * @soonest_ns: polling the busy flag before this would be in vain
 * @latest_ns: with the slowest oscillator that the module may have
 */
struct ks0070b_duration {
	u32 soonest_ns;
	u32 latest_ns;
};

/**
 * struct ks0070b_target - one chip's place on a bus
 * @bus: the bus
 * @index: which E line is the chip's
 * @polling: wait on the busy flag, and not by the clock; never on a slow bus
 * @pace: what the busy flag has shown of a write to RAM
 */
struct ks0070b_target {
	struct ks0070b_bus *bus;
	unsigned int index;
	bool polling;
	struct ks0070b_pace pace;
};

/**
 * struct ks0070b_bus_ops - what each kind of bus does in its own way
 *
 * An operation does not wait for the chip to execute it. The next one for that
 * chip does, and while polling gives -ETIMEDOUT if the busy flag never clears.
 *
 * @restart: end any pulse of E, trusting nothing that was set before
 * @strobe: pulse E once, at once, with RS low. Four lines carry the top of the byte.
 * @write: give the chip a byte, which keeps it busy for the given time. May be queued.
 * @read: return a byte of RAM or, with RS low, the status once that is at rest
 * @sense: drive a data line or RS while no chip listens, and return its real level
 * @park: set every bus line low. May be queued.
 * @backlight: switch the light, if there is one. May be queued.
 * @commit: optional; send what is queued
 */
struct ks0070b_bus_ops {
	int (*restart)(struct ks0070b_target *target);
	int (*strobe)(struct ks0070b_target *target, u8 value);
	int (*write)(struct ks0070b_target *target, bool rs, u8 value,
		     const struct ks0070b_duration *duration);
	int (*read)(struct ks0070b_target *target, bool rs);
	int (*sense)(struct ks0070b_bus *bus, enum ks0070b_line line, bool level);
	int (*park)(struct ks0070b_bus *bus);
	int (*backlight)(struct ks0070b_bus *bus, bool on);
	int (*commit)(struct ks0070b_bus *bus);
};

/**
 * struct ks0070b_bus - the way to a module
 * @ops: its kind
 * @chips: the number of E lines
 * @eight_bit: DB0 to DB3 are wired too
 * @slow: a poll outlasts any instruction, and moving RS costs a transfer
 * @readable: the board lets a chip drive the data lines
 * @instruction: the time of most instructions
 * @ram_write: of a write to RAM
 * @ram_read: of a read of it
 * @home: of Clear Display and Return Home
 * @settle_ns: from the end of the busy time to a valid address counter
 *
 * ks0070b_bus_init() sets @readable and the times. The caller serialises all
 * use. Every function may sleep.
 */
struct ks0070b_bus {
	const struct ks0070b_bus_ops *ops;
	unsigned int chips;
	bool eight_bit;
	bool slow;
	bool readable;
	struct ks0070b_duration instruction;
	struct ks0070b_duration ram_write;
	struct ks0070b_duration ram_read;
	struct ks0070b_duration home;
	u32 settle_ns;
};

void ks0070b_wait_since(ktime_t start, u64 ns);

static inline void ks0070b_wait(u64 ns)
{
	ks0070b_wait_since(ktime_get(), ns);
}

int ks0070b_bus_init(struct ks0070b_bus *bus, struct device *dev);
int ks0070b_bus_reset(struct ks0070b_target *target, u8 function);
int ks0070b_bus_command(struct ks0070b_target *target, u8 instruction);

static inline int ks0070b_bus_write(struct ks0070b_target *target, u8 data)
{
	return target->bus->ops->write(target, true, data, &target->bus->ram_write);
}

/* The byte at the address counter, which must have been set since the last write. */
static inline int ks0070b_bus_read(struct ks0070b_target *target)
{
	return target->bus->ops->read(target, true);
}

/* The busy flag and the address counter. */
static inline int ks0070b_bus_status(struct ks0070b_target *target)
{
	return target->bus->ops->read(target, false);
}

static inline int ks0070b_bus_commit(struct ks0070b_bus *bus)
{
	return bus->ops->commit ? bus->ops->commit(bus) : 0;
}

#endif
