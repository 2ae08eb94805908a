// SPDX-License-Identifier: GPL-2.0
/* DRM driver for monochrome panels with an Epson SED1335 or a RAiO RA8835. */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/string.h>

#include <drm/drm_drv.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>

#include "sed1335_drv.h"

static unsigned int fbdev_bpp = 32;

static int fbdev_bpp_set(const char *text, const struct kernel_param *parameter)
{
	unsigned int bpp;

	if (kstrtouint(text, 10, &bpp) || (bpp != 1 && bpp != 16 && bpp != 32))
		return -EINVAL;

	WRITE_ONCE(fbdev_bpp, bpp);
	return 0;
}

static const struct kernel_param_ops fbdev_bpp_ops = {
	.set = fbdev_bpp_set,
	.get = param_get_uint,
};

module_param_cb(fbdev_bpp, &fbdev_bpp_ops, &fbdev_bpp, 0644);
MODULE_PARM_DESC(fbdev_bpp, "Bits a pixel of /dev/fbN, from the next bind: 32 (default), 16 or 1");

static const char * const bit_order_names[] = { "msb", "lsb" };
static bool fbdev_lsb_first;

static int fbdev_bit_order_set(const char *text, const struct kernel_param *parameter)
{
	int order = sysfs_match_string(bit_order_names, text);

	if (order < 0)
		return order;

	WRITE_ONCE(fbdev_lsb_first, order);
	return 0;
}

static int fbdev_bit_order_get(char *text, const struct kernel_param *parameter)
{
	return sysfs_emit(text, "%s\n", bit_order_names[READ_ONCE(fbdev_lsb_first)]);
}

static const struct kernel_param_ops fbdev_bit_order_ops = {
	.set = fbdev_bit_order_set,
	.get = fbdev_bit_order_get,
};

module_param_cb(fbdev_bit_order, &fbdev_bit_order_ops, NULL, 0644);
MODULE_PARM_DESC(fbdev_bit_order,
		 "The leftmost dot's bit at one bit a pixel, from the next bind: msb (default) or lsb");

DEFINE_DRM_GEM_FOPS(sed1335_fops);

static const struct drm_driver sed1335_drm_driver = {
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.name = "sed1335",
	.desc = "Epson SED1335",
	.major = 1,
	.fops = &sed1335_fops,
	.postclose = sed1335_kms_postclose,
	DRM_GEM_SHMEM_DRIVER_OPS,
	COMPAT_DRM_DRIVER_OPS(sed1335_fbdev_probe),
};

static void sed1335_unplug(void *sed)
{
	sed1335_kms_unplug(sed);
}

static int sed1335_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sed1335 *sed;
	int ret;

	sed = devm_drm_dev_alloc(dev, &sed1335_drm_driver, struct sed1335, drm);
	if (IS_ERR(sed))
		return PTR_ERR(sed);

	platform_set_drvdata(pdev, &sed->display.heal);
	sed->fbdev_bpp = READ_ONCE(fbdev_bpp);
	sed->fbdev_lsb_first = READ_ONCE(fbdev_lsb_first);

	ret = sed1335_display_init(&sed->display, dev);
	if (ret)
		return ret;

	ret = sed1335_kms_init(sed);
	if (ret)
		return ret;

	ret = drm_dev_register(&sed->drm, 0);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, sed1335_unplug, sed);
	if (ret)
		return ret;

	ret = sed1335_fbdev_setup(sed);
	if (ret)
		return ret;

	return sed1335_text_register(&sed->display);
}

/* Not an atomic commit, which would wait for any console or program in the middle of one. */
static void sed1335_shutdown(struct platform_device *pdev)
{
	struct sed1335 *sed = dev_to_sed1335(&pdev->dev);

	sed1335_display_halt(&sed->display);
}

static int sed1335_suspend(struct device *dev)
{
	struct sed1335 *sed = dev_to_sed1335(dev);
	int ret;

	ret = drm_mode_config_helper_suspend(&sed->drm);
	if (ret)
		return ret;

	sed1335_display_halt(&sed->display);
	return 0;
}

static int sed1335_resume(struct device *dev)
{
	struct sed1335 *sed = dev_to_sed1335(dev);

	sed1335_display_resume(&sed->display);
	return drm_mode_config_helper_resume(&sed->drm);
}

static DEFINE_SIMPLE_DEV_PM_OPS(sed1335_pm_ops, sed1335_suspend, sed1335_resume);

static const struct of_device_id sed1335_of_match[] = {
	{ .compatible = "epson,sed1335" },
	{ .compatible = "raio,ra8835" },
	{ }
};
MODULE_DEVICE_TABLE(of, sed1335_of_match);

static struct platform_driver sed1335_driver = {
	.driver = {
		.name = "sed1335",
		.of_match_table = sed1335_of_match,
		.dev_groups = sed1335_groups,
		.pm = pm_sleep_ptr(&sed1335_pm_ops),
	},
	.probe = sed1335_probe,
	.shutdown = sed1335_shutdown,
};

static int __init sed1335_init(void)
{
	return platform_driver_register(&sed1335_driver);
}
module_init(sed1335_init);

static void __exit sed1335_exit(void)
{
	platform_driver_unregister(&sed1335_driver);
	sed1335_fbdev_exit();
}
module_exit(sed1335_exit);

MODULE_DESCRIPTION("DRM driver for SED1335 and RA8835 monochrome LCD controllers");
MODULE_LICENSE("GPL");
