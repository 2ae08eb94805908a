// SPDX-License-Identifier: GPL-2.0
/*
 * Writes through the GPIO registers of a Raspberry Pi Zero to 4, whose GPIO driver
 * sets only one line at a time. A store to the set or the clear register touches
 * just the lines that it names, so it cannot disturb any other user of the block.
 * gpiolib still owns the lines, and does everything but the strobes of a write.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/io.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/timex.h>

#include "gpio.h"

/* "BCM2835 ARM Peripherals", 6.1. These cover lines 0 to 31. */
#define GPSET0		0x1c
#define GPCLR0		0x28
#define GPLEV0		0x34
#define BANK_LINES	32

/*
 * A Zero's clock ticks once a microsecond, so its short waits are counted out in
 * reads of the block. Those speed up with the CPU and its bus, by 1.6 times at most
 * between a Zero's idle and turbo frequencies. So a wait is counted twice over.
 */
#define SPEED_MARGIN	2
#define RATE_NS		1024
#define TRIAL_NS	(16 * RATE_NS)
/* An interrupt can make a trial pass, but not this many in a row. */
#define FIRST_TRIALS	8

/* Later Pis have a fine counter of a fixed rate, which is far quicker to read than the clock. */
#define CYCLES_NS	65536

/**
 * struct sed1335_bcm2835 - the lines of one bus in the GPIO block
 * @levels: the register that gives the lines' levels
 * @assert: the one of the set and clear registers that starts a strobe
 * @release: the other
 * @strobe: the strobe's bit
 * @read_rate: the reads that make a wait of RATE_NS; it only ever grows
 * @cycle_rate: the most that get_cycles() advances in CYCLES_NS, or 0 if that is not known
 * @asserted: for each byte, the data lines that are set through @assert
 */
struct sed1335_bcm2835 {
	void __iomem *levels;
	void __iomem *assert;
	void __iomem *release;
	u32 strobe;
	unsigned int read_rate;
	unsigned int cycle_rate;
	u32 asserted[1 << SED1335_DATA_LINES];
};

/*
 * The first read returns only when every posted store has arrived, so it does not count.
 * A trial must time the same instructions as a wait, so this is never inlined.
 */
static noinline void sed1335_bcm2835_count(const struct sed1335_bcm2835 *regs, unsigned int ns)
{
	unsigned int reads = 1 + DIV_ROUND_UP(ns * regs->read_rate, RATE_NS);

	while (reads--)
		readl(regs->levels);
}

/* The clock must be coarse enough to slow a strobe, yet fine enough to time a trial. */
static bool sed1335_bcm2835_counts(const struct sed1335_bus *bus, unsigned int ns)
{
	return bus->tick_ns > max(ns, SED1335_STROBE_NS) && bus->tick_ns <= SED1335_MAX_TICK_NS;
}

/* Whatever delays a trial makes its count too high, so the least is the best. */
static unsigned int sed1335_bcm2835_cycle_rate(const struct sed1335_bus *bus)
{
	cycles_t least = U32_MAX;
	unsigned int i;

	for (i = 0; i < FIRST_TRIALS; i++) {
		cycles_t start = get_cycles();

		sed1335_bus_wait(bus, ktime_get_ns(), CYCLES_NS);
		least = min_t(cycles_t, least, get_cycles() - start);
	}

	/* Where there is no counter, get_cycles() is always 0. */
	return least ? least + 1 : 0;
}

/* Each transfer checks the count against the clock, so it suits the highest speed yet seen. */
void sed1335_bcm2835_calibrate(struct sed1335_bus *bus)
{
	struct sed1335_gpio *gpio = bus->link;
	struct sed1335_bcm2835 *regs = gpio->registers;
	unsigned int passed = 0, needed = regs->read_rate ? 1 : FIRST_TRIALS;

	if (!regs->cycle_rate && bus->tick_ns <= SED1335_STROBE_NS)
		regs->cycle_rate = sed1335_bcm2835_cycle_rate(bus);

	while (passed < needed && sed1335_bcm2835_counts(bus, 0)) {
		u64 start = ktime_get_ns();

		sed1335_bcm2835_count(regs, TRIAL_NS);
		if (ktime_get_ns() - start >= SPEED_MARGIN * TRIAL_NS + bus->tick_ns) {
			passed++;
		} else {
			regs->read_rate += regs->read_rate / 32 + 1;
			passed = 0;
		}
	}
}

