/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every difference between the kernels that we support. Kbuild includes this
 * before each source file, and the sources are written for the newest kernel.
 */
#ifndef MONOLCD_COMPAT_H
#define MONOLCD_COMPAT_H

#include <linux/version.h>

#define COMPAT_BEFORE(major, minor) (KERNEL_VERSION(major, minor, 0) > (LINUX_VERSION_CODE))

#if COMPAT_BEFORE(6, 1)
#error "monolcd needs Linux 6.1 or later"
#endif

/* Split from <linux/kernel.h>, which later stopped including it */
#if !COMPAT_BEFORE(6, 4)
#include <linux/hex.h>
#endif

/* A member that was renamed: write ".COMPAT_I2C_PROBE = probe". */
#if COMPAT_BEFORE(6, 3)
#define COMPAT_I2C_PROBE probe_new
#else
#define COMPAT_I2C_PROBE probe
#endif

/* What a serdev client's receive_buf() returns */
#if COMPAT_BEFORE(6, 8)
#define COMPAT_SERDEV_RECEIVE_TYPE int
#elif COMPAT_BEFORE(6, 9)
#define COMPAT_SERDEV_RECEIVE_TYPE ssize_t
#else
#define COMPAT_SERDEV_RECEIVE_TYPE size_t
#endif

/* The serial core once marked a port as dead until after its serdev child had been probed. */
#if !COMPAT_BEFORE(6, 5) && COMPAT_BEFORE(6, 10)
#define COMPAT_SERDEV_NOT_READY (-EPROBE_DEFER)
#else
#define COMPAT_SERDEV_NOT_READY (-ENXIO)
#endif

#include <linux/hrtimer.h>
#if COMPAT_BEFORE(6, 13)
#define hrtimer_setup compat_hrtimer_setup
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#include <linux/workqueue.h>
#if COMPAT_BEFORE(7, 3)
#define system_dfl_long_wq system_unbound_wq
#endif

/* Before this existed, a kernel thread could look paths up as it was. */
#include <linux/fs_struct.h>
#ifndef scoped_with_init_fs
#define scoped_with_init_fs()
#endif

/* Only the test board applies overlays, and is a GPIO controller and a UART. */
#if COMPAT_BEFORE(6, 6)
#include <linux/of.h>
#define of_overlay_fdt_apply(fdt, size, id, ...) of_overlay_fdt_apply(fdt, size, id)
#endif

#if COMPAT_BEFORE(6, 10) && defined(CONFIG_SERIAL_CORE)
#include <linux/serial_core.h>
static inline unsigned int uart_fifo_get(struct uart_port *port, unsigned char *byte)
{
	struct circ_buf *queue = &port->state->xmit;

	if (uart_circ_empty(queue))
		return 0;
	*byte = queue->buf[queue->tail];
	uart_xmit_advance(port, 1);
	return 1;
}
#endif

#if COMPAT_BEFORE(6, 17)
#define COMPAT_GPIO_SET_TYPE void
#define COMPAT_GPIO_SET_DONE
#else
#define COMPAT_GPIO_SET_TYPE int
#define COMPAT_GPIO_SET_DONE 0
#endif

/*
 * Setting an array of lines once oopsed if their controller had been unbound, and
 * fw_devlink may make no link for a node in an overlay. So be unbound before it.
 * Linux 6.18 does not oops, but also makes no link, and would leave a dead display.
 */
#if (COMPAT_BEFORE(6, 9) || (!COMPAT_BEFORE(6, 13) && COMPAT_BEFORE(7, 3))) && \
	defined(CONFIG_GPIOLIB)
#include <linux/device.h>
#include <linux/gpio/driver.h>
static inline void compat_link_to_gpio(struct device *dev, struct gpio_desc *line)
{
	struct device *controller = gpiod_to_chip(line)->parent;

	if (controller && controller->driver)
		device_link_add(dev, controller, DL_FLAG_AUTOREMOVE_CONSUMER);
}
#else
struct device;
struct gpio_desc;
static inline void compat_link_to_gpio(struct device *dev, struct gpio_desc *line)
{
}
#endif

#ifdef MONOLCD_COMPAT_DRM
#include <linux/fb.h>
#include <linux/gpio/consumer.h>

#include <drm/drm_atomic.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_managed.h>

/* This once returned nothing. Stable kernels differ, so go by the type. */
static inline int compat_gpiod_set_value_cansleep(struct gpio_desc *desc, int value)
{
	return __builtin_choose_expr(__same_type(gpiod_set_value_cansleep(desc, value), 0),
				     gpiod_set_value_cansleep(desc, value),
				     (gpiod_set_value_cansleep(desc, value), 0));
}

#define gpiod_set_value_cansleep compat_gpiod_set_value_cansleep

#if COMPAT_BEFORE(7, 2)
#define drm_atomic_commit drm_atomic_state
#define drm_atomic_commit_get drm_atomic_state_get
#define drm_atomic_commit_put drm_atomic_state_put
#endif

