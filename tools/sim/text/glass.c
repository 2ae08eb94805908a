// SPDX-License-Identifier: GPL-2.0
/* What the controller's state looks like on the glass. */
#include <linux/bits.h>
#include <linux/math64.h>
#include <linux/timekeeping.h>

#include "display.h"

#define CELL_WIDTH	5
#define CELL_HEIGHT	8
#define TALL_HEIGHT	11
#define CELL_GAP	1
#define DOTS_MASK	GENMASK(CELL_WIDTH - 1, 0)
#define FIRST_ROM_CODE	0x10
/* Each phase of the blinking cursor. The JM242A's manual gives no rate; this is an HD44780's. */
#define BLINK_NS	379000000
/* Every cell in UTF-8, and a byte after each row. */
#define TEXT_SIZE	(3 * CONTROLLER_DDRAM_SIZE + DISPLAY_MAX_ROWS)

/* The index in DDRAM of a cell, or -1 where no line of the controller drives it. */
static int cell_index(const struct display *display, unsigned int row, unsigned int column)
{
	const struct controller *chip = &display->chip;
	unsigned int length = controller_line_length(chip);
	unsigned int line = row % 2;

	if (row >= display->rows || column >= display->columns)
		return -1;
	if (display->split) {
		line = column / (display->columns / 2);
		column %= display->columns / 2;
	}
	if (line && !chip->two_lines)
		return -1;
	/* Rows three and four go on from where rows one and two end. */
	column += row / 2 * display->columns;
	return line * length + (column + chip->shift) % length;
}

static u8 cell_code(const struct display *display, unsigned int row, unsigned int column)
{
	int index = cell_index(display, row, column);

	return index < 0 || !display->chip.display_on ? ' ' : display->chip.ddram[index];
}

/* The chip has 16 common lines, so with two lines of text there is no tall font. */
static bool is_tall(const struct controller *chip)
{
	return chip->tall_font && !chip->two_lines;
}

static u8 character_dots(const struct display *display, u8 code, unsigned int y)
{
	const struct controller *chip = &display->chip;

	if (code >= FIRST_ROM_CODE)
		return rom_dots(display->rom, code, y);
	if (is_tall(chip))
		return chip->cgram[(code >> 1 & 3) * 16 + y] & DOTS_MASK;
	return y < CELL_HEIGHT ? chip->cgram[(code & 7) * CELL_HEIGHT + y] & DOTS_MASK : 0;
}

bool display_is_blank(const struct display *display)
{
	unsigned int row, column;

	for (row = 0; row < display->rows; row++)
		for (column = 0; column < display->columns; column++)
			if (cell_code(display, row, column) != ' ')
				return false;
	return true;
}

void display_find_cursor(const struct display *display, int *row, int *column)
{
	int index = controller_cursor_index(&display->chip);

	for (*row = 0; index >= 0 && *row < display->rows; ++*row)
		for (*column = 0; *column < display->columns; ++*column)
			if (cell_index(display, *row, *column) == index)
				return;
	*row = -1;
	*column = -1;
}

static char *put_utf8(char *text, u16 unicode)
{
	if (unicode < 0x80) {
		*text++ = unicode;
		return text;
	}
	if (unicode < 0x800) {
		*text++ = 0xc0 | unicode >> 6;
	} else {
		*text++ = 0xe0 | unicode >> 12;
		*text++ = 0x80 | (unicode >> 6 & 0x3f);
	}
	*text++ = 0x80 | (unicode & 0x3f);
	return text;
}

static char *put_row(const struct display *display, unsigned int row, char *text)
{
	unsigned int column;

	for (column = 0; column < display->columns; column++) {
		u8 code = cell_code(display, row, column);

		text = put_utf8(text, code < FIRST_ROM_CODE ? u'₀' + (code & 7) :
				      rom_unicode(display->rom, code));
	}
	return text;
}

void display_print_text(const struct display *display, struct seq_file *file)
{
	char text[TEXT_SIZE];
	unsigned int row;

	for (row = 0; row < display->rows; row++) {
		seq_write(file, text, put_row(display, row, text) - text);
		seq_putc(file, '\n');
	}
}

