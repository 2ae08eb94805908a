// SPDX-License-Identifier: GPL-2.0
/* "lcdctl test": which patterns go to which displays. */
#include "pattern.h"

/* Returns false if there is no such test for @display. */
static bool test_display(const struct display *display, const struct request *request)
{
	bool characters = option_given(request, "characters");

	if (characters && display->kind & (DISPLAY_PANEL | DISPLAY_TEXT_LAYER))
		return false;

	if (characters)
		test_rom(display);
	else if (display->kind == DISPLAY_PANEL)
		test_panel(display, !option_given(request, "still"));
	else
		test_text(display);
	return true;
}

static void command_test(const struct request *request)
{
	bool tested = false;

	if (request->display) {
		tested = test_display(display_named(request->display), request);
	} else {
		/* A text layer would cover its panel's pattern. */
		for (const struct display *each = displays_find(); each; each = each->next)
			if (each->kind != DISPLAY_TEXT_LAYER)
				tested |= test_display(each, request);
	}
	if (!tested)
		fail("--characters is for character modules: a graphic panel has only one ROM");
}

const struct command test_command = {
	.name = "test",
	.run = command_test,
	.options = OPTIONS(OPTION_DISPLAY, { "still", 's', false }, { "characters", 'c', false }),
	.arguments = " [-d DISPLAY] [-s | -c]",
	.help = "    Draw a pattern that reveals wrong wiring, size or polarity.\n"
		"    -s, --still       leave out a graphic panel's moving pattern\n"
		"    -c, --characters  show the characters that tell the ROMs apart\n",
};
