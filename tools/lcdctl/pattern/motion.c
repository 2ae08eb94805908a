// SPDX-License-Identifier: GPL-2.0
/* Movements that lead the driver to use what only the SED1335's specification vouches for. */
#include <arpa/inet.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "pattern.h"

/* The liquid crystal takes about this long to follow. */
#define STEP_US		100000
#define PAUSE_US	500000
#define STEP_DOTS	8
#define BAR_STEPS	8
#define BLOCK_SIZE	4
#define BLOCK_STEPS	16
/* The EXIF orientation that exchanges rows and columns. */
#define TRANSPOSED	5

/* The short cuts go by the chip's own rows, so the movements are drawn with those across. */
struct stage {
	const struct framebuffer *fb;
	bool sideways;
	struct image still, image;
};

static void show(const struct stage *stage, unsigned int us)
{
	struct image shown = image_upright(&stage->image, stage->sideways ? TRANSPOSED : 0);

	framebuffer_show(stage->fb, &shown);
	if (stage->sideways)
		free(shown.pixels);
	usleep(us);
}

static bool is_sideways(const struct display *panel)
{
	FILE *file = fopen(display_path(panel, "of_node/rotation"), "re");
	uint32_t degrees;
	bool sideways = file && fread(&degrees, sizeof(degrees), 1, file) && ntohl(degrees) % 180;

	if (file)
		fclose(file);
	return sideways;
}

/* Block 3 shows the rows that have come round. */
static void roll(struct stage *stage)
{
	const struct image *still = &stage->still;
	size_t size = image_area(still);

	for (unsigned int y = STEP_DOTS; y < still->height + STEP_DOTS; y += STEP_DOTS) {
		size_t gone = MIN(y * still->width, size);

		memcpy(stage->image.pixels, still->pixels + gone, size - gone);
		memcpy(stage->image.pixels + size - gone, still->pixels, gone);
		show(stage, STEP_US);
	}
}

/* As in a menu. The driver moves it in the second layer, mixed by XOR. */
static void move_bar(struct stage *stage)
{
	struct image bar = stage->image;

	bar.height /= BAR_STEPS;
	for (unsigned int step = 0; step < BAR_STEPS; step++) {
		bar.pixels = image_row(&stage->image, step * bar.height);
		image_invert(&bar);
		show(stage, 2 * STEP_US);
		image_invert(&bar);
	}
}

/* Small changes near each other, between which CSRW needs only its low byte. */
static void cross_blocks(struct stage *stage)
{
	struct image *image = &stage->image;
	unsigned int span = image->width - MIN(image->width, BLOCK_SIZE);

	for (unsigned int step = 0; step <= BLOCK_STEPS; step++) {
		unsigned int x = span * step / BLOCK_STEPS;

		memset(image->pixels, WHITE, image_area(image));
		image_fill(image, x, image->height / 2, BLOCK_SIZE, BLOCK_SIZE);
		image_fill(image, span - x, image->height / 2, BLOCK_SIZE, BLOCK_SIZE);
		show(stage, STEP_US);
	}
}

void test_movement(const struct display *panel, enum movement movement)
{
	static void (*const moves[])(struct stage *stage) = {
		[MOVEMENT_ROLL] = roll, [MOVEMENT_BAR] = move_bar, [MOVEMENT_BLOCKS] = cross_blocks,
	};
	struct framebuffer fb = framebuffer_open(panel);
	struct image pattern = panel_pattern(fb.var.xres, fb.var.yres);
	struct stage stage = { .fb = &fb, .sideways = is_sideways(panel) };

	stage.still = image_upright(&pattern, stage.sideways ? TRANSPOSED : 0);
	stage.image = image_new(stage.still.width, stage.still.height);
	memcpy(stage.image.pixels, stage.still.pixels, image_area(&stage.still));

	framebuffer_show(&fb, &pattern);
	usleep(PAUSE_US);
	moves[movement](&stage);
	framebuffer_show(&fb, &pattern);
	close(fb.fd);
}

void test_motion(const struct display *panel)
{
	puts("Then it moves, to try the short cuts that a controller may lack:");
	printf("  The pattern rolls round once, whole: what leaves at the %s.\n",
	       is_sideways(panel) ? "left returns at the right" :
				    "top returns at the bottom");
	puts("  A dark bar steps across it, and leaves it as it was.");
	puts("  Two small blocks cross an empty screen, and leave no trail and no specks.");
	if (!strcmp(display_attribute(panel, "plain"), "1")) {
		puts("  'plain' is 1, so none is used. If that has mended the picture, keep it");
		puts("  with the overlay parameter 'plain'. If not, check the wiring.");
	} else {
		puts("  If any of these looks wrong, turn them off and test again:");
		printf("    lcdctl set -d %s plain=1\n", panel->name);
	}
	fflush(stdout);

	test_movement(panel, MOVEMENT_ROLL);
	test_movement(panel, MOVEMENT_BAR);
	test_movement(panel, MOVEMENT_BLOCKS);
}
