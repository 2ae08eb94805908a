// SPDX-License-Identifier: GPL-2.0
/* "lcdctl print", for a graphic panel. */
#include "typeset.h"

void print_on_panel(const struct request *request)
{
	fail("%s is no text display\nSee 'lcdctl list'.", request->display ?: "a panel");
}
