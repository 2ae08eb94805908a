// SPDX-License-Identifier: GPL-2.0
/*
 * The AXE033, UART and DS1307 models against their datasheets, with no driver of ours.
 *
 * Guest: fast-only
 */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "kselftest_harness.h"
#include "lib/axe_model.h"

#define LCD		AXE
#define BYTE_US		4167
#define GAP_US		5000
/* 22:00 on 25/12/01, the datasheet's example. */
#define CHRISTMAS	1009317600

static int link_fd = -1;

static int set_line(speed_t speed, tcflag_t format_flags)
{
	struct termios termios = { .c_cflag = format_flags | CLOCAL };

	cfsetspeed(&termios, speed);
	return tcsetattr(link_fd, TCSANOW, &termios);
}

/* Each byte, and then a sleep until @gap_us after its end. */
static void send_with_gap(const char *bytes, size_t count, unsigned int gap_us)
{
	while (count-- && write(link_fd, bytes++, 1) == 1)
		sleep_us(BYTE_US + gap_us);
}

#define SEND(bytes, pause_ms) ({				\
	const char bytes_[] = bytes;				\
								\
	send_with_gap(bytes_, sizeof(bytes_) - 1, GAP_US);	\
	sleep_ms(pause_ms);					\
})

static int plug_in(struct axe_model model)
{
	int ret = axe_add(&model);

	if (ret < 0)
		return ret;
	if (model.link == AXE_I2C) {
		link_fd = open("/dev/i2c-0", O_RDWR);
		return ioctl(link_fd, I2C_SLAVE, 0x63);
	}
	link_fd = open(AXE_TTY, O_RDWR | O_NOCTTY);
	return set_line(B2400, CS8);
}

static const char *unplug(void)
{
	close(link_fd);
	return board_reset();
}

FIXTURE(serial) {
};

FIXTURE_SETUP(serial)
{
	struct axe_model model = { .link = AXE_PLAIN_TTY, .pins = true, .warm = true };

	ASSERT_EQ(0, plug_in(model));
}

FIXTURE_TEARDOWN(serial)
{
	EXPECT_STREQ("", unplug());
}

TEST_F(serial, shows_text_and_passes_instructions_on)
{
	uint8_t log[16];

	SEND("Hi\xfe\xc2\xdf\xfe\x0e", 0);
	EXPECT_STREQ("Hi\n  °", text_glass(LCD));
	EXPECT_EQ(1, model_state(LCD, "cursor_on"));
	EXPECT_EQ(7, model_state(LCD, "bytes"));
	ASSERT_EQ(7, axe_take_bytes(LCD, log, sizeof(log)));
	EXPECT_EQ(0, memcmp(log, "Hi\xfe\xc2\xdf\xfe\x0e", 7));
	SEND("\xfe", 0);
	EXPECT_EQ(1, model_state(LCD, "pending"));
	SEND("\x08", 0);
	EXPECT_STREQ("", text_glass(LCD));
}

TEST_F(serial, a_burst_takes_its_time_and_is_dropped)
{
	ASSERT_EQ(24, write(link_fd, "at full speed, all of it", 24));
	ASSERT_EQ(0, tcdrain(link_fd));
	EXPECT_EQ(24 * 10 * 1000000 / 2400 - 1,
		  (model_state(LCD, "last_byte_ns") - model_state(LCD, "first_byte_ns")) / 1000);
	EXPECT_STREQ("overrun", fault_kinds());
	EXPECT_EQ(16, model_state(LCD, "dropped"));
}

TEST_F(serial, each_wait_is_kept)
{
	static const struct {
		const char *bytes;
		unsigned int wait_us;
		const char *fault;
	} cases[] = {
		{ "a", GAP_US, "overrun" },
		{ "\xfe\x01", 30000, "clear-wait" },
		{ "\x01", 10000, "message-wait" },
		{ "\xfd\x0a", 1000000, "store-wait" },
	};
	unsigned int margin_us = 300;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		size_t last = strlen(cases[i].bytes) - 1;

		for (unsigned int early = 0; early <= 1; early++) {
			const char *fault = !early ? "" : cases[i].fault;
			unsigned int gap_us = cases[i].wait_us - early * margin_us;

			send_with_gap(cases[i].bytes, last, GAP_US);
			send_with_gap(cases[i].bytes + last, 1, gap_us);
			SEND("x", 0);
			EXPECT_STREQ(fault, fault_kinds());
		}
	}
	EXPECT_EQ(ARRAY_SIZE(cases), model_state(LCD, "dropped"));
}

TEST_F(serial, is_deaf_for_half_a_second)
{
	ASSERT_STREQ("", unplug());
	ASSERT_EQ(0, plug_in((struct axe_model){ .link = AXE_PLAIN_TTY }));
	SEND("a", 500);
	SEND("b", 0);
	EXPECT_STREQ("power-up", fault_kinds());
	EXPECT_STREQ("b", text_glass(LCD));
}

