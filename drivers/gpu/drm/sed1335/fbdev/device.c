// SPDX-License-Identifier: GPL-2.0
/* The framebuffer device: its making, its end, and the wait for a vertical blank. */

#include <linux/module.h>
#include <linux/rcupdate.h>
#include <linux/vmalloc.h>
#include <linux/wait_bit.h>

#include <drm/drm_client.h>
#include <drm/drm_managed.h>

#include "internal.h"

/* Framebuffers that are not yet freed, and calls that are freeing one. */
static atomic_t sed1335_fbdev_count;

static void sed1335_fbdev_count_down(void)
{
	if (atomic_dec_and_test(&sed1335_fbdev_count))
		wake_up_var(&sed1335_fbdev_count);
}

/* The last close lets go of the module first, and only then calls sed1335_fb_destroy(). */
void sed1335_fbdev_exit(void)
{
	wait_var_event(&sed1335_fbdev_count, !atomic_read(&sed1335_fbdev_count));
	/* Whoever woke us has yet to return. */
	synchronize_rcu_tasks();
}

/* Ends at the first vertical blank at which the glass is current. */
static int sed1335_fb_wait_for_vsync(struct fb_info *info)
{
	struct sed1335_fbdev *fbdev = to_sed1335_fbdev(info);

	/* The glass is a KMS client's. */
	if (READ_ONCE(fbdev->sed->drm.master))
		return -EBUSY;

	sed1335_shadow_sync(fbdev);
	sed1335_vblank_wait(fbdev->sed);
	return 0;
}

static int sed1335_fb_compat_ioctl(struct fb_info *info, unsigned int command,
				   unsigned long argument)
{
	return command == FBIO_WAITFORVSYNC ? sed1335_fb_wait_for_vsync(info) : -ENOTTY;
}

/* Only this one is called under the lock, for which other waiters and the console would queue. */
static int sed1335_fb_ioctl(struct fb_info *info, unsigned int command, unsigned long argument)
{
	int ret;

	unlock_fb_info(info);
	ret = sed1335_fb_compat_ioctl(info, command, argument);
	lock_fb_info(info);

	return ret;
}

/* With &fb_ops.owner set, a console on the panel would hold the module too. */
static int sed1335_fb_open(struct fb_info *info, int user)
{
	return user && !try_module_get(THIS_MODULE) ? -ENODEV : 0;
}

static int sed1335_fb_release(struct fb_info *info, int user)
{
	if (user)
		module_put(THIS_MODULE);

	return 0;
}

static void sed1335_fb_destroy(struct fb_info *info)
{
	struct sed1335_fbdev *fbdev = to_sed1335_fbdev(info);
	struct drm_fb_helper *helper = info->par;

	atomic_inc(&sed1335_fbdev_count);

	fb_deferred_io_cleanup(info);
	cancel_delayed_work_sync(&fbdev->work);
	drm_fb_helper_fini(helper);
	drm_client_buffer_delete(helper->buffer);
	compat_fbdev_release(helper);

	sed1335_fbdev_count_down();
}

static const struct fb_ops sed1335_fb_ops = {
	.fb_open = sed1335_fb_open,
	.fb_release = sed1335_fb_release,
	.fb_destroy = sed1335_fb_destroy,
	.fb_read = fb_sys_read,
	.fb_write = sed1335_shadow_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_ioctl = sed1335_fb_ioctl,
	.fb_compat_ioctl = sed1335_fb_compat_ioctl,
	.fb_check_var = sed1335_mode_check_var,
	.fb_set_par = sed1335_mode_set_par,
	.fb_blank = drm_fb_helper_blank,
	.fb_pan_display = drm_fb_helper_pan_display,
	.fb_setcmap = sed1335_console_setcmap,
	.fb_fillrect = sed1335_console_fillrect,
	.fb_copyarea = sed1335_console_copyarea,
	.fb_imageblit = sed1335_console_imageblit,
};

