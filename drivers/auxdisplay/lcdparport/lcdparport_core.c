// SPDX-License-Identifier: GPL-2.0
/*
 * Displays on a parallel port. On request, this claims a port, offers its lines as
 * GPIOs, and makes the device that the SED1335's or the KS0070B's driver binds to.
 * Documentation/ABI/testing/sysfs-driver-lcdparport describes the requests.
 */
#include <linux/kmod.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "lcdparport.h"

#define MAX_PROPERTIES	16

/**
 * struct lcdparport_request - what was written to "attach"
 * @port: the port's number
 * @wiring: the lines of the variant that was asked for
 * @properties: for the display's driver, which checks them
 */
struct lcdparport_request {
	int port;
	struct lcdparport_wiring wiring;
	struct property_entry properties[MAX_PROPERTIES + 1];
};

/**
 * struct lcdparport - an attached display
 * @node: in lcdparport_displays
 * @pardev: our hold on the port
 * @lines: the port's lines
 * @lookup: which line is which signal
 * @display: the device for the display's driver
 * @name: that device's name
 */
struct lcdparport {
	struct list_head node;
	struct pardevice *pardev;
	struct lcdparport_lines lines;
	struct gpiod_lookup_table *lookup;
	struct platform_device *display;
	char name[PLATFORM_NAME_SIZE];
};

/* In the order of the LCDPARPORT_WITH_* bits */
static const char *const lcdparport_variants[] = { "+6800", "+enable2", "+backlight" };

static LIST_HEAD(lcdparport_displays);
static DEFINE_MUTEX(lcdparport_lock);

static int lcdparport_parse_port(const char *word, int *number)
{
	size_t prefix = str_has_prefix(word, "parport");

	return prefix ? kstrtoint(word + prefix, 10, number) : -EINVAL;
}

/* NAME or NAME=NUMBER. @property points into @word. */
static int lcdparport_parse_property(char *word, struct property_entry *property)
{
	const char *name = strsep(&word, "=");
	u32 value;

	if (!word) {
		*property = PROPERTY_ENTRY_BOOL(name);
		return 0;
	}
	if (kstrtou32(word, 10, &value))
		return -EINVAL;

	*property = PROPERTY_ENTRY_U32(name, value);
	return 0;
}

/* PORT DRIVER WIRING [VARIANT | PROPERTY]... */
static int lcdparport_parse(char **words, int count, struct lcdparport_request *request)
{
	unsigned int variants = 0, properties = 0;
	int i, variant;

	if (count < 3 || lcdparport_parse_port(words[0], &request->port))
		return -EINVAL;

	for (i = 3; i < count; i++) {
		variant = match_string(lcdparport_variants, ARRAY_SIZE(lcdparport_variants),
				       words[i]);
		if (variant >= 0)
			variants |= BIT(variant);
		else if (words[i][0] == '+' || properties == MAX_PROPERTIES ||
			 lcdparport_parse_property(words[i], &request->properties[properties++]))
			return -EINVAL;
	}

	return lcdparport_wiring_find(&request->wiring, words[1], words[2], variants);
}

/* The port is ours alone: another driver's bytes would reach the display, or wait for ever. */
static int lcdparport_claim(struct lcdparport *lcd, int number)
{
	const struct pardev_cb callbacks = { .private = lcd, .flags = PARPORT_DEV_EXCL };
	struct parport *port = parport_find_number(number);

	if (!port)
		return -ENODEV;

	lcd->pardev = parport_register_dev_model(port, KBUILD_MODNAME, &callbacks, number);
	parport_put_port(port);
	if (!lcd->pardev)
		return -EBUSY;

	/* Claiming restores this state. The default is a printer's, and strobes some wirings. */
	port->ops->save_state(port, lcd->pardev->state);
	if (parport_claim(lcd->pardev)) {
		parport_unregister_device(lcd->pardev);
		return -EBUSY;
	}
	return 0;
}

/* The lines keep their levels. */
static void lcdparport_release(struct lcdparport *lcd)
{
	parport_release(lcd->pardev);
	parport_unregister_device(lcd->pardev);
}

static void lcdparport_remove_display(struct lcdparport *lcd)
{
	platform_device_unregister(lcd->display);
	gpiod_remove_lookup_table(lcd->lookup);
	kfree(lcd->lookup);
}

