// SPDX-License-Identifier: GPL-2.0
/* See Documentation/ABI/testing/sysfs-class-textlcd-axe033. */

#include <linux/device.h>
#include <linux/kstrtox.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "axe033_uart.h"

struct message_attribute {
	struct device_attribute attr;
	u8 number;
};

static struct axe033 *to_axe(struct device *dev)
{
	return textlcd_priv(textlcd_from_device(dev));
}

static ssize_t axe033_sysfs_relay(struct device *dev, const struct axe033_command *command,
				  size_t count)
{
	return axe033_relay(textlcd_from_device(dev), command) ?: count;
}

static ssize_t link_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_axe(dev)->link->name);
}
static DEVICE_ATTR_RO(link);

static u8 message_number(struct device_attribute *attr)
{
	return container_of(attr, struct message_attribute, attr)->number;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct axe033_command command;
	int err;

	err = axe033_last_store(to_axe(dev), message_number(attr), &command);
	if (err)
		return err;

	return sysfs_emit(buf, "%.*s\n", AXE033_STORE_SIZE, command.bytes + 2);
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	size_t length = count - (count && buf[count - 1] == '\n');
	struct axe033_command command;
	u8 codes[AXE033_STORE_SIZE];
	int ret;

	ret = textlcd_encode(textlcd_from_device(dev), buf, length, codes, sizeof(codes));
	if (ret < 0)
		return ret;

	ret = axe033_encode_message(&command, message_number(attr), codes, ret);
	if (ret)
		return ret;

	return axe033_sysfs_relay(dev, &command, count);
}

#define MESSAGE_ATTR(n)								\
	struct message_attribute message_attr_##n = {				\
		.attr = __ATTR(message##n, 0644, message_show, message_store),	\
		.number = (n),							\
	}

static MESSAGE_ATTR(1);
static MESSAGE_ATTR(2);
static MESSAGE_ATTR(3);
static MESSAGE_ATTR(4);
static MESSAGE_ATTR(5);
static MESSAGE_ATTR(6);
static MESSAGE_ATTR(7);

static ssize_t axe033_sysfs_recall(struct device *dev, u8 code, size_t count)
{
	struct axe033_command command;

	axe033_encode_byte(&command, code);
	return axe033_sysfs_relay(dev, &command, count);
}

static ssize_t show_message_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	u8 number;

	if (kstrtou8(buf, 10, &number) || !axe033_is_message(number))
		return -EINVAL;

	return axe033_sysfs_recall(dev, number, count);
}
static DEVICE_ATTR_WO(show_message);

static ssize_t clock_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct axe033_command command;
	struct axe033_date date;
	int minutes_east;

	if (!axe033_parse_now(buf, &minutes_east))
		return axe033_clock_set_now(textlcd_from_device(dev), minutes_east) ?: count;
	if (axe033_parse_clock(buf, &date))
		return -EINVAL;

	axe033_encode_date(&command, AXE033_TIME, &date);
	return axe033_sysfs_relay(dev, &command, count);
}
static DEVICE_ATTR_WO(clock);

static ssize_t show_time_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", axe033_live_is_on(to_axe(dev)) ? "live" : "off");
}

static ssize_t show_time_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	bool live = sysfs_streq(buf, "live");

	if (sysfs_streq(buf, "once"))
		return axe033_sysfs_recall(dev, AXE033_TIME, count);
	if (!live && !sysfs_streq(buf, "off"))
		return -EINVAL;

	return axe033_clock_show(textlcd_from_device(dev), live) ?: count;
}
static DEVICE_ATTR_RW(show_time);

/* The text last stored as an alarm: 1 if that was of the kind @store, else 0 or an error. */
static int last_alarm(struct device *dev, u8 store, char text[AXE033_STORE_SIZE + 1])
{
	struct axe033_command command;
	int err;

	err = axe033_last_store(to_axe(dev), store, &command);
	if (err)
		return err;
	if (command.bytes[1] != store)
		return 0;

	memcpy(text, command.bytes + 2, AXE033_STORE_SIZE);
	text[AXE033_STORE_SIZE] = '\0';
	return 1;
}

