// SPDX-License-Identifier: GPL-2.0
/* A backpack's size and options, from the overlay's names to the driver's properties. */
#include <stdlib.h>
#include <string.h>

#include "attach.h"

#define MOST_COLUMNS	80
#define MOST_ROWS	4
/* Beyond this, a module has a second controller. */
#define CHIP_CELLS	80
#define LAST_PIN	7

enum { RS, RW, EN, BL, D4, D5, D6, D7, PINS };

/* In the order of the common pin map. */
static const char *const pin_names[PINS] = {
	"pin_rs", "pin_rw", "pin_en", "pin_bl", "pin_d4", "pin_d5", "pin_d6", "pin_d7",
};

/* The driver has a name for each of these, so they need no description. */
static const char *const named_sizes[] = { "8x2", "16x2", "16x4", "20x2", "20x4", "24x2", "40x2" };

static int take_number(const struct request *request, const char *name, int least, int most,
		       int fallback)
{
	const char *value = take_setting(request, name);

	return value ? parse_number(name, value, least, most) : fallback;
}

static bool take_switch(const struct request *request, const char *name, bool fallback)
{
	static const char *const words[] = { "off", "on", "0", "1", "no", "yes", "false", "true" };
	const char *value = take_setting(request, name);

	if (!value)
		return fallback;
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (!strcasecmp(value, words[i]))
			return i % 2;
	fail_usage("%s takes on or off, not '%s'", name, value);
}

static void parse_size(const char *size, int *columns, int *rows)
{
	int length = 0;

	if (sscanf(size, "%2d%*1[xX]%2d%n", columns, rows, &length) != 2 || size[length] ||
	    *columns < 1 || *columns > MOST_COLUMNS || *rows < 1 || *rows > MOST_ROWS)
		fail_usage("'%s' is no size: give the columns first, as in 16x2 or 20x4", size);
}

static void describe_pins(FILE *file, const struct request *request, bool two_chips)
{
	int pins[PINS], second_enable;
	bool is_common = true;

	for (int i = 0; i < PINS; i++) {
		pins[i] = take_number(request, pin_names[i], 0, LAST_PIN, i);
		is_common &= pins[i] == i;
		for (int other = 0; other < i; other++)
			if (pins[other] == pins[i])
				fail_usage("%s and %s are both P%d: give each line its own pin",
					   pin_names[other], pin_names[i], pins[i]);
	}
	second_enable = take_number(request, "pin_en2", 0, LAST_PIN, two_chips ? pins[RW] : -1);
	if (second_enable >= 0 && second_enable != pins[RW] && second_enable != pins[BL])
		fail_usage("pin_en2 takes the place of R/W or of the light: give %d or %d",
			   pins[RW], pins[BL]);
	if (is_common && second_enable < 0)
		return;

	fprintf(file, " samsung,data-pins=%d,%d,%d,%d", pins[D4], pins[D5], pins[D6], pins[D7]);
	fprintf(file, " samsung,rs-pin=%d samsung,rw-pin=%d", pins[RS], pins[RW]);
	fprintf(file, " samsung,backlight-pin=%d samsung,enable-pins=%d", pins[BL], pins[EN]);
	if (second_enable >= 0)
		fprintf(file, ",%d", second_enable);
}

/* All that differs from the driver's defaults, or "". */
static const char *describe_options(const struct request *request, int columns, int rows)
{
	int oscillator = take_number(request, "oscillator", 50000, 1000000, 0);
	int bus_rate = take_number(request, "i2c_hz", 1000, 3400000, 0);
	struct page page;

	page_begin(&page);
	describe_pins(page.file, request, columns * rows > CHIP_CELLS);
	/* Most modules of 16x1 are wired as 8x2. */
	if (take_switch(request, "split", columns == 16 && rows == 1))
		fputs(" samsung,split-line", page.file);
	if (take_switch(request, "bl_low", false))
		fputs(" samsung,backlight-active-low", page.file);
	if (take_switch(request, "read", false))
		fputs(" samsung,read-enable", page.file);
	if (oscillator)
		fprintf(page.file, " clock-frequency=%d", oscillator);
	if (bus_rate)
		fprintf(page.file, " linux,i2c-hz=%d", bus_rate);
	page_end(&page);
	return page.bytes;
}

struct backpack backpack_describe(const struct request *request, const char *size)
{
	struct backpack backpack = { .lit = take_switch(request, "backlight", true) };
	const char *options;
	int columns, rows;

	parse_size(size, &columns, &rows);
	options = describe_options(request, columns, rows);
	for (size_t i = 0; i < ARRAY_SIZE(named_sizes) && !*options; i++) {
		if (!strcasecmp(size, named_sizes[i])) {
			backpack.id = format("lcd%02d%02d", columns, rows);
			return backpack;
		}
	}
	backpack.id = "lcdcustom";
	backpack.properties = format("display-width-chars=%d display-height-chars=%d%s", columns,
				     rows, options);
	return backpack;
}
