// SPDX-License-Identifier: GPL-2.0
/* The life of a text display, from its driver's registration to its last close(). */

#include <linux/err.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/slab.h>

#include "core.h"

#define MAX_DISPLAYS	64

static DEFINE_IDA(minors);
static dev_t first_devt;

static struct class textlcd_class = {
	.name = "textlcd",
	.dev_groups = textlcd_groups,
};

/**
 * textlcd_priv() - get a display's driver data
 * @lcd: the display
 *
 * Return: the priv of its configuration.
 */
void *textlcd_priv(const struct textlcd *lcd)
{
	return lcd->config.priv;
}
EXPORT_SYMBOL_GPL(textlcd_priv);

/**
 * textlcd_device() - get a display's class device
 * @lcd: the display
 *
 * Return: lcdN, which is valid until textlcd_unregister().
 */
struct device *textlcd_device(struct textlcd *lcd)
{
	return &lcd->dev;
}
EXPORT_SYMBOL_GPL(textlcd_device);

/**
 * textlcd_from_device() - get the display that a sysfs attribute belongs to
 * @dev: lcdN
 *
 * Return: the display.
 */
struct textlcd *textlcd_from_device(struct device *dev)
{
	return to_textlcd(dev);
}
EXPORT_SYMBOL_GPL(textlcd_from_device);

/**
 * textlcd_edit_begin() - lock the screen, to change it as a writer would
 * @lcd: the display, which must have no activate callback
 *
 * Context: May sleep. Not from the flush callback.
 * Return: the screen, until textlcd_edit_end().
 */
struct textlcd_screen *textlcd_edit_begin(struct textlcd *lcd)
{
	mutex_lock(&lcd->lock);
	textlcd_drop_greeting(lcd);
	/* The glass is about to follow this edit, so no older picture may be shown. */
	lcd->update = TEXTLCD_NO_UPDATE;

	return &lcd->screen;
}
EXPORT_SYMBOL_GPL(textlcd_edit_begin);

/**
 * textlcd_edit_end() - unlock the screen and schedule a flush
 * @lcd: the display
 */
void textlcd_edit_end(struct textlcd *lcd)
{
	textlcd_charlcd_follow(lcd);
	if (!lcd->gone)
		textlcd_schedule_flush(lcd, TEXTLCD_UPDATE);
	mutex_unlock(&lcd->lock);
}
EXPORT_SYMBOL_GPL(textlcd_edit_end);

/**
 * textlcd_encode() - convert a short string to ROM codes, as the screen would
 * @lcd: the display, which must have no activate callback
 * @text: the string, in the display's encoding. Escapes are not understood.
 * @length: its length in bytes
 * @codes: the result
 * @size: the room in @codes, of which at most %TEXTLCD_MAX_STRING is used
 *
 * Return: the number of codes, or -EINVAL if they do not fit, or if a character
 * is a control or is not in the ROM.
 */
int textlcd_encode(struct textlcd *lcd, const char *text, size_t length, u8 *codes, size_t size)
{
	int ret;

	mutex_lock(&lcd->lock);
	ret = textlcd_render_string(&lcd->screen, text, length, codes, size);
	mutex_unlock(&lcd->lock);

	return ret;
}
EXPORT_SYMBOL_GPL(textlcd_encode);

static void textlcd_free(struct device *dev)
{
	struct textlcd *lcd = to_textlcd(dev);

	kvfree(lcd->screen.cells);
	kfree(lcd);
}

static bool textlcd_config_is_valid(const struct textlcd_config *config)
{
	const struct textlcd_geometry *geometry = &config->geometry;

	return geometry->columns && textlcd_stride(geometry) <= TEXTLCD_MAX_COLUMNS &&
	       geometry->rows && geometry->rows <= TEXTLCD_MAX_ROWS &&
	       geometry->cell_width >= 5 && geometry->cell_width <= 8 &&
	       geometry->max_code >= 0x7f &&
	       (!config->ops->activate || config->rank == TEXTLCD_RANK_NEVER);
}

static struct textlcd *textlcd_allocate(struct device *parent, const struct textlcd_config *config)
{
	struct textlcd *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);

	if (!lcd)
		return NULL;

	lcd->config = *config;
	lcd->config.geometry.max_code = config->geometry.max_code ?: U8_MAX;
	lcd->config.geometry.cell_width = config->geometry.cell_width ?: 5;
	sema_init(&lcd->write_lock, 1);
	lcd->screen.geometry = &lcd->config.geometry;
	mutex_init(&lcd->flush_lock);
	mutex_init(&lcd->lock);
	textlcd_flush_setup(lcd);

	device_initialize(&lcd->dev);
	/* No "power" group, whose removal warns if a tty parent has left sysfs first. */
	device_set_pm_not_required(&lcd->dev);
	lcd->dev.class = &textlcd_class;
	lcd->dev.parent = parent;
	lcd->dev.groups = config->groups;
	lcd->dev.release = textlcd_free;
	dev_set_drvdata(&lcd->dev, config->heal ?: &lcd->heal);
	cdev_init(&lcd->cdev, &textlcd_fops);
	lcd->cdev.owner = THIS_MODULE;

	return lcd;
}

