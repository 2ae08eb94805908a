// SPDX-License-Identifier: GPL-2.0
/*
 * The AXE033's line discipline, and the module's own protocol written to it.
 * The datasheet's example programs are replayed with their pauses left out.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <poll.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>

#include "kselftest_harness.h"
#include "lib/axe_rig.h"
#include "lib/robust.h"

#define SEROUT(bytes)	axe_serout(&self->rig, bytes)
#define PARAMETERS	"/sys/module/axe033/parameters/"

FIXTURE(tty) {
	struct axe_rig rig;
};

FIXTURE_SETUP(tty)
{
	ASSERT_EQ(0, axe_start(&self->rig,
			       &(struct axe_model){ .link = AXE_PLAIN_TTY, .pins = true }));
}

FIXTURE_TEARDOWN(tty)
{
	EXPECT_STREQ("", axe_stop(&self->rig));
}

/* OUT as the host's GPIO controller sees it. */
static bool alarm_pin(void)
{
	return strtoull(file_text(SIM_DIR "/gpio/levels"), NULL, 0) >> AXE_OUT_PIN & 1;
}

/* Whether OUT next rises within two seconds of @seconds from now. */
static bool rings_in(unsigned int seconds)
{
	long long alarms = axe_state("alarms");

	sleep_ms((seconds - 2) * 1000);
	return axe_state("alarms") == alarms && eventually(alarm_pin(), 4000);
}

TEST_F(tty, datasheet_hello_and_control_commands)
{
	ASSERT_EQ(0, SEROUT("\376\001Hello\376\300world\376\016\376\020\376\020\376\024"));
	EXPECT_STREQ("Hello\nworld", axe_glass(&self->rig));
	EXPECT_STREQ("<254><1>Hello<254><192>world<254><14><254><16><254><16><254><20>",
		     axe_received());
	EXPECT_EQ(4, axe_state("cursor_column"));
	EXPECT_EQ(1, axe_state("cursor_on"));

	ASSERT_EQ(0, SEROUT("\376\010"));
	EXPECT_STREQ("", axe_glass(&self->rig));
	ASSERT_EQ(0, SEROUT("\376\014\376\200J\376\304s"));
	EXPECT_STREQ("Jello\nworls", axe_glass(&self->rig));
	EXPECT_EQ(0, axe_state("cursor_on"));
}

TEST_F(tty, datasheet_messages_and_scores)
{
	ASSERT_EQ(0, SEROUT("\375\001Player 1=       \375\002Player 2=       "));
	EXPECT_STREQ("Player 1=       ", axe_stored(AXE, 1));
	EXPECT_STREQ("Player 2=       ", axe_get_text("message2"));

	for (int b1 = 8, b2 = 98; b1 < 11; b1++, b2 += 2) {
		const char *loop = format("\001\376\211%d  \002\376\311%d  ", b1, b2);

		ASSERT_EQ(0, axe_native(&self->rig, loop, strlen(loop)));
		EXPECT_STREQ(format("Player 1=%d\nPlayer 2=%d", b1, b2), axe_glass(&self->rig));
	}

	/* A program that stores its messages at every start does not wear the module. */
	ASSERT_EQ(0, SEROUT("\375\001Player 1=       "));
	EXPECT_EQ(2, axe_state("stores"));
}

TEST_F_TIMEOUT(tty, datasheet_clock, 120)
{
	ASSERT_EQ(0, SEROUT("\375\00025/12/01 22:00  \000"));
	EXPECT_STREQ("\n25/12/01 22:00", axe_glass(&self->rig));

	ASSERT_EQ(0, SEROUT("\375\001Merry Christmas \001\000"));
	EXPECT_STREQ("Merry Christmas\n25/12/01 22:00", axe_glass(&self->rig));
	sleep_ms(60000);
	ASSERT_EQ(0, SEROUT("\001\000"));
	EXPECT_STREQ("Merry Christmas\n25/12/01 22:01", axe_glass(&self->rig));
}

