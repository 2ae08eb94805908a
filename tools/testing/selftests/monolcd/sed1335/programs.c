// SPDX-License-Identifier: GPL-2.0
/*
 * Debian's X server and GStreamer's kmssink on the panel.
 *
 * Guest: slow xorg gstreamer
 */
#include <signal.h>

#include "kselftest_harness.h"
#include "lib/sed_rig.h"

#define PATIENCE_MS	60000
#define LOG		"/tmp/log"
#define SINK		"videoconvert ! videoscale ! kmssink driver-name=sed1335"

FIXTURE(programs)
{
	struct sed_rig rig;
	pid_t program;
};

FIXTURE_SETUP(programs)
{
	ASSERT_EQ(0, sed_start(&self->rig, ""));
}

static void start_program(FIXTURE_DATA(programs) * self, const char *command)
{
	self->program = fork();
	if (!self->program) {
		execl("/bin/sh", "sh", "-c", format("exec %s >" LOG " 2>&1", command), NULL);
		_exit(127);
	}
}

/* Send it @signal unless that is 0, and return its wait status. */
static int stop_program(FIXTURE_DATA(programs) * self, int signal)
{
	int status = -1;

	kill(self->program, signal);
	waitpid(self->program, &status, 0);
	self->program = 0;
	return status;
}

FIXTURE_TEARDOWN(programs)
{
	if (self->program > 0)
		stop_program(self, SIGKILL);
	if (_metadata->exit_code)
		shell("sed 's/^/# /' " LOG);
	EXPECT_STREQ("", sed_stop(&self->rig));
}

/* Noise, as an X bitmap: the leftmost pixel is in the low bit. */
static int save_noise_as_xbm(struct sed_rig *rig, const char *path)
{
	FILE *file = fopen(path, "w");

	sed_scramble(rig);
	fputs("#define n_width 320\n#define n_height 240\nstatic char n_bits[] = {\n", file);
	for (size_t i = 0; i < sed_bytes(&rig->model); i++) {
		unsigned int byte = 0;

		for (int bit = 0; bit < 8; bit++)
			byte |= (rig->picture[i] >> (7 - bit) & 1) << bit;
		fprintf(file, "0x%02x,\n", byte);
	}
	fputs("};\n", file);
	return fclose(file);
}

TEST_F_TIMEOUT(programs, xorg_shows_what_a_client_draws, 600)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, shell("mkdir -p /var/log && sh " DATA_DIR "/manual/graphics.fast"));
	start_program(self, "/usr/lib/xorg/Xorg -configdir lcd -noreset");
	ASSERT_TRUE(eventually(file_exists("/tmp/.X11-unix/X0"), PATIENCE_MS));

	for (int i = 0; i < 2; i++) {
		ASSERT_EQ(0, save_noise_as_xbm(rig, "/tmp/noise.xbm"));
		ASSERT_EQ(0, shell("xsetroot -display :0 -fg '#000' -bg '#fff' -bitmap %s",
				   "/tmp/noise.xbm"));
		EXPECT_TRUE(sed_glass_shows(&rig->model, rig->picture, 2000));
	}
	EXPECT_EQ(0, shell("grep -q 'modeset(0): Output .* connected' /var/log/Xorg.0.log"));

	EXPECT_EQ(0, stop_program(self, SIGTERM));
	EXPECT_TRUE(sed_shows_noise(rig));
}

TEST_F_TIMEOUT(programs, kmssink_plays_to_the_end, 600)
{
	struct sed_rig *rig = &self->rig;

	/* Its squares are red, which is dark, and green. */
	for (unsigned int y = 0; y < rig->model.height; y++)
		for (unsigned int x = 0; x < rig->model.width; x++)
			sed_set_pixel(rig, x, y, !((x ^ y) & 8));

	/* The other plug-ins lack their libraries, and would fill the log. */
	ASSERT_EQ(0, shell("mkdir /tmp/gst && cd /usr/lib/*/gstreamer-1.0 && cp %s /tmp/gst",
			   "*coreelements.so *kms.so *videoconvertscale.so *videotestsrc.so"));
	setenv("GST_PLUGIN_SYSTEM_PATH", "/tmp/gst", 1);
	start_program(self, "gst-launch-1.0 videotestsrc pattern=checkers-8 num-buffers=9 ! " SINK);
	EXPECT_TRUE(eventually(sed_glass_is(&rig->model, rig->picture), 10000));
	EXPECT_EQ(0, stop_program(self, 0));
	EXPECT_TRUE(sed_shows_noise(rig));
}

TEST_HARNESS_MAIN
