/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KS0070B_BUS_H
#define KS0070B_BUS_H

#include <linux/ktime.h>
#include <linux/types.h>

struct device;
struct gpio_desc;

/* E is last, so that it moves last where one call takes several transfers. */
enum ks0070b_line {
	KS0070B_DB0,
	KS0070B_DB4 = 4,
	KS0070B_DB7 = 7,
	KS0070B_RS,
	KS0070B_RW,
	KS0070B_BACKLIGHT,
	KS0070B_E,
	KS0070B_NUM_LINES
};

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
 * struct ks0070b_bus - the GPIO lines to one chip
 * @gpios: by enum ks0070b_line; NULL where not wired
 * @data_lines: DB0-7 or DB4-7. This and the next four are masks of lines
 * @levels: what the outputs were last set to
 * @known: the lines for which @levels holds
 * @inputs: the data lines known to be inputs
 * @outputs: the data lines known to be outputs
 * @readable: the board lets the chip drive the data lines
 * @slow: the lines are behind an expander, where a poll outlasts any instruction
 * @polling: wait on the busy flag, and not by the clock
 * @instruction: most instructions
 * @ram_access: a read or write of RAM
 * @home: Clear Display and Return Home
 * @settle_ns: from the end of the busy time to a valid address counter
 * @pending: the operation that the chip may still be busy with, or NULL
 * @started: when that began
 *
 * The caller serialises all use. Every function may sleep.
 */
struct ks0070b_bus {
	struct gpio_desc *gpios[KS0070B_NUM_LINES];
	unsigned long data_lines;
	unsigned long levels;
	unsigned long known;
	unsigned long inputs;
	unsigned long outputs;
	bool readable;
	bool slow;
	bool polling;
	struct ks0070b_duration instruction;
	struct ks0070b_duration ram_access;
	struct ks0070b_duration home;
	u32 settle_ns;
	const struct ks0070b_duration *pending;
	ktime_t started;
};

static inline bool ks0070b_bus_is_8bit(const struct ks0070b_bus *bus)
{
	return bus->data_lines & BIT(KS0070B_DB0);
}

int ks0070b_bus_init(struct ks0070b_bus *bus, struct device *dev);
int ks0070b_bus_reset(struct ks0070b_bus *bus, u8 function);

/* While polling, these give -ETIMEDOUT if the busy flag never clears. */
int ks0070b_bus_command(struct ks0070b_bus *bus, u8 instruction);
int ks0070b_bus_write(struct ks0070b_bus *bus, u8 data);
int ks0070b_bus_read(struct ks0070b_bus *bus);
int ks0070b_bus_status(struct ks0070b_bus *bus);

int ks0070b_bus_backlight(struct ks0070b_bus *bus, bool on);
int ks0070b_bus_park(struct ks0070b_bus *bus);
int ks0070b_bus_sense(struct ks0070b_bus *bus, enum ks0070b_line line, bool level);

#endif
