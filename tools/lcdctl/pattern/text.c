// SPDX-License-Identifier: GPL-2.0
/* Patterns for a character display: one for its wires and size, and one for its ROM. */
#include <string.h>

#include "../text/node.h"
#include "pattern.h"

#define SAMPLE_CODES	"\xe0\xe1\xe2"
/* Display on, backlight on, and clear. */
#define BEGIN		"\033[LD\033[L+\f"

static const struct rom {
	const char *name;
	/* What it shows for SAMPLE_CODES. */
	const char *sample;
	const char *degree_code;
} roms[] = {
	{ "a00", "αäβ", "\xdf" },
	{ "a02", "àáâ", "\xb0" },
	{ "cyrillic", "ДЦЩ", "\xef" },
	{ "european", "βγδ", "\xb2" },
};

/* The one that the driver assumes. A panel's is a part of the first. */
static const struct rom *rom_of(const struct display *display)
{
	const char *name = display_attribute(display, "rom");

	for (size_t i = 0; i < ARRAY_SIZE(roms); i++)
		if (!strcmp(name, roms[i].name))
			return &roms[i];
	return roms;
}

/*
 * "1Abcde°|": even in eight cells, no two bits of the codes vary alike and none
 * stays the same. The degree sign is there for bit 7.
 */
static void print_text_row(FILE *file, unsigned int row, unsigned int columns, const char *degree)
{
	for (unsigned int column = 0; column < columns; column++) {
		if (!column)
			fputc('0' + (row + 1) % 10, file);
		else if (column == columns - 1)
			fputc('|', file);
		else if (column == columns - 2)
			fputs(degree, file);
		else
			fputc((column == 1 ? 'A' : 'a') + (column - 1) % 26, file);
	}
}

void test_text(const struct display *display)
{
	bool raw = node_has_encoding(display, "raw");
	const char *degree = raw ? rom_of(display)->degree_code : "°";
	struct page page;

	page_begin(&page);
	fputs(BEGIN, page.file);
	for (unsigned int row = 0; row < display->height; row++) {
		fprintf(page.file, "\033[%uH", row + 1);
		print_text_row(page.file, row, display->width, degree);
	}
	page_show(&page, display);

	printf("%s (%ux%u) should read:\n", display->name, display->width, display->height);
	for (unsigned int row = 0; row < display->height; row++) {
		fputs("    ", stdout);
		print_text_row(stdout, row, display->width, "°");
		putchar('\n');
	}
	if (display->kind == DISPLAY_AXE033) {
		puts("  Wrong characters: the serial line is not inverted, or needs a longer gap.");
	} else {
		puts("  Wrong or disordered characters: data wires are swapped or stuck.");
		puts("  A row not from edge to edge: the size in the overlay is wrong.");
	}
	puts("  Nothing, or a row of blocks: check the contrast, and then every wire.");
	if (display->kind != DISPLAY_TEXT_LAYER)
		puts("  Only the end of each row wrong: it has another ROM. Run 'lcdctl test -c'.");
}

void test_rom(const struct display *display)
{
	const struct rom *assumed = rom_of(display);
	struct page page;

	/* Where no byte is a ROM code, ask for what the driver takes those codes to show. */
	page_begin(&page);
	fprintf(page.file, BEGIN "ROM %s ",
		node_has_encoding(display, "utf-8") ? assumed->sample : SAMPLE_CODES);
	page_show(&page, display);

	printf("%s reads one of these, which gives the name of its ROM:\n", display->name);
	for (const struct rom *rom = roms; rom < roms + ARRAY_SIZE(roms); rom++)
		printf("    ROM %s    %s%s\n", rom->sample, rom->name,
		       rom == assumed ? " (the present setting)" : "");
	printf("  To change the setting: lcdctl set -d %s rom=NAME\n", display->name);
	puts("  To keep it: give rom=NAME to the overlay, or to 'lcdctl attach'.");
}