static const struct drm_fb_helper_funcs sed1335_fb_helper_funcs = {
	COMPAT_FB_HELPER_FUNCS(sed1335_fbdev_probe)
};

static void sed1335_fbdev_free(struct drm_device *drm, void *data)
{
	struct sed1335_fbdev *fbdev = data;

	compat_fbdev_vfree(fbdev->pixels, fbdev->capacity);
	sed1335_fbdev_count_down();
}

static struct sed1335_fbdev *sed1335_fbdev_alloc(struct sed1335 *sed, u32 width, u32 height)
{
	struct sed1335_fbdev *fbdev = drmm_kzalloc(&sed->drm, sizeof(*fbdev), GFP_KERNEL);

	if (!fbdev)
		return NULL;

	fbdev->sed = sed;
	fbdev->rows = height;
	fbdev->source.lsb_first = sed->fbdev_lsb_first;
	fbdev->dirty = drmm_kcalloc(&sed->drm, BITS_TO_LONGS(height), sizeof(long), GFP_KERNEL);
	if (!fbdev->dirty)
		return NULL;

	fbdev->capacity = width * height * sizeof(u32);
	fbdev->pixels = vzalloc(fbdev->capacity);
	if (!fbdev->pixels)
		return NULL;

	atomic_inc(&sed1335_fbdev_count);
	if (drmm_add_action_or_reset(&sed->drm, sed1335_fbdev_free, fbdev))
		return NULL;

	sed1335_shadow_init(fbdev);
	return fbdev;
}

/*
 * Makes the whole framebuffer, which DRM then registers. @sizes follow what the
 * user told DRM, such as drm_fbdev_overalloc; with fbdev_emulation=0 this is not called.
 */
int sed1335_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct fb_info *info = compat_fbdev_info(helper);
	struct sed1335 *sed = to_sed1335(helper->dev);
	struct drm_client_buffer *token;
	struct sed1335_fbdev *fbdev;
	int ret;

	fbdev = sed1335_fbdev_alloc(sed, sizes->surface_width, sizes->surface_height);
	if (!info || !fbdev)
		return -ENOMEM;

	/* Its format matters: a program that sets no mode can flip only to the same one. */
	token = drm_client_buffer_create_dumb(&helper->client, sizes->surface_width,
					      sizes->surface_height,
					      sed1335_mode_first_format(sizes->surface_bpp));
	if (IS_ERR(token))
		return PTR_ERR(token);

	info->flags |= FBINFO_VIRTFB;
	info->screen_buffer = fbdev->pixels;
	info->fix.smem_len = fbdev->capacity;
	info->fbdefio = &fbdev->defio;
	ret = fb_deferred_io_init(info);
	if (ret) {
		drm_client_buffer_delete(token);
		return ret;
	}

	fbdev->token = token->fb;
	/* A KMS program may be updating the plane already. */
	smp_store_release(&sed->fbdev, fbdev);

	helper->funcs = &sed1335_fb_helper_funcs;
	helper->buffer = token;
	helper->fb = token->fb;
	drm_fb_helper_fill_info(info, helper, sizes);
	info->fbops = &sed1335_fb_ops;
	info->pseudo_palette = fbdev->palette;
	sed1335_mode_init(info, sizes->surface_bpp);

	return 0;
}

int sed1335_fbdev_setup(struct sed1335 *sed)
{
	struct drm_fb_helper *helper;
	int ret;

	compat_fbdev_setup(&sed->drm, sed->fbdev_bpp, &sed1335_fb_helper_funcs);

	/* The emulation may be turned off, and any failure has been reported. */
	helper = sed->drm.fb_helper;
	if (!helper || !helper->fb)
		return 0;

	/* With no console, nobody else would set a mode. A program that came first sets its own. */
	ret = drm_client_modeset_commit(&helper->client);
	return ret == -EBUSY ? 0 : ret;
}