TEST_F(serial, needs_2400_8n1)
{
	static const tcflag_t lines[][2] = {
		{ B9600, CS8 }, { B2400, CS7 }, { B2400, CS8 | PARENB }, { B2400, CS8 | CSTOPB },
	};

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		ASSERT_EQ(0, set_line(lines[i][0], lines[i][1]));
		SEND("a", 0);
		EXPECT_STREQ("line", fault_kinds());
	}
	EXPECT_STREQ("", text_glass(LCD));
}

TEST_F(serial, refuses_what_the_datasheet_lacks)
{
	static const char *const stores[] = {
		"\00029/02/01 22:00  ", "\00000/12/01 22:00  ", "\00025/12/01 24:00  ",
		"\00025-12-01 22:00  ", "\01000/13/00 07:30  ", "\01100:00:09        ",
		"\01100:60:00        ", "\001a command: \xfe\x01   ",
	};

	SEND("\xff", 0);
	EXPECT_STREQ("reserved", fault_kinds());
	SEND("\xfd\x0b", 0);
	EXPECT_STREQ("command", fault_kinds());
	SEND("\xfe\x38", 0);
	EXPECT_STREQ("command", fault_kinds());

	for (size_t i = 0; i < ARRAY_SIZE(stores); i++) {
		SEND("\xfd", 0);
		send_with_gap(stores[i], 17, GAP_US);
		sleep_ms(1000);
		EXPECT_STREQ("format", fault_kinds());
	}
	EXPECT_EQ(-1, model_state(LCD, "clock"));
	EXPECT_EQ(0, model_state(LCD, "alarm"));
}

TEST_F(serial, messages_outlast_a_power_cycle)
{
	SEND("\375\002Player 2 =      ", 1000);
	EXPECT_STREQ("DATA SET", text_glass(LCD));
	EXPECT_STREQ("Player 2 =      ", axe_stored(LCD, 2));
	EXPECT_EQ(1, model_state(LCD, "stores2"));
	ASSERT_EQ(0, axe_preload(LCD, 7, "Seven"));

	ASSERT_EQ(0, model_inject(LCD, "power-cycle"));
	SEND("lost", 500);
	SEND("\x02", 10);
	SEND("\x07", 10);
	EXPECT_STREQ("Seven\nPlayer 2 =", text_glass(LCD));
	EXPECT_EQ(0, model_state(LCD, "upset"));
}

static bool pin_is_high(unsigned int pin)
{
	return strtoull(file_text(SIM_DIR "/gpio/levels"), NULL, 0) >> pin & 1;
}

TEST_F_TIMEOUT(serial, clock_runs_once_it_is_set, 90)
{
	SEND("\x00", 10);
	EXPECT_STREQ("\n00/00/00 00:00", text_glass(LCD));
	SEND("\375\00025/12/01 22:00  ", 61200);
	EXPECT_EQ(CHRISTMAS + 61, model_state(LCD, "clock"));
	EXPECT_FALSE(pin_is_high(AXE_PLS_PIN));
	SEND("\x00", 500);
	EXPECT_TRUE(pin_is_high(AXE_PLS_PIN));
	EXPECT_STREQ("DATA SET\n25/12/01 22:01", text_glass(LCD));
}

TEST_F(serial, alarm_raises_out_for_five_seconds)
{
	SEND("\375\01025/00/00 22:00  ", 1000);
	ASSERT_EQ(0, model_inject(LCD, "set-clock %d", CHRISTMAS - 86400 - 1));
	sleep_ms(2000);
	ASSERT_EQ(0, model_inject(LCD, "set-clock %d", CHRISTMAS - 1));
	sleep_ms(900);
	EXPECT_FALSE(pin_is_high(AXE_OUT_PIN));
	sleep_ms(4900);
	EXPECT_TRUE(pin_is_high(AXE_OUT_PIN));
	sleep_ms(300);
	EXPECT_FALSE(pin_is_high(AXE_OUT_PIN));
	EXPECT_EQ(1, model_state(LCD, "alarms"));
}

TEST_F_TIMEOUT(serial, interval_repeats_until_it_is_off, 90)
{
	ASSERT_EQ(0, model_inject(LCD, "set-clock %d", CHRISTMAS));
	SEND("\375\01100:00:10        ", 35000);
	EXPECT_EQ(3, model_state(LCD, "alarms"));
	SEND("\xfd\x0a", 20000);
	EXPECT_EQ(3, model_state(LCD, "alarms"));
}

TEST_F(serial, lost_and_stray_bytes_garble_it)
{
	ASSERT_EQ(0, model_inject(LCD, "lose-byte 1"));
	SEND("abc", 0);
	ASSERT_EQ(0, model_inject(LCD, "extra-byte 254"));
	SEND("", 200);
	SEND("0d", 0);
	EXPECT_STREQ("acd", text_glass(LCD));
	EXPECT_EQ(1, model_state(LCD, "upset"));
}

