// SPDX-License-Identifier: GPL-2.0
/* Single updates of a 320x240 panel, with the exact writes that they should take. */

#include <linux/minmax.h>
#include <linux/sizes.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "sed1335_replay.h"

#define COLUMNS		40
#define ROWS		240
#define TEXT_ADDRESS	0x7b00

static const struct sed1335_plan_config panel = { COLUMNS, ROWS, TEXT_ADDRESS };
static const struct sed1335_plan_config plain_panel = { COLUMNS, ROWS, TEXT_ADDRESS, true };

/* With RAM for one frame only, a cell's address is its number. */
static const struct sed1335_plan_config tight_panel = { COLUMNS, ROWS, COLUMNS * ROWS };

/* Update the calling test's replay, and compare what it sent with the arguments. */
#define EXPECT_SENT(...) do {							\
	static const u8 bytes_[] = { __VA_ARGS__ };				\
										\
	KUNIT_EXPECT_EQ(test, writes_of_update(replay), sizeof(bytes_));	\
	KUNIT_EXPECT_EQ(test, memcmp(replay->log, bytes_, sizeof(bytes_)), 0);	\
} while (0)

static unsigned int writes_of_update(struct sed1335_replay *replay)
{
	KUNIT_ASSERT_EQ(replay->test, sed1335_replay_update(replay), 0);

	return replay->writes;
}

static struct sed1335_replay *blank_panel(struct kunit *test, struct sed1335_plan_config config)
{
	struct sed1335_replay *replay = sed1335_replay_new(test, config);

	writes_of_update(replay);

	return replay;
}

/* Fill a rectangle of cells with a pattern that is neither solid nor regular. */
static void draw(struct sed1335_replay *replay, int left, int top, int width, int height)
{
	int x, y;

	for (y = top; y < top + height; y++)
		for (x = left; x < left + width; x++)
			replay->frame[y * COLUMNS + x] = (x * x * 7 + y * y * 13 + x * y) % 253 + 1;
}

static void an_unchanged_frame_sends_nothing(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, panel);

	draw(replay, 3, 5, 20, 100);
	writes_of_update(replay);
	KUNIT_EXPECT_EQ(test, writes_of_update(replay), 0);

	sed1335_plan_forget(replay->planner, SED1335_FORGET_CURSOR);
	KUNIT_EXPECT_EQ(test, writes_of_update(replay), 0);
}

static void an_address_is_as_short_as_it_can_be(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, tight_panel);

	replay->frame[0x123] = 0xaa;
	EXPECT_SENT(0x46, 0x23, 0x01, 0x42, 0xaa);
	replay->frame[0x1fe] = 0xbb;
	EXPECT_SENT(0x46, 0xfe, 0x42, 0xbb);
	replay->frame[0x1ff] = 0xcc;
	EXPECT_SENT(0x42, 0xcc);

	/* That write carried the cursor into the next page. */
	replay->frame[0x100] = 0xdd;
	EXPECT_SENT(0x46, 0x00, 0x01, 0x42, 0xdd);
}

static void a_gap_is_bridged_up_to_three_cells(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, tight_panel);

	replay->frame[0xfe] = 1;
	replay->frame[0x102] = 2;
	replay->frame[0x107] = 3;
	EXPECT_SENT(0x46, 0xfe, 0x00, 0x42, 1, 0, 0, 0, 2, 0x46, 0x07, 0x42, 3);
}

static void a_row_run_goes_on_into_the_next_row(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, tight_panel);

	replay->frame[COLUMNS - 1] = 1;
	replay->frame[COLUMNS] = 2;
	EXPECT_SENT(0x46, COLUMNS - 1, 0x00, 0x42, 1, 2);
}

static void a_column_is_one_run(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, tight_panel);

	replay->frame[5] = 1;
	replay->frame[5 + COLUMNS] = 2;
	replay->frame[5 + 3 * COLUMNS] = 3;
	EXPECT_SENT(0x4f, 0x46, 0x05, 0x00, 0x42, 1, 2, 0, 3);
}

static void column_runs_follow_the_cursor(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, tight_panel);

	/* Each upper run ends in the page where a lower one starts. */
	draw(replay, 0, 0, 1, 13);
	draw(replay, 10, 0, 1, 13);
	draw(replay, 20, 13, 1, 13);
	draw(replay, 30, 13, 1, 13);
	KUNIT_EXPECT_EQ(test, writes_of_update(replay), 1 + 2 * (4 + 13) + 2 * (3 + 13));
}

static void rows_and_columns_share_a_frame(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, tight_panel);

	draw(replay, 2, 10, 30, 1);
	draw(replay, 2, 99, 30, 1);
	draw(replay, 2, 10, 1, 90);
	draw(replay, 31, 10, 1, 90);
	KUNIT_EXPECT_LE(test, writes_of_update(replay), 1 + 4 * 4 + 2 * 30 + 2 * 88);
	KUNIT_EXPECT_EQ(test, replay->column_runs, 2);

	/* The direction that is set goes first, and saves a CSRDIR. */
	memset(replay->frame, 0, replay->size);
	KUNIT_EXPECT_LE(test, writes_of_update(replay), 1 + 4 * 4 + 2 * 30 + 2 * 88);
}

