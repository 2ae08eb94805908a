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

static unsigned int ks0070b_chip_count(const struct ks0070b_chip *chips)
{
	return chips->target.bus->chips;
}

static void ks0070b_chip_forget_ram(struct ks0070b_chip *chip, unsigned int first)
{
	memset16((u16 *)&chip->held.ram[first], KS0070B_ANY, KS0070B_PLACES - first);
}

/* A strobe too many or too few leaves the address counter somewhere unexpected. */
static int ks0070b_chip_check_in_step(struct ks0070b_chip *chip)
{
	int place = chip->held.place;
	u8 address, instruction;
	int status;

	if (!chip->target.polling)
		return 0;

	status = ks0070b_bus_status(&chip->target);
	if (status < 0 || place == KS0070B_ANY)
		return min(status, 0);

	address = ks0070b_image_address(&chip->held, place);
	instruction = place < KS0070B_DDRAM_START ? KS0070B_SET_CGRAM : KS0070B_SET_DDRAM;
	return status == (address & ~instruction) ? 0 : -EILSEQ;
}

static int ks0070b_chip_seek(struct ks0070b_chip *chip, int place)
{
	int ret;

	if (place == chip->held.place)
		return 0;

	/* A new address would hide the loss of a byte that was sent without a poll. */
	ret = chip->target.pace.skipped_poll ? ks0070b_chip_check_in_step(chip) : 0;
	if (ret)
		return ret;

	chip->held.place = place;
	return ks0070b_bus_command(&chip->target, ks0070b_image_address(&chip->held, place));
}

/* The counter runs on into the second line. The manual does not say what follows a RAM's end. */
static void ks0070b_chip_advance(struct ks0070b_chip *chip)
{
	s16 next = chip->held.place + 1;

	chip->held.place = next == KS0070B_DDRAM_START || next == KS0070B_PLACES ?
			   KS0070B_ANY : next;
}

static int ks0070b_chip_write_here(struct ks0070b_chip *chip)
{
	u8 value = chip->wanted.ram[chip->held.place];

	chip->held.ram[chip->held.place] = value;
	ks0070b_chip_advance(chip);
	return ks0070b_bus_write(&chip->target, value);
}

/* The first place to write, or KS0070B_ANY. */
static int ks0070b_chip_next_place(struct ks0070b_chip *chip)
{
	const s16 *wanted = chip->wanted.ram, *held = chip->held.ram;
	int place = chip->settled, here = chip->held.place;

	while (place < KS0070B_PLACES &&
	       (wanted[place] == held[place] || wanted[place] == KS0070B_ANY))
		place++;
	chip->settled = place;
	if (place == KS0070B_PLACES)
		return KS0070B_ANY;

	/* On a slow bus, a byte sent again is cheaper than moving RS for an address. */
	if (chip->target.bus->slow && here != KS0070B_ANY && here + 1 == place &&
	    wanted[here] != KS0070B_ANY)
		return here;
	return place;
}

/* What a change in the number of lines does to DDRAM and the shift is not specified. */
static void ks0070b_chip_note_function(struct ks0070b_chip *chip, u8 function)
{
	if ((function ^ chip->held.function) & KS0070B_FUNCTION_TWO_LINES) {
		ks0070b_chip_forget_ram(chip, KS0070B_DDRAM_START);
		chip->held.shift = KS0070B_ANY;
	}
	chip->held.function = function;
}

static int ks0070b_chip_send_function(struct ks0070b_chip *chip, u8 function)
{
	ks0070b_chip_note_function(chip, function);
	if (chip->target.bus->eight_bit)
		function |= KS0070B_FUNCTION_8BIT;
	return ks0070b_bus_command(&chip->target, KS0070B_FUNCTION | function);
}

