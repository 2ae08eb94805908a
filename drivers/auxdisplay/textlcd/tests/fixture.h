/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _TEXTLCD_TEST_FIXTURE_H
#define _TEXTLCD_TEST_FIXTURE_H

#include <kunit/test.h>

#include "../charset/charset.h"
#include "../terminal.h"

#define FIXTURE_CELLS	80

/* A screen with one writer */
struct fixture {
	struct textlcd_geometry geometry;
	struct textlcd_screen screen;
	struct textlcd_terminal terminal;
	struct textlcd_frame frame;
	u32 cells[FIXTURE_CELLS];
	u8 codes[FIXTURE_CELLS];
	char text[FIXTURE_CELLS * (TEXTLCD_UTF8_MAX + 1) + 1];
};

struct fixture *fixture_create(struct kunit *test, unsigned int columns, unsigned int rows,
			       unsigned int line_length);
void fixture_write_as(struct fixture *fixture, struct textlcd_terminal *terminal, const char *text);
void fixture_write(struct fixture *fixture, const char *text);
const char *fixture_text(struct fixture *fixture);
const char *fixture_codes(struct fixture *fixture);

#endif
