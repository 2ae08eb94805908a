// SPDX-License-Identifier: GPL-2.0
/* Read and write cycles on a KS0070B's GPIO lines, with as few calls as will do. */
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "ks0070b_pins.h"

/*
 * The slowest of the KS0070B's relatives, at 3.3 V. E high covers the data's
 * setup and output delay, and E low every hold time.
 */
#define SELECT_SETUP_NS		60
#define E_HIGH_NS		500
#define E_LOW_NS		700

#define SELECT_LINES		(BIT(KS0070B_RS) | BIT(KS0070B_RW))
#define ENABLE_LINES		GENMASK(KS0070B_NUM_LINES - 1, KS0070B_E)
#define LIGHT_LINES		GENMASK(KS0070B_NUM_GPIOS - 1, KS0070B_NUM_LINES)

static unsigned long lines_to_change(const struct ks0070b_pins *pins, unsigned long lines,
				     unsigned long levels)
{
	return lines & pins->wired & ((levels ^ pins->levels) | ~pins->known);
}

/* A write may be posted, as on a Pi 5. It has reached the pin once a read returns. */
static void ks0070b_pins_await_writes(struct ks0070b_pins *pins, unsigned int line)
{
	if (!pins->bus->slow)
		gpiod_get_value_cansleep(pins->gpios[line]);
}

/*
 * Touches only the lines that change, in one call: behind an expander that is
 * one transfer, or one for each line where its driver sets them singly.
 */
static int ks0070b_pins_set(struct ks0070b_pins *pins, unsigned long lines, unsigned long levels)
{
	unsigned long changed = lines_to_change(pins, lines, levels);
	struct gpio_desc *gpios[KS0070B_NUM_GPIOS];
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
static int ks0070b_pins_set_enable(struct ks0070b_pins *pins, unsigned int chip, bool level)
{
	unsigned int line = KS0070B_E + chip;

	if (pins->bus->slow)
		return ks0070b_pins_set(pins, BIT(line), level << line);
	gpiod_set_value_cansleep(pins->gpios[line], level);
	__assign_bit(line, &pins->levels, level);
	return 0;
}

static int ks0070b_pins_set_select(struct ks0070b_pins *pins, bool rs, bool read)
{
	unsigned long levels = rs << KS0070B_RS | read << KS0070B_RW;
	int ret;

	if (!lines_to_change(pins, SELECT_LINES, levels))
		return 0;

	ret = ks0070b_pins_set(pins, SELECT_LINES, levels);
	ks0070b_pins_await_writes(pins, KS0070B_RS);
	ks0070b_wait(SELECT_SETUP_NS);
	return ret;
}

static int ks0070b_pins_release_data(struct ks0070b_pins *pins)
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

static int ks0070b_pins_drive_data(struct ks0070b_pins *pins, unsigned long levels)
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
	int ret = ks0070b_pins_set_select(pins, rs, false) ?: ks0070b_pins_drive_data(pins, data);

	return ret || pins->bus->slow ? ret : ks0070b_pins_set(pins, pins->data_lines, data);
}

int ks0070b_pins_prepare_read(struct ks0070b_pins *pins, bool rs)
{
	return ks0070b_pins_release_data(pins) ?: ks0070b_pins_set_select(pins, rs, true);
}

/* Data is latched as E falls, so it may change as E rises. That saves a transfer. */
static int ks0070b_pins_raise_enable(struct ks0070b_pins *pins, unsigned int chip,
				     unsigned long data_lines, u8 data)
{
	unsigned long enable = BIT(KS0070B_E + chip);
	int ret;

	if (lines_to_change(pins, data_lines, data))
		ret = ks0070b_pins_set(pins, data_lines | enable, data | enable);
	else
		ret = ks0070b_pins_set_enable(pins, chip, true);
	ks0070b_pins_await_writes(pins, KS0070B_E + chip);
	ks0070b_wait(E_HIGH_NS);
	return ret;
}

static int ks0070b_pins_lower_enable(struct ks0070b_pins *pins, unsigned int chip)
{
	int ret;

	pins->fall.before = ktime_get();
	ret = ks0070b_pins_set_enable(pins, chip, false);
	ks0070b_pins_await_writes(pins, KS0070B_E + chip);
	pins->fall.after = ktime_get();
	ks0070b_wait_since(pins->fall.after, E_LOW_NS);
	return ret;
}

/* One pulse of E, after ks0070b_pins_prepare_write(). Four lines carry the top of @data. */
int ks0070b_pins_strobe(struct ks0070b_pins *pins, unsigned int chip, u8 data)
{
	return ks0070b_pins_raise_enable(pins, chip, pins->data_lines, data) ?:
	       ks0070b_pins_lower_enable(pins, chip);
}

/* A whole byte, after ks0070b_pins_prepare_write(). */
int ks0070b_pins_write(struct ks0070b_pins *pins, unsigned int chip, u8 value)
{
	int ret = ks0070b_pins_strobe(pins, chip, value);

	return ret || pins->bus->eight_bit ? ret : ks0070b_pins_strobe(pins, chip, value << 4);
}

/* Reads the top @count data lines, with DB7 as bit 7 on either width of bus. */
static int ks0070b_pins_sample(struct ks0070b_pins *pins, unsigned int count)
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

