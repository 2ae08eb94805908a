/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the GPIO bus share. */
#ifndef SED1335_BUS_GPIO_H
#define SED1335_BUS_GPIO_H

#include "ops.h"

struct gpio_desc;
struct gpio_descs;
struct sed1335_bcm2835;

enum sed1335_direction {
	SED1335_DIRECTION_UNKNOWN,
	SED1335_DIRECTION_OUT,
	SED1335_DIRECTION_IN,
};

/**
 * struct sed1335_gpio - the wires to one controller
 * @data: DB0 to DB7
 * @a0: A0
 * @write_strobe: /WR, or E
 * @read_strobe: /RD, or E; NULL where the bus is write-only
 * @read_not_write: R/W, or NULL
 * @chip_select: /CS, or NULL
 * @registers: a Raspberry Pi's GPIO block, which takes the writes; or NULL
 * @sleeps: each call is a transfer to an expander
 * @posted: a write may reach its pin long after the call has returned
 * @self_paced: even so, the calls are slow enough to keep a write's edges apart
 * @one_by_one: a call for each data line is quicker than one call for them all
 * @answer_ns: the least time from a read's arrival at the pins to the next write's
 * @settle_ns: the setup and hold time, or 0 if every call outlasts it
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
	struct sed1335_bcm2835 *registers;

	bool sleeps;
	bool posted;
	bool self_paced;
	bool one_by_one;
	unsigned int answer_ns;
	unsigned int settle_ns;

	u8 byte;
	bool a0_level;
	bool selected;
	enum sed1335_direction direction;
};

extern const struct sed1335_bus_ops sed1335_gpio_ops;

/* bcm2835.c */
int sed1335_bcm2835_init(struct sed1335_gpio *gpio, struct device *dev);
void sed1335_bcm2835_calibrate(struct sed1335_bus *bus);
void sed1335_bcm2835_delay(struct sed1335_bus *bus, unsigned int ns);
void sed1335_bcm2835_write(struct sed1335_bus *bus, const u8 *data, size_t len);

#endif
