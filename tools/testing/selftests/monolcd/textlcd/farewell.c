// SPDX-License-Identifier: GPL-2.0
/*
 * Powering off with the other two farewells: /dev/lcd's display keeps its screen
 * and stays unlit, and a second one goes blank and dark.
 *
 * Guest: reboots
 */
#include <stdlib.h>
#include <sys/reboot.h>

#include "fixture.h"

int main(void)
{
	static const struct ks_model kept = { .backlight = true };
	static const struct ks_model dark = { .label = "dark", .gpio = "gpio2", .backlight = true };

	if (ks_start(&kept) < 0 || ks_add(&dark) < 0 || ks_set("farewell", "keep") ||
	    file_puts("/sys/class/textlcd/lcd1/farewell", "dark"))
		return EXIT_FAILURE;

	/* The greeting's flash of the backlight ends. */
	sleep_ms(5000);
	if (file_puts(CHARLCD_NODE, "last words") || node_print("/dev/lcd1", "lit\e[L+") ||
	    *faults_take())
		return EXIT_FAILURE;

	return reboot(RB_POWER_OFF);
}
