/* SPDX-License-Identifier: GPL-2.0 */
/* The SED1335 driver's device, and the parts that show it to user space. */
#ifndef SED1335_DRV_H
#define SED1335_DRV_H

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "fbdev/fbdev.h"
#include "sed1335_display.h"

/**
 * struct sed1335 - one device; open files keep it beyond the unbind
 * @drm: the DRM device
 * @display: the panel; reach it only within drm_dev_enter(), or while bound
 * @mode: the only mode
 * @plane: the primary plane
 * @crtc: the CRTC
 * @encoder: the encoder
 * @connector: the connector
 * @frame_ns: the mode's period
 * @vblank_timer: runs while something waits for a vertical blank
 * @queued_commit: the last commit that a worker was given, until @retire_work takes it
 * @retire_work: waits for that worker
 * @fbdev_bpp: the depth with which the framebuffer device starts
 * @fbdev_lsb_first: at one bit a pixel, it has the leftmost dot in bit 0
 * @fbdev: the framebuffer device, if there is one
 */
struct sed1335 {
	struct drm_device drm;
	struct sed1335_display display;
	struct drm_display_mode mode;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	u32 frame_ns;
	struct hrtimer vblank_timer;
	struct drm_atomic_commit *queued_commit;
	struct work_struct retire_work;
	unsigned int fbdev_bpp;
	bool fbdev_lsb_first;
	struct sed1335_fbdev *fbdev;
};

static inline struct sed1335 *to_sed1335(struct drm_device *drm)
{
	return container_of(drm, struct sed1335, drm);
}

/* The driver data is what lcdheal_group needs it to be. */
static inline struct sed1335 *dev_to_sed1335(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct sed1335, display.heal);
}

int sed1335_kms_init(struct sed1335 *sed);
void sed1335_kms_postclose(struct drm_device *drm, struct drm_file *file);
void sed1335_kms_unplug(struct sed1335 *sed);
int sed1335_kms_redraw(struct sed1335 *sed);

void sed1335_commit_init(struct sed1335 *sed);
void sed1335_commit_drain(struct sed1335 *sed);
int sed1335_commit(struct drm_device *drm, struct drm_atomic_commit *state, bool nonblock);
void sed1335_commit_tail(struct drm_atomic_commit *state);

int sed1335_vblank_init(struct sed1335 *sed);
void sed1335_vblank_stop(struct sed1335 *sed);
int sed1335_vblank_enable(struct drm_crtc *crtc);
bool sed1335_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void sed1335_vblank_queue_event(struct drm_crtc_state *state);
void sed1335_vblank_wait(const struct sed1335 *sed);

#if IS_ENABLED(CONFIG_DRM_SED1335_TEXT)
int sed1335_text_register(struct sed1335_display *display);
#else
static inline int sed1335_text_register(struct sed1335_display *display)
{
	return 0;
}
#endif

extern const struct attribute_group *sed1335_groups[];

#endif
