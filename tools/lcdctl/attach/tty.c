// SPDX-License-Identifier: GPL-2.0
/* An AXE033 on a serial port. Its line discipline lasts while its port is held open. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#include "../service.h"
#include "../settings.h"
#include "attach.h"

#define DRIVER		"axe033"
#define CHECK_MS	1000
/* The last text can take seconds to send. */
#define DETACH_STEPS	300
#define DETACH_STEP_US	100000

/* A lock on a byte that no other program would choose tells "detach" who holds a port. */
static const struct flock holder_lock = { .l_type = F_WRLCK, .l_start = 0xa8e033, .l_len = 1 };

/* The number is a module parameter, so look it up by name. -1 if it is not there. */
static int registered_discipline(void)
{
	FILE *file = fopen("/proc/tty/ldiscs", "re");
	int number, found = -1;
	char name[32];

	if (!file)
		return -1;
	while (fscanf(file, "%31s %d", name, &number) == 2)
		if (!strcmp(name, DRIVER))
			found = number;
	fclose(file);
	return found;
}

static int find_discipline(void)
{
	int number = registered_discipline();

	if (number >= 0)
		return number;
	load_module(DRIVER);
	number = registered_discipline();
	if (number < 0)
		fail("the " DRIVER " line discipline is not available\n%s",
		     "Run 'sudo modprobe " DRIVER "', and see what 'dmesg' says.");
	return number;
}

static noreturn void fail_port(const char *port)
{
	int error = errno;
	const char *advice;

	if (error == EACCES || error == EPERM)
		advice = "This needs root: use sudo.";
	else if (error == EBUSY)
		advice = "Stop the program that is using the port.";
	else
		advice = "Give a serial port, such as /dev/ttyUSB0; 'dmesg' names new ones.";
	fail("%s: %s\n%s", port, error == ENOTTY ? "not a serial port" : strerror(error), advice);
}

/* A pseudo-terminal has no directory in sysfs, so its display cannot be named. */
static const char *find_display(int fd)
{
	struct stat status;

	if (fstat(fd, &status))
		return NULL;
	return first_match(format("/sys/dev/char/%u:%u/lcd*", major(status.st_rdev),
				  minor(status.st_rdev)));
}

/* Until a signal. A change of discipline ends no poll(), so we must look for one. */
static void hold(int fd, const char *port, int discipline, int signals)
{
	struct pollfd waits[] = { { .fd = fd }, { .fd = signals, .events = POLLIN } };
	int present;

	while (!waits[1].revents) {
		if (poll(waits, ARRAY_SIZE(waits), CHECK_MS) < 0 && errno != EINTR)
			fail("poll: %s", strerror(errno));
		if (waits[0].revents || ioctl(fd, TIOCGETD, &present))
			fail("%s has hung up\nPlug the adapter in, and attach it again.", port);
		if (present != discipline)
			fail("another program has reset the line discipline of %s\n%s", port,
			     "Stop it (a getty, or ModemManager?), and attach the port again.");
	}
}

static const char *port_path(const char *word)
{
	return strchr(word, '/') ? word : format("/dev/%s", word);
}

static int open_port(const char *port)
{
	int fd = open(port, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0)
		fail_port(port);
	return fd;
}

void attach_tty(const struct request *request)
{
	const char *port = port_path(request->words[0]), *refusal;
	int fd, discipline, old_discipline, signals;
	struct termios old_settings;

	settings_check_names(request);
	fd = open_port(port);
	if (ioctl(fd, TIOCGETD, &old_discipline))
		fail_port(port);
	discipline = find_discipline();
	if (old_discipline == discipline)
		fail("%s is attached already\nSee 'lcdctl list'.", port);

	signals = catch_signals();
	if (tcgetattr(fd, &old_settings) || ioctl(fd, TIOCSETD, &discipline))
		fail_port(port);
	fcntl(fd, F_SETLK, &holder_lock);
	refusal = set_up_display(request, port, find_display(fd));
	if (!refusal)
		hold(fd, port, discipline, signals);

	/* Unlike a close, this waits until the last text has been sent. */
	if (ioctl(fd, TIOCSETD, &old_discipline) || tcsetattr(fd, TCSADRAIN, &old_settings))
		fail_port(port);
	if (refusal)
		fail("%s", refusal);
}

/* 0 if there is none, or it is in another PID namespace. */
static pid_t find_holder(int fd)
{
	struct flock lock = holder_lock;

	if (fcntl(fd, F_GETLK, &lock) || lock.l_type == F_UNLCK ||
	    lock.l_start != holder_lock.l_start)
		return 0;
	return MAX(lock.l_pid, 0);
}

/* Asked to stop, the holder ends well, so systemd does not start it again. */
void detach_tty(const char *word)
{
	const char *port = port_path(word);
	int fd = open_port(port);
	pid_t holder = find_holder(fd);

	if (!holder)
		fail("no 'lcdctl attach' holds %s\n%s", port,
		     "If another program attached it, such as ldattach, stop that.");
	if (kill(holder, SIGTERM))
		fail_port(port);
	for (int step = 0; find_holder(fd) == holder; step++) {
		if (step == DETACH_STEPS)
			fail("process %d still holds %s\nSee what 'dmesg' says.", holder, port);
		usleep(DETACH_STEP_US);
	}
}
