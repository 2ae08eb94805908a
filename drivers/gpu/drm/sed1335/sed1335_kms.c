// SPDX-License-Identifier: GPL-2.0
/* The display pipeline: one shadow plane on one CRTC, with one fixed mode. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_blend.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_print.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "sed1335_drv.h"

/* No screen is faster, though the mode of a panel with few rows may be. */
#define MAX_BELIEVABLE_HZ	1000

/* More clips than this are merged, since each could cost a whole picture. */
#define MAX_DAMAGE_CLIPS	16

static const u32 formats[] = {
	DRM_FORMAT_XRGB8888,
	DRM_FORMAT_RGB565,
	DRM_FORMAT_R1,
	/* Only with fbdev_bpp=1, since DRM takes that depth to mean this format. */
	DRM_FORMAT_C1,
};

static const u64 modifiers[] = {
	DRM_FORMAT_MOD_LINEAR,
	DRM_FORMAT_MOD_INVALID,
};

static int sed1335_plane_atomic_check(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *plane_state = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;

	if (plane_state->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, plane_state->crtc);

	return drm_atomic_helper_check_plane_state(plane_state, crtc_state, DRM_PLANE_NO_SCALING,
						   DRM_PLANE_NO_SCALING, false, true);
}

static void sed1335_draw_damage(struct sed1335 *sed, const struct drm_plane_state *old_state,
				struct drm_plane_state *state)
{
	const struct iosys_map *map = &to_drm_shadow_plane_state(state)->data[0];
	const struct sed1335_source source = {
		.pixels = map->vaddr,
		.pitch = state->fb->pitches[0],
		.format = state->fb->format->format,
		.x = state->src.x1 >> 16,
		.y = state->src.y1 >> 16,
	};
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;

	if (map->is_iomem) {
		drm_err_once(&sed->drm, "cannot show a buffer in I/O memory\n");
		return;
	}

	if (drm_plane_get_damage_clips_count(state) > MAX_DAMAGE_CLIPS) {
		if (drm_atomic_helper_damage_merged(old_state, state, &clip))
			sed1335_display_draw(&sed->display, &source, &clip);
		return;
	}

	drm_atomic_helper_damage_iter_init(&iter, old_state, state);
	drm_atomic_for_each_plane_damage(&iter, &clip)
		sed1335_display_draw(&sed->display, &source, &clip);
}

static void sed1335_plane_atomic_update(struct drm_plane *plane, struct drm_atomic_commit *state)
{
	struct drm_plane_state *plane_state = drm_atomic_get_new_plane_state(state, plane);
	struct sed1335 *sed = to_sed1335(plane->dev);
	int idx;

	if (!drm_dev_enter(&sed->drm, &idx))
		return;

	/* The plane goes only together with its CRTC, which blanks the panel. */
	if (sed1335_fbdev_update_plane(sed, plane_state)) {
		sed1335_display_flush(&sed->display);
	} else if (plane_state->visible &&
		   !drm_gem_fb_begin_cpu_access(plane_state->fb, DMA_FROM_DEVICE)) {
		sed1335_draw_damage(sed, drm_atomic_get_old_plane_state(state, plane), plane_state);
		drm_gem_fb_end_cpu_access(plane_state->fb, DMA_FROM_DEVICE);
		sed1335_display_flush(&sed->display);
	}

	drm_dev_exit(idx);
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	DRM_GEM_SHADOW_PLANE_HELPER_FUNCS,
	.atomic_check = sed1335_plane_atomic_check,
	.atomic_update = sed1335_plane_atomic_update,
};

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

/* Programs bring modes of their own, so take any of the right size that a screen could have. */
static enum drm_mode_status sed1335_crtc_mode_valid(struct drm_crtc *crtc,
						    const struct drm_display_mode *mode)
{
	const struct drm_display_mode *fixed = &to_sed1335(crtc->dev)->mode;
	int hz = drm_mode_vrefresh(mode);

	if (hz < 1 || hz > max(MAX_BELIEVABLE_HZ, drm_mode_vrefresh(fixed)))
		return MODE_VSYNC;

	return drm_crtc_helper_mode_valid_fixed(crtc, mode, fixed);
}

