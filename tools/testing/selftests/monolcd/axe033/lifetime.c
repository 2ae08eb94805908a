// SPDX-License-Identifier: GPL-2.0
/*
 * The AXE033 driver when its device goes away at the worst moment.
 *
 * Guest: smp
 */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <time.h>

#include "kselftest_harness.h"
#include "lib/axe_rig.h"
#include "lib/robust.h"

/* Slow enough to be cheap, and quick enough that every flush has more behind it. */
static const struct writer writers[] = {
	{ AXE_NODE, "\fone", 4, .pause_us = 70000 },
	{ AXE_NODE, "\f\ntwo", 5, .pause_us = 110000 },
	{ "/dev/lcd", "\fthree", 6, .pause_us = 130000 },
};

FIXTURE(link) {
	struct axe_rig rig;
	struct binding binding;
};

FIXTURE_VARIANT(link) {
	enum axe_link link;
	/* NULL for the line discipline. */
	const char *bus;
	unsigned int cycles;
};

FIXTURE_VARIANT_ADD(link, serdev) { AXE_SERDEV, "serial", 200 };
FIXTURE_VARIANT_ADD(link, tty) { AXE_PLAIN_TTY, NULL, 40 };
FIXTURE_VARIANT_ADD(link, i2c) { AXE_I2C, "i2c", 40 };

FIXTURE_SETUP(link)
{
	struct axe_model model = { .link = variant->link };

	if (variant->link == AXE_SERDEV)
		model.properties = "alarm-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;";
	ASSERT_EQ(0, axe_start(&self->rig, &model));
	ASSERT_EQ(0, variant->bus ? binding_find(&self->binding, variant->bus, "axe033") : 0);
}

FIXTURE_TEARDOWN(link)
{
	EXPECT_STREQ("", axe_stop(&self->rig));
}

static int reattach(int tty)
{
	int ldisc = AXE_LDISC;

	return axe_detach(tty) ?: ioctl(tty, TIOCSETD, &ldisc) ? -errno : 0;
}

static const char *reattach_under_writers(int tty, unsigned int cycles)
{
	struct writers *running = writers_start(writers, ARRAY_SIZE(writers));
	long long memory = kernel_memory();
	struct rng rng = { 1 };
	const char *result;
	int err = 0;

	for (unsigned int i = 0; i < cycles && !err; i++) {
		sleep_ms(rng_below(&rng, 700));
		err = reattach(tty);
	}
	result = writers_stop(running);
	memory = kernel_memory() - memory;
	if (memory > 64 * 1024)
		return format("the kernel grew by %lld bytes", memory);
	return err ? strerror(-err) : result;
}

TEST_F_TIMEOUT(link, comes_and_goes_under_writers, 3000)
{
	unsigned int cycles = board_is_debug() ? variant->cycles / 5 : variant->cycles;

	close(self->rig.lcd);
	if (variant->bus) {
		EXPECT_STREQ("", rebind_under_writers(&self->binding, cycles, writers,
						      ARRAY_SIZE(writers)));
	} else {
		EXPECT_STREQ("", reattach_under_writers(self->rig.tty, cycles));
	}

	self->rig.lcd = open(AXE_NODE, O_RDWR);
	ASSERT_EQ(0, axe_print(&self->rig, "\fstill here"));
	EXPECT_STREQ("still here", text_glass(AXE));
}

TEST_F(link, overlay_is_removed_under_writers)
{
	struct writers *running = writers_start(writers, ARRAY_SIZE(writers));
	uint64_t start;

	sleep_ms(500);
	start = now_ns();
	EXPECT_EQ(0, overlay_remove(self->rig.overlay));
	/* Not the 30 s for which a closing port waits for its last byte. */
	EXPECT_LT(now_ns() - start, 10000000000);
	sleep_ms(500);
	EXPECT_STREQ("", writers_stop(running));
	EXPECT_FALSE(file_exists(AXE_NODE));
	EXPECT_EQ(-ENODEV, axe_print(&self->rig, "x"));
}

TEST_F(link, picture_returns_after_suspend_with_the_power_off)
{
	struct writers *running = writers_start(writers, ARRAY_SIZE(writers));

	sleep_ms(300);
	EXPECT_EQ(0, board_suspend());
	sleep_ms(300);
	EXPECT_STREQ("", writers_stop(running));

	ASSERT_EQ(0, axe_print(&self->rig, "\fgood\nmorning"));
	ASSERT_EQ(0, board_suspend());
	ASSERT_EQ(0, model_inject(AXE, "display-off"));
	EXPECT_TRUE(text_glass_shows(AXE, "good\nmorning", AXE_PAINT_MS));
}

