// SPDX-License-Identifier: GPL-2.0
/* What a frame costs when it comes in three writes, as from "cat frame >/dev/fb0". */
#include <fcntl.h>
#include <sys/param.h>
#include <unistd.h>

#include "sed1335.h"

/* GNU cat's buffer. */
#define PIECE_SIZE	(128 * 1024)
#define FRAMES		12

/* Scrolling text, a moving bar, and changes all over a still picture. */
static const char *const scenes[] = { "less", "gtkmenu", "top" };

static uint32_t pixels[WIDTH * HEIGHT];

struct cost {
	double writes, ms;
};

/* Like cat, it does not ask the driver to hurry. */
static struct cost copy_frame(size_t piece_size)
{
	int fb = open(sed_fb_node(&rig), O_WRONLY);
	uint64_t start;

	sed_render(&rig, pixels, 32, WIDTH * sizeof(*pixels));
	model_zero(SED);

	start = now_ns();
	for (size_t at = 0; at < sizeof(pixels); at += piece_size) {
		size_t size = MIN(piece_size, sizeof(pixels) - at);

		if (write(fb, (char *)pixels + at, size) != size)
			err(1, "writing a frame");
	}
	close(fb);
	sleep_ms(200);

	check_glass();
	return (struct cost){ model_state(SED, "writes"),
			      (model_state(SED, "last_write_ns") - (long long)start) / 1e6 };
}

static struct cost play(const char *scene, size_t piece_size)
{
	FILE *file = open_scene(format(DATA_DIR "/scenes/recorded/%s.pbm.gz", scene));
	struct cost mean = {};

	start_panel("");
	for (int frame = 0; frame <= FRAMES; frame++) {
		struct cost cost;

		if (!read_frame(file, scene))
			errx(1, "%s is too short", scene);
		cost = copy_frame(piece_size);
		if (frame) {
			mean.writes += cost.writes / FRAMES;
			mean.ms += cost.ms / FRAMES;
		}
	}
	stop_panel();
	fclose(file);
	return mean;
}

int main(void)
{
	printf("SED1335, 320x240: a frame in one write() and in three, as means of %d\n\n", FRAMES);
	printf("%-10s%24s%24s\n", "", "ms to the last write", "writes");
	printf("%-10s%8s%8s%8s%8s%8s%8s\n", "", "whole", "pieces", "ratio", "whole", "pieces",
	       "ratio");

	for (size_t i = 0; i < ARRAY_SIZE(scenes); i++) {
		struct cost whole = play(scenes[i], sizeof(pixels));
		struct cost pieces = play(scenes[i], PIECE_SIZE);

		printf("%-10s%8.2f%8.2f%8.2f%8.0f%8.0f%8.2f\n", scenes[i], whole.ms, pieces.ms,
		       pieces.ms / whole.ms, whole.writes, pieces.writes,
		       pieces.writes / whole.writes);
	}
	return 0;
}
