// SPDX-License-Identifier: GPL-2.0
/* Dates and intervals as people write them. */

#include <kunit/test.h>

/* The driver exports nothing, so the tests have a copy of their own. */
#include "../axe033_date.c"

struct date_case {
	const char *text;
	struct axe033_date date;
};

static void expect_dates(struct kunit *test, int (*parse)(const char *, struct axe033_date *),
			 const struct date_case *cases, size_t count)
{
	struct axe033_date date;
	size_t i;

	for (i = 0; i < count; i++) {
		KUNIT_EXPECT_EQ_MSG(test, parse(cases[i].text, &date), 0, "%s", cases[i].text);
		KUNIT_EXPECT_EQ_MSG(test, memcmp(&date, &cases[i].date, sizeof(date)), 0, "%s",
				    cases[i].text);
	}
}

static void clock_takes_both_forms(struct kunit *test)
{
	static const struct date_case cases[] = {
		{ "2001-12-25T22:00", { 2001, 12, 25, 22, 0 } },
		{ "2001-12-25 22:00\n", { 2001, 12, 25, 22, 0 } },
		{ "25/12/01 22:00  ", { 2001, 12, 25, 22, 0 } },
		{ "01/02/00 7:05", { 2000, 2, 1, 7, 5 } },
		{ "2000-02-29T00:00", { 2000, 2, 29, 0, 0 } },
		{ "2099-12-31T23:59:00Z", { 2099, 12, 31, 23, 59 } },
		{ "2028-02-29T09:30+05:30", { 2028, 2, 29, 9, 30 } },
	};

	expect_dates(test, axe033_parse_clock, cases, ARRAY_SIZE(cases));
}

static void alarm_takes_any_fields(struct kunit *test)
{
	static const struct date_case cases[] = {
		{ "07:30", { 0, 0, 0, 7, 30 } },
		{ "00/00/00 07:30", { 0, 0, 0, 7, 30 } },
		{ "01/00/00 00:00", { 0, 0, 1, 0, 0 } },
		{ "*-*-31T12:00", { 0, 0, 31, 12, 0 } },
		{ "*-02-29 12:00", { 0, 2, 29, 12, 0 } },
		{ "2031-*-*T06:15", { 2031, 0, 0, 6, 15 } },
		{ "25/12/26 08:00", { 2026, 12, 25, 8, 0 } },
	};

	expect_dates(test, axe033_parse_alarm, cases, ARRAY_SIZE(cases));
}

static void nonsense_is_no_date(struct kunit *test)
{
	static const char * const texts[] = {
		"", "\n", "2025-02-31T10:00", "31/02/25 10:00", "2025-02-29T10:00",
		"2025-04-31T10:00", "*-02-30T10:00", "2025-13-01T10:00", "2025-00-10T10:00",
		"2025-01-32T10:00", "2025-01-01T24:00", "2025-01-01T10:60", "2025-01-01T10:5",
		"2025-01-01T10:00:30", "1999-12-31T23:59", "2100-01-01T00:00", "2025-01-01",
		"12/25/25 10:00", "25/12/2025 10:00", "2025-01-01T10:00 pm", "2025-01-01T10:00+15",
		"0000-01-01T10:00", "-1:00", "off",
	};
	struct axe033_date date;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(texts); i++) {
		KUNIT_EXPECT_EQ_MSG(test, axe033_parse_clock(texts[i], &date), -EINVAL, "%s",
				    texts[i]);
		KUNIT_EXPECT_EQ_MSG(test, axe033_parse_alarm(texts[i], &date), -EINVAL, "%s",
				    texts[i]);
	}

	KUNIT_EXPECT_EQ(test, axe033_parse_clock("*-01-01T10:00", &date), -EINVAL);
	KUNIT_EXPECT_EQ(test, axe033_parse_clock("00/01/25 10:00", &date), -EINVAL);
	KUNIT_EXPECT_EQ(test, axe033_parse_clock("10:00", &date), -EINVAL);
	/* It would be sent as 00, and ring every year. */
	KUNIT_EXPECT_EQ(test, axe033_parse_alarm("2000-01-01T10:00", &date), -EINVAL);
}

static void now_takes_an_offset(struct kunit *test)
{
	static const struct {
		const char *text;
		int result, minutes_east;
	} cases[] = {
		{ "now\n", 0, 0 }, { "nowZ", 0, 0 }, { "now+01:00", 0, 60 },
		{ "now-0330", 0, -210 }, { "now+14", 0, 840 },
		{ "now+14:01", -EINVAL }, { "now+1", -EINVAL }, { "now+01:", -EINVAL },
		{ "now+01:60", -EINVAL }, { "nowhere", -EINVAL }, { "no", -EINVAL },
	};
	int minutes_east;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		KUNIT_EXPECT_EQ_MSG(test, axe033_parse_now(cases[i].text, &minutes_east),
				    cases[i].result, "%s", cases[i].text);
		if (!cases[i].result)
			KUNIT_EXPECT_EQ(test, minutes_east, cases[i].minutes_east);
	}
}

static void interval_has_limits(struct kunit *test)
{
	/* Zero seconds stands for a refusal. */
	static const struct {
		const char *text;
		unsigned int seconds;
	} cases[] = {
		{ "10", 10 }, { "00:00:10\n", 10 }, { "2:00:00", 7200 }, { "86399", 86399 },
		{ "23:59:59", 86399 }, { "5" }, { "9" }, { "00:00:09" }, { "86400" },
		{ "24:00:00" }, { "00:60:00" }, { "00:00:60" }, { "10:00" }, { "30s" }, { "" },
		{ "4294967326" },
	};
	unsigned int seconds;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		unsigned int wanted = cases[i].seconds;
		int result = wanted ? 0 : -EINVAL;

		KUNIT_EXPECT_EQ_MSG(test, axe033_parse_interval(cases[i].text, &seconds), result,
				    "%s", cases[i].text);
		if (wanted)
			KUNIT_EXPECT_EQ(test, seconds, wanted);
	}
}

static struct kunit_case axe033_date_cases[] = {
	KUNIT_CASE(clock_takes_both_forms),
	KUNIT_CASE(alarm_takes_any_fields),
	KUNIT_CASE(nonsense_is_no_date),
	KUNIT_CASE(now_takes_an_offset),
	KUNIT_CASE(interval_has_limits),
	{ }
};

static struct kunit_suite axe033_date_suite = {
	.name = "axe033_date",
	.test_cases = axe033_date_cases,
};

kunit_test_suite(axe033_date_suite);
