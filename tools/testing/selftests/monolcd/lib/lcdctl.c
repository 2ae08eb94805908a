// SPDX-License-Identifier: GPL-2.0
/* Running lcdctl as a user would. */
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "board.h"
#include "lcdctl.h"
#include "robust.h"
#include "text_model.h"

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

pid_t start_command(const char *command)
{
	pid_t child = fork();

	if (!child) {
		execlp("sh", "sh", "-c", format("exec %s", command), NULL);
		_exit(127);
	}
	return child;
}

pid_t lcdctl_start(const char *arguments)
{
	unlink(LCDCTL_LOG);
	return start_command(format("lcdctl %s >" LCDCTL_LOG " 2>&1", arguments));
}

const char *lcdctl_says(void)
{
	eventually(*file_text(LCDCTL_LOG), 5000);
	return file_text(LCDCTL_LOG);
}

int wait_for_exit(pid_t child, unsigned int ms)
{
	int status;

	if (!eventually(waitpid(child, &status, WNOHANG) == child, ms))
		return -1;
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int terminate(pid_t child)
{
	kill(child, SIGTERM);
	return wait_for_exit(child, 5000);
}

const char *panel_restart(struct sed_model *model, unsigned int width, unsigned int height,
			  const char *module, const char *properties)
{
	const char *faults = board_reset();

	*model = (struct sed_model){ .width = width, .height = height };
	if (sed_add_model(model) < 0 || module_load(module) ||
	    sed_add_driver(model, format("epson,width = <%u>; epson,height = <%u>; %s", width,
					 height, properties)) < 0)
		return "no panel";
	return faults;
}

unsigned int driven_dots(const struct sed_model *model, uint8_t *glass)
{
	unsigned int count = 0;

	sed_glass_read(model, glass);
	for (size_t i = 0; i < sed_bytes(model); i++)
		count += __builtin_popcount(glass[i]);
	return count;
}

int bar_length(const char *label, unsigned int row)
{
	struct text_glass glass;
	int length = 0;

	text_glass_read(label, &glass);
	for (int dot = 0; dot < 5 * glass.columns; dot++) {
		if (!(glass.dots[row][dot / 5][3] & 0x10 >> dot % 5))
			continue;
		if (length++ != dot)
			return -1;
	}
	return length;
}