/* Row runs would take the whole frame. */
static void a_large_change_gets_column_runs(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, tight_panel);
	int x;

	for (x = 0; x < COLUMNS; x += 3)
		draw(replay, x, 0, min(2, COLUMNS - x), ROWS);
	KUNIT_EXPECT_LT(test, writes_of_update(replay), replay->size * 3 / 4);
}

static void a_wholly_new_frame_is_one_run(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, panel);

	draw(replay, 0, 0, COLUMNS, ROWS);
	KUNIT_EXPECT_EQ(test, writes_of_update(replay), 4 + COLUMNS * ROWS);
}

/* Scroll a page by a row at a time. Returns how often the planner followed the motion. */
static int scrolls_followed(struct sed1335_replay *replay, int scrolls)
{
	int followed = 0;

	while (scrolls--) {
		memmove(replay->frame, replay->frame + COLUMNS, replay->size - COLUMNS);
		followed += writes_of_update(replay) < replay->size / 4;
	}

	return followed;
}

static void a_search_is_made_only_where_it_pays(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, panel);

	draw(replay, 0, 0, COLUMNS, ROWS);
	writes_of_update(replay);

	/* On this bus a whole frame is far quicker than a search, so the first credit runs out. */
	replay->sink.write_ns = 1;
	scrolls_followed(replay, 16);
	KUNIT_EXPECT_LE(test, scrolls_followed(replay, 8), 1);

	replay->sink.write_ns = NSEC_PER_MSEC;
	KUNIT_EXPECT_EQ(test, scrolls_followed(replay, 8), 8);
}

static void plain_writes_use_no_tricks(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, plain_panel);
	unsigned int used;

	sed1335_plan_ram(replay->planner, &used);
	KUNIT_EXPECT_EQ(test, used, COLUMNS * ROWS);
	KUNIT_EXPECT_EQ(test, replay->blocks, 0x10);
	KUNIT_EXPECT_EQ(test, replay->ovlay, 0x00);

	replay->frame[5] = 1;
	replay->frame[5 + COLUMNS] = 2;
	EXPECT_SENT(0x46, 5, 0, 0x42, 1, 0x46, 5 + COLUMNS, 0, 0x42, 2);

	draw(replay, 0, 0, 20, 200);
	writes_of_update(replay);
	memmove(replay->frame + COLUMNS, replay->frame, replay->size - COLUMNS);
	KUNIT_EXPECT_EQ(test, writes_of_update(replay), replay->row_run_writes);
}

static void plain_writes_come_and_go(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, panel);

	sed1335_plan_set_plain(replay->planner, false);
	KUNIT_EXPECT_EQ(test, writes_of_update(replay), 0);

	sed1335_plan_set_plain(replay->planner, true);
	writes_of_update(replay);
	KUNIT_EXPECT_EQ(test, replay->blocks, 0x10);
	replay->frame[5] = 1;
	replay->frame[5 + COLUMNS] = 2;
	EXPECT_SENT(0x46, 5, 0, 0x42, 1, 0x46, 5 + COLUMNS, 0, 0x42, 2);

	/* Plain writes look after one frame of RAM only. */
	memset(replay->ram + replay->size, 0xa5, panel.ram_size - replay->size);
	sed1335_plan_set_plain(replay->planner, false);
	writes_of_update(replay);
	KUNIT_EXPECT_EQ(test, replay->blocks, 0x44);
}

static void a_forgotten_cursor_is_set_in_full(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, tight_panel);

	replay->frame[1] = 1;
	writes_of_update(replay);
	sed1335_plan_forget(replay->planner, SED1335_FORGET_CURSOR);
	writes_of_update(replay);

	replay->frame[2] = 2;
	EXPECT_SENT(0x4c, 0x46, 0x02, 0x00, 0x42, 2);
}

static void forgotten_registers_are_sent_alone(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, tight_panel);

	sed1335_plan_forget(replay->planner, SED1335_FORGET_REGISTERS);
	EXPECT_SENT(0x44, 0, 0, ROWS - 1, 0, 0, ROWS - 1, 0, 0, 0, 0, 0x5b, 0x0d, 0x59, 0x44);
}

static void forgotten_ram_is_rewritten_in_place(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, panel);
	u8 *before = kunit_kmalloc(test, panel.ram_size, GFP_KERNEL);
	u8 scroll[sizeof(replay->scroll)];

	KUNIT_ASSERT_NOT_NULL(test, before);
	draw(replay, 0, 0, 30, 200);
	writes_of_update(replay);
	memmove(replay->frame + 7 * COLUMNS, replay->frame, replay->size - 7 * COLUMNS);
	KUNIT_ASSERT_LT(test, writes_of_update(replay), 7 * COLUMNS);
	memcpy(before, replay->ram, panel.ram_size);
	memcpy(scroll, replay->scroll, sizeof(scroll));

	sed1335_replay_upset(replay, SED1335_FORGET_ALL);
	sed1335_plan_forget(replay->planner, SED1335_FORGET_ALL);
	writes_of_update(replay);
	KUNIT_EXPECT_EQ(test, memcmp(before, replay->ram, panel.ram_size), 0);
	KUNIT_EXPECT_EQ(test, memcmp(scroll, replay->scroll, sizeof(scroll)), 0);
}

