// SPDX-License-Identifier: GPL-2.0
/* "lcdctl show". */
#include <limits.h>

#include "framebuffer.h"

static void command_show(const struct request *request)
{
	struct framebuffer fb = framebuffer_open(display_choose(request->display, DISPLAY_PANEL));
	bool no_scale = option_given(request, "no-scale");
	/* With twice the detail that can be shown, the last step of scaling does not blur. */
	unsigned int enough = no_scale ? UINT_MAX : 2 * MAX(fb.var.xres, fb.var.yres);
	struct image image = image_load(request->words[0], enough);

	if (!no_scale)
		image = image_scale(&image, fb.var.xres, fb.var.yres);
	image = image_centre(&image, fb.var.xres, fb.var.yres);
	if (option_given(request, "invert"))
		image_invert(&image);
	if (!option_given(request, "threshold"))
		image_dither(&image);
	framebuffer_show(&fb, &image);
}

const struct command show_command = {
	.name = "show",
	.run = command_show,
	.options = OPTIONS(OPTION_DISPLAY, { "invert", 'i', false }, { "threshold", 't', false },
			   { "no-scale", 'n', false }),
	.least_words = 1,
	.most_words = 1,
	.arguments = " [-d DISPLAY] [-i] [-t] [-n] FILE",
	.help = "    Show a JPEG, PNG, PBM, PGM or PPM picture; - is standard input.\n"
		"    -i, --invert      swap black and white\n"
		"    -t, --threshold   do not dither: best for text and line art\n"
		"    -n, --no-scale    keep the picture's size: centre it, and crop it\n",
};
