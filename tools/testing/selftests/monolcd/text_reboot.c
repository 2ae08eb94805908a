// SPDX-License-Identifier: GPL-2.0
/*
 * Rebooting must finish, with charlcd's farewell on the glass.
 *
 * Guest: reboots
 */
#include <sys/reboot.h>

#include "lib/text_rig.h"

int main(void)
{
	return end_guest_while_in_use(RB_AUTOBOOT);
}
