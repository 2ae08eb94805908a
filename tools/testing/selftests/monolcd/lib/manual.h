/* SPDX-License-Identifier: GPL-2.0 */
/* Running the manual's commands, and checking what it says that they show. */
#ifndef MONOLCD_TEST_MANUAL_H
#define MONOLCD_TEST_MANUAL_H

#include <stdbool.h>

/*
 * The whole of a program that runs manual.awk's scripts, either the @slow ones
 * or the others. "-t PAGE" chooses one page. The scripts call the same program,
 * as "$GLASS", for each thing that a page says the glass shows.
 */
int manual_main(int argc, char **argv, bool slow);

#endif
