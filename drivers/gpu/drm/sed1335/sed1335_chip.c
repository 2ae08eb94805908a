// SPDX-License-Identifier: GPL-2.0
/* The SED1335's commands. Page numbers are those of the RA8835 specification 3.0. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>

#include "sed1335_chip.h"
#include "sed1335_opcodes.h"
#include "sed1335_retrace.h"

/* Page 41. The wait also serves for the oscillator to restart after a sleep. */
#define RESET_PULSE_US		1000
#define START_UP_US		3000

/* The module manual's advice on SYSTEM SET. */
#define MIN_RETRACE_BYTES	4
#define BEST_FRAME_HZ		70

/* A retrace of 12 bytes has no window at all. Lengthen one that is waited for, within reason. */
#define USEFUL_RETRACE_BYTES	21
#define LOWEST_FRAME_HZ		60

unsigned int sed1335_chip_frame_hz(const struct sed1335_chip *chip)
{
	return DIV_ROUND_CLOSEST(chip->config.clock_hz,
				 SED1335_CLOCKS_PER_BYTE * chip->line_length * chip->config.height);
}

static bool sed1335_ram_must_wait(const struct sed1335_chip *chip)
{
	return chip->config.wait_for_retrace && chip->display_on && !chip->status_stuck;
}

/* Send @opcode, and then @count bytes that lie @stride apart in @data. */
void sed1335_chip_command(struct sed1335_chip *chip, u8 opcode, const u8 *data,
			  unsigned int count, unsigned int stride)
{
	bool ram = opcode == SED1335_MWRITE;
	u8 gathered[32];
	unsigned int i, n;

	sed1335_bus_write_command(&chip->bus, opcode);

	for (; count && ram && sed1335_ram_must_wait(chip); count--, data += stride) {
		sed1335_retrace_wait(chip, SED1335_WRITE_DATA);
		sed1335_bus_write_data(&chip->bus, data, 1);
	}

	if (stride == 1) {
		sed1335_bus_write_data(&chip->bus, data, count);
		return;
	}

	for (; count; count -= n) {
		n = min_t(unsigned int, count, sizeof(gathered));
		for (i = 0; i < n; i++, data += stride)
			gathered[i] = *data;
		sed1335_bus_write_data(&chip->bus, gathered, n);
	}
}

static void sed1335_chip_send(struct sed1335_chip *chip, u8 opcode, const u8 *data,
			      unsigned int count)
{
	sed1335_chip_command(chip, opcode, data, count, 1);
}

static void sed1335_chip_send_address(struct sed1335_chip *chip, u8 opcode, u16 address)
{
	const u8 parameters[] = { address & 0xff, address >> 8 };

	sed1335_chip_send(chip, opcode, parameters, sizeof(parameters));
}

/* Wakes the chip, sets the geometry, and turns the display off (page 13). */
void sed1335_chip_system_set(struct sed1335_chip *chip)
{
	const struct sed1335_config *config = &chip->config;
	const u8 parameters[] = {
		SED1335_SYSTEM_MODE,
		SED1335_SYSTEM_TWO_FRAME_AC | (SED1335_CELL_SIZE - 1),
		SED1335_CELL_SIZE - 1,
		config->columns - 1,
		chip->line_length - 1,
		config->height - 1,
		config->columns,
		0,
	};
	const u8 no_dot_scroll = 0;

	if (chip->asleep) {
		sed1335_chip_send(chip, SED1335_SYSTEM_SET, parameters, 1);
		fsleep(START_UP_US);
		chip->asleep = chip->bus.error;
	}

	sed1335_chip_send(chip, SED1335_SYSTEM_SET, parameters, sizeof(parameters));
	sed1335_chip_send(chip, SED1335_HDOT_SCR, &no_dot_scroll, 1);
	chip->display_on = false;
	chip->status_stuck = false;
}

/* Puts DC on the glass unless the LCD supply is off (page 21). */
void sed1335_chip_sleep(struct sed1335_chip *chip)
{
	sed1335_chip_send(chip, SED1335_SLEEP_IN, NULL, 0);
	chip->asleep = true;
}

void sed1335_chip_display(struct sed1335_chip *chip, bool on, u8 attributes)
{
	sed1335_chip_send(chip, on ? SED1335_DISP_ON : SED1335_DISP_OFF, &attributes, 1);
	chip->display_on = on;
}

