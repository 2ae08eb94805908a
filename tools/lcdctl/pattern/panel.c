// SPDX-License-Identifier: GPL-2.0
/* A pattern for a panel, in which each data wire, each edge and the polarity can be seen. */
#include <string.h>

#include "pattern.h"

#define DATA_WIRES	8
#define MARGIN		3
#define LETTER_WIDTH	3
#define LETTER_HEIGHT	5

/* Each octal digit is a row of three dots. */
static const char letters[] = "0123456789xABDKR";
static const uint16_t letter_dots[] = {
	075557, 026227, 071747, 071717, 055711, 074717, 074757, 071111,
	075757, 075717, 005250, 025755, 065656, 065556, 055655, 065655,
};

/* Returns the x at which the text ends. */
static unsigned int draw_text(struct image *image, unsigned int x, unsigned int y,
			      unsigned int scale, const char *text)
{
	const unsigned int count = LETTER_WIDTH * LETTER_HEIGHT;

	for (; *text; text++, x += (LETTER_WIDTH + 1) * scale) {
		const char *letter = strchr(letters, *text);

		for (unsigned int dot = 0; letter && dot < count; dot++)
			if (letter_dots[letter - letters] >> (count - 1 - dot) & 1)
				image_fill(image, x + dot % LETTER_WIDTH * scale,
					   y + dot / LETTER_WIDTH * scale, scale, scale);
	}
	return x;
}

/*
 * The row for a wire has only that wire's dot of each byte, so the rows join up
 * as even stairs. Diagonals do the same for a panel that is turned on its side.
 */
static void draw_wire_row(struct image *image, unsigned int step, unsigned int top,
			  unsigned int height, unsigned int scale)
{
	const char *label = format("DB%u", DATA_WIRES - 1 - step);
	unsigned int left = (draw_text(image, MARGIN, top, scale, label) + 7) / 8 * 8;
	unsigned int middle = image->width * 2 / 3 / 8 * 8;

	for (unsigned int x = left; x < middle; x += 8)
		image_fill(image, x + step, top, 1, height);
	for (unsigned int y = top; y < top + height; y++)
		for (unsigned int x = middle + 8 + y % 8; x + MARGIN < image->width; x += 8)
			image_fill(image, x, y, 1, 1);
}

struct image panel_pattern(unsigned int width, unsigned int height)
{
	const char *title = format("%ux%u DARK", width, height);
	unsigned int inner_height = height > 2 * MARGIN ? height - 2 * MARGIN : 0;
	unsigned int row_height = inner_height / (DATA_WIRES + 1);
	unsigned int scale = row_height / (LETTER_HEIGHT + 1) ?: 1;
	struct image image = image_new(width, height);

	while (scale > 1 && MARGIN + strlen(title) * (LETTER_WIDTH + 1) * scale >= width)
		scale--;

	memset(image.pixels, WHITE, image_area(&image));
	image_fill(&image, 0, 0, width, 1);
	image_fill(&image, 0, height - 1, width, 1);
	image_fill(&image, 0, 0, 1, height);
	image_fill(&image, width - 1, 0, 1, height);
	draw_text(&image, MARGIN, MARGIN, scale, title);
	for (unsigned int step = 0; step < DATA_WIRES; step++)
		draw_wire_row(&image, step, MARGIN + (step + 1) * row_height, row_height, scale);
	return image;
}

void clear_panel(const struct display *panel)
{
	struct framebuffer fb = framebuffer_open(panel);
	struct image image = image_new(fb.var.xres, fb.var.yres);

	memset(image.pixels, WHITE, image_area(&image));
	framebuffer_show(&fb, &image);
}

void test_panel(const struct display *panel, bool moving)
{
	static const char *const checks[] = {
		"A frame on all four edges. If not, the size in the overlay is wrong.",
		"The word DARK, dark on light. If not, add or remove 'negative'.",
		"Even stairs from row DB7 down to DB0, and straight diagonals.",
		"  Two steps out of line: those two wires are swapped.",
		"  A step missing, or stripes all over: a wire is stuck.",
		"Nothing, or noise: check the contrast, and then every wire.",
	};
	struct framebuffer fb = framebuffer_open(panel);
	struct image image = panel_pattern(fb.var.xres, fb.var.yres);

	framebuffer_show(&fb, &image);
	printf("%s (%ux%u) should show:\n", panel->name, image.width, image.height);
	for (size_t i = 0; i < ARRAY_SIZE(checks); i++)
		printf("  %s\n", checks[i]);
	if (moving)
		test_motion(panel);
}
