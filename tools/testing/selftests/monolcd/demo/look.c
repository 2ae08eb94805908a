// SPDX-License-Identifier: GPL-2.0
/* Usage: look [FILE.png]: print the text screens, and save a picture of all three displays. */
#include <err.h>
#include <stdio.h>
#include <string.h>

#include "lib/live_picture.h"

static void print_screen(const char *title, const char *text, const struct live_glass *glass)
{
	int columns = (glass->width + 1) / glass->cell_width;
	int rows = (glass->height + 1) / glass->cell_height;
	char rule[TEXT_MAX_COLUMNS + 1] = "";
	/* "₀" to "₇" begin with these two bytes. */
	bool has_glyphs = strstr(text, "\xe2\x82");

	memset(rule, '-', columns);
	printf("%s\n+%s+\n", title, rule);
	for (int row = 0; row < rows; row++) {
		int cells = 0;

		putchar('|');
		for (; *text && *text != '\n'; text++) {
			putchar(*text);
			cells += (*text & 0xc0) != 0x80;
		}
		printf("%*s|\n", columns - cells, "");
		text += *text == '\n';
	}
	printf("+%s+\n", rule);
	if (has_glyphs)
		puts("₀ to ₇ stand for custom glyphs, which the picture shows.");
}

int main(int argc, char **argv)
{
	struct live_glass glass;

	if (!file_exists(SIM_DIR "/" SED))
		errx(1, "the displays are not there; run \"connect\" first");
	for (int display = 0; display < LIVE_DISPLAYS; display++)
		live_settle(display);

	live_glass_read(LIVE_KS, &glass);
	print_screen("JM242A (/dev/lcd)", ks_glass(), &glass);
	live_glass_read(LIVE_AXE, &glass);
	print_screen("AXE033 (/dev/lcd1)", text_glass(AXE), &glass);
	live_picture_save_all(argc > 1 ? argv[1] : OUT_DIR "/displays.png");
	return 0;
}