/* The cursor fills its cell, or is a line on the cell's last row. */
void sed1335_chip_set_cursor_form(struct sed1335_chip *chip, bool block)
{
	const u8 parameters[] = {
		SED1335_CELL_SIZE - 1,
		(SED1335_CELL_SIZE - 1) | (block ? SED1335_CSRFORM_BLOCK : 0),
	};

	sed1335_chip_send(chip, SED1335_CSRFORM, parameters, sizeof(parameters));
}

/* @address is where the glyph of code 0 would be. */
void sed1335_chip_set_glyph_base(struct sed1335_chip *chip, u16 address)
{
	sed1335_chip_send_address(chip, SED1335_CGRAM_ADR, address);
}

void sed1335_chip_set_cursor(struct sed1335_chip *chip, u16 address)
{
	sed1335_chip_send_address(chip, SED1335_CSRW, address);
}

u16 sed1335_chip_get_cursor(struct sed1335_chip *chip)
{
	u8 address[2];

	sed1335_chip_send(chip, SED1335_CSRR, NULL, 0);
	sed1335_bus_read_data(&chip->bus, address, sizeof(address));
	return address[0] | address[1] << 8;
}

void sed1335_chip_write_ram(struct sed1335_chip *chip, u16 address, const u8 *data,
			    unsigned int count)
{
	sed1335_chip_send(chip, SED1335_CSRDIR_RIGHT, NULL, 0);
	sed1335_chip_set_cursor(chip, address);
	sed1335_chip_send(chip, SED1335_MWRITE, data, count);
}

/* The cursor must be hidden, or the data comes from further on (page 34). */
void sed1335_chip_read_ram(struct sed1335_chip *chip, u16 address, u8 *data, unsigned int count)
{
	sed1335_chip_send(chip, SED1335_CSRDIR_RIGHT, NULL, 0);
	sed1335_chip_set_cursor(chip, address);
	/* The command itself fetches the first byte. */
	if (sed1335_ram_must_wait(chip))
		sed1335_retrace_wait(chip, SED1335_WRITE_COMMAND);
	sed1335_chip_send(chip, SED1335_MREAD, NULL, 0);

	for (; count && sed1335_ram_must_wait(chip); count--) {
		sed1335_retrace_wait(chip, SED1335_READ_DATA);
		sed1335_bus_read_data(&chip->bus, data++, 1);
	}
	sed1335_bus_read_data(&chip->bus, data, count);
}

/* For a chip that has power, but whose state is unknown. SYSTEM SET must follow. */
void sed1335_chip_reset(struct sed1335_chip *chip)
{
	if (chip->reset) {
		gpiod_set_value_cansleep(chip->reset, 1);
		fsleep(RESET_PULSE_US);
		gpiod_set_value_cansleep(chip->reset, 0);
	}
	fsleep(START_UP_US);

	chip->asleep = !chip->reset;
	chip->display_on = false;
}

static unsigned int sed1335_line_length_at(const struct sed1335_config *config,
					   unsigned int frame_hz)
{
	return DIV_ROUND_CLOSEST(config->clock_hz,
				 SED1335_CLOCKS_PER_BYTE * frame_hz * config->height);
}

static unsigned int sed1335_choose_line_length(const struct sed1335_config *config)
{
	unsigned int length = sed1335_line_length_at(config, BEST_FRAME_HZ);

	if (config->wait_for_retrace)
		length = clamp(config->columns + USEFUL_RETRACE_BYTES, length,
			       sed1335_line_length_at(config, LOWEST_FRAME_HZ));

	return clamp_val(length, config->columns + MIN_RETRACE_BYTES, SED1335_MAX_LINE_LENGTH);
}

/* Reads the properties and claims the GPIOs, but does not talk to the chip. */
int sed1335_chip_init(struct sed1335_chip *chip, struct device *dev)
{
	struct sed1335_config *config = &chip->config;
	int ret;

	chip->dev = dev;

	ret = sed1335_config_read(config, dev);
	if (!ret)
		ret = sed1335_bus_init(&chip->bus, dev, config->clock_hz);

	/* Released once the strobes are idle, or if that failed: reset puts DC on the glass. */
	chip->reset = devm_gpiod_get_optional(dev, "reset", GPIOD_OUT_LOW);
	if (ret)
		return ret;
	if (IS_ERR(chip->reset))
		return dev_err_probe(dev, PTR_ERR(chip->reset), "cannot get reset-gpios\n");

	if (config->wait_for_retrace && !sed1335_bus_can_read(&chip->bus))
		return dev_err_probe(dev, -EINVAL,
				     "epson,wait-for-retrace needs rd-gpios, rw-gpios or epson,read-enable\n");

	chip->line_length = sed1335_choose_line_length(config);
	return 0;
}