TEST_F(serial, a_stall_holds_bytes_back)
{
	ASSERT_EQ(0, uart_stall("uart0", true));
	SEND("a", 100);
	EXPECT_STREQ("", text_glass(LCD));
	ASSERT_EQ(0, uart_stall("uart0", false));
	EXPECT_TRUE(text_glass_shows(LCD, "a", 10));
}

TEST_F(serial, a_usb_adapter_eats_into_the_gap)
{
	ASSERT_EQ(0, uart_as_usb("uart0", 4000));
	SEND("ab", 10);
	EXPECT_STREQ("overrun", fault_kinds());
}

TEST_F(serial, out_is_not_the_hosts_to_drive)
{
	ASSERT_LE(0, overlay_apply("&{/} { switch { %s gpio = <&gpio %u 0>; }; };",
				   "compatible = \"regulator-fixed\"; regulator-name = \"out\";",
				   AXE_OUT_PIN));
	EXPECT_STREQ("contention", fault_kinds());
}

FIXTURE(i2c) {
};

FIXTURE_SETUP(i2c)
{
	ASSERT_EQ(0, plug_in((struct axe_model){ .link = AXE_I2C, .warm = true }));
}

FIXTURE_TEARDOWN(i2c)
{
	EXPECT_STREQ("", unplug());
}

/* The kinds of fault that one transfer causes. */
static const char *transfer(const char *bytes, size_t count, unsigned int pause_ms)
{
	if (write(link_fd, bytes, count) < 0)
		return strerror(errno);
	sleep_ms(pause_ms);
	return fault_kinds();
}

#define FRAME(bytes, pause_ms) ({				\
	const char bytes_[] = bytes;				\
								\
	transfer(bytes_, sizeof(bytes_) - 1, pause_ms);		\
})

TEST_F(i2c, prints_at_the_end_of_a_frame)
{
	EXPECT_STREQ("", FRAME("\0\xfe\xc0\xff", 10));
	EXPECT_STREQ("", FRAME("\0Hello!123 twenty max\xff", 10));
	EXPECT_STREQ("\nHello!123 twenty", text_glass(LCD));
	EXPECT_EQ(2, model_state(LCD, "frames"));
}

TEST_F(i2c, refuses_bad_frames)
{
	char byte;

	EXPECT_STREQ("overflow", FRAME("\0twenty-one characters\xff", 10));
	EXPECT_STREQ("frame", FRAME("\0no end", 10));
	EXPECT_STREQ("frame", FRAME("\1wrong address\xff", 10));
	EXPECT_STREQ("frame", FRAME("\0\xfe\xff", 10));
	EXPECT_STREQ("frame", FRAME("\0\xffmore", 10));
	EXPECT_STREQ("serial-only", FRAME("\0\x01\xfd\xff", 10));
	EXPECT_STREQ("clear-wait", FRAME("\0\xfe\x01x\xff", 30));
	ASSERT_EQ(1, read(link_fd, &byte, 1));
	EXPECT_STREQ("read", fault_kinds());
	EXPECT_STREQ("", text_glass(LCD));
}

TEST_F(i2c, needs_time_between_frames)
{
	EXPECT_STREQ("", FRAME("\0\xfe\x01\xff", 20));
	EXPECT_STREQ("clear-wait", FRAME("\0x\xff", 30));
	EXPECT_STREQ("", FRAME("\0y\xff", 0));
	EXPECT_STREQ("frame-wait", FRAME("\0z\xff", 10));
	EXPECT_STREQ("y", text_glass(LCD));
}

TEST_F(i2c, ds1307_counts_in_bcd)
{
	char time[7];

	ASSERT_EQ(0, ioctl(link_fd, I2C_SLAVE, 0x68));
	/* 11:59:58 PM on day 7, 28 February 2004. */
	EXPECT_STREQ("", FRAME("\0\x58\x59\x71\x07\x28\x02\x04", 3100));
	EXPECT_STREQ("", FRAME("\0", 0));
	ASSERT_EQ(sizeof(time), read(link_fd, time, sizeof(time)));
	EXPECT_EQ(0, memcmp(time, "\x01\x00\x52\x01\x29\x02\x04", sizeof(time)));

	EXPECT_STREQ("time", FRAME("\x04\x30", 0));
	EXPECT_STREQ("address", FRAME("\x40", 0));
}

TEST_F(i2c, ds1307_suits_the_kernel)
{
	ASSERT_LE(0, module_load("rtc-ds1307"));
	ASSERT_LE(0, overlay_apply("&i2c1 { #address-cells = <1>; #size-cells = <0>; %s };",
				   "rtc@68 { compatible = \"dallas,ds1307\"; reg = <0x68>; };"));
	ASSERT_EQ(0, shell("date -u -s @%d >/dev/null && hwclock -u -w -f /dev/rtc1", CHRISTMAS));
	sleep_ms(10000);
	EXPECT_EQ(1, (file_number("/sys/class/rtc/rtc1/since_epoch") - CHRISTMAS) / 10);
}

TEST_HARNESS_MAIN
