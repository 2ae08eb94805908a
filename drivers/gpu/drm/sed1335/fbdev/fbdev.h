/* SPDX-License-Identifier: GPL-2.0 */
/*
 * /dev/fbN. Its pixels are converted straight into the panel's frame, with no
 * commit for each picture. DRM's part is to say whose turn it is: the panel shows
 * these pixels while the plane holds the client's buffer, which is only a token.
 */
#ifndef SED1335_FBDEV_H
#define SED1335_FBDEV_H

#include <linux/types.h>

struct drm_fb_helper;
struct drm_fb_helper_surface_size;
struct drm_plane_state;
struct sed1335;

#if IS_ENABLED(CONFIG_DRM_FBDEV_EMULATION)

int sed1335_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
int sed1335_fbdev_setup(struct sed1335 *sed);
bool sed1335_fbdev_update_plane(struct sed1335 *sed, const struct drm_plane_state *state);
void sed1335_fbdev_exit(void);

#else

#define sed1335_fbdev_probe NULL

static inline int sed1335_fbdev_setup(struct sed1335 *sed)
{
	return 0;
}

static inline bool sed1335_fbdev_update_plane(struct sed1335 *sed,
					      const struct drm_plane_state *state)
{
	return false;
}

static inline void sed1335_fbdev_exit(void)
{
}

#endif

#endif
