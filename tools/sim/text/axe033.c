// SPDX-License-Identifier: GPL-2.0
/*
 * The AXE033's serial and I2C protocols. Where the datasheet is silent, the
 * model does what would hurt a driver most.
 */
#include <linux/string.h>

#include "axe033.h"

#define BAUD			2400

#define LAST_MESSAGE		7
#define WRITE_PREFIX		253
#define COMMAND_PREFIX		254
#define END_OF_FRAME		255

#define START_NS		(500 * NSEC_PER_MSEC)
#define CLEAR_NS		(30 * NSEC_PER_MSEC)
#define MESSAGE_NS		(10 * NSEC_PER_MSEC)
#define STORE_NS		(1000 * NSEC_PER_MSEC)
#define FRAME_NS		(10 * NSEC_PER_MSEC)
/* After this much silence, the host is no longer in the middle of anything. */
#define RECOVERY_NS		(100 * NSEC_PER_MSEC)

#define LCD_CLEAR		1
#define LCD_RESTORE		12
#define LCD_TWO_LINES		0x28
#define LCD_LINE_1		128
#define LCD_LINE_2		192

static void be_busy(struct axe033 *axe, const char *with, u64 until_ns)
{
	if (until_ns < axe->ready_ns)
		return;
	axe->ready_ns = until_ns;
	axe->busy_with = with;
}

void axe033_power_up(struct axe033 *axe, u64 now)
{
	struct controller *chip = &axe->display.chip;

	controller_power_up(chip);
	controller_instruct(chip, LCD_TWO_LINES);
	controller_instruct(chip, LCD_RESTORE);
	controller_instruct(chip, LCD_CLEAR);
	axe_clock_power_up(&axe->clock);
	axe->expecting = AXE_ANYTHING;
	axe->frame_over = true;
	axe->ready_ns = 0;
	be_busy(axe, "power-up", now + START_NS);
}

unsigned int axe033_pending(const struct axe033 *axe)
{
	if (axe->expecting == AXE_STORE_TEXT)
		return AXE_TEXT_LENGTH - axe->length;
	return axe->expecting != AXE_ANYTHING;
}

/* Whether the module hears what starts at @start_ns. */
static bool is_listening(struct axe033 *axe, u64 start_ns, u64 end_ns)
{
	const struct controller *chip = &axe->display.chip;
	bool after_silence = start_ns >= axe->quiet_since_ns + RECOVERY_NS;

	axe->quiet_since_ns = end_ns;
	if (start_ns < axe->ready_ns) {
		axe->dropped++;
		display_fault(&axe->display, axe->busy_with, "a byte came %llu us too soon",
			      DIV_ROUND_UP_ULL(axe->ready_ns - start_ns, NSEC_PER_USEC));
		return false;
	}
	if (after_silence && !axe033_pending(axe) &&
	    (chip->in_cgram || controller_cursor_index(chip) >= 0))
		axe->display.upset = false;
	return true;
}

static bool is_printable(u8 byte)
{
	return byte > LAST_MESSAGE && byte < WRITE_PREFIX;
}

static void pass_instruction(struct axe033 *axe, u8 byte, u64 now)
{
	/* How the firmware has its LCD wired is unknown, so no value of DL is safe. */
	if (controller_decode(byte) == INSTRUCTION_FUNCTION_SET) {
		display_fault(&axe->display, "command", "254,%u is a function set", byte);
		return;
	}
	display_write(&axe->display, false, byte, now, now);
	if (byte == LCD_CLEAR)
		be_busy(axe, "clear-wait", now + CLEAR_NS);
}

/* "Messages 1,3,5,7 appear on the top line"; the others and the time on the second. */
static void show_message(struct axe033 *axe, u8 number, u64 now)
{
	char time[AXE_TEXT_LENGTH + 1];
	const char *text = number == AXE_CLOCK ? time : axe->stored[number];
	unsigned int i;

	axe_clock_print(&axe->clock, time);
	display_write(&axe->display, false, number % 2 ? LCD_LINE_1 : LCD_LINE_2, now, now);
	for (i = 0; i < AXE_TEXT_LENGTH; i++)
		display_write(&axe->display, true, text[i], now, now);
	be_busy(axe, "message-wait", now + MESSAGE_NS);
}

/*
 * What the "brief" notice leaves behind is unknown. Here the old text goes and
 * the notice stays, so that only a host that repaints everything is right.
 */
static void show_notice(struct controller *chip)
{
	const char *notice = "DATA SET";

	controller_instruct(chip, LCD_CLEAR);
	while (*notice)
		controller_write(chip, *notice++);
}

static bool accept_store(struct axe033 *axe)
{
	unsigned int i;

	if (axe->address == AXE_CLOCK || axe->address > LAST_MESSAGE)
		return axe_clock_store(&axe->clock, axe->address, axe->buffer);
	for (i = 0; i < AXE_TEXT_LENGTH; i++)
		if (!is_printable(axe->buffer[i]))
			return false;
	return true;
}

