// SPDX-License-Identifier: GPL-2.0
/* The core's pure logic, built again for the unit tests and the fuzzers. */

#include "../charset/accents.c"
#include "../charset/font.c"
#include "../charset/latin.c"
#include "../charset/rom.c"
#include "../charset/standin.c"
#include "../compose.c"
#include "../decoder.c"
#include "../field.c"
#include "../marquee.c"
#include "../render.c"
#include "../screen.c"
#include "../terminal.c"
#include "../vt.c"