/* Returns once the lines have been as they were last set for @ns. */
void sed1335_bcm2835_delay(struct sed1335_bus *bus, unsigned int ns)
{
	struct sed1335_gpio *gpio = bus->link;
	const struct sed1335_bcm2835 *regs = gpio->registers;
	cycles_t start, cycles;

	if (sed1335_bcm2835_counts(bus, ns)) {
		sed1335_bcm2835_count(regs, ns);
		return;
	}

	readl(regs->levels);
	if (!regs->cycle_rate) {
		sed1335_bus_wait(bus, ktime_get_ns(), ns);
		return;
	}

	/* The first cycle may be all but over, so one more must pass. */
	start = get_cycles();
	cycles = DIV_ROUND_UP(ns * regs->cycle_rate, CYCLES_NS);
	while (get_cycles() - start <= cycles)
		cpu_relax();
}

/* The data changes only as a strobe starts, since the chip takes it as the strobe ends. */
void sed1335_bcm2835_write(struct sed1335_bus *bus, const u8 *data, size_t len)
{
	struct sed1335_gpio *gpio = bus->link;
	const struct sed1335_bcm2835 *regs = gpio->registers;

	if (sed1335_bcm2835_counts(bus, bus->gap_ns))
		sed1335_bcm2835_count(regs, bus->gap_ns);
	else
		sed1335_bus_wait(bus, bus->ended_at, bus->gap_ns);

	while (len--) {
		u32 asserted = regs->asserted[*data];
		u32 released = regs->asserted[gpio->byte] & ~asserted;

		gpio->byte = *data++;
		if (released)
			writel(released, regs->release);
		writel(asserted | regs->strobe, regs->assert);
		sed1335_bcm2835_delay(bus, bus->strobe_ns);
		writel(regs->strobe, regs->release);
		sed1335_bcm2835_delay(bus, len ? bus->gap_ns : gpio->settle_ns);
	}

	bus->ended_at = ktime_get_ns();
}

/* Returns 0 for a line that plain stores to @chip's first bank cannot drive. */
static u32 sed1335_bcm2835_bit(struct gpio_chip *chip, struct gpio_desc *line)
{
	unsigned int offset = desc_to_gpio(line) - chip->base;

	if (gpiod_to_chip(line) != chip || offset >= BANK_LINES ||
	    gpiochip_line_is_open_drain(chip, offset) || gpiochip_line_is_open_source(chip, offset))
		return 0;

	return BIT(offset);
}

static bool sed1335_bcm2835_suits(struct gpio_chip *chip, const struct sed1335_gpio *gpio)
{
	struct gpio_desc *controls[] = {
		gpio->a0, gpio->write_strobe, gpio->read_strobe, gpio->read_not_write,
		gpio->chip_select,
	};
	unsigned int i;

	if (!chip || !chip->parent || !dev_is_platform(chip->parent) ||
	    !(of_device_is_compatible(dev_of_node(chip->parent), "brcm,bcm2835-gpio") ||
	      of_device_is_compatible(dev_of_node(chip->parent), "brcm,bcm2711-gpio")))
		return false;

	for (i = 0; i < ARRAY_SIZE(controls); i++)
		if (controls[i] && !sed1335_bcm2835_bit(chip, controls[i]))
			return false;
	for (i = 0; i < SED1335_DATA_LINES; i++)
		if (!sed1335_bcm2835_bit(chip, gpio->data->desc[i]))
			return false;

	return true;
}

/* Leaves &sed1335_gpio.registers NULL, and succeeds, unless all the lines suit. */
int sed1335_bcm2835_init(struct sed1335_gpio *gpio, struct device *dev)
{
	struct gpio_chip *chip = gpiod_to_chip(gpio->write_strobe);
	bool strobe_low = gpiod_is_active_low(gpio->write_strobe);
	struct sed1335_bcm2835 *regs;
	struct resource *block;
	unsigned int byte, i;
	void __iomem *base;

	if (!sed1335_bcm2835_suits(chip, gpio))
		return 0;

	block = platform_get_resource(to_platform_device(chip->parent), IORESOURCE_MEM, 0);
	if (!block)
		return 0;

	/* The GPIO driver has requested the region, so it is only mapped here. */
	base = devm_ioremap(dev, block->start, resource_size(block));
	regs = devm_kzalloc(dev, sizeof(*regs), GFP_KERNEL);
	if (!base || !regs)
		return -ENOMEM;

	regs->levels = base + GPLEV0;
	regs->assert = base + (strobe_low ? GPCLR0 : GPSET0);
	regs->release = base + (strobe_low ? GPSET0 : GPCLR0);
	regs->strobe = sed1335_bcm2835_bit(chip, gpio->write_strobe);

	for (i = 0; i < SED1335_DATA_LINES; i++) {
		struct gpio_desc *line = gpio->data->desc[i];
		bool like_strobe = !!gpiod_is_active_low(line) == strobe_low;
		u32 bit = sed1335_bcm2835_bit(chip, line);

		for (byte = 0; byte < ARRAY_SIZE(regs->asserted); byte++)
			if (!!(byte & BIT(i)) == like_strobe)
				regs->asserted[byte] |= bit;
	}

	gpio->registers = regs;
	return 0;
}
