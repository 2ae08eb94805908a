// SPDX-License-Identifier: GPL-2.0
/* "lcdctl clear". */
#include "../pattern/pattern.h"
#include "rows.h"

static void command_clear(const struct request *request)
{
	const struct display *display = request->display ? display_named(request->display) : NULL;
	struct rows rows;

	if (display && display->kind == DISPLAY_PANEL && !option_given(request, "row")) {
		clear_panel(display);
		return;
	}
	display = display_choose(request->display, DISPLAY_ANY_TEXT);
	rows = rows_choose(request, display, 1);
	rows_show(&rows, NULL, 0);
}

const struct command clear_command = {
	.name = "clear",
	.run = command_clear,
	.options = OPTIONS(OPTION_DISPLAY, OPTION_ROW),
	.arguments = " [-d DISPLAY] [--row ROWS]",
	.help = "    Clear a text display or some of its rows, or a graphic panel's picture.\n",
};
