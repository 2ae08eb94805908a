// SPDX-License-Identifier: GPL-2.0
/*
 * Debian's LCDd and lcd4linux, with the manual's recipes and the glass checked.
 *
 * Guest: lcdproc gconv fast-only
 */
#include <arpa/inet.h>

#include "kselftest_harness.h"
#include "lib/axe_model.h"
#include "lib/ks_rig.h"
#include "lib/lcdctl.h"

#define LCDD_PORT	13666
#define BUTTONS		"/sys/devices/platform/buttons/input"
#define SCREEN		"screen_add s\nscreen_set s -priority foreground -heartbeat off\n"

/* Save the manual's block that has @caption as @file, changed by the sed script @edits. */
static int save_block(const char *caption, const char *file, const char *edits)
{
	return shell("sed -n '\\|:caption: %s|,/^[^ ]/s/^   //p' " DATA_DIR
		     "/lcdctl/lcdproc.rst | sed -e 1d -e \"%s\" >%s && chmod 600 %s",
		     caption, edits, file, file);
}

static int follow_recipe(const char *file, const char *edits)
{
	return save_block(file, file, edits);
}

/* The manual's buttons, on the kernel's simulated GPIOs. Returns their node in /dev/input. */
static const char *add_buttons(void)
{
	if (module_load("-a gpio-sim gpio_keys evdev") ||
	    save_block("buttons.dts", "/tmp/buttons", "/^\\//d; s/&gpio/\\&contacts/") ||
	    overlay_apply("&{/} { contacts { compatible = \"gpio-simulator\"; contacts: bank {"
			  "gpio-controller; #gpio-cells = <2>; ngpios = <16>; }; }; }; %s",
			  file_text("/tmp/buttons")) < 0 ||
	    !eventually(file_exists(BUTTONS), 5000))
		return NULL;
	return shell_output("basename " BUTTONS "/input*/event*");
}

static void press(unsigned int pin)
{
	for (int released = 0; released < 2; released++) {
		shell("cd /sys/devices/platform/contacts/gpiochip*/sim_gpio%u && echo %s >pull",
		      pin, released ? "pull-up" : "pull-down");
		sleep_ms(50);
	}
}

static int connect_to_lcdd(void)
{
	struct sockaddr_in address = { AF_INET, htons(LCDD_PORT), { htonl(INADDR_LOOPBACK) } };
	int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (!eventually(!connect(fd, (struct sockaddr *)&address, sizeof(address)), 5000))
		return -1;
	dprintf(fd, "hello\n" SCREEN);
	return fd;
}

/* The segments of a big digit, three cells wide and two high: "abcdefg" for an 8. */
static const char *segments(unsigned int column)
{
	/* For each: a cell's row and column, and a dot's row and column in that cell. */
	static const uint8_t dots[7][4] = {
		{ 0, 1, 0, 2 }, { 0, 2, 4, 2 }, { 1, 2, 2, 2 }, { 1, 1, 7, 2 },
		{ 1, 0, 2, 2 }, { 0, 0, 4, 2 }, { 0, 1, 7, 2 },
	};
	struct text_glass glass;
	char lit[8] = "";

	text_glass_read(KS, &glass);
	for (int i = 0; i < 7; i++)
		if (glass.dots[dots[i][0]][column + dots[i][1]][dots[i][2]] & 0x10 >> dots[i][3])
			lit[strlen(lit)] = 'a' + i;
	return format("%s", lit);
}

FIXTURE(real) {
	pid_t port, program;
};

FIXTURE_SETUP(real)
{
	ASSERT_EQ(0, shell("ip link set lo up && mkdir -p /run/lcdctl /var/lock /var/run"));
	ASSERT_EQ(0, shell("echo nobody:x:65534:65534::/: >/etc/passwd"));
}

FIXTURE_TEARDOWN(real)
{
	if (self->program)
		EXPECT_LE(0, terminate(self->program));
	if (self->port)
		EXPECT_EQ(0, terminate(self->port));
	EXPECT_STREQ("", board_reset());
}

#define LCDD		"LCDd -f -c /etc/LCDd.conf 2>/tmp/program.log"
#define LCD4LINUX	"lcd4linux -F >/tmp/program.log 2>&1"

#define START_WITH(options, command) ({							\
	self->port = lcdctl_start("matrix-orbital " options " -d lcd0 /run/lcdctl/lcd0");	\
	ASSERT_TRUE(eventually(file_exists("/run/lcdctl/lcd0"), 5000));			\
	self->program = start_command(command);						\
})
#define START(command)	START_WITH("", command)

