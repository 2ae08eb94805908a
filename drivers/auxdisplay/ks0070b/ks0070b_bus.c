// SPDX-License-Identifier: GPL-2.0
/* What is the same on every bus: a KS0070B's execution times, and its reset. */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/sched.h>

#include <monolcd/property.h>

#include "ks0070b_bus.h"
#include "ks0070b_regs.h"

/* "Instruction Table": these hold at the nominal frequency, and scale with it. */
#define NOMINAL_HZ		270000
#define INSTRUCTION_NS		39000
#define RAM_ACCESS_NS		43000
#define HOME_NS			1530000
#define ADDRESS_SETTLE_NS	6000

/* The manual gives no tolerance for the oscillator; this is the HD44780's. */
#define SLOWEST_HZ		190000
#define FASTEST_HZ		350000
/* What clock-frequency may say. */
#define MIN_HZ			50000
#define MAX_HZ			1000000

/* The HD44780's "Initializing by Instruction", which the manual leaves out. */
#define RESET_FIRST_NS		4100000
#define RESET_NEXT_NS		100000

/* A sleep ends this early, and the rest is spun, so that waking up costs no bus time. */
#define WAKE_EARLY_US		8
#define MIN_SLEEP_US		10
#define MIN_TICK_SLEEP_US	80

/*
 * @start may be up to a tick of the clock old, which is 1 us on a Pi Zero. There
 * ndelay() can return at once, so the shortest waits come here too.
 */
void ks0070b_wait_since(ktime_t start, u64 ns)
{
	ktime_t deadline = ktime_add_ns(start, ns + ktime_get_resolution_ns());
	s64 sleep_us = ktime_us_delta(deadline, ktime_get()) - WAKE_EARLY_US;

	/* Without high-resolution timers, the shortest sleep is a whole tick. */
	if (sleep_us >= (hrtimer_resolution < NSEC_PER_USEC ? MIN_SLEEP_US : MIN_TICK_SLEEP_US))
		usleep_range(sleep_us, sleep_us + 1);
	else if (sleep_us > 0)
		cond_resched();
	while (ktime_before(ktime_get(), deadline))
		cpu_relax();
}

int ks0070b_bus_command(struct ks0070b_target *target, u8 instruction)
{
	struct ks0070b_bus *bus = target->bus;

	return bus->ops->write(target, false, instruction,
			       instruction < KS0070B_ENTRY_MODE ? &bus->home : &bus->instruction);
}

static int ks0070b_reset_step(struct ks0070b_target *target, u8 instruction, u32 ns)
{
	int ret = target->bus->ops->strobe(target, instruction);

	ks0070b_wait(max(ns, target->bus->instruction.latest_ns));
	return ret;
}

/**
 * ks0070b_bus_reset() - get in step with a chip, whatever state it is in
 * @target: the chip, which is waited for by the clock from now on
 * @function: the line and font bits for Function Set
 *
 * RAM and the display's on state are not touched. Half a byte may be waiting
 * in the chip, and at worst the first strobe makes a Return Home of it.
 *
 * Return: 0 or a negative errno.
 */
int ks0070b_bus_reset(struct ks0070b_target *target, u8 function)
{
	u8 wide = KS0070B_FUNCTION | KS0070B_FUNCTION_8BIT | function;
	struct ks0070b_bus *bus = target->bus;
	int ret;

	target->polling = false;
	ks0070b_pace_relearn(&target->pace);

	ret = bus->ops->restart(target);
	if (ret)
		return ret;
	/* Noise may just have started any instruction. */
	ks0070b_wait(bus->home.latest_ns);

	ret = ks0070b_reset_step(target, wide, max_t(u32, RESET_FIRST_NS, bus->home.latest_ns));
	if (!ret)
		ret = ks0070b_reset_step(target, wide, RESET_NEXT_NS);
	if (!ret)
		ret = ks0070b_reset_step(target, wide, 0);
	if (ret)
		return ret;

	if (bus->eight_bit)
		return ks0070b_bus_command(target, wide);
	return ks0070b_reset_step(target, KS0070B_FUNCTION, 0) ?:
	       ks0070b_bus_command(target, KS0070B_FUNCTION | function);
}

static u32 scale_ns(u32 nominal_ns, u32 hz)
{
	return DIV_ROUND_UP_ULL((u64)nominal_ns * NOMINAL_HZ, hz);
}

static struct ks0070b_duration duration_at(u32 nominal_ns, u32 hz)
{
	return (struct ks0070b_duration) {
		.soonest_ns = scale_ns(nominal_ns, max_t(u32, hz, FASTEST_HZ)),
		.latest_ns = scale_ns(nominal_ns, hz),
	};
}

int ks0070b_bus_init(struct ks0070b_bus *bus, struct device *dev)
{
	u32 hz = SLOWEST_HZ;
	int ret;

	ret = monolcd_property_read_range(dev, "clock-frequency", MIN_HZ, MAX_HZ, &hz);
	if (ret)
		return ret;

	bus->instruction = duration_at(INSTRUCTION_NS, hz);
	bus->ram_write = duration_at(RAM_ACCESS_NS, hz);
	bus->ram_read = bus->ram_write;
	bus->home = duration_at(HOME_NS, hz);
	bus->settle_ns = scale_ns(ADDRESS_SETTLE_NS, hz);
	bus->readable = device_property_read_bool(dev, "samsung,read-enable");
	return 0;
}
