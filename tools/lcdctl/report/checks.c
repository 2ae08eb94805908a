// SPDX-License-Identifier: GPL-2.0
/* The open readings of errata.rst, in its order. None changes what a module has stored. */
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "../pattern/pattern.h"
#include "../text/node.h"
#include "report.h"

#define WATCH_SECONDS		4
#define REFRESHES		4
#define REFRESH_PAUSE_US	500000
#define REPAINTS		20
#define NEEDS_ROOT		"it needs root"
#define NO_FBDEV		"the kernel has no /dev/fbN"
#define IF_TRIED		"\n  (Skip this unless you have tried it.)"

static const char *show_pattern(const struct display *panel)
{
	if (!panel->second_node)
		return NO_FBDEV;
	test_panel(panel, false);
	return NULL;
}

/* Every data line changes from each byte to the next, and a wrong dot stands out. */
static const char *show_mesh(const struct display *panel)
{
	struct framebuffer fb;
	struct image image;

	if (!panel->second_node)
		return NO_FBDEV;
	fb = framebuffer_open(panel);
	image = image_new(fb.var.xres, fb.var.yres);
	for (unsigned int y = 0; y < image.height; y++)
		for (unsigned int x = 0; x < image.width; x++)
			image_row(&image, y)[x] = (x / 8 + x + y) % 2 ? WHITE : BLACK;
	framebuffer_show(&fb, &image);
	close(fb.fd);
	return NULL;
}