TEST_F_TIMEOUT(tty, datasheet_alarms_at_a_time, 300)
{
	ASSERT_EQ(0, SEROUT("\375\01000/00/00 07:30  \375\00017/03/02 07:29  "));
	EXPECT_STREQ("00/00/00 07:30  ", axe_stored(AXE, 8));
	EXPECT_TRUE(rings_in(59));

	ASSERT_EQ(0, SEROUT("\375\01001/00/00 00:00  \375\00031/03/02 23:59  "));
	EXPECT_STREQ("*-*-01T00:00", axe_get_text("alarm"));
	EXPECT_TRUE(rings_in(59));
}

TEST_F_TIMEOUT(tty, datasheet_alarms_at_intervals_and_off, 9000)
{
	ASSERT_EQ(0, axe_set("refresh_interval_ms", "0"));
	ASSERT_EQ(0, SEROUT("\375\00025/12/01 22:00  \375\01100:10:00        "));
	EXPECT_TRUE(rings_in(599));
	ASSERT_EQ(0, SEROUT("\375\01102:00:00        "));
	EXPECT_STREQ("02:00:00        ", axe_stored(AXE, 9));
	if (!board_skips_on_debug("an alarm after two hours"))
		EXPECT_TRUE(rings_in(7199));
	ASSERT_EQ(0, SEROUT("\375\01100:00:30        "));
	EXPECT_TRUE(rings_in(29));
	EXPECT_TRUE(rings_in(30));

	ASSERT_EQ(0, SEROUT("\375\012"));
	EXPECT_FALSE(rings_in(29));
	EXPECT_EQ(0, axe_state("alarm"));
}

TEST_F(tty, screen_stays_coherent)
{
	ASSERT_EQ(0, axe_print(&self->rig, "one "));
	ASSERT_EQ(0, SEROUT("two"));
	ASSERT_EQ(0, axe_print(&self->rig, " three"));
	EXPECT_STREQ("one two three", text_glass(AXE));
	EXPECT_NE(NULL, strstr(file_text(AXE_NODE), "one two three"));

	/* The screen knows that these cells have changed, and sends them again. */
	ASSERT_EQ(0, SEROUT("\376\001x"));
	ASSERT_EQ(0, axe_print(&self->rig, "\fone two three"));
	EXPECT_STREQ("one two three", text_glass(AXE));
}

TEST_F(tty, healing_does_not_disturb_a_program)
{
	static const uint8_t rows[] = { 0, 1, 2, 3, 4, 5, 6, 31 };
	struct text_glass glass;

	ASSERT_EQ(0, SEROUT("\376\110 !\"#"));
	ASSERT_EQ(0, axe_set("refresh", "1"));
	ASSERT_EQ(0, SEROUT("$%&?\376\220hidden\376\004\376\306ab"));
	ASSERT_EQ(0, axe_set("refresh", "1"));
	ASSERT_EQ(0, SEROUT("c\011\376\030\376\030"));
	EXPECT_STREQ("              hi\n ₁cba", axe_glass(&self->rig));

	ASSERT_EQ(0, model_inject(AXE, "power-cycle"));
	sleep_ms(600);
	ASSERT_EQ(0, axe_set("refresh", "1"));
	EXPECT_STREQ("              hi\n ₁cba", text_glass(AXE));
	text_glass_read(AXE, &glass);
	EXPECT_EQ(0, memcmp(rows, glass.glyphs[1], sizeof(rows)));
}

/* A sequence or character that a program might send, less stores, which are slow. */
static size_t random_command(struct rng *rng, uint8_t *bytes)
{
	static const uint8_t instructions[] = { 1, 2, 4, 5, 6, 6, 7, 12, 14, 15, 16, 20, 24, 28 };
	unsigned int kind = rng_below(rng, 8);

	bytes[0] = kind < 5 ? 'a' + rng_below(rng, 26) : 254;
	if (kind == 5)
		bytes[1] = 128 + 64 * rng_below(rng, 2) + rng_below(rng, 40);
	else
		bytes[1] = instructions[rng_below(rng, sizeof(instructions))];
	return kind < 5 ? 1 : 2;
}

