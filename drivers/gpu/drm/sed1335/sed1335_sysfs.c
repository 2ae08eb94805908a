// SPDX-License-Identifier: GPL-2.0
/* The attributes of Documentation/ABI/testing/sysfs-driver-sed1335. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "sed1335_drv.h"

static const char * const blend_names[] = {
	[SED1335_BLEND_OFF] = "off",
	[SED1335_BLEND_OR] = "or",
	[SED1335_BLEND_XOR] = "xor",
	[SED1335_BLEND_AND] = "and",
};

static struct sed1335_display *dev_to_display(struct device *dev)
{
	return &dev_to_sed1335(dev)->display;
}

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(dev_to_display(dev)->dither));
}

static ssize_t sed1335_store_and_redraw(struct device *dev, bool *setting, const char *buf,
					size_t count)
{
	bool value;
	int ret;

	ret = kstrtobool(buf, &value);
	if (ret)
		return ret;

	WRITE_ONCE(*setting, value);
	return sed1335_kms_redraw(dev_to_sed1335(dev)) ?: count;
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	return sed1335_store_and_redraw(dev, &dev_to_display(dev)->dither, buf, count);
}
static DEVICE_ATTR_RW(dither);

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(dev_to_display(dev)->invert));
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	return sed1335_store_and_redraw(dev, &dev_to_display(dev)->invert, buf, count);
}
static DEVICE_ATTR_RW(invert);

static ssize_t threshold_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_display(dev)->threshold));
}

static ssize_t threshold_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	u8 threshold;

	if (kstrtou8(buf, 10, &threshold) || !threshold)
		return -EINVAL;

	WRITE_ONCE(dev_to_display(dev)->threshold, threshold);
	return sed1335_kms_redraw(dev_to_sed1335(dev)) ?: count;
}
static DEVICE_ATTR_RW(threshold);

static ssize_t plain_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(dev_to_display(dev)->plain));
}

static ssize_t plain_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	bool plain;
	int ret;

	ret = kstrtobool(buf, &plain);
	if (ret)
		return ret;

	return sed1335_display_set_plain(dev_to_display(dev), plain) ?: count;
}
static DEVICE_ATTR_RW(plain);

static ssize_t text_blend_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", blend_names[READ_ONCE(dev_to_display(dev)->blend)]);
}

static ssize_t text_blend_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	int blend = sysfs_match_string(blend_names, buf);

	if (blend < 0)
		return blend;

	sed1335_display_set_blend(dev_to_display(dev), blend);
	return sed1335_display_flush(dev_to_display(dev)) ?: count;
}
static DEVICE_ATTR_RW(text_blend);

static ssize_t text_shown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", sed1335_display_text_is_shown(dev_to_display(dev)));
}
static DEVICE_ATTR_RO(text_shown);

static struct attribute *sed1335_attrs[] = {
	&dev_attr_dither.attr,
	&dev_attr_invert.attr,
	&dev_attr_plain.attr,
	&dev_attr_text_blend.attr,
	&dev_attr_text_shown.attr,
	&dev_attr_threshold.attr,
	NULL
};

static umode_t sed1335_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	bool is_for_text = attr == &dev_attr_text_blend.attr || attr == &dev_attr_text_shown.attr;

	if (is_for_text && !dev_to_display(kobj_to_dev(kobj))->text.size)
		return 0;

	return attr->mode;
}

static const struct attribute_group sed1335_group = {
	.attrs = sed1335_attrs,
	.is_visible = sed1335_attr_is_visible,
};

const struct attribute_group *sed1335_groups[] = {
	&sed1335_group,
	&lcdheal_group,
	NULL
};
