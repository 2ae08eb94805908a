// SPDX-License-Identifier: GPL-2.0
/* A display's settings: their first values from firmware, and their sysfs attributes. */

#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include <monolcd/property.h>

#include "core.h"

#define MIN_STEP_MS	20
#define DEFAULT_STEP_MS	300
#define MAX_STEP_MS	60000
/* As long as charlcd's */
#define DEFAULT_FLASH_MS	4000
#define MAX_FLASH_MS	(24U * 60 * 60 * 1000)
/* In bytes: at least 256 characters */
#define MAX_MISSING	(256 * TEXTLCD_UTF8_MAX + 1)

static const char * const rom_names[] = {
	[TEXTLCD_ROM_A00] = "a00",
	[TEXTLCD_ROM_A02] = "a02",
	[TEXTLCD_ROM_CYRILLIC] = "cyrillic",
	[TEXTLCD_ROM_EUROPEAN] = "european",
	[TEXTLCD_ROM_SED1335] = "sed1335",
};

static const char * const encoding_names[] = {
	[TEXTLCD_ENCODING_AUTO] = "auto",
	[TEXTLCD_ENCODING_UTF8] = "utf-8",
	[TEXTLCD_ENCODING_RAW] = "raw",
};

static const char * const overflow_names[] = {
	[TEXTLCD_OVERFLOW_CLIP] = "clip",
	[TEXTLCD_OVERFLOW_SCROLL] = "scroll",
	[TEXTLCD_OVERFLOW_MARQUEE] = "marquee",
};

static const char * const farewell_names[] = {
	[TEXTLCD_FAREWELL_MESSAGE] = "message",
	[TEXTLCD_FAREWELL_KEEP] = "keep",
	[TEXTLCD_FAREWELL_DARK] = "dark",
};

/* The index of a property's value among @names, @fallback without the property, or an error. */
static int textlcd_read_choice(struct device *dev, const char *property, const char * const *names,
			       size_t count, int fallback)
{
	const char *value;

	if (!device_property_present(dev, property))
		return fallback;

	return device_property_read_string(dev, property, &value) ?:
	       match_string(names, count, value);
}

int textlcd_read_properties(struct textlcd *lcd)
{
	struct textlcd_geometry *geometry = &lcd->config.geometry;
	struct device *dev = lcd->dev.parent;
	int ret;

	lcd->step_ms = DEFAULT_STEP_MS;
	lcd->flash_ms = DEFAULT_FLASH_MS;
	if (!dev)
		return 0;

	if (geometry->rom != TEXTLCD_ROM_SED1335) {
		ret = textlcd_read_choice(dev, "character-rom", rom_names, TEXTLCD_ROM_SED1335,
					  geometry->rom);
		if (ret < 0)
			return dev_err_probe(dev, -EINVAL,
					     "character-rom must be a00, a02, cyrillic or european\n");
		geometry->rom = ret;
	}

	ret = textlcd_read_choice(dev, "character-encoding", encoding_names,
				  ARRAY_SIZE(encoding_names), TEXTLCD_ENCODING_AUTO);
	if (ret < 0)
		return dev_err_probe(dev, -EINVAL,
				     "character-encoding must be auto, utf-8 or raw\n");
	lcd->screen.encoding = ret;

	ret = textlcd_read_choice(dev, "overflow", overflow_names, ARRAY_SIZE(overflow_names),
				  TEXTLCD_OVERFLOW_CLIP);
	if (ret < 0)
		return dev_err_probe(dev, -EINVAL, "overflow must be clip, scroll or marquee\n");
	lcd->screen.overflow = ret;

	ret = monolcd_property_read_range(dev, "marquee-step-ms", MIN_STEP_MS, MAX_STEP_MS,
					  &lcd->step_ms);
	if (ret)
		return ret;

	return lcd->config.heal ? 0 : lcdheal_read_properties(&lcd->heal, dev);
}

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_textlcd(dev)->config.geometry.columns);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_textlcd(dev)->config.geometry.rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t glyphs_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct textlcd_geometry *geometry = &to_textlcd(dev)->config.geometry;

	return sysfs_emit(buf, "%u\n",
			  geometry->no_glyphs ? 0 : TEXTLCD_GLYPHS + geometry->extra_glyphs);
}
static DEVICE_ATTR_RO(glyphs);