/* If the driver followed the stream rightly, a repaint from its screen changes nothing. */
TEST_F_TIMEOUT(tty, random_programs_are_followed, 600)
{
	struct rng rng = { 5 };
	struct text_glass before, after;

	for (int round = 0; round < (board_is_debug() ? 4 : 20); round++) {
		uint8_t program[40];
		size_t size = 0;

		while (size + 2 <= sizeof(program))
			size += random_command(&rng, program + size);
		ASSERT_EQ(0, axe_native(&self->rig, program, size));
		ASSERT_EQ(0, fsync(self->rig.lcd));
		text_glass_read(AXE, &before);

		ASSERT_EQ(0, model_inject(AXE, "power-cycle"));
		sleep_ms(600);
		ASSERT_EQ(0, axe_set("refresh", "1"));
		text_glass_read(AXE, &after);
		ASSERT_EQ(0, memcmp(before.cells, after.cells, sizeof(before.cells)));
		ASSERT_EQ(before.shift, after.shift);
		ASSERT_EQ(before.cursor_on, after.cursor_on);
	}
}

TEST_F(tty, sequence_is_held_back_until_it_is_whole)
{
	ASSERT_EQ(0, SEROUT("\375\005Split "));
	ASSERT_EQ(0, axe_print(&self->rig, "text"));
	EXPECT_STREQ("text", axe_received());
	ASSERT_EQ(0, SEROUT("in two    "));
	EXPECT_STREQ("Split in two    ", axe_stored(AXE, 5));

	/* One whose writer went away does not swallow the next program's text. */
	ASSERT_EQ(0, SEROUT("\375\005Aband"));
	sleep_ms(6000);
	ASSERT_EQ(0, SEROUT("\376\001Sixteen letters!"));
	EXPECT_STREQ("Sixteen letters!", axe_glass(&self->rig));
	EXPECT_EQ(1, axe_state("stores"));
}

TEST_F(tty, write_with_a_bad_sequence_sends_nothing)
{
	EXPECT_EQ(-EINVAL, SEROUT("a\375\00031/02/01 22:00  "));
	EXPECT_EQ(-EINVAL, SEROUT("a\375\01100:00:05        "));
	EXPECT_EQ(-EINVAL, SEROUT("a\375\013"));
	EXPECT_EQ(-EINVAL, SEROUT("a\376\070"));
	EXPECT_EQ(-EINVAL, SEROUT("a\377"));
	ASSERT_EQ(0, SEROUT("\376"));
	EXPECT_EQ(-EINVAL, SEROUT("\070"));
	ASSERT_EQ(0, SEROUT("ok"));
	EXPECT_STREQ("ok", axe_received());
}

static int write_to_tty(void *text)
{
	return file_puts(AXE_TTY, text);
}

static int attach_to_tty(void *unused)
{
	return axe_attach(AXE_TTY, AXE_LDISC);
}

TEST_F(tty, attaching_and_storing_need_privilege)
{
	ASSERT_EQ(0, chmod(AXE_TTY, 0666));
	EXPECT_EQ(0, as_nobody(write_to_tty, "\376\300anyone"));
	EXPECT_EQ(-EPERM, as_nobody(write_to_tty, "\375\012"));
	EXPECT_EQ(-EPERM, as_nobody(write_to_tty, "\375"));
	EXPECT_STREQ("\nanyone", axe_glass(&self->rig));
	EXPECT_EQ(0, axe_state("stores"));

	ASSERT_EQ(0, file_puts(PARAMETERS "unprivileged_stores", "1"));
	EXPECT_EQ(0, as_nobody(write_to_tty, "\375\012"));
	EXPECT_EQ(1, axe_state("stores"));

	ASSERT_EQ(0, axe_detach(self->rig.tty));
	EXPECT_EQ(-EPERM, as_nobody(attach_to_tty, NULL));
	EXPECT_FALSE(file_exists(AXE_NODE));
}

