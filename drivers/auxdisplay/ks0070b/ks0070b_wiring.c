// SPDX-License-Identifier: GPL-2.0
/*
 * Finding out whether a KS0070B answers, and which wire is to blame if not.
 *
 * Two data lines that are swapped are swapped back by the read, so RAM cannot
 * show that. It is found only when it garbles an instruction that is used here.
 */
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/string.h>

#include "ks0070b_bus.h"
#include "ks0070b_regs.h"
#include "ks0070b_wiring.h"

/* Each bit is seen high, low, and unlike every other bit. */
static const u8 patterns[] = { 0xaa, 0x55, 0xcc, 0x33, 0xf0, 0x0f };

static const char * const line_names[] = {
	"DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7", "RS",
};

static int ks0070b_wiring_echo(struct ks0070b_target *target, u8 *echo)
{
	int ret = ks0070b_bus_command(target, KS0070B_SET_DDRAM);
	unsigned int i;

	for (i = 0; i < sizeof(patterns) && !ret; i++)
		ret = ks0070b_bus_write(target, patterns[i]);

	ret = ret ?: ks0070b_bus_command(target, KS0070B_SET_DDRAM);
	for (i = 0; i < sizeof(patterns) && ret >= 0; i++) {
		ret = ks0070b_bus_read(target);
		echo[i] = ret;
	}
	return min(ret, 0);
}

/* Finds a short behind a level shifter too, if the instructions survived it. */
static bool echo_shows_stuck(const struct ks0070b_bus *bus, const u8 *echo, unsigned int line,
			     bool level)
{
	u8 bits = BIT(line) & U8_MAX;
	unsigned int i;

	if (!bus->eight_bit)
		bits |= bits >> 4;

	for (i = 0; i < sizeof(patterns); i++)
		if (echo[i] != (level ? patterns[i] | bits : patterns[i] & ~bits))
			return false;
	return true;
}

static void ks0070b_wiring_report_fault(struct ks0070b_bus *bus, struct device *dev, const u8 *echo)
{
	unsigned int first = bus->eight_bit ? KS0070B_DB0 : KS0070B_DB4;
	unsigned int line, level;

	for (line = first; line < ARRAY_SIZE(line_names); line++) {
		for (level = 0; level <= 1; level++) {
			/* The host's own pin shows one that garbles every instruction. */
			if (echo_shows_stuck(bus, echo, line, level) ||
			    bus->ops->sense(bus, line, !level) == level) {
				dev_warn(dev, "wiring check: %s stuck %s\n", line_names[line],
					 level ? "high" : "low");
				return;
			}
		}
	}

	if (!memchr_inv(echo, echo[0], sizeof(patterns)))
		dev_warn(dev, "wiring check: no answer; check power, E, R/W and the order of the data lines\n");
	else
		dev_warn(dev, "wiring check: wrote %*ph but read %*ph; check RS and the data lines\n",
			 (int)sizeof(patterns), patterns, (int)sizeof(patterns), echo);
}

/**
 * ks0070b_wiring_check() - test the bus, and log the result
 * @target: a chip on a readable bus, which has just been reset
 * @dev: for the log
 *
 * Overwrites the start of DDRAM.
 *
 * Return: 1 if it passed, 0 if not, or the errno of a failed transfer.
 */
int ks0070b_wiring_check(struct ks0070b_target *target, struct device *dev)
{
	u8 echo[sizeof(patterns)];
	int ret;

	ret = ks0070b_wiring_echo(target, echo);
	if (ret)
		return ret;

	if (memcmp(echo, patterns, sizeof(patterns))) {
		ks0070b_wiring_report_fault(target->bus, dev, echo);
		return 0;
	}
	dev_info(dev, "wiring check: passed\n");
	return 1;
}

/**
 * ks0070b_wiring_answers() - test the busy flag and the data lines, leaving RAM alone
 * @target: a chip on a readable bus, which is waited for by the clock
 *
 * Return: 1 if reads can be trusted, 0 if not, or the errno of a failed transfer.
 */
int ks0070b_wiring_answers(struct ks0070b_target *target)
{
	/* Valid with one line or two; between them, each bit is high and low. */
	static const u8 addresses[] = { 0x1a, 0x25, 0x40 };
	unsigned int i;
	int ret;

	for (i = 0; i < sizeof(addresses); i++) {
		ret = ks0070b_bus_command(target, KS0070B_SET_DDRAM | addresses[i]) ?:
		      ks0070b_bus_status(target);
		if (ret != addresses[i])
			return min(ret, 0);
	}
	return 1;
}
