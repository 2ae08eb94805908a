// SPDX-License-Identifier: GPL-2.0
/*
 * Run the commands that each page of the manual shows, and check the glass.
 *
 * Guest: fast-only
 */
#include "lib/manual.h"

int main(int argc, char **argv)
{
	return manual_main(argc, argv, false);
}
