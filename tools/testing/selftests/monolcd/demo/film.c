// SPDX-License-Identifier: GPL-2.0
/*
 * Write each display's glass to standard output whenever it changes, for the page
 * of "make live". A frame is a line of JSON, and then as many bytes of dots as it says.
 */
#include <stdio.h>
#include <string.h>

#include "lib/live_rig.h"

#define FRAME_MS	33

int main(void)
{
	static struct live_glass sent[LIVE_DISPLAYS], glass;

	while (!fflush(stdout)) {
		sleep_ms(FRAME_MS);
		for (int display = 0; display < LIVE_DISPLAYS; display++) {
			live_glass_read(display, &glass);
			if (!memcmp(&glass, &sent[display], sizeof(glass)))
				continue;
			sent[display] = glass;
			printf("{\"name\": \"lcd%d\", \"width\": %d, \"height\": %d, \"lit\": %d, ",
			       display, glass.width, glass.height, glass.lit);
			printf("\"cellWidth\": %d, \"cellHeight\": %d, \"bytes\": %zu}\n",
			       glass.cell_width, glass.cell_height, live_glass_bytes(&glass));
			fwrite(glass.dots, 1, live_glass_bytes(&glass), stdout);
		}
	}
	return 1;
}
