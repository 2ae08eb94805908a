// SPDX-License-Identifier: GPL-2.0
/* The KS0070B's instructions. Letters are sections of the JM242A's "Instruction Description". */
#include <linux/bitops.h>
#include <linux/random.h>
#include <linux/string.h>

#include "controller.h"

#define SECOND_LINE	0x40

enum controller_instruction controller_decode(u8 byte)
{
	return fls(byte);
}

unsigned int controller_line_length(const struct controller *chip)
{
	return chip->two_lines ? CONTROLLER_DDRAM_SIZE / 2 : CONTROLLER_DDRAM_SIZE;
}

/* H: 00-4F with one line, 00-27 and 40-67 with two. */
int controller_cursor_index(const struct controller *chip)
{
	unsigned int length = controller_line_length(chip);
	unsigned int line = chip->two_lines && chip->address >= SECOND_LINE;
	unsigned int cell = chip->address - line * SECOND_LINE;

	return chip->in_cgram || cell >= length ? -1 : line * length + cell;
}

static u8 *addressed_byte(struct controller *chip)
{
	int index = controller_cursor_index(chip);

	if (chip->in_cgram)
		return &chip->cgram[chip->address];
	return index < 0 ? NULL : &chip->ddram[index];
}

static void load_output(struct controller *chip)
{
	const u8 *byte = addressed_byte(chip);

	chip->output = byte ? *byte : ' ';
	chip->output_valid = true;
}

/* E: the end of one line leads to the start of the other. */
static void step_address(struct controller *chip, bool up)
{
	unsigned int length = controller_line_length(chip);
	int index = controller_cursor_index(chip);

	if (index < 0) {
		chip->address = (chip->address + (up ? 1 : -1)) & (chip->in_cgram ? 0x3f : 0x7f);
		return;
	}
	index = (index + (up ? 1 : CONTROLLER_DDRAM_SIZE - 1)) % CONTROLLER_DDRAM_SIZE;
	chip->address = index / length * SECOND_LINE + index % length;
}

static void shift_display(struct controller *chip, bool left)
{
	chip->shift += left ? 1 : CONTROLLER_DDRAM_SIZE - 1;
	chip->shift %= CONTROLLER_DDRAM_SIZE;
}

static void return_home(struct controller *chip)
{
	chip->address = 0;
	chip->in_cgram = false;
	chip->output_valid = false;
	chip->shift = 0;
}

void controller_power_up(struct controller *chip)
{
	*chip = (struct controller){ .increment = true, .eight_bit = true };
	get_random_bytes(chip->ddram, sizeof(chip->ddram));
	get_random_bytes(chip->cgram, sizeof(chip->cgram));
}

void controller_instruct(struct controller *chip, u8 byte)
{
	switch (controller_decode(byte)) {
	case INSTRUCTION_NONE:
		break;
	case INSTRUCTION_CLEAR:
		memset(chip->ddram, ' ', sizeof(chip->ddram));
		chip->increment = true;
		return_home(chip);
		break;
	case INSTRUCTION_HOME:
		return_home(chip);
		break;
	case INSTRUCTION_ENTRY_MODE:
		chip->increment = byte & BIT(1);
		chip->auto_shift = byte & BIT(0);
		break;
	case INSTRUCTION_DISPLAY_CONTROL:
		chip->display_on = byte & BIT(2);
		chip->cursor_on = byte & BIT(1);
		chip->blink_on = byte & BIT(0);
		break;
	case INSTRUCTION_SHIFT:
		if (byte & BIT(3)) {
			shift_display(chip, !(byte & BIT(2)));
			break;
		}
		step_address(chip, byte & BIT(2));
		/* K: in DDRAM, a cursor shift does as setting the address does. */
		load_output(chip);
		chip->output_valid = !chip->in_cgram;
		break;
	case INSTRUCTION_FUNCTION_SET:
		chip->eight_bit = byte & BIT(4);
		chip->two_lines = byte & BIT(3);
		chip->tall_font = byte & BIT(2);
		break;
	case INSTRUCTION_CGRAM_ADDRESS:
	case INSTRUCTION_DDRAM_ADDRESS:
		chip->in_cgram = !(byte & BIT(7));
		chip->address = byte & (chip->in_cgram ? 0x3f : 0x7f);
		load_output(chip);
		break;
	}
}

void controller_write(struct controller *chip, u8 byte)
{
	u8 *target = addressed_byte(chip);

	if (target)
		*target = byte;
	/* K: after a write, a read gives only the previous data. */
	chip->output = byte;
	chip->output_valid = false;
	step_address(chip, chip->increment);
	if (chip->auto_shift && !chip->in_cgram)
		shift_display(chip, chip->increment);
}

void controller_finish_read(struct controller *chip)
{
	step_address(chip, chip->increment);
	load_output(chip);
}
