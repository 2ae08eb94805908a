/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The SED1335's commands. Those that return nothing are parts of a transfer,
 * which sed1335_chip_end() closes. The caller serialises every call.
 */
#ifndef SED1335_CHIP_H
#define SED1335_CHIP_H

#include <linux/types.h>

#include "bus/bus.h"
#include "sed1335_config.h"

/**
 * struct sed1335_chip - one controller
 * @dev: the device, for messages
 * @config: its properties, less what it or the host proved unable to do
 * @bus: its wires
 * @reset: /RST, or NULL
 * @line_length: byte times in a line, with the retrace: TC/R + 1
 * @window_opens_at: from when an access to RAM may start, in ktime_get_ns()
 * @last_access_at: until when
 * @status_timeouts: how often @status_stuck has been set since the caller zeroed this
 * @asleep: the oscillator may be stopped
 * @display_on: DISP ON is in force
 * @status_stuck: the status flag did not change, and is ignored until the next SYSTEM SET
 */
struct sed1335_chip {
	struct device *dev;
	struct sed1335_config config;
	struct sed1335_bus bus;
	struct gpio_desc *reset;
	unsigned int line_length;
	u64 window_opens_at;
	u64 last_access_at;
	unsigned int status_timeouts;
	bool asleep;
	bool display_on;
	bool status_stuck;
};

int sed1335_chip_init(struct sed1335_chip *chip, struct device *dev);
unsigned int sed1335_chip_frame_hz(const struct sed1335_chip *chip);
void sed1335_chip_reset(struct sed1335_chip *chip);

void sed1335_chip_command(struct sed1335_chip *chip, u8 opcode, const u8 *data,
			  unsigned int count, unsigned int stride);
void sed1335_chip_system_set(struct sed1335_chip *chip);
void sed1335_chip_sleep(struct sed1335_chip *chip);
void sed1335_chip_display(struct sed1335_chip *chip, bool on, u8 attributes);
void sed1335_chip_set_cursor_form(struct sed1335_chip *chip, bool block);
void sed1335_chip_set_glyph_base(struct sed1335_chip *chip, u16 address);
void sed1335_chip_set_cursor(struct sed1335_chip *chip, u16 address);
u16 sed1335_chip_get_cursor(struct sed1335_chip *chip);
void sed1335_chip_write_ram(struct sed1335_chip *chip, u16 address, const u8 *data,
			    unsigned int count);
void sed1335_chip_read_ram(struct sed1335_chip *chip, u16 address, u8 *data, unsigned int count);

static inline int sed1335_chip_end(struct sed1335_chip *chip)
{
	return sed1335_bus_end(&chip->bus);
}

int sed1335_check_wiring(struct sed1335_chip *chip);

#endif
