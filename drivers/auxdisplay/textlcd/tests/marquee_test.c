// SPDX-License-Identifier: GPL-2.0
/* Moving rows, on a screen of 4 by 2. */

#include <linux/string.h>

#include "../marquee.h"
#include "fixture.h"

struct sign {
	struct fixture *fixture;
	struct textlcd_marquee marquee;
	u32 cells[FIXTURE_CELLS];
};

static int create_sign(struct kunit *test)
{
	struct sign *sign = kunit_kzalloc(test, sizeof(*sign), GFP_KERNEL);

	if (!sign)
		return -ENOMEM;

	sign->fixture = fixture_create(test, 4, 2, 8);
	sign->fixture->screen.overflow = TEXTLCD_OVERFLOW_MARQUEE;
	sign->marquee.view.cells = sign->cells;
	test->priv = sign;

	return 0;
}

/* What is seen after a write of @text, its flush, and @steps more. */
static const char *after(struct sign *sign, const char *text, unsigned int steps)
{
	struct fixture *fixture = sign->fixture;
	const struct textlcd_screen *view;

	fixture_write(fixture, text);
	view = textlcd_marquee_view(&sign->marquee, &fixture->screen, false);
	while (steps--)
		view = textlcd_marquee_view(&sign->marquee, &fixture->screen, true);
	fixture->text[textlcd_render_text(view, fixture->text) - 1] = '\0';
	strreplace(fixture->text, '\n', '|');

	return fixture->text;
}

#define EXPECT_AFTER(text, steps, seen) \
	KUNIT_EXPECT_STREQ(test, after(test->priv, text, steps), seen)

static void pauses_and_goes_round(struct kunit *test)
{
	EXPECT_AFTER("abcde\u0301→\r\n1234", 4, "abcd|1234");
	EXPECT_AFTER("", 1, "bcdé|1234");
	EXPECT_AFTER("", 4, "→   |1234");
	EXPECT_AFTER("", 3, "  ab|1234");
	EXPECT_AFTER("", 2 + 4, "abcd|1234");
	EXPECT_AFTER("", 1, "bcdé|1234");
}

static void only_other_text_restarts(struct kunit *test)
{
	EXPECT_AFTER("ab 1:09", 6, " 1:0|    ");
	EXPECT_AFTER("\fab 1:10\n", 0, " 1:1|    ");
	EXPECT_AFTER("\f", 1, "    |    ");
	EXPECT_AFTER("ab 1:11   \e[2Hlonger", 1, "1:11|long");
	EXPECT_AFTER("\e[Hxy 1:11", 0, "xy 1|long");
	EXPECT_AFTER("", 2 + 4, "xy 1|ger ");
	EXPECT_AFTER("", 1, "y 1:|er  ");
}

static void rests_once_all_rows_fit(struct kunit *test)
{
	static const char *const endings[] = {
		"\f", "\e[Hab\n", "\e[Habcd", "\e[Habcd  ", "\e[Habcd\r\n", "\e[H\e[K", "\b\b",
		"\e[Ld",
	};
	struct sign *sign = test->priv;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(endings); i++) {
		after(sign, "\fabcdef", 6);
		KUNIT_EXPECT_TRUE(test, sign->marquee.running);
		after(sign, endings[i], 2);
		KUNIT_EXPECT_FALSE_MSG(test, sign->marquee.running, "ending %u", i);
	}
}

static void keeps_256_characters(struct kunit *test)
{
	EXPECT_AFTER("-\e[253babcd", 4 + 253, "-ab |    ");
}

static void long_rows_move_with_their_lines(struct kunit *test)
{
	EXPECT_AFTER("abcdef\e[1L", 6, "    |cdef");
}

static void field_moves_while_its_row_stays(struct kunit *test)
{
	struct sign *sign = test->priv;

	sign->fixture->screen.overflow = TEXTLCD_OVERFLOW_CLIP;
	EXPECT_AFTER("♪\e[2wabe\u0301d\e[w:lost", 4, "♪ab:|    ");
	EXPECT_AFTER("", 1, "♪bé:|    ");
	EXPECT_AFTER("\e[H⏸\e[4G ", 1, "⏸éd |    ");
	EXPECT_AFTER("\f▶\e[2wabéd\e[w:\nx", 1, "▶d :|x   ");
	EXPECT_AFTER("", 4, "▶ a:|x   ");
	EXPECT_AFTER("\e[H\e[1L", 5, "    |▶bé:");

	/* The whole row does not move as well. */
	sign->fixture->screen.overflow = TEXTLCD_OVERFLOW_MARQUEE;
	EXPECT_AFTER("\e[2;4H:lost", 1, "    |▶éd:");
}

static void field_is_padded_cut_and_ended(struct kunit *test)
{
	static const char *const endings[] = {
		"\f", "\e[1;3Hx", "\e[H\e[K", "\e[H\e[P", "\e[H\e[3wab ", "\e[H\e[3wabc   ",
	};
	struct sign *sign = test->priv;
	unsigned int i;

	EXPECT_AFTER("1234\r\e[3wa\e[wb", 9, "a  b|    ");
	EXPECT_AFTER("\r12\e[99wxyz\nb", 5, "12yz|b   ");
	EXPECT_AFTER("\f1234\e[2wlost\e[Ly9x0;\e[2wlost\e[w", 9, "1234|    ");
	for (i = 0; i < ARRAY_SIZE(endings); i++) {
		after(sign, "\f-\e[2wabc", 6);
		KUNIT_EXPECT_TRUE(test, sign->marquee.running);
		after(sign, endings[i], 2);
		KUNIT_EXPECT_FALSE_MSG(test, sign->marquee.running, "ending %u", i);
	}
}

static struct kunit_case marquee_cases[] = {
	KUNIT_CASE(pauses_and_goes_round),
	KUNIT_CASE(only_other_text_restarts),
	KUNIT_CASE(rests_once_all_rows_fit),
	KUNIT_CASE(keeps_256_characters),
	KUNIT_CASE(long_rows_move_with_their_lines),
	KUNIT_CASE(field_moves_while_its_row_stays),
	KUNIT_CASE(field_is_padded_cut_and_ended),
	{ }
};

static struct kunit_suite marquee_suite = {
	.name = "textlcd_marquee",
	.init = create_sign,
	.test_cases = marquee_cases,
};

kunit_test_suite(marquee_suite);