/* Whatever the mode says, the chip scans at its own rate. */
static bool sed1335_crtc_mode_fixup(struct drm_crtc *crtc, const struct drm_display_mode *mode,
				    struct drm_display_mode *adjusted_mode)
{
	drm_mode_copy(adjusted_mode, &to_sed1335(crtc->dev)->mode);
	return true;
}

static bool sed1335_only_reports_damage(struct drm_atomic_commit *state, struct drm_plane *plane)
{
	const struct drm_plane_state *new_state = drm_atomic_get_new_plane_state(state, plane);

	return new_state && new_state->fb_damage_clips &&
	       new_state->fb == drm_atomic_get_old_plane_state(state, plane)->fb;
}

static int sed1335_crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	struct drm_crtc_state *crtc_state = drm_atomic_get_new_crtc_state(state, crtc);

	if (crtc_state->enable && !(crtc_state->plane_mask & drm_plane_mask(crtc->primary)))
		return -EINVAL;

	/* A wait would hold up the program's next report. */
	crtc_state->no_vblank = !crtc_state->event &&
				sed1335_only_reports_damage(state, crtc->primary);
	return 0;
}

/* The commit helper updates the plane first, so the panel lights on the new picture. */
static void sed1335_crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	int idx;

	if (!drm_dev_enter(crtc->dev, &idx))
		return;

	sed1335_display_set_enabled(&to_sed1335(crtc->dev)->display, true);
	sed1335_display_flush(&to_sed1335(crtc->dev)->display);
	drm_crtc_vblank_on(crtc);
	drm_dev_exit(idx);
}

static void sed1335_crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_commit *state)
{
	int idx;

	drm_crtc_vblank_off(crtc);
	if (!drm_dev_enter(crtc->dev, &idx))
		return;

	sed1335_display_set_enabled(&to_sed1335(crtc->dev)->display, false);
	sed1335_display_flush(&to_sed1335(crtc->dev)->display);
	drm_dev_exit(idx);
}

static const struct drm_crtc_helper_funcs crtc_helper_funcs = {
	.mode_valid = sed1335_crtc_mode_valid,
	.mode_fixup = sed1335_crtc_mode_fixup,
	.atomic_check = sed1335_crtc_atomic_check,
	.atomic_enable = sed1335_crtc_atomic_enable,
	.atomic_disable = sed1335_crtc_atomic_disable,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.reset = drm_atomic_helper_crtc_reset,
	.destroy = drm_crtc_cleanup,
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = sed1335_vblank_enable,
	.get_vblank_timestamp = sed1335_vblank_timestamp,
};

static int sed1335_connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector, &to_sed1335(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = sed1335_connector_get_modes,
};

static const struct drm_connector_funcs connector_funcs = {
	.reset = drm_atomic_helper_connector_reset,
	.fill_modes = drm_helper_probe_single_connector_modes,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

/* Closing a file removes its buffers, and the mode with them. */
void sed1335_kms_postclose(struct drm_device *drm, struct drm_file *file)
{
	struct sed1335 *sed = to_sed1335(drm);
	int idx;

	if (READ_ONCE(drm->master) || !drm_dev_enter(drm, &idx))
		return;

	drm_modeset_lock(&sed->crtc.mutex, NULL);
	if (!sed->crtc.state->enable)
		sed1335_display_release(&sed->display);
	drm_modeset_unlock(&sed->crtc.mutex);

	drm_dev_exit(idx);
}

void sed1335_kms_unplug(struct sed1335 *sed)
{
	drm_dev_unplug(&sed->drm);
	drm_atomic_helper_shutdown(&sed->drm);
	sed1335_commit_drain(sed);
	sed1335_vblank_stop(sed);
}

/*
 * A modeset that the unplugging overtakes must fail with ENODEV, but the helper says
 * EINVAL. Other requests keep that: on it, RMFB tries again with the CRTC off.
 */
static int sed1335_mode_config_atomic_check(struct drm_device *drm, struct drm_atomic_commit *state)
{
	const struct drm_connector_state *connector_state =
		drm_atomic_get_new_connector_state(state, &to_sed1335(drm)->connector);
	int ret = drm_atomic_helper_check(drm, state);

	if (ret == -EINVAL && connector_state && drm_dev_is_unplugged(drm))
		return -ENODEV;

	return ret;
}

static const struct drm_mode_config_funcs mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = sed1335_mode_config_atomic_check,
	.atomic_commit = sed1335_commit,
};

