/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _TEXTLCD_CORE_H
#define _TEXTLCD_CORE_H

#include <linux/atomic.h>
#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/semaphore.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <monolcd/lcdheal.h>

#include "marquee.h"

struct backlight_device;
struct charlcd;

/**
 * enum textlcd_update - an update that must not be seen half done
 * @TEXTLCD_NO_UPDATE: there is none
 * @TEXTLCD_LONG_WRITE: a write to /dev/lcdN is being applied in pieces
 * @TEXTLCD_REDRAW: /dev/lcd has cleared the screen, and text may follow
 */
enum textlcd_update {
	TEXTLCD_NO_UPDATE,
	TEXTLCD_LONG_WRITE,
	TEXTLCD_REDRAW,
};

/**
 * enum textlcd_farewell - what a display shows once the system has shut down
 * @TEXTLCD_FAREWELL_MESSAGE: charlcd's message, if this display is /dev/lcd
 * @TEXTLCD_FAREWELL_KEEP: its last screen
 * @TEXTLCD_FAREWELL_DARK: nothing, with the backlight off
 */
enum textlcd_farewell {
	TEXTLCD_FAREWELL_MESSAGE,
	TEXTLCD_FAREWELL_KEEP,
	TEXTLCD_FAREWELL_DARK,
};

/**
 * struct textlcd - a text display
 * @dev: lcdN. Open files keep it, and so this structure, alive.
 * @cdev: /dev/lcdN
 * @config: the driver's description, with defaults filled in
 * @node: in the list of displays
 * @reboot: gets the last text out. It may take no lock that is held while charlcd
 *	registers, for that waits for the reboot notifiers.
 * @farewell: what that text is
 * @flash_ms: how long a flash of the backlight lasts
 * @heal: times refreshes and retries; idle if the driver has its own
 * @pending: the flushes that are due, as bits of enum textlcd_flush
 * @flush_work: does them
 * @flash_work: ends a flash of the backlight
 * @step_work: makes the marquee's next step due
 * @quiet_timer: starts a flush when bytes stop coming
 * @stream: how lately a byte came; the timer runs unless this is zero
 * @deferrals: the ticks for which the timer has put off a flush
 * @flush_done: where fsync() waits
 * @write_lock: keeps each write to /dev/lcdN whole. As a semaphore, it serves
 *	writers in turn, and can be waited for with a time limit.
 * @flush_lock: serialises the driver's callbacks, and guards the next four fields
 * @frame: what the driver was last given
 * @backlight: the device that the "backlight" property names, or NULL
 * @lit: it was last switched on
 * @light_failed: that call failed, so its state is not known
 * @lock: guards all that follows, and is never held during I/O. It nests inside
 *	@write_lock and @flush_lock, and the lock of @heal nests inside it.
 *	@suspended and @gone change only under @flush_lock as well.
 * @screen: the picture; it has no cells until the display is activated
 * @before_update: the picture as it was before @update began
 * @update: the update that is under way
 * @update_began: when a %TEXTLCD_REDRAW began
 * @marquee: how far the long rows have moved
 * @step_ms: how long they rest at each place
 * @step_due: the next flush moves them
 * @started: the number of flushes begun
 * @finished: the number of flushes ended
 * @result: how the last one ended
 * @charlcd: the kernel's charlcd, while this display is /dev/lcd
 * @greeting: the screen holds only charlcd's greeting
 * @suspended: the driver may not be called for now
 * @gone: the driver may never be called again
 */
struct textlcd {
	struct device dev;
	struct cdev cdev;
	struct textlcd_config config;
	struct list_head node;
	struct notifier_block reboot;
	enum textlcd_farewell farewell;
	unsigned int flash_ms;
	struct lcdheal heal;
	unsigned long pending;
	struct work_struct flush_work;
	struct delayed_work flash_work;
	struct delayed_work step_work;
	struct hrtimer quiet_timer;
	atomic_t stream;
	unsigned int deferrals;
	wait_queue_head_t flush_done;

	struct semaphore write_lock;

	struct mutex flush_lock; /* never taken by a writer */
	struct textlcd_frame frame;
	struct backlight_device *backlight;
	bool lit;
	bool light_failed;

	struct mutex lock; /* inside those two, and outside heal.lock */
	struct textlcd_screen screen;
	struct textlcd_screen before_update;
	enum textlcd_update update;
	ktime_t update_began;
	struct textlcd_marquee marquee;
	unsigned int step_ms;
	bool step_due;
	unsigned long started;
	unsigned long finished;
	int result;
	struct charlcd *charlcd;
	bool greeting;
	bool suspended;
	bool gone;
};

static inline struct textlcd *to_textlcd(struct device *dev)
{
	return container_of(dev, struct textlcd, dev);
}

/* open.c */
int textlcd_activate(struct textlcd *lcd);
void textlcd_drop_greeting(struct textlcd *lcd);

/* backlight.c */
int textlcd_backlight_find(struct textlcd *lcd);
int textlcd_backlight_set(struct textlcd *lcd, bool on);
void textlcd_backlight_leave_off(struct textlcd *lcd);

/* flush.c */
int textlcd_flush_init(void);
void textlcd_flush_exit(void);
void textlcd_flush_setup(struct textlcd *lcd);
void textlcd_flush_stop(struct textlcd *lcd);
void textlcd_flush_when_quiet(struct textlcd *lcd);
int textlcd_sync(struct textlcd *lcd);
void textlcd_begin_update(struct textlcd *lcd, enum textlcd_update update);
void textlcd_time_flash(struct textlcd *lcd);
void textlcd_set_step(struct textlcd *lcd, unsigned int ms);

/* chardev.c */
extern const struct file_operations textlcd_fops;

/* sysfs.c */
extern const struct attribute_group *textlcd_groups[];
int textlcd_read_properties(struct textlcd *lcd);

/* primary.c */
void textlcd_list_add(struct textlcd *lcd);
void textlcd_list_remove(struct textlcd *lcd);
bool textlcd_is_primary(struct textlcd *lcd);
int textlcd_make_primary(struct textlcd *lcd);

#if IS_ENABLED(CONFIG_TEXTLCD_CHARLCD)
/* charlcd_node.c */
void textlcd_charlcd_show_on(struct textlcd *lcd);
void textlcd_charlcd_exit(void);
/* charlcd_ops.c */
extern const struct charlcd_ops textlcd_charlcd_ops;
void textlcd_charlcd_attach(struct charlcd *charlcd, struct textlcd *lcd);
void textlcd_charlcd_follow(struct textlcd *lcd);
bool textlcd_charlcd_shows_cursor_lit(void);
void textlcd_charlcd_mute(bool mute);
void textlcd_charlcd_begin_farewell(void);
#else
static inline void textlcd_charlcd_show_on(struct textlcd *lcd) { }
static inline void textlcd_charlcd_exit(void) { }
static inline void textlcd_charlcd_follow(struct textlcd *lcd) { }
#endif

#endif