/* One step the shorter way round, or home if the shift is not known. */
static int ks0070b_chip_shift_towards(struct ks0070b_chip *chip, unsigned int shift)
{
	unsigned int size = ks0070b_image_line_size(&chip->held);
	bool right;

	if (chip->held.shift == KS0070B_ANY) {
		chip->held.shift = 0;
		chip->held.place = KS0070B_DDRAM_START;
		return ks0070b_bus_command(&chip->target, KS0070B_HOME);
	}

	right = (shift + size - chip->held.shift) % size > size / 2;
	chip->held.shift = (chip->held.shift + (right ? size - 1 : 1)) % size;
	return ks0070b_bus_command(&chip->target,
				   KS0070B_SHIFT_DISPLAY | (right ? KS0070B_SHIFT_RIGHT : 0));
}

static int ks0070b_chip_send_control(struct ks0070b_chip *chip, u8 control)
{
	chip->held.control = control;
	return ks0070b_bus_command(&chip->target, KS0070B_CONTROL | control);
}

/* Sends one byte of the difference. Returns 1 if there is none. */
static int ks0070b_chip_send_next(struct ks0070b_chip *chip)
{
	const struct ks0070b_image *wanted = &chip->wanted, *held = &chip->held;
	int place;

	if (wanted->function != held->function)
		return ks0070b_chip_send_function(chip, wanted->function);
	if (wanted->shift != held->shift)
		return ks0070b_chip_shift_towards(chip, wanted->shift);

	place = ks0070b_chip_next_place(chip);
	if (place != KS0070B_ANY && place == held->place)
		return ks0070b_chip_write_here(chip);
	if (place != KS0070B_ANY)
		return ks0070b_chip_seek(chip, place);

	if (wanted->place != KS0070B_ANY && wanted->place != held->place)
		return ks0070b_chip_seek(chip, wanted->place);
	if (wanted->control != held->control)
		return ks0070b_chip_send_control(chip, wanted->control);
	return 1;
}

/* The chips take turns, so that one is fed while the other is busy. */
int ks0070b_chips_update(struct ks0070b_chip *chips)
{
	struct ks0070b_chip *chip;
	bool done;
	int ret;

	for (chip = chips; chip < chips + ks0070b_chip_count(chips); chip++) {
		ret = ks0070b_chip_check_in_step(chip);
		if (ret)
			return ret;
		chip->target.pace.confirmed = false;
		chip->settled = 0;
	}

	do {
		done = true;
		for (chip = chips; chip < chips + ks0070b_chip_count(chips); chip++) {
			ret = ks0070b_chip_send_next(chip);
			if (ret < 0)
				goto failed;
			done &= ret;
		}
	} while (!done);

	for (chip = chips; chip < chips + ks0070b_chip_count(chips); chip++) {
		ret = ks0070b_chip_check_in_step(chip);
		if (ret)
			goto failed;
	}
	return 0;

failed:
	if (ks0070b_is_out_of_step(ret))
		ks0070b_pace_slow_down(&chip->target.pace);
	return ret;
}

/* The modes and the shift cannot be read back, so forget them, and they will be sent again. */
static int ks0070b_chip_reset(struct ks0070b_chip *chip, u8 function)
{
	ks0070b_chip_note_function(chip, function);
	chip->held.place = KS0070B_ANY;
	chip->held.control = KS0070B_ANY;
	chip->held.shift = KS0070B_ANY;
	return ks0070b_bus_reset(&chip->target, function) ?:
	       ks0070b_bus_command(&chip->target, KS0070B_ENTRY_MODE | KS0070B_ENTRY_INCREMENT);
}

static int ks0070b_chip_choose_polling(struct ks0070b_chip *chip)
{
	const struct ks0070b_bus *bus = chip->target.bus;
	int ret = bus->readable ? ks0070b_wiring_answers(&chip->target) : 0;

	if (ret < 0)
		return ret;
	if (chip->answering && !ret)
		dev_warn_ratelimited(chip->dev,
				     "busy flag stuck or reads garbled; falling back to timing\n");
	else if (!chip->answering && ret)
		dev_info_ratelimited(chip->dev, "reads work again\n");
	chip->answering = ret;
	chip->target.polling = chip->answering && !bus->slow;
	return 0;
}

