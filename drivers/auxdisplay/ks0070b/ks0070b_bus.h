/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KS0070B_BUS_H
#define KS0070B_BUS_H

#include <linux/ktime.h>
#include <linux/types.h>

#include "ks0070b_pace.h"
#include "ks0070b_pins.h"

/**
 * struct ks0070b_duration - how long an operation keeps the chip busy
 * @soonest_ns: polling the busy flag before this would be in vain
 * @latest_ns: with the slowest oscillator that the module may have
 */
struct ks0070b_duration {
	u32 soonest_ns;
	u32 latest_ns;
};

/**
 * struct ks0070b_bus - the way to one chip
 * @pins: its lines
 * @polling: wait on the busy flag, and not by the clock
 * @instruction: most instructions
 * @ram_write: a write to RAM
 * @ram_read: a read of it
 * @home: Clear Display and Return Home
 * @settle_ns: from the end of the busy time to a valid address counter
 * @pace: what the busy flag has shown of @ram_write
 * @pending: the operation that the chip may still be busy with, or NULL
 * @started: a time just after that began
 *
 * The caller serialises all use. Every function may sleep.
 */
struct ks0070b_bus {
	struct ks0070b_pins pins;
	bool polling;
	struct ks0070b_duration instruction;
	struct ks0070b_duration ram_write;
	struct ks0070b_duration ram_read;
	struct ks0070b_duration home;
	u32 settle_ns;
	struct ks0070b_pace pace;
	const struct ks0070b_duration *pending;
	ktime_t started;
};

int ks0070b_bus_init(struct ks0070b_bus *bus, struct device *dev);
int ks0070b_bus_reset(struct ks0070b_bus *bus, u8 function);

/* While polling, these give -ETIMEDOUT if the busy flag never clears. */
int ks0070b_bus_command(struct ks0070b_bus *bus, u8 instruction);
int ks0070b_bus_write(struct ks0070b_bus *bus, u8 data);
int ks0070b_bus_read(struct ks0070b_bus *bus);
int ks0070b_bus_status(struct ks0070b_bus *bus);
int ks0070b_bus_park(struct ks0070b_bus *bus);

#endif