TEST_F(real, lcdproc_shows_text_bars_big_digits_and_light)
{
	int client;

	ASSERT_LE(0, ks_start(&(struct ks_model){ .backlight = true }));
	ASSERT_EQ(0, follow_recipe("/etc/LCDd.conf", ""));
	START(LCDD);
	EXPECT_TRUE(eventually(strstr(text_glass(KS), "LCDproc Server"), 5000));
	EXPECT_TRUE(eventually(model_state(KS, "backlight"), 100));

	client = connect_to_lcdd();
	dprintf(client, "widget_add s t string\nwidget_set s t 1 1 {CPU 48\260C}\n");
	dprintf(client, "widget_add s b hbar\nwidget_set s b 1 2 63\n");
	EXPECT_TRUE(eventually(bar_length(KS, 1) == 63, 2000));
	EXPECT_HOLDS("CPU 48°C\n", text_glass(KS));

	/* The server goes on sending, but a still screen costs the chip nothing. */
	ASSERT_TRUE(model_settle(KS, 500));
	model_zero(KS);
	sleep_ms(2000);
	EXPECT_EQ(0, model_state(KS, "writes"));
	dprintf(client, "widget_set s b 1 2 9\n");
	EXPECT_TRUE(eventually(bar_length(KS, 1) == 9, 2000));
	EXPECT_EQ(0, model_state(KS, "blanks"));

	dprintf(client, "screen_del s\n" SCREEN "widget_add s m num\nwidget_set s m 1 2\n");
	dprintf(client, "widget_add s n num\nwidget_set s n 5 5\nbacklight off\n");
	sleep_ms(1000);
	EXPECT_STREQ("abdeg", segments(0));
	EXPECT_STREQ("acdfg", segments(4));
	EXPECT_EQ(0, model_state(KS, "backlight"));
	close(client);
}

TEST_F(real, lcdproc_shows_turkish_and_obeys_buttons)
{
	const char *event;
	int client;

	ASSERT_LE(0, ks_start(&(struct ks_model){}));
	event = add_buttons();
	ASSERT_NE(NULL, event);
	/* The guest has no udev to make the link. */
	ASSERT_EQ(0, save_block("More for", "/tmp/more", format("s|by-path.*|%s|", event)));
	ASSERT_EQ(0, follow_recipe("/etc/LCDd.conf", "\\$r /tmp/more"));
	START_WITH("--from ISO-8859-3", LCDD);

	client = connect_to_lcdd();
	dprintf(client, "widget_add s t string\nwidget_set s t 1 1 {I\272\271k a\347\271k}\n");
	dprintf(client, "screen_set s -duration 8000\nscreen_add two\n");
	dprintf(client, "screen_set two -priority foreground -duration 8000\n");
	dprintf(client, "widget_add two t string\nwidget_set two t 1 1 Second\n");
	EXPECT_TRUE(eventually(strstr(shell_output("cat " KS_NODE), "Işık açık"), 5000));

	press(6);
	EXPECT_TRUE(eventually(strstr(text_glass(KS), "Second"), 2000));
	press(13);
	EXPECT_TRUE(eventually(strstr(text_glass(KS), "Options"), 2000));
	press(12);
	EXPECT_TRUE(eventually(strstr(text_glass(KS), "Heartbeat"), 2000));
	close(client);
}

TEST_F(real, lcdproc_shows_its_own_client_on_an_axe033)
{
	pid_t client;

	ASSERT_LE(0, module_load("axe033") ?: axe_add(&(struct axe_model){}));
	ASSERT_EQ(0, follow_recipe("/etc/LCDd.conf", "s/24x2/16x2/"));
	START(LCDD);
	close(connect_to_lcdd());
	client = start_command("lcdproc -f -s 127.0.0.1 C");
	EXPECT_TRUE(eventually(strstr(text_glass(AXE), "CPU"), 10000));
	EXPECT_LE(0, terminate(client));
}

/* The cells there are eight dots wide, and LCDd's five. */
TEST_F(real, lcdproc_draws_an_unbroken_bar_on_a_panel)
{
	static uint8_t glass[SED_MAX_BYTES];
	struct sed_model panel;
	int client;

	ASSERT_STREQ("", panel_restart(&panel, 128, 64, "sed1335", ""));
	ASSERT_EQ(0, follow_recipe("/etc/LCDd.conf", "s/24x2/16x8/"));
	START(LCDD);
	client = connect_to_lcdd();
	dprintf(client, "widget_add s b hbar\nwidget_set s b 1 8 13\n");
	sleep_ms(1000);
	EXPECT_EQ(8 * 21, driven_dots(&panel, glass));
	EXPECT_EQ(0, memcmp("\xff\xff\xf8", &glass[60 * sed_stride(&panel)], 4));
	close(client);
}

TEST_F(real, lcd4linux_shows_text_a_bar_and_light)
{
	ASSERT_LE(0, ks_start(&(struct ks_model){ .backlight = true }));
	ASSERT_EQ(0, follow_recipe("/etc/lcd4linux.conf", ""));
	START(LCD4LINUX);
	EXPECT_TRUE(eventually(strstr(text_glass(KS), "Load        0."), 8000));
	EXPECT_TRUE(eventually(model_state(KS, "backlight"), 100));
	ASSERT_LE(0, terminate(self->program));

	ASSERT_EQ(0, follow_recipe("/etc/lcd4linux.conf",
				   "s/proc_stat.*/54/; s/loadavg(1)/21.5/; s/Port.*/&\\nBacklight 0/; "
				   "s/precision 2/precision 1\\npostfix '\\\\\\260C'/"));
	self->program = start_command(LCD4LINUX);
	EXPECT_TRUE(eventually(strstr(text_glass(KS), "Load      21.5°C\n"), 8000));
	EXPECT_TRUE(eventually(bar_length(KS, 1) == 16 * 5 * 54 / 100, 1000));
	EXPECT_TRUE(eventually(!model_state(KS, "backlight"), 100));
}

TEST_HARNESS_MAIN
