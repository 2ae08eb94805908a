// SPDX-License-Identifier: GPL-2.0
/*
 * The commands are those of LCDproc's MtxOrb.c and lcd4linux's drv_MatrixOrbital.c.
 * Questions get no answer. Both then believe their configuration, where lcd4linux
 * would stop at the name of any model but the one that it was given.
 */
#include <string.h>

#include "../../../include/monolcd/cluster.h"
#include "orbital.h"

#define MAX_OUTPUT	8
#define SOFT_HYPHEN	0xad

enum {
	BACKLIGHT_ON = 'B',
	BACKLIGHT_OFF = 'F',
	GO_TO = 'G',
	UNDERLINE_ON = 'J',
	UNDERLINE_OFF = 'K',
	DEFINE_GLYPH = 'N',
	CONTRAST = 'P',
	BLINK_ON = 'S',
	BLINK_OFF = 'T',
	OUTPUT_OFF = 'V',
	OUTPUT_ON = 'W',
	CLEAR = 'X',
	VFD_BRIGHTNESS = 'Y',
	BRIGHTNESS = 0x99,
	FAN_POWER = 0xc0,
	FAN_SPEED = 0xc1,
};

static const uint8_t argument_counts[256] = {
	[BACKLIGHT_ON] = 1, [GO_TO] = 2, [DEFINE_GLYPH] = 1 + ORBITAL_GLYPH_ROWS, [CONTRAST] = 1,
	[OUTPUT_OFF] = 1, [OUTPUT_ON] = 1, [VFD_BRIGHTNESS] = 1, [BRIGHTNESS] = 1,
	[FAN_POWER] = 2, [FAN_SPEED] = 1,
};

static void clear(struct orbital *orbital)
{
	memset(orbital->cells, ' ', orbital->columns * orbital->rows);
	orbital->x = 0;
	orbital->y = 0;
}

struct orbital orbital_new(unsigned int columns, unsigned int rows, unsigned int cell_width)
{
	struct orbital orbital = {
		.columns = columns, .rows = rows, .cell_width = cell_width,
		.cells = allocate(rows, columns),
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(orbital.upper_half); i++)
		orbital.upper_half[i] = ORBITAL_UPPER_HALF + i;
	clear(&orbital);
	return orbital;
}

static void run(struct orbital *orbital, uint8_t letter, const uint8_t *arguments)
{
	switch (letter) {
	case CLEAR:
		clear(orbital);
		break;
	case GO_TO:
		orbital->x = (arguments[0] ?: 1) - 1;
		orbital->y = (arguments[1] ?: 1) - 1;
		break;
	case DEFINE_GLYPH:
		memcpy(orbital->glyphs[arguments[0] % ORBITAL_GLYPHS], arguments + 1,
		       ORBITAL_GLYPH_ROWS);
		break;
	case UNDERLINE_ON:
	case UNDERLINE_OFF:
		orbital->underline = letter == UNDERLINE_ON;
		break;
	case BLINK_ON:
	case BLINK_OFF:
		orbital->blink = letter == BLINK_ON;
		break;
	case BACKLIGHT_ON:
	case BACKLIGHT_OFF:
		/* The argument should be minutes, but lcd4linux puts a brightness there. */
		orbital->light = letter == BACKLIGHT_ON ? LIGHT_ON : LIGHT_OFF;
		break;
	case BRIGHTNESS:
	case VFD_BRIGHTNESS:
		orbital->light = arguments[0] ? LIGHT_ON : LIGHT_OFF;
		break;
	}
}

/* Nothing wraps, so that a program may be told of a larger display than there is. */
static void put(struct orbital *orbital, uint8_t code)
{
	if (code == '\f')
		clear(orbital);
	else if (orbital->x < orbital->columns && orbital->y < orbital->rows)
		orbital->cells[orbital->y * orbital->columns + orbital->x++] = code;
}

void orbital_hang_up(struct orbital *orbital)
{
	orbital->length = 0;
}

