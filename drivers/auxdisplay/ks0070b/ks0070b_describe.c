// SPDX-License-Identifier: GPL-2.0
/*
 * Properties for a backpack where there is no device tree. Writing to an adapter's
 * new_device gives a client no more than a name, so the rest is written here.
 */
#include <linux/i2c.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "ks0070b_drivers.h"

#define MAX_VALUES	4

static const char * const ks0070b_property_names[] = {
	"clock-frequency",
	"display-height-chars",
	"display-width-chars",
	"linux,i2c-hz",
	"samsung,backlight-active-low",
	"samsung,backlight-pin",
	"samsung,data-pins",
	"samsung,enable-pins",
	"samsung,read-enable",
	"samsung,rs-pin",
	"samsung,rw-pin",
	"samsung,split-line",
};

#define MAX_PROPERTIES	ARRAY_SIZE(ks0070b_property_names)

/**
 * struct ks0070b_description - a write to "describe", while it is parsed
 * @entries: the properties; then one that lights the display, and an empty one
 * @values: their numbers
 * @count: how many were given
 */
struct ks0070b_description {
	struct property_entry entries[MAX_PROPERTIES + 2];
	u32 values[MAX_PROPERTIES][MAX_VALUES];
	unsigned int count;
};

/* @word is a name alone, for a flag, or a name, an equals sign and numbers between commas. */
static int ks0070b_parse_property(struct device *dev, struct ks0070b_description *description,
				  char *word)
{
	const char *name = strsep(&word, "=");
	unsigned int i, length = 0;
	u32 *values;

	if (match_string(ks0070b_property_names, MAX_PROPERTIES, name) < 0)
		return dev_err_probe(dev, -EINVAL, "there is no property %.40s\n", name);

	for (i = 0; i < description->count; i++)
		if (!strcmp(name, description->entries[i].name))
			return dev_err_probe(dev, -EINVAL, "%s is given twice\n", name);

	values = description->values[description->count];
	while (word)
		if (length == MAX_VALUES || kstrtou32(strsep(&word, ","), 10, &values[length++]))
			return dev_err_probe(dev, -EINVAL, "%s takes up to %u decimal numbers\n",
					     name, MAX_VALUES);

	description->entries[description->count++] =
		length ? PROPERTY_ENTRY_U32_ARRAY_LEN(name, values, length) :
			 PROPERTY_ENTRY_BOOL(name);
	return 0;
}

/* Returns a software node, which has its own copy of the properties. */
static struct fwnode_handle *ks0070b_parse_description(struct device *dev, char *words)
{
	struct ks0070b_description *description = kzalloc(sizeof(*description), GFP_KERNEL);
	struct fwnode_handle *node;
	int ret = 0;

	if (!description)
		return ERR_PTR(-ENOMEM);

	while (words && !ret) {
		char *word = strsep(&words, "\n ");

		if (*word)
			ret = ks0070b_parse_property(dev, description, word);
	}
	description->entries[description->count] = PROPERTY_ENTRY_BOOL("backlight-default-on");
	node = ret ? ERR_PTR(ret) : fwnode_create_software_node(description->entries, NULL);
	kfree(description);
	return node;
}

static int ks0070b_describe(struct device_driver *driver, struct device *dev, char *words)
{
	struct i2c_client *client = i2c_verify_client(dev);
	struct fwnode_handle *node;
	int ret;

	if (!client || strcmp(client->name, KS0070B_CUSTOM_NAME))
		return -ENODEV;

	/* Nothing else tells a bug report how the module is wired. */
	dev_info(dev, "described as %.400s\n", words ? strim(words) : "nothing");
	node = ks0070b_parse_description(dev, words);
	if (IS_ERR(node))
		return PTR_ERR(node);

	/* The device takes a reference, which the I2C core drops when it deletes the device. */
	ret = device_add_software_node(dev, to_software_node(node));
	fwnode_remove_software_node(node);
	if (ret)
		return ret;

	ret = device_driver_attach(driver, dev);
	if (ret)
		device_remove_software_node(dev);
	return ret;
}

static ssize_t describe_store(struct device_driver *driver, const char *buf, size_t count)
{
	char *text = kstrdup(buf, GFP_KERNEL), *words = text;
	struct device *dev;
	int ret;

	if (!text)
		return -ENOMEM;

	dev = bus_find_device_by_name(driver->bus, NULL, strsep(&words, "\n "));
	ret = dev ? ks0070b_describe(driver, dev, words) : -ENODEV;
	put_device(dev);
	kfree(text);
	return ret ? ret : (ssize_t)count;
}
static DRIVER_ATTR_WO(describe);

static struct attribute *ks0070b_describe_attrs[] = {
	&driver_attr_describe.attr,
	NULL
};

const struct attribute_group ks0070b_describe_group = {
	.attrs = ks0070b_describe_attrs,
};