/* The periodic kind, since one on demand is a burst. */
static const char *refresh_often(const struct display *display)
{
	const char *path = display_path(display, "refresh_interval_ms");
	const char *interval = read_line(path);
	sigset_t all, usual;
	bool changed;

	/* An interrupt waits until the setting has been put back. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &usual);
	changed = interval && !write_line(path, "1000");
	if (changed) {
		sleep(WATCH_SECONDS);
		write_line(path, interval);
	}
	sigprocmask(SIG_SETMASK, &usual, NULL);
	return changed ? NULL : NEEDS_ROOT;
}

static const char *show_movement(const struct display *panel, enum movement movement)
{
	if (!panel->second_node)
		return NO_FBDEV;
	if (!strcmp(display_attribute(panel, "plain"), "1"))
		return "'plain' is 1";
	test_movement(panel, movement);
	return NULL;
}

static const char *show_roll(const struct display *panel)
{
	return show_movement(panel, MOVEMENT_ROLL);
}

static const char *show_bar(const struct display *panel)
{
	return show_movement(panel, MOVEMENT_BAR);
}

static const char *show_blocks(const struct display *panel)
{
	return show_movement(panel, MOVEMENT_BLOCKS);
}

static const char *blank_and_wake(const struct display *panel)
{
	struct framebuffer fb;

	if (!panel->second_node)
		return NO_FBDEV;
	fb = framebuffer_open(panel);
	if (ioctl(fb.fd, FBIOBLANK, FB_BLANK_POWERDOWN))
		fail_on(fb.node);
	sleep(1);
	if (ioctl(fb.fd, FBIOBLANK, FB_BLANK_UNBLANK))
		fail_on(fb.node);
	close(fb.fd);
	return NULL;
}

/* The text layer is easier to read on an empty picture. */
static const char *clear_behind(const struct display *layer)
{
	const char *fb = first_match(display_path(layer, "device/graphics/fb*"));

	if (fb)
		clear_panel(display_named(last_component(fb)));
	return NULL;
}

static const char *show_rows(const struct display *display)
{
	test_text(display);
	return NULL;
}

/* Every cell changes each time, and the last screen is all digits. */
static const char *repaint(const struct display *display)
{
	unsigned int turns = display->kind == DISPLAY_AXE033 ? 2 : REPAINTS;

	while (turns--) {
		struct page page;

		page_begin(&page);
		for (unsigned int y = 0; y < display->height; y++) {
			fprintf(page.file, "\033[%uH", y + 1);
			for (unsigned int x = 0; x < display->width; x++)
				fputc((turns % 2 ? 'A' : '0') + x % 10, page.file);
		}
		page_show(&page, display);
	}
	return NULL;
}

static const char *refresh_now(const struct display *display)
{
	const char *path = display_path(display, "refresh");

	for (int i = 0; i < REFRESHES; i++) {
		if (write_line(path, "1"))
			return access(path, W_OK) ? NEEDS_ROOT : "the refresh failed";
		usleep(REFRESH_PAUSE_US);
	}
	return NULL;
}

static const char *show_tall_glyph(const struct display *display)
{
	if (display->height > 2)
		return "a module of four rows has no 5x11 font";
	node_send(display, "\033[Ln\033[LF\033[LG21f11111111111111;\033[LG311111f0000000000;\2");
	return NULL;
}

static const char *show_rom(const struct display *display)
{
	test_rom(display);
	return NULL;
}

static const char *show_accent(const struct display *display)
{
	return strcmp(display_attribute(display, "glyphs"), "0") ? NULL : "custom_glyphs is off";
}

static const char *show_time(const struct display *display)
{
	const char *path = display_path(display, "show_time");

	if (access(path, F_OK))
		return "it needs serial mode";
	return write_line(path, "once") ? NEEDS_ROOT : NULL;
}

static const struct check panel_checks[] = {
	{ "The crystal is 8 MHz", "Does the can of the module's crystal say 8 MHz?", NULL, NULL },
	{ "The bus's timing", "Is the glass an even, fine mesh, with no specks or streaks?", NULL,
	  show_mesh },
	{ "FY can stay 7", "Does the pattern look as it should, with no row missing?", NULL,
	  show_pattern },
	{ "A refresh cannot be seen", "Does the picture stay quite still for four seconds?", NULL,
	  refresh_often },
	{ "Block 3 follows block 1",
	  "Does the pattern roll round whole, with no doubled or missing row?", NULL, show_roll },
	{ "CSRW with its low byte alone",
	  "Do two small blocks cross the glass, and leave no trail or specks?", NULL, show_blocks },
	{ "Two graphics layers mix by XOR",
	  "Does a dark bar step across the pattern, and leave it as it was?", NULL, show_bar },
	{ "The status flag's polarity",
	  "Does the overlay's 'retrace' lessen the snow in a moving picture?" IF_TRIED, NULL,
	  NULL },
	{ "The oscillator restarts within 3 ms", "Does the picture go, and come back whole?", NULL,
	  blank_and_wake },
	{ }
};

static const struct check text_layer_checks[] = {
	{ "The RAM is 32 KiB", "Does the glass say 'Text layer', and nothing else?", "Text layer",
	  clear_behind },
	{ "A glyph lies at SAG plus eight times its code", "Does it say 'café', with the accent?",
	  "café", NULL },
	{ "Codes E0H to FFH reach glyph RAM",
	  "Does it show the Russian alphabet, large and small, with no letter wrong?",
	  "АБВГДЕЁЖЗИЙКЛМНО\nПРСТУФХЦЧШЩЪЫЬЭЮЯ\n"
	  "абвгдеёжзийклмно\nпрстуфхцчшщъыьэюя", NULL },
	{ "CSRR and MREAD, with the cursor on",
	  "Does the cursor stay just behind the word, while the panel is refreshed?",
	  "Cursor\033[LC", refresh_now },
	{ }
};

static const struct check ks0070b_checks[] = {
	{ "Hitachi's start-up works",
	  "After the power came on, was the first text clean?" IF_TRIED, NULL, NULL },
	{ "The oscillator, and E's timing",
	  "When it has stopped changing, does each row count 0123456789 with no fault?", "",
	  repaint },
	{ "Writing runs on from 27H to 40H", "Do the rows read as they should?", "", show_rows },
	{ "A refresh cannot be seen", "Does the text stay quite still for two seconds?", NULL,
	  refresh_now },
	{ "The 5x11 font has four glyphs of 16 bytes",
	  "Is there a closed box at the top left, taller than a letter?\n"
	  "  (Skip this if the glass has a gap below every eighth row of dots.)", "",
	  show_tall_glyph },
	{ "The ROM is the one that is set", "Does it read as the present setting does?", "",
	  show_rom },
	{ "The ROM's signs", "Does it show ° µ ä?", "° µ ä", NULL },
	{ }
};

static const struct check axe033_checks[] = {
	{ "The gap between bytes, through any adapter",
	  "When it has stopped changing, does each row count 0123456789 with no fault?", "",
	  repaint },
	{ "254 passes instructions on",
	  "Does 'Shifted' begin in the third column, with a cursor that blinks behind it?",
	  "Shifted\033[LR\033[LR\033[LB", NULL },
	{ "A refresh shows no message", "Does 'Still' stay, with no other text passing?", "Still",
	  refresh_now },
	{ "Custom glyphs can be defined", "Does it say 'café', with the accent?", "café",
	  show_accent },
	{ "The time fills all of its line", "Does row 2 show the time, with no # left?",
	  "\n################", show_time },
	{ "\"DATA SET\" needs only a repaint",
	  "After 'lcdctl message 7 TEXT', did the screen come back whole?" IF_TRIED, NULL, NULL },
	{ "The minute starts at the store's last byte",
	  "After 'lcdctl clock now', did PLS agree with the system's time?" IF_TRIED, NULL, NULL },
	{ "The ROM is the one that is set", "Does it read as the present setting does?", "",
	  show_rom },
	{ "An I2C frame cut short is forgotten",
	  "On I2C, did the text mend itself after SDA was unplugged for a moment?" IF_TRIED, NULL,
	  NULL },
	{ }
};

const struct check *checks_for(const struct display *display)
{
	switch (display->kind) {
	case DISPLAY_PANEL:
		return panel_checks;
	case DISPLAY_TEXT_LAYER:
		return text_layer_checks;
	case DISPLAY_AXE033:
		return axe033_checks;
	default:
		return ks0070b_checks;
	}
}
