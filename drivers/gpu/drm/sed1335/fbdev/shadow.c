// SPDX-License-Identifier: GPL-2.0
/* Which rows of the framebuffer have changed, and when they go to the panel. */

#include <linux/bitops.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include <drm/drm_drv.h>
#include <drm/drm_rect.h>

#include "internal.h"

/* A picture is taken as finished after a pause this long, or after so many tries. */
#define PAUSE_US		2000
#define MAX_PAUSES		10
/* A smaller write is no piece of a frame, unless it is a whole row. */
#define MIN_PIECE		512
/* The glass needs over 100 ms to change, so a busy console gains nothing from more frames. */
#define CONSOLE_INTERVAL	(HZ / 20)
#define MMAP_INTERVAL		(HZ / 20)

/* Call this after the rows have been changed. */
static void sed1335_shadow_mark_rows(struct sed1335_fbdev *fbdev, unsigned int y, unsigned int end)
{
	/* Pairs with the barrier of test_and_clear_bit(), before the rows are read. */
	smp_mb__before_atomic();
	for (; y < min(end, fbdev->rows); y++)
		set_bit(y, fbdev->dirty);
}

static void sed1335_shadow_mark_bytes(struct sed1335_fbdev *fbdev, unsigned int pitch,
				      size_t start, size_t count)
{
	sed1335_shadow_mark_rows(fbdev, start / pitch, DIV_ROUND_UP(start + count, pitch));
}

static void sed1335_shadow_draw_rows(struct sed1335_fbdev *fbdev, unsigned int y, unsigned int end)
{
	const struct drm_rect rows = { 0, y, fbdev->sed->mode.hdisplay, end };

	lockdep_assert_held(&fbdev->lock);

	sed1335_display_draw(&fbdev->sed->display, &fbdev->source, &rows);
}

/* Returns whether there is anything to send. */
static bool sed1335_shadow_draw_dirty_rows(struct sed1335_fbdev *fbdev)
{
	unsigned int y, end;
	bool drawn = false;

	mutex_lock(&fbdev->lock);
	for (y = 0; (y = find_next_bit(fbdev->dirty, fbdev->rows, y)) < fbdev->rows; y = end) {
		for (end = y; end < fbdev->rows && test_and_clear_bit(end, fbdev->dirty);)
			end++;
		if (fbdev->shown) {
			sed1335_shadow_draw_rows(fbdev, y, end);
			drawn = true;
		}
	}
	mutex_unlock(&fbdev->lock);

	return drawn;
}

/* Half a frame or half a scroll would hide from the planner that the picture has only moved. */
static void sed1335_shadow_wait_for_rest(struct sed1335_fbdev *fbdev)
{
	atomic_t *progress = &fbdev->progress;
	int i;

	for (i = 0; i < MAX_PAUSES; i++) {
		if (atomic_cmpxchg(progress, SED1335_PICTURE_GROWING, SED1335_PICTURE_PAUSED) !=
		    SED1335_PICTURE_GROWING)
			return;
		wait_event_hrtimeout(fbdev->finished,
				     atomic_read(progress) == SED1335_PICTURE_FINISHED,
				     ns_to_ktime(PAUSE_US * NSEC_PER_USEC));
	}
}

static void sed1335_shadow_work(struct work_struct *work)
{
	struct sed1335_fbdev *fbdev = container_of(work, struct sed1335_fbdev, work.work);
	int idx;

	if (bitmap_empty(fbdev->dirty, fbdev->rows))
		return;

	sed1335_shadow_wait_for_rest(fbdev);
	if (!drm_dev_enter(&fbdev->sed->drm, &idx))
		return;

	if (sed1335_shadow_draw_dirty_rows(fbdev))
		sed1335_display_flush(&fbdev->sed->display);
	WRITE_ONCE(fbdev->sent_at, jiffies);

	drm_dev_exit(idx);
}

static void sed1335_shadow_send(struct sed1335_fbdev *fbdev, enum sed1335_progress progress)
{
	atomic_set(&fbdev->progress, progress);
	if (progress == SED1335_PICTURE_FINISHED)
		wake_up(&fbdev->finished);
	mod_delayed_work(system_dfl_long_wq, &fbdev->work, 0);
}

/* Returns once the panel has all that was drawn or written so far. */
void sed1335_shadow_sync(struct sed1335_fbdev *fbdev)
{
	sed1335_shadow_send(fbdev, SED1335_PICTURE_FINISHED);
	flush_delayed_work(&fbdev->work);
}

