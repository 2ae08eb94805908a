// SPDX-License-Identifier: GPL-2.0
/*
 * The kernel's console and Debian's own programs on the panel.
 *
 * Guest: clients fbcon
 */
#include <fcntl.h>
#include <linux/kd.h>
#include <signal.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/sed_rig.h"

#define WIDTH		320
#define HEIGHT		240
#define STRIDE		(WIDTH / 8)
#define PPM_HEADER	"P6\n320 240\n255\n"

#define CONSOLE		"/dev/tty1"
#define CONSOLE_BIND	"/sys/class/vtconsole/vtcon1/bind"
/* KDFONTOP pads each glyph to this many rows. */
#define GLYPH_PITCH	32
/* Reset, and hide the cursor. */
#define FRESH_CONSOLE	"\033c\033[?25l"
#define REVERSE_SCREEN	"\033[?5h"

#define PATIENCE_MS	20000

FIXTURE(clients)
{
	struct sed_rig rig;
	pid_t client;
	int client_input;
};

FIXTURE_SETUP(clients)
{
	self->rig.model.clock_hz = 10000000;
	ASSERT_EQ(0, sed_start(&self->rig, ""));
	ASSERT_EQ(0, file_puts(CONSOLE, FRESH_CONSOLE));
}

/* Run a command in the background, with its input held open. */
static void start_client(FIXTURE_DATA(clients) * self, const char *command)
{
	int input[2];

	if (pipe(input))
		return;
	self->client = fork();
	if (!self->client) {
		dup2(input[0], STDIN_FILENO);
		close(input[1]);
		execl("/bin/sh", "sh", "-c", format("exec >/dev/null; exec %s", command), NULL);
		_exit(127);
	}
	close(input[0]);
	self->client_input = input[1];
}

/* End its input, send it @signal unless that is 0, and return its wait status. */
static int stop_client(FIXTURE_DATA(clients) * self, int signal)
{
	int status = -1;

	close(self->client_input);
	kill(self->client, signal);
	waitpid(self->client, &status, 0);
	self->client = 0;
	return status;
}

FIXTURE_TEARDOWN(clients)
{
	if (self->client > 0)
		stop_client(self, SIGKILL);
	EXPECT_STREQ("", sed_stop(&self->rig));
}

/* Draw the console's characters in its font, as the glass should show them. */
static bool picture_of_console(struct sed_rig *rig, bool dark_text)
{
	static uint8_t font[512 * GLYPH_PITCH], text[STRIDE * HEIGHT];
	struct console_font_op op = { KD_FONT_OP_GET, 0, 8, GLYPH_PITCH, 512, font };
	int console = open(CONSOLE, O_RDONLY | O_NOCTTY);
	int error = ioctl(console, KDFONTOP, &op);

	close(console);
	if (error || op.width != 8 ||
	    file_read("/dev/vcs1", text, sizeof(text)) != HEIGHT / op.height * STRIDE)
		return false;

	for (int at = 0; at < STRIDE * HEIGHT; at++) {
		int y = at / STRIDE, code = text[y / op.height * STRIDE + at % STRIDE];
		uint8_t pixels = font[code * GLYPH_PITCH + y % op.height];

		rig->picture[at] = dark_text ? pixels : ~pixels;
	}
	return true;
}

static bool shows_console(struct sed_rig *rig, bool dark_text)
{
	return picture_of_console(rig, dark_text) && !sed_sync(rig) &&
	       sed_glass_shows(&rig->model, rig->picture, 1000);
}

static int print_line(struct sed_rig *rig)
{
	char line[STRIDE] = "\n";
	int length = 10 + rng_below(&rig->rng, STRIDE - 12);

	for (int i = 1; i < length; i++)
		line[i] = rng_below(&rig->rng, 6) ? 'a' + rng_below(&rig->rng, 26) : ' ';
	return file_write(CONSOLE, line, length);
}

TEST_F(clients, fbcon_scrolls_for_the_price_of_a_line)
{
	int lines = board_is_debug() ? 4 : 20;
	struct sed_rig *rig = &self->rig;

	for (int i = 0; i < HEIGHT / 8; i++)
		ASSERT_LT(0, print_line(rig));
	ASSERT_TRUE(shows_console(rig, false));

	model_zero(SED);
	for (int i = 0; i < lines; i++) {
		ASSERT_LT(0, print_line(rig));
		ASSERT_TRUE(shows_console(rig, false));
	}

	/* Now and then a flush catches fbcon half way through, and costs a few lines more. */
	if (board_skips_on_debug("the cost of a scroll"))
		return;
	EXPECT_LE(lines, model_state(SED, "command_44"));
	EXPECT_GT(lines * 2 * 8 * STRIDE, model_state(SED, "writes"));
}

TEST_F(clients, fbcon_shows_dark_text_on_a_reversed_screen)
{
	ASSERT_EQ(0, file_puts(CONSOLE, REVERSE_SCREEN "dark on light"));
	EXPECT_TRUE(shows_console(&self->rig, true));
}

TEST_F(clients, fbcon_can_be_taken_off_the_panel_and_put_back)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, file_puts(CONSOLE_BIND, "0"));
	ASSERT_TRUE(sed_shows_noise(rig));
	ASSERT_EQ(0, file_puts(CONSOLE, "not on the panel\n"));
	sleep_ms(500);
	EXPECT_TRUE(sed_shows(rig));

	ASSERT_EQ(0, file_puts(CONSOLE_BIND, "1"));
	ASSERT_EQ(0, file_puts(CONSOLE, FRESH_CONSOLE "back again"));
	EXPECT_TRUE(shows_console(rig, false));
}