static ssize_t missing_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct textlcd *lcd = to_textlcd(dev);
	size_t length;

	mutex_lock(&lcd->lock);
	textlcd_render_missing(&lcd->screen, buf, MAX_MISSING);
	mutex_unlock(&lcd->lock);
	length = strlen(buf);

	return length + sysfs_emit_at(buf, length, "\n");
}

/* It tells what is on the screen, so it is no more open than /dev/lcdN is. */
static DEVICE_ATTR_ADMIN_RO(missing);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", rom_names[READ_ONCE(to_textlcd(dev)->config.geometry.rom)]);
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	struct textlcd *lcd = to_textlcd(dev);
	int rom = sysfs_match_string(rom_names, buf);
	bool has_sed1335 = READ_ONCE(lcd->config.geometry.rom) == TEXTLCD_ROM_SED1335;
	bool wants_sed1335 = rom == TEXTLCD_ROM_SED1335;

	/* The SED1335 has only its own, and no other controller has that. */
	if (rom < 0 || wants_sed1335 != has_sed1335)
		return -EINVAL;

	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->config.geometry.rom, rom);
	textlcd_schedule_flush(lcd, TEXTLCD_UPDATE);
	mutex_unlock(&lcd->lock);

	return count;
}
static DEVICE_ATTR_RW(rom);

static ssize_t encoding_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct textlcd *lcd = to_textlcd(dev);

	return sysfs_emit(buf, "%s\n", encoding_names[READ_ONCE(lcd->screen.encoding)]);
}

static ssize_t encoding_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	int encoding = sysfs_match_string(encoding_names, buf);
	struct textlcd *lcd = to_textlcd(dev);

	if (encoding < 0)
		return encoding;

	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->screen.encoding, encoding);
	mutex_unlock(&lcd->lock);

	return count;
}
static DEVICE_ATTR_RW(encoding);

static ssize_t overflow_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", overflow_names[READ_ONCE(to_textlcd(dev)->screen.overflow)]);
}

static ssize_t overflow_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	int overflow = sysfs_match_string(overflow_names, buf);
	struct textlcd *lcd = to_textlcd(dev);

	if (overflow < 0)
		return overflow;

	mutex_lock(&lcd->lock);
	textlcd_screen_set_overflow(&lcd->screen, overflow);
	textlcd_charlcd_follow(lcd);
	textlcd_schedule_flush(lcd, TEXTLCD_UPDATE);
	mutex_unlock(&lcd->lock);

	return count;
}
static DEVICE_ATTR_RW(overflow);

static ssize_t marquee_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_textlcd(dev)->step_ms));
}

static ssize_t marquee_step_ms_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms) || ms < MIN_STEP_MS || ms > MAX_STEP_MS)
		return -EINVAL;

	textlcd_set_step(to_textlcd(dev), ms);

	return count;
}
static DEVICE_ATTR_RW(marquee_step_ms);

static ssize_t flash_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_textlcd(dev)->flash_ms));
}

static ssize_t flash_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms) || !ms || ms > MAX_FLASH_MS)
		return -EINVAL;

	WRITE_ONCE(to_textlcd(dev)->flash_ms, ms);

	return count;
}
static DEVICE_ATTR_RW(flash_ms);

static ssize_t farewell_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", farewell_names[READ_ONCE(to_textlcd(dev)->farewell)]);
}

static ssize_t farewell_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	int farewell = sysfs_match_string(farewell_names, buf);

	if (farewell < 0)
		return farewell;

	WRITE_ONCE(to_textlcd(dev)->farewell, farewell);

	return count;
}
static DEVICE_ATTR_RW(farewell);

static ssize_t primary_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", textlcd_is_primary(to_textlcd(dev)));
}

static ssize_t primary_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	bool wanted;
	int ret;

	if (kstrtobool(buf, &wanted) || !wanted)
		return -EINVAL;

	ret = textlcd_make_primary(to_textlcd(dev));

	return ret ? ret : (ssize_t)count;
}
static DEVICE_ATTR_RW(primary);

static struct attribute *textlcd_attrs[] = {
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_glyphs.attr,
	&dev_attr_missing.attr,
	&dev_attr_rom.attr,
	&dev_attr_encoding.attr,
	&dev_attr_overflow.attr,
	&dev_attr_marquee_step_ms.attr,
	&dev_attr_flash_ms.attr,
	&dev_attr_farewell.attr,
	&dev_attr_primary.attr,
	NULL
};

static const struct attribute_group textlcd_group = {
	.attrs = textlcd_attrs,
};

const struct attribute_group *textlcd_groups[] = {
	&textlcd_group,
	&lcdheal_group,
	NULL
};
