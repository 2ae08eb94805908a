/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of /dev/fbN share. */
#ifndef SED1335_FBDEV_INTERNAL_H
#define SED1335_FBDEV_INTERNAL_H

#include <linux/fb.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include <drm/drm_fb_helper.h>

#include "../sed1335_drv.h"

/* The console's sixteen colours are followed by the two that are really drawn. */
enum sed1335_palette_entry {
	SED1335_PALETTE_BLACK = 16,
	SED1335_PALETTE_WHITE,
	SED1335_PALETTE_SIZE,
};

/* How far the picture in memory has got. */
enum sed1335_progress {
	SED1335_PICTURE_FINISHED,
	/* The console has drawn, or a program has written the first pieces of a frame. */
	SED1335_PICTURE_GROWING,
	/* The worker is waiting to see whether more comes. */
	SED1335_PICTURE_PAUSED,
};

/**
 * struct sed1335_fbdev - one framebuffer device; it lasts as long as the DRM device
 * @sed: the device
 * @token: the client's DRM framebuffer, which has the virtual size
 * @pixels: the memory, with room for the greatest depth
 * @capacity: its size
 * @rows: the virtual height
 * @dirty: a bit for each row that has changed since it was converted
 * @defio: notices stores through mmap()
 * @lock: guards @source and @shown; taken before the display's lock
 * @source: the format of @pixels, and the part that is panned to
 * @shown: the plane holds @token
 * @work: converts the dirty rows, and sends them
 * @sent_at: when it last did, in jiffies
 * @progress: an &enum sed1335_progress
 * @finished: where @work waits for the rest of a picture
 * @next_piece: the offset at which a frame that comes in pieces goes on
 * @palette: pixel values, as &enum sed1335_palette_entry lays them out
 * @light_backgrounds: a bit for each colour that was last drawn as a light background
 */
struct sed1335_fbdev {
	struct sed1335 *sed;
	const struct drm_framebuffer *token;
	u8 *pixels;
	size_t capacity;
	unsigned int rows;
	unsigned long *dirty;
	struct fb_deferred_io defio;

	struct mutex lock;	/* see above */
	struct sed1335_source source;
	bool shown;

	struct delayed_work work;
	unsigned long sent_at;
	atomic_t progress;
	wait_queue_head_t finished;
	size_t next_piece;

	u32 palette[SED1335_PALETTE_SIZE];
	unsigned long light_backgrounds;
};

static inline struct sed1335_fbdev *to_sed1335_fbdev(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;

	return to_sed1335(helper->dev)->fbdev;
}

void sed1335_shadow_init(struct sed1335_fbdev *fbdev);
void sed1335_shadow_console_drew(struct sed1335_fbdev *fbdev, unsigned int y, unsigned int height);
ssize_t sed1335_shadow_write(struct fb_info *info, const char __user *buffer, size_t count,
			     loff_t *position);
void sed1335_shadow_sync(struct sed1335_fbdev *fbdev);

u32 sed1335_mode_first_format(unsigned int bpp);
void sed1335_mode_init(struct fb_info *info, unsigned int bpp);
int sed1335_mode_check_var(struct fb_var_screeninfo *var, struct fb_info *info);
int sed1335_mode_set_par(struct fb_info *info);

int sed1335_console_setcmap(struct fb_cmap *cmap, struct fb_info *info);
void sed1335_console_imageblit(struct fb_info *info, const struct fb_image *image);
void sed1335_console_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void sed1335_console_copyarea(struct fb_info *info, const struct fb_copyarea *area);

#endif
