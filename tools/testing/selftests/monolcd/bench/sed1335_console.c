// SPDX-License-Identifier: GPL-2.0
/*
 * How much of a CPU a log takes that scrolls on the console.
 *
 * Guest: fbcon
 */
#include <fcntl.h>
#include <time.h>
#include <unistd.h>

#include "sed1335.h"

#define LINES_A_SECOND	200
#define SECONDS		2
#define NS_A_SECOND	1000000000ULL

static void print_line(int console)
{
	char line[COLUMNS] = "\n";
	int length = 10 + rng_below(&rig.rng, COLUMNS - 12);

	for (int i = 1; i < length; i++)
		line[i] = rng_below(&rig.rng, 6) ? 'a' + rng_below(&rig.rng, 26) : ' ';
	if (write(console, line, length) != length)
		err(1, "writing to the console");
}

static void print_lines(int console, int count)
{
	uint64_t due = now_ns();

	while (count--) {
		print_line(console);
		due += NS_A_SECOND / LINES_A_SECOND;
		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME,
				&(struct timespec){ due / NS_A_SECOND, due % NS_A_SECOND }, NULL);
	}
}

/* A kernel that stops its tick when idle times this exactly, and gives it to the nearest 10 ms. */
static double idle_seconds(void)
{
	long long ticks;

	if (sscanf(file_text("/proc/stat"), "cpu %*d %*d %*d %lld", &ticks) != 1)
		errx(1, "cannot read /proc/stat");
	return (double)ticks / sysconf(_SC_CLK_TCK);
}

int main(void)
{
	int console, lines = SECONDS * LINES_A_SECOND;
	double idle, seconds;
	uint64_t start;

	start_panel("");
	console = open("/dev/tty1", O_WRONLY | O_NOCTTY);
	print_lines(console, HEIGHT / 8);
	model_zero(SED);

	idle = idle_seconds();
	start = now_ns();
	print_lines(console, lines);
	seconds = (double)(now_ns() - start) / NS_A_SECOND;
	idle = idle_seconds() - idle;

	printf("SED1335, 320x240: a log of %.0f lines a second on the console\n", lines / seconds);
	printf("%.0f%% of a CPU, %lld bus writes a line, %.0f scrolls of the glass a second\n",
	       100 * (1 - idle / seconds), model_state(SED, "writes") / lines,
	       model_state(SED, "command_44") / seconds);
	close(console);
	stop_panel();
	return 0;
}
