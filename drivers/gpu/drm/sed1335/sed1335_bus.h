/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The SED1335's 8080 and 6800 parallel buses, on GPIOs.
 *
 * A transfer is any number of accesses, closed by sed1335_bus_end(). After a
 * failure the rest of the transfer is skipped, so only its end needs a check.
 * Every function may sleep, and the caller serialises them.
 */
#ifndef SED1335_BUS_H
#define SED1335_BUS_H

#include <linux/types.h>

struct device;
struct gpio_desc;
struct gpio_descs;

#define SED1335_DATA_LINES	8

enum sed1335_bus_direction {
	SED1335_BUS_UNKNOWN,
	SED1335_BUS_OUT,
	SED1335_BUS_IN,
};

/**
 * struct sed1335_bus - the wires to one controller
 * @data: DB0 to DB7
 * @port: the same, if they start at a controller's line 0; gpiolib then sets them at once
 * @a0: A0
 * @write_strobe: /WR, or E
 * @read_strobe: /RD, or E; NULL where the bus is write-only
 * @read_not_write: R/W, or NULL
 * @chip_select: /CS, or NULL
 * @cycle_ns: the least time from one strobe to the next
 * @ended_at: when the last strobe had ended, in ktime_get_ns()
 * @byte: what @data is set to, while those are outputs
 * @a0_level: what @a0 is set to, while @selected
 * @swapped: two of @data have changed places
 * @selected: a transfer is under way
 * @direction: which way the data lines point
 * @error: the first failure of this transfer
 */
struct sed1335_bus {
	struct gpio_desc *data[SED1335_DATA_LINES];
	struct gpio_descs *port;
	struct gpio_desc *a0;
	struct gpio_desc *write_strobe;
	struct gpio_desc *read_strobe;
	struct gpio_desc *read_not_write;
	struct gpio_desc *chip_select;
	unsigned int cycle_ns;
	u64 ended_at;
	u8 byte;
	bool a0_level;
	bool swapped;
	bool selected;
	enum sed1335_bus_direction direction;
	int error;
};

int sed1335_bus_init(struct sed1335_bus *bus, struct device *dev, u32 clock_hz);

static inline bool sed1335_bus_can_read(const struct sed1335_bus *bus)
{
	return bus->read_strobe;
}

void sed1335_bus_write_command(struct sed1335_bus *bus, u8 command);
void sed1335_bus_write_data(struct sed1335_bus *bus, const u8 *data, size_t len);
void sed1335_bus_read_data(struct sed1335_bus *bus, u8 *data, size_t len);
u8 sed1335_bus_read_status(struct sed1335_bus *bus);
u8 sed1335_bus_loop_back(struct sed1335_bus *bus, u8 pattern);
void sed1335_bus_swap_lines(struct sed1335_bus *bus, unsigned int a, unsigned int b);
int sed1335_bus_end(struct sed1335_bus *bus);

#endif
