/* SPDX-License-Identifier: GPL-2.0 */
/* Running lcdctl as a user would. */
#ifndef MONOLCD_TEST_LCDCTL_H
#define MONOLCD_TEST_LCDCTL_H

#include <string.h>

/*
 * What "lcdctl @arguments" prints to either stream in a shell, as format()
 * keeps it. If the exit status is not @status, gives a remark on that instead.
 */
const char *lcdctl(int status, const char *arguments);
const char *lcdctl_as_nobody(int status, const char *arguments);

/* @text if it lacks @part, so that a failure shows it. */
static inline const char *part_or_all(const char *part, const char *text)
{
	return strstr(text, part) ? part : text;
}

#define EXPECT_HOLDS(part, text) ({			\
	const char *part_ = (part);			\
							\
	EXPECT_STREQ(part_, part_or_all(part_, text));	\
})

#endif
