/* SPDX-License-Identifier: GPL-2.0 */
/* Running lcdctl as a user would. */
#ifndef MONOLCD_TEST_LCDCTL_H
#define MONOLCD_TEST_LCDCTL_H

#include <string.h>

#include "sed_model.h"

#define LCDCTL_LOG	"/tmp/lcdctl.log"

/*
 * What "lcdctl @arguments" prints to either stream in a shell, as format()
 * keeps it. If the exit status is not @status, gives a remark on that instead.
 */
const char *lcdctl(int status, const char *arguments);
const char *lcdctl_as_nobody(int status, const char *arguments);

/* A shell command in the background. */
pid_t start_command(const char *command);
/* The same for lcdctl, with its output in LCDCTL_LOG. */
pid_t lcdctl_start(const char *arguments);
/* That output, once there is some. */
const char *lcdctl_says(void);
/* The exit status, or -1 if it still runs after @ms. */
int wait_for_exit(pid_t child, unsigned int ms);
/* The same after a SIGTERM. */
int terminate(pid_t child);

/* Reset the board, and wire up a panel of this size. Returns the faults, as board_reset() does. */
const char *panel_restart(struct sed_model *model, unsigned int width, unsigned int height,
			  const char *module, const char *properties);
/* Read the glass into @glass, and count its dark dots. */
unsigned int driven_dots(const struct sed_model *model, uint8_t *glass);
/* How far a bar reaches along the middle of @row, or -1 if there is a gap in it. */
int bar_length(const char *label, unsigned int row);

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
