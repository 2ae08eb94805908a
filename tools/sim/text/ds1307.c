// SPDX-License-Identifier: GPL-2.0
/*
 * A DS1307: "monolcd,sim-ds1307", with "bus" and "address". Seven BCD time
 * registers, a control register and 56 bytes of RAM, behind one pointer that
 * wraps. It starts as on first power: halted, at 1 January 2000.
 */
#include <linux/bcd.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/mod_devicetable.h>
#include <linux/random.h>
#include <linux/rtc.h>

#include "../sim.h"
#include "drivers.h"

enum {
	SECONDS,
	MINUTES,
	HOURS,
	WEEKDAY,
	DAY,
	MONTH,
	YEAR,
	CONTROL,
	REGISTERS = 64,
};

#define SECONDS_HALT	BIT(7)
#define HOURS_12	BIT(6)
#define HOURS_PM	BIT(5)
#define DAY_SECONDS	(24 * 60 * 60)

static const u8 implemented_bits[] = { 0xff, 0x7f, 0x7f, 0x07, 0x3f, 0x1f, 0xff, 0x93 };

/**
 * struct ds1307 - the chip; the bus serialises all access
 * @model: its name
 * @target: its place on the bus
 * @registers: as they were at @second_ns
 * @second_ns: when the second in @registers began
 * @pointer: the register that is read or written next
 * @addressing: the next byte written is the pointer
 * @time_written: this transfer wrote to a time register
 */
struct ds1307 {
	struct sim_model model;
	struct sim_i2c_target target;
	u8 registers[REGISTERS];
	u64 second_ns;
	u8 pointer;
	bool addressing;
	bool time_written;
};

static bool get_time(const u8 *registers, struct rtc_time *time)
{
	u8 hours = registers[HOURS];
	unsigned int i;

	*time = (struct rtc_time){
		.tm_sec = bcd2bin(registers[SECONDS] & ~SECONDS_HALT),
		.tm_min = bcd2bin(registers[MINUTES]),
		.tm_hour = bcd2bin(hours),
		.tm_mday = bcd2bin(registers[DAY]),
		.tm_mon = bcd2bin(registers[MONTH]) - 1,
		.tm_year = bcd2bin(registers[YEAR]) + 100,
	};
	if (hours & HOURS_12)
		time->tm_hour = bcd2bin(hours & 0x1f) % 12 + (hours & HOURS_PM ? 12 : 0);

	for (i = SECONDS; i <= YEAR; i++)
		if ((registers[i] & 0x0f) > 9)
			return false;
	return registers[WEEKDAY] && time->tm_year < 200 && !rtc_valid_tm(time);
}

static void put_time(u8 *registers, const struct rtc_time *time)
{
	registers[SECONDS] = bin2bcd(time->tm_sec);
	registers[MINUTES] = bin2bcd(time->tm_min);
	if (registers[HOURS] & HOURS_12)
		registers[HOURS] = HOURS_12 | (time->tm_hour >= 12 ? HOURS_PM : 0) |
				   bin2bcd(time->tm_hour % 12 ?: 12);
	else
		registers[HOURS] = bin2bcd(time->tm_hour);
	registers[DAY] = bin2bcd(time->tm_mday);
	registers[MONTH] = bin2bcd(time->tm_mon + 1);
	registers[YEAR] = bin2bcd(time->tm_year % 100);
}

/* The weekday is the user's to define: it only counts midnights. */
static void catch_up(struct ds1307 *chip)
{
	u32 seconds = div_u64(ktime_get_boottime_ns() - chip->second_ns, NSEC_PER_SEC);
	u8 *registers = chip->registers;
	struct rtc_time time;
	u32 midnights;

	chip->second_ns += (u64)seconds * NSEC_PER_SEC;
	if ((registers[SECONDS] & SECONDS_HALT) || !get_time(registers, &time))
		return;

	midnights = ((time.tm_hour * 60 + time.tm_min) * 60 + time.tm_sec + seconds) / DAY_SECONDS;
	registers[WEEKDAY] = (registers[WEEKDAY] - 1 + midnights) % 7 + 1;
	rtc_time64_to_tm(rtc_tm_to_time64(&time) + seconds, &time);
	put_time(registers, &time);
}

/* The time is copied out at each start condition, so that it cannot roll over in a read. */
static bool ds1307_start(struct sim_i2c_target *target, bool read)
{
	struct ds1307 *chip = container_of(target, struct ds1307, target);

	catch_up(chip);
	chip->addressing = !read;
	return true;
}

static bool ds1307_write(struct sim_i2c_target *target, u8 byte)
{
	struct ds1307 *chip = container_of(target, struct ds1307, target);

	if (chip->addressing) {
		if (byte >= REGISTERS)
			sim_fault(&chip->model, "address", "there is no register %02XH", byte);
		chip->pointer = byte % REGISTERS;
		chip->addressing = false;
		return true;
	}

	if (chip->pointer == SECONDS)
		chip->second_ns = ktime_get_boottime_ns();
	if (chip->pointer <= CONTROL)
		byte &= implemented_bits[chip->pointer];
	chip->time_written |= chip->pointer <= YEAR;
	chip->registers[chip->pointer] = byte;
	chip->pointer = (chip->pointer + 1) % REGISTERS;
	return true;
}

static u8 ds1307_read(struct sim_i2c_target *target)
{
	struct ds1307 *chip = container_of(target, struct ds1307, target);
	u8 byte = chip->registers[chip->pointer];

	chip->pointer = (chip->pointer + 1) % REGISTERS;
	return byte;
}

static void ds1307_stop(struct sim_i2c_target *target)
{
	struct ds1307 *chip = container_of(target, struct ds1307, target);
	struct rtc_time time;

	if (chip->time_written && !get_time(chip->registers, &time))
		sim_fault(&chip->model, "time", "%7ph is no time", chip->registers);
	chip->time_written = false;
}

static int ds1307_probe(struct platform_device *pdev)
{
	static const u8 first_power[] = { SECONDS_HALT, 0x00, 0x00, 0x01, 0x01, 0x01, 0x00, 0x03 };
	struct device *dev = &pdev->dev;
	struct ds1307 *chip;
	int ret;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	get_random_bytes(chip->registers, sizeof(chip->registers));
	memcpy(chip->registers, first_power, sizeof(first_power));

	ret = devm_sim_model_register(dev, &chip->model);
	if (ret)
		return ret;

	chip->target.start = ds1307_start;
	chip->target.write = ds1307_write;
	chip->target.read = ds1307_read;
	chip->target.stop = ds1307_stop;
	return devm_sim_i2c_attach(dev, &chip->target);
}

static const struct of_device_id ds1307_of_match[] = {
	{ .compatible = "monolcd,sim-ds1307" },
	{ }
};

struct platform_driver sim_ds1307_driver = {
	.probe = ds1307_probe,
	.driver = {
		.name = "sim-ds1307",
		.of_match_table = ds1307_of_match,
	},
};
