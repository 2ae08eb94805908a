// SPDX-License-Identifier: GPL-2.0
/*
 * Waiting for the part of each line's retrace in which RAM can be touched without snow
 * (RA8835 specification, page 40). That window is counted from the line pulse, which the
 * host cannot see. The status flag falls at the same moment (page 39).
 */

#include <linux/device.h>
#include <linux/sched.h>
#include <linux/timekeeping.h>

#include "sed1335_opcodes.h"
#include "sed1335_retrace.h"

/* In byte times, after the retrace starts and before it ends. */
#define OPENS_AFTER	5
#define CLOSES_BEFORE	7

/* A wait for the flag ends only after both limits, so that preemption cannot fail it. */
#define WAIT_LINES	4
#define WAIT_POLLS	256

/* An interrupt spoils a window now and then, but never this many in a row. */
#define MAX_MISSES	64

static unsigned int sed1335_bytes_ns(const struct sed1335_chip *chip, unsigned int bytes)
{
	return DIV_ROUND_CLOSEST_ULL((u64)bytes * SED1335_CLOCKS_PER_BYTE * NSEC_PER_SEC,
				     chip->config.clock_hz);
}

/* The flag fell between @earliest and @latest. An access takes as long as a poll. */
static void sed1335_place_window(struct sed1335_chip *chip, u64 earliest, u64 latest, u64 poll_ns)
{
	unsigned int retrace_ns = sed1335_bytes_ns(chip, chip->line_length - chip->config.columns);
	unsigned int tick_ns = chip->bus.tick_ns;

	chip->window_opens_at = latest + tick_ns + sed1335_bytes_ns(chip, OPENS_AFTER);
	chip->last_access_at = earliest + retrace_ns - sed1335_bytes_ns(chip, CLOSES_BEFORE) -
			       poll_ns - 2 * tick_ns;
}

/* A clear flag does not say how much of the retrace is left, so catch it falling. */
static bool sed1335_find_window(struct sed1335_chip *chip)
{
	struct sed1335_bus *bus = &chip->bus;
	u64 deadline = ktime_get_ns() + WAIT_LINES * sed1335_bytes_ns(chip, chip->line_length);
	u64 scanning_at = 0;
	unsigned int polls;

	for (polls = 0; polls < WAIT_POLLS || bus->ended_at < deadline; polls++) {
		u64 before = bus->ended_at;

		if (sed1335_bus_read_status(bus) & SED1335_STATUS_SCANNING) {
			scanning_at = before + bus->gap_ns;
		} else if (bus->error) {
			return false;
		} else if (scanning_at) {
			sed1335_place_window(chip, scanning_at, bus->ended_at,
					     bus->ended_at - before);
			return true;
		}
	}

	dev_warn_ratelimited(chip->dev, "the status flag is stuck; writing without it\n");
	chip->status_timeouts++;
	chip->status_stuck = true;
	return false;
}

/* Turning the bus round is slow, so that comes before the last look at the clock. */
static bool sed1335_enter_window(struct sed1335_chip *chip, enum sed1335_access access)
{
	u64 now;

	if (chip->window_opens_at > chip->last_access_at)
		return false;

	sed1335_bus_prepare(&chip->bus, access);
	while ((now = ktime_get_ns()) < chip->window_opens_at)
		cpu_relax();

	return now <= chip->last_access_at;
}

/* Returns when @access should be made: in the window, or at once if there is none to be had. */
void sed1335_retrace_wait(struct sed1335_chip *chip, enum sed1335_access access)
{
	unsigned int misses;

	for (misses = 0; misses < MAX_MISSES; misses++) {
		if (sed1335_enter_window(chip, access))
			return;

		cond_resched();
		if (!sed1335_find_window(chip))
			return;
	}

	dev_warn(chip->dev, "the retrace is too short for this host; writing without it\n");
	chip->config.wait_for_retrace = false;
}
