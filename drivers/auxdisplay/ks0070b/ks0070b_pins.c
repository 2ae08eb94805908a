// SPDX-License-Identifier: GPL-2.0
/* Read and write cycles on a KS0070B's GPIO lines, with as few calls as will do. */
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include "ks0070b_pins.h"

/* "AC Characteristics": tW, and the rest of tC. Each covers every setup and delay time. */
#define E_HIGH_NS		230
#define E_LOW_NS		270

/*
 * Touches only the lines that change, in one call: behind an expander that is
 * one transfer, or one for each line where its driver sets them singly.
 */
static int set_lines(struct ks0070b_pins *pins, unsigned long lines, unsigned long levels)
{
	unsigned long changed = lines & ((levels ^ pins->levels) | ~pins->known);
	struct gpio_desc *gpios[KS0070B_NUM_LINES];
	unsigned long values = 0, rest;
	int count = 0, ret;

	if (!changed)
		return 0;

	for (rest = changed; rest; rest &= rest - 1) {
		unsigned int line = __ffs(rest);

		values |= (levels >> line & 1) << count;
		gpios[count++] = pins->gpios[line];
	}

	ret = gpiod_set_array_value_cansleep(count, gpios, NULL, &values);
	pins->levels = (pins->levels & ~changed) | (levels & changed);
	pins->known = ret ? pins->known & ~changed : pins->known | changed;
	return ret;
}

/* The plain call is quicker, but on some kernels it cannot report a failed transfer. */
static int set_enable(struct ks0070b_pins *pins, bool level)
{
	if (pins->slow)
		return set_lines(pins, BIT(KS0070B_E), level << KS0070B_E);
	gpiod_set_value_cansleep(pins->gpios[KS0070B_E], level);
	__assign_bit(KS0070B_E, &pins->levels, level);
	return 0;
}

static int release_data_lines(struct ks0070b_pins *pins)
{
	unsigned long lines = pins->data_lines & ~pins->inputs;
	unsigned int line;
	int ret;

	pins->outputs = 0;
	for_each_set_bit(line, &lines, KS0070B_RS) {
		ret = gpiod_direction_input(pins->gpios[line]);
		if (ret)
			return ret;
		pins->inputs |= BIT(line);
	}
	return 0;
}

static int drive_data_lines(struct ks0070b_pins *pins, unsigned long levels)
{
	unsigned long lines = pins->data_lines & ~pins->outputs;
	unsigned int line;
	int ret;

	pins->inputs = 0;
	for_each_set_bit(line, &lines, KS0070B_RS) {
		ret = gpiod_direction_output(pins->gpios[line], !!(levels & BIT(line)));
		if (ret)
			return ret;
		pins->outputs |= BIT(line);
	}
	pins->levels = (pins->levels & ~lines) | (levels & lines);
	pins->known |= lines;
	return 0;
}

/*
 * The data lines are turned round while R/W is low, so that a stray E meets no
 * contention. Where it costs no transfer, they are set now and not with E.
 */
int ks0070b_pins_prepare_write(struct ks0070b_pins *pins, bool rs, u8 data)
{
	unsigned long lines = BIT(KS0070B_RS);
	int ret;

	if (pins->gpios[KS0070B_RW])
		lines |= BIT(KS0070B_RW);
	ret = set_lines(pins, lines, rs << KS0070B_RS) ?: drive_data_lines(pins, data);
	if (!ret && !pins->slow)
		ret = set_lines(pins, pins->data_lines, data);
	ndelay(E_LOW_NS);
	return ret;
}

int ks0070b_pins_prepare_read(struct ks0070b_pins *pins, bool rs)
{
	return release_data_lines(pins) ?:
	       set_lines(pins, BIT(KS0070B_RS) | BIT(KS0070B_RW),
			 rs << KS0070B_RS | BIT(KS0070B_RW));
}

/* Data is latched as E falls, so it may change as E rises. That saves a transfer. */
static int raise_enable(struct ks0070b_pins *pins, unsigned long data_lines, u8 data)
{
	int ret;

	if (data_lines & ((data ^ pins->levels) | ~pins->known))
		ret = set_lines(pins, data_lines | BIT(KS0070B_E), data | BIT(KS0070B_E));
	else
		ret = set_enable(pins, true);
	ndelay(E_HIGH_NS);
	return ret;
}

/* One pulse of E, after ks0070b_pins_prepare_write(). Four lines carry the top of @data. */
int ks0070b_pins_strobe(struct ks0070b_pins *pins, u8 data)
{
	int ret = raise_enable(pins, pins->data_lines, data);

	pins->latching = ktime_get();
	return ret ?: set_enable(pins, false);
}

/* A whole byte, after ks0070b_pins_prepare_write(). */
int ks0070b_pins_write(struct ks0070b_pins *pins, u8 value)
{
	int ret = ks0070b_pins_strobe(pins, value);

	if (ret || ks0070b_pins_are_8bit(pins))
		return ret;
	ndelay(E_LOW_NS);
	return ks0070b_pins_strobe(pins, value << 4);
}