static void an_error_stops_the_plan_and_forgets_all(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, panel);

	draw(replay, 0, 0, 30, 30);
	replay->fail_in = 1;
	KUNIT_EXPECT_EQ(test, sed1335_replay_update(replay), -EIO);
	KUNIT_EXPECT_LE(test, replay->writes, 3);

	sed1335_replay_upset(replay, SED1335_FORGET_ALL);
	KUNIT_EXPECT_GT(test, writes_of_update(replay), replay->size);
}

/* Block 1 must not be graphics while it starts at the text, near the end of RAM. */
static void text_comes_and_goes_in_a_safe_order(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, tight_panel);

	sed1335_plan_show_text(replay->planner, TEXT_ADDRESS, SED1335_OVLAY_AND);
	EXPECT_SENT(0x5b, 0x02, 0x44, 0x00, 0x7b, 0x59, 0x14);
	sed1335_plan_show_text(replay->planner, TEXT_ADDRESS, SED1335_OVLAY_XOR);
	EXPECT_SENT(0x5b, 0x01);
	sed1335_plan_hide_text(replay->planner);
	EXPECT_SENT(0x44, 0x00, 0x00, 0x5b, 0x0d, 0x59, 0x44);
}

static void text_leaves_most_of_a_turned_ring_in_place(struct kunit *test)
{
	struct sed1335_replay *replay = blank_panel(test, panel);

	draw(replay, 0, 0, COLUMNS, ROWS);
	writes_of_update(replay);
	memmove(replay->frame, replay->frame + 5 * COLUMNS, replay->size - 5 * COLUMNS);
	writes_of_update(replay);

	sed1335_plan_show_text(replay->planner, TEXT_ADDRESS, SED1335_OVLAY_OR);
	KUNIT_EXPECT_LT(test, writes_of_update(replay), 6 * COLUMNS);
}

/* The replay fails on any address past the RAM that the planner was given. */
static void a_240x128_panel_scrolls_in_8_kib(struct kunit *test)
{
	struct sed1335_replay *replay =
		blank_panel(test, (struct sed1335_plan_config){ 30, 128, SZ_8K });
	unsigned int step;

	draw(replay, 0, 0, COLUMNS, replay->size / COLUMNS);
	writes_of_update(replay);
	for (step = 0; step < 20; step++) {
		memmove(replay->frame, replay->frame + 8 * 30, replay->size - 8 * 30);
		draw(replay, step, 90, 20, 6);
		KUNIT_EXPECT_LT(test, writes_of_update(replay), 9 * 30);
	}
}

static void planner_and_frame_fit_in_48_kib(struct kunit *test)
{
	KUNIT_EXPECT_LE(test, sed1335_plan_size(&panel) + COLUMNS * ROWS, 48 * SZ_1K);
}

static struct kunit_case sed1335_plan_cases[] = {
	KUNIT_CASE(an_unchanged_frame_sends_nothing),
	KUNIT_CASE(an_address_is_as_short_as_it_can_be),
	KUNIT_CASE(a_gap_is_bridged_up_to_three_cells),
	KUNIT_CASE(a_row_run_goes_on_into_the_next_row),
	KUNIT_CASE(a_column_is_one_run),
	KUNIT_CASE(column_runs_follow_the_cursor),
	KUNIT_CASE(rows_and_columns_share_a_frame),
	KUNIT_CASE(a_large_change_gets_column_runs),
	KUNIT_CASE(a_wholly_new_frame_is_one_run),
	KUNIT_CASE(a_search_is_made_only_where_it_pays),
	KUNIT_CASE(plain_writes_use_no_tricks),
	KUNIT_CASE(plain_writes_come_and_go),
	KUNIT_CASE(a_forgotten_cursor_is_set_in_full),
	KUNIT_CASE(forgotten_registers_are_sent_alone),
	KUNIT_CASE(forgotten_ram_is_rewritten_in_place),
	KUNIT_CASE(an_error_stops_the_plan_and_forgets_all),
	KUNIT_CASE(text_comes_and_goes_in_a_safe_order),
	KUNIT_CASE(text_leaves_most_of_a_turned_ring_in_place),
	KUNIT_CASE(a_240x128_panel_scrolls_in_8_kib),
	KUNIT_CASE(planner_and_frame_fit_in_48_kib),
	{}
};

static struct kunit_suite sed1335_plan_suite = {
	.name = "sed1335_plan",
	.test_cases = sed1335_plan_cases,
};

kunit_test_suite(sed1335_plan_suite);