TEST_F(tty, line_settings_cannot_be_spoilt)
{
	struct pollfd file = { self->rig.tty, POLLOUT };
	struct termios termios;

	ASSERT_EQ(0, tcgetattr(self->rig.tty, &termios));
	EXPECT_EQ(B2400, cfgetospeed(&termios));
	cfsetspeed(&termios, B9600);
	termios.c_cflag |= PARENB;
	ASSERT_EQ(0, tcsetattr(self->rig.tty, TCSANOW, &termios));

	EXPECT_EQ(1, poll(&file, 1, 0));
	ASSERT_EQ(0, SEROUT("2400 8N1"));
	EXPECT_STREQ("2400 8N1", axe_glass(&self->rig));
}

static int meddle(void *tty)
{
	static const int whens[] = { TCSANOW, TCSADRAIN, TCSAFLUSH };
	int fd = *(int *)tty, failures = 0;
	struct termios termios;

	for (int i = 0; i < 30; i++) {
		failures += tcgetattr(fd, &termios) != 0;
		cfsetspeed(&termios, B9600);
		termios.c_cc[VSTOP] = 253;
		termios.c_cc[VSTART] = 10;
		failures += tcflow(fd, TCIOFF) || tcflow(fd, TCION) || tcflush(fd, TCIOFLUSH);
		sleep_ms(7);
		failures += tcsetattr(fd, whens[i % ARRAY_SIZE(whens)], &termios) != 0;
	}
	return failures ? -EIO : 0;
}

TEST_F(tty, terminal_calls_send_nothing)
{
	EXPECT_EQ(0, as_nobody(meddle, &self->rig.tty));
	sleep_ms(100);
	EXPECT_STREQ("", axe_received());
}

TEST_F(tty, terminal_calls_do_not_spoil_a_store)
{
	for (int by_tty = 0; by_tty < 2; by_tty++) {
		pid_t meddler = fork();
		int status;

		if (!meddler) {
			sleep_ms(30);
			_exit(meddle(&self->rig.tty) != 0);
		}
		EXPECT_EQ(0, by_tty ? SEROUT("\375\002Sixteen letters!") :
				      axe_set("message1", "Sixteen letters!"));
		ASSERT_EQ(meddler, waitpid(meddler, &status, 0));
		EXPECT_EQ(0, status);
		EXPECT_STREQ("Sixteen letters!", axe_stored(AXE, 1 + by_tty));
		ASSERT_EQ(0, fsync(self->rig.lcd));
	}
}

TEST_F(tty, glyph_may_have_rows_that_look_like_recalls)
{
	static const uint8_t heart[] = { 0, 10, 31, 31, 14, 4, 0, 0 };
	struct text_glass glass;

	ASSERT_EQ(0, SEROUT("\375\001One             "));
	ASSERT_EQ(0, SEROUT("\376\100\000\012\037\037\016\004\000\000\376\200I \010"));
	EXPECT_STREQ("I ₀", axe_glass(&self->rig));
	text_glass_read(AXE, &glass);
	EXPECT_EQ(0, memcmp(heart, glass.glyphs[0], sizeof(heart)));

	/* A program that sends its rows as characters can recall straight after them. */
	ASSERT_EQ(0, SEROUT("\376\110 *??.$  \001"));
	EXPECT_STREQ("One", axe_glass(&self->rig));
}

TEST_F(tty, detach_sends_the_last_text)
{
	ASSERT_EQ(7, write(self->rig.lcd, "goodbye", 7));
	ASSERT_EQ(0, axe_detach(self->rig.tty));
	EXPECT_STREQ("goodbye", text_glass(AXE));
	EXPECT_FALSE(file_exists(AXE_NODE));
	EXPECT_EQ(-ENODEV, axe_print(&self->rig, "x"));
}