/* May be called in any context, for printk(). */
void sed1335_shadow_console_drew(struct sed1335_fbdev *fbdev, unsigned int y, unsigned int height)
{
	unsigned long idle = jiffies - READ_ONCE(fbdev->sent_at);

	sed1335_shadow_mark_rows(fbdev, y, y + height);
	atomic_set(&fbdev->progress, SED1335_PICTURE_GROWING);
	queue_delayed_work(system_dfl_long_wq, &fbdev->work,
			   idle < CONSOLE_INTERVAL ? CONSOLE_INTERVAL - idle : 0);
}

static void sed1335_shadow_pages_changed(struct fb_info *info, struct list_head *pages)
{
	struct sed1335_fbdev *fbdev = to_sed1335_fbdev(info);
	unsigned int pitch = READ_ONCE(fbdev->source.pitch);
	struct fb_deferred_io_pageref *page;

	list_for_each_entry(page, pages, list)
		sed1335_shadow_mark_bytes(fbdev, pitch, page->offset, PAGE_SIZE);
	sed1335_shadow_send(fbdev, SED1335_PICTURE_FINISHED);
}

/*
 * Most programs write whole frames in which little has changed, and comparing a
 * row is far quicker than converting it. Returns the count of bytes taken.
 */
static ssize_t sed1335_shadow_copy_changes(struct sed1335_fbdev *fbdev, unsigned int pitch,
					   const char __user *buffer, size_t start, size_t count)
{
	u8 *row = kmalloc(pitch, GFP_KERNEL);
	size_t at = start, wanted, got;

	if (!row)
		return -ENOMEM;

	do {
		wanted = min(start + count - at, pitch - at % pitch);
		got = wanted - copy_from_user(row, buffer + at - start, wanted);
		if (memcmp(fbdev->pixels + at, row, got)) {
			memcpy(fbdev->pixels + at, row, got);
			sed1335_shadow_mark_bytes(fbdev, pitch, at, got);
		}
		at += got;
	} while (got == wanted && at < start + count);

	kfree(row);
	return at > start ? (ssize_t)(at - start) : -EFAULT;
}

ssize_t sed1335_shadow_write(struct fb_info *info, const char __user *buffer, size_t count,
			     loff_t *position)
{
	struct sed1335_fbdev *fbdev = to_sed1335_fbdev(info);
	unsigned int pitch = READ_ONCE(fbdev->source.pitch);
	size_t size = pitch * fbdev->rows, start = *position;
	bool more_to_come;
	ssize_t ret;

	if (*position > size)
		return -EFBIG;
	if (!count)
		return 0;
	if (start == size)
		return count > size ? -EFBIG : -ENOSPC;

	ret = sed1335_shadow_copy_changes(fbdev, pitch, buffer, start, min(count, size - start));
	if (ret < 0)
		return ret;
	*position += ret;

	/* As from cat or dd: the writes start at the top, and follow one another. */
	more_to_come = (!start || start == READ_ONCE(fbdev->next_piece)) &&
		       ret >= min_t(ssize_t, pitch, MIN_PIECE) &&
		       *position < pitch * fbdev->sed->mode.vdisplay;
	WRITE_ONCE(fbdev->next_piece, more_to_come ? *position : 0);
	sed1335_shadow_send(fbdev, more_to_come ? SED1335_PICTURE_GROWING :
						  SED1335_PICTURE_FINISHED);

	return ret;
}

/* Called for each change of the plane. Returns whether it shows /dev/fbN, and if so draws that. */
bool sed1335_fbdev_update_plane(struct sed1335 *sed, const struct drm_plane_state *state)
{
	/* Pairs with the release in sed1335_fbdev_probe(). */
	struct sed1335_fbdev *fbdev = smp_load_acquire(&sed->fbdev);
	bool shown;

	if (!fbdev)
		return false;

	shown = state->visible && state->fb == fbdev->token;

	mutex_lock(&fbdev->lock);
	fbdev->shown = shown;
	if (shown) {
		fbdev->source.y = state->src.y1 >> 16;
		sed1335_shadow_draw_rows(fbdev, 0, fbdev->rows);
	}
	mutex_unlock(&fbdev->lock);

	return shown;
}

void sed1335_shadow_init(struct sed1335_fbdev *fbdev)
{
	mutex_init(&fbdev->lock);
	INIT_DELAYED_WORK(&fbdev->work, sed1335_shadow_work);
	init_waitqueue_head(&fbdev->finished);
	fbdev->source.pixels = fbdev->pixels;
	fbdev->defio.delay = MMAP_INTERVAL;
	fbdev->defio.deferred_io = sed1335_shadow_pages_changed;
}
