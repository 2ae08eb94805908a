// SPDX-License-Identifier: GPL-2.0
/*
 * Bus cycles to a KS0070B over GPIO lines, and the waits between them.
 *
 * An operation returns as soon as the chip has it. The next one waits out
 * what is left of its execution time.
 */
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/math64.h>
#include <linux/property.h>

#include "ks0070b_bus.h"
#include "ks0070b_regs.h"

/* "AC Characteristics": half of tC covers tW, and every setup, hold and delay time. */
#define HALF_CYCLE_NS		250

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
#define POLL_SPIN_US		40
#define POLL_SLEEP_US		50
/* A flag still set after this many times the longest execution time is stuck. */
#define POLL_PATIENCE		4

static void wait_until(ktime_t deadline)
{
	s64 sleep_us = ktime_us_delta(deadline, ktime_get()) - WAKE_EARLY_US;

	if (sleep_us >= MIN_SLEEP_US)
		usleep_range(sleep_us, sleep_us + 1);
	while (ktime_before(ktime_get(), deadline))
		ndelay(HALF_CYCLE_NS);
}

static void wait_ns(u32 ns)
{
	wait_until(ktime_add_ns(ktime_get(), ns));
}

static int gather(const struct ks0070b_bus *bus, unsigned long lines, struct gpio_desc **gpios)
{
	int count = 0;

	for (; lines; lines &= lines - 1)
		gpios[count++] = bus->gpios[__ffs(lines)];
	return count;
}

/*
 * Touches only the lines that change, in one call: behind an expander that is
 * one transfer, or one for each line where its driver sets them singly.
 */
static int set_lines(struct ks0070b_bus *bus, unsigned long lines, unsigned long levels)
{
	unsigned long changed = lines & ((levels ^ bus->levels) | ~bus->known);
	struct gpio_desc *gpios[KS0070B_NUM_LINES];
	unsigned long values = 0, rest;
	int count = 0, ret;

	if (!changed)
		return 0;

	for (rest = changed; rest; rest &= rest - 1) {
		unsigned int line = __ffs(rest);

		values |= (levels >> line & 1) << count;
		gpios[count++] = bus->gpios[line];
	}

	bus->levels = (bus->levels & ~changed) | (levels & changed);
	bus->known &= ~changed;
	ret = gpiod_set_array_value_cansleep(count, gpios, NULL, &values);
	if (!ret)
		bus->known |= changed;
	return ret;
}

static int release_data_lines(struct ks0070b_bus *bus)
{
	unsigned long lines = bus->data_lines & ~bus->inputs;
	unsigned int line;
	int ret;

	bus->outputs = 0;
	for_each_set_bit(line, &lines, KS0070B_RS) {
		ret = gpiod_direction_input(bus->gpios[line]);
		if (ret)
			return ret;
		bus->inputs |= BIT(line);
	}
	return 0;
}

static int drive_data_lines(struct ks0070b_bus *bus, unsigned long levels)
{
	unsigned long lines = bus->data_lines & ~bus->outputs;
	unsigned int line;
	int ret;

	bus->inputs = 0;
	for_each_set_bit(line, &lines, KS0070B_RS) {
		ret = gpiod_direction_output(bus->gpios[line], !!(levels & BIT(line)));
		if (ret)
			return ret;
		bus->outputs |= BIT(line);
	}
	bus->levels = (bus->levels & ~lines) | (levels & lines);
	bus->known |= lines;
	return 0;
}

/* The lines are turned round while R/W is low, so that a stray E meets no contention. */
static int prepare_write(struct ks0070b_bus *bus, bool rs, u8 data)
{
	unsigned long lines = BIT(KS0070B_RS);

	if (bus->gpios[KS0070B_RW])
		lines |= BIT(KS0070B_RW);
	return set_lines(bus, lines, rs << KS0070B_RS) ?: drive_data_lines(bus, data);
}

static int prepare_read(struct ks0070b_bus *bus, bool rs)
{
	return release_data_lines(bus) ?:
	       set_lines(bus, BIT(KS0070B_RS) | BIT(KS0070B_RW),
			 rs << KS0070B_RS | BIT(KS0070B_RW));
}

