// SPDX-License-Identifier: GPL-2.0
/*
 * The waits between a KS0070B's operations, by the clock or on the busy flag.
 *
 * An operation returns as soon as the chip has it. The next one waits out
 * what is left of its execution time.
 */
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/property.h>
#include <linux/sched.h>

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
#define POLL_SPIN_US		40
#define POLL_SLEEP_US		50
/* A flag still set after this many times the longest execution time is stuck. */
#define POLL_PATIENCE		4

static void wait_until(ktime_t deadline)
{
	s64 sleep_us = ktime_us_delta(deadline, ktime_get()) - WAKE_EARLY_US;

	/* Without high-resolution timers, the shortest sleep is a whole tick. */
	if (sleep_us >= (hrtimer_resolution < NSEC_PER_USEC ? MIN_SLEEP_US : MIN_TICK_SLEEP_US))
		usleep_range(sleep_us, sleep_us + 1);
	else if (sleep_us > 0)
		cond_resched();
	while (ktime_before(ktime_get(), deadline))
		cpu_relax();
}

static void wait_ns(u32 ns)
{
	wait_until(ktime_add_ns(ktime_get(), ns));
}

/* @asked is when the last poll began, so that being preempted is not a timeout. */
static int poll_busy_flag(struct ks0070b_bus *bus, ktime_t give_up, ktime_t *asked)
{
	ktime_t spin_end = ktime_add_us(ktime_get(), POLL_SPIN_US);
	int ret;

	for (;;) {
		*asked = ktime_get();
		ret = ks0070b_pins_read_busy_flag(&bus->pins);
		if (ret <= 0)
			return ret;
		if (ktime_after(*asked, give_up))
			return -ETIMEDOUT;
		if (ktime_after(*asked, spin_end))
			usleep_range(POLL_SLEEP_US, 2 * POLL_SLEEP_US);
	}
}

static u64 ns_into_write(const struct ks0070b_bus *bus, ktime_t time)
{
	return ktime_to_ns(ktime_sub(time, bus->pins.latching));
}

/* Finishes the pending operation, unless that is left to wait_by_clock(). */
static int wait_on_flag(struct ks0070b_bus *bus)
{
	const struct ks0070b_duration *duration = bus->pending;
	bool paced = duration == &bus->ram_write;
	ktime_t asked;
	int ret;

	if (!duration || !bus->polling)
		return 0;
	if (paced && bus->pace.confirmed) {
		bus->pace.skipped_poll = true;
		return 0;
	}

	ret = ks0070b_pins_prepare_read(&bus->pins, false);
	if (ret)
		return ret;

	bus->pending = NULL;
	if (paced)
		wait_until(ktime_add_ns(bus->pins.latching, ks0070b_pace_poll_ns(&bus->pace)));
	else
		wait_until(ktime_add_ns(bus->started, duration->soonest_ns));

	ret = poll_busy_flag(bus, ktime_add_ns(bus->started, POLL_PATIENCE * duration->latest_ns),
			     &asked);
	if (!ret && paced)
		ks0070b_pace_observe(&bus->pace, ns_into_write(bus, bus->started),
				     ns_into_write(bus, asked),
				     ns_into_write(bus, bus->pins.sampled));
	return ret;
}

static void wait_by_clock(struct ks0070b_bus *bus)
{
	if (!bus->pending)
		return;
	wait_until(ktime_add_ns(bus->started, bus->polling ? ks0070b_pace_wait_ns(&bus->pace) :
							     bus->pending->latest_ns));
	bus->pending = NULL;
}

static int wait_until_ready(struct ks0070b_bus *bus)
{
	int ret = wait_on_flag(bus);

	if (!ret)
		wait_by_clock(bus);
	return ret;
}

static void start_operation(struct ks0070b_bus *bus, const struct ks0070b_duration *duration)
{
	bus->pending = duration;
	bus->started = ktime_get();
}

static int write_byte(struct ks0070b_bus *bus, bool rs, u8 value,
		      const struct ks0070b_duration *duration)
{
	int ret = wait_on_flag(bus) ?: ks0070b_pins_prepare_write(&bus->pins, rs, value);

	if (ret)
		return ret;

	wait_by_clock(bus);
	ret = ks0070b_pins_write(&bus->pins, value);
	start_operation(bus, duration);
	return ret;
}

