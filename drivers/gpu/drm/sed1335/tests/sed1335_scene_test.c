// SPDX-License-Identifier: GPL-2.0
/* Pictures in motion on a 160x96 panel: each should cost little more than what is new. */

#include <linux/hash.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "sed1335_replay.h"

#define COLUMNS		20
#define ROWS		96
#define SIZE		(COLUMNS * ROWS)
#define TEXT_ADDRESS	0x7000

/* The frames that a scene may take to settle on a layout, and those then counted. */
#define SETTLING_FRAMES	8
#define COUNTED_FRAMES	48

#define SCROLL_WRITES	9
/* A bound for a strip that is new: a run for each of its lines. */
#define STRIP(lines, length)	((lines) * (4 + (length)))

struct scene {
	const char *name;
	/* A pane with these margins shows a page that moves by @dx cells and @dy rows. */
	int left, top, right, bottom;
	int dx, dy;
	/* A bar, in pixels, that visits five places. It stays put while the page moves. */
	int bar_x, bar_width, bar_height, bar_dx, bar_dy;
	/* A focus ring, or a gap in the bar. Lines with no blank row. Dark around the pane. */
	bool dotted, split, crowded, dark_margins;
	bool inverse, text;
	unsigned int ram_size;
	unsigned int mean_writes;
};

static const struct scene scenes[] = {
	{ "up a row", .dy = 1, .mean_writes = STRIP(1, COLUMNS) + SCROLL_WRITES },
	{ "down 7 rows", .dy = -7, .mean_writes = STRIP(7, COLUMNS) + SCROLL_WRITES },
	{ "up most of the way", .dy = 70, .mean_writes = STRIP(70, COLUMNS) },
	{ "left", .dx = 1, .mean_writes = STRIP(1, ROWS) + SCROLL_WRITES },
	{ "left, out of room", .dx = 4, .mean_writes = STRIP(4, ROWS) + SCROLL_WRITES + 1 },
	{ "right, out of room", .dx = -4, .mean_writes = STRIP(4, ROWS) + SCROLL_WRITES },
	{ "diagonal", .dx = -1, .dy = 3,
	  .mean_writes = STRIP(1, ROWS) + STRIP(3, COLUMNS) + SCROLL_WRITES },
	{ "up, with no spare RAM", .dy = 4, .ram_size = SIZE,
	  .mean_writes = STRIP(4, COLUMNS) + SCROLL_WRITES },

	/* What leaves a pane must be erased, so these take two strips. */
	{ "header", .top = 24, .dy = 2, .mean_writes = 2 * STRIP(2, COLUMNS) + SCROLL_WRITES },
	{ "header and footer", .top = 16, .bottom = 16, .dy = -4,
	  .mean_writes = 2 * STRIP(4, COLUMNS) + SCROLL_WRITES },
	{ "footer", .bottom = 24, .dy = 8, .mean_writes = 2 * STRIP(6, COLUMNS) + SCROLL_WRITES },
	{ "header, light on dark", .top = 24, .dy = 8, .inverse = true,
	  .mean_writes = 2 * STRIP(6, COLUMNS) + SCROLL_WRITES },
	{ "chart with axes", .left = 4, .top = 12, .bottom = 12, .dx = 1,
	  .mean_writes = 2 * STRIP(1, 72) + SCROLL_WRITES },
	{ "framed pane", .left = 2, .top = 12, .right = 2, .bottom = 12, .dy = 2,
	  .mean_writes = 2 * STRIP(2, 16) + SCROLL_WRITES },

	/* SCROLL as far as block 2's address. */
	{ "bar", .bar_width = 160, .bar_height = 16, .bar_dy = 16, .mean_writes = 6 },
	{ "bar off the byte grid", .bar_x = 13, .bar_width = 101, .bar_height = 8, .bar_dy = 16,
	  .mean_writes = 6 },
	{ "bar, light on dark", .bar_x = 8, .bar_width = 140, .bar_height = 8, .bar_dy = 8,
	  .inverse = true, .mean_writes = 6 },
	{ "tabs", .bar_width = 32, .bar_height = 16, .bar_dx = 32, .mean_writes = 6 },
	{ "bar with a focus ring", .bar_x = 8, .bar_width = 140, .bar_height = 16, .bar_dy = 16,
	  .dotted = true, .mean_writes = 6 },
	{ "bar in two parts", .bar_width = 160, .bar_height = 8, .bar_dy = 8, .split = true,
	  .mean_writes = 6 },
	{ "bar over crowded lines", .bar_width = 160, .bar_height = 8, .bar_dy = 8, .crowded = true,
	  .mean_writes = 6 },
	{ "bar in a small light window", .left = 6, .right = 6, .bottom = 8, .dark_margins = true,
	  .bar_x = 48, .bar_width = 64, .bar_height = 8, .bar_dy = 16, .mean_writes = 6 },
	{ "block cursor", .bar_x = 16, .bar_width = 8, .bar_height = 16, .bar_dy = 16,
	  .mean_writes = 6 },
	{ "framed list under a bar", .left = 2, .top = 16, .right = 2, .bottom = 24, .dy = 8,
	  .bar_x = 16, .bar_width = 128, .bar_height = 8, .bar_dy = 16, .dotted = true,
	  .dark_margins = true, .mean_writes = 3 * STRIP(8, 16) + SCROLL_WRITES },
	{ "list under a header and a bar", .top = 24, .dy = 8, .bar_width = 160, .bar_height = 8,
	  .bar_dy = 16, .mean_writes = 2 * STRIP(8, COLUMNS) + SCROLL_WRITES },

	/* Under text the window slides, and is rewritten each time that it runs out of room. */
	{ "up under text", .dy = 8, .text = true, .mean_writes = STRIP(8, COLUMNS) * 3 / 2 },
	{ "down under text", .dy = -8, .text = true, .mean_writes = STRIP(8, COLUMNS) * 3 / 2 },
	{ "up most of the way under text", .dy = 51, .text = true,
	  .mean_writes = STRIP(51, COLUMNS) * 5 / 4 },
	{ "left under text", .dx = 1, .text = true, .mean_writes = STRIP(1, ROWS) + SCROLL_WRITES },
};

