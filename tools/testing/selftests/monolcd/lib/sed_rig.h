/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A modelled panel with the sed1335 driver bound to it. Functions that return
 * int give zero on success, and a negative errno on failure.
 */
#ifndef MONOLCD_TEST_SED_RIG_H
#define MONOLCD_TEST_SED_RIG_H

#include <linux/fb.h>

#include "sed_model.h"
#include "robust.h"

#define FBDEV_EMULATION	"/sys/module/drm_kms_helper/parameters/fbdev_emulation"

/* For tests that need no more: a frame is 256 bytes, so the emulator is quick. */
#define SED_SMALL	.width = 64, .height = 32

/*
 * In a list of properties, starts those of a further node, which the driver's
 * can refer to. An overlay cannot see the labels of an earlier one.
 */
#define SED_NODE(label)	"}; " #label ": " #label " { "

/* Fill in @model, and leave the rest zero. */
struct sed_rig {
	struct sed_model model;
	int fb;
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	struct rng rng;
	/* What the glass should show, as sed_model.h lays a picture out. */
	uint8_t picture[SED_MAX_BYTES];
};

/* The driver and the device of a panel with the default label. */
extern const struct binding sed_binding;

/* Add the model, and a node with its size and @properties, and open the framebuffer. */
int sed_start(struct sed_rig *rig, const char *properties);
/* The second of those steps alone, whether or not the driver then binds. */
int sed_start_driver(struct sed_rig *rig, const char *properties);
int sed_open(struct sed_rig *rig);
/* Ask for another depth as fbset does, changing nothing else, and read the mode again. */
int sed_set_depth(struct sed_rig *rig, unsigned int bpp);
/* Close the framebuffer and reset the board. Returns the faults, as board_reset() does. */
const char *sed_stop(struct sed_rig *rig);

/* Paths, as format() keeps them; "" for a node that is not there. */
const char *sed_fb_node(const struct sed_rig *rig);
const char *sed_card_node(const struct sed_rig *rig);
const char *sed_text_node(const struct sed_rig *rig);
const char *sed_attribute(const struct sed_rig *rig, const char *name);

int sed_set(const struct sed_rig *rig, const char *attribute, const char *value);
long long sed_get(const struct sed_rig *rig, const char *attribute);
bool sed_is_bound(const struct sed_rig *rig);

void sed_set_pixel(struct sed_rig *rig, unsigned int x, unsigned int y, bool driven);
/* Make @picture noise. */
void sed_scramble(struct sed_rig *rig);
/* Draw @picture, black where driven, into pixels of the framebuffer's depth. */
void sed_render(const struct sed_rig *rig, void *pixels, unsigned int bpp, unsigned int pitch);

/* Return once the glass has what was written or stored to the framebuffer. */
int sed_sync(const struct sed_rig *rig);
/* write() @picture to the framebuffer, and sed_sync(). */
int sed_write(const struct sed_rig *rig);
/* Whether the glass shows @picture; if not, print where it differs. */
bool sed_shows(const struct sed_rig *rig);
/* sed_scramble(), sed_write() and sed_shows(). */
bool sed_shows_noise(struct sed_rig *rig);

/* Write @text to the text layer, and wait for the glass. */
int sed_print(const struct sed_rig *rig, const char *text);

#endif
