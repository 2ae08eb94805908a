// SPDX-License-Identifier: GPL-2.0
/* lcdctl attach and detach, on a serial port and on I2C. */
#include <fcntl.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/axe_model.h"
#include "lib/ks_rig.h"
#include "lib/lcdctl.h"

#define CLIENTS	"ls /sys/bus/i2c/devices | grep -c '^[0-9]'"
#define OTHER_PINS	"pin_d4=0 pin_d5=1 pin_d6=2 pin_d7=3 pin_en=4 pin_rw=5 pin_rs=6 pin_bl=7"
#define MODEL_20X4	((struct ks_model){ .columns = 20, .rows = 4 })

/* A backpack at 0x27 on a bus with no device tree. Returns its bus, such as "i2c-1". */
static const char *add_backpack(struct ks_model model)
{
	static char bus[16];

	model.bus = KS_BACKPACK;
	model.adapter = "no-node;";
	if (ks_add_model(&model) < 0 || ks_add_adapter(&model) < 0)
		return "none";
	snprintf(bus, sizeof(bus), "%s", shell_output("ls /sys/bus/i2c/devices | grep i2c-"));
	return bus;
}

/*
 * The shell command for a line of a unit that has @options in its file. systemd splits
 * $OPTIONS at spaces, as the shell does.
 */
static const char *unit_command(const char *unit, const char *line, const char *instance,
				const char *options)
{
	const char *path = format(DATA_DIR "/lcdctl/units/lcdctl-%s@.service.in", unit);

	if (shell("mkdir -p /etc/lcdctl && echo 'OPTIONS=%s' >/etc/lcdctl/%s.conf", options,
		  instance))
		return "false";
	shell("sed -n 's/%%[iI]/%s/g; s|^%s=-*@BINDIR@/|exec |p; "
	      "s/^EnvironmentFile=-\\(.*\\)/OPTIONS=$(sed -n s,^OPTIONS=,,p \\1)/p' %s >/tmp/unit",
	      instance, line, path);
	return "sh /tmp/unit";
}

FIXTURE(attach) {
};

FIXTURE_SETUP(attach)
{
}

FIXTURE_TEARDOWN(attach)
{
	EXPECT_STREQ("", board_reset());
}

TEST_F(attach, attaches_until_it_is_stopped)
{
	struct axe_model model = { .link = AXE_PLAIN_TTY };
	pid_t child;

	ASSERT_LE(0, axe_add(&model));
	ASSERT_EQ(0, shell("stty -F " AXE_TTY " 19200"));
	child = lcdctl_start("attach ttySIM0");
	EXPECT_STREQ(AXE_TTY " is attached as /dev/lcd0", lcdctl_says());
	EXPECT_HOLDS("axe033/tty", lcdctl(0, "list"));
	EXPECT_HOLDS("attached already", lcdctl(1, "attach " AXE_TTY));

	ASSERT_EQ(0, file_puts("/dev/lcd0", "Last words"));
	EXPECT_EQ(0, terminate(child));
	EXPECT_STREQ("Last words", text_glass(AXE));
	EXPECT_FALSE(file_exists("/dev/lcd0"));
	EXPECT_STREQ("19200", shell_output("stty -F " AXE_TTY " speed"));
}

TEST_F(attach, follows_the_discipline_number_and_ends_at_a_hang_up)
{
	struct axe_model model = { .link = AXE_PLAIN_TTY };
	pid_t child;
	int fd;

	ASSERT_EQ(0, module_load("axe033 ldisc=10"));
	ASSERT_LE(0, axe_add(&model));
	EXPECT_HOLDS("not a serial port", lcdctl(1, "attach /dev/null"));
	EXPECT_HOLDS("such as /dev/ttyUSB0", lcdctl(1, "attach ttyUSB9"));
	EXPECT_HOLDS("use sudo", lcdctl_as_nobody(1, "attach " AXE_TTY));

	child = lcdctl_start("attach " AXE_TTY);
	EXPECT_HOLDS("is attached", lcdctl_says());
	ASSERT_TRUE(file_exists("/dev/lcd0"));
	fd = open(AXE_TTY, O_RDWR | O_NOCTTY);
	ASSERT_EQ(0, ioctl(fd, TIOCVHANGUP));
	close(fd);
	EXPECT_EQ(1, wait_for_exit(child, 5000));
	EXPECT_HOLDS("has hung up", file_text(LCDCTL_LOG));
}

TEST_F(attach, notices_when_the_discipline_is_reset)
{
	int fd, discipline = N_TTY;
	pid_t child;

	ASSERT_LE(0, axe_add(&(struct axe_model){ .link = AXE_PLAIN_TTY }));
	child = lcdctl_start("attach " AXE_TTY);
	EXPECT_HOLDS("is attached", lcdctl_says());
	EXPECT_EQ(-1, wait_for_exit(child, 3000));

	fd = open(AXE_TTY, O_RDWR | O_NOCTTY);
	ASSERT_EQ(0, ioctl(fd, TIOCSETD, &discipline));
	close(fd);
	EXPECT_EQ(1, wait_for_exit(child, 2000));
	EXPECT_HOLDS("has reset the line discipline", file_text(LCDCTL_LOG));

	child = lcdctl_start("attach " AXE_TTY);
	EXPECT_HOLDS("is attached as /dev/lcd0", lcdctl_says());
	EXPECT_EQ(0, terminate(child));
}

