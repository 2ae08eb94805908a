// SPDX-License-Identifier: GPL-2.0
/* Carrying out atomic commits, and keeping track of the workers of nonblocking ones. */

#include <linux/workqueue.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>

#include "sed1335_drv.h"

/*
 * The event comes once the picture has been sent and the panel lit. The default
 * tail's wait would fail at under ten frames a second, and reads a CRTC state
 * that the next commit may have freed by then.
 */
void sed1335_commit_tail(struct drm_atomic_commit *state)
{
	struct drm_device *drm = state->dev;
	struct drm_crtc_state *crtc_state;
	struct drm_crtc *crtc;
	int i;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);

	drm_atomic_helper_fake_vblank(state);
	for_each_new_crtc_in_state(state, crtc, crtc_state, i)
		sed1335_vblank_queue_event(crtc_state);

	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

/* Waits until the worker of the last nonblocking commit has ended, and keeps @next. */
static void sed1335_replace_queued_commit(struct sed1335 *sed, struct drm_atomic_commit *next)
{
	struct drm_atomic_commit *last = xchg(&sed->queued_commit, next);

	if (last) {
		flush_work(&last->commit_work);
		drm_atomic_commit_put(last);
	}
}

/* A commit holds the framebuffer that it replaced, so let go of it as soon as may be. */
static void sed1335_retire_work(struct work_struct *work)
{
	sed1335_replace_queued_commit(container_of(work, struct sed1335, retire_work), NULL);
}

int sed1335_commit(struct drm_device *drm, struct drm_atomic_commit *state, bool nonblock)
{
	struct sed1335 *sed = to_sed1335(drm);
	int idx, ret;

	if (!nonblock || !drm_dev_enter(drm, &idx))
		return drm_atomic_helper_commit(drm, state, false);

	ret = drm_atomic_helper_commit(drm, state, true);
	if (!ret) {
		sed1335_replace_queued_commit(sed, drm_atomic_commit_get(state));
		queue_work(system_dfl_long_wq, &sed->retire_work);
	}

	drm_dev_exit(idx);
	return ret;
}

/* A worker holds the device but not this module, so none may outlive the unplugging. */
void sed1335_commit_drain(struct sed1335 *sed)
{
	flush_work(&sed->retire_work);
}

void sed1335_commit_init(struct sed1335 *sed)
{
	INIT_WORK(&sed->retire_work, sed1335_retire_work);
}