static int emit_date_field(char *buf, int at, unsigned int value, char separator)
{
	if (value == AXE033_ANY)
		return at + sysfs_emit_at(buf, at, "*%c", separator);

	return at + sysfs_emit_at(buf, at, "%02u%c", value, separator);
}

static ssize_t alarm_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	char text[AXE033_STORE_SIZE + 1];
	struct axe033_date date;
	int ret, at;

	ret = last_alarm(dev, AXE033_ALARM_AT, text);
	if (ret <= 0)
		return ret ?: sysfs_emit(buf, "off\n");

	ret = axe033_parse_alarm(text, &date);
	if (ret)
		return ret;

	at = emit_date_field(buf, 0, date.year, '-');
	at = emit_date_field(buf, at, date.month, '-');
	at = emit_date_field(buf, at, date.day, 'T');
	return at + sysfs_emit_at(buf, at, "%02u:%02u\n", date.hour, date.minute);
}

static ssize_t alarm_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct axe033_command command;
	struct axe033_date date;

	if (sysfs_streq(buf, "off"))
		axe033_encode_alarm_off(&command);
	else if (!axe033_parse_alarm(buf, &date))
		axe033_encode_date(&command, AXE033_ALARM_AT, &date);
	else
		return -EINVAL;

	return axe033_sysfs_relay(dev, &command, count);
}
static DEVICE_ATTR_RW(alarm);

static ssize_t alarm_interval_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	char text[AXE033_STORE_SIZE + 1];
	int ret = last_alarm(dev, AXE033_ALARM_EVERY, text);

	if (ret < 0)
		return ret;

	return sysfs_emit(buf, "%s\n", ret ? strim(text) : "off");
}

static ssize_t alarm_interval_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct axe033_command command;
	unsigned int seconds;

	if (sysfs_streq(buf, "off"))
		axe033_encode_alarm_off(&command);
	else if (!axe033_parse_interval(buf, &seconds))
		axe033_encode_interval(&command, seconds);
	else
		return -EINVAL;

	return axe033_sysfs_relay(dev, &command, count);
}
static DEVICE_ATTR_RW(alarm_interval);

static ssize_t alarm_count_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", atomic_read(&to_axe(dev)->alarm_count));
}
static DEVICE_ATTR_RO(alarm_count);

static ssize_t byte_gap_us_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(axe033_to_uart(to_axe(dev))->gap_us));
}

static ssize_t byte_gap_us_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	unsigned int gap_us;

	if (kstrtouint(buf, 10, &gap_us) || gap_us > AXE033_MAX_GAP_US)
		return -EINVAL;

	WRITE_ONCE(axe033_to_uart(to_axe(dev))->gap_us, gap_us);
	return count;
}
static DEVICE_ATTR_RW(byte_gap_us);

static struct attribute *axe033_attrs[] = {
	&dev_attr_link.attr,
	&message_attr_1.attr.attr,
	&message_attr_2.attr.attr,
	&message_attr_3.attr.attr,
	&message_attr_4.attr.attr,
	&message_attr_5.attr.attr,
	&message_attr_6.attr.attr,
	&message_attr_7.attr.attr,
	&dev_attr_show_message.attr,
	&dev_attr_clock.attr,
	&dev_attr_show_time.attr,
	&dev_attr_alarm.attr,
	&dev_attr_alarm_interval.attr,
	&dev_attr_alarm_count.attr,
	&dev_attr_byte_gap_us.attr,
	NULL
};

static umode_t axe033_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	struct axe033 *axe = to_axe(kobj_to_dev(kobj));

	if (attr == &dev_attr_alarm_count.attr)
		return axe->alarm_gpio ? attr->mode : 0;

	return attr == &dev_attr_link.attr || axe->link->serial ? attr->mode : 0;
}

static const struct attribute_group axe033_group = {
	.attrs = axe033_attrs,
	.is_visible = axe033_attr_mode,
};

const struct attribute_group *axe033_groups[] = {
	&axe033_group,
	NULL
};