TEST_F(attach, sets_the_rom_and_encoding_of_a_port)
{
	pid_t child;

	ASSERT_LE(0, axe_add(&(struct axe_model){ .link = AXE_PLAIN_TTY }));
	ASSERT_EQ(0, shell("stty -F " AXE_TTY " 19200"));
	EXPECT_HOLDS("'latin' was refused for rom", lcdctl(1, "attach -r latin " AXE_TTY));
	EXPECT_HOLDS("auto, utf-8 or raw", lcdctl(1, "attach -e utf8x " AXE_TTY));
	EXPECT_FALSE(file_exists("/dev/lcd0"));
	EXPECT_STREQ("19200", shell_output("stty -F " AXE_TTY " speed"));

	child = lcdctl_start("attach --rom european --encoding utf-8 " AXE_TTY);
	EXPECT_HOLDS("is attached", lcdctl_says());
	EXPECT_STREQ("european", file_text("/sys/class/textlcd/lcd0/rom"));
	EXPECT_STREQ("utf-8", file_text("/sys/class/textlcd/lcd0/encoding"));
	EXPECT_STREQ("", lcdctl(0, "detach ttySIM0"));
	EXPECT_EQ(0, wait_for_exit(child, 5000));
	EXPECT_HOLDS("no 'lcdctl attach' holds", lcdctl(1, "detach ttySIM0"));
}

/* All but the last are as the files of release 0.2.0 could be. */
TEST_F(attach, the_units_read_their_option_files)
{
	static const char *const files[][2] = {
		{ "", "a00\nauto\nclip" },
		{ "--rom european --encoding utf-8", "european\nutf-8\nclip" },
		{ "-r a02 -eraw", "a02\nraw\nclip" },
		{ "--rom=x --r=cyrillic --e raw --", "cyrillic\nraw\nclip" },
		{ "--rom a02 overflow=marquee", "a02\nauto\nmarquee" },
	};
	const char *bus = add_backpack(MODEL_20X4);

	ASSERT_LE(0, axe_add(&(struct axe_model){ .link = AXE_PLAIN_TTY }));
	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		char place[32];
		pid_t child;

		snprintf(place, sizeof(place), "%s:0x27:20x4", bus);
		ASSERT_EQ(0, shell("%s >/dev/null",
				   unit_command("attach-i2c", "ExecStart", place, files[i][0])));
		EXPECT_STREQ(files[i][1], lcdctl(0, "set rom encoding overflow"));
		EXPECT_EQ(0, shell("%s", unit_command("attach-i2c", "ExecStop", place, "")));
		ASSERT_FALSE(file_exists(KS_NODE));

		unlink(LCDCTL_LOG);
		child = start_command(format("%s >" LCDCTL_LOG, unit_command("attach", "ExecStart",
									     "ttySIM0",
									     files[i][0])));
		EXPECT_HOLDS("is attached", lcdctl_says());
		EXPECT_STREQ(files[i][1], lcdctl(0, "set rom encoding overflow"));
		EXPECT_STREQ("", lcdctl(0, "detach lcd0"));
		EXPECT_FALSE(file_exists("/dev/lcd0"));
		EXPECT_EQ(0, wait_for_exit(child, 5000));
	}
}

