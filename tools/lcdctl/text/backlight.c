// SPDX-License-Identifier: GPL-2.0
/* "lcdctl backlight". */
#include <string.h>
#include <unistd.h>

#include "node.h"

static const char *escape_for(const char *word)
{
	if (!strcmp(word, "on"))
		return "\033[L+";
	if (!strcmp(word, "off"))
		return "\033[L-";
	if (!strcmp(word, "flash"))
		return "\033[L*";
	fail_usage("give on, off or flash, not '%s'", word);
}

static void command_backlight(const struct request *request)
{
	const char *escape = escape_for(request->words[0]);
	const struct display *display = request->display ? display_named(request->display) :
							   display_choose(NULL, DISPLAY_ANY_TEXT);

	if (display->kind & (DISPLAY_PANEL | DISPLAY_TEXT_LAYER))
		fail("a graphic panel's backlight follows its picture\n%s",
		     "Blank it through /sys/class/graphics, or dim it in /sys/class/backlight.");
	if (display->kind == DISPLAY_AXE033 &&
	    access(display_path(display, "device/of_node/backlight"), F_OK))
		fail("%s is an AXE033, which has no command for its backlight\n%s", display->name,
		     "Switch the light with a GPIO, and name that in the property 'backlight'.");
	node_send(display, escape);
}

const struct command backlight_command = {
	.name = "backlight",
	.run = command_backlight,
	.options = OPTIONS(OPTION_DISPLAY),
	.least_words = 1,
	.most_words = 1,
	.arguments = " [-d DISPLAY] on | off | flash",
	.help = "    Switch a text display's light. A flash lasts for the setting flash_ms.\n",
};