void display_log_at_shutdown(const struct display *display)
{
	char text[TEXT_SIZE], *end = text, *last_visible = text;
	unsigned int row;

	spin_lock_irq(display->lock);
	for (row = 0; row < display->rows; row++) {
		char *start = end;

		end = put_row(display, row, start);
		while (end > start && end[-1] == ' ')
			end--;
		if (end > start)
			last_visible = end;
		*end++ = '|';
	}
	spin_unlock_irq(display->lock);

	*last_visible = '\0';
	pr_emerg("glass %s at shutdown: %s backlight=%d\n", display->model.name, text,
		 display->backlight);
}

/* The codes of 4x40 cells, then 11 rows of dots for each, CGRAM's dots, and DDRAM. */
void display_print_cells(const struct display *display, struct seq_file *file)
{
	u8 codes[DISPLAY_MAX_ROWS * DISPLAY_MAX_COLUMNS];
	unsigned int i, y;

	for (i = 0; i < sizeof(codes); i++)
		codes[i] = cell_code(display, i / DISPLAY_MAX_COLUMNS, i % DISPLAY_MAX_COLUMNS);
	seq_write(file, codes, sizeof(codes));

	for (i = 0; i < sizeof(codes); i++) {
		u8 dots[TALL_HEIGHT] = {};

		for (y = 0; codes[i] != ' ' && y < TALL_HEIGHT; y++)
			dots[y] = character_dots(display, codes[i], y);
		seq_write(file, dots, sizeof(dots));
	}

	for (i = 0; i < CONTROLLER_CGRAM_SIZE; i++)
		seq_putc(file, display->chip.cgram[i] & DOTS_MASK);
	seq_write(file, display->chip.ddram, CONTROLLER_DDRAM_SIZE);
}

static u8 cell_dots(const struct display *display, unsigned int row, unsigned int column,
		    unsigned int y, bool blink_is_dark)
{
	const struct controller *chip = &display->chip;
	unsigned int height = is_tall(chip) ? TALL_HEIGHT : CELL_HEIGHT;
	int index;

	/* The second line's commons carry the last rows of a tall character. */
	if (is_tall(chip) && row % 2) {
		row--;
		y += CELL_HEIGHT;
	}
	index = cell_index(display, row, column);
	if (index < 0 || y >= height || !chip->display_on)
		return 0;
	if (((chip->cursor_on && y == height - 1) || (chip->blink_on && blink_is_dark)) &&
	    index == controller_cursor_index(chip))
		return DOTS_MASK;
	return character_dots(display, chip->ddram[index], y);
}

void display_print_pbm(const struct display *display, struct seq_file *file)
{
	bool has_spare_commons = display->rows == 1 && !display->split;
	unsigned int cell_height = has_spare_commons ? TALL_HEIGHT : CELL_HEIGHT;
	unsigned int x_pitch = CELL_WIDTH + CELL_GAP, y_pitch = cell_height + CELL_GAP;
	unsigned int width = display->columns * x_pitch - CELL_GAP;
	unsigned int height = display->rows * y_pitch - CELL_GAP;
	bool blink_is_dark = div_u64(ktime_get_ns(), BLINK_NS) % 2;
	unsigned int x, y;

	seq_printf(file, "P4\n%u %u\n", width, height);
	for (y = 0; y < height; y++) {
		u8 line[DISPLAY_MAX_COLUMNS * (CELL_WIDTH + CELL_GAP) / BITS_PER_BYTE] = {};
		u8 dots = 0;

		for (x = 0; x < width && y % y_pitch < cell_height; x++) {
			if (x % x_pitch == 0)
				dots = cell_dots(display, y / y_pitch, x / x_pitch, y % y_pitch,
						 blink_is_dark);
			if (dots & (BIT(CELL_WIDTH - 1) >> x % x_pitch))
				line[x / BITS_PER_BYTE] |= 0x80 >> x % BITS_PER_BYTE;
		}
		seq_write(file, line, DIV_ROUND_UP(width, BITS_PER_BYTE));
	}
}