TEST_F(attach, a_backpack_of_any_size_and_wiring)
{
	static const uint8_t other_pins[KS_SIGNALS] = {
		[KS_DB4] = 0, 1, 2, 3, [KS_E] = 4, [KS_RW] = 5, [KS_RS] = 6, [KS_BACKLIGHT] = 7,
	};
	static const struct {
		struct ks_model model;
		const char *words;
	} modules[] = {
		{ { .columns = 16, .rows = 1, .split = true }, "16x1" },
		{ { .columns = 16, .rows = 1 }, "16x1 split=off" },
		{ { .columns = 40, .rows = 4 }, "40x4" },
		{ { .columns = 16, .rows = 2, .oscillator_hz = 150000 }, "16x2 oscillator=150000" },
		{ { .columns = 16, .rows = 2, .pins = other_pins, .light_low = true },
		  "16x2 " OTHER_PINS " bl_low=on read=on" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(modules); i++) {
		const struct ks_model *model = &modules[i].model;

		EXPECT_HOLDS("is attached", lcdctl(0, format("attach %s 0x27 %s",
							     add_backpack(*model),
							     modules[i].words)));
		ASSERT_EQ(0, ks_print(ks_full_screen(model->columns, model->rows, 0)));
		EXPECT_STREQ(ks_full_screen(model->columns, model->rows, 0),
			     model->rows < 4 ? text_glass(KS) :
			     format("%s\n%s", text_glass(KS), text_glass(KS_LOWER)));
		EXPECT_EQ(1, model_state(KS, "backlight"));
		EXPECT_STREQ("", lcdctl(0, "detach /dev/lcd0"));
		EXPECT_STREQ("0", shell_output(CLIENTS));
		EXPECT_STREQ("", board_reset());
	}
}

TEST_F(attach, a_backpack_on_a_bus_of_known_rate_is_sent_less)
{
	const char *bus = add_backpack(MODEL_20X4);
	long long bytes[2];

	for (int known = 0; known < 2; known++) {
		lcdctl(0, format("attach %s 0x27 20x4 %s", bus,
				 known ? "i2c_hz=100000 backlight=off" : ""));
		ASSERT_EQ(0, ks_print(ks_full_screen(20, 4, 0)));
		bytes[known] = i2c_cost(format("\f%s", ks_full_screen(20, 4, 1)), "bytes");
		EXPECT_STREQ(ks_full_screen(20, 4, 1), text_glass(KS));
		EXPECT_EQ(!known, model_state(KS, "backlight"));
		EXPECT_STREQ("", lcdctl(0, "detach lcd0"));
	}
	EXPECT_GT(bytes[0], 2 * bytes[1]);
}

TEST_F(attach, a_backpack_by_each_name_of_its_bus)
{
	const char *bus = add_backpack(MODEL_20X4);

	for (int i = 0; i < 4; i++) {
		const char *const names[] = {
			bus, bus + strlen("i2c-"), format("/dev/%s", bus),
			format("\"$(head -c 6 /sys/bus/i2c/devices/%s/name)\"", bus),
		};
		/* The second form is a unit's. */
		const char *words = format(i % 2 ? "%s 0x27 20x4" : "%s:0x27:20x4", names[i]);

		EXPECT_STREQ(format("0x27 on %s is attached as /dev/lcd0", bus),
			     lcdctl(0, format("attach -r a02 %s", words)));
		EXPECT_STREQ("a02", file_text(KS_SYSFS "/rom"));
		EXPECT_STREQ("", lcdctl(0, format("print %d twenty characters and more", i)));
		EXPECT_STREQ(format("%d twenty characters\nand more", i), text_glass(KS));
		EXPECT_EQ(1, model_state(KS, "backlight"));
		EXPECT_HOLDS("20x4 chars", lcdctl(0, "list"));

		EXPECT_HOLDS("taken already, by 'lcd2004'", lcdctl(1, format("attach %s", words)));
		EXPECT_HOLDS("Use sudo", lcdctl_as_nobody(1, format("detach %s 0x27", bus)));
		EXPECT_STREQ("", lcdctl(0, format("detach %s", words)));
		EXPECT_FALSE(file_exists(KS_NODE));
	}
}

TEST_F(attach, a_mistake_on_i2c_is_explained_and_leaves_nothing)
{
	static const char *const mistakes[][2] = {
		{ "", "a bus, an address and a size" },
		{ "0x27", "a bus, an address and a size" },
		{ "27 20x4", "in hexadecimal" },
		{ "0x4e 20x4", "give 0x27" },
		{ "0x50 20x4", "no backpack's address" },
		{ "0x27 4x20", "columns first" },
		{ "0x27 20x4 split", "give options as NAME=VALUE" },
		{ "0x27 20x4 split=maybe", "on or off" },
		{ "0x27 20x4 pin_rs=2", "pin_rs and pin_en are both P2" },
		{ "0x27 40x4 pin_en2=4", "give 1 or 3" },
		{ "0x27 20x4 oscillator=150", "from 50000 to 1000000" },
		{ "0x27 20x4 speed=1", "there is no setting 'speed'" },
	};
	const char *bus;

	EXPECT_HOLDS("dtparam=i2c_arm=on", lcdctl(1, "attach 1 0x27 20x4"));
	bus = add_backpack(MODEL_20X4);
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++)
		EXPECT_HOLDS(mistakes[i][1],
			     lcdctl(2, format("attach %s %s", bus, mistakes[i][0])));
	EXPECT_HOLDS(bus, lcdctl(1, "attach 99 0x27 20x4"));
	EXPECT_HOLDS("Use sudo", lcdctl_as_nobody(1, format("attach %s 0x27 20x4", bus)));
	EXPECT_EQ(0, i2c_count("transfers"));

	EXPECT_HOLDS("nothing answers at address 0x3f",
		     lcdctl(1, format("attach %s 0x3f 20x4", bus)));
	EXPECT_EQ(0, model_state(KS, "strobes"));
	EXPECT_HOLDS("was refused", lcdctl(1, format("attach -r x %s 0x27 20x4", bus)));
	EXPECT_HOLDS("the driver refused", lcdctl(1, format("attach %s 0x27 41x2", bus)));
	EXPECT_STREQ("0", shell_output(CLIENTS));
	EXPECT_HOLDS("no display was attached", lcdctl(1, format("detach %s 0x27", bus)));

	ASSERT_LE(0, module_load("axe033") ?: axe_add(&(struct axe_model){}));
	EXPECT_HOLDS("comes from an overlay", lcdctl(1, "detach lcd0"));
}

TEST_HARNESS_MAIN
