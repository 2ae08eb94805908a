// SPDX-License-Identifier: GPL-2.0
/*
 * The manual's commands that need Python, fonts, buttons or udev's links. The
 * examples are among them.
 *
 * Guest: fast-only slow converters gconv pango python udev
 */
#include "lib/manual.h"

int main(int argc, char **argv)
{
	return manual_main(argc, argv, true);
}
