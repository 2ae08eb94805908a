/* SPDX-License-Identifier: GPL-2.0 */
#ifndef KS0070B_PINS_H
#define KS0070B_PINS_H

#include <linux/bits.h>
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
 * struct ks0070b_pins - the GPIO lines to one chip
 * @gpios: by enum ks0070b_line; NULL where not wired
 * @data_lines: DB0-7 or DB4-7. This and the next four are masks of lines
 * @levels: what the outputs were last set to
 * @known: the lines for which @levels holds
 * @inputs: the data lines known to be inputs
 * @outputs: the data lines known to be outputs
 * @readable: the board lets the chip drive the data lines
 * @slow: the lines are behind an expander, where a poll outlasts any instruction
 * @latching: a time just before E last fell in a write
 * @sampled: a time just after the data lines were last read
 */
struct ks0070b_pins {
	struct gpio_desc *gpios[KS0070B_NUM_LINES];
	unsigned long data_lines;
	unsigned long levels;
	unsigned long known;
	unsigned long inputs;
	unsigned long outputs;
	bool readable;
	bool slow;
	ktime_t latching;
	ktime_t sampled;
};

static inline bool ks0070b_pins_are_8bit(const struct ks0070b_pins *pins)
{
	return pins->data_lines & BIT(KS0070B_DB0);
}

int ks0070b_pins_init(struct ks0070b_pins *pins, struct device *dev);
int ks0070b_pins_start_over(struct ks0070b_pins *pins);
int ks0070b_pins_park(struct ks0070b_pins *pins);

int ks0070b_pins_prepare_write(struct ks0070b_pins *pins, bool rs, u8 data);
int ks0070b_pins_strobe(struct ks0070b_pins *pins, u8 data);
int ks0070b_pins_write(struct ks0070b_pins *pins, u8 value);

int ks0070b_pins_prepare_read(struct ks0070b_pins *pins, bool rs);
int ks0070b_pins_read(struct ks0070b_pins *pins, bool rs);
int ks0070b_pins_read_busy_flag(struct ks0070b_pins *pins);

int ks0070b_pins_backlight(struct ks0070b_pins *pins, bool on);
int ks0070b_pins_sense(struct ks0070b_pins *pins, enum ks0070b_line line, bool level);

#endif