#if COMPAT_BEFORE(6, 2)
#define compat_fbdev_setup drm_fbdev_generic_setup
#define COMPAT_DRM_DRIVER_OPS .date = "0"
#elif COMPAT_BEFORE(6, 11)
#include <drm/drm_fbdev_generic.h>
#define compat_fbdev_setup drm_fbdev_generic_setup
#define COMPAT_DRM_DRIVER_OPS .date = "0"
#elif COMPAT_BEFORE(6, 13)
#include <drm/drm_fbdev_shmem.h>
#define compat_fbdev_setup drm_fbdev_shmem_setup
#define COMPAT_DRM_DRIVER_OPS .date = "0"
#else
#if COMPAT_BEFORE(6, 14)
#include <drm/drm_client_setup.h>
#else
#include <drm/clients/drm_client_setup.h>
#endif
#include <drm/drm_fbdev_shmem.h>
#define compat_fbdev_setup drm_client_setup_with_color_mode
#define COMPAT_DRM_DRIVER_OPS DRM_FBDEV_SHMEM_DRIVER_OPS
#endif

#ifdef CONFIG_DRM_FBDEV_EMULATION

#if COMPAT_BEFORE(6, 2)
#define compat_fbdev_info(helper) ((helper)->fbdev)

/*
 * All devices share one list of the pages that mmap() has dirtied, so one
 * panel's worker would take another's damage.
 */
static inline int compat_fbdev_unshare_deferred_io(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;
	struct fb_deferred_io *own = drmm_kzalloc(helper->dev, sizeof(*own), GFP_KERNEL);
	int ret = -ENOMEM;

	lock_fb_info(info);
	/* The emulation does not check that it could set this up. */
	if (!info->pagerefs) {
		info->fbdefio = NULL;
	} else if (own) {
		own->delay = info->fbdefio->delay;
		own->deferred_io = info->fbdefio->deferred_io;
		fb_deferred_io_cleanup(info);
		info->fbdefio = own;
		ret = fb_deferred_io_init(info);
		if (ret)
			info->fbdefio = NULL;
	}
	unlock_fb_info(info);

	return ret;
}
#else
#define compat_fbdev_info(helper) ((helper)->info)

static inline int compat_fbdev_unshare_deferred_io(struct fb_info *info)
{
	return 0;
}
#endif

#if COMPAT_BEFORE(6, 5)
static inline void drm_fb_helper_damage_area(struct fb_info *info, u32 x, u32 y, u32 width,
					     u32 height)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_clip_rect *clip = &helper->damage_clip;
	unsigned long flags;

	spin_lock_irqsave(&helper->damage_lock, flags);
	*clip = (struct drm_clip_rect) {
		min_t(u32, clip->x1, x), min_t(u32, clip->y1, y),
		max_t(u32, clip->x2, x + width), max_t(u32, clip->y2, y + height),
	};
	spin_unlock_irqrestore(&helper->damage_lock, flags);
	schedule_work(&helper->damage_work);
}
#endif

/* The generic emulation left screen_size at 0, and rounded smem_len up to whole pages. */
static inline void compat_fbdev_set_size(struct fb_info *info)
{
#if COMPAT_BEFORE(6, 11)
	info->screen_size = info->var.yres_virtual * info->fix.line_length;
	info->fix.smem_len = info->screen_size;
#endif
}

#if COMPAT_BEFORE(6, 19)
static inline void compat_fbdev_prompt_damage(struct drm_fb_helper *helper)
{
}
#else
static inline void compat_fbdev_damage_work(struct work_struct *work)
{
	struct drm_fb_helper *helper = container_of(work, struct drm_fb_helper, damage_work);
	struct drm_clip_rect clip;

	if (helper->info->state != FBINFO_STATE_RUNNING)
		return;

	scoped_guard(spinlock_irqsave, &helper->damage_lock) {
		clip = helper->damage_clip;
		helper->damage_clip = (struct drm_clip_rect) { .x1 = U16_MAX, .y1 = U16_MAX };
	}

	/* After a failure, have the next run draw everything. */
	if (helper->funcs->fb_dirty(helper, &clip)) {
		guard(spinlock_irqsave)(&helper->damage_lock);
		helper->damage_clip = (struct drm_clip_rect) {
			.x2 = helper->fb->width, .y2 = helper->fb->height,
		};
	}
}

/* The emulation's own worker waits for a vertical blank before it passes damage on. */
static inline void compat_fbdev_prompt_damage(struct drm_fb_helper *helper)
{
	WRITE_ONCE(helper->damage_work.func, compat_fbdev_damage_work);
}
#endif

/* The emulation lost the damage of a write() within one row that reaches the row's @end. */
static inline void compat_fbdev_damage_row_end(struct fb_info *info, u32 end)
{
#if COMPAT_BEFORE(7, 3)
	u32 row = end / info->fix.line_length - 1;

	if (!(end % info->fix.line_length) && row < info->var.yres_virtual)
		drm_fb_helper_damage_area(info, 0, row, info->var.xres_virtual, 1);
#endif
}

#if !COMPAT_BEFORE(6, 11) && COMPAT_BEFORE(6, 15)
#include <drm/drm_gem_shmem_helper.h>

/*
 * mmap() takes the buffer's pages from their shmem file, and the last close
 * leaves them with none. Freeing the file would then search for them forever.
 */
static inline void compat_fbdev_return_pages(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;
	struct drm_gem_object *gem = helper->buffer->gem;
	unsigned long i;

	if (info->fbdefio->open_count)
		return;

	for (i = 0; i < info->npagerefs; i++) {
		info->pagerefs[i].page = NULL;
		to_drm_gem_shmem_obj(gem)->pages[i]->mapping = gem->filp->f_mapping;
	}
}
#else
static inline void compat_fbdev_return_pages(struct fb_info *info)
{
}
#endif

#endif /* CONFIG_DRM_FBDEV_EMULATION */
#endif /* MONOLCD_COMPAT_DRM */

#endif
