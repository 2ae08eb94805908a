// SPDX-License-Identifier: GPL-2.0
/*
 * What one user of a panel's text layer, the largest screen, can cost the others.
 *
 * Guest: fast-only
 */
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include "kselftest_harness.h"
#include "display.h"

#define WHOLE	65536
#define MS	1000000

FIXTURE(layer) {
	struct sed_rig rig;
};

FIXTURE_SETUP(layer)
{
	ASSERT_EQ(0, sed_start(&self->rig, ""));
}

FIXTURE_TEARDOWN(layer)
{
	EXPECT_STREQ("", sed_stop(&self->rig));
}

TEST_F(layer, reading_does_not_turn_it_on)
{
	char text[30 * 41 + 1] = "";

	model_settle(SED, 200);
	model_zero(SED);
	EXPECT_EQ(sizeof(text) - 1, file_read(DISPLAY_NODE, text, sizeof(text)));
	EXPECT_EQ(sizeof(text) - 1, strspn(text, "\n "));
	sleep_ms(200);
	EXPECT_EQ(0, model_state(SED, "writes"));
}

/* A child that sends @start, and then @size bytes of @pattern in one write. */
static pid_t start_writer(const char *start, const char *pattern, size_t size)
{
	size_t length = strlen(pattern);
	int fd = open(DISPLAY_NODE, O_WRONLY);
	char *bytes = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	pid_t child;

	for (size_t i = 0; length && i < size; i++)
		bytes[i] = pattern[i % length];
	put(fd, start);
	child = fork();
	if (!child)
		_exit(write(fd, bytes, size) != size);
	close(fd);
	munmap(bytes, size);
	sleep_ms(20);
	return child;
}

/* The time that @child takes to die, or the longest time if it had ended by itself. */
static uint64_t time_to_kill(pid_t child)
{
	uint64_t start = now_ns();
	int status;

	kill(child, SIGKILL);
	waitpid(child, &status, 0);
	return WIFSIGNALED(status) ? now_ns() - start : UINT64_MAX;
}

TEST_F_TIMEOUT(layer, sigkill_ends_any_write_at_once, 120)
{
	static const char *const patterns[] = { "\e[9999b", "\n", "\f", "\eM" };

	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++) {
		pid_t child = start_writer("\e[?1049h\e[4hx", patterns[i], WHOLE);

		EXPECT_GT(100 * MS, time_to_kill(child))
			TH_LOG("pattern %zu", i);
	}
}

/* The least time that a write of @text takes, of a few that a flush may interrupt. */
static uint64_t time_to_write(int fd, const char *text)
{
	uint64_t least = UINT64_MAX;

	for (int i = 0; i < 5; i++) {
		uint64_t start = now_ns(), took;

		put(fd, text);
		took = now_ns() - start;
		least = took < least ? took : least;
		fsync(fd);
	}
	return least;
}

TEST_F(layer, repeating_costs_less_than_two_screens_of_text)
{
	int fd = open(DISPLAY_NODE, O_WRONLY);
	char screen[1200] = "\e[H";
	uint64_t text;

	put(fd, "\e[?1049h");
	memset(screen + 3, 'x', sizeof(screen) - 4);
	text = time_to_write(fd, screen);
	EXPECT_GT(2 * text, time_to_write(fd, "\e[4h\e[30Hx\e[9999b"));
	close(fd);
}

TEST_F_TIMEOUT(layer, others_get_a_turn_during_a_huge_write, 120)
{
	pid_t child = start_writer("", "", 1 << 28);

	for (int flags = 0; flags <= O_NONBLOCK; flags += O_NONBLOCK) {
		int fd = open(DISPLAY_NODE, O_WRONLY | flags);
		uint64_t start = now_ns();

		EXPECT_EQ(0, put(fd, "\e[2Hmine"));
		EXPECT_GT(100 * MS, now_ns() - start);
		close(fd);
	}
	EXPECT_GT(100 * MS, time_to_kill(child));
}

TEST_F_TIMEOUT(layer, nonblocking_write_does_not_wait_for_a_slow_one, 120)
{
	pid_t child = start_writer("\e[?1049h", "\n", WHOLE);
	int fd = open(DISPLAY_NODE, O_WRONLY | O_NONBLOCK);

	EXPECT_EQ(-EAGAIN, put(fd, "x"));
	time_to_kill(child);
	EXPECT_EQ(0, put(fd, "x"));
	close(fd);
}

TEST_HARNESS_MAIN
