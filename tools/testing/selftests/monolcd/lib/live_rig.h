/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The displays of "make live" and of the manual's commands. They are those of
 * all_rig.h, under the same names, with their backlights and the alarm pin wired.
 */
#ifndef MONOLCD_TEST_LIVE_RIG_H
#define MONOLCD_TEST_LIVE_RIG_H

#include "axe_model.h"
#include "ks_model.h"
#include "sed_model.h"

/* The N of each one's /dev/lcdN */
enum live_display { LIVE_KS, LIVE_AXE, LIVE_SED, LIVE_DISPLAYS };

/* All zeroes is a JM242A on GPIOs, and a 320x240 panel. */
struct live_rig {
	unsigned int columns, rows;
	const char *rom;
	bool backpack;
	unsigned int width, height;
};

/* The dots of a display, in rows of whole bytes as in a PBM file. */
struct live_glass {
	int width, height;
	/* A character cell's pitch, gap included, or 0 on the panel */
	int cell_width, cell_height;
	int lit;
	uint8_t dots[SED_MAX_BYTES];
};

/* Each returns zero or a negative errno. */
int live_start(const struct live_rig *rig);
/* Three buttons and a rotary encoder, which the guest's "press" works. */
int live_add_buttons(void);
/* Make the links in /dev/monolcd. The guest needs the layer "udev". */
int live_run_udev(void);

void live_glass_read(enum live_display display, struct live_glass *glass);
/* Wait until the glass stands still, or for two seconds if it never does. */
void live_settle(enum live_display display);

static inline size_t live_glass_bytes(const struct live_glass *glass)
{
	return (glass->width + 7) / 8 * glass->height;
}

#endif
