// SPDX-License-Identifier: GPL-2.0
/* Taking a driver away from its device and its users, and giving it back. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "board.h"
#include "robust.h"

#define DEFAULT_PAUSE_US	2000
#define WRITES_PER_OPEN		16
#define WRITES_AFTER_ERROR	3
#define WARM_UP_CYCLES		4
/* A leak of one small object a cycle is for kmemleak to find. */
#define LEAK_PER_CYCLE		64
#define LEAK_SLACK		(48 * 1024)

struct writer_thread {
	struct writer writer;
	pthread_t thread;
	unsigned int cpu;
	atomic_bool stop;
	unsigned long successes;
	int unexplained_error;
};

struct writers {
	size_t count;
	struct writer_thread threads[];
};

static const char *driver_file(const struct binding *binding, const char *name)
{
	return format("/sys/bus/%s/drivers/%s/%s", binding->bus, binding->driver, name);
}

int binding_find(struct binding *binding, const char *bus, const char *driver)
{
	glob_t links;

	binding->bus = bus;
	binding->driver = driver;
	if (glob(driver_file(binding, "*/subsystem"), 0, NULL, &links))
		return -ENODEV;
	snprintf(binding->device, sizeof(binding->device), "%s",
		 basename(dirname(links.gl_pathv[0])));
	globfree(&links);
	return 0;
}

bool binding_is_bound(const struct binding *binding)
{
	return file_exists(driver_file(binding, binding->device));
}

static int put_device_name(const struct binding *binding, const char *file)
{
	int ret = file_puts(driver_file(binding, file), binding->device);

	return ret < 0 ? ret : 0;
}

int binding_bind(const struct binding *binding)
{
	return put_device_name(binding, "bind");
}

int binding_unbind(const struct binding *binding)
{
	return put_device_name(binding, "unbind");
}

static void note_error(struct writer_thread *self, int error)
{
	switch (error) {
	case ENOENT:
	case ENODEV:
	case ENXIO:
	case EIO:
	case EBUSY:
	case EINTR:
	/* devtmpfs makes a node before it sets the mode. */
	case EACCES:
		break;
	default:
		self->unexplained_error = error;
	}
}

static void pause_writer(const struct writer *writer)
{
	sleep_us(writer->pause_us ?: DEFAULT_PAUSE_US);
}

static void use_file(struct writer_thread *self, int fd)
{
	const struct writer *writer = &self->writer;
	unsigned int errors = 0;

	for (int i = 0; i < WRITES_PER_OPEN && errors <= WRITES_AFTER_ERROR; i++) {
		int ret;

		if (writer->use) {
			ret = writer->use(fd);
		} else {
			lseek(fd, 0, SEEK_SET);
			ret = write(fd, writer->data, writer->size) < 0 ? -errno : 0;
		}
		if (ret < 0) {
			note_error(self, -ret);
			errors++;
		} else {
			self->successes++;
		}
		pause_writer(writer);
	}
}

static void *run_writer(void *argument)
{
	struct writer_thread *self = argument;
	int mode = self->writer.use ? O_RDWR : O_WRONLY;
	cpu_set_t cpus;

	CPU_ZERO(&cpus);
	CPU_SET(self->cpu, &cpus);
	sched_setaffinity(0, sizeof(cpus), &cpus);

	while (!self->stop) {
		int fd = open(self->writer.path, mode | O_NOCTTY);

		if (fd < 0) {
			note_error(self, errno);
			pause_writer(&self->writer);
			continue;
		}
		use_file(self, fd);
		close(fd);
	}
	return NULL;
}

struct writers *writers_start(const struct writer *list, size_t count)
{
	struct writers *writers = calloc(1, sizeof(*writers) + count * sizeof(*writers->threads));

	if (!writers)
		abort();
	writers->count = count;
	for (size_t i = 0; i < count; i++) {
		struct writer_thread *self = &writers->threads[i];

		self->writer = list[i];
		self->cpu = i % sysconf(_SC_NPROCESSORS_ONLN);
		if (pthread_create(&self->thread, NULL, run_writer, self))
			abort();
	}
	return writers;
}

const char *writers_stop(struct writers *writers)
{
	const char *result = "";

	for (size_t i = 0; i < writers->count; i++)
		writers->threads[i].stop = true;
	for (size_t i = 0; i < writers->count; i++) {
		struct writer_thread *self = &writers->threads[i];

		pthread_join(self->thread, NULL);
		if (self->unexplained_error)
			result = format("%s: %s", self->writer.path,
					strerror(self->unexplained_error));
		else if (!self->successes)
			result = format("%s: no write got through", self->writer.path);
	}
	free(writers);
	return result;
}