static int textlcd_add(struct textlcd *lcd)
{
	int ret = lcd->config.ops->activate ? 0 : textlcd_activate(lcd);

	if (ret)
		return ret;

	/* charlcd's greeting comes first, so that it cannot wipe a user's text. */
	textlcd_list_add(lcd);
	ret = cdev_device_add(&lcd->cdev, &lcd->dev);
	if (ret) {
		textlcd_list_remove(lcd);
		textlcd_flush_stop(lcd);
		return ret;
	}

	register_reboot_notifier(&lcd->reboot);

	return 0;
}

/**
 * textlcd_register() - add a text display
 * @parent: its device, or NULL
 * @config: its description, which is copied
 *
 * Creates /dev/lcdN and schedules the first flush.
 *
 * Return: the display, or an ERR_PTR().
 */
struct textlcd *textlcd_register(struct device *parent, const struct textlcd_config *config)
{
	struct textlcd *lcd = textlcd_allocate(parent, config);
	int minor, ret;

	if (!lcd)
		return ERR_PTR(-ENOMEM);

	ret = textlcd_config_is_valid(&lcd->config) ? textlcd_read_properties(lcd) : -EINVAL;
	if (ret)
		goto put;

	ret = textlcd_backlight_find(lcd);
	if (ret)
		goto put;

	minor = ida_alloc_max(&minors, MAX_DISPLAYS - 1, GFP_KERNEL);
	if (minor < 0) {
		ret = minor;
		goto put;
	}

	lcd->dev.devt = MKDEV(MAJOR(first_devt), minor);
	ret = dev_set_name(&lcd->dev, "lcd%d", minor);
	if (ret)
		goto free_minor;

	ret = textlcd_add(lcd);
	if (ret)
		goto free_minor;

	return lcd;

free_minor:
	ida_free(&minors, minor);
put:
	put_device(&lcd->dev);
	return ERR_PTR(ret);
}
EXPORT_SYMBOL_GPL(textlcd_register);

/**
 * textlcd_unregister() - remove a text display
 * @lcd: the display
 *
 * Waits for its sysfs callbacks and flushes what is pending. From then on the
 * driver is not called, and files that are still open fail with ENODEV.
 */
void textlcd_unregister(struct textlcd *lcd)
{
	unregister_reboot_notifier(&lcd->reboot);
	textlcd_list_remove(lcd);
	cdev_device_del(&lcd->cdev, &lcd->dev);
	textlcd_flush_stop(lcd);
	ida_free(&minors, MINOR(lcd->dev.devt));
	put_device(&lcd->dev);
}
EXPORT_SYMBOL_GPL(textlcd_unregister);

static void textlcd_unregister_action(void *lcd)
{
	textlcd_unregister(lcd);
}

/**
 * devm_textlcd_register() - add a text display until its driver is unbound
 * @parent: its device
 * @config: its description, which is copied
 *
 * Return: the display, or an ERR_PTR().
 */
struct textlcd *devm_textlcd_register(struct device *parent, const struct textlcd_config *config)
{
	struct textlcd *lcd = textlcd_register(parent, config);
	int ret;

	if (IS_ERR(lcd))
		return lcd;

	ret = devm_add_action_or_reset(parent, textlcd_unregister_action, lcd);

	return ret ? ERR_PTR(ret) : lcd;
}
EXPORT_SYMBOL_GPL(devm_textlcd_register);

static int __init textlcd_init(void)
{
	int ret;

	ret = textlcd_flush_init();
	if (ret)
		return ret;

	ret = alloc_chrdev_region(&first_devt, 0, MAX_DISPLAYS, "textlcd");
	if (ret)
		goto exit_flush;

	ret = class_register(&textlcd_class);
	if (ret)
		goto free_region;

	return 0;

free_region:
	unregister_chrdev_region(first_devt, MAX_DISPLAYS);
exit_flush:
	textlcd_flush_exit();
	return ret;
}
subsys_initcall(textlcd_init);

static void __exit textlcd_exit(void)
{
	textlcd_charlcd_exit();
	class_unregister(&textlcd_class);
	unregister_chrdev_region(first_devt, MAX_DISPLAYS);
	textlcd_flush_exit();
	ida_destroy(&minors);
}
module_exit(textlcd_exit);

MODULE_DESCRIPTION("Core for character displays");
MODULE_LICENSE("GPL");
