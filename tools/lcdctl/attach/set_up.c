// SPDX-License-Identifier: GPL-2.0
/* What follows attaching, on either link. */
#include <errno.h>
#include <string.h>

#include "attach.h"

static const char *apply(const char *directory, const char *attribute, const char *value,
			 const char *choices)
{
	if (!value)
		return NULL;
	if (!directory)
		return format("--%s needs a real serial port\n%s", attribute,
			      "Attach without it, and use /sys/class/textlcd.");
	if (!write_line(format("%s/%s", directory, attribute), value))
		return NULL;
	if (errno == EINVAL)
		return format("'%s' was refused for --%s\nGive %s.", value, attribute, choices);
	return format("%s/%s: %s", directory, attribute, strerror(errno));
}

const char *set_up_display(const struct request *request, const char *place,
			   const char *directory)
{
	const char *refusal =
		apply(directory, "rom", option_value(request, "rom"),
		      "a00, a02, cyrillic or european") ?:
		apply(directory, "encoding", option_value(request, "encoding"),
		      "auto, utf-8 or raw");

	if (refusal)
		return refusal;
	if (directory)
		printf("%s is attached as /dev/%s\n", place, last_component(directory));
	else
		printf("%s is attached; see 'lcdctl list'\n", place);
	fflush(stdout);
	return NULL;
}