FIXTURE(serial) {
	struct axe_rig rig;
};

FIXTURE_SETUP(serial)
{
	self->rig.lcd = -1;
	self->rig.tty = -1;
}

FIXTURE_TEARDOWN(serial)
{
	EXPECT_STREQ("", axe_stop(&self->rig));
}

/* Set an attribute from a child, which exits with the errno. */
static pid_t set_in_background(const char *attribute, const char *value)
{
	int ready[2];
	pid_t child;
	char none;

	if (pipe(ready))
		abort();
	child = fork();
	if (!child) {
		close_range(3, ~0U, 0);
		_exit(-axe_set(attribute, value));
	}
	/* Once the pipe ends, the child no longer holds the tty open. */
	close(ready[1]);
	if (read(ready[0], &none, 1))
		abort();
	close(ready[0]);
	return child;
}

static int exit_status(pid_t child)
{
	int status;

	return waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

static bool store_is_half_sent(void)
{
	return eventually(axe_state("pending") > 8, 1000);
}

TEST_F(serial, unload_waits_for_a_store)
{
	pid_t child;

	ASSERT_EQ(0, axe_start(&self->rig, &(struct axe_model){}));
	child = set_in_background("message1", "sent whole");
	ASSERT_TRUE(store_is_half_sent());
	EXPECT_EQ(0, module_unload("axe033"));
	EXPECT_EQ(0, exit_status(child));
	EXPECT_STREQ("sent whole      ", axe_stored(AXE, 1));
	EXPECT_STREQ("", text_glass(AXE));
	EXPECT_EQ(-ENODEV, axe_print(&self->rig, "x"));
}

TEST_F(serial, unload_ends_the_wait_for_the_minute_and_the_live_time)
{
	pid_t child;

	ASSERT_EQ(0, axe_start(&self->rig, &(struct axe_model){}));
	ASSERT_EQ(0, axe_print(&self->rig, "one\ntwo"));
	ASSERT_EQ(0, axe_set("show_time", "live"));
	ASSERT_EQ(0, clock_settime(CLOCK_REALTIME, &(struct timespec){ .tv_sec = 1800000001 }));
	child = set_in_background("clock", "now");
	sleep_ms(1500);
	EXPECT_EQ(0, module_unload("axe033"));
	EXPECT_EQ(ENODEV, exit_status(child));
	EXPECT_EQ(0, axe_state("stores"));
	EXPECT_STREQ("one\ntwo", text_glass(AXE));
	sleep_ms(1500);
}

TEST_F(serial, last_close_of_the_tty_waits_for_a_store)
{
	pid_t child;

	ASSERT_EQ(0, axe_start(&self->rig, &(struct axe_model){ .link = AXE_PLAIN_TTY }));
	child = set_in_background("message1", "sent whole");
	ASSERT_TRUE(store_is_half_sent());
	close(self->rig.tty);
	self->rig.tty = -1;
	EXPECT_EQ(0, exit_status(child));
	EXPECT_STREQ("sent whole      ", axe_stored(AXE, 1));
	EXPECT_FALSE(file_exists(AXE_NODE));
}

TEST_F(serial, hang_up_during_a_native_store)
{
	struct writers *running;
	int tty, ldisc;
	pid_t child;

	ASSERT_EQ(0, axe_start(&self->rig, &(struct axe_model){ .link = AXE_PLAIN_TTY }));
	child = fork();
	if (!child)
		_exit(-axe_serout(&self->rig, "\375\001sent whole      never sent"));
	ASSERT_TRUE(store_is_half_sent());
	running = writers_start(writers, ARRAY_SIZE(writers));
	sleep_ms(20);
	ASSERT_EQ(0, ioctl(self->rig.tty, TIOCVHANGUP));
	EXPECT_STREQ("", writers_stop(running));
	EXPECT_EQ(EMSGSIZE, exit_status(child));
	EXPECT_STREQ("sent whole      ", axe_stored(AXE, 1));
	EXPECT_EQ(-EIO, axe_serout(&self->rig, "x"));

	/* The next user gets an ordinary tty. */
	tty = open(AXE_TTY, O_RDWR | O_NOCTTY);
	ASSERT_EQ(0, ioctl(tty, TIOCGETD, &ldisc));
	EXPECT_EQ(N_TTY, ldisc);
	EXPECT_FALSE(file_exists(AXE_NODE));
	close(tty);
}

/* Last close() holds the tty's lock for as long as it waits for a stalled port. */
TEST_F_TIMEOUT(serial, store_gives_up_on_a_tty_that_stays_locked, 120)
{
	pid_t closer;
	uint64_t start;

	ASSERT_EQ(0, axe_start(&self->rig, &(struct axe_model){ .link = AXE_PLAIN_TTY }));
	ASSERT_EQ(0, model_write("uart0", "stall", "2"));
	ASSERT_EQ(-ETIMEDOUT, axe_print(&self->rig, "x"));
	closer = fork();
	if (!closer) {
		sleep_ms(500);
		_exit(0);
	}
	close(self->rig.tty);
	self->rig.tty = -1;
	sleep_ms(2000);

	start = now_ns();
	EXPECT_EQ(-ETIMEDOUT, axe_set("message1", "never sent"));
	EXPECT_GT(3000000000, now_ns() - start);
	uart_stall("uart0", false);
	EXPECT_EQ(0, exit_status(closer));
}

TEST_F_TIMEOUT(serial, tty_takes_writes_after_a_detach_has_timed_out, 120)
{
	pid_t children[5];

	ASSERT_EQ(0, axe_start(&self->rig, &(struct axe_model){ .link = AXE_PLAIN_TTY }));
	ASSERT_EQ(0, axe_set("byte_gap_us", "50000"));
	for (int i = 1; i < ARRAY_SIZE(children); i++)
		children[i] = set_in_background(format("message%d", i), "slow");
	sleep_ms(500);
	children[0] = fork();
	if (!children[0])
		_exit(-axe_serout(&self->rig, "a"));
	sleep_ms(500);

	EXPECT_EQ(-EBUSY, axe_detach(self->rig.tty));
	for (int i = 0; i < ARRAY_SIZE(children); i++)
		EXPECT_EQ(0, exit_status(children[i]));
	EXPECT_EQ(0, axe_serout(&self->rig, "bc"));
	EXPECT_STREQ("abc", axe_glass(&self->rig));
}

TEST_F(serial, suspend_during_a_store)
{
	pid_t child;

	ASSERT_EQ(0, axe_start(&self->rig, &(struct axe_model){ .link = AXE_PLAIN_TTY }));
	ASSERT_EQ(0, axe_print(&self->rig, "awake"));
	child = set_in_background("message1", "sent whole");
	ASSERT_TRUE(store_is_half_sent());
	EXPECT_EQ(0, board_suspend());
	EXPECT_EQ(0, exit_status(child));
	EXPECT_STREQ("sent whole      ", axe_stored(AXE, 1));
	EXPECT_STREQ("awake", axe_glass(&self->rig));
}

TEST_F(serial, probe_waits_for_a_late_gpio_controller)
{
	const struct axe_model model = { .properties = "alarm-gpios = <&late 0 0>;" };

	ASSERT_EQ(0, module_load("axe033"));
	ASSERT_GT(axe_add_model(&model), 0);
	ASSERT_GT(overlay_apply("&{/} { late: late { compatible = \"monolcd,sim-gpio\";"
				"gpio-controller; #gpio-cells = <2>; status = \"disabled\"; }; };"
				"&uart0 { status = \"okay\"; display {"
				"compatible = \"picaxe,axe033\"; %s }; };", model.properties), 0);
	EXPECT_FALSE(file_exists(AXE_NODE));
	EXPECT_EQ(0, axe_state("bytes"));

	ASSERT_GT(overlay_apply("&{/late} { status = \"okay\"; };"), 0);
	EXPECT_TRUE(eventually(file_exists(AXE_SYSFS "alarm_count"), 1000));
	/* The interrupt must go before its controller does. */
	EXPECT_EQ(0, module_unload("axe033"));
}

TEST_F(serial, absurd_property_is_named_once)
{
	static const char * const cases[][2] = {
		{ "byte-gap-us = <50001>;", "byte-gap-us" },
		{ "byte-gap-us;", "byte-gap-us" },
		{ "alarm-gpios = <&gpio>;", "alarm-gpios" },
	};

	ASSERT_EQ(0, module_load("axe033"));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		int id;

		kmsg_mark();
		id = axe_add_driver(&(struct axe_model){ .properties = cases[i][0] });
		ASSERT_GT(id, 0);
		EXPECT_FALSE(file_exists(AXE_NODE));
		EXPECT_EQ(1, kmsg_count(cases[i][1]));
		ASSERT_EQ(0, overlay_remove(id));
	}
}

TEST_HARNESS_MAIN
