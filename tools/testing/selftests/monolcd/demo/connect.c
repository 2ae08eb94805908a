// SPDX-License-Identifier: GPL-2.0
/*
 * Wire up the three modelled displays and load their drivers, unless that is done.
 * The environment may hold the LCD, ROM, BACKPACK and PANEL of "make live".
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "lib/live_rig.h"

static void read_size(const char *variable, unsigned int *width, unsigned int *height)
{
	const char *size = getenv(variable);

	if (size && sscanf(size, "%ux%u", width, height) != 2)
		errx(1, "%s=%s is not a size such as 20x4", variable, size);
}

int main(void)
{
	struct live_rig rig = { .rom = getenv("ROM"), .backpack = getenv("BACKPACK") };

	if (file_exists(SIM_DIR "/" KS))
		return 0;
	read_size("LCD", &rig.columns, &rig.rows);
	read_size("PANEL", &rig.width, &rig.height);
	if (live_start(&rig)) {
		shell("dmesg | tail -n 3 >&2");
		errx(1, "a model or a driver refused its display");
	}

	/* The demo's guest has no udev, and no use for buttons. */
	if (file_exists("/lib/udev") && (live_add_buttons() || live_run_udev()))
		errx(1, "cannot set up the buttons, or the links in /dev/monolcd");
	return 0;
}