/* Data is latched as E falls, so it may change as E rises. That saves a transfer. */
static int raise_enable(struct ks0070b_bus *bus, unsigned long data_lines, u8 data)
{
	int ret;

	ndelay(HALF_CYCLE_NS);
	ret = set_lines(bus, data_lines | BIT(KS0070B_E), data | BIT(KS0070B_E));
	ndelay(HALF_CYCLE_NS);
	return ret;
}

static int lower_enable(struct ks0070b_bus *bus)
{
	return set_lines(bus, BIT(KS0070B_E), 0);
}

static int strobe_out(struct ks0070b_bus *bus, u8 data)
{
	return raise_enable(bus, bus->data_lines, data) ?: lower_enable(bus);
}

/* DB7 is bit 7 of the result on either width of bus. */
static int strobe_in(struct ks0070b_bus *bus, unsigned long lines)
{
	struct gpio_desc *gpios[KS0070B_NUM_LINES];
	int count = gather(bus, lines, gpios);
	unsigned long values = 0;
	int ret;

	ret = raise_enable(bus, 0, 0);
	if (!ret && count)
		ret = gpiod_get_array_value_cansleep(count, gpios, NULL, &values);
	ret = lower_enable(bus) ?: ret;
	return ret ?: values << (BITS_PER_BYTE - count);
}

static int read_byte(struct ks0070b_bus *bus, bool rs)
{
	int high, low;

	high = prepare_read(bus, rs) ?: strobe_in(bus, bus->data_lines);
	if (high < 0 || ks0070b_bus_is_8bit(bus))
		return high;
	low = strobe_in(bus, bus->data_lines);
	return low < 0 ? low : high | low >> 4;
}

/* On four lines the second nibble must be clocked out, though nobody looks at it. */
static int read_busy_flag(struct ks0070b_bus *bus)
{
	int flag = strobe_in(bus, BIT(KS0070B_DB7));

	if (flag < 0 || ks0070b_bus_is_8bit(bus))
		return flag;
	return strobe_in(bus, 0) ?: flag;
}

static int poll_until_ready(struct ks0070b_bus *bus)
{
	ktime_t give_up = ktime_add_ns(bus->started, POLL_PATIENCE * bus->pending->latest_ns);
	ktime_t spin_end, now;
	int ret;

	ret = prepare_read(bus, false);
	if (ret)
		return ret;

	wait_until(ktime_add_ns(bus->started, bus->pending->soonest_ns));
	spin_end = ktime_add_us(ktime_get(), POLL_SPIN_US);
	for (;;) {
		/* Taken before the poll, so that being preempted is not a timeout. */
		now = ktime_get();
		ret = read_busy_flag(bus);
		if (ret <= 0)
			return ret;
		if (ktime_after(now, give_up))
			return -ETIMEDOUT;
		if (ktime_after(now, spin_end))
			usleep_range(POLL_SLEEP_US, 2 * POLL_SLEEP_US);
	}
}

static int wait_until_ready(struct ks0070b_bus *bus)
{
	int ret = 0;

	if (!bus->pending)
		return 0;
	if (bus->polling)
		ret = poll_until_ready(bus);
	else
		wait_until(ktime_add_ns(bus->started, bus->pending->latest_ns));
	bus->pending = NULL;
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
	int ret;

	ret = wait_until_ready(bus) ?: prepare_write(bus, rs, value) ?: strobe_out(bus, value);
	if (!ret && !ks0070b_bus_is_8bit(bus))
		ret = strobe_out(bus, value << 4);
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
	return write_byte(bus, true, data, &bus->ram_access);
}

/* The byte at the address counter, which must have been set since the last write. */
int ks0070b_bus_read(struct ks0070b_bus *bus)
{
	int ret = wait_until_ready(bus) ?: read_byte(bus, true);

	start_operation(bus, &bus->ram_access);
	return ret;
}

/* The busy flag and the address counter, once both should be at rest. */
int ks0070b_bus_status(struct ks0070b_bus *bus)
{
	int ret = wait_until_ready(bus);

	if (ret)
		return ret;
	wait_ns(bus->settle_ns);
	return read_byte(bus, false);
}

int ks0070b_bus_backlight(struct ks0070b_bus *bus, bool on)
{
	if (!bus->gpios[KS0070B_BACKLIGHT])
		return 0;
	return set_lines(bus, BIT(KS0070B_BACKLIGHT), on << KS0070B_BACKLIGHT);
}

