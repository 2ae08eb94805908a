// SPDX-License-Identifier: GPL-2.0
/*
 * A vertical blank from a timer, since no wire brings the chip's own. One falls
 * at each multiple of the mode's period. So DRM can count those that nobody
 * waited for, and the timer runs only while somebody does.
 */

#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include <drm/drm_vblank.h>

#include "sed1335_drv.h"

static ktime_t sed1335_vblank_last(const struct sed1335 *sed)
{
	return div_u64(ktime_get_ns(), sed->frame_ns) * sed->frame_ns;
}

static ktime_t sed1335_vblank_next(const struct sed1335 *sed)
{
	return ktime_add_ns(sed1335_vblank_last(sed), sed->frame_ns);
}

/* Nothing cancels the timer: it lapses when it finds that DRM has stopped listening. */
int sed1335_vblank_enable(struct drm_crtc *crtc)
{
	struct sed1335 *sed = to_sed1335(crtc->dev);

	hrtimer_start(&sed->vblank_timer, sed1335_vblank_next(sed), HRTIMER_MODE_ABS);
	return 0;
}

static enum hrtimer_restart sed1335_vblank_expired(struct hrtimer *timer)
{
	struct sed1335 *sed = container_of(timer, struct sed1335, vblank_timer);

	/* Not HRTIMER_RESTART, which would race with a start on another CPU. */
	if (drm_crtc_handle_vblank(&sed->crtc))
		sed1335_vblank_enable(&sed->crtc);

	return HRTIMER_NORESTART;
}

bool sed1335_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = sed1335_vblank_last(to_sed1335(crtc->dev));
	return true;
}

/* Unlike DRM's wait, this lasts as long on a blanked panel, and has no time limit. */
void sed1335_vblank_wait(const struct sed1335 *sed)
{
	ktime_t end = sed1335_vblank_next(sed);

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));
}

/* Sends a commit's event at the next vertical blank, or at once if the CRTC is off. */
void sed1335_vblank_queue_event(struct drm_crtc_state *state)
{
	struct drm_crtc *crtc = state->crtc;

	if (!state->event)
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	if (drm_crtc_vblank_get(crtc))
		drm_crtc_send_vblank_event(crtc, state->event);
	else
		drm_crtc_arm_vblank_event(crtc, state->event);
	state->event = NULL;
	spin_unlock_irq(&crtc->dev->event_lock);
}

void sed1335_vblank_stop(struct sed1335 *sed)
{
	drm_crtc_vblank_off(&sed->crtc);
	hrtimer_cancel(&sed->vblank_timer);
}

int sed1335_vblank_init(struct sed1335 *sed)
{
	const struct drm_display_mode *mode = &sed->mode;

	sed->frame_ns = div_u64((u64)mode->htotal * mode->vtotal * NSEC_PER_MSEC, mode->clock);
	hrtimer_setup(&sed->vblank_timer, sed1335_vblank_expired, CLOCK_MONOTONIC,
		      HRTIMER_MODE_ABS);
	sed->drm.vblank_disable_immediate = true;

	return drm_vblank_init(&sed->drm, 1);
}