static void scene_name(const struct scene *scene, char *name)
{
	strscpy(name, scene->name, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(scene, scenes, scene_name);

/* An endless page of something like print: lines of eight rows, with two blank. */
static u8 page_cell(const struct scene *scene, int x, int y)
{
	u32 noise = hash_32(x * 4099 + y, 32);

	noise = hash_32(noise ^ noise >> 15, 16);

	if (!scene->crowded && ((y & 7) == 0 || (y & 7) == 7))
		return 0;

	return noise & (noise >> 8);
}

static void draw_bar(u8 *frame, const struct scene *scene, int place)
{
	int left = scene->bar_x + place * scene->bar_dx, top = place * scene->bar_dy;
	int x, y;

	for (y = 0; y < scene->bar_height; y++) {
		for (x = 0; x < scene->bar_width; x++) {
			int inset = min(min(x, scene->bar_width - 1 - x),
					min(y, scene->bar_height - 1 - y));

			if ((scene->dotted && !inset && (x + y) % 2) ||
			    (scene->split && x / 16 == 2))
				continue;
			frame[(top + y) * COLUMNS + (left + x) / 8] ^= 0x80 >> (left + x) % 8;
		}
	}
}

static void draw_scene(u8 *frame, const struct scene *scene, int time)
{
	/* As in a menu, the bar goes to its last place before the page moves. */
	int steps = scene->bar_width && scene->dy ? max(time - 4, 0) : time;
	int x, y;

	for (y = 0; y < ROWS; y++) {
		for (x = 0; x < COLUMNS; x++) {
			bool moves = x >= scene->left && x < COLUMNS - scene->right &&
				     y >= scene->top && y < ROWS - scene->bottom;
			u8 cell = scene->dark_margins ? 0xff : page_cell(scene, x + 1000, y);

			if (moves)
				cell = page_cell(scene, x + steps * scene->dx,
						 y + steps * scene->dy);
			frame[y * COLUMNS + x] = scene->inverse ? ~cell : cell;
		}
	}

	draw_bar(frame, scene, scene->dy ? min(time, 4) : time % 5);
}

static void motion_costs_what_is_new(struct kunit *test)
{
	const struct scene *scene = test->param_value;
	struct sed1335_plan_config config = { COLUMNS, ROWS, scene->ram_size ?: TEXT_ADDRESS };
	struct sed1335_replay *replay = sed1335_replay_new(test, config);
	unsigned int time, total = 0;

	if (scene->text)
		sed1335_plan_show_text(replay->planner, TEXT_ADDRESS, SED1335_OVLAY_OR);

	for (time = 0; time < SETTLING_FRAMES + COUNTED_FRAMES; time++) {
		draw_scene(replay->frame, scene, time);
		KUNIT_ASSERT_EQ(test, sed1335_replay_update(replay), 0);
		if (time >= SETTLING_FRAMES)
			total += replay->writes;
	}

	KUNIT_EXPECT_LE(test, total / COUNTED_FRAMES, scene->mean_writes);
	sed1335_replay_check_visible(replay);
}

static struct sed1335_replay *new_panel(struct kunit *test)
{
	struct sed1335_plan_config config = { COLUMNS, ROWS, TEXT_ADDRESS };

	return sed1335_replay_new(test, config);
}

static struct sed1335_replay *play(struct sed1335_replay *replay, const struct scene *scene,
				   int frames)
{
	int time;

	for (time = 0; time < frames; time++) {
		draw_scene(replay->frame, scene, time);
		KUNIT_ASSERT_EQ(replay->test, sed1335_replay_update(replay), 0);
	}

	return replay;
}

static void an_overlay_goes_with_its_scene(struct kunit *test)
{
	static const struct scene header = { .top = 24, .dy = 2 };
	struct sed1335_replay *replay = play(new_panel(test), &header, SETTLING_FRAMES);

	KUNIT_ASSERT_TRUE(test, replay->blocks & SED1335_DISP_BLOCK2);
	memset(replay->frame, 0, SIZE);
	KUNIT_ASSERT_EQ(test, sed1335_replay_update(replay), 0);
	KUNIT_EXPECT_FALSE(test, replay->blocks & SED1335_DISP_BLOCK2);
}

/* What has just scrolled in must not be taken for a part of the footer. */
static void a_surround_holds_nothing_that_moves(struct kunit *test)
{
	static const struct scene footer = { .bottom = 24, .dy = 8 };
	struct sed1335_replay *replay = new_panel(test);
	unsigned int overlay;
	int time;

	for (time = 0; !time || !(replay->blocks & SED1335_DISP_BLOCK2); time++) {
		KUNIT_ASSERT_LT(test, time, SETTLING_FRAMES);
		draw_scene(replay->frame, &footer, time);
		KUNIT_ASSERT_EQ(test, sed1335_replay_update(replay), 0);
	}

	overlay = replay->scroll[3] | replay->scroll[4] << 8;
	KUNIT_EXPECT_FALSE(test, memchr_inv(replay->ram + overlay, 0, SIZE - 24 * COLUMNS));
}

static void a_single_move_buys_no_overlay(struct kunit *test)
{
	static const struct scene pane = { .top = 32, .bottom = 32, .dy = 2 };

	KUNIT_EXPECT_FALSE(test, play(new_panel(test), &pane, 2)->blocks & SED1335_DISP_BLOCK2);
}

static void the_overlay_has_its_room_back_after_text(struct kunit *test)
{
	static const struct scene page = { .dy = 8 }, header = { .top = 24, .dy = 2 };
	struct sed1335_replay *replay = new_panel(test);

	sed1335_plan_show_text(replay->planner, TEXT_ADDRESS, SED1335_OVLAY_OR);
	play(replay, &page, 14);
	sed1335_plan_hide_text(replay->planner);
	play(replay, &header, COUNTED_FRAMES);
	KUNIT_EXPECT_TRUE(test, replay->blocks & SED1335_DISP_BLOCK2);
	KUNIT_EXPECT_LE(test, replay->writes, 2 * STRIP(2, COLUMNS) + SCROLL_WRITES);
}

static struct kunit_case sed1335_scene_cases[] = {
	KUNIT_CASE_PARAM(motion_costs_what_is_new, scene_gen_params),
	KUNIT_CASE(an_overlay_goes_with_its_scene),
	KUNIT_CASE(a_surround_holds_nothing_that_moves),
	KUNIT_CASE(a_single_move_buys_no_overlay),
	KUNIT_CASE(the_overlay_has_its_room_back_after_text),
	{}
};

static struct kunit_suite sed1335_scene_suite = {
	.name = "sed1335_scene",
	.test_cases = sed1335_scene_cases,
};

kunit_test_suite(sed1335_scene_suite);