static const char *cycle_under_writers(const struct binding *binding, unsigned int cycles,
				       const struct writer *list, size_t count)
{
	struct writers *writers = writers_start(list, count);
	struct rng rng = { cycles };
	const char *result;
	unsigned int done;
	int ret = 0;

	for (done = 0; done < cycles && !ret; done++) {
		/* Uneven, so that the unbind meets every stage of a flush. */
		sleep_us(rng_below(&rng, 10 * DEFAULT_PAUSE_US));
		ret = binding_unbind(binding) ?: binding_bind(binding);
	}
	result = writers_stop(writers);
	return ret ? format("cycle %u: %s", done, strerror(-ret)) : result;
}

const char *rebind_under_writers(const struct binding *binding, unsigned int cycles,
				 const struct writer *list, size_t count)
{
	const char *result;
	long long memory;

	result = cycle_under_writers(binding, WARM_UP_CYCLES, list, count);
	if (*result)
		return result;
	memory = kernel_memory();
	result = cycle_under_writers(binding, cycles, list, count);
	if (*result)
		return result;
	memory = kernel_memory() - memory;
	if (memory > LEAK_SLACK + (long long)cycles * LEAK_PER_CYCLE)
		return format("the kernel grew by %lld bytes in %u cycles", memory, cycles);
	return "";
}

/* By default, allocations that may sleep never fail, and each failure dumps the stack. */
static bool allow_allocation_failures(void)
{
	static const char * const settings[] = {
		"failslab/ignore-gfp-wait", "failslab/verbose",
		"fail_page_alloc/ignore-gfp-wait", "fail_page_alloc/verbose",
	};

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (file_puts(format("/sys/kernel/debug/%s", settings[i]), "0") < 0)
			return false;
	return true;
}

/* /proc/kallsyms is in order of address, so a function ends at the next one. */
static bool find_kernel_function(const char *function, unsigned long *start, unsigned long *end)
{
	FILE *symbols = fopen("/proc/kallsyms", "r");
	char name[256];

	*start = 0;
	*end = 0;
	if (!symbols)
		return false;
	while (fscanf(symbols, "%lx %*c %255s%*[^\n]", end, name) == 2) {
		if (*start && *end > *start)
			break;
		if (!strcmp(name, function))
			*start = *end;
	}
	fclose(symbols);
	return *start && *end > *start;
}

int spare_allocations_of(const char *function)
{
	static const char * const allocators[] = { "failslab", "fail_page_alloc" };
	unsigned long start, end;

	if (!find_kernel_function(function, &start, &end))
		return -ENOENT;
	for (size_t i = 0; i < ARRAY_SIZE(allocators); i++) {
		if (file_puts(format("/sys/kernel/debug/%s/reject-start", allocators[i]),
			      format("%#lx", start)) < 0 ||
		    file_puts(format("/sys/kernel/debug/%s/reject-end", allocators[i]),
			      format("%#lx", end)) < 0)
			return -EIO;
	}
	return 0;
}

/* Returns whether the bind got as far as its @nth allocation. */
static bool bind_failing_nth(const struct binding *binding, unsigned int nth)
{
	int control = open("/proc/thread-self/fail-nth", O_RDWR);
	int bind = open(driver_file(binding, "bind"), O_WRONLY);
	char left[16] = "";

	if (control < 0 || bind < 0 || dprintf(control, "%u", nth) < 0)
		abort();
	dprintf(bind, "%s", binding->device);
	if (pread(control, left, sizeof(left) - 1, 0) < 0 || dprintf(control, "0") < 0)
		abort();
	close(bind);
	close(control);
	return !atoi(left);
}

const char *fail_each_probe_allocation(const struct binding *binding, const char *node,
				       unsigned int *refused)
{
	bool injected = true;

	*refused = 0;
	if (!allow_allocation_failures())
		return "this kernel cannot inject allocation failures";

	for (unsigned int nth = 1; injected; nth++) {
		if (binding_is_bound(binding) && binding_unbind(binding))
			return format("no unbind before allocation %u", nth);
		injected = bind_failing_nth(binding, nth);
		if (binding_is_bound(binding))
			continue;
		if (file_exists(node))
			return format("%s is left after allocation %u failed", node, nth);
		++*refused;
	}
	if (!binding_is_bound(binding) || !file_exists(node))
		return "the probe fails even with all its memory";
	return *refused ? "" : "no failure reached the probe";
}