/* Noise, in dark blue and light yellow, so that the luminance decides. */
static int save_coloured_noise(struct sed_rig *rig, const char *path)
{
	static uint8_t file[sizeof(PPM_HEADER) - 1 + WIDTH * HEIGHT * 3];
	uint8_t *pixel = mempcpy(file, PPM_HEADER, sizeof(PPM_HEADER) - 1);

	sed_scramble(rig);
	for (int at = 0; at < WIDTH * HEIGHT; at++) {
		bool dark = sed_pixel(&rig->model, rig->picture, at % WIDTH, at / WIDTH);

		pixel = mempcpy(pixel, dark ? "\x20\x40\xf0" : "\xe0\xc0\x10", 3);
	}
	return file_write(path, file, sizeof(file));
}

TEST_F(clients, fbi_shows_a_picture)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_LT(0, save_coloured_noise(rig, "/tmp/noise.ppm"));
	start_client(self, format("fbi -d %s -noverbose /tmp/noise.ppm <%s 2>/tmp/fbi.log",
				  sed_fb_node(rig), CONSOLE));
	EXPECT_TRUE(sed_glass_shows(&rig->model, rig->picture, PATIENCE_MS))
		TH_LOG("fbi said: %s", file_text("/tmp/fbi.log"));

	stop_client(self, SIGTERM);
	ASSERT_EQ(0, file_puts(CONSOLE, FRESH_CONSOLE "after fbi"));
	EXPECT_TRUE(shows_console(rig, false));
}

TEST_F(clients, fbcat_captures_what_the_glass_shows)
{
	static uint8_t file[sizeof(PPM_HEADER) + WIDTH * HEIGHT * 3];
	const uint8_t *pixels = file + sizeof(PPM_HEADER) - 1;
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, file_puts(CONSOLE, "say cheese"));
	ASSERT_TRUE(shows_console(rig, false));
	ASSERT_EQ(0, shell("fbcat %s >/tmp/capture.ppm", sed_fb_node(rig)));
	ASSERT_EQ(sizeof(file) - 1, file_read("/tmp/capture.ppm", file, sizeof(file)));

	for (int at = 0; at < WIDTH * HEIGHT; at++)
		sed_set_pixel(rig, at % WIDTH, at / WIDTH, pixels[3 * at + 1] < 128);
	EXPECT_TRUE(sed_shows(rig));
}

TEST_F(clients, fbset_reports_the_mode_and_cannot_break_it)
{
	const char *fbset = strdupa(format("/bin/fbset -fb %s", sed_fb_node(&self->rig)));

	ASSERT_EQ(0, file_puts(CONSOLE, "still here"));
	EXPECT_STREQ("320 240 320 240 32", shell_output("%s | sed -n 's/ *geometry //p'", fbset));
	EXPECT_STREQ("8/16,8/8,8/0,0/0", shell_output("%s | sed -n 's/ *rgba //p'", fbset));

	EXPECT_EQ(0, shell("%s -g 320 240 320 240 32", fbset));
	EXPECT_EQ(0, shell("%s -depth 16", fbset));
	EXPECT_STREQ("5/11,6/5,5/0,0/0", shell_output("%s | sed -n 's/ *rgba //p'", fbset));
	EXPECT_EQ(0, shell("%s -depth 32", fbset));
	EXPECT_NE(0, shell("%s -depth 8 2>/dev/null", fbset));
	EXPECT_NE(0, shell("%s -g 640 480 640 480 32 2>/dev/null", fbset));
	EXPECT_STREQ("320 240 320 240 32", shell_output("%s | sed -n 's/ *geometry //p'", fbset));
	EXPECT_TRUE(shows_console(&self->rig, false));
}

TEST_F(clients, modetest_lists_the_mode_and_the_formats)
{
	EXPECT_EQ(0, shell("modetest -M sed1335 -c | grep -q '#0 320x240 .*preferred'"));
	EXPECT_EQ(0, shell("modetest -M sed1335 -p | grep -q 'formats: XR24 RG16 R1'"));
}

/* The top of SMPTE's pattern is seven bars at 75%, of which the first three are light. */
static bool shows_colour_bars(const struct sed_rig *rig)
{
	static uint8_t glass[SED_MAX_BYTES];

	if (sed_glass_read(&rig->model, glass))
		return false;

	for (int y = 0; y < HEIGHT * 2 / 3; y++)
		for (int x = 0; x < WIDTH; x++)
			if (sed_pixel(&rig->model, glass, x, y) != (x * 7 / WIDTH >= 3))
				return false;
	return true;
}

static void check_modetest(struct __test_metadata *_metadata, FIXTURE_DATA(clients) * self,
			   const char *fourcc)
{
	ASSERT_EQ(0, file_puts(CONSOLE, "before modetest"));
	start_client(self, format("modetest -M sed1335 -s Unknown-1:320x240@%s", fourcc));
	EXPECT_TRUE(eventually(shows_colour_bars(&self->rig), PATIENCE_MS));
	EXPECT_EQ(0, stop_client(self, 0));
	EXPECT_TRUE(shows_console(&self->rig, false));
}

TEST_F(clients, modetest_shows_colour_bars_in_xrgb8888)
{
	check_modetest(_metadata, self, "XR24");
}

TEST_F(clients, modetest_shows_colour_bars_in_rgb565)
{
	check_modetest(_metadata, self, "RG16");
}

TEST_F(clients, vbltest_measures_the_modes_rate)
{
	double hz = atof(shell_output("sleep 2 | vbltest -M sed1335 2>&1 | sed -n 's/freq: //p'"));

	EXPECT_GE(1, abs((int)(hz + 0.5) - (int)model_state(SED, "frame_hz")));
}

TEST_HARNESS_MAIN