/* It takes 12 ms a byte, so all of this would take over a day. */
TEST_F(tty, flood_is_paced_and_ends_at_a_signal)
{
	const size_t size = 10 << 20;
	uint8_t *flood = malloc(size);
	struct rng rng = { 6 };
	uint64_t killed;
	pid_t writer;

	for (size_t at = 0; at < 4096;)
		at += random_command(&rng, flood + at);
	writer = fork();
	if (!writer)
		_exit(write(self->rig.tty, flood, size) < 0);

	sleep_ms(3000);
	killed = now_ns();
	kill(writer, SIGTERM);
	waitpid(writer, NULL, 0);
	EXPECT_LT(now_ns() - killed, 1000000000);
	EXPECT_GT(axe_state("bytes"), 100);

	ASSERT_EQ(0, SEROUT("\376\006\376\001done"));
	EXPECT_STREQ("done", axe_glass(&self->rig));
	free(flood);
}

FIXTURE(bare) {};

FIXTURE_SETUP(bare) {}

FIXTURE_TEARDOWN(bare)
{
	EXPECT_STREQ("", board_reset());
}

TEST_F(bare, number_is_a_parameter_and_a_pty_will_do)
{
	int master = posix_openpt(O_RDWR | O_NOCTTY), number = 28, slave;
	struct pollfd hang_up = {};
	char sent[128] = "";

	EXPECT_NE(0, module_load("axe033 ldisc=0"));
	EXPECT_GT(kmsg_count("ldisc must be"), 0);
	ASSERT_EQ(0, module_load("axe033 ldisc=28"));

	ASSERT_EQ(0, unlockpt(master));
	EXPECT_EQ(-1, ioctl(master, TIOCSETD, &number));
	slave = axe_attach(ptsname(master), number);
	ASSERT_GE(slave, 0);
	EXPECT_NE(0, module_unload("axe033"));

	ASSERT_EQ(5, write(slave, "\376\001pty", 5));
	ASSERT_GT(read(master, sent, sizeof(sent) - 1), 0);
	EXPECT_NE(NULL, strstr(sent, "\376\001pty"));

	close(master);
	hang_up.fd = slave;
	EXPECT_EQ(1, poll(&hang_up, 1, 1000));
	EXPECT_FALSE(file_exists(AXE_NODE));
	close(slave);
}

/* The driver's frames for "PICAXE (i2c) Test program", and the clock's example after it. */
TEST_F(bare, datasheet_i2c_programs)
{
	static const uint8_t set_time[] = { 0, 0x00, 0x59, 0x11, 0x03, 0x25, 0x12, 0x03, 0x10 };
	struct axe_rig rig;
	uint8_t time[3];
	int bus;

	ASSERT_EQ(0, axe_start(&rig, &(struct axe_model){ .link = AXE_I2C }));
	ASSERT_EQ(0, axe_print(&rig, "\nx"));
	axe_mark();
	ASSERT_EQ(0, axe_print(&rig, "\e[HHello!123"));
	EXPECT_STREQ("<0><254><128><255><0>Hello!123<255>", axe_received());
	EXPECT_STREQ("Hello!123\nx", text_glass(AXE));
	close(rig.lcd);

	bus = open("/dev/i2c-0", O_RDWR);
	ASSERT_EQ(0, ioctl(bus, I2C_SLAVE, 0x68));
	ASSERT_EQ(sizeof(set_time), write(bus, set_time, sizeof(set_time)));
	sleep_ms(2500);
	ASSERT_EQ(1, write(bus, set_time, 1));
	ASSERT_EQ(sizeof(time), read(bus, time, sizeof(time)));
	EXPECT_EQ(0, memcmp("\x02\x59\x11", time, sizeof(time)));
	close(bus);
}

TEST_F(tty, short_message_is_named_in_the_log)
{
	ASSERT_EQ(0, SEROUT("\375\001Score = "));
	EXPECT_EQ(-EINVAL, SEROUT("\376\200Hello again"));
	EXPECT_EQ(1, kmsg_count("short message (253, 1): \"Score = \" has 8 of 16"));

	ASSERT_EQ(0, SEROUT("\375\002Hi"));
	sleep_ms(6000);
	EXPECT_EQ(0, SEROUT("Hello"));
	EXPECT_EQ(1, kmsg_count("short message (253, 2): \"Hi\" has 2 of 16"));
	EXPECT_EQ(0, axe_state("stores"));
}

TEST_HARNESS_MAIN