/* Leave the chip idle and every line low, which is safe if the module loses power. */
int ks0070b_bus_park(struct ks0070b_bus *bus)
{
	return wait_until_ready(bus) ?: lower_enable(bus) ?: prepare_write(bus, false, 0) ?:
	       set_lines(bus, bus->data_lines, 0);
}

/* Drive a data line or RS while the chip is not listening, and return its real level. */
int ks0070b_bus_sense(struct ks0070b_bus *bus, enum ks0070b_line line, bool level)
{
	int ret = ks0070b_bus_park(bus) ?: set_lines(bus, BIT(line), level << line);

	ndelay(HALF_CYCLE_NS);
	return ret ?: gpiod_get_value_cansleep(bus->gpios[line]);
}

static int reset_step(struct ks0070b_bus *bus, u8 instruction, u32 ns)
{
	int ret = strobe_out(bus, instruction);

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
	bus->known = 0;

	/* A failed transfer can leave E high, and noise can start any instruction. */
	ret = lower_enable(bus);
	if (ret)
		return ret;
	start_operation(bus, &bus->home);

	ret = wait_until_ready(bus) ?: prepare_write(bus, false, wide) ?:
	      reset_step(bus, wide, max_t(u32, RESET_FIRST_NS, bus->home.latest_ns)) ?:
	      reset_step(bus, wide, RESET_NEXT_NS) ?:
	      reset_step(bus, wide, 0);
	if (ret)
		return ret;

	if (ks0070b_bus_is_8bit(bus))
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

static int read_timing(struct ks0070b_bus *bus, struct device *dev)
{
	u32 hz = SLOWEST_HZ;

	if (device_property_present(dev, "clock-frequency") &&
	    (device_property_read_u32(dev, "clock-frequency", &hz) || hz < MIN_HZ || hz > MAX_HZ))
		return dev_err_probe(dev, -EINVAL, "clock-frequency must be %u to %u\n",
				     MIN_HZ, MAX_HZ);

	bus->instruction = duration_at(INSTRUCTION_NS, hz);
	bus->ram_access = duration_at(RAM_ACCESS_NS, hz);
	bus->home = duration_at(HOME_NS, hz);
	bus->settle_ns = scale_ns(ADDRESS_SETTLE_NS, hz);
	return 0;
}

static int request_line(struct ks0070b_bus *bus, struct device *dev, enum ks0070b_line line,
			const char *name, unsigned int index)
{
	struct gpio_desc *gpio = devm_gpiod_get_index(dev, name, index, GPIOD_OUT_LOW);
	bool optional = line == KS0070B_BACKLIGHT || (line == KS0070B_RW && !bus->readable);

	if (optional && gpio == ERR_PTR(-ENOENT))
		return 0;
	if (IS_ERR(gpio))
		return dev_err_probe(dev, PTR_ERR(gpio), "cannot get %s-gpios\n", name);

	bus->gpios[line] = gpio;
	if (line != KS0070B_BACKLIGHT && gpiod_cansleep(gpio))
		bus->slow = true;
	return 0;
}

int ks0070b_bus_init(struct ks0070b_bus *bus, struct device *dev)
{
	int width = gpiod_count(dev, "data");
	int first, i, ret;

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must list 4 or 8 lines\n");

	first = width == 8 ? KS0070B_DB0 : KS0070B_DB4;
	bus->data_lines = GENMASK(KS0070B_DB7, first);
	bus->outputs = bus->data_lines;
	bus->readable = device_property_read_bool(dev, "samsung,read-enable");

	/* A PCF8574 starts all high, which is a read: end it before driving any data. */
	ret = read_timing(bus, dev) ?:
	      request_line(bus, dev, KS0070B_E, "enable", 0) ?:
	      request_line(bus, dev, KS0070B_RW, "rw", 0) ?:
	      request_line(bus, dev, KS0070B_RS, "rs", 0);
	for (i = 0; i < width && !ret; i++)
		ret = request_line(bus, dev, first + i, "data", i);
	return ret ?: request_line(bus, dev, KS0070B_BACKLIGHT, "backlight", 0);
}
