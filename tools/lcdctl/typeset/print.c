// SPDX-License-Identifier: GPL-2.0
/* "lcdctl print", for a graphic panel. */
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "../picture/target.h"
#include "../plugin.h"
#include "../text/text.h"
#include "layout.h"
#include "typeset.h"

static const struct plugin pango_plugin = {
	"pango", "text on a panel", "Pango", "libpangoft2-1.0-0 fonts-unifont",
	"libpango1.0-dev fonts-unifont",
};

static int option_size(const struct request *request)
{
	const char *value = option_value(request, "size");
	char *end;
	long size;

	if (!value)
		return SIZE_UNSET;
	if (!strcmp(value, "fit"))
		return SIZE_FIT;
	size = strtol(value, &end, 10);
	if (*end || size < SIZE_LEAST || size > SIZE_MOST)
		fail_usage("--size is 'fit' or a number of dots from %d to %d, and not '%s'",
			   SIZE_LEAST, SIZE_MOST, value);
	return size;
}

static const char *as_utf8(struct text text)
{
	char *bytes;
	size_t size;
	FILE *file = open_memstream(&bytes, &size);

	for (size_t i = 0; file && i < text.length; i++)
		put_utf8(file, text.characters[i]);
	if (!file || fclose(file))
		fail("out of memory");
	return bytes;
}

static void check_fit(const struct target *target, const struct typeset_result *result)
{
	const char *needs;

	if (result->height == UINT_MAX)
		needs = "it is far too long";
	else if (result->height > target->height)
		needs = format("it is %u dots high", result->height);
	else if (result->width > target->width)
		needs = format("it is %u dots wide", result->width);
	else
		return;
	fail("the text does not fit: %s, and %s is %ux%u\nIts beginning is shown.", needs,
	     target->name, target->width, target->height);
}

void print_on_panel(const struct request *request)
{
	struct typeset_job job = {
		.markup = option_given(request, "markup"),
		.font = option_value(request, "font"),
		.size = option_size(request),
		.alignment = option_alignment(request),
	};
	struct target target = target_open(request);
	typeof(typeset) *draw = PLUGIN_FUNCTION(&pango_plugin, typeset);
	struct typeset_result result;

	job.text = as_utf8(text_read(request));
	job.width = target.width;
	job.height = target.height;
	result = draw(&job);
	if (option_given(request, "invert"))
		image_invert(&result.image);
	target_show(&target, &result.image);
	check_fit(&target, &result);
}