int ks0070b_bus_command(struct ks0070b_bus *bus, u8 instruction)
{
	return write_byte(bus, false, instruction,
			  instruction < KS0070B_ENTRY_MODE ? &bus->home : &bus->instruction);
}

int ks0070b_bus_write(struct ks0070b_bus *bus, u8 data)
{
	return write_byte(bus, true, data, &bus->ram_write);
}

/* The byte at the address counter, which must have been set since the last write. */
int ks0070b_bus_read(struct ks0070b_bus *bus)
{
	int ret = wait_until_ready(bus) ?: ks0070b_pins_read(&bus->pins, true);

	start_operation(bus, &bus->ram_read);
	return ret;
}

/* The busy flag and the address counter, once both should be at rest. */
int ks0070b_bus_status(struct ks0070b_bus *bus)
{
	int ret = ks0070b_pins_prepare_read(&bus->pins, false) ?: wait_until_ready(bus);

	if (ret)
		return ret;
	bus->pace.skipped_poll = false;
	wait_ns(bus->settle_ns);
	return ks0070b_pins_read(&bus->pins, false);
}

/* Waits, so that whoever has the pins next finds the chip idle. */
int ks0070b_bus_park(struct ks0070b_bus *bus)
{
	return wait_until_ready(bus) ?: ks0070b_pins_park(&bus->pins);
}

static int reset_step(struct ks0070b_bus *bus, u8 instruction, u32 ns)
{
	int ret = ks0070b_pins_strobe(&bus->pins, instruction);

	wait_ns(max(ns, bus->instruction.latest_ns));
	return ret;
}

/**
 * ks0070b_bus_reset() - get in step with the chip, whatever state it is in
 * @bus: the bus, which is left waiting by the clock
 * @function: the line and font bits for Function Set
 *
 * RAM and the display's on state are not touched. Half a byte may be waiting
 * in the chip, and at worst the first strobe makes a Return Home of it.
 *
 * Return: 0 or a negative errno.
 */
int ks0070b_bus_reset(struct ks0070b_bus *bus, u8 function)
{
	u8 wide = KS0070B_FUNCTION | KS0070B_FUNCTION_8BIT | function;
	int ret;

	bus->polling = false;
	ks0070b_pace_relearn(&bus->pace);

	ret = ks0070b_pins_start_over(&bus->pins);
	if (ret)
		return ret;
	/* Noise may just have started any instruction. */
	start_operation(bus, &bus->home);

	ret = wait_until_ready(bus) ?: ks0070b_pins_prepare_write(&bus->pins, false, wide) ?:
	      reset_step(bus, wide, max_t(u32, RESET_FIRST_NS, bus->home.latest_ns)) ?:
	      reset_step(bus, wide, RESET_NEXT_NS) ?:
	      reset_step(bus, wide, 0);
	if (ret)
		return ret;

	if (ks0070b_pins_are_8bit(&bus->pins))
		return ks0070b_bus_command(bus, wide);
	return reset_step(bus, KS0070B_FUNCTION, 0) ?:
	       ks0070b_bus_command(bus, KS0070B_FUNCTION | function);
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

	if (device_property_present(dev, "clock-frequency") &&
	    (device_property_read_u32(dev, "clock-frequency", &hz) || hz < MIN_HZ || hz > MAX_HZ))
		return dev_err_probe(dev, -EINVAL, "clock-frequency must be %u to %u\n",
				     MIN_HZ, MAX_HZ);

	bus->instruction = duration_at(INSTRUCTION_NS, hz);
	bus->ram_write = duration_at(RAM_ACCESS_NS, hz);
	bus->ram_read = bus->ram_write;
	bus->home = duration_at(HOME_NS, hz);
	bus->settle_ns = scale_ns(ADDRESS_SETTLE_NS, hz);
	ks0070b_pace_init(&bus->pace, bus->ram_write.soonest_ns);
	return ks0070b_pins_init(&bus->pins, dev);
}
