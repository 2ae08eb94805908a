/* SPDX-License-Identifier: GPL-2.0 */
/* The AXE033's firmware, as its datasheet describes it. */
#ifndef MONOLCD_SIM_TEXT_AXE033_H
#define MONOLCD_SIM_TEXT_AXE033_H

#include <linux/time64.h>

#include "display.h"
#include "uart.h"

#define AXE_TEXT_LENGTH		16
#define AXE_I2C_BUFFER_SIZE	20

/* What follows a 253: "Write Commands". 1 to 7 are the messages. */
enum axe_address {
	AXE_CLOCK,
	AXE_ALARM_TIME = 8,
	AXE_ALARM_INTERVAL,
	AXE_ALARM_OFF,
	AXE_ADDRESSES,
};

/* As the module writes it; in an alarm, a day, month or year of 0 is "any". */
struct axe_time {
	u8 day, month, year, hour, minute;
};

/**
 * struct axe_clock - the clock upgrade and the alarm
 * @fitted: the DS1307 is there
 * @now: seconds since 1970, or -1 until the time is programmed
 * @alarm: AXE_ALARM_TIME, AXE_ALARM_INTERVAL or 0
 * @alarm_time: for the first
 * @interval: for the second, in seconds
 * @interval_left: seconds until it runs out
 * @out_left: seconds for which OUT stays high
 * @pls: the level of PLS
 * @alarms: times that it went off
 */
struct axe_clock {
	bool fitted;
	time64_t now;
	enum axe_address alarm;
	struct axe_time alarm_time;
	u32 interval;
	u32 interval_left;
	u32 out_left;
	bool pls;
	u64 alarms;
};

/* Returns false, and changes nothing, if @text is not of the form that @address takes. */
bool axe_clock_store(struct axe_clock *clock, enum axe_address address, const char *text);
void axe_clock_power_up(struct axe_clock *clock);
void axe_clock_half_second(struct axe_clock *clock);
void axe_clock_print(const struct axe_clock *clock, char text[AXE_TEXT_LENGTH + 1]);

enum axe_expecting {
	AXE_ANYTHING,
	AXE_INSTRUCTION,
	AXE_ADDRESS,
	AXE_STORE_TEXT,
};

/**
 * struct axe033 - the module
 * @display: its LCD
 * @clock: its clock
 * @clock_was_set: called when the time is programmed, which starts a new second
 * @byte_gap_ns: the idle time that it needs after a serial byte
 * @ready_ns: when it will listen again
 * @busy_with: the kind of fault for a byte that comes sooner
 * @quiet_since_ns: when it last heard anything
 * @expecting: what the next serial byte is
 * @address: of the store under way
 * @buffer: the text of that store, or an I2C frame's payload
 * @length: bytes in @buffer
 * @frame_bytes: bytes so far in the I2C transfer
 * @frame_over: the rest of that transfer is ignored
 * @frame_ended: because its 255 has come
 * @stored: the text last stored at each address
 * @store_counts: stores to each address over the module's life
 * @stores: stores since the counters were reset
 * @dropped: bytes, or I2C frames, that came when it was not listening
 */
struct axe033 {
	struct display display;
	struct axe_clock clock;
	void (*clock_was_set)(struct axe033 *axe, u64 now);
	u64 byte_gap_ns;

	u64 ready_ns;
	const char *busy_with;
	u64 quiet_since_ns;

	enum axe_expecting expecting;
	enum axe_address address;
	u8 buffer[AXE_I2C_BUFFER_SIZE];
	unsigned int length;
	unsigned int frame_bytes;
	bool frame_over;
	bool frame_ended;

	char stored[AXE_ALARM_OFF][AXE_TEXT_LENGTH];
	u64 store_counts[AXE_ADDRESSES];
	u64 stores;
	u64 dropped;
};

void axe033_power_up(struct axe033 *axe, u64 now);
/* The bytes that a 253 or 254 sequence still lacks, at least. */
unsigned int axe033_pending(const struct axe033 *axe);

void axe033_serial_byte(struct axe033 *axe, u8 byte, u64 start_ns, u64 end_ns);
bool axe033_line_is_right(struct axe033 *axe, const struct uart_frame *frame);

void axe033_i2c_start(struct axe033 *axe, bool read, u64 now);
void axe033_i2c_byte(struct axe033 *axe, u8 byte, u64 now);
void axe033_i2c_stop(struct axe033 *axe);

#endif
