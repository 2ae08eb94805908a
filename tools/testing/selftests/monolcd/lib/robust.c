// SPDX-License-Identifier: GPL-2.0
/* Random input, the kernel's use of memory, and users without privileges. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "board.h"
#include "robust.h"

#define NOBODY			65534
#define FLOOD_CHUNK		4096
#define FLOOD_MEMORY_SLACK	(64 * 1024)
#define RCU_SETTLE_MS		200

/* The top half of a 64-bit linear congruential generator. */
uint32_t rng_next(struct rng *rng)
{
	rng->state = rng->state * 6364136223846793005ULL + 1442695040888963407ULL;
	return rng->state >> 32;
}

uint32_t rng_below(struct rng *rng, uint32_t limit)
{
	return (uint64_t)rng_next(rng) * limit >> 32;
}

void rng_fill(struct rng *rng, void *buffer, size_t size)
{
	uint8_t *bytes = buffer;

	while (size--)
		*bytes++ = rng_next(rng) >> 24;
}

/* Objects that wait for RCU, in a cache or on a CPU's free list would count as used. */
static void settle_slabs(void)
{
	glob_t caches;

	sleep_ms(RCU_SETTLE_MS);
	file_puts("/proc/sys/vm/drop_caches", "2");
	sleep_ms(RCU_SETTLE_MS);
	if (glob("/sys/kernel/slab/*kmalloc*/shrink", 0, NULL, &caches))
		return;
	for (size_t i = 0; i < caches.gl_pathc; i++)
		file_puts(caches.gl_pathv[i], "1");
	globfree(&caches);
}

static FILE *must_open(const char *path)
{
	FILE *file = fopen(path, "r");

	if (!file) {
		perror(path);
		exit(EXIT_FAILURE);
	}
	return file;
}

long long kernel_memory(void)
{
	long long total = 0, count, size;
	char line[256];
	FILE *file;

	settle_slabs();
	file = must_open("/proc/slabinfo");
	while (fgets(line, sizeof(line), file))
		if (sscanf(line, "kmalloc%*s %lld %*d %lld", &count, &size) == 2)
			total += count * size;
	fclose(file);

	file = must_open("/proc/meminfo");
	while (fgets(line, sizeof(line), file))
		if (sscanf(line, "VmallocUsed: %lld", &size) == 1)
			total += size * 1024;
	fclose(file);
	return total;
}

size_t flood_size(void)
{
	return board_is_debug() ? 256 << 10 : 10 << 20;
}

/* How long @size bytes take to write, in ns, or a negative errno. */
static long long timed_write(int fd, const uint8_t *data, size_t size)
{
	uint64_t start = now_ns();
	bool rewound = false;

	while (size) {
		ssize_t done = write(fd, data, size < FLOOD_CHUNK ? size : FLOOD_CHUNK);

		if (done > 0) {
			data += done;
			size -= done;
			rewound = false;
		} else if (!rewound && (!done || errno == ENOSPC || errno == EFBIG)) {
			lseek(fd, 0, SEEK_SET);
			rewound = true;
		} else {
			return done ? -errno : -ENOSPC;
		}
	}
	return now_ns() - start;
}

static void ignore_signal(int number)
{
}

static const char *check_interruption(int fd, const uint8_t *data, size_t size)
{
	const struct itimerval soon = { .it_value.tv_usec = 2000 }, never = { };
	struct sigaction catch = { .sa_handler = ignore_signal }, saved;
	struct itimerval harness_timer;
	ssize_t done;
	int error;

	lseek(fd, 0, SEEK_SET);
	sigaction(SIGALRM, &catch, &saved);
	setitimer(ITIMER_REAL, &soon, &harness_timer);
	done = write(fd, data, size);
	error = errno;
	setitimer(ITIMER_REAL, &never, NULL);
	sigaction(SIGALRM, &saved, NULL);
	setitimer(ITIMER_REAL, &harness_timer, NULL);

	if (done == (ssize_t)size)
		return "a signal did not end a huge write";
	if (done < 0 && error != EINTR && error != EFBIG && error != ENOSPC)
		return format("a huge write: %s", strerror(error));
	return "";
}

static const char *flood(int fd, const uint8_t *data, size_t size)
{
	long long took[4], memory = 0;
	size_t part = size / ARRAY_SIZE(took);

	for (size_t i = 0; i < ARRAY_SIZE(took); i++) {
		took[i] = timed_write(fd, data + i * part, part);
		if (took[i] < 0)
			return format("write: %s", strerror(-took[i]));
		if (!i)
			memory = kernel_memory();
	}
	if (took[3] > 2 * took[0])
		return format("the first quarter took %lld ns, the last %lld", took[0], took[3]);
	memory = kernel_memory() - memory;
	if (memory > FLOOD_MEMORY_SLACK)
		return format("the kernel grew by %lld bytes", memory);
	return check_interruption(fd, data, size);
}

const char *flood_with_random_bytes(const char *path, size_t size, uint64_t seed)
{
	struct rng rng = { seed };
	const char *result;
	uint8_t *data;
	int fd;

	fd = open(path, O_WRONLY | O_NOCTTY);
	if (fd < 0)
		return format("%s: %s", path, strerror(errno));
	data = malloc(size);
	if (data) {
		rng_fill(&rng, data, size);
		result = flood(fd, data, size);
	} else {
		result = "out of memory";
	}
	free(data);
	close(fd);
	return result;
}

int as_nobody(int (*action)(void *argument), void *argument)
{
	pid_t child = fork();
	int status;

	if (child < 0)
		return -errno;
	if (!child) {
		if (setgroups(0, NULL) || setgid(NOBODY) || setuid(NOBODY))
			abort();
		status = action(argument);
		_exit(status < 0 ? -status : 0);
	}
	if (waitpid(child, &status, 0) < 0)
		return -errno;
	return WIFEXITED(status) ? -WEXITSTATUS(status) : -ECHILD;
}

struct setting {
	const char *path;
	const char *text;
};

static int put_setting(void *argument)
{
	const struct setting *setting = argument;

	return file_puts(setting->path, setting->text);
}

int file_puts_as_nobody(const char *path, const char *text)
{
	struct setting setting = { path, text };

	return as_nobody(put_setting, &setting);
}
