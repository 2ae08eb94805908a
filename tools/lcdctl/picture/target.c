// SPDX-License-Identifier: GPL-2.0
/* Choosing between a panel and a file. */
#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "formats.h"
#include "target.h"

/* The JD320240A2's. */
#define DEFAULT_WIDTH	320
#define DEFAULT_HEIGHT	240

static void parse_geometry(struct target *target, const char *geometry)
{
	unsigned long width, height = 0;
	char *end;

	width = strtoul(geometry, &end, 10);
	if (tolower((uint8_t)*end) == 'x')
		height = strtoul(end + 1, &end, 10);
	if (*end || !width || !height || MAX(width, height) > TARGET_MAX_SIDE)
		fail_usage("--geometry is a size such as 240x128, up to %ux%u, and not '%s'",
			   TARGET_MAX_SIDE, TARGET_MAX_SIDE, geometry);
	target->width = width;
	target->height = height;
}

static struct target file_target(const struct request *request, const char *output)
{
	struct target target = { "the picture", DEFAULT_WIDTH, DEFAULT_HEIGHT, .output = output };
	const char *geometry = option_value(request, "geometry");

	if (!strcmp(output, "-") && isatty(STDOUT_FILENO))
		fail_usage("a PNG file cannot go to a terminal");
	if (geometry) {
		parse_geometry(&target, geometry);
	} else if (request->display) {
		const struct display *panel = display_choose(request->display, DISPLAY_PANEL);

		if (!panel->width)
			fail("the size of %s is not known\nGive it with --geometry.", panel->name);
		target.width = panel->width;
		target.height = panel->height;
	}
	return target;
}

struct target target_open(const struct request *request)
{
	const char *output = option_value(request, "output");
	struct target target = {};

	if (output)
		return file_target(request, output);
	if (option_given(request, "geometry"))
		fail_usage("--geometry goes with --output; a panel has a size of its own");

	target.panel = display_choose(request->display, DISPLAY_PANEL);
	target.name = target.panel->name;
	target.fb = framebuffer_open(target.panel);
	target.width = target.fb.var.xres;
	target.height = target.fb.var.yres;
	return target;
}

/* The text may be a caption that is meant to stay, so it is not cleared. */
static void warn_of_text_layer(const struct display *panel)
{
	const char *layer = first_match(display_path(panel, "textlcd/lcd*"));

	if (layer && !strcmp(display_attribute(panel, "text_shown"), "1"))
		warnx("the text layer lies over this; to empty it: lcdctl clear -d %s",
		      last_component(layer));
}

void target_show(const struct target *target, const struct image *image)
{
	if (target->output) {
		png_save(image, target->output);
		return;
	}
	framebuffer_show(&target->fb, image);
	warn_of_text_layer(target->panel);
}
