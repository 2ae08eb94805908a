// SPDX-License-Identifier: GPL-2.0
/* The commands chosen to bring the module to a picture. */

#include <kunit/test.h>
#include <linux/prandom.h>

#include "../axe033_plan.c"

/* Clear, line 1, the address of line 2, and line 2. */
#define BASELINE_BYTES	36

struct wire {
	u8 bytes[256];
	size_t length;
};

static void picture(struct axe033_state *want, const char *line1, const char *line2)
{
	axe033_forget(want);
	want->control = AXE033_CONTROL | AXE033_CONTROL_DISPLAY;
	want->shift = 0;
	memset(want->cells[0], ' ', AXE033_COLUMNS);
	memset(want->cells[1], ' ', AXE033_COLUMNS);
	memcpy(want->cells[0], line1, strlen(line1));
	memcpy(want->cells[1], line2, strlen(line2));
}

static void reach(struct kunit *test, struct axe033_state *have, const struct axe033_state *want,
		  unsigned int bridge, struct wire *wire)
{
	struct axe033_command command;

	wire->length = 0;
	while (axe033_plan(have, want, bridge, &command)) {
		KUNIT_ASSERT_TRUE(test, command.length && command.length <= AXE033_COLUMNS);
		KUNIT_ASSERT_LE(test, wire->length + command.length, sizeof(wire->bytes));
		memcpy(wire->bytes + wire->length, command.bytes, command.length);
		wire->length += command.length;
		axe033_apply(have, &command);
	}
}

static void expect_plan(struct kunit *test, struct axe033_state *have,
			const struct axe033_state *want, const char *bytes)
{
	int length = strlen(bytes);
	struct wire wire;

	reach(test, have, want, 1, &wire);
	KUNIT_EXPECT_TRUE_MSG(test, wire.length == length && !memcmp(wire.bytes, bytes, length),
			      "sent %*pE, not %*pE", (int)wire.length, wire.bytes, length, bytes);
}

static void start_from(struct kunit *test, struct axe033_state *have, const char *line1,
		       const char *line2)
{
	struct axe033_state want;
	struct wire wire;

	axe033_forget(have);
	picture(&want, line1, line2);
	reach(test, have, &want, 1, &wire);
}

static void only_changes_are_sent(struct kunit *test)
{
	static const struct {
		const char *line1, *line2, *bytes;
	} steps[] = {
		{ "Temp 21.5", "Fan on", "" },
		{ "Temp 21.6", "Fan on", "\376\2106" },
		{ "Temp 21.6C", "Fan on", "C" },
		{ "Temp 21.6C !", "Fan on", " !" },
		{ "Temp 22.0C !", "Fan on", "\376\2062.0" },
		{ "temp 22.0C !", "Fan off", "\376\200t\376\305ff" },
		{ "", "", "\376\001" },
		{ "ab", "", "ab" },
		{ "", "", "\376\200  " },
	};
	struct axe033_state have, want;
	size_t i;

	start_from(test, &have, "Temp 21.5", "Fan on");
	for (i = 0; i < ARRAY_SIZE(steps); i++) {
		picture(&want, steps[i].line1, steps[i].line2);
		expect_plan(test, &have, &want, steps[i].bytes);
	}
}

static void unknown_module_is_rewritten_without_a_clear(struct kunit *test)
{
	struct axe033_state have, want;

	axe033_forget(&have);
	picture(&want, "a", "b");
	expect_plan(test, &have, &want,
		    "\376\200\376\006\376\014\376\002a               \376\300b               ");
}

static void recall_goes_before_the_text_over_it(struct kunit *test)
{
	struct axe033_state have, want;

	start_from(test, &have, "", "");
	picture(&want, "", "");
	memset(want.cells[0], 3, AXE033_COLUMNS);
	want.cells[0][0] = '>';
	want.cells[0][2] = '<';
	expect_plan(test, &have, &want, "\003\376\200>\376\202<");
}

static void shift_takes_the_short_way(struct kunit *test)
{
	static const struct {
		u8 from, to;
		const char *bytes;
	} cases[] = {
		{ 0, 2, "\376\030\376\030" },
		{ 1, 39, "\376\034\376\034" },
		{ 20, 1, "\376\002\376\030" },
	};
	struct axe033_state have, want;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		start_from(test, &have, "", "");
		axe033_forget(&want);
		have.shift = cases[i].from;
		want.shift = cases[i].to;
		expect_plan(test, &have, &want, cases[i].bytes);
	}
}

static void any_text_costs_no_more_than_a_repaint(struct kunit *test)
{
	struct axe033_state have, want;
	struct rnd_state random;
	unsigned int round, i;
	struct wire wire;

	prandom_seed_state(&random, 33);
	start_from(test, &have, "", "");
	picture(&want, "", "");

	for (round = 0; round < 2000; round++) {
		for (i = prandom_u32_state(&random) % 100; i; i--) {
			u32 bits = prandom_u32_state(&random);

			want.cells[bits & 1][(bits >> 1) % AXE033_COLUMNS] = 8 + (bits >> 8) % 245;
		}
		reach(test, &have, &want, round % 2 ? 1 : AXE033_COLUMNS, &wire);
		KUNIT_ASSERT_LE(test, wire.length, (size_t)BASELINE_BYTES);
		KUNIT_ASSERT_EQ(test, memcmp(have.cells[0], want.cells[0], AXE033_COLUMNS), 0);
		KUNIT_ASSERT_EQ(test, memcmp(have.cells[1], want.cells[1], AXE033_COLUMNS), 0);
	}
}

static struct kunit_case axe033_plan_cases[] = {
	KUNIT_CASE(only_changes_are_sent),
	KUNIT_CASE(unknown_module_is_rewritten_without_a_clear),
	KUNIT_CASE(recall_goes_before_the_text_over_it),
	KUNIT_CASE(shift_takes_the_short_way),
	KUNIT_CASE(any_text_costs_no_more_than_a_repaint),
	{ }
};

static struct kunit_suite axe033_plan_suite = {
	.name = "axe033_plan",
	.test_cases = axe033_plan_cases,
};

kunit_test_suite(axe033_plan_suite);