static const struct drm_mode_config_helper_funcs mode_config_helper_funcs = {
	.atomic_commit_tail = sed1335_commit_tail,
};

/* Converts the whole picture again. */
int sed1335_kms_redraw(struct sed1335 *sed)
{
	struct drm_framebuffer *fb;
	int ret;

	drm_modeset_lock(&sed->plane.mutex, NULL);
	fb = sed->plane.state->fb;
	if (fb)
		drm_framebuffer_get(fb);
	drm_modeset_unlock(&sed->plane.mutex);

	if (!fb)
		return 0;

	ret = drm_atomic_helper_dirtyfb(fb, NULL, 0, 0, NULL, 0);
	drm_framebuffer_put(fb);
	return ret;
}

/* Programs see the upright picture, and need know nothing of the rotation. */
static void sed1335_init_mode(struct sed1335 *sed)
{
	const struct sed1335_config *config = &sed->display.chip.config;
	unsigned int hz = sed1335_chip_frame_hz(&sed->display.chip);
	unsigned int width = config->width, width_mm = config->width_mm;
	unsigned int height = config->height, height_mm = config->height_mm;

	if (drm_rotation_90_or_270(config->rotation)) {
		swap(width, height);
		swap(width_mm, height_mm);
	}

	sed->mode = (struct drm_display_mode) {
		DRM_SIMPLE_MODE(width, height, width_mm, height_mm),
	};
	sed->mode.clock = DIV_ROUND_UP(width * height * hz, 1000);
	drm_mode_set_crtcinfo(&sed->mode, 0);
}

static int sed1335_init_pipeline(struct sed1335 *sed)
{
	unsigned int format_count = ARRAY_SIZE(formats) - (sed->fbdev_bpp != 1);
	struct drm_device *drm = &sed->drm;
	int ret;

	ret = drm_universal_plane_init(drm, &sed->plane, 0, &plane_funcs, formats, format_count,
				       modifiers, DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&sed->plane, &plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&sed->plane);

	/* Not the managed kind, whose failure can leave a listed CRTC that nothing frees. */
	ret = drm_crtc_init_with_planes(drm, &sed->crtc, &sed->plane, NULL, &crtc_funcs, NULL);
	if (ret)
		return ret;
	drm_crtc_helper_add(&sed->crtc, &crtc_helper_funcs);

	ret = drmm_encoder_init(drm, &sed->encoder, NULL, DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;
	sed->encoder.possible_crtcs = drm_crtc_mask(&sed->crtc);

	ret = drmm_connector_init(drm, &sed->connector, &connector_funcs,
				  DRM_MODE_CONNECTOR_Unknown, NULL);
	if (ret)
		return ret;
	drm_connector_helper_add(&sed->connector, &connector_helper_funcs);

	return drm_connector_attach_encoder(&sed->connector, &sed->encoder);
}

int sed1335_kms_init(struct sed1335 *sed)
{
	struct drm_mode_config *config = &sed->drm.mode_config;
	int ret;

	ret = drmm_mode_config_init(&sed->drm);
	if (ret)
		return ret;

	sed1335_init_mode(sed);
	config->min_width = 1;
	config->min_height = 1;
	config->max_width = DRM_SHADOW_PLANE_MAX_WIDTH;
	config->max_height = DRM_SHADOW_PLANE_MAX_HEIGHT;
	config->preferred_depth = 24;
	config->funcs = &mode_config_funcs;
	config->helper_private = &mode_config_helper_funcs;

	sed1335_commit_init(sed);
	ret = sed1335_init_pipeline(sed) ?: sed1335_vblank_init(sed);
	if (ret)
		return ret;

	/* This reports no failure to allocate. */
	drm_mode_config_reset(&sed->drm);
	return sed->plane.state && sed->crtc.state && sed->connector.state ? 0 : -ENOMEM;
}
