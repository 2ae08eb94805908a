/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A panel as a whole: what it should show, its power, and its healing. The
 * functions take the display's lock, and so may sleep.
 */
#ifndef SED1335_DISPLAY_H
#define SED1335_DISPLAY_H

#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include <monolcd/lcdheal.h>

#include "sed1335_chip.h"
#include "sed1335_convert.h"
#include "sed1335_power.h"
#include "sed1335_sweep.h"
#include "sed1335_text_ram.h"
#include "planner/planner.h"

/* How text combines with the picture. */
enum sed1335_blend {
	SED1335_BLEND_OFF,
	SED1335_BLEND_OR,
	SED1335_BLEND_XOR,
	SED1335_BLEND_AND,
};

enum sed1335_demand {
	/* Nobody has set a mode: the panel is lit only for text. */
	SED1335_UNCLAIMED,
	SED1335_ENABLED,
	SED1335_DISABLED,
};

#define SED1335_UNKNOWN		(-1)

/**
 * struct sed1335_display - one panel
 * @lock: guards the bus and every other member; single values may be peeked at
 * @chip: the controller
 * @power: its supplies and backlight
 * @lcd_notifier: hears when another consumer turns the LCD supply on
 * @frame: the picture that should be shown, as the planner takes it
 * @planner: knows what the chip holds of it
 * @sink: takes the planner's commands
 * @text: the text that should be shown, once @text_opened
 * @text_opened: the text device has been used
 * @blend: the blend that was asked for
 * @planned_blend: the blend that the planner was last given
 * @threshold: the luminance below which a pixel is dark; this and the next two need no lock
 * @dither: convert by dithering
 * @invert: show the picture's negative
 * @plain: the planner does without its tricks
 * @demand: what KMS last asked for
 * @halted: suspended, shut down or unbound, so the bus must be left alone
 * @lit: the supplies are on, and the picture is shown
 * @blocks: the screen blocks that the planner wants shown
 * @sent_display: the last DISP command and its parameter, or SED1335_UNKNOWN
 * @sent_block_cursor: the last shape given to CSRFORM, or SED1335_UNKNOWN
 * @sent_cursor: the address that the cursor was left at, or SED1335_UNKNOWN
 * @moved: an update has moved or switched a screen block since the last sweep began
 * @heal: times refreshes and retries, for the text layer too; has its own lock
 * @sweep: the periodic refresh that is under way
 * @sweep_work: takes its next step
 */
struct sed1335_display {
	struct mutex lock;	/* see above */
	struct sed1335_chip chip;
	struct sed1335_power power;
	struct notifier_block lcd_notifier;

	u8 *frame;
	struct sed1335_planner *planner;
	struct sed1335_sink sink;
	struct sed1335_text_ram text;
	bool text_opened;
	enum sed1335_blend blend;
	enum sed1335_blend planned_blend;
	u8 threshold;
	bool dither;
	bool invert;
	bool plain;

	enum sed1335_demand demand;
	bool halted;
	bool lit;

	u8 blocks;
	int sent_display;
	int sent_block_cursor;
	int sent_cursor;
	bool moved;

	struct lcdheal heal;
	struct sed1335_sweep sweep;
	struct delayed_work sweep_work;
};

int sed1335_display_init(struct sed1335_display *display, struct device *dev);
void sed1335_display_halt(struct sed1335_display *display);
void sed1335_display_resume(struct sed1335_display *display);
void sed1335_display_release(struct sed1335_display *display);

/* These change what should be shown, and sed1335_display_flush() shows it. */
void sed1335_display_draw(struct sed1335_display *display, const struct sed1335_source *source,
			  const struct drm_rect *clip);
void sed1335_display_set_enabled(struct sed1335_display *display, bool enabled);
void sed1335_display_set_blend(struct sed1335_display *display, enum sed1335_blend blend);
int sed1335_display_flush(struct sed1335_display *display);

int sed1335_display_set_plain(struct sed1335_display *display, bool plain);
bool sed1335_display_text_is_shown(struct sed1335_display *display);

/* Whether light pixels are the driven ones. */
static inline bool sed1335_display_is_negative(const struct sed1335_display *display)
{
	return display->chip.config.negative != READ_ONCE(display->invert);
}

#endif
