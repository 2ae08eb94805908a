// SPDX-License-Identifier: GPL-2.0
/* What the probe can learn from reads: faults in the wiring, and what the module lacks. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/string.h>

#include "sed1335_chip.h"
#include "sed1335_opcodes.h"

static const u8 patterns[] = { 0x00, 0xff, 0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80 };

/**
 * struct answer - how the chip fared in one round of the test
 * @stuck_low: data lines that always read 0, while all the others were right
 * @stuck_high: those that always read 1
 * @right: everything was as it should be
 */
struct answer {
	u8 stuck_low;
	u8 stuck_high;
	bool right;
};

/*
 * RAM returns a byte over crossed wires as it was sent. The address counter
 * does not: adding one to it shows the weight that the chip gives to each wire.
 */
static bool sed1335_cursor_carries(struct sed1335_chip *chip)
{
	unsigned int bit;

	for (bit = 0; bit < SED1335_DATA_LINES; bit++) {
		sed1335_chip_write_ram(chip, BIT(bit) - 1, patterns, 1);
		if (sed1335_chip_get_cursor(chip) != BIT(bit))
			return false;
	}

	return true;
}

static int sed1335_test_chip(struct sed1335_chip *chip, struct answer *answer)
{
	u8 got[sizeof(patterns)], ever_high = 0, ever_low = 0, wrong = 0;
	unsigned int i;

	sed1335_chip_system_set(chip);
	sed1335_chip_write_ram(chip, 0, patterns, sizeof(patterns));
	sed1335_chip_read_ram(chip, 0, got, sizeof(got));

	for (i = 0; i < sizeof(got); i++) {
		ever_high |= got[i];
		ever_low |= ~got[i];
		wrong |= got[i] ^ patterns[i];
	}

	*answer = (struct answer) { .right = !wrong && sed1335_cursor_carries(chip) };
	if (!(wrong & ever_high & ever_low)) {
		answer->stuck_low = ~ever_high;
		answer->stuck_high = ~ever_low;
	}

	/* The chip may have taken a garbled command for SLEEP IN. */
	if (!answer->right)
		chip->asleep = true;

	return sed1335_chip_end(chip);
}

static bool sed1335_chip_answers(struct sed1335_chip *chip)
{
	struct answer answer;

	return !sed1335_test_chip(chip, &answer) && answer.right;
}

static bool sed1335_report_stuck(struct sed1335_chip *chip, unsigned long low, unsigned long high)
{
	unsigned long stuck = low | high;
	unsigned int line;

	/* All eight are a silent bus, or a GPIO controller that cannot read its outputs. */
	if (!stuck || stuck == GENMASK(SED1335_DATA_LINES - 1, 0))
		return false;

	for_each_set_bit(line, &stuck, SED1335_DATA_LINES)
		dev_err(chip->dev, "wiring: DB%u is stuck %s\n", line,
			low & BIT(line) ? "low" : "high");
	return true;
}

/* Most stuck lines garble every command, but a short shows at the host's own pins. */
static bool sed1335_report_shorts(struct sed1335_chip *chip)
{
	int ones = sed1335_bus_loop_back(&chip->bus, 0xff);
	int zeros = sed1335_bus_loop_back(&chip->bus, 0x00);

	if (sed1335_chip_end(chip) || ones < 0)
		return false;

	return sed1335_report_stuck(chip, ones ^ 0xff, zeros);
}

static bool sed1335_report_inverted_reset(struct sed1335_chip *chip)
{
	bool inverted;

	if (!chip->reset)
		return false;

	gpiod_toggle_active_low(chip->reset);
	sed1335_chip_reset(chip);
	inverted = sed1335_chip_answers(chip);
	gpiod_toggle_active_low(chip->reset);

	/* If it is inverted, the pin stays as it is: reset puts DC on the glass. */
	if (inverted)
		dev_err(chip->dev, "wiring: reset-gpios has the wrong polarity\n");
	else
		sed1335_chip_reset(chip);

	return inverted;
}

static bool sed1335_report_swapped(struct sed1335_chip *chip)
{
	unsigned int a, b;
	bool swapped;

	for (b = 1; b < SED1335_DATA_LINES; b++) {
		for (a = 0; a < b; a++) {
			chip->bus.crossed = BIT(a) | BIT(b);
			swapped = sed1335_chip_answers(chip);
			chip->bus.crossed = 0;

			if (swapped) {
				dev_err(chip->dev, "wiring: DB%u and DB%u are swapped\n", a, b);
				return true;
			}
		}
	}

	return false;
}

/* Past the end of a small RAM, a byte is lost or lands on address 0. */
static bool sed1335_ram_reaches(struct sed1335_chip *chip, u16 address)
{
	static const u8 marks[] = { 0x5a, 0xa5 };
	u8 got[sizeof(marks)];

	sed1335_chip_write_ram(chip, address, &marks[1], 1);
	sed1335_chip_write_ram(chip, 0, &marks[0], 1);
	sed1335_chip_read_ram(chip, address, &got[1], 1);
	sed1335_chip_read_ram(chip, 0, &got[0], 1);
	return !memcmp(got, marks, sizeof(marks));
}

/* Given only the low byte of an address, the chip should keep the high byte (page 12). */
static bool sed1335_takes_short_address(struct sed1335_chip *chip)
{
	const u8 low = 0x5a;

	sed1335_chip_write_ram(chip, 0x00ff, patterns, 1);
	sed1335_chip_command(chip, SED1335_CSRW, &low, 1, 1);
	return sed1335_chip_get_cursor(chip) == (0x0100 | low);
}

static int sed1335_fit_config_to_module(struct sed1335_chip *chip)
{
	struct sed1335_config *config = &chip->config;
	bool needs_plain = !config->plain_writes && !sed1335_takes_short_address(chip);
	unsigned int size = SED1335_MIN_RAM_SIZE;
	int ret;

	while (size < config->ram_size && sed1335_ram_reaches(chip, size))
		size *= 2;

	ret = sed1335_chip_end(chip);
	if (ret)
		return dev_err_probe(chip->dev, ret, "cannot drive the bus\n");

	if (size < sed1335_frame_size(config))
		return dev_err_probe(chip->dev, -EINVAL,
				     "the RAM ends after %u bytes, but a frame takes %u\n",
				     size, sed1335_frame_size(config));

	if (size < config->ram_size) {
		dev_warn(chip->dev, "the RAM ends after %u bytes; using only those\n", size);
		config->ram_size = size;
	}

	if (needs_plain) {
		dev_warn(chip->dev, "the controller needs whole addresses; using plain writes\n");
		config->plain_writes = true;
	}

	return 0;
}

/* Overwrites parts of RAM, and leaves the display off. May correct &sed1335_chip.config. */
int sed1335_check_wiring(struct sed1335_chip *chip)
{
	struct answer answer;
	int ret;

	if (!sed1335_bus_can_read(&chip->bus))
		return 0;

	ret = sed1335_test_chip(chip, &answer);
	if (ret)
		return dev_err_probe(chip->dev, ret, "cannot drive the bus\n");

	if (answer.right) {
		dev_info(chip->dev, "wiring: the controller answers, and DB0 to DB7 are in order\n");
		return sed1335_fit_config_to_module(chip);
	}

	if (sed1335_report_shorts(chip) ||
	    sed1335_report_stuck(chip, answer.stuck_low, answer.stuck_high) ||
	    sed1335_report_inverted_reset(chip) ||
	    sed1335_report_swapped(chip))
		return -EIO;

	dev_err(chip->dev,
		"wiring: no answer; check the supply, the bus type, A0, the strobes, /CS and /RST\n");
	return -EIO;
}
