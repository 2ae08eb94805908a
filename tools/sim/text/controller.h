/* SPDX-License-Identifier: GPL-2.0 */
/* The KS0070B's instruction set, with no pins and no time. */
#ifndef MONOLCD_SIM_TEXT_CONTROLLER_H
#define MONOLCD_SIM_TEXT_CONTROLLER_H

#include <linux/types.h>

#define CONTROLLER_DDRAM_SIZE	80
#define CONTROLLER_CGRAM_SIZE	64

/* An instruction is named by its highest set bit. */
enum controller_instruction {
	INSTRUCTION_NONE,
	INSTRUCTION_CLEAR,
	INSTRUCTION_HOME,
	INSTRUCTION_ENTRY_MODE,
	INSTRUCTION_DISPLAY_CONTROL,
	INSTRUCTION_SHIFT,
	INSTRUCTION_FUNCTION_SET,
	INSTRUCTION_CGRAM_ADDRESS,
	INSTRUCTION_DDRAM_ADDRESS,
};

/**
 * struct controller - the chip's RAM and registers
 * @ddram: one line of 80 cells, or two of 40
 * @cgram: the custom glyphs
 * @address: the address counter
 * @in_cgram: @address is one of @cgram
 * @output: the output data register
 * @output_valid: @output was loaded from @address
 * @shift: cells by which the display is shifted left, modulo 80
 * @increment: I/D
 * @auto_shift: SH
 * @display_on: D
 * @cursor_on: C
 * @blink_on: B
 * @eight_bit: DL
 * @two_lines: N
 * @tall_font: F
 */
struct controller {
	u8 ddram[CONTROLLER_DDRAM_SIZE];
	u8 cgram[CONTROLLER_CGRAM_SIZE];
	u8 address;
	bool in_cgram;
	u8 output;
	bool output_valid;
	u8 shift;
	bool increment;
	bool auto_shift;
	bool display_on;
	bool cursor_on;
	bool blink_on;
	bool eight_bit;
	bool two_lines;
	bool tall_font;
};

enum controller_instruction controller_decode(u8 byte);
unsigned int controller_line_length(const struct controller *chip);
/* The index in ddram of the address counter, or -1 if it has none. */
int controller_cursor_index(const struct controller *chip);

void controller_power_up(struct controller *chip);
void controller_instruct(struct controller *chip, u8 byte);
void controller_write(struct controller *chip, u8 byte);
/* What follows a read of @chip->output. */
void controller_finish_read(struct controller *chip);

#endif
