// SPDX-License-Identifier: GPL-2.0
/* When the driver is given a frame: after a write, after a failure, and now and then. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/ktime.h>

#include "core.h"

/* charlcd does not say where a write ends, so a pause this long stands for that. */
#define QUIET_MS	1
#define MAX_DEFER_MS	8

/* Each byte makes a stream busy, and each tick of the timer takes it one step down. */
enum { STREAM_IDLE, STREAM_PAUSED, STREAM_BUSY };

static struct workqueue_struct *workqueue;

/**
 * textlcd_count_error() - count a fault that the driver found
 * @lcd: the display
 *
 * The core itself counts a flush that fails.
 */
void textlcd_count_error(struct textlcd *lcd)
{
	lcdheal_count_error(dev_get_drvdata(&lcd->dev));
}
EXPORT_SYMBOL_GPL(textlcd_count_error);

/**
 * textlcd_count_recovery() - count a fault that the driver mended
 * @lcd: the display
 */
void textlcd_count_recovery(struct textlcd *lcd)
{
	lcdheal_count_recovery(dev_get_drvdata(&lcd->dev));
}
EXPORT_SYMBOL_GPL(textlcd_count_recovery);

/* A writer does not cut short the delay after a failure. */
static void textlcd_flush_unless_failing(struct textlcd *lcd)
{
	if (!lcdheal_is_failing(&lcd->heal))
		queue_work(workqueue, &lcd->flush_work);
}

/**
 * textlcd_schedule_flush() - have the flush callback run soon
 * @lcd: the display
 * @how: the least that the flush must do
 *
 * Context: Any, until textlcd_unregister() is called.
 */
void textlcd_schedule_flush(struct textlcd *lcd, enum textlcd_flush how)
{
	set_bit(how, &lcd->pending);
	textlcd_flush_unless_failing(lcd);
}
EXPORT_SYMBOL_GPL(textlcd_schedule_flush);

/* Flush a change that more bytes may be about to complete. This runs for each byte. */
void textlcd_flush_when_quiet(struct textlcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	set_bit(TEXTLCD_UPDATE, &lcd->pending);
	if (atomic_xchg(&lcd->stream, STREAM_BUSY) == STREAM_IDLE)
		hrtimer_start(&lcd->quiet_timer, ms_to_ktime(QUIET_MS), HRTIMER_MODE_REL);
}

static enum hrtimer_restart textlcd_quiet_timer_expired(struct hrtimer *timer)
{
	struct textlcd *lcd = container_of(timer, struct textlcd, quiet_timer);
	bool quiet = atomic_dec_return(&lcd->stream) == STREAM_IDLE;

	if (quiet || ++lcd->deferrals == MAX_DEFER_MS / QUIET_MS) {
		lcd->deferrals = 0;
		textlcd_flush_unless_failing(lcd);
	}
	if (quiet)
		return HRTIMER_NORESTART;

	hrtimer_forward_now(timer, ms_to_ktime(QUIET_MS));

	return HRTIMER_RESTART;
}

/* Keep the screen as it is now, to be shown until the update is complete. */
void textlcd_begin_update(struct textlcd *lcd, enum textlcd_update update)
{
	lockdep_assert_held(&lcd->lock);

	if (lcd->update == TEXTLCD_LONG_WRITE)
		return;

	textlcd_screen_copy(&lcd->before_update, &lcd->screen);
	lcd->update = update;
	lcd->update_began = ktime_get();
}

static void textlcd_end_redraw(struct textlcd *lcd)
{
	if (lcd->update == TEXTLCD_REDRAW)
		lcd->update = TEXTLCD_NO_UPDATE;
}

