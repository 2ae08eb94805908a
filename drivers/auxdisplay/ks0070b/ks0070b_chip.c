// SPDX-License-Identifier: GPL-2.0
/*
 * Bringing a KS0070B from the state that it holds to the one that is wanted.
 *
 * Clear Display is never sent, so that healing does not show.
 */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/string.h>

#include "ks0070b_chip.h"
#include "ks0070b_wiring.h"

/* The HD44780's "Initializing by Instruction": from power to the first strobe. */
#define POWER_UP_MS	40

static void forget_ram(struct ks0070b_chip *chip, unsigned int first)
{
	memset16((u16 *)&chip->held.ram[first], KS0070B_ANY, KS0070B_PLACES - first);
}

static bool differs(const struct ks0070b_chip *chip, const struct ks0070b_image *wanted,
		    unsigned int place)
{
	return wanted->ram[place] != KS0070B_ANY && wanted->ram[place] != chip->held.ram[place];
}

/* A strobe too many or too few leaves the address counter somewhere unexpected. */
static int check_in_step(struct ks0070b_chip *chip)
{
	int place = chip->held.place;
	u8 address, instruction;
	int status;

	if (!chip->bus.polling)
		return 0;

	status = ks0070b_bus_status(&chip->bus);
	if (status < 0 || place == KS0070B_ANY)
		return min(status, 0);

	address = ks0070b_image_address(&chip->held, place);
	instruction = place < KS0070B_DDRAM_START ? KS0070B_SET_CGRAM : KS0070B_SET_DDRAM;
	return status == (address & ~instruction) ? 0 : -EILSEQ;
}

static int seek(struct ks0070b_chip *chip, int place)
{
	int ret;

	if (place == KS0070B_ANY || place == chip->held.place)
		return 0;

	/* A new address would hide the loss of a byte that was sent without a poll. */
	ret = chip->bus.pace.skipped_poll ? check_in_step(chip) : 0;
	if (ret)
		return ret;

	chip->held.place = place;
	return ks0070b_bus_command(&chip->bus, ks0070b_image_address(&chip->held, place));
}

/* The counter runs from the first line into the second; the manual is silent on the ends. */
static void advance(struct ks0070b_chip *chip)
{
	s16 next = chip->held.place + 1;

	chip->held.place = next == KS0070B_DDRAM_START || next == KS0070B_PLACES ?
			   KS0070B_ANY : next;
}

static int write_place(struct ks0070b_chip *chip, unsigned int place, u8 value)
{
	int ret = seek(chip, place) ?: ks0070b_bus_write(&chip->bus, value);

	chip->held.ram[place] = value;
	advance(chip);
	return ret;
}

/* Behind an expander, one byte sent again is cheaper than moving RS for an address. */
static bool bridges_gap(const struct ks0070b_chip *chip, const struct ks0070b_image *wanted,
			int place)
{
	return chip->bus.pins.slow && place == chip->held.place && place + 1 < KS0070B_PLACES &&
	       wanted->ram[place] != KS0070B_ANY && differs(chip, wanted, place + 1);
}

static int send_ram(struct ks0070b_chip *chip, const struct ks0070b_image *wanted)
{
	int place, ret = 0;

	for (place = 0; place < KS0070B_PLACES && !ret; place++)
		if (differs(chip, wanted, place) || bridges_gap(chip, wanted, place))
			ret = write_place(chip, place, wanted->ram[place]);
	return ret;
}

/* What a change in the number of lines does to DDRAM and the shift is not specified. */
static void note_function(struct ks0070b_chip *chip, u8 function)
{
	if ((function ^ chip->held.function) & KS0070B_FUNCTION_TWO_LINES) {
		forget_ram(chip, KS0070B_DDRAM_START);
		chip->held.shift = KS0070B_ANY;
	}
	chip->held.function = function;
}

static int send_function(struct ks0070b_chip *chip, u8 function)
{
	if (function == chip->held.function)
		return 0;

	note_function(chip, function);
	if (ks0070b_pins_are_8bit(&chip->bus.pins))
		function |= KS0070B_FUNCTION_8BIT;
	return ks0070b_bus_command(&chip->bus, KS0070B_FUNCTION | function);
}