static int ks0070b_pins_strobe_in(struct ks0070b_pins *pins, unsigned int chip, unsigned int count)
{
	int ret = ks0070b_pins_raise_enable(pins, chip, 0, 0);

	if (!ret && count)
		ret = ks0070b_pins_sample(pins, count);
	return ks0070b_pins_lower_enable(pins, chip) ?: ret;
}

int ks0070b_pins_read(struct ks0070b_pins *pins, unsigned int chip, bool rs)
{
	unsigned int width = hweight_long(pins->data_lines);
	int high, low;

	high = ks0070b_pins_prepare_read(pins, rs) ?: ks0070b_pins_strobe_in(pins, chip, width);
	if (high < 0 || pins->bus->eight_bit)
		return high;
	low = ks0070b_pins_strobe_in(pins, chip, width);
	return low < 0 ? low : high | low >> 4;
}

/*
 * Follows ks0070b_pins_prepare_read(). On four lines the second nibble must be
 * clocked out, though nobody looks at it.
 */
int ks0070b_pins_read_busy_flag(struct ks0070b_pins *pins, unsigned int chip)
{
	int flag = ks0070b_pins_strobe_in(pins, chip, 1);

	if (flag < 0 || pins->bus->eight_bit)
		return flag;
	return ks0070b_pins_strobe_in(pins, chip, 0) ?: flag;
}

int ks0070b_pins_backlight(struct ks0070b_pins *pins, bool on)
{
	return ks0070b_pins_set(pins, LIGHT_LINES, on ? LIGHT_LINES : 0);
}

/*
 * A failed transfer can leave E high. An MCP23008 that has lost power is all
 * inputs again, and its driver sends the directions only when one changes.
 */
int ks0070b_pins_start_over(struct ks0070b_pins *pins)
{
	int ret;

	pins->known = 0;
	ret = ks0070b_pins_set(pins, ENABLE_LINES, 0);
	if (ret || !pins->can_turn)
		return ret;

	pins->outputs &= ~BIT(KS0070B_DB7);
	return gpiod_direction_input(pins->gpios[KS0070B_DB7]);
}

/* Every bus line low, which is safe if the module loses power. */
int ks0070b_pins_park(struct ks0070b_pins *pins)
{
	int ret;

	ret = ks0070b_pins_set(pins, ENABLE_LINES, 0);
	if (!ret)
		ret = ks0070b_pins_prepare_write(pins, false, 0);
	if (!ret)
		ret = ks0070b_pins_set(pins, pins->data_lines, 0);
	return ret;
}

int ks0070b_pins_sense(struct ks0070b_pins *pins, enum ks0070b_line line, bool level)
{
	int ret = ks0070b_pins_park(pins) ?: ks0070b_pins_set(pins, BIT(line), level << line);

	ks0070b_pins_await_writes(pins, line);
	return ret ?: gpiod_get_value_cansleep(pins->gpios[line]);
}

/* Takes the lines from @first on: @needed of them, and more up to @most if they are listed. */
static int ks0070b_pins_request(struct ks0070b_pins *pins, struct device *dev, const char *name,
				unsigned int first, int needed, int most)
{
	int i;

	if (gpiod_count(dev, name) > most)
		return dev_err_probe(dev, -EINVAL, "%s-gpios lists too many lines\n", name);

	for (i = 0; i < most; i++) {
		struct gpio_desc *gpio = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);

		if (gpio == ERR_PTR(-ENOENT) && i >= needed)
			break;
		if (IS_ERR(gpio))
			return dev_err_probe(dev, PTR_ERR(gpio), "cannot get %s-gpios\n", name);
		compat_link_to_gpio(dev, gpio);
		pins->gpios[first + i] = gpio;
		pins->wired |= BIT(first + i);
	}
	return 0;
}

/* Also tells @bus what the lines are like. */
int ks0070b_pins_init(struct ks0070b_pins *pins, struct ks0070b_bus *bus, struct device *dev)
{
	int width = gpiod_count(dev, "data");
	unsigned int first, line;
	int ret;

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must list 4 or 8 lines\n");

	bus->eight_bit = width == 8;
	first = bus->eight_bit ? KS0070B_DB0 : KS0070B_DB4;
	pins->bus = bus;
	pins->data_lines = GENMASK(KS0070B_DB7, first);
	pins->outputs = pins->data_lines;

	/* A PCF8574 starts all high, which is a read: end it before driving any data. */
	ret = ks0070b_pins_request(pins, dev, "enable", KS0070B_E, 1, KS0070B_MAX_CHIPS);
	if (!ret)
		ret = ks0070b_pins_request(pins, dev, "rw", KS0070B_RW, bus->readable, 1);
	if (!ret)
		ret = ks0070b_pins_request(pins, dev, "rs", KS0070B_RS, 1, 1);
	if (!ret)
		ret = ks0070b_pins_request(pins, dev, "data", first, width, width);
	if (!ret)
		ret = ks0070b_pins_request(pins, dev, "backlight", KS0070B_NUM_LINES, 0,
					   KS0070B_MAX_LIGHTS);
	if (ret)
		return ret;

	bus->chips = hweight_long(pins->wired & ENABLE_LINES);
	for_each_set_bit(line, &pins->wired, KS0070B_NUM_LINES)
		bus->slow |= gpiod_cansleep(pins->gpios[line]);
	if (bus->slow && !gpiod_direction_input(pins->gpios[KS0070B_DB7])) {
		pins->can_turn = true;
		pins->outputs &= ~BIT(KS0070B_DB7);
	}
	return 0;
}