static const struct textlcd_screen *screen_to_show(struct textlcd *lcd)
{
	if (atomic_read(&lcd->stream) == STREAM_IDLE ||
	    ktime_ms_delta(ktime_get(), lcd->update_began) >= 2 * MAX_DEFER_MS)
		textlcd_end_redraw(lcd);

	/* The redraw itself must be flushed later, even if no further byte comes. */
	if (lcd->update == TEXTLCD_REDRAW)
		set_bit(TEXTLCD_UPDATE, &lcd->pending);

	return lcd->update == TEXTLCD_NO_UPDATE ? &lcd->screen : &lcd->before_update;
}

static void textlcd_note_result(struct textlcd *lcd, int result)
{
	if (result)
		set_bit(TEXTLCD_RESTORE, &lcd->pending);

	if (lcd->config.heal)
		return;

	if (result)
		lcdheal_failed(&lcd->heal, result);
	else if (lcdheal_succeeded(&lcd->heal))
		queue_work(workqueue, &lcd->flush_work);	/* for what was written meanwhile */
}

static int textlcd_flush_pending(struct textlcd *lcd)
{
	unsigned long pending;
	int ret;

	lockdep_assert_held(&lcd->flush_lock);

	if (lcd->suspended || lcd->gone || !lcd->screen.cells)
		return 0;

	mutex_lock(&lcd->lock);
	pending = xchg(&lcd->pending, 0);
	if (pending) {
		textlcd_render(textlcd_marquee_view(&lcd->marquee, screen_to_show(lcd),
						    lcd->step_due), &lcd->frame);
		lcd->step_due = false;
		lcd->started++;
	}
	mutex_unlock(&lcd->lock);
	if (!pending)
		return 0;

	/* Each kind of flush does all that the lower ones do. */
	ret = lcd->config.ops->flush(lcd, &lcd->frame, __fls(pending));
	if (!ret)
		ret = textlcd_backlight_set(lcd, lcd->frame.backlight);

	mutex_lock(&lcd->lock);
	textlcd_note_result(lcd, ret);
	/* Time the next step from now, when the glass shows this one, so that none is skipped. */
	if (lcd->marquee.running && !lcd->step_due)
		queue_delayed_work(workqueue, &lcd->step_work, msecs_to_jiffies(lcd->step_ms));
	lcd->result = ret;
	WRITE_ONCE(lcd->finished, lcd->started);
	mutex_unlock(&lcd->lock);
	wake_up_all(&lcd->flush_done);

	return ret;
}

static void textlcd_flush_work_fn(struct work_struct *work)
{
	struct textlcd *lcd = container_of(work, struct textlcd, flush_work);

	mutex_lock(&lcd->flush_lock);
	textlcd_flush_pending(lcd);
	mutex_unlock(&lcd->flush_lock);
}

/**
 * textlcd_hold() - keep flushes out, to talk to the device directly
 * @lcd: the display
 *
 * Writers carry on meanwhile. On success, call textlcd_release().
 *
 * Return: zero, -EINTR, -ENODEV if the display is gone, or -EBUSY if it is suspended.
 */
int textlcd_hold(struct textlcd *lcd)
{
	int ret = mutex_lock_interruptible(&lcd->flush_lock);

	if (ret)
		return ret;

	if (lcd->gone)
		ret = -ENODEV;
	else if (lcd->suspended)
		ret = -EBUSY;
	if (ret)
		mutex_unlock(&lcd->flush_lock);

	return ret;
}
EXPORT_SYMBOL_GPL(textlcd_hold);

/**
 * textlcd_flush_held() - run the flush callback now, if a flush is due
 * @lcd: the display, which the caller holds
 *
 * Return: zero, or the callback's error.
 */
int textlcd_flush_held(struct textlcd *lcd)
{
	mutex_lock(&lcd->lock);
	textlcd_end_redraw(lcd);
	mutex_unlock(&lcd->lock);

	return textlcd_flush_pending(lcd);
}
EXPORT_SYMBOL_GPL(textlcd_flush_held);

/**
 * textlcd_release() - let flushes go on after textlcd_hold()
 * @lcd: the display
 */
void textlcd_release(struct textlcd *lcd)
{
	mutex_unlock(&lcd->flush_lock);
}
EXPORT_SYMBOL_GPL(textlcd_release);