/* Whether the next byte is a level, from 0 to 255. No other part of a command can be a prefix. */
static bool awaits_level(const struct orbital *orbital)
{
	static const uint8_t letters[] = {
		BACKLIGHT_ON, CONTRAST, VFD_BRIGHTNESS, BRIGHTNESS, FAN_POWER,
	};

	return orbital->length >= 2 && memchr(letters, orbital->command[1], sizeof(letters));
}

void orbital_feed(struct orbital *orbital, uint8_t byte)
{
	uint8_t *command = orbital->command;

	/* A new client can open the port so soon that we never see the old one go. */
	if (byte == ORBITAL_PREFIX && !awaits_level(orbital))
		orbital_hang_up(orbital);

	/* Models with a single output give it no number, so this byte is something else. */
	if (orbital->length == 2 && (command[1] == OUTPUT_OFF || command[1] == OUTPUT_ON) &&
	    byte > MAX_OUTPUT)
		orbital->length = 0;

	if (!orbital->length && byte != ORBITAL_PREFIX) {
		put(orbital, byte);
		return;
	}
	command[orbital->length++] = byte;
	if (orbital->length == 2U + argument_counts[command[1]]) {
		run(orbital, command[1], command + 2);
		orbital->length = 0;
	}
}

/* Each code must fill one cell. The arrows and the block are ROM codes that both programs use. */
static uint32_t character_of(const struct orbital *orbital, uint8_t code)
{
	uint32_t character = code;

	switch (code) {
	case 0 ... ORBITAL_GLYPHS - 1:
		return 0xe000 + code;
	case 0x7e:
		return U'→';
	case 0x7f:
		return U'←';
	case ORBITAL_UPPER_HALF ... ORBITAL_PREFIX:
		character = orbital->upper_half[code - ORBITAL_UPPER_HALF];
		break;
	case ORBITAL_BLOCK:
		return U'█';
	}

	if (character == SOFT_HYPHEN)
		return '-';
	if (character < ' ' || (character >= 0x7f && character < 0xa0) ||
	    textlcd_is_zero_width(character))
		return ' ';
	return character;
}

/* So that bars and big digits join up in a wider cell. */
static unsigned int stretch(uint8_t dots, unsigned int width)
{
	unsigned int stretched = 0;

	for (unsigned int dot = 0; dot < width; dot++)
		stretched |= (dots >> (2 * dot + 1) * ORBITAL_GLYPH_WIDTH / (2 * width) & 1) << dot;
	return stretched;
}

void orbital_draw(const struct orbital *orbital, FILE *file)
{
	const uint8_t *code = orbital->cells;

	/* The reset forgets the glyphs. Those not in use stay free for the driver to lend. */
	fputs("\033c", file);
	for (unsigned int glyph = 0; glyph < ORBITAL_GLYPHS; glyph++) {
		if (!memchr(orbital->cells, glyph, orbital->columns * orbital->rows))
			continue;
		fprintf(file, "\033[LG%u", glyph);
		for (unsigned int y = 0; y < ORBITAL_GLYPH_ROWS; y++)
			fprintf(file, "%02x",
				stretch(orbital->glyphs[glyph][y], orbital->cell_width));
		fputc(';', file);
	}

	for (unsigned int y = 0; y < orbital->rows; y++) {
		fprintf(file, "\033[%uH", y + 1);
		for (unsigned int x = 0; x < orbital->columns; x++)
			put_utf8(file, character_of(orbital, *code++));
	}

	if (orbital->underline || orbital->blink)
		fprintf(file, "\033[%u;%uH\033[L%c\033[L%c", orbital->y + 1, orbital->x + 1,
			orbital->underline ? 'C' : 'c', orbital->blink ? 'B' : 'b');
	if (orbital->light != LIGHT_UNTOUCHED)
		fputs(orbital->light == LIGHT_ON ? "\033[L+" : "\033[L-", file);
}