static int lcdparport_add_display(struct lcdparport *lcd, const struct lcdparport_request *request)
{
	const struct platform_device_info info = {
		.parent = &lcd->pardev->dev,
		.name = request->wiring.driver,
		.id = request->port,
		.properties = request->properties,
	};
	int ret = -ENXIO;

	lcd->lookup = kzalloc(struct_size(lcd->lookup, table, LCDPARPORT_LINES + 1), GFP_KERNEL);
	if (!lcd->lookup)
		return -ENOMEM;

	snprintf(lcd->name, sizeof(lcd->name), "%s.%d", info.name, info.id);
	lcd->lookup->dev_id = lcd->name;
	lcdparport_wiring_describe(&request->wiring, lcd->lines.chip.label, lcd->lookup->table);
	gpiod_add_lookup_table(lcd->lookup);

	lcd->display = platform_device_register_full(&info);
	if (IS_ERR(lcd->display))
		ret = PTR_ERR(lcd->display);
	else if (device_attach(&lcd->display->dev) > 0)
		return 0;

	/* The driver is missing, or has logged what it cannot accept. */
	lcdparport_remove_display(lcd);
	return ret;
}

static int lcdparport_attach(const struct lcdparport_request *request)
{
	struct lcdparport *lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	int ret;

	if (!lcd)
		return -ENOMEM;

	ret = lcdparport_claim(lcd, request->port);
	if (ret)
		goto err_free;

	ret = lcdparport_lines_add(&lcd->lines, lcd->pardev,
				   lcdparport_wiring_idle_levels(&request->wiring));
	if (ret)
		goto err_release;

	ret = lcdparport_add_display(lcd, request);
	if (ret)
		goto err_remove_lines;

	list_add(&lcd->node, &lcdparport_displays);
	dev_info(&lcd->display->dev, "on parport%d, in the %s wiring\n", request->port,
		 request->wiring.name);
	return 0;

err_remove_lines:
	gpiochip_remove(&lcd->lines.chip);
err_release:
	lcdparport_release(lcd);
err_free:
	kfree(lcd);
	return ret;
}

static int lcdparport_detach(int number)
{
	struct lcdparport *lcd;
	int ret = -ENODEV;

	mutex_lock(&lcdparport_lock);
	list_for_each_entry(lcd, &lcdparport_displays, node) {
		if (lcd->pardev->port->number != number)
			continue;

		list_del(&lcd->node);
		lcdparport_remove_display(lcd);
		gpiochip_remove(&lcd->lines.chip);
		lcdparport_release(lcd);
		kfree(lcd);
		module_put(THIS_MODULE);
		ret = 0;
		break;
	}
	mutex_unlock(&lcdparport_lock);

	return ret;
}

static ssize_t attach_store(struct device_driver *driver, const char *text, size_t size)
{
	struct lcdparport_request request = { };
	char **words;
	int count, ret;

	words = argv_split(GFP_KERNEL, text, &count);
	if (!words)
		return -ENOMEM;

	ret = lcdparport_parse(words, count, &request);
	if (ret)
		goto out;

	request_module("%s", request.wiring.driver);

	/* Each display holds this module, so that none can appear while it is being unloaded. */
	if (!try_module_get(THIS_MODULE)) {
		ret = -ENODEV;
		goto out;
	}
	mutex_lock(&lcdparport_lock);
	ret = lcdparport_attach(&request);
	mutex_unlock(&lcdparport_lock);
	if (ret)
		module_put(THIS_MODULE);
out:
	argv_free(words);
	return ret ?: size;
}
static DRIVER_ATTR_WO(attach);

static ssize_t detach_store(struct device_driver *driver, const char *text, size_t size)
{
	int number, ret;

	ret = lcdparport_parse_port(text, &number);
	if (!ret)
		ret = lcdparport_detach(number);
	return ret ?: size;
}
static DRIVER_ATTR_WO(detach);

static ssize_t wirings_show(struct device_driver *driver, char *page)
{
	return lcdparport_wiring_list(page);
}
static DRIVER_ATTR_RO(wirings);

static struct attribute *lcdparport_attrs[] = {
	&driver_attr_attach.attr,
	&driver_attr_detach.attr,
	&driver_attr_wirings.attr,
	NULL
};
ATTRIBUTE_GROUPS(lcdparport);

static void lcdparport_port_removed(struct parport *port)
{
	lcdparport_detach(port->number);
}

/* The firmware may have reset the port. The display is our child, and so resumes later. */
static int lcdparport_resume(struct device *dev)
{
	struct lcdparport *lcd = to_pardevice(dev)->private;

	lcdparport_lines_restore(&lcd->lines);
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(lcdparport_pm_ops, NULL, lcdparport_resume);

static struct parport_driver lcdparport_driver = {
	.name = KBUILD_MODNAME,
	.detach = lcdparport_port_removed,
	.driver = {
		.groups = lcdparport_groups,
		.pm = pm_sleep_ptr(&lcdparport_pm_ops),
		.suppress_bind_attrs = true,
	},
};
module_parport_driver(lcdparport_driver);

MODULE_DESCRIPTION("SED1335 and KS0070B displays on a parallel port");
MODULE_LICENSE("GPL");
