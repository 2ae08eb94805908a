// SPDX-License-Identifier: GPL-2.0

#include <kunit/test.h>

#include "../charlcd_abi.h"
#include "charlcd_layout.h"

static void our_declaration_matches_the_kernels(struct kunit *test)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(layout); i++)
		KUNIT_EXPECT_EQ_MSG(test, layout[i].value, kernel_charlcd_layout[i].value, "%s",
				    layout[i].name);
}

static struct kunit_case layout_cases[] = {
	KUNIT_CASE(our_declaration_matches_the_kernels),
	{ }
};

static struct kunit_suite layout_suite = {
	.name = "textlcd_charlcd_layout",
	.test_cases = layout_cases,
};

kunit_test_suite(layout_suite);
