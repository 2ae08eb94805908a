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

/* What a GPIO controller's set() returns */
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
#include <linux/vmalloc.h>

#include <drm/drm_atomic.h>
#include <drm/drm_fb_helper.h>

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

/* The hook that makes a framebuffer has moved from the helper to the driver. */
#if COMPAT_BEFORE(6, 13)
#define COMPAT_DRM_DRIVER_OPS(...) .date = "0"
#define COMPAT_FB_HELPER_FUNCS(probe) .fb_probe = probe
#else
#define COMPAT_DRM_DRIVER_OPS(probe) .fbdev_probe = probe
#define COMPAT_FB_HELPER_FUNCS(...)
#endif

#ifdef CONFIG_DRM_FBDEV_EMULATION

#if COMPAT_BEFORE(6, 2)
#define COMPAT_FB_INFO fbdev
#define drm_fb_helper_unregister_info drm_fb_helper_unregister_fbi
#else
#define COMPAT_FB_INFO info
#endif

#if COMPAT_BEFORE(6, 3)
/* For compat_fbdev_setup(), whose arguments these name. */
#define drm_fb_helper_prepare(drm, helper, ...) drm_fb_helper_prepare(drm, helper, funcs)
#define drm_fb_helper_initial_config(helper) drm_fb_helper_initial_config(helper, bpp)
#define drm_fb_helper_unprepare(...)
#endif

#if COMPAT_BEFORE(6, 19)
#define drm_client_buffer_create_dumb drm_client_framebuffer_create
#define drm_client_buffer_delete drm_client_framebuffer_delete
#endif

/* The driver once had to allocate this. Stable kernels differ, so go by what is there. */
static inline struct fb_info *compat_fbdev_info(struct drm_fb_helper *helper)
{
	struct fb_info *info = helper->COMPAT_FB_INFO;

	if (info)
		return info;

	info = framebuffer_alloc(0, helper->dev->dev);
	if (!info)
		return NULL;

	helper->COMPAT_FB_INFO = info;
	info->skip_vt_switch = true;
	return fb_alloc_cmap(&info->cmap, 256, 0) ? NULL : info;
}

/* The driver had to free the helper, until a hook for that came in ahead of unregister(). */
static inline void compat_fbdev_release(struct drm_fb_helper *helper)
{
	drm_client_release(&helper->client);
	if (offsetof(struct drm_client_funcs, unregister) == sizeof(struct module *)) {
		drm_fb_helper_unprepare(helper);
		kfree(helper);
	}
}

/* Deferred I/O marked each page that was mapped, and could leave the mark on some. */
static inline void compat_fbdev_vfree(void *pixels, size_t size)
{
#if COMPAT_BEFORE(6, 15)
	size_t offset;

	for (offset = 0; offset < size; offset += PAGE_SIZE)
		vmalloc_to_page(pixels + offset)->mapping = NULL;
#endif
	vfree(pixels);
}

#if COMPAT_BEFORE(6, 13)
/* DRM had no client that took a driver's own framebuffer. */
static inline void compat_fbdev_unregister(struct drm_client_dev *client)
{
	drm_fb_helper_unregister_info(drm_fb_helper_from_client(client));
}

static inline int compat_fbdev_restore(struct drm_client_dev *client)
{
	return drm_client_modeset_commit(client);
}

static inline int compat_fbdev_force_restore(struct drm_client_dev *client, bool force)
{
	return force ? drm_client_modeset_commit_locked(client) : compat_fbdev_restore(client);
}

static inline void compat_fbdev_setup(struct drm_device *drm, unsigned int bpp,
				      const struct drm_fb_helper_funcs *funcs)
{
	static const struct drm_client_funcs client_funcs = {
		.unregister = compat_fbdev_unregister,
		.restore = __builtin_choose_expr(__same_type(client_funcs.restore,
							     &compat_fbdev_restore),
						 compat_fbdev_restore, compat_fbdev_force_restore),
	};
	struct drm_fb_helper *helper = kzalloc(sizeof(*helper), GFP_KERNEL);
	int ret = -ENOMEM;

	if (helper) {
		drm_fb_helper_prepare(drm, helper, bpp, funcs);
		ret = drm_client_init(drm, &helper->client, "fbdev", &client_funcs);
	}
	if (ret) {
		kfree(helper);
	} else {
		ret = drm_fb_helper_init(drm, helper) ?: drm_fb_helper_initial_config(helper);
		if (!ret && helper->fb)
			return drm_client_register(&helper->client);
		drm_fb_helper_fini(helper);
		compat_fbdev_release(helper);
	}
	if (ret)
		dev_err(drm->dev, "cannot make the framebuffer device: %pe\n", ERR_PTR(ret));
}
#else
#if COMPAT_BEFORE(6, 14)
#include <drm/drm_client_setup.h>
#else
#include <drm/clients/drm_client_setup.h>
#endif
#define compat_fbdev_setup(drm, bpp, ...) drm_client_setup_with_color_mode(drm, bpp)
#endif

#endif /* CONFIG_DRM_FBDEV_EMULATION */
#endif /* MONOLCD_COMPAT_DRM */

#endif