static void finish_store(struct axe033 *axe, u64 now)
{
	if (!accept_store(axe)) {
		display_fault(&axe->display, "format", "253,%u cannot take \"%*pE\"", axe->address,
			      AXE_TEXT_LENGTH, axe->buffer);
	} else if (axe->address != AXE_ALARM_OFF) {
		memcpy(axe->stored[axe->address], axe->buffer, AXE_TEXT_LENGTH);
		if (axe->address == AXE_CLOCK && axe->clock.fitted)
			axe->clock_was_set(axe, now);
	}
	axe->store_counts[axe->address]++;
	axe->stores++;
	show_notice(&axe->display.chip);
	be_busy(axe, "store-wait", now + STORE_NS);
}

static enum axe_expecting take_plain_byte(struct axe033 *axe, u8 byte, u64 now)
{
	if (byte == WRITE_PREFIX)
		return AXE_ADDRESS;
	if (byte == COMMAND_PREFIX)
		return AXE_INSTRUCTION;

	if (is_printable(byte))
		display_write(&axe->display, true, byte, now, now);
	else if (byte <= LAST_MESSAGE)
		show_message(axe, byte, now);
	else
		display_fault(&axe->display, "reserved", "%u is reserved for future use", byte);
	return AXE_ANYTHING;
}

static enum axe_expecting take_byte(struct axe033 *axe, u8 byte, u64 now)
{
	switch (axe->expecting) {
	case AXE_ANYTHING:
		return take_plain_byte(axe, byte, now);
	case AXE_INSTRUCTION:
		pass_instruction(axe, byte, now);
		break;
	case AXE_ADDRESS:
		if (byte >= AXE_ADDRESSES) {
			display_fault(&axe->display, "command", "there is no 253,%u", byte);
			break;
		}
		axe->address = byte;
		axe->length = 0;
		if (byte != AXE_ALARM_OFF)
			return AXE_STORE_TEXT;
		finish_store(axe, now);
		break;
	case AXE_STORE_TEXT:
		axe->buffer[axe->length++] = byte;
		if (axe->length < AXE_TEXT_LENGTH)
			return AXE_STORE_TEXT;
		finish_store(axe, now);
		break;
	}
	return AXE_ANYTHING;
}

/* "The Serial LCD does not buffer bytes received." */
void axe033_serial_byte(struct axe033 *axe, u8 byte, u64 start_ns, u64 end_ns)
{
	if (!is_listening(axe, start_ns, end_ns))
		return;
	be_busy(axe, "overrun", end_ns + axe->byte_gap_ns);
	axe->expecting = take_byte(axe, byte, end_ns);
}

bool axe033_line_is_right(struct axe033 *axe, const struct uart_frame *frame)
{
	if (frame->baud == BAUD && frame->data_bits == 8 && frame->parity == 'N' &&
	    frame->stop_bits == 1)
		return true;
	axe->dropped++;
	sim_fault(&axe->display.model, "line", "%u %u%c%u, not %u 8N1", frame->baud,
		  frame->data_bits, frame->parity, frame->stop_bits, BAUD);
	return false;
}

static void print_frame(struct axe033 *axe, u64 now)
{
	unsigned int i;

	be_busy(axe, "frame-wait", now + FRAME_NS);
	for (i = 0; i < axe->length; i++) {
		u8 byte = axe->buffer[i];

		if (is_printable(byte)) {
			display_write(&axe->display, true, byte, now, now);
		} else if (byte != COMMAND_PREFIX) {
			display_fault(&axe->display, "serial-only", "%u is sent on I2C", byte);
		} else if (++i == axe->length) {
			display_fault(&axe->display, "frame", "254 is the last byte before 255");
		} else {
			pass_instruction(axe, axe->buffer[i], now);
			if (axe->buffer[i] == LCD_CLEAR && i + 1 < axe->length) {
				display_fault(&axe->display, "clear-wait", "the frame goes on");
				return;
			}
		}
	}
}

void axe033_i2c_start(struct axe033 *axe, bool read, u64 now)
{
	axe033_i2c_stop(axe);
	if (read)
		sim_fault(&axe->display.model, "read", "the display is write only");
	axe->frame_over = read || !is_listening(axe, now, now);
	axe->length = 0;
}

/* "i2c programming details": address 0, at most 20 characters, and 255. */
void axe033_i2c_byte(struct axe033 *axe, u8 byte, u64 now)
{
	bool first = !axe->frame_bytes++;

	if (axe->frame_ended)
		display_fault(&axe->display, "frame", "%u follows the 255", byte);
	if (axe->frame_over)
		return;

	if (first) {
		axe->frame_over = byte;
		if (byte)
			display_fault(&axe->display, "frame", "written to address %u, not 0", byte);
	} else if (byte == END_OF_FRAME) {
		axe->frame_over = true;
		axe->frame_ended = true;
		print_frame(axe, now);
	} else if (axe->length == AXE_I2C_BUFFER_SIZE) {
		axe->frame_over = true;
		display_fault(&axe->display, "overflow", "more than %u bytes", AXE_I2C_BUFFER_SIZE);
	} else {
		axe->buffer[axe->length++] = byte;
	}
}

void axe033_i2c_stop(struct axe033 *axe)
{
	if (axe->frame_bytes && !axe->frame_over)
		display_fault(&axe->display, "frame", "no 255 at its end");
	axe->frame_bytes = 0;
	axe->frame_ended = false;
}
