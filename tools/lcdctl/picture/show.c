// SPDX-License-Identifier: GPL-2.0
/* "lcdctl show". */
#include <limits.h>

#include "target.h"

static void command_show(const struct request *request)
{
	struct target target = target_open(request);
	bool scale = !option_given(request, "no-scale");
	/* With twice the detail that can be shown, the last step of scaling does not blur. */
	unsigned int enough = scale ? 2 * MAX(target.width, target.height) : UINT_MAX;
	struct image image = image_load(request->words[0], enough);

	if (scale && !image_scale_squares(&image, target.width, target.height))
		image = image_scale(&image, target.width, target.height);
	if (option_given(request, "enhance")) {
		/* Only what will be seen counts: neither the margins nor what is cropped. */
		image = image_centre(&image, MIN(image.width, target.width),
				     MIN(image.height, target.height));
		image_enhance(&image);
	}
	image = image_centre(&image, target.width, target.height);
	if (option_given(request, "invert"))
		image_invert(&image);
	if (!option_given(request, "threshold"))
		image_dither(&image);
	target_show(&target, &image);
}

const struct command show_command = {
	.name = "show",
	.run = command_show,
	.options = OPTIONS(OPTION_DISPLAY, { "invert", 'i', false }, { "threshold", 't', false },
			   { "no-scale", 'n', false }, { "enhance", 0, false },
			   { "output", 'o', true }, { "geometry", 0, true }),
	.least_words = 1,
	.most_words = 1,
	.arguments = " [-d DISPLAY] [OPTION...] FILE",
	.help = "    Show a JPEG, PNG, GIF, BMP, XBM, PBM, PGM or PPM file; - is standard input.\n"
		"    --enhance         stretch the levels and sharpen: best for photographs\n"
		"    -t, --threshold   do not dither: best for text and line art\n"
		"    -i, --invert      swap black and white\n"
		"    -n, --no-scale    keep the picture's size: centre it, and crop it\n"
		"    -o, --output FILE save a PNG of what a panel would show\n"
		"    --geometry WxH    the size of that PNG, if not 320x240\n",
};