/* For shutdown and removal: a service may well detach its display as the system stops. */
static void textlcd_apply_farewell(struct textlcd *lcd)
{
	mutex_lock(&lcd->lock);
	if (READ_ONCE(lcd->farewell) == TEXTLCD_FAREWELL_DARK && lcd->screen.cells) {
		textlcd_screen_reset(&lcd->screen);
		lcd->screen.lights = 0;
		lcd->update = TEXTLCD_NO_UPDATE;
		set_bit(TEXTLCD_UPDATE, &lcd->pending);
	}
	mutex_unlock(&lcd->lock);
}

static int textlcd_flush_before_reboot(struct notifier_block *block, unsigned long action,
				       void *data)
{
	struct textlcd *lcd = container_of(block, struct textlcd, reboot);

	textlcd_apply_farewell(lcd);
	mutex_lock(&lcd->flush_lock);
	textlcd_flush_held(lcd);
	mutex_unlock(&lcd->flush_lock);

	return NOTIFY_DONE;
}

static bool has_finished(struct textlcd *lcd, unsigned long flush)
{
	return (long)(READ_ONCE(lcd->finished) - flush) >= 0;
}

/*
 * Wait until the glass shows all that has been written so far. The work item
 * does the flush, so that the caller's signals never reach the driver.
 */
int textlcd_sync(struct textlcd *lcd)
{
	unsigned long flush;
	int ret;

	mutex_lock(&lcd->lock);
	flush = lcd->started;
	if (READ_ONCE(lcd->pending) && lcd->screen.cells && !lcd->gone) {
		flush++;
		textlcd_end_redraw(lcd);
		queue_work(workqueue, &lcd->flush_work);
	}
	mutex_unlock(&lcd->lock);

	ret = wait_event_interruptible(lcd->flush_done, has_finished(lcd, flush) ||
				       READ_ONCE(lcd->gone) || READ_ONCE(lcd->suspended));
	if (ret)
		return ret;

	mutex_lock(&lcd->lock);
	if (lcd->gone)
		ret = -ENODEV;
	else
		ret = has_finished(lcd, flush) ? lcd->result : -EBUSY;
	mutex_unlock(&lcd->lock);

	return ret;
}

/* Flush what is pending, then set @flag to keep further flushes from the driver. */
static void textlcd_last_flush(struct textlcd *lcd, bool *flag)
{
	mutex_lock(&lcd->flush_lock);
	textlcd_flush_held(lcd);
	/* A farewell at shutdown stays lit. */
	if (system_state <= SYSTEM_RUNNING)
		textlcd_backlight_leave_off(lcd);
	mutex_lock(&lcd->lock);
	WRITE_ONCE(*flag, true);
	mutex_unlock(&lcd->lock);
	mutex_unlock(&lcd->flush_lock);
	wake_up_all(&lcd->flush_done);
}

/**
 * textlcd_suspend() - flush what is pending, and then leave the driver alone
 * @lcd: the display
 *
 * For system sleep and shutdown. Writers can still change the screen.
 */
void textlcd_suspend(struct textlcd *lcd)
{
	textlcd_last_flush(lcd, &lcd->suspended);
}
EXPORT_SYMBOL_GPL(textlcd_suspend);

/**
 * textlcd_resume() - undo textlcd_suspend(), and schedule a %TEXTLCD_RESTORE
 * @lcd: the display
 */
void textlcd_resume(struct textlcd *lcd)
{
	mutex_lock(&lcd->flush_lock);
	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->suspended, false);
	mutex_unlock(&lcd->lock);
	set_bit(TEXTLCD_RESTORE, &lcd->pending);
	queue_work(workqueue, &lcd->flush_work);
	mutex_unlock(&lcd->flush_lock);
}
EXPORT_SYMBOL_GPL(textlcd_resume);