/* Reads the top @count data lines, with DB7 as bit 7 on either width of bus. */
static int sample(struct ks0070b_pins *pins, unsigned int count)
{
	unsigned int first = KS0070B_DB7 + 1 - count;
	unsigned long values = 0;
	int ret;

	if (count == 1) {
		ret = gpiod_get_value_cansleep(pins->gpios[first]);
		values = ret;
	} else {
		ret = gpiod_get_array_value_cansleep(count, &pins->gpios[first], NULL, &values);
	}
	pins->sampled = ktime_get();
	return ret < 0 ? ret : values << first;
}

static int strobe_in(struct ks0070b_pins *pins, unsigned int count)
{
	int ret;

	ndelay(E_LOW_NS);
	ret = raise_enable(pins, 0, 0);
	if (!ret && count)
		ret = sample(pins, count);
	return set_enable(pins, false) ?: ret;
}

int ks0070b_pins_read(struct ks0070b_pins *pins, bool rs)
{
	unsigned int width = hweight_long(pins->data_lines);
	int high, low;

	high = ks0070b_pins_prepare_read(pins, rs) ?: strobe_in(pins, width);
	if (high < 0 || ks0070b_pins_are_8bit(pins))
		return high;
	low = strobe_in(pins, width);
	return low < 0 ? low : high | low >> 4;
}

/*
 * Follows ks0070b_pins_prepare_read(). On four lines the second nibble must be
 * clocked out, though nobody looks at it.
 */
int ks0070b_pins_read_busy_flag(struct ks0070b_pins *pins)
{
	int flag = strobe_in(pins, 1);

	if (flag < 0 || ks0070b_pins_are_8bit(pins))
		return flag;
	return strobe_in(pins, 0) ?: flag;
}

int ks0070b_pins_backlight(struct ks0070b_pins *pins, bool on)
{
	if (!pins->gpios[KS0070B_BACKLIGHT])
		return 0;
	return set_lines(pins, BIT(KS0070B_BACKLIGHT), on << KS0070B_BACKLIGHT);
}

/* A failed transfer can leave E high, and an expander can lose its state. */
int ks0070b_pins_start_over(struct ks0070b_pins *pins)
{
	pins->known = 0;
	return set_enable(pins, false);
}

/* Every bus line low, which is safe if the module loses power. */
int ks0070b_pins_park(struct ks0070b_pins *pins)
{
	return set_enable(pins, false) ?: ks0070b_pins_prepare_write(pins, false, 0) ?:
	       set_lines(pins, pins->data_lines, 0);
}

/* Drive a data line or RS while the chip is not listening, and return its real level. */
int ks0070b_pins_sense(struct ks0070b_pins *pins, enum ks0070b_line line, bool level)
{
	int ret = ks0070b_pins_park(pins) ?: set_lines(pins, BIT(line), level << line);

	ndelay(E_LOW_NS);
	return ret ?: gpiod_get_value_cansleep(pins->gpios[line]);
}

static int request_line(struct ks0070b_pins *pins, struct device *dev, enum ks0070b_line line,
			const char *name, unsigned int index)
{
	struct gpio_desc *gpio = devm_gpiod_get_index(dev, name, index, GPIOD_OUT_LOW);
	bool optional = line == KS0070B_BACKLIGHT || (line == KS0070B_RW && !pins->readable);

	if (optional && gpio == ERR_PTR(-ENOENT))
		return 0;
	if (IS_ERR(gpio))
		return dev_err_probe(dev, PTR_ERR(gpio), "cannot get %s-gpios\n", name);

	compat_link_to_gpio(dev, gpio);
	pins->gpios[line] = gpio;
	if (line != KS0070B_BACKLIGHT && gpiod_cansleep(gpio))
		pins->slow = true;
	return 0;
}

int ks0070b_pins_init(struct ks0070b_pins *pins, struct device *dev)
{
	int width = gpiod_count(dev, "data");
	int first, i, ret;

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must list 4 or 8 lines\n");

	first = width == 8 ? KS0070B_DB0 : KS0070B_DB4;
	pins->data_lines = GENMASK(KS0070B_DB7, first);
	pins->outputs = pins->data_lines;
	pins->readable = device_property_read_bool(dev, "samsung,read-enable");

	/* A PCF8574 starts all high, which is a read: end it before driving any data. */
	ret = request_line(pins, dev, KS0070B_E, "enable", 0) ?:
	      request_line(pins, dev, KS0070B_RW, "rw", 0) ?:
	      request_line(pins, dev, KS0070B_RS, "rs", 0);
	for (i = 0; i < width && !ret; i++)
		ret = request_line(pins, dev, first + i, "data", i);
	return ret ?: request_line(pins, dev, KS0070B_BACKLIGHT, "backlight", 0);
}
