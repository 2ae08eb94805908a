// SPDX-License-Identifier: GPL-2.0
/* What follows attaching, on any link. */
#include "../settings.h"
#include "attach.h"

static void announce(const char *place, const char *directory)
{
	const struct display *display = display_named(last_component(directory));
	const char *panel = first_match(format("%s/device/graphics/fb*", directory));

	printf("%s is attached as %s", place, display->node);
	if (panel && display->kind == DISPLAY_TEXT_LAYER)
		printf(" and /dev/%s", last_component(panel));
	putchar('\n');
	warn_of_ordinary_file(display->node);
}

const char *set_up_display(const struct request *request, const char *place,
			   const char *directory)
{
	const char *refusal;

	if (!directory && request->settings)
		return format("%s needs a real serial port\n%s", request->settings->name,
			      "Attach without it, and use 'lcdctl set'.");
	refusal = settings_apply(request, directory);
	if (refusal)
		return refusal;

	if (directory)
		announce(place, directory);
	else
		printf("%s is attached; see 'lcdctl list'\n", place);
	fflush(stdout);
	return NULL;
}
