/* SPDX-License-Identifier: GPL-2.0 */
/* One writer of /dev/lcdN. No I/O and no locks. */
#ifndef _TEXTLCD_TERMINAL_H
#define _TEXTLCD_TERMINAL_H

#include "screen.h"

enum { NUL = 0x00, BEL = 0x07, SO = 0x0e, SI = 0x0f, CAN = 0x18, SUB = 0x1a, ESC = 0x1b };

#define TEXTLCD_MAX_NUMBERS	8

/* charlcd gives up on an escape this many bytes after ESC [ L. */
#define TEXTLCD_COMMAND_MAX	22

/**
 * enum textlcd_dialect - how far a writer has shown that it expects a terminal
 * @TEXTLCD_PLAIN: it has kept to charlcd's language
 * @TEXTLCD_ANSI: it has used ECMA-48 too
 * @TEXTLCD_STYLED: it has sent colours or character sets, which no program for
 *	these displays has a use for
 */
enum textlcd_dialect {
	TEXTLCD_PLAIN,
	TEXTLCD_ANSI,
	TEXTLCD_STYLED,
};

/**
 * struct textlcd_vt - one writer's terminal settings; all zeroes at first
 * @flow: how its text is placed
 * @dialect: what it has sent so far
 * @shifts: SO and SI are shifts, whatever glyphs are defined
 * @shifted: G1 is in use, not G0
 * @g0_lines: G0 is the line-drawing set
 * @g1_text: G1 is not
 * @no_default_tabs: there is no tab stop but those in @tabs
 * @tabs: a bit for each column where a stop has been added or taken away
 * @saved_x: the column of the saved cursor
 * @saved_y: the row of the saved cursor
 */
struct textlcd_vt {
	struct textlcd_flow flow;
	enum textlcd_dialect dialect;
	bool shifts;
	bool shifted;
	bool g0_lines;
	bool g1_text;
	bool no_default_tabs;
	u8 tabs[TEXTLCD_MAX_COLUMNS / 8];
	unsigned int saved_x;
	unsigned int saved_y;
};

/* vt.c */
bool textlcd_vt_control(struct textlcd_vt *vt, struct textlcd_screen *screen, u8 byte);
void textlcd_vt_escape(struct textlcd_vt *vt, struct textlcd_screen *screen, u8 intermediate,
		       u8 final);
void textlcd_vt_sequence(struct textlcd_vt *vt, struct textlcd_screen *screen, u8 private,
			 const unsigned int numbers[TEXTLCD_MAX_NUMBERS], u8 final);
u32 textlcd_vt_line(const struct textlcd_vt *vt, u8 byte);
void textlcd_vt_forget(struct textlcd_vt *vt);

/**
 * struct textlcd_field - a moving field, as one writer fills it
 * @open: text goes into it
 * @changed: the screen does not have all that text yet
 * @x: its first column
 * @y: its row
 * @width: its columns; zero if it is off the screen
 * @line: its text
 * @geometry: that of @line
 * @cells: those of @line
 */
struct textlcd_field {
	bool open;
	bool changed;
	unsigned int x;
	unsigned int y;
	unsigned int width;
	struct textlcd_screen line;
	struct textlcd_geometry geometry;
	u32 cells[TEXTLCD_MAX_LINE];
};

/* field.c */
void textlcd_field_begin(struct textlcd_field *field, struct textlcd_screen *screen,
			 unsigned int width);
void textlcd_field_show(struct textlcd_field *field, struct textlcd_screen *screen);

enum textlcd_parser_state {
	TEXTLCD_IN_TEXT,
	TEXTLCD_AFTER_STYLE,
	TEXTLCD_IN_ESCAPE,
	TEXTLCD_IN_INTERMEDIATE,
	TEXTLCD_IN_OSC,
	TEXTLCD_IN_PALETTE,
	TEXTLCD_IN_STRING,
	TEXTLCD_IN_CSI,
	TEXTLCD_IN_COMMAND,
	TEXTLCD_IN_GOTO,
	TEXTLCD_IN_GLYPH,
	TEXTLCD_IN_MALFORMED,
};

/**
 * struct textlcd_terminal - one writer's parser; all zeroes is the initial state
 * @decoder: its unfinished character
 * @vt: its terminal settings
 * @field: its moving field
 * @state: the kind of sequence that it is in
 * @length: bytes of that sequence so far, up to a limit
 * @numbers: the sequence's parameters
 * @given: bit n is set once parameter n has a digit
 * @index: the parameter being read
 * @private: the sequence's private or intermediate byte, if any
 * @definition: the text of a glyph definition
 * @after_return: the last byte was a carriage return
 * @return_x: the column that it left
 * @return_y: the row that it was on
 * @flashed: a flash of the backlight began; the caller clears this and ends it
 */
struct textlcd_terminal {
	struct textlcd_decoder decoder;
	struct textlcd_vt vt;
	struct textlcd_field field;
	enum textlcd_parser_state state;
	unsigned int length;
	unsigned int numbers[TEXTLCD_MAX_NUMBERS];
	u8 given;
	u8 index;
	u8 private;
	char definition[TEXTLCD_COMMAND_MAX];
	bool after_return;
	unsigned int return_x;
	unsigned int return_y;
	bool flashed;
};

/* terminal.c */
void textlcd_terminal_write(struct textlcd_terminal *terminal, struct textlcd_screen *screen,
			    const u8 *bytes, size_t count);
bool textlcd_terminal_close(struct textlcd_terminal *terminal, struct textlcd_screen *screen);

#endif
