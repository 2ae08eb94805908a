// SPDX-License-Identifier: GPL-2.0
/* Running lcdctl as a user would. */
#include <stdio.h>
#include <sys/stat.h>

#include "board.h"
#include "lcdctl.h"
#include "robust.h"

#define OUTPUT	"/tmp/lcdctl.out"

struct run {
	int status;
	const char *arguments;
};

/* 0 if it exits as it should. */
static int run_in_shell(void *argument)
{
	const struct run *run = argument;

	return -(shell("{ lcdctl %s; } >" OUTPUT " 2>&1", run->arguments) != run->status);
}

static const char *output_of(const struct run *run, int ret)
{
	if (!ret)
		return file_text(OUTPUT);
	printf("# lcdctl %s: %s\n", run->arguments, file_text(OUTPUT));
	fflush(stdout);
	return "(another exit status)";
}

const char *lcdctl(int status, const char *arguments)
{
	struct run run = { status, arguments };

	return output_of(&run, run_in_shell(&run));
}

const char *lcdctl_as_nobody(int status, const char *arguments)
{
	struct run run = { status, arguments };

	shell(": >" OUTPUT);
	chmod(OUTPUT, 0666);
	return output_of(&run, as_nobody(run_in_shell, &run));
}