static void textlcd_refresh_due(struct lcdheal *heal)
{
	struct textlcd *lcd = container_of(heal, struct textlcd, heal);

	set_bit(TEXTLCD_REFRESH, &lcd->pending);
	queue_work(workqueue, &lcd->flush_work);
}

static int textlcd_refresh(struct lcdheal *heal)
{
	struct textlcd *lcd = container_of(heal, struct textlcd, heal);

	set_bit(TEXTLCD_REFRESH, &lcd->pending);

	return textlcd_sync(lcd);
}

static const struct lcdheal_policy heal_policy = {
	.refresh = textlcd_refresh,
	.due = textlcd_refresh_due,
	.min_interval_ms = 1,
	.first_retry_ms = 20,
	.last_retry_ms = 5000,
};

void textlcd_time_flash(struct textlcd *lcd)
{
	mod_delayed_work(workqueue, &lcd->flash_work, msecs_to_jiffies(READ_ONCE(lcd->flash_ms)));
}

static void textlcd_flash_work_fn(struct work_struct *work)
{
	struct textlcd *lcd = container_of(to_delayed_work(work), struct textlcd, flash_work);

	mutex_lock(&lcd->lock);
	/* A new flash may have begun while this waited for the lock. */
	if (!delayed_work_pending(&lcd->flash_work))
		lcd->screen.lights &= ~TEXTLCD_LIGHT_FLASH;
	textlcd_schedule_flush(lcd, TEXTLCD_UPDATE);
	mutex_unlock(&lcd->lock);
}

void textlcd_set_step(struct textlcd *lcd, unsigned int ms)
{
	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->step_ms, ms);
	if (delayed_work_pending(&lcd->step_work))
		mod_delayed_work(workqueue, &lcd->step_work, msecs_to_jiffies(ms));
	mutex_unlock(&lcd->lock);
}

static void textlcd_step_work_fn(struct work_struct *work)
{
	struct textlcd *lcd = container_of(to_delayed_work(work), struct textlcd, step_work);

	mutex_lock(&lcd->lock);
	/* A flush may have set the timer again while this waited for the lock. */
	cancel_delayed_work(&lcd->step_work);
	lcd->step_due = true;
	textlcd_schedule_flush(lcd, TEXTLCD_UPDATE);
	mutex_unlock(&lcd->lock);
}

void textlcd_flush_setup(struct textlcd *lcd)
{
	lcdheal_init(&lcd->heal, &lcd->dev, &heal_policy);
	INIT_WORK(&lcd->flush_work, textlcd_flush_work_fn);
	INIT_DELAYED_WORK(&lcd->flash_work, textlcd_flash_work_fn);
	INIT_DELAYED_WORK(&lcd->step_work, textlcd_step_work_fn);
	hrtimer_setup(&lcd->quiet_timer, textlcd_quiet_timer_expired, CLOCK_MONOTONIC,
		      HRTIMER_MODE_REL);
	init_waitqueue_head(&lcd->flush_done);
	lcd->reboot.notifier_call = textlcd_flush_before_reboot;
	/* After charlcd's, which writes the farewell message */
	lcd->reboot.priority = -1;
}

void textlcd_flush_stop(struct textlcd *lcd)
{
	textlcd_apply_farewell(lcd);
	textlcd_last_flush(lcd, &lcd->gone);

	/* The flush goes last, because each of the others can queue it. */
	hrtimer_cancel(&lcd->quiet_timer);
	lcdheal_stop(&lcd->heal);
	cancel_delayed_work_sync(&lcd->flash_work);
	cancel_delayed_work_sync(&lcd->step_work);
	cancel_work_sync(&lcd->flush_work);
}

int textlcd_flush_init(void)
{
	/* Freezable, for displays whose link has no suspend callback to stop them. */
	workqueue = alloc_workqueue("textlcd", WQ_UNBOUND | WQ_FREEZABLE, 0);

	return workqueue ? 0 : -ENOMEM;
}

void textlcd_flush_exit(void)
{
	destroy_workqueue(workqueue);
}