/* Corrects our copy of the RAM by reading the chip. Returns 1 if any byte was wrong. */
static int ks0070b_chip_read_back(struct ks0070b_chip *chip)
{
	bool damaged = false;
	int place, value;

	for (place = 0; place < KS0070B_PLACES; place++) {
		if (chip->held.ram[place] == KS0070B_ANY)
			continue;

		value = ks0070b_chip_seek(chip, place) ?: ks0070b_bus_read(&chip->target);
		if (value < 0)
			return value;
		ks0070b_chip_advance(chip);

		if (place < KS0070B_DDRAM_START)
			value &= KS0070B_CGRAM_DOTS;
		damaged |= value != chip->held.ram[place];
		chip->held.ram[place] = value;
	}
	return damaged;
}

/* Resets the chip, and reads its RAM back or else forgets it. Returns 1 if it found damage. */
static int ks0070b_chip_verify(struct ks0070b_chip *chip)
{
	int ret = ks0070b_chip_reset(chip, chip->wanted.function) ?:
		  ks0070b_chip_choose_polling(chip);

	if (ret)
		return ret;
	if (chip->answering)
		return ks0070b_chip_read_back(chip);
	ks0070b_chip_forget_ram(chip, 0);
	return 0;
}

int ks0070b_chips_refresh(struct ks0070b_chip *chips)
{
	struct ks0070b_chip *chip;
	int ret, damaged = 0;

	for (chip = chips; chip < chips + ks0070b_chip_count(chips); chip++) {
		ret = ks0070b_chip_verify(chip);
		if (ret < 0)
			return ret;
		damaged |= ret;
	}
	return ks0070b_chips_update(chips) ?: damaged;
}

/* The module may only just have been given power. */
int ks0070b_chips_restore(struct ks0070b_chip *chips)
{
	struct ks0070b_chip *chip;

	msleep(POWER_UP_MS);
	for (chip = chips; chip < chips + ks0070b_chip_count(chips); chip++)
		ks0070b_chip_forget_ram(chip, 0);
	return ks0070b_chips_refresh(chips);
}

/* Waits by the clock, because nothing runs afterwards to recover from a stuck busy flag. */
int ks0070b_chips_blank(struct ks0070b_chip *chips)
{
	struct ks0070b_chip *chip;
	int ret = 0;

	for (chip = chips; chip < chips + ks0070b_chip_count(chips); chip++) {
		chip->target.polling = false;
		ret = ret ?: ks0070b_chip_send_control(chip, 0);
	}
	return ret;
}

unsigned int ks0070b_chips_answering(const struct ks0070b_chip *chips)
{
	const struct ks0070b_chip *chip;
	unsigned int count = 0;

	for (chip = chips; chip < chips + ks0070b_chip_count(chips); chip++)
		count += chip->answering;
	return count;
}

int ks0070b_chips_init(struct ks0070b_chip *chips, struct ks0070b_bus *bus, struct device *dev)
{
	struct ks0070b_chip *chip;
	unsigned int i;
	int ret;

	for (i = 0; i < bus->chips; i++) {
		chips[i] = (struct ks0070b_chip) { .dev = dev, .target = { bus, i } };
		ks0070b_pace_init(&chips[i].target.pace, bus->ram_write.soonest_ns);
	}
	if (!bus->readable)
		return 0;

	msleep(POWER_UP_MS);
	for (chip = chips; chip < chips + ks0070b_chip_count(chips); chip++) {
		ret = ks0070b_chip_reset(chip, 0);
		if (!ret)
			ret = ks0070b_chip_send_control(chip, 0);
		if (!ret)
			ret = ks0070b_wiring_check(&chip->target, dev);
		if (ret < 0)
			return dev_err_probe(dev, ret, "cannot check the wiring\n");
		chip->answering = ret;
	}
	return 0;
}