static int send_shift(struct ks0070b_chip *chip, unsigned int shift)
{
	unsigned int size = ks0070b_image_line_size(&chip->held);
	u8 instruction = KS0070B_SHIFT_DISPLAY;
	unsigned int steps;
	int ret = 0;

	if (chip->held.shift == KS0070B_ANY) {
		ret = ks0070b_bus_command(&chip->bus, KS0070B_HOME);
		chip->held.shift = 0;
		chip->held.place = KS0070B_DDRAM_START;
	}

	steps = (shift + size - chip->held.shift) % size;
	if (steps > size / 2) {
		steps = size - steps;
		instruction |= KS0070B_SHIFT_RIGHT;
	}
	while (!ret && steps--)
		ret = ks0070b_bus_command(&chip->bus, instruction);
	chip->held.shift = shift;
	return ret;
}

static int send_control(struct ks0070b_chip *chip, u8 control)
{
	if (control == chip->held.control)
		return 0;
	chip->held.control = control;
	return ks0070b_bus_command(&chip->bus, KS0070B_CONTROL | control);
}

int ks0070b_chip_update(struct ks0070b_chip *chip, const struct ks0070b_image *wanted)
{
	int ret = check_in_step(chip);

	if (ret)
		return ret;

	chip->bus.pace.confirmed = false;
	ret = send_function(chip, wanted->function) ?:
	      send_shift(chip, wanted->shift) ?:
	      send_ram(chip, wanted) ?:
	      seek(chip, wanted->place) ?:
	      send_control(chip, wanted->control) ?:
	      check_in_step(chip);
	if (ks0070b_is_out_of_step(ret))
		ks0070b_pace_slow_down(&chip->bus.pace);
	return ret;
}

/* No read shows the modes or the shift, so they are forgotten, to be sent again. */
static int reset(struct ks0070b_chip *chip, u8 function)
{
	note_function(chip, function);
	chip->held.place = KS0070B_ANY;
	chip->held.control = KS0070B_ANY;
	chip->held.shift = KS0070B_ANY;
	return ks0070b_bus_reset(&chip->bus, function) ?:
	       ks0070b_bus_command(&chip->bus, KS0070B_ENTRY_MODE | KS0070B_ENTRY_INCREMENT);
}

static int decide_on_reads(struct ks0070b_chip *chip)
{
	int ret = chip->bus.pins.readable ? ks0070b_wiring_answers(&chip->bus) : 0;

	if (ret < 0)
		return ret;
	if (chip->answering && !ret)
		dev_warn_ratelimited(chip->dev,
				     "busy flag stuck or reads garbled; falling back to timing\n");
	chip->answering = ret;
	chip->bus.polling = chip->answering && !chip->bus.pins.slow;
	return 0;
}

/* Replaces each byte that is believed to be held with the truth. Returns 1 if any was wrong. */
static int read_back(struct ks0070b_chip *chip)
{
	bool damaged = false;
	int place, value;

	for (place = 0; place < KS0070B_PLACES; place++) {
		if (chip->held.ram[place] == KS0070B_ANY)
			continue;

		value = seek(chip, place) ?: ks0070b_bus_read(&chip->bus);
		if (value < 0)
			return value;
		advance(chip);

		if (place < KS0070B_DDRAM_START)
			value &= KS0070B_CGRAM_DOTS;
		damaged |= value != chip->held.ram[place];
		chip->held.ram[place] = value;
	}
	return damaged;
}

int ks0070b_chip_refresh(struct ks0070b_chip *chip, const struct ks0070b_image *wanted)
{
	int ret, damaged = 0;

	ret = reset(chip, wanted->function) ?: decide_on_reads(chip);
	if (ret)
		return ret;

	if (chip->answering)
		damaged = read_back(chip);
	else
		forget_ram(chip, 0);
	if (damaged < 0)
		return damaged;

	return ks0070b_chip_update(chip, wanted) ?: damaged;
}

/* The module may only just have been given power. */
int ks0070b_chip_restore(struct ks0070b_chip *chip, const struct ks0070b_image *wanted)
{
	msleep(POWER_UP_MS);
	forget_ram(chip, 0);
	return ks0070b_chip_refresh(chip, wanted);
}

/* By the clock, as nothing follows that could recover from a stuck flag. */
int ks0070b_chip_blank(struct ks0070b_chip *chip)
{
	chip->bus.polling = false;
	return send_control(chip, 0);
}

int ks0070b_chip_init(struct ks0070b_chip *chip, struct device *dev)
{
	int ret;

	chip->dev = dev;
	ret = ks0070b_bus_init(&chip->bus, dev);
	if (ret || !chip->bus.pins.readable)
		return ret;

	msleep(POWER_UP_MS);
	ret = reset(chip, 0) ?: ks0070b_chip_blank(chip) ?: ks0070b_wiring_check(&chip->bus, dev);
	if (ret < 0)
		return dev_err_probe(dev, ret, "cannot check the wiring\n");
	chip->answering = ret;
	return 0;
}
